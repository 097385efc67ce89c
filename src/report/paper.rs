//! A ballot on paper for each voter, which a clerk types in.

use minijinja::{Value, context};

use super::INTEREST_IN_SECRET;
use super::markup::{MarkupError, fill};
use crate::count::Steps;
use crate::session::{Privacy, Project, Round, VoterId};

pub fn paper_ballots(round: &Round) -> Result<String, MarkupError> {
    let (settings, budget) = (round.settings(), &round.settings().terms.budget);
    let ballot = |voter: VoterId| {
        let warning = settings.is_interested_in_secret(voter).then_some(INTEREST_IN_SECRET);
        let name = (settings.privacy != Privacy::Secret).then(|| settings.roster.name(voter));
        context! { name, warning, barred => settings.barred(voter) }
    };
    let project = |it: &Project| context! { name => &*it.name, request => it.request(budget) };
    let voters = settings.roster.ids().filter(|&voter| !settings.must_sit_out(voter));
    let values = context! {
        title => &*settings.title,
        round => round.number(),
        has_thresholds => settings.terms.is_whole() && settings.terms.has_needs(),
        budget => budget.money(budget.total),
        step => budget.money(Steps::ONE),
        projects => settings.terms.projects.iter().map(project).collect::<Value>(),
        ballots => voters.map(ballot).collect::<Value>(),
    };
    fill("paper.html", values)
}
