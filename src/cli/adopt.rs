//! `ladder adopt` records the committee's adoption of the last round.

use std::path::PathBuf;

use clap::Args;

use super::console::{CliError, notice, print};
use super::sessions::open_to_change;
use crate::report::motion_warnings;
use crate::session::{Motion, ProjectId, RuleError, ShowOfHands, Terms};
use crate::store::now;
use crate::text::Name;

#[derive(Debug, Args)]
pub(super) struct AdoptArguments {
    /// The session
    file: PathBuf,
    /// Amend a project's award; repeat for each
    #[arg(long = "amount", value_name = "NAME=AMOUNT")]
    amounts: Vec<String>,
    /// Defer a project to a later meeting; repeat for each
    #[arg(long = "defer", value_name = "NAME")]
    deferred: Vec<String>,
    /// Why the awards differ from the count; give it once, or once for each --amount and then each
    /// --defer
    #[arg(long = "reason", value_name = "TEXT")]
    reasons: Vec<String>,
    /// A condition on a project's award; repeat for each
    #[arg(long = "condition", value_name = "NAME=TEXT")]
    conditions: Vec<String>,
    /// Who moved the motion
    #[arg(long, value_name = "NAME")]
    mover: Option<String>,
    /// Who seconded it
    #[arg(long, value_name = "NAME")]
    seconder: Option<String>,
    /// The show of hands
    #[arg(long, num_args = 3, value_names = ["FOR", "AGAINST", "ABSTAINED"])]
    hands: Vec<usize>,
    /// Allow an award that passes its request or stops short of its need
    #[arg(long)]
    force: bool,
}

pub(super) fn run(adopt: &AdoptArguments) -> Result<(), CliError> {
    let path = &adopt.file;
    let refused = |error: RuleError| CliError::in_file(path, error);
    let (mut file, mut session) = open_to_change(path, "Adopt it there")?;
    let terms = session.settings().terms.clone();
    let motion = adopt.motion(&terms).map_err(refused)?;
    session.adopt(motion.clone(), now()).map_err(refused)?;
    let counted = session.round().record().map(|record| record.amounts.clone()).unwrap_or_default();
    let warnings = motion_warnings(&motion, &terms, &counted);
    if !warnings.is_empty() && !adopt.force {
        return Err(CliError::in_file(
            path,
            format!("not adopted: {} Add --force if that is meant", warnings.join(" ")),
        ));
    }
    file.save(&session)?;
    if !session.round().is_quorate() {
        notice("The quorum was not met, and the minutes say so.");
    }
    let total = motion.awards(&terms, &counted).into_iter().sum();
    let fingerprint = session.round().short_fingerprint();
    let budget = &terms.budget;
    print(&format!(
        "Round {} is adopted, and awards {} of {}. Note down the fingerprint: {fingerprint}\n",
        session.round().number(),
        budget.figure(total),
        budget.money(budget.total)
    ))
}

impl AdoptArguments {
    fn motion(&self, terms: &Terms) -> Result<Motion, RuleError> {
        let name = |text: &Option<String>| text.as_deref().map(Name::new).transpose();
        let mut motion = Motion {
            mover: name(&self.mover)?,
            seconder: name(&self.seconder)?,
            ..Motion::default()
        };
        if let [in_favour, against, abstained] = self.hands[..] {
            motion.hands = Some(ShowOfHands { in_favour, against, abstained });
        }
        let mut changed = Vec::new();
        for line in &self.amounts {
            let (id, text) = assignment(line, terms)?;
            if motion
                .amendments
                .entry(id)
                .or_default()
                .amount
                .replace(terms.budget.parse(text)?)
                .is_some()
            {
                return Err(RuleError::GivenTwice(terms.get(id)?.name.to_string()));
            }
            changed.push(id);
        }
        for name in &self.deferred {
            let id = terms.ids()[terms.find(name)?];
            motion.amendments.entry(id).or_default().is_deferred = true;
            changed.push(id);
        }
        if self.reasons.len() > 1 && self.reasons.len() != changed.len()
            || (changed.is_empty() && !self.reasons.is_empty())
        {
            return Err(RuleError::ReasonsDoNotMatch);
        }
        for (id, reason) in changed.into_iter().zip(self.reasons.iter().cycle()) {
            motion.amendments.entry(id).or_default().reason = Some(Name::new(reason)?);
        }
        for line in &self.conditions {
            let (id, text) = assignment(line, terms)?;
            if motion
                .amendments
                .entry(id)
                .or_default()
                .condition
                .replace(Name::new(text)?)
                .is_some()
            {
                return Err(RuleError::GivenTwice(terms.get(id)?.name.to_string()));
            }
        }
        Ok(motion)
    }
}

/// Splits `NAME=VALUE` at the equals sign that follows a project's name, since either may hold one.
fn assignment<'a>(line: &'a str, terms: &Terms) -> Result<(ProjectId, &'a str), RuleError> {
    let splits = line
        .match_indices('=')
        .map(|(at, _)| Ok((terms.ids()[terms.find(&line[..at])?], &line[at + 1..])));
    splits.reduce(Result::or).unwrap_or_else(|| Err(RuleError::NotAnAssignment(line.to_owned())))
}
