//! Members vote in real browsers, with the chair in a pseudo-terminal.

use crate::browser::{Browser, Driver};
use crate::caddy::{Caddy, free_port};
use crate::folder::{Folder, NEW_PAPER, column};
use crate::phones::{invitations, joining_link, listening};
use crate::pty::Pty;

const WEBDRIVER_RIGHT_ARROW: &str = "\u{e014}";
const WEBDRIVER_ENTER: &str = "\u{e007}";
const MAIN_BUTTON: &str = ".dock button";

fn review_and_cast(phone: &Browser<'_>) {
    phone.tap(MAIN_BUTTON).sees("Not cast yet").tap(MAIN_BUTTON).sees("is saved");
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
#[ignore = "needs chromedriver"]
fn in_chromium_four_members_cast_the_papers_ballots_in_secret() {
    let folder = Folder::new();
    folder.run(&format!("{} --ballots secret", NEW_PAPER.replace("100", "12000")));
    let (mut app, link) = listening(&folder, "open vote.toml");
    let driver = Driver::chromium();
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
        phone.fill(&amounts);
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
#[ignore = "needs chromedriver"]
fn in_chromium_sliders_and_buttons_fill_a_grant_ballot_that_outlasts_a_change() {
    let folder = Folder::new();
    let (mut app, link) = listening(&folder, "demo fund");
    let driver = Driver::chromium();
    let phone = driver.browser(false, true);
    join(&phone, "Kit Adeyemi", &link, &mut app);
    phone
        .click(".entry button")
        .click("#n1")
        .type_in("[aria-labelledby=n1][type=range]", &WEBDRIVER_RIGHT_ARROW.repeat(30));
    phone.sees("Left to give 36,000 GBP").evaluate("scrollTo(0, 0)");
    phone.photograph("fund");
    app.escape().sees("left to give").change_budget("48000").confirm();
    phone.sees("The meeting has changed").sees("Left to give 35,500 GBP").photograph("changed");
    phone.click(".dock button").sees("keeps it in the reserve").photograph("reserve");
    phone.click(".dock button").sees("saved");
    app.sees("11 of 11 voted");
}

#[test]
#[ignore = "needs chromedriver and caddy"]
fn in_chromium_members_come_by_code_link_and_proxy_and_carry_on_after_a_kill() {
    let folder = Folder::new();
    folder.run(&format!(
        "{} --ballots sealed --shuffle --proxy Dev=Ben",
        NEW_PAPER.replace("100", "12000")
    ));
    let port = free_port();
    let open = format!("open vote.toml --public-url https://127.0.0.1:{port}");
    let (mut app, link) = listening(&folder, &open);
    let laptop = link.split('/').nth(2).unwrap();
    let _caddy = Caddy::start(&folder, port, laptop);
    let driver = Driver::chromium();
    let [ana, ben, chloe] = [(); 3].map(|()| driver.browser(false, true));

    join(&ana, "Ana", &link, &mut app);
    ben.open(&invitations(&folder, &format!("--url http://{laptop}"))[1]).photograph("welcome");
    ben.tap("button").sees("For Dev: to vote").fill(&["12000"]);
    review_and_cast(&ben);
    chloe.open(&link.replace(&format!("http://{laptop}"), &format!("https://127.0.0.1:{port}")));
    chloe.sees("This link is not in use").photograph("error");
    chloe.open(&invitations(&folder, "")[2]).tap("button").sees("Split").fill(&["", "12000"]);
    ana.fill(&["0", "2400", "9600"]).tap(MAIN_BUTTON).sees("Not cast yet");

    app.signal("KILL").ends();
    ana.sees("cannot be reached")
        .tap(MAIN_BUTTON)
        .sees("your vote is not confirmed")
        .photograph("offline");
    chloe.sees("cannot be reached");
    let (mut app, link_after) = listening(&folder, &open);
    assert_eq!(link_after, link);

    ana.tap(MAIN_BUTTON).sees("Your vote is saved").sees("Theatre 9,600 EUR");
    review_and_cast(&chloe);
    ben.sees("3 of 4").sees("Library 12,000 EUR").photograph("holder").tap(".button");
    ben.sees("Split").fill(&["6600", "5400"]).photograph("proxy");
    review_and_cast(&ben);
    app.sees("4 of 4 voted").close_round().sees("Decision");
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["5000", "5000", "2000"]);
    ana.sees("Your vote was counted")
        .sees("Your ballot gave it 9,600 EUR")
        .photograph("own-result");
    ben.sees("The vote of Dev was counted");
    chloe.sees("Garden 5,000 EUR");
    assert!(folder.minutes("").contains("through Ben"));
}

#[test]
#[ignore = "needs chromedriver"]
fn in_chromium_a_long_ballot_is_compact_and_no_scroll_key_or_other_meeting_changes_it() {
    let folder = Folder::new();
    let rows = (1..=24).map(|it| {
        format!("Riverside Community Association - phase {it},{it}00000,Repairs to the hall\n")
    });
    folder.write(
        "list.csv",
        &(String::from("Project,Requested,Description\n") + &rows.collect::<Vec<_>>().concat()),
    );
    let new = "--budget 12500000 --step 100 --unit GBP --applications list.csv --voter Ana --ballots secret";
    folder.run(&format!("new vote.toml {new}"));
    let (mut app, link) = listening(&folder, "open vote.toml");
    let driver = Driver::chromium();
    let phone = driver.browser(false, true);
    join(&phone, "Ana", &link, &mut app);
    let height = phone.photograph("long").evaluate("document.documentElement.scrollHeight");
    assert!(height.as_u64() < Some(2800), "{height}");

    phone.type_in("#a0", &format!("1000{WEBDRIVER_ENTER}")).photograph("typing");
    assert_eq!(phone.evaluate("document.activeElement.id"), "a1");
    phone.tap("#n0").sees("Repairs to the hall").swipe("[type=range]", 0.8, (0.0, -150.0));
    assert_eq!(phone.amounts()[0], "1000");
    phone.swipe("[type=range]", 0.5, (150.0, 0.0)).photograph("details");
    assert_eq!(phone.amounts()[0], "100000");
    phone.type_in("#a1", &format!("1250{WEBDRIVER_ENTER}")).sees("steps of 100 GBP");
    phone.sees("Left to give 12,398,750 GBP").type_in("#a23", "2,400,000");
    assert_eq!(phone.evaluate("a23.scrollWidth <= a23.clientWidth"), true);

    app.signal("KILL").ends();
    folder.run(&format!("new other.toml {new}"));
    let laptop = link.split('/').nth(2).unwrap();
    let mut app = Pty::ladder(&folder, &format!("open other.toml --listen {laptop}"));
    phone.sees("This link is not in use");
    let other_link = joining_link(&mut app);
    join(&phone, "Ana", &other_link, &mut app);
    assert_eq!(phone.amounts().concat(), "");
    assert_eq!(phone.evaluate("localStorage.length"), 0);
}

#[test]
#[ignore = "needs WebKitWebDriver and xvfb-run"]
fn in_webkit_a_member_joins_votes_and_sees_the_decision() {
    let folder = Folder::new();
    folder.run(&format!("{NEW_PAPER} --ballots sealed"));
    let (mut app, link) = listening(&folder, "open vote.toml");
    let driver = Driver::webkit();
    let phone = driver.webkit_browser();
    join(&phone, "Ana", &link, &mut app);
    phone.fill(&["60", "30"]).sees("Left to give 10 EUR").click(".project:last-child button");
    phone.sees("Left to give 0 EUR").click(MAIN_BUTTON).sees("Not cast yet");
    phone.click(MAIN_BUTTON).sees("Your vote is saved");
    app.sees("1 of 4 voted").close_round().sees("Decision");
    phone.sees("Theatre 10 EUR").sees("Your vote was counted");
}

#[test]
#[ignore = "needs chromedriver"]
fn in_chromium_a_phone_keeps_its_receipt_and_finds_it_when_the_box_is_opened() {
    let folder = Folder::new();
    folder.run(&format!("{NEW_PAPER} --ballots secret --receipts"));
    let passphrase = folder.run("lock vote.toml");
    let (mut app, link) = listening(&folder, "open vote.toml");
    let driver = Driver::chromium();
    let [ana, ben] = [true, false].map(|has_scripts| driver.browser(false, has_scripts));
    join(&ana, "Ana", &link, &mut app);
    join(&ben, "Ben", &link, &mut app);
    ana.fill(&["60", "40"]).click(MAIN_BUTTON).sees("Your receipt will be");
    ana.type_in("#word", "marmalade")
        .photograph("receipt-review")
        .click(MAIN_BUTTON)
        .sees("is saved");
    ana.open(&link).sees(" marmalade").photograph("receipt");
    ben.fill(&["", "", "100"])
        .click(MAIN_BUTTON)
        .sees("Not cast yet")
        .click(MAIN_BUTTON)
        .sees("Your receipt");

    app.sees("2 of 4 voted").close_round_with(passphrase.trim()).sees("Decision");
    ana.sees("receipt is in the list").sees("marmalade Library 60 EUR Garden 40 EUR");
    ana.evaluate("found.scrollIntoView({block: 'center'})");
    ana.photograph("receipts");
    ben.open(&link).sees("2 of 4 members took part, and the list has 2 receipts");
}
