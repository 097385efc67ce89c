//! Small pieces of English that messages share.

use std::fmt::Display;

use super::{clean, fold, shorten_among};

/// Quoted text is shortened to this length.
const QUOTE_LENGTH: usize = 40;
/// A suggestion compares this many characters of at most this many known words.
const COMPARED_LENGTH: usize = 80;
const COMPARED_WORDS: usize = 2000;
/// A part of a name must have this many bytes to be matched by itself.
const SHORTEST_PART: usize = 5;
/// A word is suggested only if it is within this many edits of what was typed.
const MAX_EDITS: usize = 2;
const LISTED_CHOICES: usize = 12;

/// Puts commas between the thousands of a plain number.
pub fn group_digits(number: &str) -> String {
    let whole = number.find('.').unwrap_or(number.len());
    let mut grouped = String::with_capacity(number.len() + whole / 3);
    for (index, digit) in number.char_indices() {
        if index > 0 && index < whole && (whole - index).is_multiple_of(3) {
            grouped.push(',');
        }
        grouped.push(digit);
    }
    grouped
}

/// Writes a whole number where no meeting gives it a style.
pub fn number(value: impl Display) -> String {
    group_digits(&value.to_string())
}

/// Writes a number and its noun, as in `1 ballot` or `2,000 ballots`.
pub fn count(value: impl Display, noun: &str) -> String {
    with_noun(&number(value), noun)
}

pub(super) fn with_noun(figure: &str, noun: &str) -> String {
    format!("{figure} {noun}{}", if figure == "1" { "" } else { "s" })
}

/// Writes a list such as `Ana, Ben and 3 more`, which names at most `most` items.
pub fn list(items: impl IntoIterator<Item = impl Display>, most: usize) -> String {
    list_with(items, most, |item| item.to_string())
}

/// Works like [`list`], and calls `name` only for the items that are shown.
pub fn list_with<T>(
    items: impl IntoIterator<Item = T>,
    most: usize,
    name: impl Fn(T) -> String,
) -> String {
    // Digits without a separator cannot be misread in any meeting's style.
    list_counted(items, most, name, |more| more.to_string())
}

/// Works like [`list_with`], and has `figure` write how many more there are.
pub(super) fn list_counted<T>(
    items: impl IntoIterator<Item = T>,
    most: usize,
    name: impl Fn(T) -> String,
    figure: impl Fn(usize) -> String,
) -> String {
    let mut items = items.into_iter();
    let mut named: Vec<String> = items.by_ref().take(most).map(name).collect();
    match items.count() {
        0 => {}

        more => named.push(format!("{} more", figure(more))),
    }
    // Commas alone would not show where a name such as `Hall, phase 2` ends.
    let (between, before_last) =
        if named.iter().any(|it| it.contains(", ")) { ("; ", "; and ") } else { (", ", " and ") };
    match named.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{}{before_last}{last}", rest.join(between))
        }
        _ => named.concat(),
    }
}

/// Quotes a user's text, shortened to fit in a message.
pub fn quote(text: &str) -> String {
    format!("\"{}\"", shorten(&clean(text), QUOTE_LENGTH))
}

pub fn shorten(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", text[..end].trim_end()),
        None => text.to_owned(),
    }
}

/// Writes a share as a percentage with one decimal and no sign, as in `41.7`.
pub fn points(share: f64) -> String {
    // Halves go up, as people expect, also where the float fell just short of one.
    format!("{:.1}", (1000.0 * share + 1e-9).round() / 10.0)
}

pub fn percent(share: f64) -> String {
    points(share) + "%"
}

/// Writes a difference of shares in percentage points, as in `+2.9`, `-3.3` or `0.0`.
pub fn signed_points(difference: f64) -> String {
    match points(difference.abs()) {
        size if size == "0.0" => size,
        size => format!("{}{size}", if difference < 0.0 { '-' } else { '+' }),
    }
}

/// Gives a message a capital letter and a full stop. A file's name, or a word such as iPads, keeps
/// its spelling.
pub fn sentence(message: impl Display) -> String {
    let message = message.to_string();
    let mut letters = message.chars();
    let is_spelt =
        |word: &str| word.contains(['/', '\\', '.', ':']) || word.contains(char::is_uppercase);
    let keeps_case = message.split(' ').next().is_some_and(is_spelt);
    let first = letters.next().filter(|_| !keeps_case).map(char::to_uppercase);
    let first = first.map_or_else(|| message.chars().take(1).collect(), String::from_iter);
    format!("{first}{}{}", letters.as_str(), if message.ends_with(['.', '?']) { "" } else { "." })
}

/// Suggests the known word that is nearest to an unknown one, or else lists some known words.
pub fn suggest<'a>(word: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    let word = shorten(&fold(word), COMPARED_LENGTH);
    let candidates = known.clone().take(COMPARED_WORDS);
    let length = word.split(' ').count();
    // A long name is often given by a few of its words.
    let distance = |other: &str| {
        let other = shorten(&fold(other), COMPARED_LENGTH);
        let words: Vec<&str> = other.split(' ').collect();
        let parts = words
            .windows(length)
            .map(|part| part.join(" "))
            .filter(|part| part.len() >= SHORTEST_PART);
        let near = |part: &str| strsim::damerau_levenshtein(&word, part);
        parts.map(|part| near(&part).max(1)).fold(near(&other), usize::min)
    };
    let name = |name: &str| quote(&shorten_among(name, candidates.clone(), QUOTE_LENGTH));
    match candidates.clone().min_by_key(|other| distance(other)) {
        Some(nearest) if distance(nearest) <= MAX_EDITS.min(word.len() / 2) => {
            format!("did you mean {}?", name(nearest))
        }
        Some(_) => format!("the choices are {}", list_with(known, LISTED_CHOICES, name)),
        None => "there is nothing to choose from".to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sentence_keeps_the_spelling_of_a_name() {
        assert_eq!(["iPads are short", "the end"].map(sentence), ["iPads are short.", "The end."]);
    }

    #[test]
    fn numbers_and_lists_read_as_english() {
        assert_eq!(group_digits("1234567.8912"), "1,234,567.8912");
        assert_eq!([count(1, "ballot"), count(1000, "ballot")], ["1 ballot", "1,000 ballots"]);
        assert_eq!(list(["Ana"], 2), "Ana");
        assert_eq!(list(["Hall, 1", "Hall, 2", "Pond"], 3), "Hall, 1; Hall, 2; and Pond");
        assert_eq!(list(["Ana", "Ben", "Chloe", "Dev"], 2), "Ana, Ben and 2 more");
        assert_eq!([0.0292, -0.0333, -0.0001].map(signed_points), ["+2.9", "-3.3", "0.0"]);
        assert_eq!(suggest("bugdet", ["title", "budget"].into_iter()), "did you mean \"budget\"?");
    }

    #[test]
    fn long_names_are_suggested_by_a_part_and_stay_apart() {
        let names = ["Van", "Training"]
            .map(|it| format!("Northern District Food Bank Network: Refrigerated {it}"));
        let suggestion = |typed: &str| suggest(typed, names.iter().map(String::as_str));
        let near = suggestion("Refrigerated Vam");
        assert!(near.starts_with("did you mean") && near.ends_with("Van\"?"), "{near}");
        let all = suggestion("Pond");
        assert!(all.contains("Van\"") && all.ends_with("Training\""), "{all}");
    }
}
