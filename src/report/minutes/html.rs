//! One self-contained page that prints well. The template escapes all text.

use askama::Template;

use super::block::Block;
use super::chart::ChartRow;
use crate::text::NumberStyle;

#[derive(Template)]
#[template(path = "minutes.html")]
struct MinutesPage<'a> {
    title: &'a str,
    blocks: &'a [Block],
    style: NumberStyle,
}

pub(super) fn page(title: &str, blocks: &[Block], style: NumberStyle) -> String {
    MinutesPage { title, blocks, style }.to_string()
}
