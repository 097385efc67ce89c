//! Every number in a reason, against a recount by the definitions.

use fastrand::Rng;

use super::{Surprise, bar_note, reason, rung_arithmetic, tie_note};
use crate::count::{Mechanism, Steps, apportion};
use crate::reference::{self, Q, q};
use crate::session::tests::{PAPER, cast, setup, start};
use crate::session::{Privacy, Setup, Tally};

fn tally(ballots: &[Vec<u64>], mechanism: Mechanism) -> Tally {
    let names = |count: usize| {
        (0..count).map(|it| format!("N{}", char::from(b'a' + u8::try_from(it).unwrap()))).collect()
    };
    let mut session = start(&Setup {
        budget: ballots[0].iter().sum::<u64>().to_string(),
        projects: names(ballots[0].len()),
        voters: names(ballots.len()),
        ..setup(Privacy::Open)
    });
    for (voter, ballot) in ballots.iter().enumerate() {
        cast(&mut session, voter, ballot).unwrap();
    }
    session.disclose(session.round()).unwrap().poll().tally(mechanism).unwrap()
}

#[test]
fn every_number_in_a_reason_can_be_recounted() {
    let mut random = Rng::with_seed(1);
    for _ in 0..150 {
        let (n, projects, budget) = (random.usize(2..9), random.usize(2..6), random.u64(5..60));
        let mut ballot = |_| {
            let mut wishes: Vec<u128> = (0..projects).map(|_| random.u128(..5).pow(2)).collect();
            wishes[random.usize(..projects)] += 1;
            apportion(Steps(budget), &wishes).iter().map(|it| it.0).collect()
        };
        let ballots: Vec<Vec<u64>> = (0..n).map(&mut ballot).collect();
        for &mechanism in Mechanism::ALL.iter().filter(|it| it.is_decided_by_backing()) {
            let (shares, time) = reference::count(mechanism.name(), &ballots);
            let tally = tally(&ballots, mechanism);
            for (project, amount) in reference::round(&shares, budget).into_iter().enumerate() {
                let giving = |least: u64| ballots.iter().filter(|it| it[project] >= least).count();
                // Where it would stand if so many gave it everything and the others nothing.
                let stands = |backers: usize| -> Q {
                    let votes: Vec<Vec<Q>> =
                        (0..n).map(|it| vec![q(u8::from(it < backers), 1)]).collect();
                    reference::medians(mechanism.name(), &votes, time.as_ref().unwrap()).remove(0)
                };
                let level = shares[project].clone().max(q(amount, budget));
                let expected = match (1..=n).find(|&backers| stands(backers) > level) {
                    Some(needed) if amount == 0 => vec![giving(1), n, needed],
                    Some(needed) if giving(amount + 1) == 0 => vec![giving(amount), n, needed],
                    Some(needed) => vec![giving(amount), n, needed, giving(amount + 1)],
                    None => vec![giving(amount), n],
                };
                let text = reason(&tally, project);
                let numbers = text.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse);
                assert_eq!(numbers.collect::<Vec<usize>>(), expected, "{text} {ballots:?}");
                assert!(expected.get(3).is_none_or(|did| *did < expected[2]), "{text}");
            }
        }
    }
}

#[test]
fn the_papers_example_is_explained() {
    let ladder = tally(&PAPER.map(Vec::from), Mechanism::Ladder);
    assert_eq!(
        reason(&ladder, 2),
        "1 of 4 voters gave it at least this much. To get more, 2 had to give it more, and 1 did. \
         It lost a tie in rounding to a project listed earlier."
    );
    assert!(tie_note(&ladder).unwrap().contains("Na and Nb got a last step of 1 EUR ahead of Nc"));
    assert_eq!(
        rung_arithmetic(&ladder, 2).unwrap(),
        "Top rung 11/12, less 1/4 for each of 3 voters who want no more: 1/6."
    );
    assert_eq!(Surprise::summary(&ladder), None);
    // The rungs are 11/12 less 3/4, 2/4 and 1/4, of a budget of 100.
    assert_eq!(
        bar_note(&ladder).unwrap(),
        "Here the vote could carry a project to about 17 with 1 voter, 42 with 2 voters and 67 with 3 voters."
    );
}

#[test]
fn surprises_are_named() {
    let below = tally(&[vec![80, 20, 0], vec![80, 0, 20]], Mechanism::Ladder);
    assert_eq!([0, 1].map(|it| Surprise::of(&below, it)), [Some(Surprise::BelowEveryVote), None]);
    // The medians reach 1/2 and 1/2 at t = 3/4, when the phantom for one supporter is still 0.
    let ballots = [[50, 50, 0], [50, 50, 0], [50, 50, 0], [0, 0, 100]].map(Vec::from);
    let nothing = tally(&ballots, Mechanism::Ladder);
    assert_eq!(reason(&nothing, 2), "1 of 4 voters gave it something. To get anything, it took 2.");
    assert_eq!(Surprise::summary(&nothing).unwrap(), "Nc gets nothing despite having supporters.");
}
