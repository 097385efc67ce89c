//! Each project's amount over the course of a meeting, as one small chart for each row.

use super::{Rows, project_name};
use crate::count::{Mechanism, Steps};
use crate::session::{Replay, Round, Session};
use crate::tui::area::{Area, scaled};
use crate::tui::canvas::{Canvas, LEVELS, widest};

/// Events times samples that are worth waiting for.
const EFFORT: usize = 2_000_000;

/// The result at one moment, unless there was none or it may not be seen.
struct Sample {
    position: usize,
    project_ids: Vec<usize>,
    amounts: Vec<Steps>,
}

pub struct History {
    pub viewing: Option<Mechanism>,
    samples: Vec<Sample>,
    events: usize,
    largest: Steps,
}

impl History {
    /// Counts after every event of a short meeting, and at even intervals of a long one.
    pub fn of(session: &Session, viewing: Option<Mechanism>) -> Self {
        let events = session.event_count();
        let wanted = (EFFORT / events.max(1)).clamp(12, 160).min(events);
        let mut replay = Replay::new(session);
        let mut sample = |position: usize| {
            replay.seek(session, position);
            let mechanism = viewing.unwrap_or(replay.round().settings().mechanism);
            let amounts =
                replay.disclose(session).ok().and_then(|round| round.poll().amounts(mechanism));
            Sample {
                position,
                project_ids: replay.round().project_ids().to_vec(),
                amounts: amounts.unwrap_or_default(),
            }
        };
        let samples: Vec<Sample> =
            (1..=wanted).map(|index| sample(index * events / wanted)).collect();
        let largest =
            samples.iter().flat_map(|sample| &sample.amounts).copied().max().unwrap_or_default();
        Self { viewing, samples, events, largest }
    }

    /// What is still to come after `position` is drawn faintly.
    pub fn view(
        &self,
        canvas: &mut Canvas<'_>,
        panel: Area,
        rows: &Rows,
        round: &Round,
        position: usize,
    ) {
        let (theme, terms) = (canvas.theme, &round.settings().terms);
        let mut inside = canvas.panel(
            panel,
            &format!("Over the meeting · 0 to {}", terms.budget.money(self.largest)),
            theme.dim,
        );
        inside.take_right(1);
        let names = inside.take_left((widest(terms.names()) + 3).min(inside.width * 40 / 100));
        if let Some(position) = rows.position() {
            canvas.caption(panel, &position);
        }
        let sample_at =
            |cell: usize| self.samples.get(cell * self.samples.len() / inside.width.max(1));
        let past = (0..inside.width)
            .take_while(|&cell| sample_at(cell).is_some_and(|sample| sample.position <= position))
            .count();
        if self.events > 0 {
            canvas.mark(
                Area { y: inside.y + inside.height, height: 1, ..inside },
                past.saturating_sub(1),
                "▲",
                theme.strong,
            );
        }
        for (project, mut row) in rows.within(inside) {
            project_name(
                canvas,
                Area { x: names.x, width: names.width, ..row.middle() },
                &terms.projects[project].name,
                project == rows.selected,
            );
            row.take_bottom(usize::from(row.height > 2));
            let id = round.project_ids()[project];
            for cell in 0..row.width {
                let amount = sample_at(cell).and_then(|sample| {
                    sample.amounts.get(sample.project_ids.binary_search(&id).ok()?)
                });
                let Some(amount) = amount else { continue };
                // One eighth short of full, so that rows never merge.
                let eighths =
                    scaled(amount.part_of(self.largest), (8 * row.height).saturating_sub(1))
                        .max(usize::from(amount.0 > 0));
                for (level, line) in row.lines().rev().enumerate() {
                    canvas.mark(
                        line,
                        cell,
                        LEVELS[eighths.saturating_sub(8 * level).min(8)],
                        if cell < past { theme.accent } else { theme.dim },
                    );
                }
            }
        }
    }
}
