//! One self-contained page that prints well.

use super::chart;
use super::document::Block;
use crate::report::table::{Cell, Table};

const STYLE: &str = include_str!("../../../assets/minutes.css");

pub(super) fn page(blocks: &[Block<'_>]) -> String {
    let title = blocks
        .iter()
        .find_map(|block| if let Block::Title(title) = block { Some(escape(title)) } else { None });
    let body: Vec<String> = blocks.iter().map(block).collect();
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{}</title>\n<style>\n{STYLE}</style>\n</head>\n<body>\n{}\n</body>\n</html>\n",
        title.unwrap_or_default(),
        body.join("\n")
    )
}

pub(super) fn escape(text: &str) -> String {
    quick_xml::escape::escape(text).into_owned()
}

/// Every piece of text on the page passes through here or [`escape`].
fn element(tag: &str, class: Option<&str>, text: &str) -> String {
    let class = class.map(|class| format!(" class=\"{class}\"")).unwrap_or_default();
    format!("<{tag}{class}>{}</{tag}>", escape(text))
}

fn block(block: &Block<'_>) -> String {
    match block {
        Block::Title(text) => element("h1", None, text),
        Block::Section(text) => element("h2", None, text),
        Block::Warning(text) => element("p", Some("warning"), text),
        Block::Paragraph(text) => element("p", None, text),
        Block::Facts(facts) => {
            let pairs = facts.iter().map(|(name, value)| {
                element("dt", None, name) + &element("dd", None, value) + "\n"
            });
            format!("<dl>\n{}</dl>", pairs.collect::<String>())
        }
        Block::Table { caption, table: contents } => {
            element("h3", None, caption) + &table(contents)
        }
        Block::Chart(tally) => chart::figures(tally),
    }
}

fn table(table: &Table) -> String {
    let row = |tag: &str, cells: Vec<String>| {
        let cells = cells
            .iter()
            .enumerate()
            .map(|(column, text)| element(tag, table.is_numeric(column).then_some("number"), text));
        ["<tr>", &cells.collect::<String>(), "</tr>\n"].concat()
    };
    let body: String =
        table.rows.iter().map(|cells| row("td", cells.iter().map(Cell::shown).collect())).collect();
    format!(
        "\n<table>\n<thead>{}</thead>\n<tbody>\n{body}</tbody>\n</table>",
        row("th", table.header.clone())
    )
}
