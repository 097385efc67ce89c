//! Shows who has voted, who is editing and who is waiting, around the current voter.

use std::collections::VecDeque;

use ratatui::prelude::*;

use crate::session::{Round, VoterId, VoterStatus};
use crate::text::shorten_among;
use crate::tui::toolkit::{Label, Theme, bold};

const GAP: &str = "   ";
/// The width kept for a count such as `+70,000` at each end of a long roster.
const OVERFLOW_WIDTH: usize = 9;
/// A shortened name is made to differ from this many other names.
const NAMES_COMPARED: usize = 100;
const NAME_WIDTH: usize = 17;

pub struct VoterStatusLine<'a> {
    pub round: &'a Round,
    pub current: VoterId,
    /// What the current voter is doing, such as `editing`. With `None`, they are not highlighted.
    pub doing: Option<&'a str>,
    pub has_draft: &'a dyn Fn(VoterId) -> bool,
    pub theme: &'a Theme,
}

impl VoterStatusLine<'_> {
    fn entry(&self, voter: VoterId) -> Span<'static> {
        let roster = &self.round.settings().roster;
        let theme = self.theme;
        let weight = Some(roster.weight(voter).get()).filter(|&weight| weight > 1);
        let name =
            shorten_among(
                roster.name(voter),
                roster.voters().take(NAMES_COMPARED).map(|it| &*it.name),
                NAME_WIDTH,
            ) + &weight.map(|it| format!(" x{}", theme.numbers.number(it))).unwrap_or_default();
        let attendance = self.round.attendance(voter);
        let (mark, note, style) = match attendance {
            VoterStatus::Voted => ("✓ ", "", theme.good),
            VoterStatus::Abstained => ("○ ", "abstains", theme.text),
            VoterStatus::SittingOut => ("- ", "sits out", theme.dim),
            VoterStatus::Spoilt => ("! ", "not counted", theme.bad),
            VoterStatus::Absent => ("- ", "absent", theme.dim),
            VoterStatus::Waiting => ("· ", "", theme.text),
        };
        let (mark, note, style) = match self.doing.filter(|_| voter == self.current) {
            Some(doing) => {
                let mark = if matches!(attendance, VoterStatus::Waiting) { "" } else { mark };
                (format!("> {mark}"), doing, bold(theme.accent))
            }
            None if (self.has_draft)(voter) => (mark.to_owned(), "draft", theme.tentative),
            None => (mark.to_owned(), note, style),
        };
        Span::styled(
            if note.is_empty() { mark + &name } else { format!("{mark}{name} ({note})") },
            style,
        )
    }

    /// Returns all the voters if they fit, or else those nearest to the current voter.
    fn in_sight(&self, width: usize) -> VecDeque<VoterId> {
        let roster = &self.round.settings().roster;
        let needs = |voter: VoterId| self.entry(voter).width() + GAP.len();
        if roster.len() <= width && roster.ids().map(needs).sum::<usize>() <= width + GAP.len() {
            return roster.ids().collect();
        }
        let mut room = width.saturating_sub(2 * OVERFLOW_WIDTH + needs(self.current) - GAP.len());
        let mut fits =
            |voter: &VoterId| room.checked_sub(needs(*voter)).map(|rest| room = rest).is_some();
        let (mut before, mut after) =
            (roster.before(self.current).peekable(), roster.after(self.current).peekable());
        let mut shown = VecDeque::from([self.current]);
        loop {
            let (earlier, later) = (before.next_if(&mut fits), after.next_if(&mut fits));
            if earlier.or(later).is_none() {
                return shown;
            }
            if let Some(voter) = earlier {
                shown.push_front(voter);
            }
            shown.extend(later);
        }
    }
}

impl Widget for VoterStatusLine<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let roster = &self.round.settings().roster;
        let area = area.inner(Margin::new(1, 0));
        let shown = self.in_sight(area.width.into());
        let before = shown.front().map_or(0, |&first| roster.before(first).count());
        let more =
            |count: usize| (count > 0).then(|| format!("+{}", self.theme.numbers.number(count)));
        let entries = more(before).map(|it| Span::styled(it, self.theme.dim));
        let entries = entries.into_iter().chain(shown.iter().map(|&voter| self.entry(voter)));
        entries.flat_map(|entry| [entry, GAP.into()]).collect::<Line<'_>>().render(area, buf);
        let after = more(roster.len().saturating_sub(before + shown.len()));
        Label::new(after.unwrap_or_default(), self.theme.dim).right().render(area, buf);
    }
}
