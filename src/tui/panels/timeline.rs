//! Each project's amount over the course of a meeting, as one small chart for each row.

use ratatui::prelude::*;

use super::VisibleRows;
use super::layout::part;
use super::rows::LinePositionInRow;
use crate::count::{Mechanism, Steps};
use crate::session::{ProjectId, Replay, Session, Terms};
use crate::tui::toolkit::{LEVELS, Label, Panel, StyledCharLine, Theme, cells, scaled, widest};

/// A long meeting gets fewer samples, to keep events times samples near this limit.
const TOTAL_WORK: usize = 2_000_000;
/// Samples are counted before the first frame until voters times projects times samples reaches
/// this.
const WORK_BEFORE_FIRST_FRAME: usize = 1_000_000;
const FEWEST_SAMPLES: usize = 12;
const MAX_SAMPLES: usize = 160;

/// The result at one moment. `amounts` is empty if there was no result or it may not be seen.
struct TimelinePoint {
    position: usize,
    project_ids: Vec<ProjectId>,
    amounts: Vec<Steps>,
}

/// A meeting's results, sampled at points from its start to its end.
pub struct ResultTimeline {
    pub viewing: Option<Mechanism>,
    samples: Vec<TimelinePoint>,
    wanted: usize,
    replay: Replay,
    events: usize,
    largest: Steps,
}

impl ResultTimeline {
    /// Counts after every event of a short meeting, and at even intervals of a long one. A large
    /// meeting's chart is left for [`Self::extend`] to fill in.
    pub fn of(session: &Session, viewing: Option<Mechanism>) -> Self {
        let events = session.event_count();
        let settings = session.settings();
        let wanted = (TOTAL_WORK / events.max(1)).clamp(FEWEST_SAMPLES, MAX_SAMPLES).min(events);
        let samples = Vec::new();
        let replay = Replay::new(session);
        let mut timeline = Self { viewing, samples, wanted, replay, events, largest: Steps::ZERO };
        let at_once = WORK_BEFORE_FIRST_FRAME
            / ((settings.roster.len() + 20) * settings.terms.projects.len());
        (0..at_once.min(wanted)).for_each(|_| timeline.extend(session));
        timeline
    }

    pub fn is_complete(&self) -> bool {
        self.samples.len() == self.wanted
    }

    /// Counts one more moment.
    pub fn extend(&mut self, session: &Session) {
        if self.is_complete() {
            return;
        }
        let replay = &mut self.replay;
        let position = (self.samples.len() + 1) * self.events / self.wanted;
        replay.seek(session, position);
        let mechanism = self.viewing.unwrap_or(replay.round().settings().mechanism);
        let amounts =
            replay.disclose(session).ok().and_then(|round| round.ballot_set().amounts(mechanism));
        let project_ids = replay.round().settings().terms.ids().to_vec();
        let amounts = amounts.unwrap_or_default();
        self.largest = amounts.iter().copied().fold(self.largest, Steps::max);
        self.samples.push(TimelinePoint { position, project_ids, amounts });
    }
}

/// Draws a [`ResultTimeline`]. The part after `position` is faint.
pub struct TimelinePanel<'a> {
    pub timeline: &'a ResultTimeline,
    pub position: usize,
    pub terms: &'a Terms,
    pub rows: &'a VisibleRows,
    pub theme: &'a Theme,
}

impl Widget for TimelinePanel<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Self { timeline, position, terms, rows, theme } = self;
        let room = area.width.saturating_sub(3);
        let names = (widest(terms.names()) + 3).min(part(room, 55));
        let length = room - names;
        let samples: Vec<&TimelinePoint> = (0..usize::from(length))
            .filter_map(|cell| timeline.samples.get(cell * timeline.wanted / usize::from(length)))
            .collect();
        let past = cells(samples.iter().take_while(|sample| sample.position <= position).count());
        let chart = |project: usize, line: LinePositionInRow| {
            let height = line.height - u16::from(line.height > 2);
            let level = height.checked_sub(line.from_top + 1)?;
            let mut cell_row = StyledCharLine::new(length);
            for (cell, sample) in (0..).zip(&samples) {
                let place = sample.project_ids.binary_search(&terms.ids()[project]).ok();
                let Some(amount) = place.and_then(|place| sample.amounts.get(place)) else {
                    continue;
                };
                // The tallest bar is one eighth short of full, so that rows never merge.
                let eighths = scaled(amount.part_of(timeline.largest), 8 * height - 1)
                    .max(u16::from(amount.0 > 0));
                let symbol = LEVELS[usize::from(eighths.saturating_sub(8 * level).min(8))];
                cell_row.mark(cell, symbol, if cell < past { theme.accent } else { theme.dim });
            }
            Some(cell_row.line())
        };
        let title = format!("Over the meeting · 0 to {}", terms.budget.money(timeline.largest));
        Panel::new(&title, theme).caption(rows.position(theme)).render(area, buf);
        let columns = [rows.names(names, terms.names(), theme), rows.chart(length, chart)];
        rows.table(columns).render(Panel::inner(area), buf);
        if timeline.events > 0 {
            let now = Rect::new(
                area.x + 1 + names + past.saturating_sub(1),
                area.bottom().saturating_sub(1),
                1,
                1,
            );
            Label::new("▲", theme.strong).render(now.intersection(area), buf);
        }
    }
}
