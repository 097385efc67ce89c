//! A ballot on its way from a phone: as it was filled in, and as it was reviewed.

use std::collections::BTreeMap;

use super::form::Submission;
use crate::session::{Balance, Draft, ProjectId, Round, RuleError, VoterId};
use crate::text::clean;
use crate::text::words::sentence;

/// Longer than any amount that can be read.
const LONGEST_AMOUNT: usize = 60;

/// The member's own text, which is shown back to them as it is.
#[derive(Clone)]
pub struct BallotForm {
    /// The round in which it arrived.
    pub round: usize,
    /// Of the terms that the member saw.
    pub stamp: String,
    pub amounts: BTreeMap<ProjectId, String>,
    pub abstains: bool,
}

/// Why a ballot goes back to its member.
#[derive(Default)]
pub struct BallotErrors {
    pub overall: Option<String>,
    pub by_project: BTreeMap<usize, String>,
}

impl BallotForm {
    /// `None` unless it is a ballot page's form, with an amount for each project on that page.
    pub fn read(form: &Submission, round: &Round) -> Option<Self> {
        let (stamp, abstains) = (form.one("terms")?, form.one("abstain").is_some());
        let ids = form
            .one("projects")
            .unwrap_or_default()
            .split_terminator('-')
            .map(|it| it.parse().map(ProjectId));
        let (ids, texts): (Vec<ProjectId>, Vec<&str>) =
            (ids.collect::<Result<_, _>>().ok()?, form.all("amount").collect());
        let amounts: BTreeMap<_, _> =
            ids.iter().copied().zip(texts.iter().map(|it| clean(it).into_owned())).collect();
        let is_whole = ids.len() == texts.len() && amounts.len() == ids.len();
        is_whole.then(|| Self { round: round.number(), stamp: stamp.to_owned(), amounts, abstains })
    }

    /// What would be cast, by the rules of the keyboard. `None` is an abstention.
    pub fn draft(&self, round: &Round, voter: VoterId) -> Result<Option<Draft>, BallotErrors> {
        let (settings, terms) = (round.settings(), &round.settings().terms);
        let overall =
            |text: String| BallotErrors { overall: Some(text), ..BallotErrors::default() };
        let is_for_these = self.abstains || self.amounts.keys().eq(terms.ids());
        if self.stamp != round.stamp(voter).short() || !is_for_these {
            return Err(overall(CHANGED.to_owned()));
        } else if self.abstains {
            return Ok(None);
        }
        let (mut draft, mut faults) =
            (Draft::new(terms, None).barring(&settings.barred(voter)), BallotErrors::default());
        for (project, text) in self.amounts.values().enumerate().filter(|it| !it.1.is_empty()) {
            let typed = match text.len() {
                ..=LONGEST_AMOUNT => {
                    terms.budget.parse(text).and_then(|it| draft.type_in(project, it))
                }
                _ => Err(RuleError::OverWholeBudget(text.clone())),
            };
            faults.by_project.extend(typed.err().map(|refusal| (project, sentence(refusal))));
        }
        match draft.balance() {
            _ if !faults.by_project.is_empty() => Err(BallotErrors {
                overall: Some("Put the marked amounts right.".to_owned()),
                ..faults
            }),
            Balance::Over(excess) => Err(overall(format!(
                "That is {} over the budget. Lower an amount.",
                terms.budget.money(excess)
            ))),
            Balance::Exact | Balance::Left(_) => {
                draft.completed().map(Some).map_err(|it| overall(sentence(it)))
            }
        }
    }
}

const CHANGED: &str = "The meeting has changed since you filled this in, so nothing was cast. Check each amount, and review it again.";

/// Whatever a phone posts is refused, or else makes a ballot that the round would take.
#[cfg(feature = "internals")]
pub fn check_form(body: &[u8], round: &Round) {
    let voter = VoterId(0);
    let Some(mut filled) = Submission::read(body).and_then(|form| BallotForm::read(&form, round))
    else {
        return;
    };
    filled.stamp = round.stamp(voter).short();
    if let Ok(Some(draft)) = filled.draft(round, voter) {
        let ballot = draft.terms().ballot_of(&draft.amounts());
        assert!(ballot.is_ok_and(|it| round.check_interests(voter, &it).is_ok()));
    }
}
