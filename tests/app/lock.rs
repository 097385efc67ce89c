//! A locked secret round with receipts, from the first ballot to the minutes.

use std::collections::BTreeSet;
use std::path::Path;
use std::time::Duration;
use std::{env, fs, thread};

use serde_json::Value;

use crate::folder::{Folder, column};
use crate::phones::{invitations, listening};
use crate::pty::Pty;
use crate::test_phone::TestPhone;

const NEW: &str = "new vote.toml --budget 900000000 --project Roof --project Pond --voter Ana --voter Ben \
                   --voter Chloe --voter Dev --voter Eve --ballots secret --receipts --proxy Dev=Ben";
/// The amounts are long, so that no time or key holds one by chance.
const BALLOTS: [[u64; 2]; 5] = [
    [123_456_789, 776_543_211],
    [234_567_891, 665_432_109],
    [345_678_912, 554_321_088],
    [456_789_123, 443_210_877],
    [567_891_234, 332_108_766],
];

/// Adds the text of every file in and under `folder`.
fn keep_files(folder: &Path, kept: &mut BTreeSet<String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            keep_files(&path, kept);
        } else if !path.ends_with("sheet.csv") {
            kept.insert(String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned());
        }
    }
}

fn between<'a>(text: &'a str, before: &str, after: &str) -> &'a str {
    text.split_once(before).unwrap().1.split_once(after).unwrap().0.trim()
}

fn cast_on(phone: &mut TestPhone, page: &str, ballot: [u64; 2], word: &str) -> String {
    let amounts = ballot.map(|it| it.to_string());
    phone
        .open(page)
        .send_amounts(&[&amounts[0], &amounts[1]])
        .submit(&[("word", word)])
        .sees("is saved");
    let receipt = between(&phone.page, "id=\"receipt\">", "<").to_owned();
    phone.open(page).sees("is saved").lacks(&receipt);
    receipt
}

#[test]
fn no_file_holds_an_amount_before_the_closing_and_each_member_then_finds_their_ballot() {
    let folder = Folder::new();
    folder.run(NEW);
    let passphrases = folder.run("lock vote.toml --tellers 2");
    let passphrases: Vec<&str> = passphrases.lines().collect();
    assert_eq!(passphrases.iter().map(|it| it.split(' ').count()).collect::<Vec<_>>(), [7, 7]);
    folder.fails("lock vote.toml", 1, "--force");
    let mut kept = BTreeSet::new();
    let mut keep = || keep_files(folder.root(), &mut kept);

    let (mut app, _) = listening(&folder, "open vote.toml");
    folder.fails("lock vote.toml", 1, "has this meeting open");
    let links = invitations(&folder, "");
    let [mut ben, mut chloe] =
        [1, 2].map(|it| TestPhone::new(&links[it]).open("").submit(&[]).clone());
    app.escape()
        .sees("Pass the laptop to Ana")
        .start_ballot()
        .cast(&BALLOTS[0])
        .sees("keep it to yourself");
    let mut receipts =
        vec![between(&app.words(), "not shown again.", "A receipt finds").to_owned()];
    app.submit();
    keep();
    receipts.push(cast_on(&mut ben, "", BALLOTS[1], "marmalade"));
    keep();
    receipts.push(cast_on(&mut chloe, "", BALLOTS[2], ""));
    keep();
    receipts.push(cast_on(&mut ben, "?for=3", BALLOTS[3], ""));
    keep();
    assert!(receipts[1].ends_with(" marmalade"));

    // The last ballot comes on a sheet, fails to save, and so is rescued into a copy.
    folder
        .write("sheet.csv", &format!("voter,Roof,Pond\nEve,{},{}\n", BALLOTS[4][0], BALLOTS[4][1]));
    folder.write("vote.toml", &(folder.read("vote.toml") + "\n"));
    app.add_sheet("sheet.csv")
        .confirm()
        .sees("NOT SAVED")
        .signal("TERM")
        .sees("was written to")
        .ends();
    keep();
    folder.fails("tally vote.toml", 1, "stay hidden");
    assert!(kept.len() > BALLOTS.len());
    let amounts = BALLOTS.as_flattened().iter().map(u64::to_string);
    for secret in amounts.chain(receipts.clone()).chain(passphrases.iter().map(ToString::to_string))
    {
        assert!(kept.iter().all(|text| !text.contains(&secret)), "{secret}");
    }

    Pty::ladder(&folder, "open vote.toml").sees("has a newer rescue copy").sees("vote-rescue.toml");
    fs::rename(folder.path("home/sessions/vote-rescue.toml"), folder.path("vote.toml")).unwrap();
    let (mut app, link) = listening(&folder, "open vote.toml");
    app.escape()
        .sees("Everyone has voted")
        .close_round_with(passphrases[1])
        .sees("Note down the fingerprint");
    // With two projects the result is the middle one of the ballots and the phantoms.
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["360000000", "540000000"]);
    assert!(folder.run("verify vote.toml").contains("the recount matches"));

    ben.host = TestPhone::new(&link).host;
    ben.open("").sees("5 of 5 members took part, and the list has 5 receipts");
    folder.run("export vote.toml --output minutes.json");
    let listed: Value = serde_json::from_str(&folder.read("minutes.json")).unwrap();
    let listed = listed["rounds"][0]["receipts"].as_array().unwrap();
    let minutes = folder.minutes("").replace(',', "");
    for (receipt, [roof, pond]) in receipts.iter().zip(BALLOTS) {
        let on_phone =
            between(&ben.page, &format!("<summary>{receipt}<"), "</details>").replace(',', "");
        assert!(on_phone.contains(&format!("Roof</span> <b>{roof}<")), "{on_phone}");
        assert!(minutes.contains(&format!("| {receipt} | {roof} | {pond} |")), "{minutes}");
        let entry = listed.iter().find(|it| it["receipt"] == **receipt).unwrap();
        assert_eq!(entry["amounts"][1]["amount"], pond.to_string());
    }
    assert!(!folder.minutes("--without-ballots").contains(&receipts[0]));
}

#[test]
fn a_kill_during_the_closing_leaves_the_round_locked_or_closed_and_whole() {
    let folder = Folder::new();
    folder.run("new vote.toml --budget 100 --project A --project B --voter Ana --ballots sealed");
    let passphrase = folder.run("lock vote.toml");
    let passphrase = passphrase.trim();
    Pty::ladder(&folder, "open vote.toml")
        .sees("locked")
        .start_ballot()
        .cast(&[60, 40])
        .sees("1 of 1 voted saved");
    let locked = folder.read("vote.toml");
    let kills = env::var("LADDER_KILLS").map_or(4, |kills| kills.parse().unwrap());
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..kills {
        folder.write("vote.toml", &locked);
        let mut app = Pty::ladder(&folder, "open vote.toml");
        app.sees("locked").close_round_with(passphrase);
        thread::sleep(Duration::from_millis(random.u64(..800)));
        app.signal("KILL").ends();
        if folder.read("vote.toml") == locked {
            Pty::ladder(&folder, "open vote.toml")
                .sees("locked")
                .close_round_with(passphrase)
                .sees("Round 1 closed");
        }
        assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["60", "40"]);
        assert!(folder.run("verify vote.toml").contains("the recount matches"));
    }
}

/// It has a proxy, a sheet, a restart, a spoilt vote, receipts and Indian grouping. Its last round
/// is still locked, with three equal ballots.
#[test]
fn the_frozen_locked_file_opens_whole_and_its_box_still_opens() {
    let frozen = include_str!("../data/format-3-locked.toml");
    let folder = Folder::with("vote.toml", frozen);
    assert_eq!(folder.run("verify vote.toml").matches(" matches. Fingerprint").count(), 3);

    let mut app = Pty::ladder(&folder, "open vote.toml");
    app.sees("10,00,000 INR · 3 of 5 voted")
        .close_round_with("fork frown multiply push wife about ice")
        .sees("Round 3 closed");
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["600000", "400000", "0", "0"]);
    assert!(
        folder.minutes("").contains("| crawl gravity bleak dragon mango | 6,00,000 | 4,00,000 |")
    );
    let history = |text: &str| {
        text[text.find("projects = ").unwrap()..text.rfind("kind = \"ballot-box\"").unwrap()]
            .to_owned()
    };
    assert_eq!(history(&folder.read("vote.toml")), history(frozen));
}
