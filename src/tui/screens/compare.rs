//! Every mechanism's amounts side by side, with the figures that tell them apart.

use ratatui::style::Style;

use super::{no_ballots, preview_hint};
use crate::count::{Mechanism, Share};
use crate::report::{self, Compared, FIGURES, label, short_label, summary};
use crate::session::Refusal;
use crate::text::words::{count, points};
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, widest};
use crate::tui::chrome::header;
use crate::tui::cursor::{Cursor, neighbour, position};
use crate::tui::keymap::{Action, Keymap, bindings};
use crate::tui::meeting::Meeting;
use crate::tui::screen::{Next, Screen};
use crate::tui::shell::Shell;
use crate::tui::theme::badge;

const LABEL_WIDTH: usize = 18;
/// The borders, two lines of headings and the rule above the figures.
const FRAME: usize = 5;

pub struct Compare {
    compared: Vec<Compared>,
    /// The mechanism whose sentence and limits are spelled out.
    chosen: Cursor,
    scroll: Cursor,
    /// Without the figures, a small screen has room for more projects.
    shows_figures: bool,
}

impl Compare {
    pub fn new(meeting: &Meeting) -> Result<Self, Refusal> {
        let (round, draft) = (meeting.disclose()?, meeting.previewed());
        let cast =
            round.ballots().filter(|(voter, ..)| draft.is_none() || *voter != Some(meeting.voter));
        let drafted =
            draft.iter().map(|draft| (draft, meeting.settings().roster.weight(meeting.voter)));
        let ballots: Vec<_> =
            cast.map(|(_, ballot, weight)| (ballot, weight)).chain(drafted).collect();
        let compared = report::compare(&meeting.poll()?, &ballots);
        let chosen = compared
            .iter()
            .position(|it| it.tally.mechanism == meeting.mechanism(meeting.round()))
            .ok_or_else(no_ballots)?;
        Ok(Self {
            compared,
            chosen: Cursor::at(chosen),
            scroll: Cursor::default(),
            shows_figures: true,
        })
    }

    fn table(&self, canvas: &mut Canvas<'_>, area: Area, binding: Mechanism) {
        let (theme, terms) = (canvas.theme, self.compared[0].tally.terms());
        let projects = terms.projects.len();
        let has_limit_rows = area.height >= FRAME + FIGURES.len() + projects.min(15);
        let figures: Vec<_> = FIGURES
            .iter()
            .filter(|figure| self.shows_figures && (has_limit_rows || !figure.is_limit))
            .collect();
        let page = self.scroll.page(projects, area.height.saturating_sub(FRAME + figures.len()));
        let spacing = 1 + usize::from(area.height >= FRAME + figures.len() + 2 * projects);
        let mut inside = canvas.panel(area, "Compare the mechanisms", theme.dim).inset(1, 0);

        let amounts = self
            .compared
            .iter()
            .flat_map(|it| &it.tally.lines)
            .map(|line| line.amount)
            .max()
            .unwrap_or_default();
        let narrowest = terms.budget.figure(amounts).len().max(7) + 1;
        let shown = self.chosen.window(
            self.compared.len(),
            (inside.width.saturating_sub(LABEL_WIDTH) / narrowest).max(1),
        );
        let label_width = widest(terms.names())
            .min(inside.width.saturating_sub(shown.len() * (narrowest + 2)))
            .max(LABEL_WIDTH);
        let mut rule = inside;
        rule.take_top(2 + spacing * page.len());
        canvas.fill(rule.line(0), "─", theme.dim);
        canvas.text(
            rule,
            &position(&page, projects).map(|position| position + " ").unwrap_or_default(),
            theme.dim,
        );
        let more =
            if shown.len() < self.compared.len() { " · ←→ for more mechanisms" } else { "" };
        canvas.caption(area, &format!("* binding · distances in percentage points{more}"));

        let lines = |mut column: Area| {
            let headings = column.take_top(2);
            let amounts: Vec<Area> =
                page.clone().map(|_| column.take_top(spacing).take_bottom(1)).collect();
            column.take_top(1);
            (headings, amounts.into_iter().chain(figures.iter().map(move |_| column.take_top(1))))
        };
        let (_, rows) = lines(inside.take_left(label_width));
        for (row, text) in rows.zip(
            terms
                .names()
                .skip(page.start)
                .take(page.len())
                .chain(figures.iter().map(|figure| figure.label)),
        ) {
            canvas.name(row, text, theme.text);
        }
        let width = inside.width / shown.len();
        for index in shown {
            let (it, (headings, rows)) = (&self.compared[index], lines(inside.take_left(width)));
            let style: Style =
                if index == self.chosen.selected { theme.strong } else { theme.text };
            let [above, name] = short_label(it.tally.mechanism);
            let mark = if it.tally.mechanism == binding {
                "*"
            } else {
                it.breaks_limit.as_ref().map_or("", |_| "!")
            };
            let heading =
                if index == self.chosen.selected { badge(theme.accent) } else { theme.strong };
            canvas.right(headings, above, heading);
            canvas.right(headings.line(1), &format!("{mark}{name}"), heading);
            let amounts =
                it.tally.lines[page.clone()].iter().map(|line| terms.budget.figure(line.amount));
            for (row, text) in
                rows.zip(amounts.chain(figures.iter().map(|figure| (figure.value)(it))))
            {
                canvas.right(row, &text, style);
            }
        }
    }
}

/// What happened in this vote, beside what is proven for any vote of its size.
fn against_limits(it: &Compared) -> String {
    let facts = [
        ("over", it.most_over, &it.limits.over),
        ("under", it.most_under, &it.limits.under),
        ("in total", it.from_mean, &it.limits.l1),
    ];
    let beside = |(what, happened, limit): (&str, f64, &Option<Share>)| {
        Some(format!("{} {what} (here {})", points(limit.as_ref()?.to_f64()), points(happened)))
    };
    let profile = &it.tally.poll.profile;
    let size =
        format!("{}, {}", count(profile.weight(), "vote"), count(profile.projects(), "project"));
    match facts.into_iter().filter_map(beside).reduce(|one, other| format!("{one}, {other}")) {
        Some(limits) => format!("Proven for {size}: at most {limits}."),
        None if it.tally.mechanism.has_phantoms() => {
            "No limit on its distance from the mean is proven.".to_owned()
        }
        None => String::new(),
    }
}

impl Screen<Meeting> for Compare {
    fn keymap(&self, _: &Meeting) -> Keymap {
        bindings::COMPARE
    }

    fn update(&mut self, action: Action, _: &mut Meeting, _: &mut Shell) -> Next<Meeting> {
        let (chosen, count) = (self.chosen.selected, self.compared.len());
        match action {
            Action::Back => return Next::back(),
            Action::Next => self.shows_figures ^= true,
            Action::Right(_) | Action::NextMechanism => {
                self.chosen.selected = neighbour(chosen, count, true)
            }
            Action::Left(_) | Action::PreviousMechanism => {
                self.chosen.selected = neighbour(chosen, count, false)
            }
            _ => self.scroll.scroll(action),
        }
        Next::Stay
    }

    fn view(&self, meeting: &Meeting, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let mut area = header(canvas, area, meeting, meeting.round());
        let needed = FRAME + FIGURES.len() + self.compared[0].tally.lines.len();
        let has_room_for_all = area.width >= 120 && area.height > needed + self.compared.len() + 1;
        let lines = if has_room_for_all {
            self.compared.len() + 2
        } else {
            2 + usize::from(area.width < 120)
        };
        let mut notes = area.take_bottom(lines).inset(1, 0);
        self.table(canvas, area, meeting.settings().mechanism);
        for (index, it) in self.compared.iter().enumerate() {
            let sentence =
                format!("{}: {}", label(it.tally.mechanism), summary(it.tally.mechanism));
            if index == self.chosen.selected {
                let verdict = it.breaks_limit.clone().unwrap_or_else(|| against_limits(it));
                let style = if has_room_for_all { canvas.theme.strong } else { canvas.theme.text };
                notes = canvas.paragraph(notes, &format!("> {sentence} {verdict}"), style);
            } else if has_room_for_all {
                notes = canvas.paragraph(notes, &format!("  {sentence}"), canvas.theme.text);
            }
        }
    }

    fn hint(&self, meeting: &Meeting) -> Option<String> {
        preview_hint(meeting).or_else(|| {
            Some(
                "Truthful: lying cannot pay. Proportional: all-or-nothing votes give the mean."
                    .to_owned(),
            )
        })
    }
}
