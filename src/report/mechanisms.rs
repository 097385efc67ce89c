//! This module names and describes the mechanisms in plain words.

use super::grants::{honesty, needs_rule};
use crate::count::Mechanism;
use crate::session::Settings;

/// This text explains how Ladder works. Each line is a paragraph.
const INTRODUCTION: &str = include_str!("../../assets/introduction.txt");

/// Returns paragraphs for a chair to read aloud. They promise only what holds under `settings`.
pub fn introduction(settings: &Settings) -> Vec<String> {
    let terms = &settings.terms;
    let mechanism = settings.mechanism;
    let other = (mechanism != Mechanism::Ladder)
        .then(|| format!("Today we count by {} instead. {}", label(mechanism), summary(mechanism)));
    let needs = terms.has_needs().then(|| needs_rule(terms.shortfall));
    let below_need = (terms.has_needs() && terms.is_whole())
        .then_some("So give a project at least its need, or nothing: less counts as nothing.");
    let reserve = terms.reserve().map(|_| "To keep money back, give it to the reserve.");
    let rules = [needs, below_need, reserve].into_iter().flatten().map(str::to_owned);
    let ladder = INTRODUCTION.lines().map(str::to_owned);
    ladder.chain(other).chain(rules).chain([honesty(settings)]).collect()
}

/// Returns the summary of a mechanism, or one that is still true if the count is not plain.
pub fn summary_when(mechanism: Mechanism, is_plain: bool) -> &'static str {
    match mechanism {
        Mechanism::Ladder if !is_plain => {
            "The more voters back an amount, the higher a project can go."
        }
        Mechanism::EqualSplit if !is_plain => {
            "Raises all projects evenly, each up to its highest vote."
        }
        Mechanism::Mean if !is_plain => "Raises the projects in step with their average votes.",
        _ => summary(mechanism),
    }
}

pub fn label(mechanism: Mechanism) -> &'static str {
    match mechanism {
        Mechanism::Ladder => "Ladder",
        Mechanism::PiecewiseUniform => "Piecewise Uniform",
        Mechanism::IndependentMarkets => "Independent Markets",
        Mechanism::Utilitarian => "Utilitarian",
        Mechanism::UtilProp => "Util-Prop",
        Mechanism::EqualSplit => "Equal Split",
        Mechanism::Mean => "Mean",
    }
}

/// Returns the label as two lines of at most seven letters, to head a narrow column.
pub fn short_label(mechanism: Mechanism) -> [&'static str; 2] {
    match mechanism {
        Mechanism::PiecewiseUniform => ["Piecew.", "Uniform"],
        Mechanism::IndependentMarkets => ["Indep.", "Markets"],
        Mechanism::Utilitarian => ["Utili-", "tarian"],
        Mechanism::UtilProp => ["Util-", "Prop"],
        Mechanism::EqualSplit => ["Equal", "Split"],
        Mechanism::Ladder | Mechanism::Mean => ["", label(mechanism)],
    }
}

/// Describes in one sentence what a mechanism does in a plain count.
pub fn summary(mechanism: Mechanism) -> &'static str {
    match mechanism {
        Mechanism::Ladder => {
            "Makes honesty a voter's best move, and keeps each project near the average."
        }
        Mechanism::PiecewiseUniform => {
            "Funds what a majority backs first, then what smaller groups back."
        }
        Mechanism::IndependentMarkets => {
            "Funds projects in step with their backing, which favours small ones."
        }
        Mechanism::Utilitarian => {
            "Gets closest to the voters overall, even if a minority gets nothing."
        }
        Mechanism::UtilProp => {
            "Serves the largest groups first, but none beyond its share of the voters."
        }
        Mechanism::EqualSplit => "Gives every project the same and ignores the ballots.",
        Mechanism::Mean => "Takes the plain average of the ballots, which rewards exaggeration.",
    }
}
