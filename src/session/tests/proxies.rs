//! Tests of votes that one member casts for another.

use super::{Flags, NOW, amounts, cast, setup, start, texts};
use crate::session::{Change, NeedsRule, Privacy, ProjectId, RuleError, Session, VoterId};

const ANA: VoterId = VoterId(0);
const BEN: VoterId = VoterId(1);
const CHLOE: VoterId = VoterId(2);

fn ana_holds_bens_vote(privacy: Privacy, interests: &[&str]) -> Session {
    start(&Flags {
        proxies: texts(&["Ben=Ana"]),
        interests: texts(interests),
        shortfall: NeedsRule::Whole,
        ..setup(privacy)
    })
}

#[test]
fn a_proxy_ballot_is_bound_by_both_members_interests() {
    for privacy in Privacy::ALL {
        let mut session = ana_holds_bens_vote(privacy, &["Ana=Library", "Ben=Garden"]);
        for ballot in [[100, 0, 0], [0, 100, 0]] {
            assert!(matches!(cast(&mut session, 1, &ballot), Err(RuleError::GivesToInterest(_))));
        }
        cast(&mut session, 1, &[0, 0, 100]).unwrap();
        cast(&mut session, 0, &[0, 100, 0]).unwrap();
    }
}

#[test]
fn the_holders_interest_counts_as_the_absent_members_own_would() {
    let by_proxy = ana_holds_bens_vote(Privacy::Open, &["Ana=Library"]);
    let in_person = start(&Flags {
        interests: texts(&["Ana=Library", "Ben=Library"]),
        shortfall: NeedsRule::Whole,
        ..setup(Privacy::Open)
    });
    let [by_proxy, in_person] = [by_proxy, in_person].map(|mut session| {
        for (voter, ballot) in [[0, 50, 50], [0, 100, 0], [80, 0, 20]].iter().enumerate() {
            cast(&mut session, voter, ballot).unwrap();
        }
        amounts(&session)
    });
    assert_eq!(by_proxy, in_person);
}

#[test]
fn a_new_interest_or_holder_withdraws_the_proxy_ballot_unless_it_is_secret() {
    for change in [Change::Declare(ANA, vec![ProjectId(0)]), Change::Proxy(BEN, None)] {
        for privacy in Privacy::ALL {
            let mut session = ana_holds_bens_vote(privacy, &[]);
            cast(&mut session, 1, &[100, 0, 0]).unwrap();
            let is_refused = session.record(change.clone(), NOW).is_err();
            assert_eq!(
                [is_refused, session.round().has_voted(BEN)],
                [privacy == Privacy::Secret; 2]
            );
        }
    }
}

#[test]
fn a_vote_is_not_passed_on_twice_and_a_holder_stays() {
    let mut session = ana_holds_bens_vote(Privacy::Open, &[]);
    let mut refusal = |change: Change| session.record(change, NOW).unwrap_err();
    assert!(matches!(refusal(Change::Proxy(CHLOE, Some(CHLOE))), RuleError::OwnProxy(_)));
    assert!(matches!(refusal(Change::Proxy(CHLOE, Some(BEN))), RuleError::ProxyChain(_)));
    assert!(matches!(refusal(Change::Proxy(ANA, Some(CHLOE))), RuleError::ProxyChain(_)));
    assert!(matches!(refusal(Change::RemoveVoter(ANA)), RuleError::HoldsProxy(_)));
}

#[test]
fn a_vote_is_on_a_sheet_until_it_is_replaced_and_again_after_an_undo() {
    let mut session = start(&setup(Privacy::Open));
    cast(&mut session, 0, &[100, 0, 0]).unwrap();
    session.record(Change::Sheet(vec![ANA]), NOW).unwrap();
    cast(&mut session, 0, &[0, 100, 0]).unwrap();
    assert!(!session.round().is_on_sheet(ANA));
    session.record(Change::Undo(ANA), NOW).unwrap();
    assert!(session.round().is_on_sheet(ANA));
}
