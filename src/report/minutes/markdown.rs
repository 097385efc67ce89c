//! This module writes the minutes as Markdown, with GitHub's tables.

use super::block::DocumentBlock;
use crate::report::table::{Cell, Table};
use crate::text::NumberStyle;

const SIGNATURE_WIDTH: usize = 30;

pub(super) fn text(blocks: &[DocumentBlock], style: NumberStyle) -> String {
    let parts = blocks.iter().filter_map(|block| {
        Some(match block {
            DocumentBlock::Title(text) => format!("# {}\n", escape(text)),
            DocumentBlock::Section(text) => format!("## {}\n", escape(text)),
            DocumentBlock::Warning(text) => format!("> **{}**\n", escape(text)),
            DocumentBlock::Paragraph(text) | DocumentBlock::SmallPrint(text) => escape(text) + "\n",
            DocumentBlock::Facts(facts) => facts
                .iter()
                .map(|(name, value)| ["- **", name, ":** ", &escape(value), "\n"].concat())
                .collect(),
            DocumentBlock::Table { caption, table: contents } if caption.is_empty() => {
                table(contents, style)
            }
            DocumentBlock::Table { caption, table: contents } => {
                format!("## {}\n\n{}", escape(caption), table(contents, style))
            }
            DocumentBlock::Signatures(roles) => roles
                .map(|role| {
                    format!("{role}, signature and date: {}\n", "\\_".repeat(SIGNATURE_WIDTH))
                })
                .join("\n"),
            DocumentBlock::Chart(_) => return None,
        })
    });
    parts.collect::<Vec<_>>().join("\n")
}

fn table(table: &Table, style: NumberStyle) -> String {
    let row = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let rule = (0..table.header.len())
        .map(|column| if table.is_numeric(column) { "---:" } else { "---" }.to_owned());
    let shown = |cell: &Cell| escape(&cell.shown(style));
    let footer = table.footer.iter().map(|footer| {
        let mark = |text: String| {
            if footer.is_part || text.is_empty() { text } else { format!("**{text}**") }
        };
        row(footer.cells.iter().map(shown).map(mark).collect())
    });
    let body = table.rows.iter().map(|cells| row(cells.iter().map(shown).collect())).chain(footer);
    [row(table.header.iter().map(|text| escape(text)).collect()), row(rule.collect())]
        .into_iter()
        .chain(body)
        .collect()
}

/// Escapes inline markup. A name never starts a line, so block markup needs no escape.
pub fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | '@' => {
                escaped.extend(['\\', character])
            }
            _ => escaped.push(character),
        }
    }
    // Bare addresses would become links.
    escaped.replace("://", "\\://").replace("www.", "www\\.")
}
