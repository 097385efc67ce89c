//! Maps letters to their place on the keyboard, so that keys work under Cyrillic and Greek layouts.

/// The letters of each layout, on the keys that are a to z in a Latin one.
const LAYOUTS: [&str; 3] = [
    "фисвуапршолдьтщзйкыегмцчня",
    // Ukrainian and Belarusian differ from Russian on two keys.
    "..............ў...і.......",
    "αβψδεφγηιξκλμνοπ.ρστθωςχυζ",
];

/// French, Belgian, Czech and Slovak keyboards type these where others have their digits.
const UNSHIFTED_DIGITS: &str = "&é\"'(§è_!çà+ěščřžýáíľť";

pub fn is_on_digit_key(typed: char) -> bool {
    UNSHIFTED_DIGITS.contains(typed)
}

/// Returns the Latin letter on the same key, or the character itself if there is none.
pub fn in_latin(typed: char) -> char {
    let small = typed.to_lowercase().next().filter(|&it| it != '.');
    let place = LAYOUTS.iter().find_map(|layout| layout.chars().position(|it| Some(it) == small));
    match place.and_then(|place| ('a'..='z').nth(place)) {
        Some(letter) if typed.is_uppercase() => letter.to_ascii_uppercase(),
        letter => letter.unwrap_or(typed),
    }
}
