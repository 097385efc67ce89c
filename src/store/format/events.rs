//! Reads one `[[event]]` and applies it to the session.

use std::sync::Arc;

use toml::Spanned;

use super::lookup::{amendments, amounts, ballot, project, projects, steps, voter, voters};
use super::rows;
use super::schema::{
    CoverageToken, DecimalValue, EventEntry, EventTime, SerdeWrapper, ShowOfHandsEntry,
};
use crate::count::Weight;
use crate::session::{
    Adoption, BallotBox, BoxLock, Budget, Change, Ciphertext, ClosingRecord, DetailKind, Event,
    FingerprintCoverage, Motion, Project, ProjectDetails, Receipt, Session, Settings, ShowOfHands,
    Voter,
};
use crate::store::node::TomlNode;
use crate::store::parse_error::{ParseError, locate};
use crate::text::Name;

#[expect(clippy::too_many_lines, reason = "it is one match, with an arm for each kind of event")]
pub fn restore(node: TomlNode<'_>, session: &mut Session) -> Result<(), ParseError> {
    let entry = node.parse()?;
    let at = node.parse::<EventTime>()?.at.map(|at| at.0);
    let Settings { terms, roster, .. } = session.settings();
    let change = match entry {
        // One import entry holds many events.
        EventEntry::Import { projects, rows } => {
            return rows::restore(&projects, &rows, at, session);
        }
        EventEntry::Cast { voter: who, amounts } => {
            Change::Cast(voter(&who, roster)?, ballot(&amounts, terms)?)
        }
        EventEntry::Abstain { voter: who } => Change::Abstain(voter(&who, roster)?),
        EventEntry::Absent { voter: who } => Change::Absent(voter(&who, roster)?),
        EventEntry::Present { voter: who } => Change::Present(voter(&who, roster)?),
        EventEntry::SitOut { voter: who } => Change::SitOut(voter(&who, roster)?),
        EventEntry::Declare { voter: who, interests } => {
            Change::Declare(voter(&who, roster)?, projects(&interests, terms)?)
        }
        EventEntry::Proxy { voter: who, holder } => {
            Change::Proxy(voter(&who, roster)?, holder.map(|it| voter(&it, roster)).transpose()?)
        }
        EventEntry::Sheet { voters: names } => Change::Sheet(voters(&names, roster)?),
        EventEntry::SetShuffle { shuffle } => Change::SetShuffle(shuffle),
        EventEntry::SetReceipts { receipts } => Change::SetReceipts(receipts),
        EventEntry::LockedVote { voter: who, locked } => {
            Change::LockedVote(voter(&who, roster)?, Ciphertext::stored(locked))
        }
        EventEntry::Spoilt { voter: who, reason } => Change::Spoilt(voter(&who, roster)?, reason.0),
        EventEntry::Lock { key, tellers } => Change::Lock(lock(&key, tellers)?),
        EventEntry::Restart { key, tellers } => Change::Restart(lock(&key, tellers)?),
        EventEntry::Undo { voter: who } => Change::Undo(voter(&who, roster)?),
        EventEntry::SecretBallot => Change::SecretBallot,
        EventEntry::BallotBox { voted, abstentions, ballots, receipts, locked, spoilt } => {
            Change::BallotBox(Box::new(BallotBox {
                voted: voters(&voted, roster)?,
                ballots: ballots.iter().map(|it| ballot(it, terms)).collect::<Result<_, _>>()?,
                abstentions: abstentions.unwrap_or_default(),
                receipts: receipts.into_iter().map(Receipt::stored).collect(),
                locked: locked.into_iter().map(Ciphertext::stored).collect(),
                spoilt: spoilt.into_iter().map(|reason| reason.0).collect(),
            }))
        }
        EventEntry::AddVoter { name, weight } => Change::AddVoter(new_voter(name, weight)),
        EventEntry::EditVoter { voter: who, name, weight } => {
            Change::EditVoter(voter(&who, roster)?, new_voter(name, weight))
        }
        EventEntry::RemoveVoter { voter: who } => Change::RemoveVoter(voter(&who, roster)?),
        EventEntry::AddProject {
            name,
            min,
            max,
            need,
            reserve,
            reference,
            applicant,
            description,
        } => Change::AddProject(new_project(
            name,
            [min, max, need],
            reserve,
            [reference, applicant, description],
            &terms.budget,
        )?),
        EventEntry::EditProject {
            project: which,
            name,
            min,
            max,
            need,
            reserve,
            reference,
            applicant,
            description,
        } => {
            let new = new_project(
                name,
                [min, max, need],
                reserve,
                [reference, applicant, description],
                &terms.budget,
            )?;
            Change::EditProject(project(&which, terms)?, new.into())
        }
        EventEntry::RemoveProject { project: which } => {
            Change::RemoveProject(project(&which, terms)?)
        }
        EventEntry::SetTitle { title } => Change::SetTitle(title.0),
        EventEntry::SetBudget { budget } => Change::SetBudget(steps(&budget, &terms.budget)?),
        EventEntry::SetMechanism { mechanism } => Change::SetMechanism(mechanism.0),
        EventEntry::SetBallots { ballots } => Change::SetPrivacy(ballots.0),
        EventEntry::SetQuorum { quorum } => Change::SetQuorum(quorum),
        EventEntry::SetShortfall { shortfall } => Change::SetShortfall(shortfall.0),
        EventEntry::Remark { project: which, text } => {
            Change::Remark(which.map(|it| project(&it, terms)).transpose()?, text.0)
        }
        EventEntry::Note { text } => Change::Note(text.0),
        EventEntry::Close { result, covers, fingerprint } => {
            Change::Close(Box::new(ClosingRecord {
                amounts: result.map(|it| amounts(&it, terms)).transpose()?.unwrap_or_default(),
                fingerprint: fingerprint.0,
                covers: covers.map_or(FingerprintCoverage::Round, |CoverageToken::History| {
                    FingerprintCoverage::History
                }),
            }))
        }
        EventEntry::Adopt {
            mover,
            seconder,
            hands,
            amounts,
            deferred,
            reasons,
            conditions,
            fingerprint,
        } => {
            let motion = Motion {
                amendments: amendments(
                    amounts.as_ref(),
                    &deferred,
                    [&reasons, &conditions],
                    terms,
                )?,
                mover: mover.map(|name| name.0),
                seconder: seconder.map(|name| name.0),
                hands: hands.map(|ShowOfHandsEntry { in_favour, against, abstained }| {
                    ShowOfHands { in_favour, against, abstained }
                }),
            };
            Change::Adopt(Box::new(Adoption { motion, fingerprint: fingerprint.0 }))
        }
        EventEntry::Reopen => Change::Reopen,
        EventEntry::NewRound { ballots, carry } => {
            Change::NewRound { privacy: ballots.0, carry: carry.unwrap_or_default() }
        }
    };
    locate(node.value, session.restore(Event { at, change }))
}

/// Builds a project from the keys of `add-project` or `edit-project`.
fn new_project(
    name: SerdeWrapper<Name>,
    [min, max, need]: [Option<DecimalValue>; 3],
    reserve: Option<bool>,
    texts: [Option<Spanned<&str>>; 3],
    budget: &Budget,
) -> Result<Project, ParseError> {
    let limit = |figure: Option<DecimalValue>| figure.map(|it| steps(&it, budget)).transpose();
    let mut details = ProjectDetails::default();
    for (detail, text) in DetailKind::ALL.into_iter().zip(texts) {
        text.map_or(Ok(()), |text| locate(&text, details.set(detail, text.get_ref())))?;
    }
    Ok(Project {
        name: name.0,
        details,
        min: limit(min)?.unwrap_or_default(),
        max: limit(max)?,
        need: limit(need)?.unwrap_or_default(),
        is_reserve: reserve.unwrap_or_default(),
    })
}

fn lock(key: &Spanned<&str>, tellers: Vec<&str>) -> Result<Arc<BoxLock>, ParseError> {
    let teller_keys = tellers.into_iter().map(Ciphertext::stored).collect();
    locate(key, BoxLock::stored(key.get_ref(), teller_keys)).map(Arc::new)
}

fn new_voter(name: SerdeWrapper<Name>, weight: Option<SerdeWrapper<Weight>>) -> Voter {
    Voter { name: name.0, weight: weight.map_or(Weight::ONE, |weight| weight.0) }
}
