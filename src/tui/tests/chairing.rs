//! What the chair does: setting up, changing the lists and the rules, importing and closing.

use std::fs;

use super::Laptop;
use crate::count::Mechanism;
use crate::session::tests::{Flags, amounts, paper, setup, start, texts};
use crate::session::{Privacy, VoterId, VoterStatus};
use crate::tui::toolkit::Input;

#[test]
fn the_setup_form_takes_pasted_lists_and_keeps_them_after_an_error() {
    let mut laptop = Laptop::home();
    laptop.press("nFair<Enter>900<Enter>EUR<Enter><Enter>");
    laptop.feed(Input::Paste("Stalls\r\nBand, live\r\n".into()));
    laptop.submit();
    laptop.feed(Input::Paste("Ana, Ben, Chloe".into()));
    laptop.press("<Tab><Tab><Tab>4<C-s>").shows(&[
        "> Quorum",
        "cannot be met by 3 voters",
        "Stalls · Band, live",
    ]);
    laptop
        .press("<Backspace>2<C-s>")
        .shows(&["Fair · 900 EUR · 0 of 3 voted, quorum 2 saved", "Band, live"]);
    laptop.go_home().shows(&["Saved Fair", "0 of 3 voted"]);
}

#[test]
fn names_typed_on_one_line_are_several_names() {
    Laptop::home()
        .new_meeting("", "90")
        .skip_to_projects()
        .type_text("Roof, Pond")
        .skip_to_voters()
        .type_text("Ana, Ben, Cy")
        .finish_setup()
        .shows(&["0 of 3 voted", "> Roof ●"]);
}

#[test]
fn opening_an_example_makes_a_copy_each_time() {
    let mut laptop = Laptop::home();
    laptop.go_to_end().submit().shows(&["5/12"]).go_home().go_to_end().submit();
    assert!(
        laptop.path("sessions/the-paper-s-example.toml").exists()
            && laptop.path("sessions/the-paper-s-example-2.toml").exists()
    );
}

#[test]
fn a_removal_shows_the_ballots_that_it_alters_first() {
    let mut laptop = Laptop::with(&paper(Privacy::Open));
    laptop.open_lists().remove_row().shows(&[
        "alters 2 ballots",
        "Ben's ballot gave it 100 EUR: it is withdrawn",
        "Dev's ballot gave it 55 EUR: it becomes Garden 100",
    ]);
    laptop
        .decline()
        .switch_list()
        .remove_row()
        .shows(&["Remove Ana?", "Garden 20 · Theatre 80"])
        .decline();
    assert_eq!(laptop.saved().event_count(), 4);
    laptop.switch_list().remove_row().confirm();
    assert_eq!(amounts(&laptop.saved()), [67, 33]);
    laptop.shows(&["1 voter must vote again"]).back().export_minutes("md");
    let minutes = fs::read_to_string(laptop.path("spring-grants-minutes.md")).unwrap();
    assert!(minutes.contains("scaled up: Dev. Ballots withdrawn: Ben."));
}

#[test]
fn a_draft_follows_its_voter_and_projects_through_changes() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop.next_voter().enter_amounts(&[10, 30, 60]);
    laptop.open_lists().remove_row().confirm().add_row("Pond");
    laptop.switch_list().remove_row().confirm();
    laptop.edit_row().replace_text("Benedict").submit().back();
    laptop.shows(&["Benedict's ballot DRAFT", "left to give: 10 EUR"]).go_to_end().cast(&[10]);
    assert_eq!(amounts(&laptop.saved()), [30, 60, 10]);
}

#[test]
fn changing_the_binding_mechanism_after_a_ballot_takes_a_confirmation() {
    let mut laptop = Laptop::with(&paper(Privacy::Open));
    laptop.choose_the_mean().shows(&["from Ladder to Mean, after voting had begun"]);
    assert_eq!(laptop.saved().settings().mechanism, Mechanism::Ladder);
    laptop.confirm().shows(&["Mean (binding)"]).export_minutes("md").shows(&["Wrote"]);
    assert!(
        fs::read_to_string(laptop.path("spring-grants-minutes.md"))
            .unwrap()
            .contains("from Ladder to Mean, after voting had begun")
    );
}

#[test]
fn closing_warns_of_drafts_missing_voters_and_the_quorum() {
    let mut laptop = Laptop::with(&start(&Flags { quorum: "3".into(), ..setup(Privacy::Open) }));
    laptop.cast(&[100]).mark_absent().raise_by_a_tenth().ask_to_close().shows(&[
        "will be dropped: Chloe",
        "Not voted yet: Chloe and Dev",
        "quorum of 3 is not met",
    ]);
    laptop.confirm().shows(&["Round 1 closed · fingerprint"]).new_round_keeping_ballots().shows(&[
        "Round 2",
        "1 of 4 voted",
        "Ben (absent)",
    ]);
}

#[test]
fn a_filled_sheet_is_matched_by_name_under_the_rules_of_a_typed_ballot() {
    let mut laptop =
        Laptop::with(&start(&Flags { maximums: texts(&["Theatre=50"]), ..setup(Privacy::Open) }));
    let sheet = laptop.path("sheet.csv");
    fs::write(
        &sheet,
        "voter,theatre, GARDEN ,Library\n ben ,1,3,0\nChloe,90,10,\nAna,,,\nDev,,,\nZoe,1,1,1",
    )
    .unwrap();
    laptop.cast(&[100]).add_sheet(sheet.display()).shows(&[
        "Add 1 vote",
        "ben: Garden 75 · Theatre 25 (scaled to the budget)",
        "Chloe: NOT ADDED, the ballot gives Theatre more than its maximum",
        "Zoe: NOT ADDED",
        "Ana: no amounts, so their vote stands",
    ]);
    assert_eq!(laptop.saved().event_count(), 1);
    laptop.confirm().export_minutes("md");
    let minutes = fs::read_to_string(laptop.path("spring-grants-minutes.md")).unwrap();
    assert!(minutes.contains("1 vote came from a filled sheet. Scaled to the budget: ben."));
    let attendance = [0, 1, 2, 3].map(|voter| laptop.saved().round().attendance(VoterId(voter)));
    assert_eq!(
        attendance,
        [VoterStatus::Voted, VoterStatus::Voted, VoterStatus::Waiting, VoterStatus::Waiting]
    );
}

#[test]
fn an_import_is_previewed_before_anything_is_saved() {
    let mut laptop = Laptop::home();
    let file = laptop.path("answers.csv");
    fs::write(&file, "voter;A;B\nAna;1.500;500").unwrap();
    laptop.import(file.display(), "40").shows(&["cell B2"]).hides(&["--"]);
    laptop.press("2").shows(&["1 ballot over 2 projects"]);
    assert!(!laptop.path("sessions").exists());
    laptop.confirm();
    assert_eq!(amounts(&laptop.saved()), [30, 10]);
}

#[test]
fn the_preview_follows_each_correction() {
    let mut laptop = Laptop::home();
    let file = laptop.path("answers.csv");
    fs::write(&file, "voter,Age,Pond,Kiln\nAna,30,1,3\nBen,40,5,0\nTest,50,2,7").unwrap();
    laptop.import(file.display(), "80");
    laptop.shows(&["3 ballots over 3 projects"]).next_column().next_role();
    laptop.shows(&["3 ballots over 2 projects"]).go_to_end().toggle_row();
    laptop.shows(&["2 ballots over 2 projects"]).undo();
    laptop.shows(&["3 ballots over 2 projects"]).toggle_row().confirm();
    // Under (1/4, 3/4) and (1, 0), the phantoms 1, 1/2 and 0 make both medians a half.
    assert_eq!(amounts(&laptop.saved()), [40, 40]);
}

#[test]
fn the_preview_warns_of_a_draft_that_the_sheet_would_drop() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    let sheet = laptop.path("sheet.csv");
    fs::write(&sheet, "voter,Library,Garden,Theatre\nAna,1,1,2").unwrap();
    laptop.enter_amounts(&[30]).add_sheet(sheet.display()).shows(&["dropped", "Ana"]);
}

#[test]
fn saved_meetings_can_be_followed_renamed_found_and_deleted() {
    let mut laptop = Laptop::home();
    laptop
        .new_meeting("Fair", "90")
        .skip_to_projects()
        .type_project("Roof", "80")
        .type_text("Pond")
        .skip_to_voters()
        .type_text("Ana")
        .finish_setup()
        .go_home();
    laptop
        .down(3)
        .new_from_chosen()
        .replace_text("Gala")
        .finish_setup()
        .shows(&["Gala · 90 · 0 of 1 voted", "at most 80"]);
    laptop
        .go_home()
        .search("fair")
        .hides(&["Gala"])
        .rename_meeting("Fair play")
        .shows(&["Fair play"]);
    laptop.remove_row().shows(&["Delete Fair play?"]).decline();
    assert!(laptop.path("sessions/fair-vote.toml").exists());
    laptop.remove_row().confirm().back().shows(&["Gala"]).hides(&["Fair"]);
    assert!(!laptop.path("sessions/fair-vote.toml").exists());
}

#[test]
fn a_block_pasted_during_the_meeting_fills_rows_by_name_and_adds_the_rest() {
    let mut laptop = Laptop::fresh(Privacy::Open);
    laptop
        .open_lists()
        .feed(Input::Paste("Project\tWard\tCost\ngarden\tNorth\t40\nPond\tSouth\t25".into()));
    laptop.redraw().shows(&["Requested in all: 65 EUR"]);
    laptop.submit().shows(&["(at most 40)", "The project Pond (at most 25) was added"]);
    laptop.confirm().feed(Input::Paste("Kiln\t5\t6\nShed\t1".into()));
    laptop.submit().shows(&["? choose", "role first"]);
    laptop
        .next_choice()
        .down(1)
        .next_choice()
        .submit()
        .shows(&["Nothing was pasted", "Kiln needs 6 EUR"]);
    assert_eq!(laptop.saved().settings().terms.projects.len(), 4);
}

#[test]
fn a_note_after_the_closing_goes_with_the_decision() {
    let mut laptop = Laptop::with(&paper(Privacy::Open));
    laptop.close_round().down(1).note_on_project("Only with a lease").export_minutes("md");
    let minutes = fs::read_to_string(laptop.path("spring-grants-minutes.md")).unwrap();
    let place = |text: &str| minutes.find(text).unwrap();
    assert!(
        place("Note on Garden (not covered by the fingerprint): Only with a lease")
            < place("Chair, signature")
    );
    assert!(laptop.saved().audits()[0].fault().is_none());
}

#[test]
fn a_meeting_under_an_earlier_rule_is_offered_the_switch_while_no_ballot_stands() {
    let needs = vec!["Library=60".to_owned()];
    let mut laptop = Laptop::with(&start(&Flags { needs, ..setup(Privacy::Open) }));
    laptop.shows(&["B can switch it"]);
    laptop
        .cast(&[100])
        .open_rules()
        .shows(&["while no ballot stands"])
        .hides(&["keep the earlier rule"]);
    laptop.back().undo().confirm().open_rules().down(5).next_choice().shows(&["meet them whole"]);
    laptop.submit().submit();
    assert!(laptop.saved().settings().terms.is_whole());
}

#[test]
fn the_setup_form_proposes_a_step_in_which_every_request_is_whole() {
    let mut laptop = Laptop::home();
    laptop.new_meeting("Fund", "48500").shows(&["Step 100 (proposed)"]);
    laptop
        .skip_to_projects()
        .type_project("Roof", "8350")
        .type_text("Pond")
        .shows(&["Step 50 (proposed)"]);
    laptop.skip_to_voters().type_text("Ana").finish_setup();
    let terms = laptop.saved().settings().terms.clone();
    assert_eq!((terms.budget.step().to_string(), terms.is_whole()), ("50".to_owned(), true));
}

#[test]
fn guaranteed_money_is_chosen_by_hand_and_named_before_the_start() {
    let mut laptop = Laptop::home();
    let file = laptop.path("my list.csv");
    fs::write(&file, "Project;Requested;Minimum\nPond;600;50\nKiln;500;25").unwrap();
    laptop.feed(Input::Paste(format!("'{}' ", file.display())));
    laptop.submit().shows(&["? choose"]).next_choice().shows(&["Nothing is guaranteed"]);
    laptop.next_choice().shows(&["Guaranteed before the vote: 75"]);
    laptop
        .submit()
        .type_text("Fair")
        .next_field()
        .type_text("900")
        .down(3)
        .submit()
        .type_text("Ana")
        .finish_setup();
    laptop.shows(&["set aside 75 of the 900"]).confirm().shows(&["0 of 1 voted"]);
}

#[test]
fn a_slip_in_the_budget_is_reported_at_the_budget() {
    let mut laptop = Laptop::home();
    laptop
        .new_meeting("Fair", "48,50")
        .skip_to_projects()
        .type_project("Roof", "22,000")
        .type_project("Pond", "9,500");
    laptop
        .hides(&["! 22,000"])
        .submit()
        .type_text("Ana")
        .finish_setup()
        .shows(&["> Budget", "Check it for a slip"]);
}

#[test]
fn a_new_meeting_keeps_the_reserves_maximum() {
    let earlier =
        Flags { has_reserve: true, maximums: texts(&["Reserve=30"]), ..setup(Privacy::Open) };
    let mut laptop = Laptop::with(&start(&earlier));
    let folder = laptop.path("sessions");
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("old.toml"), crate::store::render(&folder, &start(&earlier)).unwrap())
        .unwrap();
    laptop.go_home().down(3).new_from_chosen().shows(&["The reserve keeps its limits: at most 30"]);
    laptop
        .finish_setup()
        .enter_amounts(&[31])
        .go_to_end()
        .enter_amounts(&[31])
        .shows(&["Reserve stops at its maximum of 30"]);
}

#[test]
fn a_row_that_breaks_a_limit_only_once_it_is_scaled_is_refused_for_its_total() {
    let mut laptop =
        Laptop::with(&start(&Flags { maximums: texts(&["Theatre=50"]), ..setup(Privacy::Open) }));
    let sheet = laptop.path("sheet.csv");
    fs::write(&sheet, "voter,Library,Garden,Theatre\nBen,30,0,50\nChloe,50,0,50").unwrap();
    laptop.add_sheet(sheet.display()).shows(&["Ben: NOT ADDED, the row does not add up"]);
}
