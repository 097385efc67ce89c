//! The chair's named steps. Each one only sends keys.

use std::fmt::Display;

use crate::tui::driver::TestDriver;

/// The chair's steps.
impl TestDriver {
    /// Exports the minutes to the proposed file, in the format with this file ending.
    pub(super) fn export_minutes(&mut self, ending: &str) -> &mut Self {
        let place = ["html", "md", "csv"].iter().position(|&it| it == ending).unwrap();
        self.press("X").press(&"<Right>".repeat(place)).submit()
    }

    /// Opens the question that comes before a closing, and leaves it unanswered.
    pub(super) fn ask_to_close(&mut self) -> &mut Self {
        self.press("C")
    }

    pub(super) fn close_round(&mut self) -> &mut Self {
        self.press("Cy")
    }

    /// Starts a secret round after an open one.
    pub(super) fn new_secret_round(&mut self) -> &mut Self {
        self.press("N<Left><Enter>")
    }

    pub(super) fn new_round_keeping_ballots(&mut self) -> &mut Self {
        self.press("N<Tab><Right><Enter>")
    }

    pub(super) fn reopen_round(&mut self) -> &mut Self {
        self.press("O<Enter>")
    }

    pub(super) fn mark_absent(&mut self) -> &mut Self {
        self.press("Ay")
    }

    /// Adds a note about the chosen project to the minutes.
    pub(super) fn note_on_project(&mut self, text: &str) -> &mut Self {
        self.press(&format!("T{text}<Tab><Right><Enter>"))
    }

    /// Opens the preview of a filled sheet.
    pub(super) fn add_sheet(&mut self, path: impl Display) -> &mut Self {
        self.press(&format!("I{path}<Enter>"))
    }

    pub(super) fn open_save_as(&mut self) -> &mut Self {
        self.press("S")
    }

    /// Saves the meeting in the other place that the app proposes.
    pub(super) fn save_as_proposed(&mut self) -> &mut Self {
        self.press("S<Enter>")
    }

    pub(super) fn open_rules(&mut self) -> &mut Self {
        self.press("B")
    }

    pub(super) fn change_budget(&mut self, budget: &str) -> &mut Self {
        self.press(&format!("B<C-u>{budget}<Enter>"))
    }

    /// Asks to make the mean binding in place of Ladder.
    pub(super) fn choose_the_mean(&mut self) -> &mut Self {
        self.press("B<Tab><Left><Enter>")
    }

    pub(super) fn open_phones(&mut self) -> &mut Self {
        self.press("P")
    }

    pub(super) fn admit_phone(&mut self) -> &mut Self {
        self.press("<Enter>")
    }

    pub(super) fn turn_phones_off(&mut self) -> &mut Self {
        self.press("oy")
    }

    pub(super) fn open_menu(&mut self) -> &mut Self {
        self.press("g")
    }

    pub(super) fn go_home(&mut self) -> &mut Self {
        self.press("Q")
    }
}

/// The lists of projects and voters.
impl TestDriver {
    pub(super) fn open_lists(&mut self) -> &mut Self {
        self.press("p")
    }

    pub(super) fn switch_list(&mut self) -> &mut Self {
        self.press("<Tab>")
    }

    pub(super) fn add_row(&mut self, name: &str) -> &mut Self {
        self.press(&format!("a{name}<Enter>"))
    }

    pub(super) fn edit_row(&mut self) -> &mut Self {
        self.press("<Enter>")
    }

    pub(super) fn remove_row(&mut self) -> &mut Self {
        self.press("d")
    }

    pub(super) fn set_request(&mut self, amount: &str) -> &mut Self {
        self.press(&format!("<Enter><Tab>{amount}<Enter>"))
    }

    pub(super) fn set_need(&mut self, amount: &str) -> &mut Self {
        self.press(&format!("<Enter><Tab><Tab>{amount}<Enter>"))
    }

    pub(super) fn set_guaranteed(&mut self, amount: &str) -> &mut Self {
        self.press(&format!("<Enter><Tab><Tab><Tab>{amount}<Enter>"))
    }
}

/// These steps concern personal links, proxies and the options of the ballot.
impl TestDriver {
    pub(super) fn open_links(&mut self) -> &mut Self {
        self.press("E")
    }

    pub(super) fn write_links_as_list(&mut self) -> &mut Self {
        self.press("<Enter><Right><Enter>")
    }

    pub(super) fn give_vote_to(&mut self, holder: &str) -> &mut Self {
        self.press("K").type_text(holder).press("<Enter>")
    }

    pub(super) fn shuffle_projects(&mut self) -> &mut Self {
        self.press("Z<Tab><Tab><Right><Enter>")
    }

    pub(super) fn give_receipts(&mut self) -> &mut Self {
        self.press("Z<Tab><Right><Enter>")
    }

    /// Opens the question that comes before a new lock.
    pub(super) fn ask_to_lock(&mut self, tellers: usize) -> &mut Self {
        self.press("Z").press(&"<Right>".repeat(tellers)).submit()
    }

    pub(super) fn ask_for_locked_secret_round(&mut self) -> &mut Self {
        self.press("N<Left><Tab><Tab><Right><Enter>")
    }

    pub(super) fn ask_for_open_round_with_lock(&mut self) -> &mut Self {
        self.press("N<Tab><Tab><Right><Enter>")
    }

    pub(super) fn name_mover(&mut self, name: &str) -> &mut Self {
        self.press("Yy").type_text(name)
    }

    pub(super) fn find_voter(&mut self, name: &str) -> &mut Self {
        self.press(&format!("/{name}<Enter>"))
    }
}
