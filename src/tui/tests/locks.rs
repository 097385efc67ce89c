//! The lock and receipts, at the laptop.

use std::fs;

use jiff::tz::TimeZone;

use super::Laptop;
use crate::report::{ListedBallots, MinutesFormat, MinutesOptions, minutes};
use crate::session::tests::locks::{PASSPHRASE, locked};
use crate::session::tests::{Flags, amounts, cast, setup, start};
use crate::session::{Privacy, Session};
use crate::store;

impl Laptop {
    /// Returns the text that stands between these two on the screen.
    fn between(&self, before: &str, after: &str) -> String {
        let words = self.words();
        let rest = words.rsplit_once(before).unwrap().1;
        rest.split_once(after).unwrap().0.trim().to_owned()
    }

    /// Takes the laptop as a teller, and returns the passphrase that it shows.
    fn read_passphrase(&mut self) -> String {
        self.shows(&["Turn the projector off"]).confirm();
        let words = self.words();
        let above = words.split_once("Write these words down").unwrap().0;
        let all: Vec<&str> = above.split_whitespace().collect();
        all[all.len() - 7..].join(" ")
    }

    fn type_back(&mut self, passphrase: &str) -> &mut Self {
        self.confirm().hides(&[passphrase]).type_text(passphrase).hides(&[passphrase]).submit();
        self
    }
}

fn markdown(session: &Session) -> String {
    let options =
        MinutesOptions { format: MinutesFormat::Markdown, ballots: ListedBallots::WithReceipts };
    String::from_utf8(minutes(session, options, &TimeZone::UTC).unwrap()).unwrap().replace('\\', "")
}

#[test]
fn the_lock_takes_hold_only_when_each_teller_has_typed_theirs_back() {
    let mut laptop = Laptop::fresh(Privacy::Sealed);
    laptop
        .shows(&["Z can also lock the box"])
        .ask_to_lock(2)
        .shows(&["the round must be voted again"])
        .confirm();
    let first = laptop.read_passphrase();
    laptop.type_back("apple river").shows(&["has 7 words and not 2"]).submit().shows(&[&first]);
    laptop.type_back(&first).shows(&["Teller 2 of 2"]);
    assert!(!laptop.saved().round().is_locked());
    let second = laptop.read_passphrase();
    laptop.type_back(&second).shows(&["sealed ballots, locked"]).start_ballot().cast(&[70, 30]);

    let before = fs::read(laptop.path("meeting.toml")).unwrap();
    laptop.close_round().type_text(PASSPHRASE).submit().shows(&["not the passphrase of a teller"]);
    laptop.type_text(&PASSPHRASE.replace("stone", "stnoe")).submit().shows(&["Word 3 is misspelt"]);
    assert_eq!(fs::read(laptop.path("meeting.toml")).unwrap(), before);
    laptop
        .type_text(&second.to_uppercase().replace(' ', ", "))
        .submit()
        .shows(&["Decision", "Note down the fingerprint"]);
    assert_eq!(amounts(&laptop.saved()), [70, 30, 0]);
}

#[test]
fn the_chair_starts_a_round_again_when_every_passphrase_is_lost() {
    let mut laptop = Laptop::with(&locked(&setup(Privacy::Secret)));
    laptop.start_ballot().cast(&[100]).ask_to_lock(1).shows(&["This sets 1 vote aside"]).confirm();
    let passphrase = laptop.read_passphrase();
    laptop.type_back(&passphrase).shows(&["0 of 4 voted", "Pass the laptop to Ana"]);
    laptop.start_ballot().cast(&[0, 100]).close_round().type_text(&passphrase).submit();
    assert_eq!(amounts(&laptop.saved()), [0, 100, 0]);
    assert!(
        markdown(&laptop.saved()).contains(
            "started round 1 again without opening its locked box, which set 1 vote aside"
        )
    );
}

#[test]
fn a_damaged_vote_is_reported_at_the_closing_and_in_the_minutes() {
    let mut session = locked(&setup(Privacy::Sealed));
    cast(&mut session, 0, &[100, 0, 0]).unwrap();
    cast(&mut session, 1, &[0, 100, 0]).unwrap();
    let text = store::render("vote.toml".as_ref(), &session).unwrap().replacen(
        "locked = \"Y",
        "locked = \"Z",
        1,
    );
    let mut laptop = Laptop::with(&store::parse("vote.toml".as_ref(), text.as_bytes()).unwrap());
    let report =
        "The locked vote of Ana could not be counted, being damaged or altered in the file.";
    laptop.close_round().type_text(PASSPHRASE).submit().shows(&[report]);
    assert!(markdown(&laptop.saved()).contains(report));
    assert_eq!(amounts(&laptop.saved()), [0, 100, 0]);
    laptop.back().reopen_round().shows(&["1 of 4 voted", "· Ana ✓ Ben"]);
}

#[test]
fn a_receipt_is_shown_once_and_finds_its_ballot_in_the_minutes() {
    let mut laptop = Laptop::fresh(Privacy::Secret);
    laptop.give_receipts().start_ballot().choose_own_word("marmalade").cast(&[70, 30]);
    let ana = laptop.between("not shown again.", "A receipt finds");
    assert!(ana.ends_with(" marmalade") && ana.split(' ').count() == 5, "{ana}");
    laptop
        .shows(&["proves your vote"])
        .cast_draft()
        .submit()
        .hides(&[&ana])
        .start_ballot()
        .abstain();
    let ben = laptop.between("not shown again.", "A receipt finds");
    assert_eq!(ben.split(' ').count(), 4);

    laptop.submit().close_round();
    let text = markdown(&laptop.saved());
    let row =
        |receipt: &str| text.lines().find(|line| line.contains(receipt)).unwrap().replace(' ', "");
    assert!(row(&ana).ends_with("marmalade|70|30|0|") && row(&ben).contains("abstained"), "{text}");
    assert!(text.contains("2 of 4 members took part, and the list has 2 receipts."));
}

#[test]
fn a_failed_save_does_not_leave_a_receipt_for_the_chair_to_find() {
    let mut laptop = Laptop::with(&start(&Flags { has_receipts: true, ..setup(Privacy::Secret) }));
    fs::remove_file(laptop.path("meeting.toml")).unwrap();
    laptop.start_ballot().cast(&[100]).shows(&["NOT SAVED", "The receipt of Ana"]);
    laptop.submit().hides(&["receipt"]).submit().shows(&["1 of 4 voted saved"]).hides(&["receipt"]);
}

#[test]
fn a_lock_that_is_offered_with_a_new_round_starts_it_or_says_that_nothing_changed() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.cast(&[100]).close_round().ask_for_locked_secret_round().confirm().confirm().decline();
    laptop
        .shows(&["there is no new lock", "Round 1 closed"])
        .ask_for_locked_secret_round()
        .confirm();
    let passphrase = laptop.read_passphrase();
    laptop.type_back(&passphrase).shows(&["Round 2 · secret ballots, locked"]);
}

#[test]
fn a_long_sheet_is_encrypted_as_a_short_one_is() {
    let voters: Vec<String> = (0..300).map(|it| format!("M{it}")).collect();
    let rows: Vec<String> = voters.iter().map(|name| format!("{name},637373,362627,0")).collect();
    let mut laptop = Laptop::with(&locked(&Flags {
        budget: "1000000".into(),
        voters,
        ..setup(Privacy::Sealed)
    }));
    let sheet = laptop.path("sheet.csv");
    fs::write(&sheet, format!("voter,Library,Garden,Theatre\n{}", rows.join("\n"))).unwrap();
    laptop.add_sheet(sheet.display()).confirm().shows(&["300 of 300 voted saved"]);
    assert!(!fs::read_to_string(laptop.path("meeting.toml")).unwrap().contains("637373"));
    laptop.close_round().type_text(PASSPHRASE).submit();
    assert_eq!(amounts(&laptop.saved()), [637_373, 362_627, 0]);
}

#[test]
fn a_lock_that_is_set_for_an_open_round_does_not_claim_to_cover_it() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.cast(&[100]).close_round().ask_for_open_round_with_lock().confirm();
    let passphrase = laptop.read_passphrase();
    laptop.type_back(&passphrase).shows(&["Round 2", "It covers sealed and secret votes"]);
    laptop.hides(&["box is locked"]);
}
