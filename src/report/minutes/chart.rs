//! The result as SVG: a bar for each amount, and beside it the deviation from the mean.

use super::html::escape;
use crate::count::Steps;
use crate::session::Tally;
use crate::text::words::{shorten, signed_points};

const ROW: usize = 22;
/// A chart cannot break across pages, so a long list becomes several.
const ROWS_PER_CHART: usize = 30;
const BARS_FROM: f64 = 190.0;
const BARS_WIDTH: f64 = 220.0;
const MEAN_AT: f64 = 600.0;
const DEVIATION_WIDTH: f64 = 65.0;

pub(super) fn figures(tally: &Tally) -> String {
    let projects: Vec<usize> = (0..tally.lines.len()).collect();
    projects.chunks(ROWS_PER_CHART).map(|projects| figure(tally, projects)).collect()
}

fn figure(tally: &Tally, projects: &[usize]) -> String {
    let terms = tally.terms();
    let largest = tally.lines.iter().map(|line| line.amount).max().unwrap_or(Steps::ONE);
    let furthest = tally.lines.iter().map(|line| line.deviation.abs()).fold(0.01, f64::max);
    let rows = projects.iter().enumerate().map(|(row, &project)| {
        let line = tally.lines[project];
        let (top, baseline) = (ROW * (row + 1) + 4, ROW * (row + 1) + 16);
        let (bar, gap) = (BARS_WIDTH * line.amount.part_of(largest), DEVIATION_WIDTH * line.deviation / furthest);
        let (side, anchor, padding) = if gap < 0.0 { ("under", "end", -4.0) } else { ("over", "start", 4.0) };
        [
            format!("<text x=\"0\" y=\"{baseline}\">{}</text>", escape(&shorten(&terms.projects[project].name, 26))),
            format!("<rect class=\"amount\" x=\"{BARS_FROM}\" y=\"{top}\" width=\"{bar:.1}\" height=\"15\"/>"),
            format!("<text x=\"{:.1}\" y=\"{baseline}\">{}</text>", BARS_FROM + bar + 5.0, terms.budget.figure(line.amount)),
            format!("<rect class=\"{side}\" x=\"{:.1}\" y=\"{top}\" width=\"{:.1}\" height=\"15\"/>", MEAN_AT + gap.min(0.0), gap.abs()),
            format!("<text x=\"{:.1}\" y=\"{baseline}\" text-anchor=\"{anchor}\">{}</text>\n", MEAN_AT + gap + padding, signed_points(line.deviation)),
        ]
        .concat()
    });
    let height = ROW * (projects.len() + 1) + 4;
    format!(
        "<svg viewBox=\"0 0 700 {height}\" role=\"img\" aria-label=\"Each project's amount and its deviation from the mean\">\n\
         <text class=\"heading\" x=\"{BARS_FROM}\" y=\"14\">Amount</text>\
         <text class=\"heading\" x=\"{MEAN_AT}\" y=\"14\" text-anchor=\"middle\">Against the mean, in points</text>\n\
         {}<line x1=\"{MEAN_AT}\" x2=\"{MEAN_AT}\" y1=\"{ROW}\" y2=\"{height}\"/>\n</svg>\n",
        rows.collect::<String>()
    )
}
