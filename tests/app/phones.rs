//! Phones against the real binary, with the chair in a pseudo-terminal.

use std::sync::mpsc;
use std::thread;

use crate::browser::{Browser, Driver};
use crate::folder::{Folder, NEW_PAPER, column};
use crate::pty::Pty;
use crate::test_phone::TestPhone;

const WEBDRIVER_RIGHT_ARROW: &str = "\u{e014}";

/// Returns the app on the Phones screen, and the link that it shows.
fn listening(folder: &Folder, command: &str) -> (Pty, String) {
    let mut app = Pty::ladder(folder, &format!("{command} --listen 127.0.0.1:0"));
    let words = app.sees("phones on").open_phones().sees("Members: scan").words();
    let link =
        words.split(' ').find(|word| word.starts_with("http://127.0.0.1:")).unwrap().to_owned();
    (app, link)
}

fn join(phone: &Browser<'_>, name: &str, link: &str, app: &mut Pty) {
    phone
        .open(link)
        .sees("Who are you?")
        .click(&format!("option[value='{name}']"))
        .photograph("join");
    phone.click("button").sees("Show the chair").photograph("code");
    let code = phone.evaluate("document.querySelector('.code').innerText");
    app.sees(&format!("{name} {}", code.as_str().unwrap())).admit_phone();
    phone.sees("Split");
}

#[test]
#[ignore = "needs chromium and chromedriver on the PATH"]
fn in_chromium_four_members_cast_the_papers_ballots_in_secret() {
    let folder = Folder::new();
    folder.run(&format!("{} --ballots secret", NEW_PAPER.replace("100", "12000")));
    let (mut app, link) = listening(&folder, "open vote.toml");
    let driver = Driver::start();
    let ballots = [
        ("Ana", ["0", "2400", "9600"]),
        ("Ben", ["12000", "", ""]),
        ("Chloe", ["", "12 000", ""]),
        ("Dev", ["6600", "5400", "0"]),
    ];
    let phones = ballots.map(|(name, amounts)| {
        let has_scripts = name != "Ben";
        let phone = driver.browser(name == "Chloe", has_scripts);
        join(&phone, name, &link, &mut app);
        for (project, amount) in amounts.into_iter().enumerate() {
            phone.type_in(&format!("#a{project}"), amount);
        }
        if has_scripts {
            phone.open(&link).sees("Left to give 0 EUR");
        }
        phone
            .photograph(&format!("ballot-{name}"))
            .click(".dock button")
            .sees("Review your ballot")
            .photograph("review");
        phone.click(".dock button").sees("Your vote is saved").photograph("saved");
        if has_scripts {
            assert_eq!(phone.evaluate("localStorage.length"), 0);
        }
        phone
    });
    app.sees("4 of 4 voted").close_round().sees("Decision").sees("5,000 41.7%").sees("2,000 16.7%");
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["5000", "5000", "2000"]);
    for phone in &phones {
        phone
            .sees("Library 5,000 EUR")
            .sees("Garden 5,000 EUR")
            .sees("Theatre 2,000 EUR")
            .sees("Fingerprint")
            .photograph("result");
    }
    app.new_round();
    phones[0].sees("Round 2").sees("Left to give 12,000 EUR");
}

#[test]
#[ignore = "needs chromium and chromedriver on the PATH"]
fn in_chromium_sliders_and_buttons_fill_a_grant_ballot_that_outlasts_a_change() {
    let folder = Folder::new();
    let (mut app, link) = listening(&folder, "demo fund");
    let driver = Driver::start();
    let phone = driver.browser(false, true);
    join(&phone, "Kit Adeyemi", &link, &mut app);
    phone
        .click(".jumps button")
        .type_in("[aria-labelledby=n1][type=range]", &WEBDRIVER_RIGHT_ARROW.repeat(30));
    phone.sees("Left to give 39,500 GBP").evaluate("scrollTo(0, 0)");
    phone.photograph("fund");
    app.escape().sees("left to give").change_budget("48000").confirm();
    phone.sees("The meeting has changed").sees("Left to give 39,000 GBP").photograph("changed");
    phone.click(".dock button").sees("keeps it in the reserve").photograph("reserve");
    phone.click(".dock button").sees("saved");
    app.sees("11 of 11 voted");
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
