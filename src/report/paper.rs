//! This module writes a printable ballot for each voter, to be typed in later.

use minijinja::{Value, context};

use super::INTEREST_IN_SECRET;
use super::markup::{MarkupError, fill};
use crate::count::Steps;
use crate::session::{Privacy, Project, Round, VoterId};

/// Returns an HTML page with a ballot for each voter who may vote in `round`.
pub fn paper_ballots(round: &Round) -> Result<String, MarkupError> {
    let settings = round.settings();
    let budget = &settings.terms.budget;
    let ballot = |voter: VoterId| {
        // Secret papers must all be alike, or an interest would name its member.
        let named = Some(voter).filter(|_| settings.privacy != Privacy::Secret);
        let barred = named.map(|voter| settings.barred(voter)).unwrap_or_default();
        context! { name => named.map(|voter| settings.roster.name(voter)), barred }
    };
    let project = |project: &Project| {
        context! {
            name => &*project.name,
            request => project.request(budget),
            about => project.details.line(),
        }
    };
    let voters = settings.roster.ids().filter(|&voter| !settings.must_sit_out(voter));
    let has_secret_interests = voters.clone().any(|voter| settings.is_interested_in_secret(voter));
    let values = context! {
        warning => has_secret_interests.then_some(INTEREST_IN_SECRET),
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
