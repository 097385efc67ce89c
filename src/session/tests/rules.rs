use super::{NOW, amounts, cast, paper, setup, start, texts};
use crate::count::{Mechanism, Steps};
use crate::session::tests::Flags;
use crate::session::{
    Change, Privacy, Project, ProjectId, RuleError, Session, SetupField, VoterId, VoterStatus,
};
use crate::text::Name;

fn error_from(session: &mut Session, change: Change) -> String {
    let events = session.event_count();
    let reason = session.record(change, NOW).unwrap_err().to_string();
    assert_eq!(session.event_count(), events);
    reason
}

fn capped_library(max: u64) -> Change {
    Change::EditProject(
        ProjectId(0),
        Box::new(Project {
            max: Some(Steps(max)),
            ..Project::unlimited(Name::new("Library").unwrap())
        }),
    )
}

#[test]
fn impossible_settings_are_refused_with_the_arithmetic() {
    let open = || setup(Privacy::Open);
    for (setup, field, reason) in [
        (
            Flags { minimums: texts(&["Library=60", "garden=50"]), ..open() },
            SetupField::Projects,
            "60 + 50 = 110 EUR",
        ),
        (
            Flags { maximums: texts(&["Library=20", "Garden=30", "Theatre=40"]), ..open() },
            SetupField::Projects,
            "20 + 30 + 40 = 90 EUR",
        ),
        (
            Flags { maximums: texts(&["Library=5"]), minimums: texts(&["Library=6"]), ..open() },
            SetupField::Projects,
            "above its maximum",
        ),
        (
            Flags { maximums: texts(&["Libary=5"]), ..open() },
            SetupField::Projects,
            "did you mean \"Library\"",
        ),
        (
            Flags { maximums: texts(&["Library=33"]), mechanism: Mechanism::EqualSplit, ..open() },
            SetupField::Mechanism,
            "cannot be binding",
        ),
        (
            Flags { weights: texts(&["Ana=2"]), ..setup(Privacy::Secret) },
            SetupField::Voters,
            "would show whose it is",
        ),
        (Flags { quorum: "5".into(), ..open() }, SetupField::Quorum, "cannot be met by 4 voters"),
        (Flags { step: "30".into(), ..open() }, SetupField::Budget, "90 and 120"),
        (Flags { voters: texts(&["Ana", " ANA"]), ..open() }, SetupField::Voters, "two voters"),
    ] {
        let error = setup.settings().unwrap_err();
        assert_eq!(error.field, field);
        assert!(error.reason.to_string().contains(reason), "{}", error.reason);
    }
}

#[test]
fn minimums_are_set_aside_and_weights_count() {
    let mut session = start(&Flags {
        minimums: texts(&["Theatre=20"]),
        weights: texts(&["Ana=3"]),
        ..setup(Privacy::Open)
    });
    cast(&mut session, 0, &[80, 0, 0]).unwrap();
    cast(&mut session, 1, &[0, 80, 0]).unwrap();
    // Single-minded voters get the mean: 3/4 and 1/4 of the 80 that is left.
    assert_eq!(amounts(&session), [60, 20, 20]);
}

#[test]
fn a_ballot_must_fit_the_budget_and_the_maximums() {
    let mut session = start(&Flags { maximums: texts(&["Library=30"]), ..setup(Privacy::Open) });
    assert!(
        cast(&mut session, 0, &[31, 69, 0]).unwrap_err().to_string().contains("maximum of 30 EUR")
    );
    assert!(
        cast(&mut session, 0, &[30, 60, 0]).unwrap_err().to_string().contains("exactly the budget")
    );
    cast(&mut session, 0, &[30, 70, 0]).unwrap();
    assert!(error_from(&mut session, Change::SetBudget(Steps(200))).contains("Ana over a maximum"));
}

#[test]
fn undo_brings_back_the_replaced_ballot() {
    let mut session = paper(Privacy::Open);
    cast(&mut session, 0, &[100, 0, 0]).unwrap();
    assert_eq!(amounts(&session)[2], 0);
    session.record(Change::Undo(VoterId(0)), NOW).unwrap();
    assert_eq!(amounts(&session), [42, 42, 16]);
}

#[test]
fn abstaining_counts_towards_the_quorum_and_absence_does_not() {
    let mut session =
        start(&Flags { quorum: "2".into(), weights: texts(&["Ana=5"]), ..setup(Privacy::Open) });
    cast(&mut session, 0, &[50, 50, 0]).unwrap();
    session.record(Change::Absent(VoterId(1)), NOW).unwrap();
    assert!(!session.round().is_quorate());
    session.record(Change::Abstain(VoterId(2)), NOW).unwrap();
    assert!(session.round().is_quorate());
    assert_eq!(amounts(&session), [50, 50, 0]);
}

#[test]
fn removing_a_project_does_what_was_shown() {
    let mut session = paper(Privacy::Open);
    let shown: Vec<_> = session
        .disclose(session.round())
        .unwrap()
        .altered_by_removing(ProjectId(0))
        .unwrap()
        .collect();
    let shown: Vec<_> = shown
        .into_iter()
        .map(|altered| (altered.voter.0, altered.loses.0, altered.becomes))
        .collect();
    assert_eq!(shown, [(1, 100, None), (3, 55, Some(vec![Steps(100), Steps(0)]))]);
    session.record(Change::RemoveProject(ProjectId(0)), NOW).unwrap();
    assert_eq!(session.round().attendance(VoterId(1)), VoterStatus::Waiting);
    // The median of 1/5, 1, 1 and the phantoms 0, 1/3, 2/3, 1.
    assert_eq!(amounts(&session), [67, 33]);
}

#[test]
fn a_seal_holds_until_closing_and_again_after_reopening() {
    let mut session = paper(Privacy::Sealed);
    session.record(Change::Abstain(VoterId(3)), NOW).unwrap();
    assert!(session.disclose(session.round()).is_err());
    assert_eq!(session.round().attendance(VoterId(3)), VoterStatus::Voted);
    assert!(error_from(&mut session, Change::Undo(VoterId(3))).contains("nothing"));
    assert!(error_from(&mut session, capped_library(100)).contains("hidden ballot"));
    assert!(error_from(&mut session, Change::SetPrivacy(Privacy::Open)).contains("promise"));
    session.close(NOW).unwrap();
    assert_eq!(session.round().attendance(VoterId(3)), VoterStatus::Abstained);
    assert!(error_from(&mut session, Change::Abstain(VoterId(0))).contains("closed"));
    session.record(Change::Reopen, NOW).unwrap();
    assert!(session.disclose(session.round()).is_err());
}

#[test]
fn a_seal_covers_the_round_that_its_ballots_were_carried_from() {
    for carry in [false, true] {
        let mut session = paper(Privacy::Open);
        session.close(NOW).unwrap();
        session.record(Change::NewRound { privacy: Privacy::Sealed, carry }, NOW).unwrap();
        assert_eq!(session.disclose(session.rounds().next().unwrap()).is_err(), carry);
        assert_eq!(session.round().turnout().took_part, if carry { 4 } else { 0 });
    }
}

#[test]
fn a_secret_ballot_is_final_and_nameless() {
    let mut session = paper(Privacy::Secret);
    assert!(
        cast(&mut session, 0, &[100, 0, 0]).unwrap_err().to_string().contains("cannot be changed")
    );
    assert!(error_from(&mut session, Change::RemoveVoter(VoterId(0))).contains("in secret"));
    assert!(error_from(&mut session, Change::SetBudget(Steps(200))).contains("secret"));
    session.close(NOW).unwrap();
    assert_eq!(amounts(&session), [42, 42, 16]);
    assert!(
        session.disclose(session.round()).unwrap().ballots().all(|(voter, ..)| voter.is_none())
    );
    assert!(error_from(&mut session, Change::Reopen).contains("cannot be reopened"));
    assert!(
        error_from(&mut session, Change::NewRound { privacy: Privacy::Open, carry: true })
            .contains("start blank")
    );
}

#[test]
fn an_id_outlasts_the_removal_of_another_and_is_never_used_again() {
    let mut session = start(&setup(Privacy::Open));
    let pond = Project::unlimited(Name::new("Pond").unwrap());
    let changes = [
        Change::RemoveVoter(VoterId(0)),
        Change::RemoveProject(ProjectId(2)),
        Change::AddProject(pond),
    ];
    session.record_all(&changes, NOW).unwrap();
    let settings = session.settings();
    assert_eq!(settings.roster.find("Dev"), Ok(VoterId(3)));
    assert_eq!(settings.terms.ids(), [0, 1, 3].map(ProjectId));
    assert_eq!(cast(&mut session, 0, &[100, 0, 0]), Err(RuleError::NoSuchVoter));
    assert_eq!(session.round().turnout().waiting, 3);
}
