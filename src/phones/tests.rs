//! These tests run phones against a real `MeetingService` on loopback.

use std::io::Write;
use std::net::{Ipv4Addr, TcpStream};
use std::sync::Arc;

use tempfile::TempDir;

use super::PhoneServer;
use super::limits::{MAX_CLAIMS_PER_NAME, MAX_CONNECTIONS};
use super::test_phone::TestPhone;
use crate::count::Steps;
use crate::service::{MeetingService, Request, SharedService};
use crate::session::tests::Flags;
use crate::session::tests::{NOW, amounts, setup, start, texts};
use crate::session::{Amendment, Change, Motion, Privacy, ProjectId, Session};
use crate::store::{self, SessionFile};
use crate::text::Name;

/// A secret and a nonce each have this many letters.
const TOKEN_LENGTH: usize = 22;

/// This is a saved meeting that is being served to phones.
struct TestMeeting {
    phones: PhoneServer,
    service: SharedService,
    folder: TempDir,
}

impl TestMeeting {
    fn new(setup: &Flags) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let session = start(setup);
        let file = SessionFile::create(&folder.path().join("meeting.toml"), &session).unwrap();
        let service = SharedService::new(MeetingService::new(session, file));
        let phones =
            PhoneServer::start(&service, (Ipv4Addr::LOCALHOST, 0).into(), Arc::new(|| ())).unwrap();
        Self { phones, service, folder }
    }

    fn stranger(&self) -> TestPhone {
        TestPhone::new(&self.phones.handle.link)
    }

    fn admitted(&self, name: &str) -> TestPhone {
        let mut phone = self.stranger();
        let code_onwards = *phone
            .join(name)
            .sees("Show the chair")
            .page
            .split("\"code\">")
            .collect::<Vec<_>>()
            .last()
            .unwrap();
        let joined_phones = self.phones.handle.joined_phones();
        self.phones.handle.admit(
            joined_phones
                .iter()
                .rfind(|it| code_onwards.starts_with(&it.code.to_string()))
                .unwrap()
                .id,
        );
        phone
    }

    fn chair(&self, request: Request) {
        self.service.with(|service| service.serve(request, NOW)).unwrap();
    }

    fn saved(&self) -> Session {
        store::load(&self.folder.path().join("meeting.toml")).unwrap()
    }
}

fn status(phone: &TestPhone) -> &str {
    &phone.heard.last().unwrap()[9..12]
}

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
        .sees("Changed from the 0 EUR")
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
    std::fs::remove_file(meeting.folder.path().join("meeting.toml")).unwrap();
    assert!(!ana.fill(&["100", "", ""]).submit(&[]).sees("Not safe yet").page.contains("saved"));
    meeting.chair(Request::SaveAs(meeting.folder.path().join("meeting.toml")));
    ana.open("/done").sees("Your vote is saved");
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
                        phone.fill(&ballot).heard.clear();
                        phone.submit(&[]).sees("saved");
                    }
                    phones[2].heard.clear();
                    phones.push(meeting.stranger());
                    for phone in &mut phones {
                        for ending in ["", "/review", "/cast", "/done", "/news"] {
                            let path = format!("{}{ending}", phone.home);
                            phone.open(ending).request(&path, Some("ticket=x"));
                        }
                    }
                    let text = std::fs::read_to_string(meeting.folder.path().join("meeting.toml"))
                        .unwrap();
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
    words.filter(|word| word.len() != TOKEN_LENGTH).map(str::to_owned).collect()
}
