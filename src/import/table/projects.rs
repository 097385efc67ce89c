//! Which columns of numbers are the projects: the set whose rows share a total, unless the reasons
//! against it weigh more. With no such evidence, that is all of them.

use super::census::Census;
use super::evidence::{CLEAR_LEAD, SharedTotal, is_same};
use super::headed::Headed;
use super::sample::{Series, grain, shared_total, sums};

/// Up to so many columns, every set is tried.
const EVERY_SET: usize = 11;

/// A column of numbers, and what speaks against taking it or leaving it.
pub struct Candidate {
    pub series: Series,
    /// `Some` if an option or the meeting has settled it.
    settled: Option<bool>,
    against_taking: f64,
    /// Its heading or its words already say that it is no project.
    is_explained: bool,
    sounds_like_total: bool,
    /// Columns of text between it and the one before, which projects seldom have.
    gap: f64,
}

/// One choice of projects among the candidates.
#[derive(Clone)]
pub struct Selection {
    pub taken: Vec<bool>,
    pub shared: SharedTotal,
    pub bits: f64,
    /// The part of `bits` that comes from a column of totals. That says nothing of which way round
    /// the table is, since it is a row of totals in the other.
    pub from_totals: f64,
}

pub struct Search {
    pub candidates: Vec<Candidate>,
    /// The table is nothing but voters and numbers, as a person would lay out ballots.
    is_plain: bool,
}

impl Search {
    pub fn new(
        table: Headed<'_>,
        census: &[Census<'_>],
        all: Vec<Series>,
        kept: &[usize],
        is_plain: bool,
    ) -> Self {
        let mut sizes: Vec<f64> = all.iter().map(|series| series.highest).collect();
        sizes.sort_unstable_by(f64::total_cmp);
        let first = census.iter().position(|it| it.filled > 0);
        let mut previous = None;
        let candidates = all.into_iter().map(|series| {
            let (column, rows) = (series.column, series.values.len() as f64);
            let (wording, own, is_first) =
                (table.wording(column), census[column], Some(column) == first);
            let words = own.filled - own.numbers;
            let is_explained = wording.is_weight()
                || wording.is_total()
                || wording.is_timestamp()
                || wording.mentions_id()
                || (is_first && (wording.is_numbering() || wording.mentions_voter()))
                || ((is_first || rows > 4.0)
                    && series.is_counting()
                    && series.unit <= 1.0
                    && (rows > 2.0 || table.heading(column).is_empty()))
                || (own.is_mostly_words() && (own.has_varied_words || is_first))
                || (words >= own.numbers && (wording.mentions_comment() || own.sentences > 0));
            // Ids, seeds and telephone numbers dwarf amounts.
            let smaller = sizes.iter().filter(|&&size| size < series.lowest / 20.0);
            let dwarfs = series.lowest >= 1000.0
                && series.unit <= 1.0
                && smaller.count() >= (sizes.len() / 2).max(1);
            let reasons = [
                (is_explained, if is_plain && !wording.is_weight() { 3.5 } else { 6.0 }),
                (wording.mentions_fact(), 2.0),
                (dwarfs, 5.5),
                (own.has_varied_words && words > 2 * own.numbers, 5.0),
                (series.is_constant(), (1.5 * (rows - 1.0)).min(6.0)),
                (
                    series.is_counting(),
                    (2.0 * (rows - 2.0)).min(12.0) + f64::from(series.unit <= 1.0),
                ),
            ];
            let between = previous.replace(column).map_or(0..0, |previous| previous + 1..column);
            Candidate {
                settled: (kept.contains(&column) || table.is_known_project(table.heading(column)))
                    .then_some(true),
                against_taking: reasons
                    .iter()
                    .filter(|(holds, _)| *holds)
                    .map(|(_, bits)| bits)
                    .sum(),
                is_explained,
                sounds_like_total: wording.may_be_summary() || table.heading(column).is_empty(),
                gap: between.filter(|&other| census[other].filled > 0).count().min(2) as f64,
                series,
            }
        });
        Self { candidates: candidates.collect(), is_plain }
    }

    /// The best selection, then any that come too close to it.
    pub fn best(&self) -> Vec<Selection> {
        let mut all: Vec<Selection> =
            self.sets().into_iter().map(|taken| self.weigh(taken)).collect();
        all.sort_by(|a, b| b.bits.total_cmp(&a.bits));
        let least = all.first().map_or(0.0, |best| best.bits - CLEAR_LEAD);
        all.into_iter().take_while(|selection| selection.bits > least).take(4).collect()
    }

    /// Whether the candidate at `place` is the sum of those that are `taken`.
    pub fn is_total(&self, place: usize, taken: &[bool]) -> bool {
        let parts = self.series(taken);
        parts.len() > 1 && adds_up(&self.candidates[place].series, &parts)
    }

    fn series(&self, taken: &[bool]) -> Vec<&Series> {
        self.candidates
            .iter()
            .zip(taken)
            .filter(|(_, taken)| **taken)
            .map(|(it, _)| &it.series)
            .collect()
    }

    fn weigh(&self, taken: Vec<bool>) -> Selection {
        let projects = self.series(&taken);
        let (shared, grain) = (shared_total(&projects), grain(&projects));
        let span = taken.iter().position(|&it| it).unwrap_or(0)
            ..=taken.iter().rposition(|&it| it).unwrap_or(0);
        let plainness = if self.is_plain { 6.0 } else { 0.0 };
        let is_lone = projects.len() == 1 && (!self.is_plain || taken.len() > 2);
        let (mut bits, mut from_totals) = (shared.bits - 2.0 * f64::from(is_lone), 0.0);
        for (place, candidate) in self.candidates.iter().enumerate() {
            let (series, is_inside) = (&candidate.series, span.contains(&place));
            bits -= if is_inside && place > *span.start() { candidate.gap / 2.0 } else { 0.0 };
            if taken[place] {
                bits -= if candidate.settled.is_some() { 0.0 } else { candidate.against_taking };
            } else if projects.len() > 1 && adds_up(series, &projects) {
                // Each further value that it gets right would otherwise be a coincidence.
                let luck = (1.0 + grain.spread / grain.unit).log2().clamp(1.0, 5.0);
                let beyond_cap = (series.values.len() as f64 - 5.0).max(0.0);
                let named = candidate.sounds_like_total || candidate.is_explained;
                from_totals += luck * (series.distinct() - 1) as f64 + beyond_cap;
                // Or else everybody gave exactly half to the last of many projects.
                let is_telling =
                    projects.len() > 2 && series.values.len() > 1 + usize::from(self.is_plain);
                from_totals += 4.0 * f64::from(is_telling && !is_inside && series.is_constant());
                from_totals +=
                    if named { 3.0 } else { -1.0 - plainness / 3.0 - 2.0 * f64::from(is_inside) };
            } else if !candidate.is_explained {
                let among_many =
                    if is_inside { (self.candidates.len() as f64).log2() } else { 0.0 };
                // Amounts are often zero, and ids and ages never.
                let has_zeros = series.lowest == 0.0 && !series.is_counting();
                bits -= 3.5 + plainness + among_many + 3.0 * f64::from(has_zeros);
            }
        }
        Selection { taken, shared, bits: bits + from_totals, from_totals }
    }

    /// The sets that are worth weighing: all of them if there are few, else runs of neighbours and
    /// what is left when the most unruly columns go one by one.
    fn sets(&self) -> Vec<Vec<bool>> {
        let count = self.candidates.len();
        let mut sets: Vec<Vec<bool>> = if count <= EVERY_SET {
            (1..1_u32 << count)
                .rev()
                .map(|set| (0..count).map(|it| set >> it & 1 == 1).collect())
                .collect()
        } else {
            let likely: Vec<bool> =
                self.candidates.iter().map(|it| it.against_taking < 4.0).collect();
            let starts = [vec![true; count], likely];
            let calmed = starts.iter().flat_map(|start| {
                std::iter::successors(Some(start.clone()), |set| self.calmer(set)).take(8)
            });
            let trim = if count > 200 { 3 } else { 12 };
            let trimmed = |set: &Vec<bool>, front: usize, back: usize| -> Vec<bool> {
                set.iter()
                    .enumerate()
                    .map(|(it, &taken)| taken && it >= front && it + back < count)
                    .collect()
            };
            let ends = (0..trim).flat_map(|front| (0..trim).map(move |back| (front, back)));
            let runs = ends
                .flat_map(|(front, back)| starts.iter().map(move |set| trimmed(set, front, back)));
            let calmed = calmed.flat_map(|set| [trimmed(&set, 0, 1), trimmed(&set, 1, 0), set]);
            runs.chain(calmed).collect()
        };
        for set in &mut sets {
            set.iter_mut()
                .zip(&self.candidates)
                .for_each(|(taken, it)| *taken = it.settled.unwrap_or(*taken));
        }
        sets.retain(|set| set.contains(&true));
        sets.sort_unstable_by(|a, b| b.cmp(a));
        sets.dedup();
        sets
    }

    /// Without the column whose going brings the totals closest together.
    fn calmer(&self, set: &[bool]) -> Option<Vec<bool>> {
        let sums = sums(&self.series(set));
        let scatter = |place: usize| {
            let values = &self.candidates[place].series.values;
            let mut rest: Vec<f64> =
                sums.iter().zip(values).map(|(sum, own)| sum.total - own).collect();
            rest.sort_unstable_by(f64::total_cmp);
            let middle = rest.get(rest.len() / 2).copied().unwrap_or(0.0);
            rest.iter().map(|total| (total - middle).abs().sqrt()).sum::<f64>()
        };
        let scatters =
            (0..set.len()).filter(|&place| set[place]).map(|place| (scatter(place), place));
        let (_, unruly) = scatters.min_by(|a, b| a.0.total_cmp(&b.0))?;
        Some(set.iter().enumerate().map(|(place, &taken)| taken && place != unruly).collect())
    }
}

/// Rounded parts may miss their sum by a little, and one row in five may be out of date.
fn adds_up(total: &Series, parts: &[&Series]) -> bool {
    let matches = |row: &usize| {
        let (sum, own) = (parts.iter().map(|it| it.values[*row]).sum::<f64>(), total.values[*row]);
        is_same(sum, own) || (sum.fract() != 0.0 && (sum - own).abs() <= 0.01 * own)
    };
    let rows = total.values.len();
    (0..rows).filter(|row| !matches(row)).nth(rows / 5).is_none()
}
