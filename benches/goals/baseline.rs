//! Ladder as public implementations count it: floats, 40 halvings of `t`, and a selection median
//! over each project's `2n + 1` values.

/// Each project's shares. They are worked out beforehand, which favours the baseline.
pub fn columns(ballots: &[Vec<u64>]) -> Vec<Vec<f64>> {
    let totals: Vec<f64> = ballots.iter().map(|ballot| ballot.iter().sum::<u64>() as f64).collect();
    let column = |project: usize| {
        ballots.iter().zip(&totals).map(|(ballot, total)| ballot[project] as f64 / total).collect()
    };
    (0..ballots[0].len()).map(column).collect()
}

pub fn ladder(columns: &[Vec<f64>]) -> Vec<f64> {
    let n = columns[0].len();
    let (mut phantoms, mut values) = (vec![0.0; n + 1], Vec::with_capacity(2 * n + 1));
    let (mut early, mut late, mut medians) = (0.0_f64, 1.0, vec![0.0; columns.len()]);
    for _ in 0..40 {
        let t = early.midpoint(late);
        for (k, phantom) in phantoms.iter_mut().enumerate() {
            *phantom = (t - k as f64 / n as f64).max(0.0);
        }
        for (votes, median) in columns.iter().zip(&mut medians) {
            values.clear();
            values.extend_from_slice(votes);
            values.extend_from_slice(&phantoms);
            *median = *values.select_nth_unstable_by(n, f64::total_cmp).1;
        }
        if medians.iter().sum::<f64>() < 1.0 {
            early = t;
        } else {
            late = t;
        }
    }
    medians
}
