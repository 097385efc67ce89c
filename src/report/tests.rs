//! These tests check every number in every kind of sentence about a result against the ballots.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{
    UnexpectedAmountKind, count_notes, reason, rung_arithmetic, totals_note, turn_arithmetic,
};
use crate::count::Mechanism;
use crate::grant_reference::{GrantRound, ReferenceTurn};
use crate::session::tests::Flags;
use crate::session::tests::generated::{
    meeting, meeting_with, random_round, realistic_round, setup_for, tally, weighted_meeting,
};
use crate::session::tests::{PAPER, numbers};
use crate::session::{NeedsRule, Tally};

/// Splits text into its wording, with `#` for each number, and those numbers.
fn wording_and_numbers(text: &str) -> (String, Vec<u64>) {
    let mut wording = Vec::new();
    let mut found = Vec::new();
    for word in text.replace("none of the ", "0 of ").split(' ') {
        let bare = word.trim_end_matches([',', '.']);
        match bare.replace(',', "").parse() {
            Ok(number) => {
                found.push(number);
                wording.push(word.replacen(bare, "#", 1));
            }
            Err(_) => wording.push(word.to_owned()),
        }
    }
    (wording.join(" "), found)
}

/// This holds what the ballots and the reference say of one project.
struct Facts<'a> {
    round: &'a GrantRound,
    project: usize,
    minimum: u64,
    /// These amounts leave out the minimum.
    amounts: &'a [u64],
    queue: &'a [ReferenceTurn],
    /// The reason must count these votes.
    votes: Vec<u64>,
}

impl Facts<'_> {
    fn giving(&self, least: u64) -> u64 {
        self.votes.iter().filter(|&&vote| vote >= least).count() as u64
    }

    fn turn(&self) -> &ReferenceTurn {
        self.queue.iter().find(|turn| turn.project == self.project).unwrap()
    }

    /// Returns whether an equally backed project whose need passes `is_such` went first, and took
    /// the money that this one needed.
    fn lost_to(&self, is_such: impl Fn(u64) -> bool) -> bool {
        let round = self.round;
        let own = self.project;
        let mut level =
            self.queue.iter().filter(|it| round.backing(it.project) == round.backing(own));
        level.clone().next().unwrap().left >= round.needs[own]
            && level.any(|turn| turn.is_admitted && is_such(round.needs[turn.project]))
    }

    /// Returns the numbers that belong in a clause, and whether the rest of the clause is true.
    fn expected_for(&self, clause: &str) -> (Vec<u64>, bool) {
        let round = self.round;
        let project = self.project;
        let amount = self.amounts[project];
        let need = round.needs[project];
        let more = self.giving(amount + 1);
        let is_full = amount == round.maximums[project];
        let is_all_spent = self.amounts.iter().sum::<u64>() == round.budget;
        let mut funded = (0..self.amounts.len()).filter(|&it| self.amounts[it] > 0);
        match clause {
            "its minimum of # was set aside first" => (vec![self.minimum], true),
            "# gave it the # it needs" => (vec![self.giving(need), need], true),
            "# gave it at least #" => (vec![self.giving(amount), amount + self.minimum], true),
            "# gave it all that it asked for" => (vec![self.giving(amount)], is_full),
            "# gave it something" | "# gave it anything" => (vec![more], amount == 0),
            "# gave it more" | "# of them gave it more" => (vec![more], true),
            "none of them gave it more" => (vec![], more == 0),
            "# gave it more than #" => {
                (vec![more, amount + self.minimum], more == self.giving(amount))
            }
            "# gave it less, which counts as nothing" => (vec![more], self.giving(need) == 0),
            "# was left when its turn came" => (vec![self.turn().left], amount >= need),
            "when its turn came, # was left" => (vec![self.turn().left], amount == 0),
            "when its turn came, nothing was left" => (vec![], self.turn().left == 0),
            "it lost a tie to a project that needs less" => (vec![], self.lost_to(|it| it < need)),
            "it lost a tie to a project listed earlier" => (vec![], self.lost_to(|it| it == need)),
            "its share came to less than one step" => (vec![], amount == 0),
            "it lost a last # in rounding, in a tie with a project listed earlier" => {
                (vec![1], is_all_spent && funded.any(|other| other < project))
            }
            "the budget was shared out before it could rise further" => {
                (vec![], is_all_spent && more > 0)
            }
            "the budget was shared out before it could rise at all" => {
                (vec![], is_all_spent && amount == 0)
            }
            "its share came to less than one step of #" => (vec![1], amount == 0),
            "everything that the vote funded had more backing" => {
                (vec![], funded.all(|other| round.backing(other) > round.backing(project)))
            }
            "it is # short of that" => (vec![need - amount], amount > 0),
            "every member who voted has an interest in it" => (vec![], self.votes.is_empty()),
            "an equal split ignores the ballots"
            | "it gets the average of all the ballots, in whole steps" => {
                let total: u64 = self.votes.iter().sum();
                let mean = total / self.votes.len() as u64;
                let equal = round.budget / self.amounts.len() as u64;
                let floor = if clause.contains("average") { mean } else { equal };
                (vec![], (floor..=floor + 1).contains(&amount))
            }
            other => panic!("nothing checks the clause {other:?}"),
        }
    }

    /// Checks each clause of a reason, and returns their wordings.
    fn check(&self, text: &str) -> Vec<String> {
        assert!(text.matches(". ").count() < 2, "more than two sentences: {text}");
        let mut plain = text.trim_end_matches('.').to_lowercase();
        for qualifier in [
            " who could vote on it",
            " that counted for it",
            " of those",
            " who declared no interest",
        ] {
            plain = plain.replace(qualifier, "");
        }
        let plain = plain.replace("weighted vote", "member").replace("members", "member");
        let plain = [", and ", ", but ", ", after "].iter().fold(plain, |it, joint| {
            it.replace(", and was dropped", " and was dropped").replace(joint, ". ")
        });
        let check = |clause: &str| {
            let (wording, mut found) = wording_and_numbers(clause);
            let wording = wording.replace(" of the # member", " of # member");
            if wording.starts_with("# of # member") {
                assert_eq!(found.remove(1), self.votes.len() as u64, "{text} {:?}", self.round);
            }
            let wording = wording.replace(" of # member", "");
            if wording == "it stood at #, short of that and was dropped" {
                let need = self.round.needs[self.project];
                assert!((1..need).contains(&found[0]) && self.amounts[self.project] == 0, "{text}");
            } else {
                let expected = self.expected_for(&wording);
                assert_eq!((found, true), expected, "{clause:?} in {text} {:?}", self.round);
            }
            wording
        };
        plain.split(". ").map(check).collect()
    }
}

/// Checks every reason in a tally, and returns the wordings that it met.
fn check_reasons(tally: &Tally, round: &GrantRound, minimum: u64) -> Vec<String> {
    let is_whole = tally.terms().is_whole();
    let mut amounts = numbers(&tally.amounts());
    amounts[0] -= minimum;
    let queue = if is_whole { round.queue() } else { Vec::new() };
    let check = |project: usize| {
        // The earlier rules settle a project without any member who has an interest in anything.
        let is_settled_first = !is_whole && round.interests.concat().contains(&project);
        let members = round.ballots.iter().zip(&round.interests);
        let votes = members
            .filter(
                |(_, own)| if is_settled_first { own.is_empty() } else { !own.contains(&project) },
            )
            .map(|(ballot, _)| ballot[project]);
        let minimum = if project == 0 { minimum } else { 0 };
        Facts { round, project, minimum, amounts: &amounts, queue: &queue, votes: votes.collect() }
            .check(&reason(tally, project))
    };
    (0..amounts.len()).flat_map(check).collect()
}

#[test]
fn every_clause_of_every_reason_agrees_with_the_ballots() {
    let mut random = Rng::with_seed(1);
    let mut seen = BTreeSet::new();
    for turn in 0..400 {
        let generate = if turn % 4 == 0 { random_round } else { realistic_round };
        let mut round = generate(&mut random);
        if turn % 10 == 0 {
            round.needs.fill(0);
        }
        let (minimum, weight) = if random.u8(..4) == 0 { (7, 2) } else { (0, 1) };
        for rule in NeedsRule::ALL {
            let (session, round) = weighted_meeting(&round, rule, minimum, weight);
            for mechanism in [Mechanism::Ladder, *random.choice(Mechanism::ALL).unwrap()] {
                seen.extend(check_reasons(&tally(&session, mechanism), &round, minimum));
            }
        }
    }
    let only_interested = GrantRound {
        budget: 9,
        maximums: vec![9; 2],
        needs: vec![0; 2],
        ballots: vec![vec![0, 9]],
        interests: vec![vec![0]],
    };
    let tally = tally(&meeting(&only_interested, NeedsRule::Whole), Mechanism::Ladder);
    seen.extend(check_reasons(&tally, &only_interested, 0));
    assert_eq!(seen.len(), 27, "some kind of clause was never checked: {seen:#?}");
}

#[test]
fn the_totals_and_the_sums_of_the_queue_agree_with_the_reference() {
    let mut random = Rng::with_seed(2);
    for _ in 0..100 {
        let round = realistic_round(&mut random);
        let mut setup = setup_for(&round, NeedsRule::Whole);
        for list in [&mut setup.projects, &mut setup.maximums, &mut setup.needs] {
            list.pop();
        }
        let session = meeting_with(&Flags { has_reserve: true, ..setup }, &round);
        let tally = tally(&session, Mechanism::Ladder);
        let mut amounts = round.whole("ladder");
        let kept = amounts.pop().unwrap();
        let awarded: u64 = amounts.iter().sum();
        let rest = round.budget - awarded;
        let mut expected = if rest > 0 { vec![awarded, rest] } else { Vec::new() };
        expected.extend([kept, rest - kept].into_iter().filter(|&part| part > 0));
        assert_eq!(wording_and_numbers(&totals_note(&tally).unwrap_or_default()).1, expected);

        let mut needs = 0;
        for (place, turn) in round.queue().into_iter().enumerate() {
            let parts = [needs, round.budget - needs - turn.left].into_iter().filter(|&it| it > 0);
            let expected: Vec<u64> =
                [round.budget].into_iter().chain(parts).chain([turn.left]).collect();
            match turn_arithmetic(&tally, place) {
                Some(text) => assert_eq!(wording_and_numbers(&text).1, expected, "{text}"),
                None => assert_eq!(turn.left, round.budget),
            }
            needs += if turn.is_admitted { round.needs[turn.project] } else { 0 };
        }
    }
}

/// Counts by Ladder, with projects that are called by their places.
fn counted<const N: usize>(ballots: &[[u64; N]], maximums: [u64; N], needs: [u64; N]) -> Tally {
    let round = GrantRound {
        budget: ballots[0].iter().sum(),
        maximums: maximums.into(),
        needs: needs.into(),
        ballots: ballots.iter().map(Vec::from).collect(),
        interests: vec![Vec::new(); ballots.len()],
    };
    tally(&meeting(&round, NeedsRule::Whole), Mechanism::Ladder)
}

#[test]
fn the_papers_example_is_explained() {
    let ladder = counted(&PAPER, [100; 3], [0; 3]);
    assert_eq!(
        reason(&ladder, 2),
        "1 of 4 members gave it more than 16, but the budget was shared out before it could rise \
         further, and it lost a last 1 in rounding, in a tie with a project listed earlier."
    );
    assert_eq!(
        count_notes(&ladder),
        ["Rounding tie: 0 and 1 got a last step of 1 EUR ahead of 2, by being listed first."]
    );
    assert_eq!(
        rung_arithmetic(&ladder, 2).unwrap(),
        "Top rung 11/12, less 1/4 for each of 3 votes that ask no more: 1/6."
    );
    assert_eq!(UnexpectedAmountKind::summary(&ladder), None);
}

#[test]
fn a_project_that_is_passed_over_is_told_its_backing_and_what_was_left() {
    let ballots =
        [[50, 30, 20, 0], [50, 30, 0, 20], [50, 0, 40, 10], [0, 30, 40, 30], [0, 30, 40, 30]];
    let tally = counted(&ballots, [50, 30, 40, 30], [50, 30, 40, 0]);
    assert_eq!(
        reason(&tally, 0),
        "3 of 5 members gave it the 50 it needs. When its turn came, 20 was left, after it lost a \
         tie to a project that needs less."
    );
    assert_eq!(count_notes(&tally)[0], "A tie in backing: 2 went ahead of 0, by needing less.");
}

#[test]
fn surprises_are_named() {
    let below = counted(&[[80, 20, 0], [80, 0, 20]], [100; 3], [0; 3]);
    assert_eq!(
        [0, 1].map(|it| UnexpectedAmountKind::of(&below, it)),
        [Some(UnexpectedAmountKind::BelowEveryVote), None]
    );
    // The medians reach 1/2 and 1/2 at t = 3/4, when the phantom for one supporter is still 0.
    let nothing = counted(&[[50, 50, 0], [50, 50, 0], [50, 50, 0], [0, 0, 100]], [100; 3], [0; 3]);
    assert_eq!(
        reason(&nothing, 2),
        "1 of 4 members gave it something. Everything that the vote funded had more backing."
    );
    assert_eq!(
        UnexpectedAmountKind::summary(&nothing).unwrap(),
        "2 gets nothing despite having supporters."
    );
}
