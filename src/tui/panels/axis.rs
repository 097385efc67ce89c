//! Scales for shares, chosen so that twenty projects at 5% read as well as three at 33%.

use ratatui::prelude::{Line, Style};

use crate::session::Tally;
use crate::text::NumberStyle;
use crate::tui::toolkit::{StyledCharLine, scaled, width};

/// The percentages at which an axis may end. Half of each is also a round number.
const ROUND: [f64; 17] =
    [0.1, 0.2, 0.4, 1.0, 2.0, 4.0, 6.0, 8.0, 10.0, 16.0, 20.0, 30.0, 40.0, 50.0, 60.0, 80.0, 100.0];

/// An axis is at most this many times as long as the highest result on it.
const HEADROOM: f64 = 2.2;
/// A shorter axis has no room to label its middle.
const NARROWEST_WITH_MIDPOINT: u16 = 14;
/// This margin keeps float error from moving a value across a boundary.
const EPSILON: f64 = 1e-9;

/// A scale from zero to `top`, across `cells` cells whose centres are evenly spaced.
#[derive(Debug, Clone, Copy)]
pub struct Axis {
    pub top: f64,
    pub cells: u16,
    pub numbers: NumberStyle,
}

/// Returns the first round share that is at least `share`.
pub fn round_up(share: f64) -> f64 {
    ROUND.into_iter().find(|&percent| percent >= 100.0 * share - EPSILON).unwrap_or(100.0) / 100.0
}

/// Formats a share as a percentage without trailing zeros, such as `5`, `0.5` or `100`.
pub fn tick(share: f64, numbers: NumberStyle) -> String {
    let figure = format!("{:.2}", 100.0 * share);
    numbers.apply(figure.trim_end_matches('0').trim_end_matches('.').to_owned())
}

impl Axis {
    pub fn for_votes(tally: &Tally, cells: u16) -> Self {
        let counted = tally.lines.iter().filter(|line| !line.is_kept_out());
        let result = counted.map(|line| line.share.max(line.mean)).fold(0.0, f64::max);
        // A large vote for the reserve must not stretch the axis far past every request.
        let largest_request = tally.terms().reach(0).part_of(tally.terms().pool());
        let top =
            Self::top_for(tally.ballot_set.profile.highest_vote().min(largest_request), result);
        Self { top, cells, numbers: tally.terms().budget.style }
    }

    /// An axis ends at the highest vote, unless that would crush the results into a corner.
    pub fn top_for(highest_vote: f64, highest_result: f64) -> f64 {
        round_up(highest_vote.min(HEADROOM * highest_result).max(highest_result))
    }

    pub fn cell(self, share: f64) -> u16 {
        scaled(share / self.top + EPSILON, self.cells.saturating_sub(1))
    }

    pub fn share(self, cell: u16) -> f64 {
        self.top * f64::from(cell) / f64::from(self.cells.saturating_sub(1).max(1))
    }

    /// Returns how many values fall in each cell, and how many lie beyond the last. `below` counts
    /// the values under a height, so the work grows with the cells and not with the values.
    pub fn histogram(self, total: u64, below: impl Fn(f64) -> u64) -> (Vec<u64>, u64) {
        let mut counted = 0;
        let counts = (0..self.cells).map(|cell| {
            let up_to_edge =
                below(self.share(cell) + self.share(1) / 2.0 - self.top * EPSILON).max(counted);
            up_to_edge - std::mem::replace(&mut counted, up_to_edge)
        });
        let counts = counts.collect();
        (counts, total.saturating_sub(counted))
    }

    /// Labels a horizontal axis.
    pub fn scale(self, style: Style) -> Line<'static> {
        let mut cell_row = StyledCharLine::new(self.cells);
        cell_row.write(0, "0", style).write_up_to(
            self.cells,
            &format!("{}%", tick(self.top, self.numbers)),
            style,
        );
        if self.cells >= NARROWEST_WITH_MIDPOINT {
            let half = tick(self.top / 2.0, self.numbers);
            cell_row.write(
                self.cell(self.top / 2.0).saturating_sub(width(&half) / 2),
                &half,
                style,
            );
        }
        cell_row.line()
    }
}

/// Maps a count to a level from 1 to `levels`. The scale is logarithmic, so that one vote shows
/// beside thousands.
pub fn density(count: u64, most: u64, levels: u16) -> usize {
    1 + usize::from(scaled((count as f64).ln() / (most.max(2) as f64).ln(), levels - 1))
}
