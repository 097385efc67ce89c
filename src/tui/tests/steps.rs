//! Named steps, so that a test reads as a story. Each one only sends keys.

use std::fmt::Display;

use crate::tui::driver::TestDriver;

/// A voter's steps.
impl TestDriver {
    /// Types the amounts from the chosen project down, and casts the ballot.
    pub(super) fn cast(&mut self, amounts: &[u64]) -> &mut Self {
        let (last, others) = amounts.split_last().unwrap();
        self.enter_amounts(others).type_text(&last.to_string()).cast_draft()
    }

    /// Types the amounts from the chosen project down, and leaves the ballot a draft.
    pub(super) fn enter_amounts(&mut self, amounts: &[u64]) -> &mut Self {
        for amount in amounts {
            self.press(&format!("{amount}<Enter>"));
        }
        self
    }

    pub(super) fn cast_the_papers_ballots(&mut self) -> &mut Self {
        self.cast(&[0, 20, 80]);
        self.cast(&[100]);
        self.down(1).cast(&[100]);
        self.type_text("55").down(1).cast(&[45])
    }

    /// Takes the laptop at the handover screen of a sealed or secret round.
    pub(super) fn start_ballot(&mut self) -> &mut Self {
        self.press("<Enter>")
    }

    /// Casts the ballot as it is on the screen.
    pub(super) fn cast_draft(&mut self) -> &mut Self {
        self.press("v")
    }

    /// Abstains and confirms it.
    pub(super) fn abstain(&mut self) -> &mut Self {
        self.press("ay")
    }

    pub(super) fn choose_own_word(&mut self, word: &str) -> &mut Self {
        self.press(&format!("o{word}<Enter>"))
    }

    pub(super) fn clear_ballot(&mut self) -> &mut Self {
        self.press("x")
    }

    /// Gives the chosen project what it needs.
    pub(super) fn give_need(&mut self) -> &mut Self {
        self.press("n")
    }

    /// Gives the chosen project all that it requested.
    pub(super) fn give_request(&mut self) -> &mut Self {
        self.press("f")
    }

    /// Moves the chosen slider up by a tenth of the budget.
    pub(super) fn raise_by_a_tenth(&mut self) -> &mut Self {
        self.press("L")
    }

    pub(super) fn undo(&mut self) -> &mut Self {
        self.press("u")
    }
}

/// Moving about and answering questions.
impl TestDriver {
    pub(super) fn up(&mut self, rows: usize) -> &mut Self {
        self.press(&"<Up>".repeat(rows))
    }

    pub(super) fn down(&mut self, rows: usize) -> &mut Self {
        self.press(&"<Down>".repeat(rows))
    }

    pub(super) fn confirm(&mut self) -> &mut Self {
        self.press("y")
    }

    pub(super) fn decline(&mut self) -> &mut Self {
        self.press("n")
    }

    /// Accepts the form, row or preview that is open.
    pub(super) fn submit(&mut self) -> &mut Self {
        self.press("<Enter>")
    }

    pub(super) fn back(&mut self) -> &mut Self {
        self.press("<Esc>")
    }

    pub(super) fn next_voter(&mut self) -> &mut Self {
        self.press("<Tab>")
    }

    pub(super) fn previous_voter(&mut self) -> &mut Self {
        self.press("<BackTab>")
    }

    /// Goes to the last row, or to the end of an explanation or a replay.
    pub(super) fn go_to_end(&mut self) -> &mut Self {
        self.press("<End>")
    }

    pub(super) fn quit(&mut self) -> &mut Self {
        self.press("q")
    }

    /// Counts and draws again without a key.
    pub(super) fn redraw(&mut self) -> &mut Self {
        self.press("")
    }
}

/// Forms.
impl TestDriver {
    /// Moves through the form of rules to the field with this label.
    #[track_caller]
    pub(super) fn go_to_rule(&mut self, label: &str) -> &mut Self {
        let place = ["Budget", "Mechanism", "Ballots", "Quorum"].iter().position(|&it| it == label);
        self.press(&"<Tab>".repeat(place.unwrap())).shows(&[&format!("> {label}")])
    }

    pub(super) fn type_text(&mut self, text: &str) -> &mut Self {
        self.press(text)
    }

    /// Clears the field and types `text` into it.
    pub(super) fn replace_text(&mut self, text: &str) -> &mut Self {
        self.press(&format!("<C-u>{text}"))
    }

    pub(super) fn next_field(&mut self) -> &mut Self {
        self.press("<Tab>")
    }

    pub(super) fn next_choice(&mut self) -> &mut Self {
        self.press("<Right>")
    }

    pub(super) fn previous_choice(&mut self) -> &mut Self {
        self.press("<Left>")
    }

    /// Submits the setup form from any of its fields.
    pub(super) fn finish_setup(&mut self) -> &mut Self {
        self.press("<C-s>")
    }
}

/// The views.
impl TestDriver {
    pub(super) fn open_compare(&mut self) -> &mut Self {
        self.press("c")
    }

    pub(super) fn open_explanation(&mut self) -> &mut Self {
        self.press("e")
    }

    pub(super) fn open_introduction(&mut self) -> &mut Self {
        self.press("i")
    }

    pub(super) fn open_what_if(&mut self) -> &mut Self {
        self.press("w")
    }

    pub(super) fn find_best_lie(&mut self) -> &mut Self {
        self.press("b")
    }

    pub(super) fn open_replay(&mut self) -> &mut Self {
        self.press("r")
    }

    pub(super) fn step_forward(&mut self) -> &mut Self {
        self.press("<Right>")
    }

    pub(super) fn step_back(&mut self) -> &mut Self {
        self.press("<Left>")
    }

    pub(super) fn open_rounds(&mut self) -> &mut Self {
        self.press("R")
    }

    pub(super) fn open_help(&mut self) -> &mut Self {
        self.press("?")
    }

    pub(super) fn toggle_panels(&mut self) -> &mut Self {
        self.press("z")
    }

    pub(super) fn next_mechanism(&mut self) -> &mut Self {
        self.press("m")
    }

    pub(super) fn previous_mechanism(&mut self) -> &mut Self {
        self.press("M")
    }
}

/// The home screen.
impl TestDriver {
    /// Opens the setup form and types the title and the budget.
    pub(super) fn new_meeting(&mut self, title: &str, budget: &str) -> &mut Self {
        self.press(&format!("n{title}<Tab>{budget}"))
    }

    /// Moves from the setup form's budget to its table of projects.
    pub(super) fn skip_to_projects(&mut self) -> &mut Self {
        self.press("<Tab><Tab><Tab>")
    }

    pub(super) fn type_project(&mut self, name: &str, request: &str) -> &mut Self {
        self.press(&format!("{name}<Tab>{request}<Enter>"))
    }

    /// Ends the project that is being typed, and moves to the table of voters.
    pub(super) fn skip_to_voters(&mut self) -> &mut Self {
        self.press("<Enter><Enter>")
    }

    /// Opens the setup form, filled from the chosen meeting.
    pub(super) fn new_from_chosen(&mut self) -> &mut Self {
        self.press("f")
    }

    /// Opens the preview of a ballots file.
    pub(super) fn import(&mut self, path: impl Display, budget: &str) -> &mut Self {
        self.press(&format!("i{path}<Tab>{budget}<Enter>"))
    }

    pub(super) fn search(&mut self, text: &str) -> &mut Self {
        self.press(&format!("/{text}<Enter>"))
    }

    pub(super) fn rename_meeting(&mut self, title: &str) -> &mut Self {
        self.press(&format!("e<C-u>{title}<Enter>"))
    }
}

/// A sheet's preview.
impl TestDriver {
    pub(super) fn next_column(&mut self) -> &mut Self {
        self.press("<Right>")
    }

    pub(super) fn next_role(&mut self) -> &mut Self {
        self.press("c")
    }

    pub(super) fn toggle_row(&mut self) -> &mut Self {
        self.press("r")
    }

    pub(super) fn make_header(&mut self) -> &mut Self {
        self.press("h")
    }

    pub(super) fn turn_sheet(&mut self) -> &mut Self {
        self.press("t")
    }
}
