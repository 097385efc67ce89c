//! The seven mechanisms. A phantom mechanism is the path of its phantoms and nothing else.

use super::number::Number;

/// A rule that turns ballots into one split.
///
/// All but [`Mechanism::Mean`] are *moving phantom* mechanisms: `n + 1` phantom votes `f_k(t)` rise
/// with `t`, and each project gets the median of its `n` votes and the phantoms at the first `t`
/// where those medians sum to 1. Below, `r = (n - k) / n`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mechanism {
    /// `f_k(t) = max(t - k/n, 0)`.
    #[default]
    Ladder,
    /// `f_k` moves evenly to `max(2r - 1, 0)` at `t = 1/2`, and from there to `r` at `t = 1`.
    PiecewiseUniform,
    /// `f_k(t) = t * r`.
    IndependentMarkets,
    /// `f_k(t) = clamp((n + 1)t - k, 0, 1)`.
    Utilitarian,
    /// `f_k(t) = clamp((n + 1)t - k, 0, r)`.
    UtilProp,
    /// `f_k(t) = t`: every project gets the same.
    EqualSplit,
    /// The average share. It has no phantoms and is not truthful.
    Mean,
}

impl Mechanism {
    /// Every mechanism, Ladder first.
    pub const ALL: &'static [Self] = &[
        Self::Ladder,
        Self::PiecewiseUniform,
        Self::IndependentMarkets,
        Self::Utilitarian,
        Self::UtilProp,
        Self::EqualSplit,
        Self::Mean,
    ];

    /// The name used in flags, files and JSON, such as `util-prop`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Ladder => "ladder",
            Self::PiecewiseUniform => "piecewise-uniform",
            Self::IndependentMarkets => "independent-markets",
            Self::Utilitarian => "utilitarian",
            Self::UtilProp => "util-prop",
            Self::EqualSplit => "equal-split",
            Self::Mean => "mean",
        }
    }

    /// The mechanism that has this [`name`](Self::name).
    #[must_use]
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|mechanism| mechanism.name() == name)
    }

    pub(crate) fn has_phantoms(self) -> bool {
        self != Self::Mean
    }

    /// The stretch of phantom `k`'s path, out of `0..=n`, that runs on from time `t`.
    pub(super) fn stretch<N: Number>(self, k: u64, n: u64, t: &N) -> Stretch<N> {
        let r = || N::ratio(n - k, n);
        let origin = || (N::zero(), N::zero());
        let own_turn = || (N::ratio(k, n + 1), N::zero());
        match self {
            Self::Ladder => along([(N::ratio(k, n), N::zero()), (N::one(), r())], t),
            Self::PiecewiseUniform => {
                let halfway = (N::ratio(1, 2), N::ratio(n.saturating_sub(2 * k), n));
                along([origin(), halfway, (N::one(), r())], t)
            }
            Self::IndependentMarkets => along([origin(), (N::one(), r())], t),
            Self::Utilitarian => along([own_turn(), (N::ratio(k + 1, n + 1), N::one())], t),
            Self::UtilProp => {
                along([own_turn(), ((N::ratio(k, 1) + r()) / N::ratio(n + 1, 1), r())], t)
            }
            Self::EqualSplit => along([origin(), (N::one(), N::one())], t),
            Self::Mean => along([origin()], t),
        }
    }
}

/// A straight stretch of a path: its height now, how fast it rises, and when it next bends.
#[derive(Debug, Clone)]
pub(super) struct Stretch<N> {
    pub height: N,
    pub slope: N,
    pub until: N,
}

impl<N: Number> Stretch<N> {
    pub fn level(height: N, until: N) -> Self {
        Self { height, slope: N::zero(), until }
    }
}

/// Follows straight lines through (time, height) corners, level before the first and after the last.
fn along<N: Number, const CORNERS: usize>(corners: [(N, N); CORNERS], t: &N) -> Stretch<N> {
    let mut passed: Option<(N, N)> = None;
    for (until, end) in corners {
        if *t < until {
            let Some((since, start)) = passed else { return Stretch::level(end, until) };
            let slope = (end - start.clone()) / (until.clone() - since.clone());
            return Stretch { height: start + slope.clone() * (t.clone() - since), slope, until };
        }
        passed = Some((until, end));
    }
    Stretch::level(passed.map_or_else(N::zero, |(_, height)| height), N::one())
}
