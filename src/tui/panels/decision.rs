//! What the round decided, for the whole room: every award against its request, and why.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::Rows;
use super::allocation::award_bar;
use super::board::why;
use super::rows::TableColumn;
use crate::count::Steps;
use crate::report::{fate, grant_notes};
use crate::session::{Round, Tally};
use crate::text::words::number;
use crate::tui::toolkit::{Cursor, Label, Panel, Prose, Theme, bold, cells, large, widest, width};

const SHARES: u16 = 7;
const SHORTEST_BAR: u16 = 8;
/// The borders, the headings and the total.
const FRAME: u16 = 4;

pub struct DecisionPanel<'a> {
    pub tally: &'a Tally,
    pub round: &'a Round,
    pub cursor: &'a Cursor,
    pub theme: &'a Theme,
}

impl DecisionPanel<'_> {
    fn total(&self) -> String {
        let (terms, unspent) = (self.tally.terms(), self.tally.unspent);
        let kept = terms.reserve().map_or(Steps::ZERO, |it| self.tally.lines[it].amount);
        let parts = [
            (terms.budget.total - unspent - kept, "awarded"),
            (kept, "kept back"),
            (unspent, "unspent"),
        ];
        let parts: Vec<String> = parts
            .iter()
            .filter(|it| it.0.0 > 0)
            .map(|it| format!("{} {}", terms.budget.figure(it.0), it.1))
            .collect();
        let total = format!("Total {}", terms.budget.money(terms.budget.total));
        if (kept + unspent).0 == 0 { total } else { format!("{total}: {}", parts.join(", ")) }
    }

    fn caption(&self) -> String {
        let (turnout, quorum) =
            (self.round.turnout(), if self.round.is_quorate() { "" } else { ", QUORUM NOT MET" });
        let fingerprint = self.round.record().map(|it| it.fingerprint.short()).unwrap_or_default();
        format!(
            "{} of {} voted{quorum} · fingerprint {fingerprint}",
            number(turnout.took_part),
            number(turnout.voters)
        )
    }

    fn columns(&self, rows: &Rows, room: u16) -> [TableColumn; 7] {
        let (tally, theme, terms) = (self.tally, self.theme, self.tally.terms());
        let (budget, all) = (&terms.budget, || 0..tally.lines.len());
        let (amount, parts) =
            (|it: usize| budget.figure(tally.lines[it].amount), budget.parts(&tally.amounts()));
        let request = |it: usize| {
            terms.projects[it]
                .max
                .map(|max| format!("of {}", budget.figure(max)))
                .unwrap_or_default()
        };
        let padded = |widest: u16, least: u16| if widest == 0 { 0 } else { widest.max(least) + 1 };
        let amounts = padded(widest(all().map(amount)), 7);
        let requests = padded(widest(all().map(request)), 9);
        let fates = padded(widest(all().map(|it| fate(tally, it))), 0);
        let fates = if fates > 0 { fates + 1 } else { 0 };
        let room = room.saturating_sub(amounts + requests + fates + SHARES);
        let figures = widest(all().map(|it| large(&amount(it), 0))) + 1;
        let figures = if rows.height() >= 3 && room >= figures + 50 { figures } else { 0 };
        let names = (widest(terms.names()) + 3).min(room - figures);
        let bars = Some(room - figures - names).filter(|&it| it >= SHORTEST_BAR).unwrap_or(0);
        let top =
            all().map(|it| tally.lines[it].amount.max(terms.projects[it].max.unwrap_or_default()));
        let top = top.max().unwrap_or_default().min(budget.total);
        let heading = |text: &'static str| Label::new(text, theme.dim).right();
        [
            rows.names(room - figures - bars, terms.names(), theme),
            rows.chart(bars, |it, line| {
                line.is_middle().then(|| award_bar(tally, it, top, bars, theme.accent, theme))
            }),
            rows.chart(figures, |it, line| {
                let line =
                    (line.from_top + 1).checked_sub((line.height - 1) / 2).filter(|&it| it < 3)?;
                Some(Label::new(large(&amount(it), line), theme.strong).right().fit(figures))
            }),
            rows.labels(amounts, |it| Label::new(amount(it), theme.strong).right())
                .headed(heading("Awarded")),
            rows.labels(requests, |it| Label::new(request(it), theme.text).right())
                .headed(heading("Requested")),
            rows.labels(SHARES, |it| Label::new(budget.percent(parts[it]), theme.text).right())
                .headed(heading("Share")),
            rows.labels(fates, |it| {
                let is_bad = tally.lines[it].is_short || tally.lines[it].is_dropped;
                Label::new(
                    format!("  {}", fate(tally, it)),
                    if is_bad { bold(theme.bad) } else { theme.text },
                )
            }),
        ]
    }
}

impl Widget for DecisionPanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let (tally, theme, projects) = (self.tally, self.theme, self.tally.lines.len());
        let (text, notes) =
            (why(tally, self.cursor.selected, "gets"), grant_notes(tally).join(" "));
        let (reason, notes) = (Prose(&text, theme.text), Prose(&notes, theme.dim));
        let room = area.width.saturating_sub(2);
        let lines =
            reason.height(room).min(area.height / 2).max(if area.width < 120 { 5 } else { 3 });
        let spare = area.height.saturating_sub(cells(projects) + FRAME + lines);
        let below = Some(notes.height(room)).filter(|&it| it <= spare).unwrap_or(0);
        let [panel, middle, bottom] =
            Layout::vertical([Fill(1), Length(lines), Length(below)]).areas(area);
        reason.render(middle.inner(Margin::new(1, 0)), buf);
        notes.render(bottom.inner(Margin::new(1, 0)), buf);

        let rows = Rows::fitting(
            Rect { height: panel.height.saturating_sub(1), ..panel },
            1,
            projects,
            self.cursor,
        );
        let title =
            rows.position().map_or("Decision".to_owned(), |more| format!("Decision · {more}"));
        let block = Panel::new(&title, theme).border(theme.accent).block(panel);
        let caption = format!(" {} ", self.caption());
        block
            .title_bottom(Label::new(&caption, theme.strong).fit(width(&caption).min(room)))
            .render(panel, buf);
        let [table, total] = Layout::vertical([Fill(1), Length(1)]).areas(Panel::inner(panel));
        rows.table(self.columns(&rows, table.width.saturating_sub(1))).render(table, buf);
        Label::new(self.total(), bold(theme.accent))
            .right()
            .render(total.inner(Margin::new(1, 0)), buf);
    }
}
