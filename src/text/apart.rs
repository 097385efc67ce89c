//! Shortens a name, and keeps the parts that distinguish it from similar names.

use std::collections::BTreeSet;
use std::ops::Range;

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// A word is shown from its start only if the difference comes within this many letters.
const MAX_LEAD_LENGTH: usize = 8;
/// A longer word is shown from this many letters before the difference.
const SHORT_LEAD: usize = 2;
/// This many letters from each difference are kept before any word is completed.
const SHORT_TAIL: usize = 4;

/// Returns `name` in at most `width` columns, with `…` for each part that is left out.
pub fn shorten_among<'a>(
    name: &str,
    others: impl Iterator<Item = &'a str> + Clone,
    width: usize,
) -> String {
    if name.width() <= width {
        return name.to_owned();
    }
    let letters: Vec<char> = name.chars().collect();
    let mut others = others.filter(|&other| other != name);
    let shared = |other: &str| name.chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    // A fork is a position at which another name first differs from this one.
    let forks: BTreeSet<usize> = others.clone().map(shared).chain([0]).collect();
    let spaces = |range: Range<usize>| range.filter(|&it| letters[it] == ' ');
    let word_end = |place: usize| spaces(place + 1..letters.len()).next().unwrap_or(letters.len());
    let word_start = |place: usize| {
        let near = place.saturating_sub(MAX_LEAD_LENGTH);
        spaces(near..place)
            .next_back()
            .map_or(if near == 0 { 0 } else { place - SHORT_LEAD }, |it| it + 1)
    };
    let all: Vec<usize> = forks.into_iter().filter(|&it| it < letters.len()).rev().collect();
    let mut forks = all.clone();
    // A word that no other name has is enough by itself.
    if let [last, _, _, ..] = all[..] {
        let word: String = letters[word_start(last)..word_end(last)].iter().collect();
        if !others.any(|other| other.contains(&word)) {
            forks = vec![last, 0];
        }
    }

    // A number says little without the word before it, as in "phase 10".
    let word_before_number = |&fork: &usize| {
        let number = word_start(fork);
        let start = spaces(0..number.checked_sub(1)?).next_back().map_or(0, |it| it + 1);
        letters[number].is_numeric().then_some(start..number)
    };

    // The letters where the name differs are kept first, and then the rest of those words. The loop
    // below adds all else, and ends with the beginning that the most names share.
    let preferred = (forks.iter().map(|&fork| word_start(fork)..fork + 1))
        .chain(forks.iter().map(|&fork| fork..(fork + SHORT_TAIL).min(word_end(fork))))
        .chain(forks.iter().map(|&fork| fork..word_end(fork)))
        .chain(forks.iter().filter_map(word_before_number));
    let mut kept = vec![false; letters.len()];
    let mut keep = |range: Range<usize>| {
        let mut trial = kept.clone();
        trial[range].fill(true);
        let fits =
            spell(&letters, &trial).map(|it| it.width().unwrap_or(0)).sum::<usize>() <= width;
        if fits {
            kept = trial;
        }
        fits
    };
    preferred.for_each(|range| _ = keep(range));
    for &fork in &all {
        let least = if forks.contains(&fork) { fork + 1 } else { word_end(fork) };
        if keep(word_start(fork)..least) {
            (fork..letters.len()).take_while(|&place| keep(place..place + 1)).for_each(drop);
        }
    }
    // A shared beginning ends at a whole word, since half of one can read as another word.
    let lead = kept.iter().take_while(|&&it| it).count();
    let has_more = kept[lead..].contains(&true);
    if let Some(space) = spaces(0..lead).next_back()
        && has_more
        && letters[lead] != ' '
        && all.iter().all(|fork| !(space..lead).contains(fork))
    {
        kept[space..lead].fill(false);
    }
    spell(&letters, &kept).take(width).collect::<String>().replace(" …", "…").replace("… ", "…")
}

/// Returns the kept letters, with one `…` for each gap.
fn spell(letters: &[char], kept: &[bool]) -> impl Iterator<Item = char> {
    let starts_gap = |place: usize| place == 0 || kept[place - 1];
    (0..letters.len())
        .filter(move |&place| kept[place] || starts_gap(place))
        .map(|place| if kept[place] { letters[place] } else { '…' })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_begin_alike_stay_apart_and_within_their_width() {
        let names = [
            "Community Centre roof repair, phase 1",
            "Community Centre roof repair, phase 2",
            "Community Garden roof repair, phase 1",
            "Community Garden roof repair, phase 2",
            "Community Centre kitchen",
            "図書館の新しい本と雑誌の購入その一",
            "図書館の新しい本と雑誌の購入その二",
        ];
        for width in 0..40 {
            let short = names.map(|name| shorten_among(name, names.into_iter(), width));
            assert!(short.iter().all(|it| it.width() <= width), "{short:?}");
            assert!(width < 11 || BTreeSet::from_iter(&short).len() == names.len(), "{short:?}");
        }
        assert_eq!(shorten_among("Youth theatre", ["Pond"].into_iter(), 9), "Youth th…");
    }

    #[test]
    fn a_number_that_differs_keeps_the_word_before_it() {
        let name = |phase: u32| format!("Riverside Community Association - roof, phase {phase}");
        let names: Vec<String> = (1..=24).map(name).collect();
        let short = shorten_among(&name(10), names.iter().map(String::as_str), 36);
        assert_eq!(short, "Riverside Community…phase 10");
    }

    #[test]
    fn spare_width_goes_to_what_differs_before_what_is_shared() {
        let names = ["Roof Repair Phase 1", "Roof Repair Phase 2", "Youth Music"]
            .map(|it| format!("Riverside Community Association - {it}"));
        let short = shorten_among(&names[0], names.iter().map(String::as_str), 39);
        assert_eq!(short, "Riverside Community…Roof Repair Phase 1");
        assert_eq!(shorten_among(&names[0], names.iter().map(String::as_str), 43), short);
    }
}
