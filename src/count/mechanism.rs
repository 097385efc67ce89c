//! The seven mechanisms. A phantom mechanism is the path of its phantoms and nothing else.

use super::number::SolverNumber;

/// A capped count ends by this time, when every phantom has risen to 1 or more.
pub(super) const CAPPED_END_TIME: u64 = 2;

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

    /// Returns the segment of phantom `k`'s path that starts at time `t`, for `k` in `0..=n`. Only
    /// a capped count goes past time 1, after which every phantom rises at speed 1.
    #[expect(clippy::inline_always, reason = "a search only wants the height, and drops the rest")]
    #[inline(always)]
    pub(super) fn segment<N: SolverNumber>(self, k: u64, n: u64, t: &N) -> PhantomPathSegment<N> {
        if *t < N::one() {
            return self.path(k, n, t);
        }
        let height = self.path(k, n, &N::one()).height + t.clone() - N::one();
        PhantomPathSegment { height, slope: N::one(), until: N::ratio(CAPPED_END_TIME, 1) }
    }

    #[expect(clippy::inline_always, reason = "as for its caller")]
    #[inline(always)]
    fn path<N: SolverNumber>(self, k: u64, n: u64, t: &N) -> PhantomPathSegment<N> {
        let r = || N::ratio(n - k, n);
        let in_turn = |top: N| {
            let start = N::ratio(k, n + 1);
            let speed = N::ratio(n + 1, 1);
            let end = start.clone() + top.clone() / speed.clone();
            if *t < end {
                PhantomPathSegment::ramp(t, start, speed, end)
            } else {
                PhantomPathSegment::level(top, N::one())
            }
        };
        match self {
            Self::Ladder => PhantomPathSegment::ramp(t, N::ratio(k, n), N::one(), N::one()),
            Self::PiecewiseUniform => {
                let half = N::ratio(1, 2);
                let lead = n.saturating_sub(2 * k);
                if *t < half {
                    return PhantomPathSegment::ramp(t, N::zero(), N::ratio(2 * lead, n), half);
                }
                let rest =
                    PhantomPathSegment::ramp(t, half, N::ratio(2 * (n - k - lead), n), N::one());
                PhantomPathSegment { height: N::ratio(lead, n) + rest.height, ..rest }
            }
            Self::IndependentMarkets => PhantomPathSegment::ramp(t, N::zero(), r(), N::one()),
            Self::Utilitarian => in_turn(N::one()),
            Self::UtilProp => in_turn(r()),
            Self::EqualSplit => PhantomPathSegment::ramp(t, N::zero(), N::one(), N::one()),
            Self::Mean => PhantomPathSegment::level(N::zero(), N::one()),
        }
    }
}

/// A straight piece of a path: its height now, how fast it rises, and when it next bends.
#[derive(Debug, Clone)]
pub(super) struct PhantomPathSegment<N> {
    pub height: N,
    pub slope: N,
    pub until: N,
}

impl<N: SolverNumber> PhantomPathSegment<N> {
    pub fn level(height: N, until: N) -> Self {
        Self { height, slope: N::zero(), until }
    }

    /// Returns the segment at `t` of a path that is 0 until `start` and then rises until `end`.
    #[inline]
    fn ramp(t: &N, start: N, slope: N, end: N) -> Self {
        if *t < start {
            Self::level(N::zero(), start)
        } else {
            Self { height: slope.clone() * (t.clone() - start), slope, until: end }
        }
    }
}
