//! How far each project lies from the mean, in percentage points, and how far it provably can.

use super::Rows;
use super::axis::{round_up, tick};
use crate::count::Share;
use crate::session::Tally;
use crate::text::words::{points, signed_points};
use crate::tui::area::{Area, scaled};
use crate::tui::canvas::Canvas;

pub(super) fn view(canvas: &mut Canvas<'_>, panel: Area, rows: &Rows, tally: &Tally) {
    let (theme, limits) = (canvas.theme, tally.limits());
    let mut inside = canvas.panel(panel, "Against the mean", theme.dim);
    let bound = |limit: &Share| points(limit.to_f64()).trim_end_matches(".0").to_owned();
    canvas.caption(
        panel,
        &match (&limits.under, &limits.over) {
            (Some(under), Some(over)) => format!("limit -{}/+{}", bound(under), bound(over)),
            (None, Some(over)) => format!("limit +{}", bound(over)),
            _ if tally.mechanism.has_phantoms() => "no proven limit".to_owned(),
            _ => "this is the mean".to_owned(),
        },
    );

    inside.take_right(1);
    let numbers = inside.take_right(6);
    let half = inside.width.saturating_sub(1) / 2;
    let reach = round_up(tally.lines.iter().map(|line| line.deviation.abs()).fold(0.01, f64::max));
    let (under, zero, over) = (inside.take_left(half), inside.take_left(1), inside.take_left(half));
    canvas.text(under, &format!("-{}", tick(reach)), theme.dim);
    canvas.right(over, &format!("+{}", tick(reach)), theme.dim);
    canvas.right(numbers, "pts", theme.dim);
    canvas.fill(zero, "│", theme.dim);
    canvas.text(zero, "0", theme.dim);

    let in_sight = |limit: Option<Share>| {
        limit
            .map(|limit| limit.to_f64())
            .filter(|&limit| limit <= reach)
            .map(|limit| scaled(limit / reach, half).max(1))
    };
    let below_labels =
        |column: Area| Area { y: column.y + 1, height: column.height.saturating_sub(1), ..column };
    if let Some(cells) = in_sight(limits.under) {
        canvas.mark(below_labels(under), half.saturating_sub(cells), "╎", theme.bad);
    }
    if let Some(cells) = in_sight(limits.over) {
        canvas.mark(below_labels(over), cells - 1, "╎", theme.bad);
    }

    for (project, row) in rows.within(over) {
        let deviation = tally.lines[project].deviation;
        let text = signed_points(deviation);
        if text.starts_with('+') {
            canvas.bar(row.core(), deviation / reach, theme.good);
        } else if text.starts_with('-') {
            // Terminals have only a half block that leans right.
            let halves = scaled(-deviation / reach, 2 * half).max(1);
            let mut side = Area { x: under.x, ..row.core() };
            canvas.fill(side.take_right(halves / 2), "█", theme.bad);
            canvas.fill(side.take_right(halves % 2), "▐", theme.bad);
        }
        canvas.right(
            Area { x: numbers.x, width: numbers.width, ..row.middle() },
            &text,
            if project == rows.selected { theme.strong } else { theme.text },
        );
    }
}
