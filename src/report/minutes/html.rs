//! This module writes the minutes as one self-contained, printable page. The template escapes all
//! text.

use minijinja::{Value, context};

use super::block::DocumentBlock;
use super::chart::ChartRow;
use crate::report::markup::{MarkupError, fill};
use crate::report::table::{Cell, Table};
use crate::text::NumberStyle;

/// The longest bar stops short of the edge, so that the mark for the average always shows.
const MAX_BAR_PERCENT_LENGTH: f64 = 99.0;

pub(super) fn page(
    title: &str,
    blocks: &[DocumentBlock],
    style: NumberStyle,
) -> Result<String, MarkupError> {
    let blocks: Value = blocks.iter().map(|it| block(it, style)).collect();
    fill("minutes.html", context! { title, blocks })
}

fn block(block: &DocumentBlock, style: NumberStyle) -> Value {
    match block {
        DocumentBlock::Title(text) => context! { kind => "title", text },
        DocumentBlock::Section(text) => context! { kind => "section", text },
        DocumentBlock::Warning(text) => context! { kind => "warning", text },
        DocumentBlock::Paragraph(text) => context! { kind => "paragraph", text },
        DocumentBlock::SmallPrint(text) => context! { kind => "small print", text },
        DocumentBlock::Signatures(roles) => {
            context! { kind => "signatures", roles => roles.to_vec() }
        }
        DocumentBlock::Facts(facts) => {
            let facts: Value =
                facts.iter().map(|&(name, ref text)| context! { name, text }).collect();
            context! { kind => "facts", facts }
        }
        DocumentBlock::Table { caption, table } => table_block(caption, table, style),
        DocumentBlock::Chart(rows) => context! {
            kind => "chart",
            has_requests => rows.iter().any(ChartRow::has_request),
            bars => rows.iter().map(bar).collect::<Value>(),
        },
    }
}

fn table_block(caption: &str, table: &Table, style: NumberStyle) -> Value {
    let row = |cells: &[Cell], class: &str| {
        context! { class, cells => cells.iter().map(|cell| cell.shown(style)).collect::<Value>() }
    };
    let footer =
        table.footer.iter().map(|it| row(&it.cells, if it.is_part { "part" } else { "total" }));
    context! {
        kind => "table",
        caption,
        header => table.header.clone(),
        is_numeric => (0..table.header.len()).map(|it| table.is_numeric(it)).collect::<Value>(),
        rows => table.rows.iter().map(|cells| row(cells, "")).chain(footer).collect::<Value>(),
    }
}

fn bar(row: &ChartRow) -> Value {
    let [requested, awarded, average] = [row.requested, row.awarded, row.average]
        .map(|length| format!("{:.1}%", MAX_BAR_PERCENT_LENGTH * length));
    context! { name => &*row.name, amount => &row.amount, requested, awarded, average }
}
