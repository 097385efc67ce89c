//! Phones against the real binary, with the chair in a pseudo-terminal.

use std::sync::mpsc;
use std::thread;

use crate::folder::{Folder, column};
use crate::pty::Pty;
use crate::test_phone::TestPhone;

/// Returns the app on the Phones screen, and the link that it shows.
pub fn listening(folder: &Folder, command: &str) -> (Pty, String) {
    let mut app = Pty::ladder(folder, &format!("{command} --listen 127.0.0.1:0"));
    let link = joining_link(&mut app);
    (app, link)
}

pub fn joining_link(app: &mut Pty) -> String {
    let words = app.sees("phones on").open_phones().sees("Members: scan").words();
    words.split(' ').find(|word| word.starts_with("http://127.0.0.1:")).unwrap().to_owned()
}

#[test]
fn a_kill_loses_no_ballot_that_a_phone_was_told_was_saved() {
    let folder = Folder::new();
    let names: Vec<String> = (0..40).map(|it| format!("M{it}")).collect();
    folder.run(&format!(
        "new vote.toml --budget 9 --project A --project B --voter {}",
        names.join(" --voter ")
    ));
    let (mut app, link) = listening(&folder, "open vote.toml");
    let phones: Vec<TestPhone> = names
        .iter()
        .map(|name| {
            let mut phone = TestPhone::new(&link);
            phone.join(name);
            app.sees(&format!("> {name} ")).admit_phone().sees(&format!("{name} is admitted"));
            phone.fill(&["4", "5"]).sees("Review your ballot").clone()
        })
        .collect();
    let (told, confirmed) = mpsc::channel();
    let mut saved = Vec::new();
    thread::scope(|scope| {
        for (mut phone, name) in phones.into_iter().zip(&names) {
            let told = told.clone();
            scope.spawn(move || {
                phone.submit(&[]).page.contains("is saved").then(|| told.send(name))
            });
        }
        drop(told);
        saved.push(confirmed.recv().unwrap());
        app.signal("KILL").ends();
    });
    let file = folder.read("vote.toml");
    assert!(
        saved
            .into_iter()
            .chain(confirmed)
            .all(|name| file.contains(&format!("voter = \"{name}\"")))
    );
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["4", "5"]);
}

/// Returns each member's personal link, in the roster's order.
pub fn invitations(folder: &Folder, flags: &str) -> Vec<String> {
    let list = folder.run(&format!("invite vote.toml {flags}"));
    assert!(list.starts_with("voter,link\n"));
    list.lines().skip(1).map(|line| line.rsplit(',').next().unwrap().to_owned()).collect()
}

#[test]
fn links_that_are_printed_before_or_during_a_meeting_are_the_same_and_work() {
    let folder = Folder::new();
    folder.run("new vote.toml --budget 9 --project A --project B --voter =Ana --voter <b>Ben");
    folder.fails("invite vote.toml", 1, "--url");
    folder.fails(
        "open vote.toml --listen 127.0.0.1:0 --public-url http://vote.example",
        2,
        "https://",
    );
    let before = invitations(&folder, "--url https://vote.example");
    assert!(folder.run("invite vote.toml --url https://vote.example").contains("\n'=Ana,"));
    let cards = folder.run("invite vote.toml --url https://vote.example --format html");
    assert!(
        cards.matches("<svg").count() == 2 && cards.contains(&before[1]) && !cards.contains("<b>")
    );

    let (mut app, _) = listening(&folder, "open vote.toml");
    let during = invitations(&folder, "");
    assert_eq!(during[0].rsplit('/').next(), before[0].rsplit('/').next());
    TestPhone::new(&during[0]).open("").submit(&[]).fill(&["4", "5"]).submit(&[]).sees("is saved");
    app.sees("=Ana in, voted");
    assert!(!folder.read("vote.toml").contains(before[0].rsplit('/').next().unwrap()));
}

#[test]
fn paper_ballots_are_one_to_a_voter_and_keep_names_as_text() {
    let folder = Folder::new();
    folder.run("new vote.toml --budget 90 --project <i>A --project B --max B=40 --voter Ana --voter Ben --interest Ben=B");
    let page = folder.run("template vote.toml --format html");
    let count = |text: &str| page.matches(text).count();
    assert_eq!(
        ["<section>", "Requests 40.", "the ballot of Ben", "your interest", "<i>"].map(count),
        [2, 2, 1, 1, 0]
    );
}
