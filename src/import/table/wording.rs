//! Words that hint at what a row or column is. They only add to what the numbers show, so no list
//! needs to be complete.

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

/// The start of a word for a sum or an average, in many languages.
const SUMMARY_STEMS: &[&str] =
    &["tot", "sum", "som", "gesamt", "averag", "moyen", "medi", "gemiddel", "средн"];
const ACCOUNT: &[&str] =
    &["user id", "voter id", "member id", "participant id", "username", "address", "token"];
const FACT: &[&str] =
    &["age", "year", "zip", "postcode", "phone", "duration", "seed", "progress", "score", "rank"];
const TIME_STEMS: &[&str] = &["modif", "änder", "wijzig", "zeit", "tijd", "heure", "hora"];
const NO_NAME: &[&str] =
    &["n/a", "na", "none", "unknown", "-", "?", "guest", "yes", "no", "匿名", "аноним"];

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

    pub fn mentions_guidance(&self) -> bool {
        self.has_word(GUIDANCE) || self.has_word(&["request", "price", "max", "min"])
    }

    /// What a form puts, or a person types, in place of a name.
    pub fn is_no_name(&self) -> bool {
        ["anon", "anón", "anôn"].iter().any(|stem| self.0.starts_with(stem))
            || NO_NAME.contains(&&*self.0)
    }

    pub fn is_account(&self) -> bool {
        ACCOUNT.contains(&&*self.0)
    }

    pub fn mentions_fact(&self) -> bool {
        self.has_word(FACT)
    }

    /// A column that says who voted, where a mere name might be two people's.
    pub fn identifies(&self) -> bool {
        self.is_account()
            || (self.is_voter() && !self.has_word(&["name", "names", "nom", "nombre"]))
    }

    pub fn is_question(&self) -> bool {
        self.0.ends_with('?') && !self.has_word(&["name", "who"])
    }

    /// Such as a footnote.
    pub fn is_prose(&self) -> bool {
        self.0.starts_with('#') || self.0.contains(": ") || self.0.split(' ').count() > 5
    }

    pub fn is_project(&self) -> bool {
        matches!(&*self.0, "project" | "projects" | "project name" | "proposal" | "option")
    }

    pub fn is_surname(&self) -> bool {
        matches!(&*self.0, "last name" | "surname" | "family name")
    }

    pub fn may_be_summary(&self) -> bool {
        SUMMARY.contains(&&*self.0) || self.has_stem(SUMMARY_STEMS)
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
        self.has_word(TIME) || self.has_stem(TIME_STEMS)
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

    fn has_stem(&self, stems: &[&str]) -> bool {
        self.0
            .split(|c: char| !c.is_alphanumeric())
            .any(|word| stems.iter().any(|it| word.starts_with(it)))
    }

    fn has_word(&self, words: &[&str]) -> bool {
        self.0.split(|c: char| !c.is_alphanumeric()).any(|word| words.contains(&word))
    }
}
