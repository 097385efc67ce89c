use super::{assert_refused, notices, try_read, understood};
use crate::import::{BudgetOverrides, Options};

fn election(meta: &str, votes: &str) -> String {
    format!(
        "META\nkey;value\n{meta}\r\nPROJECTS\nproject_id;cost;name\nL/1;10;\"Green\" yard\n2;20;Be\u{200b}nch\n3;30;Bench\nVOTES\n{votes}"
    )
}

const NAMES: &str = "Green yard Bench (2) Bench (3)";

#[test]
fn points_become_shares_and_a_repeated_project_adds_up() {
    let text =
        election("vote_type;cumulative", "voter_id;vote;points\n1;L/1,3,L/1;1,2,1\n2;\"2\";7\n3;;");
    assert_eq!(understood(&text), format!("{NAMES}; 1 1/2 0 1/2; 2 0 1 0; 3 abstains"));
    assert!(notices(&text).contains("costs are not used"));
}

#[test]
fn an_approval_is_an_even_split_and_counts_once() {
    assert_eq!(
        understood(election("vote_type;approval", "voter_id;age;vote\n1;40;2,3,2")),
        format!("{NAMES}; 1 0 1/2 1/2")
    );
    assert_eq!(
        understood(election("vote_type;choose-1", "voter_id;vote\n1;3\n")),
        format!("{NAMES}; 1 0 0 1")
    );
}

#[test]
fn ids_of_any_length_are_told_apart() {
    let text = "META\nPROJECTS\nproject_id\n1234567\n01234567\n11234567\nVOTES\nvoter_id;vote\n\
                8;01234567\n9;1234567,11234567";
    assert_eq!(understood(text), "1234567 01234567 11234567; 8 0 1 0; 9 1/2 0 1/2");
}

#[test]
fn a_voter_who_comes_twice_is_found_in_any_order() {
    for voters in [["9", "10", "10"], ["10", "9", "10"], ["A1", "a1", "a2"]] {
        let votes = voters.map(|voter| format!("\n{voter};2")).concat();
        assert_refused(election("", &format!("voter_id;vote{votes}")), &["more than once"]);
    }
}

#[test]
fn unlisted_projects_get_the_default_score() {
    let text = election("vote_type;scoring\ndefault_score;1", "voter_id;vote;points\n1;2,3;3,0");
    assert_eq!(understood(text), format!("{NAMES}; 1 1/4 3/4 0"));
}

#[test]
fn a_repeated_project_id_is_an_error_also_with_a_default_score() {
    let text = election("vote_type;scoring\ndefault_score;1", "voter_id;vote;points\n1;3;5");
    assert_refused(text.replace("\n2;20", "\nL/1;20"), &["line 8", "used twice"]);
}

#[test]
fn a_bare_file_goes_by_ids_and_keeps_its_cents() {
    let text = "META\nbudget;1061.64\ncurrency;PLN\nPROJECTS\nproject_id;cost\n330;650\nVOTES\nvoter_id;vote\n14;330";
    assert_eq!(understood(text), "330; 14 1");
    let budget = try_read(text, &Options::default())
        .unwrap()
        .terms(&BudgetOverrides::default())
        .unwrap()
        .budget;
    assert_eq!((budget.total.0, budget.money(budget.total)), (106_164, "1,061.64 PLN".to_owned()));
}

#[test]
fn rankings_and_damage_are_refused() {
    assert_refused(
        election("vote_type;ordinal", "voter_id;vote\n1;2,3"),
        &["line 3", "rankings", "no split"],
    );
    assert_refused(election("num_votes;2", "voter_id;vote\n1;2"), &["promises 2 votes", "has 1"]);
    assert_refused(
        election("", "voter_id;vote\n1;9\n2;2\n2;3"),
        &["line 11", "\"9\"", "lines 12 and 13"],
    );
    assert_refused(
        election("", "voter_id;vote;points\n1;2,3;5\n2;2;-1"),
        &["2 projects but", "negative"],
    );
    assert_refused("META\nPROJECTS\nproject_id\n1", &["no VOTES"]);
    assert_refused("META\nkey;value\nnum_votes;9", &["cut short"]);
}

#[test]
fn a_large_election_keeps_its_order_and_its_line_numbers() {
    let votes: Vec<String> =
        (0..30_000).map(|voter| format!("{voter};{}", voter % 2 + 1)).collect();
    let text = format!(
        "META\nkey;value\nPROJECTS\nproject_id\n1\n2\nVOTES\nvoter_id;vote\n{}\n",
        votes.join("\n")
    );
    let file = super::try_read(&text, &crate::import::Options::default()).unwrap();
    assert!(
        file.rows.iter().map(|row| row.voter.to_string()).eq((0..30_000).map(|it| it.to_string()))
    );
    assert_refused(text.replace("\n29000;1", "\n29000;3"), &["line 29009", "not under PROJECTS"]);
}
