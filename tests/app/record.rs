//! What a closing's fingerprint vouches for, and that format 1 carries on.

use sha2::{Digest, Sha256};

use crate::folder::{Folder, column};

const HEAD: &str = "format = 2\ntitle = 'Fund'\nnote = 'Invented'\nstarted = 2026-03-04T18:00:00Z\n\
                    budget = 10\nunit = 'EUR'\nprojects = ['A', 'B']\nvoters = ['Ana', 'Ben']\n";
const HEAD_TEXT: &str = "meeting\tFund\tInvented\t2026-03-04T18:00:00Z\nrules\tladder\topen\t0\n\
                         budget\t10\t1\tEUR\nproject\tA\t0\t\nproject\tB\t0\t\n\
                         voter\tAna\t1\nvoter\tBen\t1\n";

fn event(minute: u8, body: &str) -> String {
    format!("[[event]]\nat = 2026-03-04T18:{minute:02}:00Z\n{body}\n")
}

fn digest(text: &str) -> String {
    Sha256::digest(text).iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().concat()
}

/// Ben votes, the round is closed and reopened, and he votes again. The fingerprints are worked out
/// here, from the text that `docs/session-format.md` describes.
fn events() -> [String; 5] {
    let close = |result: &str, text: &str| {
        format!(
            "kind = 'close'\nresult = {result}\ncovers = 'history'\nfingerprint = '{}'",
            digest(text)
        )
    };
    let first = format!(
        "{HEAD_TEXT}event\tcast\t2026-03-04T18:01:00Z\nwho\t2\nballot\t1=10\n\
         event\tclose\t2026-03-04T18:02:00Z\n"
    );
    let second = format!(
        "{first}value\t10\nvalue\t0\nvalue\t{}\nevent\treopen\t2026-03-04T18:03:00Z\n\
         event\tcast\t2026-03-04T18:04:00Z\nwho\t2\nballot\t1=3 2=7\n\
         event\tclose\t2026-03-04T18:05:00Z\n",
        digest(&first)
    );
    [
        event(1, "kind = 'cast'\nvoter = 'Ben'\namounts = { A = 10 }"),
        event(2, &close("{ A = 10 }", &first)),
        event(3, "kind = 'reopen'"),
        event(4, "kind = 'cast'\nvoter = 'Ben'\namounts = { A = 3, B = 7 }"),
        event(5, &close("{ A = 3, B = 7 }", &second)),
    ]
}

#[test]
fn the_fingerprint_is_the_documented_one_and_covers_all_that_came_before() {
    let events = events();
    let whole = HEAD.to_owned() + &events.concat();
    let verified = Folder::with("vote.toml", &whole).run("verify vote.toml");
    assert_eq!(verified.matches("the recount matches").count(), 2);

    let invented = event(3, "kind = 'note'\ntext = 'All agreed.'") + &events[3];
    for edited in [
        HEAD.to_owned() + &events[3..].concat(),
        whole.replace(&events[3], &invented),
        whole.replace("18:04:00", "18:04:01"),
        whole.replace("18:05:00", "18:06:00"),
        whole.replace("18:00:00", "17:00:00"),
        whole.replace("Invented", "Real"),
        whole.replace("covers = 'history'\n", ""),
    ] {
        let output =
            Folder::with("vote.toml", &edited).command("verify vote.toml").output().unwrap();
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && complaint.contains("was edited"), "{edited}");
    }
}

#[cfg(unix)]
#[test]
fn a_format_1_meeting_carries_on_from_the_middle_of_a_secret_round() {
    // The frozen file is cut off before its last closing.
    let frozen = include_str!("../data/format-1.toml").replace("event_count = 31\n", "");
    let open = frozen.rsplit_once("[[event]]").unwrap().0;
    let folder = Folder::with("vote.toml", open);
    let mut app = crate::pty::Pty::ladder(&folder, "open vote.toml");
    app.sees("Pass the laptop to Chloe")
        .start_ballot()
        .cast(&[45, 45])
        .close_round()
        .sees("Round 3 closed")
        .quit()
        .ends();

    let (saved, verified) = (folder.read("vote.toml"), folder.run("verify vote.toml"));
    assert!(saved.contains("format = 3") && saved.matches("covers").count() == 1);
    assert_eq!(verified.matches("the recount matches").count(), 4);
    assert_eq!(verified.matches("closed in format 1").count(), 3);
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["45.0", "45.0", "10.0"]);
}

#[test]
fn format_1_may_hold_a_maximum_that_was_raised_between_secret_ballots() {
    let folder = Folder::with(
        "vote.toml",
        "format = 1\ntitle = 'T'\nbudget = 10\nballots = 'secret'\nprojects = ['A', 'B']\n\
         voters = ['Ana', 'Ben']\nmaximums = { A = 5 }\n[[event]]\nkind = 'secret-ballot'\n\
         [[event]]\nkind = 'edit-project'\nproject = 'A'\nname = 'A'\nmax = 9\n\
         [[event]]\nkind = 'secret-ballot'\n[[event]]\nkind = 'ballot-box'\n\
         voted = ['Ana', 'Ben']\nballots = [{ A = 5, B = 5 }, { A = 9, B = 1 }]\n",
    );
    assert!(folder.run("verify vote.toml").contains("still open"));
}

/// Its fingerprints were taken of the documented text by another program, and its results worked by
/// hand.
#[test]
fn the_frozen_format_2_file_opens_whole_and_saves_as_it_was() {
    let folder = Folder::with("frozen.toml", include_str!("../data/format-2.toml"));
    folder.run("import frozen.toml --output vote.toml");
    for file in ["frozen.toml", "vote.toml"] {
        assert_eq!(folder.run(&format!("verify {file}")).matches("the recount matches").count(), 2);
        let amounts = |round: u8| {
            column(&folder.json(&format!("tally {file} --round {round}")), "amount").join(" ")
        };
        assert_eq!([1, 2].map(amounts), ["0 50 50", "60 14 13 13"]);
    }
    let minutes = folder.minutes("");
    for part in [
        "Note on Bus, made in round 1: Apply again.",
        "Elif sat the round out",
        "| 13,0% | 12 short |",
    ] {
        assert!(minutes.contains(part), "{part}: {minutes}");
    }
}

/// It has needs, an interest, details, a reserve, and two adoptions of which the second stands.
#[test]
fn the_frozen_format_3_file_opens_whole_and_saves_as_it_was() {
    let frozen = include_str!("../data/format-3.toml");
    let folder = Folder::with("frozen.toml", frozen);
    folder.run("import frozen.toml --output vote.toml");
    assert!(frozen.ends_with(&folder.read("vote.toml")));
    assert_eq!(folder.run("verify frozen.toml").matches(" matches. Fingerprint").count(), 3);
    folder.run("export frozen.toml --document awards --output awards.csv");
    assert!(
        folder.read("awards.csv").contains("cold store,8350,3100,Paid on invoice,awarded,1450")
    );
}
