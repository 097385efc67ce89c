//! What is proven of each mechanism, from Freeman and Schmidt-Kraepelin, *Project-Fair and
//! Truthful Mechanisms for Budget Aggregation* (arXiv 2309.02613).

use dashu_ratio::RBig;

use super::{Mechanism, Share};

impl Mechanism {
    /// Returns whether an honest ballot always brings the result closest to what the voter wants.
    pub(crate) fn is_truthful(self) -> bool {
        self.has_phantoms()
    }

    /// Returns whether the outcome is the mean whenever each voter backs a single project.
    pub(crate) fn is_proportional(self) -> bool {
        match self {
            Self::Ladder
            | Self::PiecewiseUniform
            | Self::IndependentMarkets
            | Self::UtilProp
            | Self::Mean => true,
            Self::Utilitarian | Self::EqualSplit => false,
        }
    }
}

/// With this many projects or more, the bound on the l1 distance says nothing.
const L1_PROJECT_LIMIT: u128 = 8;

/// How far from the mean an outcome can lie. `None` means that no useful bound is proven.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct ProvenDeviationBounds {
    pub over: Option<Share>,
    pub under: Option<Share>,
    pub l1: Option<Share>,
}

impl ProvenDeviationBounds {
    pub const NONE: Self = Self { over: None, under: None, l1: None };

    /// Returns the proven limits for total weight `n` and `m` projects.
    pub fn proven(mechanism: Mechanism, n: u64, m: usize) -> Self {
        let (n, m) = (u128::from(n), m as u128);
        let over = if n % 2 == 0 { Share::new(1, 4) } else { Share::new(n * n - 1, 4 * n * n) };
        let under = Share::new(m.saturating_sub(1), 2 * m);
        // If k projects are overfunded by some total, the other m - k are underfunded by as much.
        let moved = (1..m.min(L1_PROJECT_LIMIT))
            .map(|k| Share::new(k, 4).min(Share(&under.0 * RBig::from(m - k))));
        let l1 = moved
            .max()
            .filter(|moved| *moved < Share::ONE)
            .map(|moved| Share::sum([&moved, &moved]));
        let is_ladder = mechanism == Mechanism::Ladder;
        Self {
            over: (mechanism.has_phantoms() && mechanism.is_proportional()).then_some(over),
            under: is_ladder.then_some(under),
            l1: l1.filter(|_| is_ladder),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ladder_has_the_papers_bounds() {
        let l1 = |m: usize| {
            ProvenDeviationBounds::proven(Mechanism::Ladder, 4, m).l1.map(|l1| l1.to_string())
        };
        assert_eq!([3, 4, 5, 6].map(|m| l1(m).unwrap()), ["2/3", "1", "3/2", "5/3"]);
        assert_eq!([7, 8, 2000].map(l1), [None, None, None]);
        let odd = ProvenDeviationBounds::proven(Mechanism::Ladder, 3, 3);
        assert_eq!((odd.over, odd.under), (Some(Share::new(2, 9)), Some(Share::new(1, 3))));
    }

    #[test]
    fn no_bound_is_claimed_without_a_proof() {
        let none = ProvenDeviationBounds::NONE;
        for mechanism in [Mechanism::Utilitarian, Mechanism::EqualSplit, Mechanism::Mean] {
            assert_eq!(ProvenDeviationBounds::proven(mechanism, 4, 3), none);
        }
        let only_over = ProvenDeviationBounds { over: Some(Share::new(1, 4)), ..none };
        assert_eq!(ProvenDeviationBounds::proven(Mechanism::IndependentMarkets, 4, 3), only_over);
    }
}
