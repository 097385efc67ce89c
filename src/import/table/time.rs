//! Parses timestamps as forms and spreadsheets write them, only to put two answers in order.

use jiff::civil::{Date, date};

use crate::import::DateOrder;

const MAX_TIMESTAMP_LENGTH: usize = 64;

const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

/// A point in time, which can be compared with another only if their `zone`s are the same.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct ParsedTime {
    pub seconds: f64,
    /// This is the zone's name, such as `cet`. An offset in hours is already in `seconds`.
    pub zone: String,
}

pub(super) fn is_time(text: &str) -> bool {
    [DateOrder::DayFirst, DateOrder::MonthFirst]
        .into_iter()
        .any(|order| parse_time(text, order).is_some())
}

/// Returns whether the text holds a date, even in a language whose months cannot be read.
pub(super) fn is_dated(text: &str) -> bool {
    let groups = || text.split(|c: char| !c.is_ascii_digit()).filter(|group| !group.is_empty());
    let is_year = |group: &str| group.len() == 4 && group.starts_with("20");
    let is_spelt = groups().any(is_year)
        && groups().count() >= 3
        && groups().all(|it| it.len() <= 2 || is_year(it));
    text.len() <= MAX_TIMESTAMP_LENGTH
        && (is_spelt
            || (groups().count() > 3 && is_time(text))
            || (!text.contains(':') && is_time(text)))
}

/// Italian and Finnish put dots in the time: `14/03/2026 09.10.00`.
fn with_colons(text: String) -> String {
    let is_clock = |word: &str| {
        word.split('.').all(|part| matches!(part.len(), 1 | 2) && part.parse::<u8>().is_ok())
    };
    match text.rsplit_once(' ') {
        Some((date, clock)) if !text.contains(':') && clock.contains('.') && is_clock(clock) => {
            format!("{} {}", date.trim_end_matches(" klo"), clock.replace('.', ":"))
        }
        _ => text,
    }
}

pub(super) fn parse_time(text: &str, order: DateOrder) -> Option<ParsedTime> {
    let text = Some(text)
        .filter(|text| {
            text.len() <= MAX_TIMESTAMP_LENGTH && text.contains(|c: char| c.is_ascii_digit())
        })?
        .to_lowercase();
    let text = with_colons(text);
    let Some(colon) = text.find(':') else {
        return Some(ParsedTime { seconds: day(&text, order)?, zone: String::new() });
    };
    let (date, clock) =
        text.split_at(text[..colon].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    let date = date.trim_end_matches([' ', ',']).trim_end_matches(" at");
    let date = date
        .strip_suffix('t')
        .filter(|rest| rest.ends_with(|c: char| c.is_ascii_digit()))
        .unwrap_or(date);
    let (clock, rest) = clock.split_at(
        clock.find(|c: char| !c.is_ascii_digit() && !matches!(c, ':' | '.')).unwrap_or(clock.len()),
    );
    let mut parts = clock.split(':').map(str::parse::<f64>);
    let mut hour = parts.next()?.ok()?;
    let minute = parts.next()?.ok()?;
    let second = parts.next().unwrap_or(Ok(0.0)).ok()?;
    let mut rest = rest.trim().replace("a.m.", "am").replace("p.m.", "pm");
    if rest.starts_with("am") || rest.starts_with("pm") {
        hour = hour % 12.0 + if rest.starts_with('p') { 12.0 } else { 0.0 };
        rest.replace_range(..2, "");
    }
    let (zone, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
    let zone = zone
        .trim()
        .trim_start_matches("gmt")
        .trim_start_matches("utc")
        .trim_start_matches('z')
        .to_owned();
    let midnight = if date.is_empty() { 0.0 } else { day(date, order)? };
    let seconds = midnight + 3600.0 * hour + 60.0 * minute + second - offset_seconds(offset)?;
    (hour <= 24.0 && minute < 60.0 && zone.len() <= 5).then_some(ParsedTime { seconds, zone })
}

/// Parses an offset from UTC, such as `+1`, `-05:00` or `+0530`.
fn offset_seconds(offset: &str) -> Option<f64> {
    let Some(digits) = offset.get(1..).map(|digits| digits.trim().replace(':', "")) else {
        return Some(0.0);
    };
    let number: u16 = digits.parse().ok()?;
    let (hours, minutes) =
        if digits.len() > 2 { (number / 100, number % 100) } else { (number, 0) };
    let seconds = 3600.0 * f64::from(hours) + 60.0 * f64::from(minutes);
    Some(if offset.starts_with('-') { -seconds } else { seconds })
}

/// Returns the seconds from 1970 to the start of a date.
fn day(text: &str, order: DateOrder) -> Option<f64> {
    let parts: Vec<&str> =
        text.split(['-', '/', '.', ',', ' ']).filter(|part| !part.is_empty()).collect();
    // A weekday may come first.
    let ([first, second, third] | [_, first, second, third]) = parts[..] else { return None };
    let named = |part: &str| {
        (1..).zip(MONTHS).find(|(_, name)| part.starts_with(name)).map(|(month, _)| month)
    };
    let (year, month, day) = match order {
        _ if first.len() == 4 && named(first).is_none() => (first, second, third),
        _ if named(first).is_some() => (third, first, second),
        DateOrder::MonthFirst if named(second).is_none() => (third, first, second),
        _ => (third, second, first),
    };
    let year: i16 = year.parse().ok().filter(|_| matches!(year.len(), 2 | 4))?;
    let month: i8 = named(month).or_else(|| month.parse().ok())?;
    let date_itself =
        Date::new(if year < 100 { year + 2000 } else { year }, month, day.parse().ok()?).ok()?;
    Some(date_itself.duration_since(date(1970, 1, 1)).as_secs_f64())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_moment_in_many_spellings() {
        // 4 March 2026 is day 20,516 from 1970.
        let expected = 20_516.0 * 86_400.0 + 13.0 * 3600.0 + 5.0 * 60.0;
        for text in [
            "2026-03-04T13:05:00Z",
            "2026-03-04 14:05+01:00",
            "2026/03/04 8:05:00 AM GMT-5",
            "04.03.2026 13:05",
            "04/03/2026 13.05.00",
            "4/3/26 1:05 pm",
            "March 4, 2026 at 1:05 PM",
            "Wed, 4 Mar 2026 18:35:00 +0530",
        ] {
            assert_eq!(
                parse_time(text, DateOrder::DayFirst).map(|time| time.seconds),
                Some(expected),
                "{text}"
            );
        }
        assert!(parse_time("3/13/2026", DateOrder::DayFirst).is_none());
        assert!(!["12.5", "1.234.567", "Ana", "see: notes"].into_iter().any(is_time));
    }
}
