//! A member fills in, reviews and casts a ballot, and always learns what became of it.

use super::TestMeeting;
use crate::count::{Ballot, Steps};
use crate::service::Request;
use crate::session::tests::{Flags, amounts, setup, texts};
use crate::session::{Amendment, Change, Motion, Privacy, ProjectId, VoterId};
use crate::text::Name;

#[test]
fn a_ballot_is_reviewed_saved_and_counted_once() {
    let meeting = TestMeeting::new(&setup(Privacy::Sealed));
    let mut ana = meeting.admitted("Ana");
    ana.fill(&["60", "€40", ""]).sees("60 EUR");
    assert!(!ana.page.contains("saved") && meeting.saved().event_count() == 0);
    let mut again = ana.clone();
    ana.submit(&[]).sees("Your vote is saved");
    again.submit(&[]).sees("Your vote is saved");
    assert_eq!(meeting.saved().event_count(), 1);
    meeting.chair(Request::Close);
    ana.open("").sees("The decision").sees("60 EUR").sees("1 of 1 member gave it at least");
    ana.sees(&meeting.saved().audits()[0].fingerprint.short());
    assert!(ana.heard.iter().all(|response| response.len() < 50_000));
}

#[test]
fn a_phone_learns_of_an_adoption_and_shows_it_beside_the_count() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut ana = meeting.admitted("Ana");
    ana.fill(&["60", "40", ""]).submit(&[]);
    meeting.chair(Request::Close);
    let news_before = ana.open("/news").page.clone();
    let reason = Name::new("A <b>lower</b> quote").ok();
    let amendment = Amendment { amount: Some(Steps(55)), reason, ..Amendment::default() };
    let amendments = [(ProjectId(0), amendment)].into();
    meeting.chair(Request::Adopt(Motion { amendments, ..Motion::default() }));
    assert_ne!(ana.open("/news").page, news_before);
    ana.open("").sees("has adopted").sees("55 EUR").sees("counted 60").sees("&#60;b&#62;lower");
}

#[test]
fn the_rules_are_those_of_the_keyboard() {
    let rules = Flags {
        maximums: texts(&["Garden=50"]),
        interests: texts(&["Ben=Library"]),
        has_reserve: true,
        ..setup(Privacy::Open)
    };
    let meeting = TestMeeting::new(&rules);
    let mut ana = meeting.admitted("Ana");
    let mut ben = meeting.admitted("Ben");
    ana.fill(&["5O", "51", "", ""])
        .sees("is not an amount")
        .sees("maximum of 50")
        .sees("value=\"5O\"");
    ana.fill(&["90", "20", "", ""]).sees("10 EUR over the budget");
    ana.fill(&["30", "20", "0", ""])
        .sees("keeps it in the reserve")
        .sees("Raised from 0 EUR")
        .submit(&[]);
    assert_eq!(amounts(&meeting.saved()), [30, 20, 0, 50]);
    ben.fill(&["10", "40", "50", "0"]).sees("can give it nothing");
    ana.fill(&["100", "0", "0", "0"]).submit(&[]).sees("saved");
    assert_eq!(amounts(&meeting.saved()), [100, 0, 0, 0]);
    ben.open("").submit(&[
        ("abstain", "yes"),
        ("amount", ""),
        ("amount", ""),
        ("amount", ""),
        ("amount", ""),
    ]);
    ben.sees("You abstain").submit(&[]).sees("saved");
    assert_eq!(meeting.saved().round().turnout().took_part, 2);
}

#[test]
fn a_ballot_for_other_terms_is_shown_again_under_the_right_names() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut ana = meeting.admitted("Ana");
    let mut ben = meeting.admitted("Ben");
    ana.fill(&["10", "20", "70"]);
    ben.open("");
    meeting.chair(Request::Amend(vec![
        Change::RemoveProject(ProjectId(0)),
        Change::SetBudget(Steps(90)),
    ]));
    ana.submit(&[]);
    ben.submit(&[("amount", "10"), ("amount", "20"), ("amount", "70")]);
    for phone in [&mut ana, &mut ben] {
        phone
            .sees("nothing was cast")
            .sees("id=\"a1\" name=\"amount\" value=\"20\"")
            .sees("id=\"a2\" name=\"amount\" value=\"70\"");
    }
    ana.fill(&["20", "70"]);
    meeting.chair(Request::Close);
    ana.submit(&[]).sees("not counted");
    assert_eq!(meeting.saved().round().turnout().took_part, 0);
}

#[test]
fn a_failed_save_is_never_called_saved() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut ana = meeting.admitted("Ana");
    std::fs::remove_file(meeting.path()).unwrap();
    assert!(!ana.fill(&["100", "", ""]).submit(&[]).sees("Not safe yet").page.contains("saved"));
    meeting.chair(Request::SaveAs(meeting.path()));
    ana.open("/done").sees("Your vote is saved");
}

#[test]
fn a_failed_save_alarms_nobody_whose_vote_is_on_disk_and_decides_nothing() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let [mut ana, mut ben] = ["Ana", "Ben"].map(|name| meeting.admitted(name));
    ana.fill(&["100", "", ""]).submit(&[]);
    std::fs::remove_file(meeting.path()).unwrap();
    ben.fill(&["", "100", ""]).submit(&[]).sees("Not safe yet");
    ana.open("/done").sees("Your vote is saved");
    meeting.chair(Request::Close);
    ana.open("").sees("no decision yet").lacks("Fingerprint");
    meeting.chair(Request::SaveAs(meeting.path()));
    ana.open("").sees("The decision");
}

#[test]
fn a_member_who_stops_at_the_review_is_told_and_so_is_the_chair() {
    let meeting = TestMeeting::new(&setup(Privacy::Sealed));
    let [mut ana, mut ben, mut chloe] = ["Ana", "Ben", "Chloe"].map(|name| meeting.admitted(name));
    ana.fill(&["100", "", ""]).sees("Not cast yet");
    ben.fill(&["100", "", ""]).submit(&[]);
    chloe.fill(&["100", "", ""]).submit(&[]).fill(&["", "100", ""]);
    assert_eq!(
        meeting.phones.handle.at_review(meeting.saved().round()),
        [VoterId(0), VoterId(2)].into()
    );
    meeting.chair(Request::Close);
    ana.open("").sees("Your vote was not cast");
    ben.open("").sees("Your vote was counted.").sees("Your ballot gave it 100 EUR");
    chloe.open("").sees("The changes that you began were not cast");
}

#[test]
fn a_sealed_ballot_is_shown_only_to_the_phone_that_cast_it() {
    let meeting = TestMeeting::new(&setup(Privacy::Sealed));
    let mut ana = meeting.admitted("Ana");
    ana.fill(&["73", "27", ""]).submit(&[]).sees("73 EUR").open("").sees("value=\"73\"");
    let ballot = Ballot::new(vec![61, 39, 0]).ok();
    meeting.chair(Request::Vote { voter: VoterId(0), vote: ballot.into() });
    ana.open("/done").sees("is saved").lacks("61 EUR").open("").lacks("value=\"61\"");
    ana.fill(&["73", "27", ""]).submit(&[]).sees("73 EUR");
    let mut other_phone = meeting.admitted("Ana");
    other_phone.open("/done").sees("is saved").lacks("73 EUR").open("").lacks("value=\"73\"");
}

#[test]
fn a_phone_without_its_cookie_or_its_place_is_told_what_stands() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut ana = meeting.admitted("Ana");
    let mut without_cookie = ana.fill(&["100", "", ""]).clone();
    without_cookie.cookie.clear();
    without_cookie.submit(&[]).sees("cast nothing").sees("lost its cookie");
    without_cookie.open("?joined").sees("blocks cookies");
    ana.submit(&[]);
    meeting.phones.handle.shut_out(|_| true);
    ana.open("/done").sees("Your vote stands").lacks("cast nothing");
}

#[test]
fn a_holder_casts_a_proxy_as_a_ballot_of_its_own() {
    let flags = Flags {
        proxies: texts(&["Ben=Ana"]),
        interests: texts(&["Ana=Library"]),
        shortfall: crate::session::NeedsRule::Whole,
        ..setup(Privacy::Open)
    };
    let meeting = TestMeeting::new(&flags);
    let [mut ana, mut ben, mut chloe] = ["Ana", "Ben", "Chloe"].map(|name| meeting.admitted(name));
    ben.open("").sees("Ana holds your vote");
    chloe.open("?for=1").sees("do not hold");
    ana.fill(&["0", "100", ""]).submit(&[]).sees("Now vote for Ben");
    ana.open("?for=1").send_amounts(&["50", "", "50"]).sees("can give it nothing");
    let mut stale = ana.send_amounts(&["0", "", "100"]).clone();
    ana.submit(&[]).sees("The vote of Ben is saved");
    assert_eq!(amounts(&meeting.saved()), [0, 50, 50]);
    meeting.chair(Request::Amend(vec![Change::Proxy(VoterId(1), None)]));
    stale.submit(&[]).sees("cast nothing");
    assert!(!meeting.saved().round().has_voted(VoterId(1)));
}

#[test]
fn amounts_reach_their_projects_in_a_members_own_order() {
    let meeting = TestMeeting::new(&Flags { is_shuffled: true, ..setup(Privacy::Open) });
    let mut orders = std::collections::BTreeSet::new();
    for name in ["Ana", "Ben", "Chloe", "Dev"] {
        let mut phone = meeting.admitted(name);
        let page = phone.open("").page.clone();
        let mut wanted = [("Library", "70"), ("Garden", "20"), ("Theatre", "10")];
        wanted.sort_by_key(|it| page.find(it.0));
        orders.insert(wanted);
        phone.send_amounts(&wanted.map(|it| it.1)).submit(&[]);
    }
    assert!(orders.len() > 1);
    assert_eq!(amounts(&meeting.saved()), [70, 20, 10]);
}

#[test]
fn a_member_is_told_when_their_vote_is_replaced_or_withdrawn() {
    let meeting = TestMeeting::new(&setup(Privacy::Sealed));
    let mut ana = meeting.admitted("Ana");
    ana.fill(&["100", "", ""]).submit(&[]).sees("Your vote is saved");
    meeting.chair(Request::Vote { voter: VoterId(0), vote: Ballot::new([0, 100, 0]).ok().into() });
    ana.open("/done").sees("from this phone was replaced").lacks("100 EUR");
    meeting.chair(Request::Amend(vec![Change::Declare(VoterId(0), vec![ProjectId(0)])]));
    ana.open("/done").sees("no longer stands");

    meeting.admitted("Ana").fill(&["", "100", ""]).submit(&[]).sees("Your vote is saved");
    ana.open("").sees("If you did not cast it").lacks("Your vote stands");
}

#[test]
fn a_vote_that_an_undo_brings_back_is_the_phones_own_again() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut ana = meeting.admitted("Ana");
    ana.fill(&["70", "30", ""]).submit(&[]);
    meeting.chair(Request::Vote { voter: VoterId(0), vote: Ballot::new([10, 90, 0]).ok().into() });
    ana.open("/done").sees("was replaced");
    meeting.chair(Request::Amend(vec![Change::Undo(VoterId(0))]));
    ana.open("/done").sees("Your vote is saved").sees("70 EUR");
    meeting.chair(Request::Close);
    ana.open("").sees("Your vote was counted.");
}

#[test]
fn a_member_is_told_when_a_change_to_the_meeting_scales_their_vote() {
    let changes = [
        (Privacy::Sealed, Change::SetBudget(Steps(50)), "40 EUR"),
        (Privacy::Open, Change::RemoveProject(ProjectId(1)), "100 EUR"),
    ];
    for (privacy, change, scaled) in changes {
        let meeting = TestMeeting::new(&setup(privacy));
        let [mut ana, mut ben] = ["Ana", "Ben"].map(|name| meeting.admitted(name));
        ana.fill(&["80", "20", ""]).submit(&[]).lacks("scaled");
        ben.fill(&["80", "20", ""]).submit(&[]);
        meeting.chair(Request::Amend(vec![change]));
        ana.open("/done").sees("were scaled to fit").sees(scaled);
        let mut again = vec![""; meeting.saved().settings().terms.projects.len()];
        again[0] = "50";
        ben.open("").sees("were scaled to fit").fill(&again).submit(&[]).sees("is saved");
        meeting.chair(Request::Close);
        ana.open("").sees("with its amounts scaled");
        ben.open("").sees("Your vote was counted.");
    }
}

#[test]
fn the_page_of_a_phone_that_was_shut_out_follows_its_vote() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut old = meeting.admitted("Ana");
    old.fill(&["100", "", ""]).submit(&[]);
    meeting.admitted("Ana");
    let version = old.open("/news").page.lines().last().unwrap().to_owned();
    old.open("").sees("Your vote stands").sees(&format!("data-version=\"{version}\""));
    meeting.chair(Request::Amend(vec![Change::Declare(VoterId(0), vec![ProjectId(0)])]));
    old.open("/news").lacks(&version).open("").sees("No vote of yours is cast");
}

#[test]
fn only_the_review_of_a_secret_vote_says_that_it_is_final() {
    for privacy in Privacy::ALL {
        let meeting = TestMeeting::new(&setup(privacy));
        let review = meeting.admitted("Ana").fill(&["100", "", ""]).page.clone();
        assert_eq!(review.contains("cannot be changed after that"), privacy == Privacy::Secret);
    }
}

#[test]
fn a_member_is_told_when_an_undo_takes_their_second_vote_back() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut ana = meeting.admitted("Ana");
    ana.fill(&["70", "30", ""]).submit(&[]).fill(&["10", "90", ""]).submit(&[]).sees("90 EUR");
    meeting.chair(Request::Amend(vec![Change::Undo(VoterId(0))]));
    ana.open("/done").sees("was taken back").lacks("Another vote");
    meeting.chair(Request::Close);
    ana.open("").sees("which was taken back").sees("gave it 70");
}

#[test]
fn a_scaled_vote_is_not_said_to_count_as_it_was_cast_when_a_new_one_was_begun() {
    let meeting = TestMeeting::new(&setup(Privacy::Sealed));
    let mut ana = meeting.admitted("Ana");
    ana.fill(&["80", "20", ""]).submit(&[]);
    meeting.chair(Request::Amend(vec![Change::SetBudget(Steps(50))]));
    ana.fill(&["50", "", ""]);
    meeting.chair(Request::Close);
    ana.open("").sees("with its amounts scaled").sees("were not cast").sees("gave it 40");
}

#[test]
fn a_vote_that_is_cast_after_a_new_budget_is_not_said_to_be_scaled() {
    for privacy in Privacy::ALL {
        let meeting = TestMeeting::new(&setup(privacy));
        meeting.chair(Request::Amend(vec![Change::SetBudget(Steps(50))]));
        let mut ana = meeting.admitted("Ana");
        ana.fill(&["50", "", ""]).submit(&[]).sees("is saved").lacks("scaled");
        meeting.chair(Request::Close);
        ana.open("").sees("Your vote was counted.");
    }
}
