//! A ballot on paper for each voter, which a clerk types in.

use askama::Template;

use crate::count::Steps;
use crate::session::{Privacy, Round, VoterId};

#[derive(Template)]
#[template(path = "paper.html")]
struct PaperBallots<'a> {
    round: &'a Round,
    budget: String,
    step: String,
    /// Each voter's name, unless the round is secret, and the projects that they give nothing.
    ballots: Vec<(Option<&'a str>, Vec<usize>)>,
}

pub fn paper_ballots(round: &Round) -> String {
    let (settings, budget) = (round.settings(), &round.settings().terms.budget);
    let name =
        |voter: VoterId| (settings.privacy != Privacy::Secret).then(|| settings.roster.name(voter));
    let voters = settings.roster.ids().filter(|&voter| !settings.must_sit_out(voter));
    let ballots = voters.map(|voter| (name(voter), settings.barred(voter))).collect();
    PaperBallots {
        round,
        budget: budget.money(budget.total),
        step: budget.money(Steps::ONE),
        ballots,
    }
    .to_string()
}
