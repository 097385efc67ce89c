//! Reads one `[[event]]` and applies it to the session.

use toml::Spanned;

use super::lookup::{amendments, amounts, ballot, project, projects, steps, voter};
use super::rows;
use super::schema::{Covers, Entry, EventTime, Figure, Hands, Read};
use crate::count::Weight;
use crate::session::{
    Adoption, BallotBox, Change, Coverage, Detail, Details, Event, Motion, Project, Record,
    Session, Settings, ShowOfHands, Voter,
};
use crate::store::node::Node;
use crate::store::parse_error::{ParseError, locate};
use crate::text::Name;

pub fn restore(node: Node<'_>, session: &mut Session) -> Result<(), ParseError> {
    let entry = node.parse()?;
    let at = node.parse::<EventTime>()?.at.map(|at| at.0);
    let Settings { terms, roster, .. } = session.settings();
    let new_voter = |name: Read<Name>, weight: Option<Read<Weight>>| Voter {
        name: name.0,
        weight: weight.map_or(Weight::ONE, |weight| weight.0),
    };
    let limit = |figure: Option<Figure>| figure.map(|it| steps(&it, &terms.budget)).transpose();
    let new_project = |name: Read<Name>,
                       [min, max, need]: [Option<Figure>; 3],
                       reserve: Option<bool>,
                       texts: [Option<Spanned<&str>>; 3]| {
        let mut details = Details::default();
        for (detail, text) in Detail::ALL.into_iter().zip(texts) {
            text.map_or(Ok(()), |text| locate(&text, details.set(detail, text.get_ref())))?;
        }
        Ok::<_, ParseError>(Project {
            name: name.0,
            details,
            min: limit(min)?.unwrap_or_default(),
            max: limit(max)?,
            need: limit(need)?.unwrap_or_default(),
            is_reserve: reserve.unwrap_or_default(),
        })
    };
    let change = match entry {
        // One import entry holds many events.
        Entry::Import { projects, rows } => return rows::restore(&projects, &rows, at, session),
        Entry::Cast { voter: who, amounts } => {
            Change::Cast(voter(&who, roster)?, ballot(&amounts, terms)?)
        }
        Entry::Abstain { voter: who } => Change::Abstain(voter(&who, roster)?),
        Entry::Absent { voter: who } => Change::Absent(voter(&who, roster)?),
        Entry::Present { voter: who } => Change::Present(voter(&who, roster)?),
        Entry::SitOut { voter: who } => Change::SitOut(voter(&who, roster)?),
        Entry::Declare { voter: who, interests } => {
            Change::Declare(voter(&who, roster)?, projects(&interests, terms)?)
        }
        Entry::Undo { voter: who } => Change::Undo(voter(&who, roster)?),
        Entry::SecretBallot => Change::SecretBallot,
        Entry::BallotBox { voted, abstentions, ballots } => {
            Change::BallotBox(Box::new(BallotBox {
                voted: voted.iter().map(|who| voter(who, roster)).collect::<Result<_, _>>()?,
                ballots: ballots.iter().map(|it| ballot(it, terms)).collect::<Result<_, _>>()?,
                abstentions: abstentions.unwrap_or_default(),
            }))
        }
        Entry::AddVoter { name, weight } => Change::AddVoter(new_voter(name, weight)),
        Entry::EditVoter { voter: who, name, weight } => {
            Change::EditVoter(voter(&who, roster)?, new_voter(name, weight))
        }
        Entry::RemoveVoter { voter: who } => Change::RemoveVoter(voter(&who, roster)?),
        Entry::AddProject { name, min, max, need, reserve, reference, applicant, description } => {
            Change::AddProject(new_project(
                name,
                [min, max, need],
                reserve,
                [reference, applicant, description],
            )?)
        }
        Entry::EditProject {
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
            let new =
                new_project(name, [min, max, need], reserve, [reference, applicant, description])?;
            Change::EditProject(project(&which, terms)?, new.into())
        }
        Entry::RemoveProject { project: which } => Change::RemoveProject(project(&which, terms)?),
        Entry::SetTitle { title } => Change::SetTitle(title.0),
        Entry::SetBudget { budget } => Change::SetBudget(steps(&budget, &terms.budget)?),
        Entry::SetMechanism { mechanism } => Change::SetMechanism(mechanism.0),
        Entry::SetBallots { ballots } => Change::SetPrivacy(ballots.0),
        Entry::SetQuorum { quorum } => Change::SetQuorum(quorum),
        Entry::SetShortfall { shortfall } => Change::SetShortfall(shortfall.0),
        Entry::Remark { project: which, text } => {
            Change::Remark(which.map(|it| project(&it, terms)).transpose()?, text.0)
        }
        Entry::Note { text } => Change::Note(text.0),
        Entry::Close { result, covers, fingerprint } => Change::Close(Box::new(Record {
            amounts: result.map(|it| amounts(&it, terms)).transpose()?.unwrap_or_default(),
            fingerprint: fingerprint.0,
            covers: covers.map_or(Coverage::Round, |Covers::History| Coverage::History),
        })),
        Entry::Adopt {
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
                hands: hands.map(|Hands { in_favour, against, abstained }| ShowOfHands {
                    in_favour,
                    against,
                    abstained,
                }),
            };
            Change::Adopt(Box::new(Adoption { motion, fingerprint: fingerprint.0 }))
        }
        Entry::Reopen => Change::Reopen,
        Entry::NewRound { ballots, carry } => {
            Change::NewRound { privacy: ballots.0, carry: carry.unwrap_or_default() }
        }
    };
    locate(node.value, session.restore(Event { at, change }))
}
