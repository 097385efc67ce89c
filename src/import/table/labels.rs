//! The words that mark a row or column as something other than a voter or a project.

use crate::text::fold;

const TOTAL: &[&str] = &[
    "total",
    "totals",
    "grand total",
    "subtotal",
    "sub-total",
    "row total",
    "column total",
    "median",
];
/// These could be somebody's name, so the numbers must bear them out.
const SUMMARY: &[&str] = &[
    "sum",
    "sums",
    "summe",
    "gesamt",
    "insgesamt",
    "somme",
    "suma",
    "razem",
    "totale",
    "totaal",
    "summa",
    "итого",
    "合計",
    "合计",
    "average",
    "avg",
    "mean",
    "moyenne",
    "mittelwert",
    "durchschnitt",
    "share",
    "percent",
    "%",
    "all",
    "check",
    "checksum",
];
/// Rows that a sheet's author adds, and nobody is called.
const GUIDANCE: &[&str] = &[
    "cost",
    "costs",
    "budget",
    "requested",
    "example",
    "sample",
    "maximum",
    "minimum",
    "last year",
];
const BALANCE: &[&str] = &["remaining", "left to give", "unallocated"];
const VOTER: &[&str] = &[
    "voter",
    "voters",
    "name",
    "names",
    "member",
    "members",
    "person",
    "participant",
    "respondent",
    "who",
    "nom",
    "nombre",
];
const NUMBERING: &[&str] = &[
    "id",
    "#",
    "no",
    "nr",
    "number",
    "row",
    "index",
    "response id",
    "respondent id",
    "submission id",
    "voter id",
    "member id",
];
const TIME: &[&str] =
    &["timestamp", "time", "date", "datetime", "submitted", "zeitstempel", "horodateur"];
const EMAIL: &[&str] = &["email", "e-mail", "mail", "email address", "e-mail address", "username"];
const COMMENT: &[&str] = &[
    "comment",
    "comments",
    "note",
    "notes",
    "remark",
    "remarks",
    "feedback",
    "reason",
    "reasons",
    "why",
    "kommentar",
    "bemerkung",
    "commentaire",
    "commentaires",
    "comentarios",
];

/// A heading or row name, folded and without the punctuation around it.
pub(super) struct Wording(String);

impl Wording {
    pub fn of(text: &str) -> Self {
        Self(fold(text).trim_matches([':', '.', '*', ' ']).replace('_', " "))
    }

    /// `Total`, or `Total (EUR)`.
    pub fn is_total(&self) -> bool {
        TOTAL.contains(
            &self
                .0
                .split(['(', '['])
                .next()
                .unwrap_or_default()
                .trim_end_matches([' ', '%', '€', '$', '£']),
        )
    }

    pub fn is_guidance(&self) -> bool {
        GUIDANCE.contains(&&*self.0)
    }

    pub fn is_project(&self) -> bool {
        matches!(&*self.0, "project" | "projects" | "project name")
    }

    pub fn is_surname(&self) -> bool {
        matches!(&*self.0, "last name" | "surname" | "family name")
    }

    pub fn may_be_summary(&self) -> bool {
        SUMMARY.contains(&&*self.0) || self.has_word(&["total", "sum", "average"])
    }

    pub fn may_be_balance(&self) -> bool {
        BALANCE.contains(&&*self.0)
    }

    pub fn is_voter(&self) -> bool {
        VOTER.contains(&&*self.0)
    }

    pub fn mentions_voter(&self) -> bool {
        self.has_word(VOTER)
    }

    pub fn is_numbering(&self) -> bool {
        NUMBERING.contains(&&*self.0)
    }

    pub fn mentions_id(&self) -> bool {
        self.has_word(&["id"])
    }

    pub fn is_weight(&self) -> bool {
        matches!(&*self.0, "weight" | "weights" | "voter weight" | "voting weight")
    }

    pub fn is_timestamp(&self) -> bool {
        matches!(&*self.0, "timestamp" | "last modified time")
    }

    pub fn mentions_time(&self) -> bool {
        self.has_word(TIME)
    }

    pub fn is_email(&self) -> bool {
        EMAIL.contains(&&*self.0)
    }

    pub fn is_comment(&self) -> bool {
        COMMENT.contains(
            &self.0.trim_end_matches('?').trim_start_matches("any ").trim_start_matches("other "),
        )
    }

    pub fn mentions_comment(&self) -> bool {
        self.has_word(COMMENT)
    }

    fn has_word(&self, words: &[&str]) -> bool {
        self.0.split(|c: char| !c.is_alphanumeric()).any(|word| words.contains(&word))
    }
}
