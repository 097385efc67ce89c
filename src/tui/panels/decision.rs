//! Shows what a closed round decided: every award against its request, and the reason for it.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::VisibleRows;
use super::allocation::award_bar;
use super::result_view::{NAME_IN_SENTENCE, NAME_IN_TIE};
use super::rows::TableColumn;
use crate::count::Steps;
use crate::report::{award_condition, award_note, award_reason, remainder_in_words, tie_notes};
use crate::session::{Decision, Round, Tally};
use crate::tui::toolkit::{
    Cursor, Label, Panel, Theme, WrappedText, bold, cells, large, widest, width,
};

const SHARE_WIDTH: u16 = 7;
const SHORTEST_BAR: u16 = 8;
/// The lines that the borders and the headings take.
const FRAME: u16 = 3;
/// Large figures are drawn only if they leave this width to the names and bars.
const BESIDE_LARGE_FIGURES: u16 = 50;

pub struct DecisionPanel<'a> {
    pub tally: &'a Tally,
    pub round: &'a Round,
    pub cursor: &'a Cursor,
    pub theme: &'a Theme,
}

impl DecisionPanel<'_> {
    fn decision(&self) -> Decision<'_> {
        Decision::new(self.tally, self.round)
    }

    /// Explains the chosen project's award.
    fn explanation(&self, room: u16) -> String {
        let decision = self.decision();
        let project = self.cursor.selected;
        let terms = self.tally.terms();
        if terms.reserve() == Some(project) && decision.has_changes() {
            return format!(
                "The count put {} in the reserve, before the amendments.",
                terms.budget.money(self.tally.kept())
            );
        }
        let start = format!(
            "{} gets {}.",
            terms.short_name(project, NAME_IN_SENTENCE.max(usize::from(room) * 2 / 3)),
            terms.budget.money(decision.award(project))
        );
        let parts = [
            Some(start),
            Some(award_reason(decision, project)),
            award_condition(decision, project),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }

    /// Returns the lines for the total that is awarded and the total that is not.
    fn totals(&self, room: u16) -> Vec<Line<'static>> {
        let tally = self.tally;
        let theme = self.theme;
        let budget = &self.tally.terms().budget;
        let decision = self.decision();
        let awarded = format!("Total awarded {}", budget.money(decision.awarded()));
        let mut lines = vec![Label::new(awarded, bold(theme.accent))];
        let is_chosen = tally.terms().reserve() == Some(self.cursor.selected);
        if decision.not_awarded() > Steps::ZERO || tally.terms().reserve().is_some() {
            let marker = if is_chosen { "> " } else { "" };
            let amount = budget.money(decision.not_awarded());
            lines.push(Label::new(format!("{marker}Not awarded {amount}"), theme.strong));
            lines.push(Label::new(remainder_in_words(decision), theme.text));
        }
        lines.into_iter().map(|line| line.right().fit(room)).collect()
    }

    fn caption(&self) -> String {
        let turnout = self.round.turnout();
        let quorum = if self.round.is_quorate() { "" } else { ", QUORUM NOT MET" };
        let fingerprint = self.round.short_fingerprint();
        format!(
            "{} of {} voted{quorum} · fingerprint {fingerprint}",
            self.theme.numbers.number(turnout.took_part),
            self.theme.numbers.number(turnout.voters)
        )
    }

    /// Builds the table's columns. Row `n` is for the project `projects[n]`.
    fn columns(&self, rows: &VisibleRows, projects: &[usize], room: u16) -> [TableColumn; 7] {
        let tally = self.tally;
        let theme = self.theme;
        let terms = self.tally.terms();
        let budget = &terms.budget;
        let all = || 0..projects.len();
        let decision = self.decision();
        let award = |row: usize| decision.award(projects[row]);
        let limits = |row: usize| &terms.projects[projects[row]];
        let amount = |row: usize| budget.figure(award(row));
        let outcome_note = |row: usize| award_note(decision, projects[row]);
        let request = |row: usize| {
            limits(row).max.map(|max| format!("of {}", budget.figure(max))).unwrap_or_default()
        };
        let padded = |widest: u16, least: u16| if widest == 0 { 0 } else { widest.max(least) + 1 };
        let amounts = padded(widest(all().map(amount)), 7);
        let requests = padded(widest(all().map(request)), 9);
        let fates = padded(widest(all().map(outcome_note)), 0);
        let fates = if fates > 0 { fates + 1 } else { 0 };
        let room = room.saturating_sub(amounts + requests + fates + SHARE_WIDTH);
        let figures = widest(all().map(|it| large(&amount(it), 0))) + 1;
        let figures =
            if rows.height() >= 3 && room >= figures + BESIDE_LARGE_FIGURES { figures } else { 0 };
        // Names that can wrap leave half of the room to the bars.
        let most = if rows.height() > 1 { (room - figures) / 2 } else { room - figures };
        let names = (widest(terms.names()) + 3).min(most);
        let bars = Some(room - figures - names).filter(|&it| it >= SHORTEST_BAR).unwrap_or(0);
        let top = all().map(|it| award(it).max(limits(it).max.unwrap_or_default()));
        let top = top.max().unwrap_or_default().min(budget.total);
        let heading = |text: &'static str| Label::new(text, theme.dim).right();
        [
            rows.names(room - figures - bars, all().map(|row| &*limits(row).name), theme),
            rows.chart(bars, |it, line| {
                line.is_middle()
                    .then(|| award_bar(decision, projects[it], top, bars, theme.accent, theme))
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
            rows.labels(SHARE_WIDTH, |it| {
                Label::new(budget.percent_of(award(it)), theme.text).right()
            })
            .headed(heading("Share")),
            rows.labels(fates, |it| {
                let is_bad =
                    tally.lines[projects[it]].unmet.is_some() && !decision.is_changed(projects[it]);
                Label::new(
                    format!("  {}", outcome_note(it)),
                    if is_bad { bold(theme.bad) } else { theme.text },
                )
            }),
        ]
    }
}

impl Widget for DecisionPanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let tally = self.tally;
        let theme = self.theme;
        let reserve = self.tally.terms().reserve();
        let projects: Vec<usize> =
            (0..tally.lines.len()).filter(|&it| Some(it) != reserve).collect();
        let room = area.width.saturating_sub(2);
        let totals = self.totals(room.saturating_sub(2));
        let text = self.explanation(room);
        let notes = tie_notes(tally, NAME_IN_TIE)
            .filter(|_| !self.decision().has_changes())
            .collect::<Vec<_>>()
            .join(" ");
        let reason = WrappedText(&text, theme.text);
        let notes = WrappedText(&notes, theme.dim);
        let lines =
            reason.height(room).min(area.height / 2).max(if area.width < 120 { 3 } else { 2 });
        let spare =
            area.height.saturating_sub(cells(projects.len() + totals.len()) + FRAME + lines);
        // A tie must not go unsaid, even where that takes rows from the table.
        let below = notes.height(room).min(spare.max(3));
        let [panel, middle, bottom] =
            Layout::vertical([Fill(1), Length(lines), Length(below)]).areas(area);
        reason.render(middle.inner(Margin::new(1, 0)), buf);
        notes.render(bottom.inner(Margin::new(1, 0)), buf);

        let above_totals =
            Rect { height: panel.height.saturating_sub(cells(totals.len())), ..panel };
        let rows =
            VisibleRows::fitting_without(above_totals, tally.lines.len(), reserve, self.cursor);
        let name = if self.round.adoption().is_some() { "Decision, adopted" } else { "Decision" };
        let title = rows.position(theme).map_or(name.to_owned(), |more| format!("{name} · {more}"));
        let block = Panel::new(&title, theme).border(theme.accent).block(panel);
        let caption = format!(" {} ", self.caption());
        block
            .title_bottom(Label::new(&caption, theme.strong).fit(width(&caption).min(room)))
            .render(panel, buf);
        let [table, total] =
            Layout::vertical([Fill(1), Length(cells(totals.len()))]).areas(Panel::inner(panel));
        rows.table(self.columns(&rows, &projects, table.width.saturating_sub(1)))
            .render(table, buf);
        Text::from(totals).render(total.inner(Margin::new(1, 0)), buf);
    }
}
