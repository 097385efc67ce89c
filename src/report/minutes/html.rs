//! One self-contained page that prints well. The template escapes all text.

use askama::Template;

use super::block::Block;
use super::chart::ChartRow;

#[derive(Template)]
#[template(path = "minutes.html")]
struct MinutesPage<'a> {
    title: &'a str,
    blocks: &'a [Block],
}

pub(super) fn page(title: &str, blocks: &[Block]) -> String {
    MinutesPage { title, blocks }.to_string()
}
