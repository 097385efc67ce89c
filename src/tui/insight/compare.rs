//! This screen sets every mechanism's amounts side by side, with figures that tell them apart.

use std::cell::Cell;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};

use crate::count::{Mechanism, Share};
use crate::report::{self, FIGURES, MechanismResult, label, short_label, summary_when};
use crate::session::RuleError;
use crate::tui::shared::{MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Cursor, Keymap, Label, Panel, Screen, StyledCharLine, Theme, Transition, UiContext,
    UpdateResult, WrappedText, badge, cells, neighbour, position, widest, width,
};

const LABEL_WIDTH: u16 = 18;
/// The borders, the headings and the rule above the figures take this many lines.
const FRAME_LINES: usize = 5;
/// The figures start hidden, unless they leave space for this many projects.
const PROJECTS_WITH_FIGURES: usize = 12;
/// The rows of proven limits are left out, unless they leave space for this many projects.
const PROJECTS_WITH_LIMITS: usize = 15;
/// With no more projects than this, the figures always start shown.
const FEW_PROJECTS: usize = 5;
/// On a screen at least this wide, the notes can describe every mechanism.
const WIDE_SCREEN: u16 = 120;

/// The screen that compares the mechanisms on the same ballots.
pub struct CompareScreen {
    compared: Vec<MechanismResult>,
    /// The mechanism whose sentence and limits are spelled out.
    chosen: Cursor,
    scroll: Cursor,
    /// Without the figures, a small screen has room for more projects. The first frame decides.
    shows_figures: Cell<Option<bool>>,
}

impl CompareScreen {
    pub fn new(meeting: &MeetingState) -> Result<Self, RuleError> {
        let round = meeting.disclose()?;
        let draft = meeting.previewed();
        let cast =
            round.ballots().filter(|(voter, ..)| draft.is_none() || *voter != Some(meeting.voter));
        let drafted =
            draft.iter().map(|draft| (draft, meeting.settings().roster.weight(meeting.voter)));
        let ballots: Vec<_> =
            cast.map(|(_, ballot, weight)| (ballot, weight)).chain(drafted).collect();
        let ballot_set = meeting.ballot_set()?;
        let compared = report::compare(&ballot_set, &ballots);
        let chosen = compared
            .iter()
            .position(|it| it.tally.mechanism == meeting.mechanism(meeting.round()))
            .ok_or_else(|| ballot_set.no_result_error())?;
        Ok(Self {
            compared,
            chosen: Cursor::at(chosen),
            scroll: Cursor::default(),
            shows_figures: Cell::new(None),
        })
    }

    fn table(&self, binding: Mechanism, theme: &Theme, area: Rect, buf: &mut Buffer) {
        let terms = self.compared[0].tally.terms();
        let height = usize::from(area.height);
        let inside = Panel::padded(area);
        let projects = terms.projects.len();
        let has_limit_rows =
            height >= FRAME_LINES + FIGURES.len() + projects.min(PROJECTS_WITH_LIMITS);
        let fewest = FRAME_LINES
            + FIGURES.iter().filter(|it| !it.is_limit).count()
            + projects.min(PROJECTS_WITH_FIGURES);
        let shows_figures =
            self.shows_figures.get().unwrap_or(height >= fewest || projects <= FEW_PROJECTS);
        self.shows_figures.set(Some(shows_figures));
        let figures: Vec<_> = FIGURES
            .iter()
            .filter(|figure| shows_figures && (has_limit_rows || !figure.is_limit))
            .collect();
        let has_unspent = self.compared.iter().any(|it| it.tally.unspent.0 > 0);
        let lines = projects + usize::from(has_unspent);
        let page = self.scroll.page(
            lines,
            area.height.saturating_sub(cells(
                FRAME_LINES + figures.len() - usize::from(figures.is_empty()),
            )),
        );
        let gap = u16::from(height >= FRAME_LINES + figures.len() + 2 * lines);

        let largest =
            self.compared.iter().flat_map(|it| &it.tally.lines).map(|line| line.amount).max();
        let narrowest = width(&terms.budget.figure(largest.unwrap_or_default())).max(7) + 1;
        let fitting = (inside.width.saturating_sub(LABEL_WIDTH) / narrowest).max(1);
        let shown = self.chosen.window(self.compared.len(), fitting);
        let columns = cells(shown.len());
        let labels = widest(terms.names())
            .min(inside.width.saturating_sub(columns * narrowest))
            .max(LABEL_WIDTH);
        let each = inside.width.saturating_sub(labels) / columns;
        let row = |name: &str, value: &dyn Fn(&MechanismResult) -> String| {
            let values = shown.clone().map(|index| {
                let style = if index == self.chosen.selected { theme.strong } else { theme.text };
                Label::new(value(&self.compared[index]), style).right().fit(each)
            });
            Row::new([Label::name(name, theme.text).fit(labels)].into_iter().chain(values))
        };
        let amounts = page.clone().map(|project| {
            if project == projects {
                return row("Unspent", &|it| terms.budget.figure(it.tally.unspent)).top_margin(gap);
            }
            let amount = |it: &MechanismResult| terms.budget.figure(it.tally.lines[project].amount);
            row(&terms.short_name(project, labels.into()), &amount).top_margin(gap)
        });
        let headings = shown.clone().map(|index| self.heading(index, binding, each, theme));
        let header = Row::new([Text::default()].into_iter().chain(headings)).height(2);
        let widths = || [Length(labels)].into_iter().chain(shown.clone().map(|_| Length(each)));
        let mut rule = StyledCharLine::new(inside.width);
        rule.fill(0..inside.width, '─', theme.dim);
        let place =
            position(&page, lines, theme).map(|position| position + " · ").unwrap_or_default();
        let more =
            if shown.len() < self.compared.len() { " · ←→ for more mechanisms" } else { "" };
        let caption = format!(
            "{place}* binding · {}{more}",
            if shows_figures { "distances in percentage points" } else { "Tab shows the figures" }
        );
        Panel::new("Compare the mechanisms", theme).caption(caption).render(area, buf);
        let heights =
            [Length(2 + (1 + gap) * cells(page.len())), Length(shows_figures.into()), Fill(1)];
        let [above, between, below] = Layout::vertical(heights).areas(inside);
        Widget::render(Table::new(amounts, widths()).header(header).column_spacing(0), above, buf);
        rule.line().render(between, buf);
        let figures = figures.iter().map(|figure| row(figure.label, &figure.value));
        Widget::render(Table::new(figures, widths()).column_spacing(0), below, buf);
    }

    fn heading(
        &self,
        index: usize,
        binding: Mechanism,
        column_width: u16,
        theme: &Theme,
    ) -> Text<'static> {
        let it = &self.compared[index];
        let [above, name] = short_label(it.tally.mechanism);
        let mark = if it.tally.mechanism == binding {
            "*"
        } else {
            it.breaks_limit.as_ref().map_or("", |_| "!")
        };
        let style = if index == self.chosen.selected { badge(theme.accent) } else { theme.strong };
        [above.to_owned(), format!("{mark}{name}")]
            .into_iter()
            .map(|text| Label::new(text, style).right().fit(column_width))
            .collect()
    }
}

/// Describes how far this result is from the mean, beside the limits proven for a vote of its size.
fn against_limits(it: &MechanismResult) -> String {
    let facts = [
        ("over", it.most_over, &it.limits.over),
        ("under", it.most_under, &it.limits.under),
        ("in total", it.from_mean, &it.limits.l1),
    ];
    let budget = &it.tally.terms().budget;
    let beside = |(what, happened, limit): (&str, f64, &Option<Share>)| {
        Some(format!(
            "{} {what} (here {})",
            budget.points(limit.as_ref()?.to_f64()),
            budget.points(happened)
        ))
    };
    let profile = &it.tally.ballot_set.profile;
    let size = format!(
        "{}, {}",
        budget.style.count(profile.weight(), "vote"),
        budget.style.count(profile.projects(), "project")
    );
    match facts.into_iter().filter_map(beside).reduce(|one, other| format!("{one}, {other}")) {
        Some(limits) => format!("Proven for {size}: at most {limits}."),
        None if !it.tally.ballot_set.is_plain() => {
            "With needs or interests, no limit on its distance from the mean is proven.".to_owned()
        }
        None if it.tally.mechanism.has_phantoms() => {
            "No limit on its distance from the mean is proven.".to_owned()
        }
        None => String::new(),
    }
}

impl Screen<MeetingState> for CompareScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        bindings::COMPARE
    }

    fn update(
        &mut self,
        action: Action,
        _: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        let chosen = self.chosen.selected;
        let count = self.compared.len();
        match action {
            Action::Back => return Ok(Transition::back()),
            Action::Next => self.shows_figures.set(self.shows_figures.get().map(|it| !it)),
            Action::Right(_) | Action::NextMechanism => {
                self.chosen.selected = neighbour(chosen, count, true)
            }
            Action::Left(_) | Action::PreviousMechanism => {
                self.chosen.selected = neighbour(chosen, count, false)
            }
            _ => self.scroll.scroll(action),
        }
        Ok(Transition::Stay)
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let area = meeting.view_header(meeting.round(), context, area, buf);
        let needed = FRAME_LINES + FIGURES.len() + self.compared[0].tally.lines.len();
        let has_room_for_all =
            area.width >= WIDE_SCREEN && area.height > cells(needed + self.compared.len() + 1);
        let lines = if has_room_for_all {
            cells(self.compared.len() + 2)
        } else {
            2 + u16::from(area.width < WIDE_SCREEN)
        };
        let [table, notes] = Layout::vertical([Fill(1), Length(lines)]).areas(area);
        self.table(meeting.settings().mechanism, theme, table, buf);
        let mut notes = notes.inner(Margin::new(1, 0));
        for (index, it) in self.compared.iter().enumerate() {
            let sentence = format!(
                "{}: {}",
                label(it.tally.mechanism),
                summary_when(it.tally.mechanism, it.tally.ballot_set.is_plain())
            );
            let (text, style) = if index == self.chosen.selected {
                let verdict = it.breaks_limit.clone().unwrap_or_else(|| against_limits(it));
                (
                    format!("> {sentence} {verdict}"),
                    if has_room_for_all { theme.strong } else { theme.text },
                )
            } else if has_room_for_all {
                (format!("  {sentence}"), theme.text)
            } else {
                continue;
            };
            let note = WrappedText(&text, style);
            let [own, rest] =
                Layout::vertical([Length(note.height(notes.width)), Fill(1)]).areas(notes);
            note.render(own, buf);
            notes = rest;
        }
    }

    fn hint(&self, meeting: &MeetingState) -> Option<String> {
        let hint = if self.compared[0].tally.ballot_set.is_plain() {
            "Truthful: lying cannot pay. Proportional: all-or-nothing votes give the mean."
        } else {
            "Distances are from the plain average vote. Mean itself obeys needs and interests."
        };
        meeting.preview_hint().or_else(|| Some(hint.to_owned()))
    }
}
