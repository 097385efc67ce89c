//! The mechanisms by their definitions: slow, plain, and on another big-number library than the
//! product's, so that the two share no code.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

pub type Q = BigRational;

pub fn q(part: impl Into<BigInt>, whole: impl Into<BigInt>) -> Q {
    Q::new(part.into(), whole.into())
}

pub fn shares(ballot: &[u64]) -> Vec<Q> {
    let total: BigInt = ballot.iter().map(|&points| BigInt::from(points)).sum();
    ballot.iter().map(|&points| q(points, total.clone())).collect()
}

pub fn distance(one: &[Q], other: &[Q]) -> Q {
    one.iter().zip(other).map(|(a, b)| (a - b).abs()).sum()
}

pub fn phantom(mechanism: &str, k: usize, n: usize, t: &Q) -> Q {
    let whole = |number: usize| q(number, 1);
    let (r, half) = (q(n - k, n), q(1, 2));
    match mechanism {
        "ladder" => (t - q(k, n)).max(Q::zero()),
        "piecewise-uniform" => match (*t < half, r < half) {
            (true, true) => Q::zero(),
            (true, false) => whole(4) * t * r - whole(2) * t,
            (false, true) => r * (whole(2) * t - whole(1)),
            (false, false) => r * (whole(3) - whole(2) * t) - whole(2) + whole(2) * t,
        },
        "independent-markets" => t * r,
        "utilitarian" => (whole(n + 1) * t - whole(k)).clamp(Q::zero(), Q::one()),
        "util-prop" => (whole(n + 1) * t - whole(k)).clamp(Q::zero(), r),
        "equal-split" => t.clone(),
        other => panic!("{other} has no phantoms"),
    }
}

pub fn medians(mechanism: &str, votes: &[Vec<Q>], t: &Q) -> Vec<Q> {
    let n = votes.len();
    let phantoms: Vec<Q> = (0..=n).map(|k| phantom(mechanism, k, n, t)).collect();
    (0..votes[0].len())
        .map(|project| {
            let mut all: Vec<&Q> =
                votes.iter().map(|vote| &vote[project]).chain(&phantoms).collect();
            all.sort();
            all[n].clone()
        })
        .collect()
}

/// The first two neighbours in `times` between which the medians' sum reaches 1.
fn bracket(mechanism: &str, votes: &[Vec<Q>], mut times: Vec<Q>) -> (Q, Q) {
    times.sort();
    let late = times.partition_point(|t| medians(mechanism, votes, t).iter().sum::<Q>() < Q::one());
    (times[late - 1].clone(), times[late].clone())
}

/// The shares, and the smallest time at which they sum to 1.
pub fn count(mechanism: &str, ballots: &[Vec<u64>]) -> (Vec<Q>, Option<Q>) {
    let votes: Vec<Vec<Q>> = ballots.iter().map(|ballot| shares(ballot)).collect();
    let n = votes.len();
    if mechanism == "mean" {
        let mean = |project: usize| votes.iter().map(|vote| &vote[project]).sum::<Q>() / q(n, 1);
        return ((0..votes[0].len()).map(mean).collect(), None);
    }
    // The sum can only bend where a phantom bends, or where a phantom passes a vote.
    let bends =
        (0..=n).flat_map(|k| [q(k, n), q(k, n + 1), q(k * n + n - k, n * (n + 1)), q(1, 2)]);
    let (early, late) = bracket(mechanism, &votes, bends.collect());
    let mut passings = vec![early.clone(), late.clone()];
    for k in 0..=n {
        let (low, high) = (phantom(mechanism, k, n, &early), phantom(mechanism, k, n, &late));
        for vote in votes.iter().flatten().filter(|&vote| low < *vote && *vote < high) {
            passings.push(&early + (vote - &low) / (&high - &low) * (&late - &early));
        }
    }
    let (early, late) = bracket(mechanism, &votes, passings);
    let sum = |t: &Q| medians(mechanism, &votes, t).iter().sum::<Q>();
    let t = &early + (Q::one() - sum(&early)) / (sum(&late) - sum(&early)) * (&late - &early);
    (medians(mechanism, &votes, &t), Some(t))
}

/// Largest remainders, one step at a time; the first listed wins a tie.
pub fn round(shares: &[Q], steps: u64) -> Vec<u64> {
    let total = (shares.iter().sum::<Q>() * q(steps, 1)).to_integer().to_u64().unwrap();
    let quotas: Vec<Q> = shares.iter().map(|share| share * q(steps, 1)).collect();
    let mut amounts: Vec<u64> =
        quotas.iter().map(|quota| quota.to_integer().to_u64().unwrap()).collect();
    while amounts.iter().sum::<u64>() < total {
        let neediest = (0..amounts.len()).min_by_key(|&j| q(amounts[j], 1) - &quotas[j]).unwrap();
        amounts[neediest] += 1;
    }
    amounts
}
