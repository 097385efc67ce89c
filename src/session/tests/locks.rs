//! Tests of the locked ballot box and of receipts.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use super::{Flags, NOW, PAPER, amounts, cast, paper, setup, start, texts};
use crate::count::Ballot;
use crate::session::{
    AnonymousVote, BoxLock, Change, Ciphertext, NeedsRule, Passphrase, Privacy, Receipt, RuleError,
    Session, SpoiltReason, VoteVersion, VoterId, VoterStatus,
};
use crate::store;

pub const PASSPHRASE: &str = "apple river stone cloud tiger lemon piano";
const HIDDEN: [Privacy; 2] = [Privacy::Sealed, Privacy::Secret];

/// Making a lock is slow on purpose, so the tests share one.
static LOCK: LazyLock<Arc<BoxLock>> =
    LazyLock::new(|| Arc::new(BoxLock::new(&[Passphrase::typed(PASSPHRASE)]).unwrap()));

pub fn locked(setup: &Flags) -> Session {
    let mut session = start(setup);
    session.record(Change::Lock(Arc::clone(&LOCK)), NOW).unwrap();
    session
}

fn locked_paper(privacy: Privacy) -> Session {
    let mut session = locked(&setup(privacy));
    for (voter, parts) in PAPER.iter().enumerate() {
        cast(&mut session, voter, parts).unwrap();
    }
    session
}

fn text_of(session: &Session) -> String {
    store::render(Path::new("vote.toml"), session).unwrap()
}

fn read(text: &str) -> Session {
    store::parse(Path::new("vote.toml"), text.as_bytes()).unwrap()
}

/// Closes the session as a teller would after a restart, and reads it back from its file.
fn closed(session: &Session) -> Session {
    let opened = read(&text_of(session)).closed_with(&Passphrase::typed(PASSPHRASE), NOW).unwrap();
    let reread = read(&text_of(&opened));
    assert!(reread.first_fault().is_none() && reread.round().is_closed());
    reread
}

fn ciphertexts(session: &Session) -> Vec<Ciphertext> {
    let of_change = |change: &Change| match change {
        Change::LockedVote(_, ciphertext) => vec![ciphertext.clone()],
        Change::BallotBox(contents) => contents.locked.clone(),
        _ => Vec::new(),
    };
    session.events.iter().flat_map(|event| of_change(&event.change)).collect()
}

fn spoilt(session: &Session) -> Vec<(Option<VoterId>, SpoiltReason)> {
    session.disclose(session.round()).unwrap().spoilt()
}

#[test]
fn a_closed_locked_round_is_written_as_an_unlocked_one_is() {
    for privacy in HIDDEN {
        let session = locked_paper(privacy);
        assert!(!text_of(&session).contains("Library = "));
        assert_eq!(session.clone().close(NOW), Err(RuleError::NeedsPassphrase));

        let opened = closed(&session);
        assert_eq!(amounts(&opened), [42, 42, 16]);
        assert_eq!(opened.events[1..opened.events.len() - 1], paper(privacy).events);
    }
}

#[test]
fn any_teller_opens_the_box_whatever_the_case_or_spacing_and_nobody_else_does() {
    let passphrases = Passphrase::generate(2).unwrap();
    assert!(passphrases.iter().all(|it| it.words().split(' ').count() == 7));
    let lock = BoxLock::new(&passphrases).unwrap();
    let [first, second] = [0, 1].map(|teller| passphrases[teller].words());
    assert!(lock.open(&Passphrase::typed(&first.to_uppercase().replace(' ', "  "))).is_ok());
    assert!(lock.open(&Passphrase::typed(&second.replace(' ', ""))).is_ok());
    assert_eq!(lock.open(&Passphrase::typed(PASSPHRASE)).err(), Some(RuleError::WrongPassphrase));

    let swapped = BoxLock::stored(lock.public_key(), LOCK.teller_keys().to_vec()).unwrap();
    assert_eq!(swapped.open(&Passphrase::typed(PASSPHRASE)).err(), Some(RuleError::LockAltered));
}

#[test]
fn ballots_abstentions_and_receipts_have_ciphertexts_of_one_length() {
    for privacy in HIDDEN {
        let voters: Vec<String> = (0..300).map(|it| format!("Member {it}")).collect();
        let mut session = locked(&Flags { voters, has_receipts: true, ..setup(privacy) });
        for voter in 0..300 {
            let ballot = PAPER.get(voter % 5).map(|parts| Ballot::new(*parts).unwrap());
            let receipt = Receipt::random().unwrap().with_own_word(&"𓀀".repeat(voter % 25)).ok();
            session.record_vote(VoterId(voter), AnonymousVote { ballot, receipt }, NOW).unwrap();
        }
        let all = ciphertexts(&session);
        assert_eq!(
            (all.len(), all.iter().map(|it| it.text().len()).collect::<BTreeSet<_>>().len()),
            (300, 1)
        );
        assert_eq!(all.is_sorted(), privacy == Privacy::Secret);
        assert!(!text_of(&session).contains("abst"));
        let opened = closed(&session);
        assert_eq!(opened.disclose(opened.round()).unwrap().abstentions(), 60);
    }
}

#[test]
fn a_damaged_or_copied_ciphertext_is_reported_and_the_rest_are_counted() {
    for privacy in HIDDEN {
        let session = locked_paper(privacy);
        let all = ciphertexts(&session);
        let cut_short = &all[3].text()[..400];
        for replacement in [cut_short, "not Base64", all[0].text()] {
            let opened = closed(&read(&text_of(&session).replace(all[3].text(), replacement)));
            let whose = (privacy == Privacy::Sealed).then_some(VoterId(3));
            assert_eq!(spoilt(&opened), [(whose, SpoiltReason::Damaged)]);
            assert_eq!(opened.disclose(opened.round()).unwrap().ballots().count(), 3);
        }
    }
}

#[test]
fn a_vote_that_was_encrypted_elsewhere_must_still_obey_the_rules() {
    let flags = Flags {
        maximums: texts(&["Garden=50"]),
        interests: texts(&["Chloe=Library"]),
        shortfall: NeedsRule::Whole,
        ..setup(Privacy::Sealed)
    };
    let mut session = locked(&flags);
    let wrong_total = [70, 50, 0];
    let over_maximum = [0, 100, 0];
    let to_own_interest = [100, 0, 0];
    for (voter, parts) in [wrong_total, over_maximum, to_own_interest].into_iter().enumerate() {
        assert!(cast(&mut session, voter, &parts).is_err());
        let forged =
            session.round().encrypt(Some(VoterId(voter)), &Ballot::new(parts).ok().into()).unwrap();
        session.record(Change::LockedVote(VoterId(voter), forged), NOW).unwrap();
    }
    cast(&mut session, 3, &[0, 0, 100]).unwrap();

    let opened = closed(&session);
    assert_eq!(spoilt(&opened), [0, 1, 2].map(|it| (Some(VoterId(it)), SpoiltReason::BreaksRule)));
    assert_eq!(amounts(&opened), [0, 0, 100]);
}

#[test]
fn only_the_last_of_a_members_sealed_votes_counts_also_after_a_reopening() {
    let mut session = locked(&setup(Privacy::Sealed));
    cast(&mut session, 0, &[100, 0, 0]).unwrap();
    cast(&mut session, 0, &[0, 100, 0]).unwrap();
    assert_eq!(session.disclose_own(VoterId(0), VoteVersion { round: 1, revision: 2 }), None);
    let mut session = closed(&session);
    assert_eq!(amounts(&session), [0, 100, 0]);

    session.record(Change::Reopen, NOW).unwrap();
    cast(&mut session, 0, &[0, 0, 100]).unwrap();
    assert!(!text_of(&session).contains("Theatre = "));
    assert_eq!(amounts(&closed(&session)), [0, 0, 100]);
}

#[test]
fn a_restart_sets_the_votes_aside_and_everybody_votes_again() {
    for privacy in HIDDEN {
        let mut session = locked_paper(privacy);
        assert_eq!(
            session.record(Change::Lock(Arc::clone(&LOCK)), NOW),
            Err(RuleError::AlreadyLocked)
        );
        session.record(Change::Restart(Arc::clone(&LOCK)), NOW).unwrap();
        assert_eq!(session.round().attendance(VoterId(1)), VoterStatus::Waiting);
        cast(&mut session, 1, &[0, 0, 100]).unwrap();
        let opened = closed(&session);
        assert_eq!((amounts(&opened), opened.round().turnout().took_part), (vec![0, 0, 100], 1));
        assert_eq!(ciphertexts(&opened).len(), PAPER.len());
    }
}

#[test]
fn a_lock_leaves_open_rounds_alone_and_comes_too_late_for_hidden_ballots_already_cast() {
    let mut session = locked_paper(Privacy::Open);
    assert_eq!(amounts(&session), [42, 42, 16]);
    session.close(NOW).unwrap();
    session.record(Change::NewRound { privacy: Privacy::Secret, carry: false }, NOW).unwrap();
    assert!(session.round().is_locked());

    let refusal = paper(Privacy::Sealed).record(Change::Lock(Arc::clone(&LOCK)), NOW);
    assert_eq!(refusal, Err(RuleError::TooLateToLock));
}

#[test]
fn the_file_is_the_same_whoever_cast_which_receipted_ballot_and_in_whatever_order() {
    let receipts = [(); 4].map(|()| Receipt::random().unwrap());
    let file = |turns: [(usize, usize); 4]| {
        let mut session = start(&Flags { has_receipts: true, ..setup(Privacy::Secret) });
        for (voter, vote) in turns {
            let ballot = PAPER[..3].get(vote).map(|parts| Ballot::new(*parts).unwrap());
            let vote = AnonymousVote { ballot, receipt: Some(receipts[vote].clone()) };
            session.record_vote(VoterId(voter), vote, NOW).unwrap();
        }
        session.close(NOW).unwrap();
        text_of(&session)
    };
    let text = file([(0, 0), (1, 1), (2, 2), (3, 3)]);
    assert_eq!(text, file([(2, 3), (0, 1), (3, 0), (1, 2)]));

    let swapped = text
        .replace(receipts[0].text(), "\0")
        .replace(receipts[1].text(), receipts[0].text())
        .replace('\0', receipts[1].text());
    assert!(read(&text).first_fault().is_none() && read(&swapped).first_fault().is_some());
}
