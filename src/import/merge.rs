//! Matches a filled sheet against a meeting's open round, under the same rules as a typed ballot.

use super::mention::ShortList;
use super::notice::{MAX_NAMED, Notice};
use super::{BallotFile, Row};
use crate::count::{Ballot, Steps, apportion};
use crate::session::{Change, Privacy, Round, RuleError, VoterId, VoterStatus};
use crate::text::Name;
use crate::text::words::{quote, suggest};

/// Up to this many rows are saved as separate events, which can be undone one by one.
const FEW_ROWS: usize = 200;

/// A plan of what adding a sheet would do. Making the plan changes nothing.
#[derive(Debug, Clone)]
pub struct SheetMergePlan {
    pub rows: Vec<(String, RowMergeOutcome)>,
    pub notices: Vec<Notice>,
    /// A large sheet is saved as an import, with a line for each ballot, unless the vote is secret.
    is_compact: bool,
}

/// What adding one row of a sheet would do.
#[derive(Debug, Clone)]
pub enum RowMergeOutcome {
    /// The row is cast. It is `scaled` if it did not add up to the budget in whole steps.
    Cast {
        voter: VoterId,
        ballot: Ballot,
        replaces: bool,
        scaled: bool,
    },
    /// The row has no amounts, and its voter has not voted.
    Blank(VoterId),
    /// The row has no amounts, and its voter has already voted or sits the round out.
    Unchanged,
    Refused(SheetMergeError),
}

/// Why a sheet, or one of its rows, cannot be added.
#[derive(Debug, Clone, thiserror::Error)]
pub enum SheetMergeError {
    #[error(transparent)]
    Rule(#[from] RuleError),
    #[error("the sheet's column {} is no project here, so rename or skip it; {cure}", quote(.column))]
    UnknownColumn { column: String, cure: String },
    #[error("is not among the voters")]
    UnknownVoter,
    /// While ballots are sealed, the message does not say which limit was broken.
    #[error(
        "once it is scaled to the budget, the row breaks a project's minimum or maximum, or gives \
         to an interest; check first that it adds up"
    )]
    OutsideLimits,
    #[error("the row does not add up to the budget, and once it is scaled, {0}")]
    OutsideLimitsOnceScaled(RuleError),
}

impl SheetMergePlan {
    pub fn plan(file: &BallotFile, round: &Round) -> Result<Self, SheetMergeError> {
        round.require_open()?;
        let settings = round.settings();
        let projects = &settings.terms.projects;
        let place = |name: &Name| {
            projects.iter().position(|project| project.name.key() == name.key()).ok_or_else(|| {
                let cure = suggest(name, settings.terms.names());
                SheetMergeError::UnknownColumn { column: redacted(name, round), cure }
            })
        };
        let places: Vec<usize> = file.projects.iter().map(place).collect::<Result<_, _>>()?;

        // A blank row is not an abstention here, unless the chair says so.
        let mut notices = file.notices.clone();
        notices.retain(|notice| !matches!(notice, Notice::Abstaining(_)));
        let missing = (0..projects.len()).filter(|index| !places.contains(index));
        let missing = ShortList::new(missing, MAX_NAMED, |index| projects[index].name.clone());
        notices.extend(missing.non_empty().map(Notice::NotOnSheet));
        if file.rows.iter().any(|row| row.weight.get() != 1) {
            notices.push(Notice::SheetWeightsUnused);
        }
        if settings.privacy == Privacy::Secret {
            notices.push(Notice::SheetHasNames);
        }
        let entry = |row: &Row| match settings.roster.find(&row.voter) {
            Ok(voter) => (
                row.voter.to_string(),
                row_outcome(row, voter, &places, round).unwrap_or_else(RowMergeOutcome::Refused),
            ),
            Err(_) if round.is_under_seal() => (
                redacted(&row.voter, round),
                RowMergeOutcome::Refused(SheetMergeError::UnknownVoter),
            ),
            Err(error) => (row.voter.to_string(), RowMergeOutcome::Refused(error.into())),
        };
        let is_compact =
            file.rows.len() > FEW_ROWS && settings.privacy != Privacy::Secret && !round.is_locked();
        Ok(Self { rows: file.rows.iter().map(entry).collect(), notices, is_compact })
    }

    /// Returns the changes to record. A sheet lists everybody, so a blank row is an abstention only
    /// if the chair says so.
    pub fn changes(&self, blanks_abstain: bool) -> impl Iterator<Item = Change> {
        self.rows.iter().filter_map(move |(_, outcome)| match outcome {
            RowMergeOutcome::Cast { voter, ballot, .. } if self.is_compact => {
                Some(Change::Import(*voter, Some(ballot.clone())))
            }
            RowMergeOutcome::Blank(voter) if blanks_abstain && self.is_compact => {
                Some(Change::Import(*voter, None))
            }
            RowMergeOutcome::Cast { voter, ballot, .. } => {
                Some(Change::Cast(*voter, ballot.clone()))
            }
            RowMergeOutcome::Blank(voter) if blanks_abstain => Some(Change::Abstain(*voter)),
            RowMergeOutcome::Blank(_)
            | RowMergeOutcome::Unchanged
            | RowMergeOutcome::Refused(_) => None,
        })
    }
}

/// Hides a name with a digit while ballots are sealed. In a misread sheet, it may be an amount.
fn redacted(name: &Name, round: &Round) -> String {
    let may_be_amount = round.is_under_seal() && name.contains(char::is_numeric);
    if may_be_amount { "…" } else { name }.to_owned()
}

fn row_outcome(
    row: &Row,
    voter: VoterId,
    places: &[usize],
    round: &Round,
) -> Result<RowMergeOutcome, SheetMergeError> {
    let settings = round.settings();
    let terms = &settings.terms;
    let replaces = matches!(round.attendance(voter), VoterStatus::Voted | VoterStatus::Abstained);
    let Some(written) = &row.ballot else {
        let is_settled = replaces || round.attendance(voter) == VoterStatus::SittingOut;
        return Ok(if is_settled {
            RowMergeOutcome::Unchanged
        } else {
            RowMergeOutcome::Blank(voter)
        });
    };
    round.check_may_vote(voter)?;
    let mut points = vec![0; terms.projects.len()];
    written.entries().for_each(|(column, given)| points[places[column]] = given);
    let amounts: Vec<Steps> = apportion(terms.budget.total, &points);
    let adds_up = row.total() == terms.budget.amount(terms.budget.total);
    let refusal = |error: RuleError| match error {
        _ if round.is_under_seal() => SheetMergeError::OutsideLimits,
        RuleError::GivesToInterest(_) => error.into(),
        _ if adds_up => error.into(),
        _ => SheetMergeError::OutsideLimitsOnceScaled(error),
    };
    let ballot = terms.ballot_of(&amounts).map_err(refusal)?;
    round.check_interests(voter, &ballot).map_err(refusal)?;
    let as_written = Ballot::of_steps(&amounts).is_ok_and(|whole| {
        let mut exact: Vec<_> = points.into_iter().enumerate().collect();
        Ballot::sparse(&mut exact).is_ok_and(|exact| whole.splits_like(&exact))
    });
    let scaled = !as_written || !adds_up;
    Ok(RowMergeOutcome::Cast { voter, ballot, replaces, scaled })
}
