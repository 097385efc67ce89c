//! Draws a frame as SVG. Blocks and lines become shapes, so that no font can leave gaps in them.

use std::collections::BTreeMap;
use std::fmt::Write;

use quick_xml::escape::escape;
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};

const CELL_WIDTH: usize = 8;
const CELL_HEIGHT: usize = 16;
const MARGIN: usize = 12;
const BACKGROUND: &str = "#14171c";

fn ink(cell: &Cell) -> &'static str {
    match cell.fg {
        Color::Indexed(32) => "#2f9fe8",
        Color::Indexed(164) => "#e04fe0",
        Color::Indexed(28) => "#3aa83a",
        Color::Indexed(160) => "#ef4b4b",
        _ if cell.modifier.contains(Modifier::DIM) => "#7b8492",
        _ => "#e3e7ee",
    }
}

/// Returns the symbol's path within one cell and the width of its stroke, which is 0 for a fill.
fn shape(symbol: &str) -> Option<(String, usize)> {
    let symbol = symbol.chars().next()?;
    let eighths =
        |blocks: &str| blocks.chars().position(|block| block == symbol).map(|index| index + 1);
    let line = match symbol {
        '─' => "m0 8h8",
        '━' => return Some(("m0 8h8".to_owned(), 3)),
        '│' => "m4 0v16",
        '┊' => "m4 1v2m0 2v2m0 2v2m0 2v2",
        '╭' => "m4 16v-4q0-4 4-4",
        '╮' => "m4 16v-4q0-4-4-4",
        '╰' => "m4 0v4q0 4 4 4",
        '╯' => "m4 0v4q0 4-4 4",
        '▐' => return Some(("m4 0h4v16h-4z".to_owned(), 0)),
        _ => {
            let bar = eighths("▏▎▍▌▋▊▉█").map(|width| format!("h{width}v16h-{width}z"));
            return bar
                .or_else(|| eighths("▁▂▃▄▅▆▇").map(|height| format!("m0 16h8v-{}h-8z", 2 * height)))
                .map(|path| (path, 0));
        }
    };
    Some((line.to_owned(), 1))
}

pub fn picture(frame: &Buffer) -> String {
    let columns = usize::from(frame.area.width);
    let (width, height) = (
        columns * CELL_WIDTH + 2 * MARGIN,
        usize::from(frame.area.height) * CELL_HEIGHT + 2 * MARGIN,
    );
    let mut paths: BTreeMap<(usize, &str), String> = BTreeMap::new();
    let mut text = String::new();
    for (row, cells) in frame.content.chunks(columns).enumerate() {
        let mut x = MARGIN;
        let y = MARGIN + row * CELL_HEIGHT;
        for run in cells.chunk_by(|a, b| (a.fg, a.modifier) == (b.fg, b.modifier)) {
            let is_reversed = run[0].modifier.contains(Modifier::REVERSED);
            let colour = ink(&run[0]);
            if is_reversed {
                write!(
                    paths.entry((0, colour)).or_default(),
                    "M{x} {y}h{0}v16h-{0}z",
                    run.len() * CELL_WIDTH
                )
                .unwrap();
            }
            // Each word is placed on its own, since fonts differ in width.
            let mut words = String::new();
            let is_letter = |cell: &Cell| cell.symbol() != " " && shape(cell.symbol()).is_none();
            for word in run.chunk_by(|a, b| is_letter(a) && is_letter(b)) {
                if let Some((path, stroke)) = shape(word[0].symbol()) {
                    write!(paths.entry((stroke, colour)).or_default(), "M{x} {y}{path}").unwrap();
                } else if is_letter(&word[0]) {
                    let letters: String = word.iter().map(Cell::symbol).collect();
                    write!(words, "<tspan x=\"{x}\">{}</tspan>", escape(&letters)).unwrap();
                }
                x += word.len() * CELL_WIDTH;
            }
            if !words.is_empty() {
                let weight = if run[0].modifier.contains(Modifier::BOLD) {
                    " font-weight=\"bold\""
                } else {
                    ""
                };
                let fill = if is_reversed { BACKGROUND } else { colour };
                writeln!(text, "<text y=\"{}\" fill=\"{fill}\"{weight}>{words}</text>", y + 12)
                    .unwrap();
            }
        }
    }
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"13.2\">\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"{BACKGROUND}\"/>\n"
    );
    for ((stroke, colour), path) in paths {
        let paint = if stroke == 0 {
            format!("fill=\"{colour}\"")
        } else {
            format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"{stroke}\"")
        };
        writeln!(svg, "<path {paint} d=\"{path}\"/>").unwrap();
    }
    svg + &text + "</svg>\n"
}
