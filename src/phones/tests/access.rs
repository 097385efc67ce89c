//! Nobody sees or does more than they were let, and nobody can hold the others up.

use std::io::Write;
use std::net::TcpStream;

use super::{TestMeeting, status};
use crate::phones::limits::{MAX_CLAIMS_PER_NAME, MAX_CONNECTIONS};
use crate::phones::test_phone::TestPhone;
use crate::session::Privacy;
use crate::session::tests::{Flags, setup, texts};

/// A secret and a nonce each have this many letters, and other tokens have more.
const TOKEN_LENGTH: usize = 22;

#[test]
fn a_double_tap_makes_one_claim() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut first_tap = meeting.stranger();
    let mut second_tap = first_tap.open("").clone();
    first_tap.submit(&[("voter", "Ana")]);
    second_tap.submit(&[("voter", "Ana")]);
    assert_eq!(
        (meeting.phones.handle.joined_phones().len(), first_tap.cookie),
        (1, second_tap.cookie)
    );
}

#[test]
fn nobody_gets_further_than_they_were_let() {
    let meeting =
        TestMeeting::new(&Flags { voters: texts(&["Ana", "<b>\"Ben\""]), ..setup(Privacy::Open) });
    let mut stranger = meeting.stranger();
    let mut waiting = meeting.stranger();
    let mut ana = meeting.admitted("Ana");
    for path in [
        "/",
        "/aaaaaaaaaaaaaaaaaaaaaa",
        &format!("{}/close", stranger.home),
        &stranger.home.clone()[..TOKEN_LENGTH],
    ] {
        assert!(status(stranger.request(path, None)) == "404" && !stranger.page.contains("Ana"));
    }
    assert!(!stranger.open("").sees("Spring grants").page.contains("<b>\"Ben"));
    waiting.join("Ana");
    ana.fill(&["100", "", ""]);
    for phone in [&mut stranger, &mut waiting] {
        phone.page.clone_from(&ana.page);
        phone.submit(&[]).open("/review").open("/done").open("/news");
        assert!(
            phone
                .heard
                .iter()
                .all(|it| !it.contains("Library") && !it.contains("EUR") && !it.contains("voted"))
        );
    }
    let TestPhone { host, home, cookie, .. } = &ana;
    for headers in [
        "Host: ladder.example".to_owned(),
        format!("Host: {host}\r\nOrigin: http://ladder.example"),
        format!("Host: {host}\r\nOrigin: null"),
    ] {
        let request = format!(
            "POST {home}/cast HTTP/1.1\r\n{headers}\r\nCookie: {cookie}\r\nContent-Length: 0\r\n\r\n"
        );
        assert!(ana.raw(request.as_bytes()).unwrap().starts_with("HTTP/1.1 403"));
    }
    assert!(
        ana.heard.iter().all(|it| it.contains("content-security-policy: default-src 'none'")
            && it.contains("no-store"))
    );
    meeting.admitted("Ana");
    ana.submit(&[]).sees("not admitted");
    assert_eq!(meeting.saved().event_count(), 0);
}

#[test]
fn limits_are_refused_at_once_and_hold_nobody_up() {
    let meeting = TestMeeting::new(&setup(Privacy::Open));
    let mut ana = meeting.admitted("Ana");
    let mut flooder = meeting.admitted("Ben");
    let stall = |_| {
        let mut stream = TcpStream::connect(&ana.host).unwrap();
        stream.write_all(b"GET / HT").map(|()| stream)
    };
    let _stalled: Vec<_> = (0..MAX_CONNECTIONS + 20).map(stall).collect();
    let request = format!(
        "POST {} HTTP/1.1\r\nHost: {}\r\nContent-Length: 9999999\r\n\r\n",
        ana.home, ana.host
    );
    assert!(ana.raw(request.as_bytes()).unwrap().starts_with("HTTP/1.1 413"));
    assert!((0..20_000).any(|_| status(flooder.open("/news")) == "429"));
    let claims: Vec<String> = (0..=MAX_CLAIMS_PER_NAME)
        .map(|_| status(meeting.stranger().join("Dev")).to_owned())
        .collect();
    assert_eq!(claims, ["200", "200", "200", "200", "429"]);
    ana.fill(&["100", "", ""]).submit(&[]).sees("saved");
}

#[test]
fn no_response_tells_two_sealed_meetings_apart() {
    for privacy in [Privacy::Sealed, Privacy::Secret] {
        let [one, other] =
            [[["73", "27", ""], ["", "", "100"]], [["11", "12", "77"], ["100", "", ""]]].map(
                |ballots| {
                    let meeting = TestMeeting::new(&setup(privacy));
                    let mut phones =
                        ["Ana", "Ben", "Chloe"].map(|name| meeting.admitted(name)).to_vec();
                    for (phone, ballot) in phones.iter_mut().zip(ballots) {
                        phone.fill(&ballot).submit(&[]).sees("saved").heard.clear();
                    }
                    // A phone sees the sealed ballot that it cast, so the chair admits others.
                    if privacy == Privacy::Sealed {
                        phones =
                            ["Ana", "Ben", "Chloe"].map(|name| meeting.admitted(name)).to_vec();
                    }
                    for phone in &mut phones {
                        phone.heard.clear();
                    }
                    phones.push(meeting.stranger());
                    for phone in &mut phones {
                        for ending in ["", "/review", "/cast", "/done", "/news"] {
                            let path = format!("{}{ending}", phone.home);
                            phone.open(ending).request(&path, Some("ticket=x"));
                        }
                    }
                    let text = std::fs::read_to_string(meeting.path()).unwrap();
                    assert!(phones[..3].iter().all(|it| !text.contains(&it.cookie[7..])));
                    phones
                        .iter()
                        .flat_map(|it| &it.heard)
                        .map(|it| stable_words(it))
                        .collect::<Vec<_>>()
                },
            );
        assert_eq!(one, other);
    }
}

/// Returns the words of a response, without the date and the random tokens.
fn stable_words(response: &str) -> Vec<String> {
    let lines = response.lines().filter(|line| !line.starts_with("date:"));
    let words = lines.flat_map(|line| line.split(|c: char| !c.is_alphanumeric()));
    words.filter(|word| word.len() < TOKEN_LENGTH).map(str::to_owned).collect()
}
