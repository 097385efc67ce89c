//! Grant rounds on the real binary.

use serde_json::{Value, json};

use crate::folder::{Folder, column};
use crate::grant_reference::GrantRound;
use crate::pty::Pty;

/// Each invented application has a name, a request and a need.
const APPLICATIONS: [(&str, u64, u64); 9] = [
    ("Community Centre roof repair, main hall", 9500, 6000),
    ("Community Centre kitchen refurbishment", 7200, 0),
    ("Community transport: accessible minibus", 12000, 12000),
    ("Youth club summer holiday programme", 6400, 0),
    ("Youth club music studio equipment", 4800, 0),
    ("Riverside footpath resurfacing and lighting", 11000, 0),
    ("Memory café for carers and older residents", 3600, 0),
    ("Allotment society rainwater harvesting", 2500, 2500),
    ("Food bank cold store and shelving", 8000, 4000),
];
const MEMBERS: [&str; 11] =
    ["Amara", "Ben", "Chloe", "Dev", "Elif", "Finn", "Grace", "Hamid", "Isla", "Jon", "Kit"];
/// The amounts are in hundreds. The rest goes to the reserve.
const BALLOTS: [[u64; 9]; 11] = [
    [60, 72, 120, 0, 24, 110, 18, 0, 80],
    [71, 54, 0, 64, 36, 110, 36, 25, 60],
    [60, 72, 0, 32, 48, 82, 18, 25, 40],
    [60, 54, 0, 0, 48, 55, 36, 25, 60],
    [71, 72, 0, 64, 24, 82, 36, 25, 80],
    [71, 72, 120, 0, 0, 82, 36, 25, 60],
    [95, 0, 120, 64, 48, 55, 18, 25, 60],
    [95, 72, 120, 32, 24, 0, 36, 25, 80],
    [60, 36, 120, 64, 48, 55, 36, 25, 40],
    [71, 72, 0, 48, 24, 110, 18, 25, 80],
    [71, 0, 120, 48, 24, 82, 18, 25, 80],
];

/// Returns the indices of the projects for which `field` is true.
fn projects_with(tally: &Value, field: &str) -> Vec<usize> {
    let projects = tally["projects"].as_array().unwrap();
    (0..projects.len()).filter(|&it| projects[it][field] == json!(true)).collect()
}

#[test]
fn a_whole_round_from_the_home_screen_matches_the_reference() {
    let row = |(name, request, need): (&str, u64, u64)| match need {
        0 => format!("{name}\t£{request}\t"),
        _ if need == request => format!("{name}\t£{request}\tall"),
        _ => format!("{name}\t£{request}\t{need}"),
    };
    let block =
        format!("Application\tRequested\tNeeds\r\n{}\r\n", APPLICATIONS.map(row).join("\r\n"));
    let folder = Folder::new();
    let mut app = Pty::ladder(&folder, "");
    app.sees("New meeting")
        .submit()
        .fill_fields(&["Fund", "48,500", "GBP", ""])
        .paste(&block)
        .sees("9 applications")
        .submit();
    app.submit().paste(&MEMBERS.join("\n")).up(8).next_field().next_field().type_text("youth");
    app.sees("fits several projects")
        .type_text(" club summer")
        .sees("an interest in Youth club summer");
    app.sees("100 (proposed)").down(8).accept_fields(4);
    app.sees("rather not spend").accept_fields(2).sees("0 of 11 voted saved");

    let mut ballots = Vec::new();
    for (voted, hundreds) in (1..).zip(BALLOTS) {
        let mut ballot = hundreds.map(|it| it * 100).to_vec();
        let left = 48_500 - ballot.iter().sum::<u64>();
        app.enter_amounts(&ballot).cast_draft();
        if left > 0 {
            app.sees("Keep it in the reserve").confirm();
        }
        app.sees(&format!("{voted} of 11 voted saved"));
        ballot.push(left);
        ballots.push(ballot.iter().map(|it| it / 100).collect());
    }
    app.close_round().sees("Decision").sees("Total awarded").sees("11 of 11 voted · fingerprint");

    let round = GrantRound {
        budget: 485,
        maximums: APPLICATIONS.iter().map(|it| it.1 / 100).chain([485]).collect(),
        needs: APPLICATIONS.iter().map(|it| it.2 / 100).chain([0]).collect(),
        interests: MEMBERS
            .iter()
            .map(|&it| if it == "Dev" { vec![3] } else { Vec::new() })
            .collect(),
        ballots,
    };
    let passed_over = round.queue().into_iter().filter(|turn| !turn.is_admitted);
    let passed_over: Vec<usize> = passed_over.map(|turn| turn.project).collect();
    for tally in folder.json("compare home/sessions/fund-vote.toml").as_array().unwrap() {
        let expected = round.whole(tally["mechanism"].as_str().unwrap());
        let expected: Vec<u64> = expected.iter().map(|steps| steps * 100).collect();
        assert_eq!(
            column(tally, "amount"),
            expected.iter().map(u64::to_string).collect::<Vec<_>>()
        );
        assert_eq!(tally["unspent"], (48_500 - expected.iter().sum::<u64>()).to_string());
        assert_eq!(projects_with(tally, "passed_over"), passed_over);
        assert_eq!(
            (&tally["comparison"]["truthful"], &tally["comparison"]["over_limit"]),
            (&json!(false), &json!(null))
        );
    }
    folder.run("verify home/sessions/fund-vote.toml");
}

#[test]
fn a_flagged_shortfall_is_funded_in_one_step() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100 --max Roof=60 --need Roof=all");
    app.give_need().submit().cast(&[40]);
    app.cast(&[0, 50, 50]).cast(&[0, 70, 30]);
    app.close_round().sees("40 short").down(1).sees("F funds");
    assert_eq!(projects_with(&folder.json("tally vote.toml"), "short"), [0]);
    app.fund_shortfall().sees("Round 2 has begun").submit().cast(&[40]).sees("1 of 3 voted saved");
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["60", "40", "0"]);
    let minutes = folder.minutes("");
    for part in
        ["Short of what is needed: Roof", "The chair funded Roof with 60", "was not voted on"]
    {
        assert!(minutes.contains(part), "{part}: {minutes}");
    }
}

#[test]
fn the_minutes_keep_an_interest_in_a_project_that_was_withdrawn() {
    let folder = Folder::new();
    let mut app =
        Pty::meeting(&folder, "--budget 100 --max Roof=60 --need Roof=all --interest Chloe=Roof");
    app.cast(&[20, 80])
        .close_round()
        .sees("40 short")
        .withdraw_short_project()
        .sees("Round 2 has begun");
    assert!(folder.minutes("").contains("Interests: Chloe: Roof."));
}

#[test]
fn an_interest_declared_after_voting_is_minuted_and_fixes_the_slider() {
    let folder = Folder::new();
    let mut app = Pty::meeting(&folder, "--budget 100");
    app.cast(&[100])
        .next_voter()
        .next_voter()
        .declare_interest("roof")
        .sees("The vote of Ana is withdrawn");
    app.confirm().sees("0 of 3 voted saved").enter_amounts(&[5]).sees("can give it nothing");
    app.down(1).cast(&[100]).sees("no result until somebody without an interest");
    app.sit_out();
    app.next_voter().cast(&[30, 70]).sees("2 of 3 voted saved");
    let minutes = folder.minutes("");
    for part in [
        "Ana declared an interest in Roof. Their vote was withdrawn",
        "Ben sat the round out",
        "a member can sometimes gain",
    ] {
        assert!(minutes.contains(part), "{part}: {minutes}");
    }
    assert!(!minutes.contains("best move"));
    assert_eq!(column(&folder.json("tally vote.toml"), "amount"), ["30", "70", "0"]);
}

#[test]
fn a_new_meeting_can_start_from_an_earlier_one() {
    let folder = Folder::new();
    let requests =
        "--budget 100 --project A --project B --max A=20 --max B=30 --voter Ana --voter Ben";
    folder.fails(&format!("new old.toml {requests}"), 1, "add a reserve");
    folder.fails(
        &format!("new old.toml {requests} --reserve --need A=5 --min A=5"),
        1,
        "both a need and a minimum",
    );
    folder.run(&format!("new old.toml {requests} --reserve --need A=15 --shortfall drop --interest Ana=B --weight Ben=2"));
    folder.run("new vote.toml --from old.toml --budget 200 --max B=45 --voter Ana --voter Cy");
    let text = folder.read("vote.toml");
    for part in [
        "budget = 200",
        "shortfall = \"drop\"",
        "reserve = \"Reserve\"",
        "A = 20\nB = 45",
        "A = 15",
        "Ana = [\"B\"]",
    ] {
        assert!(text.contains(part), "{part}: {text}");
    }
    assert!(!text.contains("Ben"));
}

/// Returns an invented meeting that `drop` decides badly, saved under `rule`.
fn saved_meeting(name: &str, rule: &str) -> Folder {
    let path = format!("{}/tests/data/meetings/{name}.toml", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(path).unwrap();
    Folder::with("vote.toml", &text.replace("\"drop\"", &format!("\"{rule}\"")))
}

#[test]
fn the_rule_whole_funds_the_well_backed_projects_that_drop_denies() {
    for (name, request) in [("council", "22000"), ("unanimous", "5000")] {
        let first_award = |rule: &str| {
            saved_meeting(name, rule).json("tally vote.toml")["projects"][0]["amount"].clone()
        };
        assert_eq!([first_award("drop"), first_award("whole")], ["0", request]);
    }
}

#[test]
fn the_minutes_total_the_awards_apart_from_what_is_kept() {
    let folder = saved_meeting("council", "whole");
    let tally = folder.json("tally vote.toml");
    let amounts = column(&tally, "amount").into_iter().map(|it| it.parse::<u64>().unwrap());
    let awarded: u64 = amounts.take(9).sum();
    let minutes = folder.minutes("").replace([',', '*'], "");
    let figure = |row: &str| {
        let row = minutes.lines().find(|line| line.starts_with(&format!("| {row} |"))).unwrap();
        row.split('|').nth(4).unwrap().trim().parse::<u64>().unwrap()
    };
    assert_eq!([figure("Total awarded"), figure("Not awarded")], [awarded, 48_500 - awarded]);
    assert_eq!(minutes.matches("can sometimes gain").count(), 1);
}

#[test]
fn new_says_so_when_needs_meet_an_earlier_rule_unasked() {
    let folder = Folder::new();
    let notices = |flags: &str| {
        let new = format!("new {flags} --budget 9 --project A --project B --voter Ana");
        String::from_utf8(folder.command(&new).output().unwrap().stderr).unwrap()
    };
    assert!(notices("a.toml --need A=5").contains("--shortfall whole"));
    assert!(!notices("b.toml").contains("--shortfall"));
    assert!(!notices("c.toml --need A=5 --shortfall whole").contains("--shortfall"));
    assert!(folder.read("c.toml").contains("shortfall = \"whole\""));
}

#[test]
fn secret_paper_ballots_are_all_alike_whoever_has_an_interest() {
    let folder = Folder::new();
    folder.run(
        "new vote.toml --budget 9 --project A --project B --voter Ana --voter Ben --ballots secret \
         --interest Ana=A --shortfall whole",
    );
    let page = folder.run("template vote.toml --format html");
    let papers: Vec<&str> =
        page.split("<section>").skip(1).filter_map(|it| it.split("</section>").next()).collect();
    assert_eq!(papers, [papers[0]; 2]);
}
