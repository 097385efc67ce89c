//! How much it says when ballots share a total. Evidence is in bits: one more bit, twice as likely.
//! Floats only weigh readings here, and never enter a ballot.

/// A reading is taken without a question only if it leads every other by this much.
pub const CLEAR_LEAD: f64 = 2.5;
/// With this much, the ballots can be said to have a total.
pub const FIRM: f64 = 6.0;
/// How often a ballot has the total of the others, where they have one.
const USUALLY: f64 = 0.85;

/// One ballot as a reading has it.
#[derive(Debug, Clone, Copy)]
pub struct Sum {
    pub total: f64,
    /// The same for ballots that are the same, whose agreement is no news.
    pub mark: f64,
}

/// The amounts' smallest unit, and how many of those they differ by.
#[derive(Debug, Clone, Copy)]
pub struct Grain {
    pub unit: f64,
    pub spread: f64,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct SharedTotal {
    pub total: f64,
    pub bits: f64,
}

impl SharedTotal {
    /// `sums` are in the file's order.
    pub fn of(sums: &[Sum], grain: Grain) -> Self {
        let mut sorted: Vec<f64> =
            sums.iter().map(|sum| sum.total).filter(|&total| total > 0.0).collect();
        sorted.sort_unstable_by(f64::total_cmp);
        let runs = sorted.chunk_by(|&one, &next| is_same(one, next));
        let best = runs.map(|run| (run.len(), roundness(run[0], grain.unit), run[0]));
        let Some((times, round, total)) =
            best.max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))
        else {
            return Self::default();
        };
        let chance = 1.0 / (1.0 + grain.spread / grain.unit).clamp(2.0, 32.0);
        let (agrees, differs) =
            ((USUALLY / chance).log2(), ((1.0 - USUALLY) / (1.0 - chance)).log2());
        let (mut marks, mut bits) = (Vec::new(), 0.0);
        for (place, sum) in sums.iter().enumerate() {
            if is_same(sum.total, total) {
                marks.push(sum.mark);
            } else if round >= 2.0
                && (sum.total - total).abs() <= (0.02 * total).min(2.0 * grain.unit)
            {
                // Such as three thirds that come to 99.
                bits += agrees / 2.0;
            } else {
                // Requests and totals stand at the top or the bottom.
                let is_at_edge = (place == 0 || place + 1 == sums.len()) && sum.total > total;
                bits += if is_at_edge { differs / 3.0 } else { differs };
            }
        }
        marks.sort_unstable_by(f64::total_cmp);
        marks.dedup();
        bits +=
            agrees * (marks.len() - 1) as f64 + if marks.len() > 1 { round } else { round / 2.0 };
        Self { total, bits: if times > 1 || sums.len() == 1 { bits.max(0.0) } else { 0.0 } }
    }

    pub fn is_firm(self) -> bool {
        self.bits >= FIRM
    }
}

pub fn is_same(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-9 * one.abs().max(other.abs())
}

/// The largest number of which both are whole multiples, to a ten-thousandth.
pub fn common_unit(one: f64, other: f64) -> f64 {
    let (mut one, mut other) = ((one * 1e4).round(), (other * 1e4).round());
    while other >= 1.0 {
        (one, other) = (other, one % other);
    }
    one / 1e4
}

/// Budgets are round numbers, and rounder than their amounts have to make them.
fn roundness(total: f64, unit: f64) -> f64 {
    let split = |number: f64| {
        let (mut digits, mut zeros) = ((number * 1e4).round(), 0.0_f64);
        while digits >= 10.0 && digits % 10.0 < 0.5 {
            (digits, zeros) = (digits / 10.0, zeros + 1.0);
        }
        (digits, zeros)
    };
    let ((digits, zeros), (_, forced)) = (split(total), split(unit));
    let lead = match digits {
        _ if total < 10.0 && unit >= 1.0 => 0.0,
        ..1.5 => 3.0,
        4.5..5.5 => 2.0,
        ..9.5 if zeros > forced => 1.0,
        _ => 0.0,
    };
    lead + 1.5 * (zeros - forced).clamp(0.0, 2.0)
}
