//! Voters who appear twice: an error, unless timestamps show which answer is the later one.

use foldhash::HashMap;

use super::Headed;
use super::time::{Moment, is_time, moment};
use crate::import::ballot_file::{NAMED, repeated_voters};
use crate::import::{DateOrder, Problems, Row};
use crate::text::words::{list, quote};

/// Drops replaced answers, and returns a notice that names them.
pub(super) fn keep_latest(
    table: Headed<'_>,
    time_column: Option<usize>,
    rows: &mut Vec<Row>,
) -> Result<Option<String>, Problems> {
    let repeats = repeated_voters(rows);
    if repeats.is_empty() {
        return Ok(None);
    }

    let stamps: HashMap<u32, &str> =
        table.body().filter_map(|row| Some((row.place(), row.get(time_column?)?.text))).collect();
    let fits_file = |order: &DateOrder| {
        stamps.values().all(|text| moment(text, *order).is_some() || !is_time(text))
    };
    let orders: Vec<DateOrder> = match table.options.date_order {
        Some(order) => vec![order],
        None => {
            [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().filter(fits_file).collect()
        }
    };
    let (mut problems, mut replaced, mut named) =
        (Problems::default(), vec![false; rows.len()], Vec::new());
    for answers in repeats {
        let texts: Vec<&str> = answers
            .iter()
            .map(|&index| stamps.get(&rows[index].place).copied().unwrap_or_default())
            .collect();
        let verdicts: Vec<Option<usize>> =
            orders.iter().map(|&order| latest(&texts, order)).collect();
        let place = |index: usize| table.grid.row_name(rows[index].place);
        let voter = &rows[answers[0]].voter;
        if let [Some(winner), others @ ..] = &verdicts[..]
            && others.iter().all(|other| *other == Some(*winner))
        {
            for &index in &answers {
                replaced[index] = index != answers[*winner];
            }
            named.push(format!("{voter} ({})", place(answers[*winner])));
        } else {
            let cure = if verdicts.iter().any(Option::is_some) {
                "which is later depends on whether the day or the month comes first. Say with \
                 --date-order dmy or --date-order mdy"
            } else {
                "no timestamp shows which is later. Keep one, or make the names differ"
            };
            let places = list(answers.iter().map(|&index| place(index)), 5);
            problems
                .add(format!("{places}: {} appears more than once, and {cure}", quote(voter)))?;
        }
    }
    problems.finish()?;
    let mut replaced = replaced.into_iter();
    rows.retain(|_| replaced.next() == Some(false));
    Ok(Some(format!("Answered more than once, so only the latest counts: {}.", list(named, NAMED))))
}

/// The one stamp that is later than all the others.
fn latest(stamps: &[&str], order: DateOrder) -> Option<usize> {
    // A spreadsheet's serial number or a count of seconds.
    let number = |text: &str| {
        Some(Moment { seconds: text.replace(',', ".").parse().ok()?, zone: "number".to_owned() })
    };
    let moments: Vec<Moment> = stamps
        .iter()
        .map(|text| moment(text, order).or_else(|| number(text)))
        .collect::<Option<_>>()?;
    let (winner, last) =
        moments.iter().enumerate().max_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds))?;
    let earlier =
        moments.iter().filter(|other| other.zone == last.zone && other.seconds < last.seconds);
    (earlier.count() + 1 == moments.len()).then_some(winner)
}
