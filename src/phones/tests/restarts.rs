//! Admitted phones carry on when the meeting is opened again.

use std::fs;
use std::net::{SocketAddr, TcpListener};

use super::{TestMeeting, status};
use crate::session::Privacy;
use crate::session::tests::{setup, start};
use crate::store::{PhoneKeysFile, SessionFile};

#[test]
fn a_review_from_before_a_restart_is_cast_once_after_it() {
    for privacy in Privacy::ALL {
        let meeting = TestMeeting::new(&setup(privacy));
        let mut ana = meeting.admitted("Ana");
        let mut ben = meeting.invited("Ben");
        let mut unanswered = ben.open("").submit(&[]).fill(&["", "100", ""]).clone();
        ben.submit(&[]);
        ana.fill(&["100", "", ""]);
        let news = ana.clone().open("/news").page.clone();

        let meeting = meeting.restarted([&mut ana, &mut unanswered]);
        assert_eq!(ana.clone().open("/news").page, news);
        ana.submit(&[]).sees("is saved");
        unanswered.submit(&[]).sees("is saved").sees("already recorded");
        assert_eq!(unanswered.page.contains("100 EUR"), privacy != Privacy::Secret);
        let saved = meeting.saved();
        assert_eq!((saved.round().turnout().took_part, saved.round().replaced().len()), (2, 0));
    }
}

#[test]
fn a_review_that_is_open_through_a_restart_is_still_known_to_be_uncast() {
    let meeting = TestMeeting::new(&setup(Privacy::Secret));
    let mut ana = meeting.admitted("Ana");
    ana.fill(&["100", "", ""]).sees("data-round=\"1\" data-revision=\"0\"");
    let meeting = meeting.restarted([&mut ana]);
    for (polled_from, uncast) in [("2 0", 0), ("1 0", 1)] {
        ana.headers = format!("X-Ladder-Reviewing: {polled_from}\r\n");
        ana.open("/news");
        assert_eq!(meeting.phones.handle.at_review(meeting.saved().round()).len(), uncast);
    }
}

#[test]
fn the_keys_are_private_and_a_secret_vote_leaves_no_trace_in_them() {
    let meeting = TestMeeting::new(&setup(Privacy::Secret));
    let mut ana = meeting.admitted("Ana");
    let before = fs::read_to_string(meeting.keys_path()).unwrap();
    ana.fill(&["100", "", ""]).submit(&[]).sees("is saved");
    assert_eq!(fs::read_to_string(meeting.keys_path()).unwrap(), before);
    assert!(!before.contains(ana.cookie.trim_start_matches("ladder=")));
    assert!(!fs::read_to_string(meeting.path()).unwrap().contains(&ana.home[1..]));
    #[cfg(unix)]
    assert_eq!(
        std::os::unix::fs::MetadataExt::mode(&meeting.keys_path().metadata().unwrap()) & 0o777,
        0o600
    );
}

#[test]
fn turning_phones_off_ends_every_link() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut phones = [meeting.admitted("Ana"), meeting.invited("Ben")];
    meeting.phones.turn_off().unwrap();
    drop(meeting.service);
    let meeting = TestMeeting::open(meeting.folder, None);
    for phone in &mut phones {
        phone.host = meeting.stranger().host;
        assert_eq!(status(phone.open("")), "404");
    }
}

#[test]
fn the_keys_follow_a_moved_file_but_not_a_copy_or_another_meeting() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let folder = meeting.folder.path();
    let session = meeting.saved();
    let has_keys = |name: &str| {
        PhoneKeysFile::new(&folder.join("keys"), &folder.join(name), &session)
            .load()
            .unwrap()
            .is_some()
    };
    SessionFile::create(&folder.join("copy.toml"), &session).unwrap();
    assert!(!has_keys("copy.toml"));
    let other = start(&setup(Privacy::Secret));
    assert!(
        PhoneKeysFile::new(&folder.join("keys"), &meeting.path(), &other).load().unwrap().is_none()
    );
    fs::rename(meeting.path(), folder.join("moved.toml")).unwrap();
    assert!(has_keys("moved.toml"));
}

#[test]
fn the_address_that_phones_know_is_kept_until_one_comes_in_at_another() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    meeting.admitted("Ana");
    let first: SocketAddr = meeting.stranger().host.parse().unwrap();
    drop((meeting.phones, meeting.service));
    // Something must hold the port, or the server would take it again.
    let _taken = TcpListener::bind(first);

    let meeting = TestMeeting::open(meeting.folder, None).restarted([]);
    assert_eq!(meeting.phones.handle.earlier_address, Some(first));
    meeting.admitted("Ben");
    assert_ne!(meeting.restarted([]).phones.handle.earlier_address, Some(first));
}
