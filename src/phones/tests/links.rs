//! Personal links, in the room and through a proxy.

use super::{PUBLIC_URL, TestMeeting, status};
use crate::phones::test_phone::TestPhone;
use crate::session::tests::{setup, start};
use crate::session::{Privacy, VoterId};

const ANA: VoterId = VoterId(0);

fn behind_a_proxy() -> TestMeeting {
    TestMeeting::serving(&start(&setup(Privacy::Sealed)), PUBLIC_URL.parse().ok())
}

fn from_afar(mut phone: TestPhone, address: &str) -> TestPhone {
    phone.headers = format!("Origin: {PUBLIC_URL}\r\nX-Forwarded-For: {address}\r\n");
    phone
}

#[test]
fn a_link_admits_its_member_on_one_device_once_its_button_is_pressed() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let handle = &meeting.phones.handle;
    let mut ana = meeting.invited("Ana");
    let mut second_tap = ana.open("").sees("link of Ana").lacks("Library").clone();
    assert!(handle.joined_phones().is_empty());
    ana.submit(&[("voter", "Ben")]).sees("Ana · Round 1");
    second_tap.submit(&[]);
    assert_eq!(handle.link_status(ANA).device_changes, 0);
    ana.fill(&["100", "", ""]).submit(&[]).sees("is saved");

    let mut tablet = meeting.invited("Ana");
    tablet.open("").sees("in already, on another device").submit(&[]).sees("You have voted");
    ana.open("").sees("another device took its place. Your vote stands");
    assert_eq!((handle.link_status(ANA).device_changes, handle.joined_phones().len()), (1, 1));
}

#[test]
fn a_link_fits_no_other_member_and_ends_when_it_is_withdrawn_or_renewed() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut ana = meeting.invited("Ana");
    let with_bens_id = format!("{}1", ana.home.strip_suffix('0').unwrap());
    assert_eq!(status(ana.request(&with_bens_id, None)), "404");
    let mut bens_link = meeting.invited("Ben");
    bens_link.cookie.clone_from(&ana.open("").submit(&[]).cookie);
    bens_link.open("").lacks("Library");

    meeting.phones.handle.withdraw_link(ANA);
    ana.open("").sees("not in use").sees("<style");
    meeting.phones.handle.renew_link(ANA);
    assert_eq!(status(ana.open("")), "404");
    meeting.invited("Ana").open("").submit(&[]).sees("Split 100 EUR");
}

#[test]
fn through_the_proxy_only_a_personal_link_admits_and_its_cookie_is_secure() {
    let meeting = behind_a_proxy();
    assert_eq!(status(from_afar(meeting.stranger(), "192.0.2.1").open("")), "404");
    let mut ana = from_afar(meeting.invited("Ana"), "192.0.2.1");
    ana.open("")
        .submit(&[])
        .lacks("not encrypted")
        .fill(&["100", "", ""])
        .submit(&[])
        .sees("is saved");
    assert!(ana.heard.iter().any(|response| response.contains("SameSite=Lax; Secure")));
    meeting.admitted("Ben").open("").sees("not encrypted");
}

#[test]
fn one_client_behind_the_proxy_uses_up_only_its_own_limit() {
    let meeting = behind_a_proxy();
    let mut flooder = from_afar(meeting.stranger(), "192.0.2.1");
    assert!((0..50_000).any(|_| status(flooder.open("")) == "429"));
    let mut other = from_afar(meeting.stranger(), "192.0.2.2");
    assert!((0..100).all(|_| status(other.open("")) == "404"));
}
