//! This module writes a printable ballot for each voter, to be typed in later.

use minijinja::{Value, context};

use super::INTEREST_IN_SECRET;
use super::markup::{MarkupError, fill};
use crate::count::Steps;
use crate::session::{Privacy, Project, Session, VoterId};

/// Returns an HTML page with a ballot for each voter who may vote in the current round.
pub fn paper_ballots(session: &Session) -> Result<String, MarkupError> {
    let round = session.round();
    let settings = round.settings();
    let budget = &settings.terms.budget;
    let ballot = |(paper, voter): (usize, VoterId)| {
        // Nothing on a secret paper may depend on its member, or it would name them.
        let named = Some(voter).filter(|_| settings.privacy != Privacy::Secret);
        context! {
            name => named.map(|voter| settings.roster.name(voter)),
            holder => named.and_then(|voter| settings.holder_name(voter)),
            barred => named.map(|voter| settings.barred(voter)).unwrap_or_default(),
            order => named.map_or_else(|| session.order_for_secret_paper(paper), |it| session.order_for(it)),
        }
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
        ballots => voters.enumerate().map(ballot).collect::<Value>(),
    };
    fill("paper.html", values)
}
