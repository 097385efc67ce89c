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
        let (bar, gap) = (
            BARS_WIDTH * line.amount.part_of(largest),
            DEVIATION_WIDTH * line.deviation / furthest,
        );
        let (side, anchor, padding) =
            if gap < 0.0 { ("under", "end", -4.0) } else { ("over", "start", 4.0) };
        let text = |x: f64, anchor: &str, text: &str| {
            format!(
                "<text x='{x:.1}' y='{baseline}' text-anchor='{anchor}'>{}</text>",
                escape(text)
            )
        };
        let rectangle = |class: &str, x: f64, width: f64| {
            format!("<rect class='{class}' x='{x:.1}' y='{top}' width='{width:.1}' height='15'/>")
        };
        [
            text(0.0, "start", &shorten(&terms.projects[project].name, 26)),
            rectangle("amount", BARS_FROM, bar),
            text(BARS_FROM + bar + 5.0, "start", &terms.budget.figure(line.amount)),
            rectangle(side, MEAN_AT + gap.min(0.0), gap.abs()),
            text(MEAN_AT + gap + padding, anchor, &signed_points(line.deviation)) + "\n",
        ]
        .concat()
    });
    let height = ROW * (projects.len() + 1) + 4;
    format!(
        "<svg viewBox='0 0 700 {height}' role='img' aria-label='Amounts and deviations'>
<text class='heading' x='{BARS_FROM}' y='14'>Amount</text>
<text class='heading' x='{MEAN_AT}' y='14' text-anchor='middle'>Against the mean, in points</text>
{}<line x1='{MEAN_AT}' x2='{MEAN_AT}' y1='{ROW}' y2='{height}'/>
</svg>
",
        rows.collect::<String>()
    )
}
