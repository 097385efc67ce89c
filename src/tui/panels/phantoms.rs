//! Each project's votes, the phantoms where they stopped, and the median of them all.

use super::Rows;
use super::axis::{Axis, density};
use crate::report::share_labels;
use crate::session::Tally;
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, LEVELS, widest};
use crate::tui::theme::bold;

const COUNTS: [&str; 10] = ["", "•", "2", "3", "4", "5", "6", "7", "8", "9"];

pub(super) fn view(canvas: &mut Canvas<'_>, panel: Area, rows: &Rows, tally: &Tally) {
    let (theme, profile) = (canvas.theme, &tally.poll.profile);
    let title = tally.outcome.time().map_or("Votes · no phantoms".to_owned(), |time| {
        format!(
            "Phantoms · t = {}",
            time.short_fraction().unwrap_or_else(|| format!("{:.3}", time.to_f64()))
        )
    });
    let mut inside = canvas.panel(panel, &title, theme.dim).inset(1, 0);
    let labels = share_labels(tally.outcome.shares());
    let values = inside.take_right(widest(&labels).max(4));
    let beyond = inside.take_right(1);
    let axis = Axis::for_votes(tally, inside.width);
    axis.label(canvas, inside);
    if tally.terms().has_minimums() {
        canvas.right(values, "rest", theme.dim);
    }

    let is_dense = profile.weight() > 9 && profile.weight() > axis.cells as u64;
    let (vote, median) = (
        if is_dense { "▃" } else { "•" },
        if tally.mechanism.has_phantoms() { "median" } else { "mean" },
    );
    let mut rung = None;
    if let Some(phantoms) = tally.phantoms() {
        let (counts, _) = axis.histogram(phantoms.len(), |height| phantoms.below(height));
        let even = phantoms.len() / axis.cells.max(1) as u64;
        let mut field = inside;
        field.take_top(1);
        for (cell, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            let shade = match count {
                _ if !is_dense || count == 1 => "┊",
                _ if count <= 2 * even + 1 => "░",
                _ => "▒",
            };
            canvas.mark(field, cell, shade, theme.dim);
        }
        rung = Some(if is_dense { "░" } else { "┊" });
    }
    let legend = |gap: &str, between: &str| {
        let rung = rung.map(|rung| format!("{rung}{gap}phantom{between}")).unwrap_or_default();
        format!("{vote}{gap}vote{between}{rung}◆{gap}{median}")
    };
    canvas.caption(panel, &if panel.width >= 32 { legend(" ", "  ") } else { legend("", " ") });

    for ((project, row), label) in rows.within(inside).zip(&labels[rows.window.clone()]) {
        let line = row.middle();
        let (counts, past_the_end) =
            axis.histogram(profile.weight(), |height| profile.votes_below(project, height));
        for (cell, &count) in counts.iter().enumerate().filter(|(_, count)| **count > 0) {
            let symbol = match usize::try_from(count).ok().and_then(|count| COUNTS.get(count)) {
                _ if is_dense => LEVELS[density(count, profile.weight(), 8)],
                Some(symbol) => symbol,
                None => "#",
            };
            canvas.mark(line, cell, symbol, theme.text);
        }
        if past_the_end > 0 {
            canvas.mark(Area { x: beyond.x, ..line }, 0, "›", theme.text);
        }
        canvas.mark(line, axis.cell(tally.lines[project].share), "◆", bold(theme.accent));
        canvas.right(
            Area { x: values.x, width: values.width, ..line },
            label,
            if project == rows.selected { theme.strong } else { theme.text },
        );
    }
}
