//! The public counting interface against published cases, the definitions and the theorems.
#![cfg(test)]

mod cases;
mod properties;
#[path = "../support/reference.rs"]
mod reference;
mod rounding;

use ladder_vote::{Ballot, Mechanism, Outcome, Profile, Share, Weight};
use reference::Q;

fn weighted_outcome(mechanism: Mechanism, ballots: &[Vec<u64>], weights: &[u32]) -> Outcome {
    let made: Vec<Ballot> =
        ballots.iter().map(|points| Ballot::new(points.clone()).unwrap()).collect();
    let weights = weights.iter().map(|&weight| Weight::new(weight).unwrap());
    Profile::new(ballots[0].len(), made.iter().zip(weights)).unwrap().count(mechanism).unwrap()
}

fn outcome(mechanism: Mechanism, ballots: &[Vec<u64>]) -> Outcome {
    weighted_outcome(mechanism, ballots, &vec![1; ballots.len()])
}

fn fraction(share: &Share) -> Q {
    share.to_string().parse().unwrap()
}

fn shares(mechanism: Mechanism, ballots: &[Vec<u64>]) -> Vec<Q> {
    outcome(mechanism, ballots).shares().iter().map(fraction).collect()
}
