//! Measures and wraps text in terminal cells.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::text::shorten_among;

/// Converts a count to cells. It is capped at half of `u16::MAX`, so that two counts can be added.
pub fn cells(count: usize) -> u16 {
    u16::try_from(count).unwrap_or(u16::MAX).min(u16::MAX / 2)
}

pub fn width(text: &str) -> u16 {
    cells(text.width())
}

pub fn widest<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> u16 {
    texts.into_iter().map(|text| width(text.as_ref())).max().unwrap_or(0)
}

/// Returns the fraction `part` of `whole`, rounded and kept within `0..=whole`.
#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "clamped first; NaN gives 0"
)]
pub fn scaled(part: f64, whole: u16) -> u16 {
    (part.clamp(0.0, 1.0) * f64::from(whole)).round() as u16
}

/// Wraps text into lines. ratatui can wrap too, but cannot say beforehand how many lines it needs.
pub fn wrap(text: &str, width: u16) -> Vec<String> {
    textwrap::wrap(text, usize::from(width.max(2))).into_iter().map(Cow::into_owned).collect()
}

/// Wraps a name onto at most `lines` lines. If it must be shortened, it still differs from
/// `others`.
pub fn wrap_among<'a>(
    name: &str,
    others: &(impl Iterator<Item = &'a str> + Clone),
    room: u16,
    lines: u16,
) -> Vec<String> {
    let short = |room: u16| shorten_among(name, others.clone(), room.into());
    // A line may end where words were left out, so that it need not end inside a word.
    let wrapped = |length: u16| wrap(&short(length).replace('…', "… "), room);
    let tries = (room + 1..=room.saturating_mul(lines)).rev().step_by(4).map(wrapped);
    let mut fitting = tries.filter(|wrapped| wrapped.len() <= lines.into());
    fitting.next().unwrap_or_else(|| vec![short(room)])
}
