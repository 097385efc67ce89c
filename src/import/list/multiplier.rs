//! Recognises a heading that gives its amounts a multiplier, as `Requested (£k)` does.
//!
//! A false alarm costs the clerk an edit, and a miss makes every request a thousand times too
//! small. So a word such as "million" is enough, wherever it stands.

use std::ops::Range;

use crate::text::{CURRENCY_SIGNS, fold, is_currency, is_currency_code};

const THOUSAND: u64 = 1_000;
const LAKH: u64 = 100_000;
const MILLION: u64 = 1_000_000;
const CRORE: u64 = 10_000_000;
/// A number in this range is taken for a year, to which no multiplier belongs.
const YEARS: Range<u16> = 2001..2100;

/// Returns whether amounts under `heading` are multiples of something other than the meeting's
/// `unit`, which may itself be one such as `kEUR`.
pub(super) fn has_other_multiplier(heading: &str, unit: &str) -> bool {
    multiplier(heading).is_some_and(|named| Some(named) != multiplier(&format!("({unit})")))
}

fn multiplier(heading: &str) -> Option<u64> {
    let mut heading = fold(heading).into_owned();
    for thousand in ["1,000", "1.000", "1'000", "1 000"] {
        heading = heading.replace(thousand, "1000");
    }
    let mut start = 0;
    heading.split_inclusive(|it: char| !it.is_alphanumeric()).find_map(|piece| {
        let word = piece.trim_end_matches(|it: char| !it.is_alphanumeric());
        let before = &heading[..start];
        let after = heading[start + word.len()..].trim_start();
        start += piece.len();
        multiplier_of_word(before, word, after)
    })
}

fn multiplier_of_word(before: &str, word: &str, after: &str) -> Option<u64> {
    let is_sign = |it: char| CURRENCY_SIGNS.contains(it);
    let before = before.trim_end_matches([' ', ',', '.', '\'', '’']);
    let last_word = before.trim_end_matches(is_sign).trim_end().rsplit([' ', '(', '[']).next()?;
    let next_word = after.split(|it: char| !it.is_alphanumeric()).next()?;
    let is_beside_currency = before.ends_with(is_sign)
        || after.starts_with(is_sign)
        || is_currency(last_word)
        || is_currency(next_word);
    let is_in_brackets = before.rfind(['(', '[']) > before.rfind([')', ']']);
    let rest_in_brackets = after.split([')', ']']).next()?.trim();
    let is_alone_in_brackets = is_in_brackets
        && (last_word.is_empty() || is_currency(last_word))
        && (rest_in_brackets.chars().all(is_sign) || is_currency(rest_in_brackets));
    let follows_year = last_word.parse().is_ok_and(|it: u16| YEARS.contains(&it));
    match word {
        "000s" | "1000s" | "x1000" => Some(THOUSAND),
        "1000" if is_alone_in_brackets || matches!(last_word, "in" | "x" | "×") => Some(THOUSAND),
        // The word belongs to a number or a time, as in `up to 5 lakh` or `h:m`.
        _ if before.ends_with(char::is_numeric) && !follows_year => None,
        "m" if last_word == "h:" => None,
        "thousand" | "thousands" | "tausend" | "tsd" => Some(THOUSAND),
        "lakh" | "lakhs" | "lac" | "lacs" => Some(LAKH),
        "million" | "millions" | "millionen" | "mio" => Some(MILLION),
        "crore" | "crores" => Some(CRORE),
        "t" if is_beside_currency => Some(THOUSAND),
        "k" | "000" if is_beside_currency || is_in_brackets => Some(THOUSAND),
        "m" | "mn" if is_beside_currency || is_in_brackets => Some(MILLION),
        "cr" if is_beside_currency || is_in_brackets => Some(CRORE),
        _ if word.strip_prefix(['k', 't']).is_some_and(is_currency_code) => Some(THOUSAND),
        _ if word.strip_prefix('m').is_some_and(is_currency_code) => Some(MILLION),
        _ => None,
    }
}
