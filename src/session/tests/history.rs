use fastrand::Rng;

use super::{NOW, paper, setup, start};
use crate::count::{Ballot, Mechanism, Steps, Weight, apportion};
use crate::session::{Change, Privacy, Project, Replay, Round, Session, Voter, VoterId};
use crate::text::Name;

fn any_change(session: &Session, random: &mut Rng) -> Change {
    let settings = session.settings();
    let voter = VoterId(random.usize(..settings.roster.next_id().0));
    let project = *random.choice(settings.terms.ids()).unwrap();
    let name = Name::new(&format!("Name {}", random.u8(..))).unwrap();
    let person = Voter { name: name.clone(), weight: Weight::new(random.u32(1..4)).unwrap() };
    let points: Vec<u128> =
        settings.terms.projects.iter().map(|_| random.u128(1..9).pow(3) / 8).collect();
    match random.u8(..20) {
        0 => Change::AddVoter(person),
        1 => Change::EditVoter(voter, person),
        2 => Change::RemoveVoter(voter),
        3 => Change::AddProject(Project::unlimited(name)),
        4 => Change::RemoveProject(project),
        5 => Change::SetBudget(Steps(random.u64(50..200))),
        6 => Change::Absent(voter),
        7 => Change::Reopen,
        8 => Change::NewRound { privacy: Privacy::Open, carry: random.bool() },
        9..=11 => Change::Undo(session.round().undoable().unwrap_or(voter)),
        _ => Ballot::of_steps(&apportion(settings.terms.pool(), &points))
            .map_or(Change::Abstain(voter), |b| Change::Cast(voter, b)),
    }
}

/// Describes everything that a screen could show of a round.
fn state(round: &Round) -> String {
    let outcomes = Mechanism::ALL.iter().map(|&mechanism| {
        round.ballot_set().tally(mechanism).map(|tally| (tally.outcome, tally.lines))
    });
    format!("{:?}", (round.recount(), &round.record, outcomes.collect::<Vec<_>>()))
}

#[test]
fn each_replayed_state_equals_the_live_state_at_that_moment() {
    for seed in 0..20 {
        let mut random = Rng::with_seed(seed);
        let mut session = start(&setup(Privacy::Open));
        let mut live = vec![state(session.round())];
        while live.len() < 60 {
            let accepted = if random.u8(..25) == 0 {
                session.close(NOW)
            } else {
                session.record(any_change(&session, &mut random), NOW)
            };
            live.extend(accepted.map(|()| state(session.round())));
        }
        let mut replay = Replay::new(&session);
        for position in (0..live.len()).chain((0..40).map(|_| random.usize(..live.len()))) {
            replay.seek(&session, position);
            assert_eq!(state(replay.round()), live[position], "seed {seed}, position {position}");
        }
    }
}

#[test]
fn a_secret_round_replays_as_turnout_and_then_the_result() {
    let mut session = paper(Privacy::Secret);
    session.close(NOW).unwrap();
    let mut replay = Replay::new(&session);
    let seen: Vec<(usize, bool)> = (0..=session.event_count())
        .map(|position| {
            replay.seek(&session, position);
            (replay.round().turnout().took_part, replay.disclose(&session).is_ok())
        })
        .collect();
    assert_eq!(
        seen,
        [(0, false), (1, false), (2, false), (3, false), (4, false), (4, false), (4, true)]
    );
}
