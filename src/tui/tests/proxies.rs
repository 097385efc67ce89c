//! Proxies, and each member's own order of projects, at the laptop.

use jiff::tz::TimeZone;

use super::Laptop;
use crate::report::{ListedBallots, MinutesFormat, MinutesOptions, minutes, paper_ballots};
use crate::session::Privacy;
use crate::session::tests::{Flags, amounts, setup, start, texts};

#[test]
fn the_minutes_say_who_was_present_who_voted_by_proxy_and_who_on_a_sheet() {
    let mut laptop = Laptop::fresh(Privacy::Sealed);
    let sheet = laptop.path("sheet.csv");
    std::fs::write(&sheet, "voter,Library,Garden,Theatre\nDev,0,0,100\n").unwrap();
    laptop.give_vote_to("chl").shows(&["The vote of Ana was given to Chloe"]).confirm();
    laptop.shows(&["Pass the laptop to Chloe", "the ballot of Ana, by proxy"]);
    laptop.start_ballot().shows(&["Ana's ballot, by proxy Chloe"]).cast(&[100, 0, 0]);
    laptop.start_ballot().cast(&[0, 100, 0]).add_sheet(sheet.display()).confirm().close_round();
    let options = MinutesOptions { format: MinutesFormat::Markdown, ballots: ListedBallots::None };
    let text =
        String::from_utf8(minutes(&laptop.saved(), options, &TimeZone::UTC).unwrap()).unwrap();
    for (label, names) in [
        ("Present and took part", "Ben and Chloe"),
        ("By proxy", "Ana (through Chloe)"),
        ("On a sheet", "Dev"),
    ] {
        let line = text.lines().find(|line| line.contains(label)).unwrap().replace('\\', "");
        assert!(line.trim_end_matches([' ', '|']).ends_with(names), "{line}");
    }
}

#[test]
fn amounts_typed_down_a_shuffled_ballot_reach_their_projects_in_the_order_of_its_paper() {
    for privacy in [Privacy::Open, Privacy::Sealed] {
        let mut laptop = Laptop::fresh(privacy);
        laptop.shuffle_projects();
        let papers = paper_ballots(&laptop.saved()).unwrap();
        let mut orders = std::collections::BTreeSet::new();
        for paper in papers.split("<section>").skip(1) {
            if privacy == Privacy::Sealed {
                laptop.start_ballot();
            }
            let screen = laptop.text();
            let mut wanted = [("Library", 70), ("Garden", 20), ("Theatre", 10)];
            wanted.sort_by_key(|it| screen.find(it.0));
            assert!(wanted.is_sorted_by_key(|it| paper.find(it.0)));
            orders.insert(wanted);
            laptop.cast(&wanted.map(|it| it.1));
        }
        assert!(orders.len() > 1);
        laptop.close_round();
        assert_eq!(amounts(&laptop.saved()), [70, 20, 10]);
    }
}

#[test]
fn an_earlier_round_keeps_its_proxies_in_the_minutes() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.give_vote_to("chl").confirm().cast(&[100]).close_round();
    laptop.new_round_keeping_ballots().close_round().export_minutes("md");
    let text = std::fs::read_to_string(laptop.path("spring-grants-minutes.md")).unwrap();
    let earlier = text.lines().find(|line| line.starts_with("Round 1: ")).unwrap();
    assert!(earlier.replace('\\', "").contains("By proxy: Ana (through Chloe)."), "{earlier}");
}

#[test]
fn a_movers_name_is_completed_with_a_warning_if_they_were_away() {
    let flags = Flags { voters: texts(&["Ana Diaz", "Chloe Hannon"]), ..setup(Privacy::Open) };
    for (typed, is_away, minuted) in
        [("hannon", false, "Chloe Hannon"), ("ana", true, "Ana Diaz"), ("Ann", false, "Ann")]
    {
        let mut laptop = Laptop::with(&start(&flags));
        laptop.give_vote_to("chl").confirm().cast(&[100]).close_round().name_mover(typed);
        assert_eq!(laptop.words().contains("not minuted as present"), is_away);
        laptop.shows(&[minuted]).submit();
        let saved = laptop.saved();
        assert_eq!(saved.round().adoption().unwrap().motion.mover.as_deref(), Some(minuted));
    }
}
