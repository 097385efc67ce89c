//! A bar and an amount for each project.

use super::axis::{round_up, tick};
use super::{Board, BoardLayout, project_name};
use crate::count::Steps;
use crate::report::Surprise;
use crate::session::Tally;
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, widest};
use crate::tui::theme::bold;

const SHORTEST_BAR: usize = 5;

pub(super) fn view(
    canvas: &mut Canvas<'_>,
    panel: Area,
    layout: &BoardLayout,
    board: &Board,
    tally: &Tally,
) {
    let (theme, terms, rows) = (canvas.theme, &board.terms, &layout.rows);
    let budget = &terms.budget;
    let style =
        if board.is_preview || board.binding.is_some() { theme.tentative } else { theme.accent };
    let title = if board.is_preview { "Allocation · PREVIEW" } else { "Allocation" };
    let mut inside =
        canvas.panel(panel, title, if board.is_preview { theme.tentative } else { theme.dim });
    inside.take_right(1);
    let remark = match () {
        () if board.binding.is_some() => Some("± against the binding result".to_owned()),
        () if board.is_preview => Some("as if the draft were cast".to_owned()),
        () => {
            terms.has_minimums().then(|| format!("the vote splits {}", budget.figure(terms.pool())))
        }
    };
    let position = rows.position().filter(|_| {
        layout.side.width == 0
            || !(layout.is_one_row || board.is_preview || board.binding.is_some())
    });
    if let Some(caption) = position.or(remark) {
        canvas.caption(panel, &caption);
    }

    let change = |project: usize| {
        board
            .binding
            .as_ref()
            .map(|binding| budget.change(binding[project], tally.lines[project].amount))
    };
    let changes = inside.take_right(
        rows.window.clone().filter_map(change).map(|text| text.len() + 1).max().unwrap_or(0),
    );
    let largest = tally.lines.iter().map(|line| line.amount).max().unwrap_or(Steps::ONE);
    let amounts = inside.take_right(budget.figure(largest).len() + 1);
    let name_width = (widest(terms.names()) + 3)
        .min(inside.width.saturating_sub(SHORTEST_BAR + 1).max(11))
        .min(inside.width * 2 / 3);
    let names = inside.take_left(if layout.is_one_row { 0 } else { name_width });
    let flags = inside.take_left(1);

    let top = round_up(largest.part_of(budget.total));
    let top_label = format!("{}%", tick(top));
    if inside.width > top_label.len() + 1 {
        canvas.text(inside, "0", theme.dim);
    }
    canvas.right(inside, if inside.width >= top_label.len() { &top_label } else { "" }, theme.dim);
    canvas.right(
        amounts,
        if budget.unit().len() < amounts.width { budget.unit() } else { "" },
        theme.dim,
    );
    canvas.right(changes, "±", theme.dim);

    for (project, row) in rows.within(inside) {
        let (amount, line) = (tally.lines[project].amount, row.middle());
        let on_line = |column: Area| Area { y: line.y, height: line.height, ..column };
        project_name(
            canvas,
            Area { width: names.width + 1, ..on_line(names) },
            &terms.projects[project].name,
            project == rows.selected && names.width > 0,
        );
        if Surprise::of(tally, project).is_some()
            || terms.projects[project].max.is_some_and(|max| amount > max)
        {
            canvas.text(on_line(flags), "!", bold(theme.bad));
        }
        canvas.bar(row.core(), amount.part_of(budget.total) / top, style);
        canvas.right(on_line(amounts), &budget.figure(amount), theme.strong);
        canvas.right(on_line(changes), &change(project).unwrap_or_default(), theme.tentative);
    }
}
