//! This module reads a phone's ballot form, and checks it by the same rules as a typed ballot.

use std::collections::BTreeMap;

use super::form::PostedForm;
use crate::count::{Ballot, Steps};
use crate::session::{
    Draft, DraftBalance, ProjectId, Receipt, Round, RuleError, Terms, VoteVersion, VoterId,
};
use crate::text::clean;
use crate::text::words::sentence;

/// No valid amount is longer than this.
const MAX_AMOUNT_LENGTH: usize = 60;

/// A ballot form keeps the member's own text, so that it can be shown back to them.
#[derive(Clone)]
pub struct BallotForm {
    /// The stamp identifies the projects and limits that the member was shown.
    pub stamp: String,
    pub amounts: BTreeMap<ProjectId, String>,
    pub abstains: bool,
}

/// The review's form holds the whole ballot, so that exactly what the member saw is cast, even if
/// the laptop has been restarted since.
pub struct ReviewedBallot<'a> {
    pub version: VoteVersion,
    pub stamp: &'a str,
    /// An abstention has no amounts.
    amounts: Vec<Steps>,
    /// These are the random words of the receipt, where the round gives one.
    words: Option<&'a str>,
    own_word: &'a str,
}

/// These messages tell a member why their ballot cannot be cast yet.
#[derive(Default)]
pub struct BallotErrors {
    pub overall: Option<String>,
    pub by_project: BTreeMap<usize, String>,
}

impl BallotForm {
    /// Reads a ballot page's form, or returns `None` unless it has one amount for each project on
    /// that page.
    pub fn read(form: &PostedForm) -> Option<Self> {
        let stamp = form.one("terms")?;
        let abstains = form.one("abstain").is_some();
        let ids = form
            .one("projects")
            .unwrap_or_default()
            .split_terminator('-')
            .map(|it| it.parse().map(ProjectId));
        let ids: Vec<ProjectId> = ids.collect::<Result<_, _>>().ok()?;
        let texts: Vec<&str> = form.all("amount").collect();
        let amounts: BTreeMap<_, _> =
            ids.iter().copied().zip(texts.iter().map(|it| clean(it).into_owned())).collect();
        let is_complete = ids.len() == texts.len() && amounts.len() == ids.len();
        is_complete.then(|| Self { stamp: stamp.to_owned(), amounts, abstains })
    }

    /// Returns the draft that would be cast, or `None` for an abstention.
    pub fn draft(&self, round: &Round, voter: VoterId) -> Result<Option<Draft>, BallotErrors> {
        let settings = round.settings();
        let terms = &settings.terms;
        let overall =
            |text: String| BallotErrors { overall: Some(text), ..BallotErrors::default() };
        let has_same_projects = self.abstains || self.amounts.keys().eq(terms.ids());
        if self.stamp != round.stamp(voter).short() || !has_same_projects {
            return Err(overall(TERMS_CHANGED.to_owned()));
        } else if self.abstains {
            return Ok(None);
        }
        let mut draft = Draft::new(terms, None).barring(&settings.barred(voter));
        let mut errors = BallotErrors::default();
        for (project, text) in self.amounts.values().enumerate().filter(|it| !it.1.is_empty()) {
            let typed = match text.len() {
                ..=MAX_AMOUNT_LENGTH => {
                    terms.budget.parse(text).and_then(|it| draft.type_in(project, it))
                }
                _ => Err(RuleError::OverWholeBudget(text.clone())),
            };
            errors.by_project.extend(typed.err().map(|error| (project, sentence(error))));
        }
        match draft.balance() {
            _ if !errors.by_project.is_empty() => Err(BallotErrors {
                overall: Some("Put the marked amounts right.".to_owned()),
                ..errors
            }),
            DraftBalance::Over(excess) => Err(overall(format!(
                "That is {} over the budget. Lower an amount.",
                terms.budget.money(excess)
            ))),
            DraftBalance::Exact | DraftBalance::Left(_) => {
                draft.completed().map(Some).map_err(|it| overall(sentence(it)))
            }
        }
    }
}

impl<'a> ReviewedBallot<'a> {
    /// Returns the hidden fields of a review, which [`Self::read`] reads back.
    pub fn fields(
        round: &Round,
        voter: VoterId,
        draft: Option<&Draft>,
    ) -> Vec<(&'static str, String)> {
        let amounts: Vec<String> =
            draft.into_iter().flat_map(Draft::amounts).map(|it| it.0.to_string()).collect();
        vec![
            ("round", round.number().to_string()),
            ("revision", round.revision(voter).to_string()),
            ("terms", round.stamp(voter).short()),
            ("steps", amounts.join("-")),
        ]
    }

    pub fn read(form: &'a PostedForm) -> Option<Self> {
        let amounts = form.one("steps")?.split_terminator('-').map(|it| it.parse().ok().map(Steps));
        Some(Self {
            version: VoteVersion {
                round: form.one("round")?.parse().ok()?,
                revision: form.one("revision")?.parse().ok()?,
            },
            stamp: form.one("terms")?,
            amounts: amounts.collect::<Option<_>>()?,
            words: form.one("receipt"),
            own_word: form.one("word").unwrap_or_default(),
        })
    }

    /// Returns the receipt that the member was shown, with any word of their own.
    pub fn receipt(&self) -> Result<Receipt, RuleError> {
        let random =
            self.words.and_then(Receipt::from_random_words).map_or_else(Receipt::random, Ok);
        random?.with_own_word(self.own_word)
    }

    /// Returns the ballot, or `None` for an abstention.
    pub fn ballot(&self, terms: &Terms) -> Result<Option<Ballot>, RuleError> {
        match self.amounts.len() {
            0 => Ok(None),
            length if length == terms.projects.len() => terms.ballot_of(&self.amounts).map(Some),
            _ => Err(RuleError::NoSuchProject),
        }
    }
}

pub const TERMS_CHANGED: &str = "The meeting has changed since you filled this in, so nothing was \
                                 cast. Check each amount, and review it again.";

/// Asserts, for the fuzzer, that a posted form is either refused or makes a ballot that the round
/// would accept.
#[cfg(feature = "internals")]
pub fn check_form(body: &[u8], round: &Round) {
    let voter = VoterId(0);
    if let Some(form) = PostedForm::read(body)
        && let Some(Ok(Some(ballot))) =
            ReviewedBallot::read(&form).map(|it| it.ballot(&round.settings().terms))
    {
        assert_eq!(ballot.total(), round.settings().terms.pool().0.into());
    }
    let Some(mut filled) = PostedForm::read(body).and_then(|form| BallotForm::read(&form)) else {
        return;
    };
    filled.stamp = round.stamp(voter).short();
    if let Ok(Some(draft)) = filled.draft(round, voter) {
        let ballot = draft.terms().ballot_of(&draft.amounts());
        assert!(ballot.is_ok_and(|it| round.check_interests(voter, &it).is_ok()));
    }
}
