//! Two lines above every screen of a meeting: what is voted on and whether it is saved, then which
//! mechanism binds and which is on view.

use ratatui::layout::Constraint::Length;
use ratatui::prelude::*;

use crate::count::Mechanism;
use crate::report::label;
use crate::service::SaveStatus;
use crate::session::{Privacy, Round};
use crate::tui::toolkit::{Label, Theme, badge, bold, cells, width};

const GAP: &str = "  ";

pub struct MeetingHeader<'a> {
    pub round: &'a Round,
    pub storage: &'a SaveStatus,
    pub viewing: Option<Mechanism>,
    /// The number of phones waiting to be admitted, or `None` if phones are off.
    pub joined_phones: Option<usize>,
    pub theme: &'a Theme,
}

impl MeetingHeader<'_> {
    /// Returns the header's own area, and the area below it.
    pub fn split(area: Rect) -> [Rect; 2] {
        Layout::vertical([Length(2), Constraint::Fill(1)]).areas(area)
    }

    fn facts(&self, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let settings = self.round.settings();
        let turnout = self.round.turnout();
        let (state, style) = match self.storage {
            SaveStatus::Saved => ("saved", theme.good),
            SaveStatus::Scratch => ("demo copy, saved", theme.good),
            SaveStatus::Failed(_) => (" NOT SAVED: press S ", badge(theme.bad)),
            SaveStatus::ReadOnly => (" read-only ", badge(theme.bad)),
            SaveStatus::Watching => ("read-only", theme.dim),
        };
        let quorum = match settings.quorum {
            0 => String::new(),
            _ if self.round.is_quorate() => ", quorum met".to_owned(),
            quorum => format!(", quorum {}", theme.numbers.number(quorum)),
        };
        let budget = settings.terms.budget.money(settings.terms.budget.total);
        let (voted, voters) =
            (theme.numbers.number(turnout.took_part), theme.numbers.number(turnout.voters));
        let facts = format!(" · {budget} · {voted} of {voters} voted{quorum}");
        let room = area.width.saturating_sub(width(state) + width(GAP));
        let mut line = Label::new(&*settings.title, theme.strong)
            .fit(room.saturating_sub(width(&facts)).max(8));
        line.extend(Label::new(facts, theme.text).fit(room.saturating_sub(cells(line.width()))));
        line.render(area, buf);
        Label::new(state, style).right().render(area, buf);
    }

    fn rules(&self, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let round = self.round;
        let settings = self.round.settings();
        let binding = format!("{} (binding)", label(settings.mechanism));
        let mut line = Line::from(Span::styled(binding, bold(theme.accent)));
        if let Some(viewing) = self.viewing.filter(|&viewing| viewing != settings.mechanism) {
            line.extend([
                GAP.into(),
                Span::styled(format!(" viewing {} ", label(viewing)), badge(theme.tentative)),
            ]);
        }
        match self.joined_phones.filter(|_| !round.is_closed()) {
            Some(0) => line.push_span(Span::styled(" · phones on", theme.dim)),
            Some(waiting) => line.extend([
                GAP.into(),
                Span::styled(format!(" {waiting} waiting: P "), badge(theme.tentative)),
            ]),
            None => {}
        }
        let number = round.number();
        let privacy = settings.privacy.name();
        let (long, short) = match round.record() {
            Some(_) if round.adoption().is_some() => (
                format!("Round {number} adopted · fingerprint {}", round.short_fingerprint()),
                "adopted",
            ),
            Some(_) => (
                format!("Round {number} closed · fingerprint {}", round.short_fingerprint()),
                "closed",
            ),
            None if number == 1 && settings.privacy == Privacy::Open => (String::new(), ""),
            None if round.is_locked() => {
                (format!("Round {number} · {privacy} ballots, locked"), "locked")
            }
            None => (format!("Round {number} · {privacy} ballots"), privacy),
        };
        let fits = width(&long) + cells(line.width()) < area.width;
        line.render(area, buf);
        Label::new(if fits { &long } else { short }, theme.text).right().render(area, buf);
    }
}

impl Widget for MeetingHeader<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let [first, second] = Layout::vertical([Length(1); 2]).horizontal_margin(1).areas(area);
        self.facts(first, buf);
        self.rules(second, buf);
    }
}
