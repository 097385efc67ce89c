//! Named steps, so that a test reads as a story. Each one only sends keys.

use crate::pty::{BACK_TAB, DOWN, Pty, RIGHT, UP};

/// A voter's steps.
impl Pty {
    /// Types the amounts from the chosen project down, and casts the ballot.
    pub fn cast(&mut self, amounts: &[u64]) -> &mut Self {
        let (last, others) = amounts.split_last().unwrap();
        self.enter_amounts(others).type_text(&last.to_string()).cast_draft()
    }

    /// Types the amounts from the chosen project down, and leaves the ballot a draft.
    pub fn enter_amounts(&mut self, amounts: &[u64]) -> &mut Self {
        for amount in amounts {
            self.press(&format!("{amount}\r"));
        }
        self
    }

    pub fn cast_the_papers_ballots(&mut self) -> &mut Self {
        self.cast(&[0, 20, 80]);
        self.cast(&[100]);
        self.down(1).cast(&[100]);
        self.type_text("55").down(1).cast(&[45])
    }

    /// Takes the laptop at the handover screen of a sealed or secret round.
    pub fn start_ballot(&mut self) -> &mut Self {
        self.press("\r")
    }

    /// Casts the ballot as it is on the screen.
    pub fn cast_draft(&mut self) -> &mut Self {
        self.press("v")
    }

    /// Abstains and confirms it.
    pub fn abstain(&mut self) -> &mut Self {
        self.press("ay")
    }

    /// Gives the chosen project what it needs.
    pub fn give_need(&mut self) -> &mut Self {
        self.press("n")
    }

    pub fn undo(&mut self) -> &mut Self {
        self.press("u")
    }
}

/// Moving about and answering questions.
impl Pty {
    pub fn up(&mut self, rows: usize) -> &mut Self {
        self.press(&UP.repeat(rows))
    }

    pub fn down(&mut self, rows: usize) -> &mut Self {
        self.press(&DOWN.repeat(rows))
    }

    pub fn confirm(&mut self) -> &mut Self {
        self.press("y")
    }

    pub fn decline(&mut self) -> &mut Self {
        self.press("n")
    }

    /// Accepts the form, row or preview that is open.
    pub fn submit(&mut self) -> &mut Self {
        self.press("\r")
    }

    pub fn next_voter(&mut self) -> &mut Self {
        self.press("\t")
    }

    pub fn previous_voter(&mut self) -> &mut Self {
        self.press(BACK_TAB)
    }

    pub fn quit(&mut self) -> &mut Self {
        self.press("q")
    }
}

/// Forms.
impl Pty {
    /// Types each text and presses Enter, which moves on to the next field or row.
    pub fn fill_fields(&mut self, texts: &[&str]) -> &mut Self {
        for text in texts {
            self.type_text(text).submit();
        }
        self
    }

    /// Moves on with Enter and leaves the fields as they are.
    pub fn accept_fields(&mut self, count: usize) -> &mut Self {
        self.press(&"\r".repeat(count))
    }

    pub fn type_text(&mut self, text: &str) -> &mut Self {
        self.press(text)
    }

    /// Clears the field and types `text` into it.
    pub fn replace_text(&mut self, text: &str) -> &mut Self {
        self.press(&format!("\x15{text}"))
    }

    pub fn next_field(&mut self) -> &mut Self {
        self.press("\t")
    }

    /// Submits the setup form from any of its fields.
    pub fn finish_setup(&mut self) -> &mut Self {
        self.press("\x13")
    }
}

/// The chair's steps.
impl Pty {
    /// Exports the minutes to the proposed file, in the format with this file ending.
    pub fn export_minutes(&mut self, ending: &str) -> &mut Self {
        let place = ["html", "md", "csv"].iter().position(|&it| it == ending).unwrap();
        self.press("X").press(&RIGHT.repeat(place)).submit()
    }

    pub fn close_round(&mut self) -> &mut Self {
        self.press("Cy")
    }

    /// Closes a locked round.
    pub fn close_round_with(&mut self, passphrase: &str) -> &mut Self {
        self.close_round().sees("Open the ballot box").type_text(passphrase).submit()
    }

    /// Starts a round with the same kind of ballots as the last.
    pub fn new_round(&mut self) -> &mut Self {
        self.press("N\r")
    }

    /// Starts a secret round after an open one.
    pub fn new_secret_round(&mut self) -> &mut Self {
        self.press(&format!("N{RIGHT}{RIGHT}\r"))
    }

    pub fn declare_interest(&mut self, project: &str) -> &mut Self {
        self.press(&format!("D{project}\r"))
    }

    /// Has the current voter sit the round out.
    pub fn sit_out(&mut self) -> &mut Self {
        self.press(&format!("D\t{RIGHT}\ry"))
    }

    pub fn fund_shortfall(&mut self) -> &mut Self {
        self.press("F\r")
    }

    pub fn withdraw_short_project(&mut self) -> &mut Self {
        self.press(&format!("F{RIGHT}\r"))
    }

    /// Opens the preview of a filled sheet.
    pub fn add_sheet(&mut self, path: &str) -> &mut Self {
        self.press(&format!("I{path}\r"))
    }

    pub fn save_as(&mut self, path: &str) -> &mut Self {
        self.press(&format!("S\x15{path}\r"))
    }

    pub fn change_budget(&mut self, budget: &str) -> &mut Self {
        self.press(&format!("B\x15{budget}\r"))
    }

    pub fn open_phones(&mut self) -> &mut Self {
        self.press("P")
    }

    pub fn admit_phone(&mut self) -> &mut Self {
        self.press("\r")
    }
}

/// The lists of projects and voters.
impl Pty {
    pub fn open_lists(&mut self) -> &mut Self {
        self.press("p")
    }

    pub fn switch_list(&mut self) -> &mut Self {
        self.press("\t")
    }

    pub fn add_row(&mut self, name: &str) -> &mut Self {
        self.press(&format!("a{name}\r"))
    }

    pub fn edit_row(&mut self) -> &mut Self {
        self.press("\r")
    }
}

/// The views.
impl Pty {
    pub fn open_compare(&mut self) -> &mut Self {
        self.press("c")
    }

    pub fn open_replay(&mut self) -> &mut Self {
        self.press("r")
    }

    pub fn step_forward(&mut self) -> &mut Self {
        self.press(RIGHT)
    }

    pub fn open_rounds(&mut self) -> &mut Self {
        self.press("R")
    }

    pub fn open_help(&mut self) -> &mut Self {
        self.press("?")
    }

    pub fn next_mechanism(&mut self) -> &mut Self {
        self.press("m")
    }
}

/// The home screen.
impl Pty {
    /// Opens the setup form and types the title and the budget.
    pub fn new_meeting(&mut self, title: &str, budget: &str) -> &mut Self {
        self.press(&format!("n{title}\t{budget}"))
    }

    /// Moves from the setup form's budget to its table of projects.
    pub fn skip_to_projects(&mut self) -> &mut Self {
        self.press("\t\t\t")
    }

    /// Ends the project that is being typed, and moves to the table of voters.
    pub fn skip_to_voters(&mut self) -> &mut Self {
        self.press("\r\r")
    }
}

/// The steps that follow a closing.
impl Pty {
    pub fn open_discussion(&mut self) -> &mut Self {
        self.press("U").sees("Where the members differ")
    }

    pub fn open_motion(&mut self) -> &mut Self {
        self.press("Y").sees("The motion to adopt")
    }

    pub fn amend_award(&mut self, amount: &str, reason: &str, condition: &str) -> &mut Self {
        self.submit().press(&[amount, reason, condition].join("\t")).submit()
    }

    pub fn defer_award(&mut self) -> &mut Self {
        self.submit().press("\t\t\t").press(RIGHT).submit()
    }

    /// `record` is the mover, the seconder and the show of hands.
    pub fn adopt(&mut self, record: &[&str]) -> &mut Self {
        self.press("y").sees("Moved by").press(&record.join("\t")).submit()
    }

    pub fn export_minutes_with_ballots(&mut self) -> &mut Self {
        self.press("X").down(3).press(RIGHT).submit()
    }

    pub fn export_document(&mut self, document: &str) -> &mut Self {
        let place = ["minutes", "letters", "awards"].iter().position(|&it| it == document).unwrap();
        self.press("X").press(UP).press(&RIGHT.repeat(place)).submit()
    }

    pub fn go_home(&mut self) -> &mut Self {
        self.press("Q")
    }

    pub fn new_from_chosen(&mut self) -> &mut Self {
        self.press("f")
    }
}
