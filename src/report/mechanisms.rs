//! The mechanisms in plain words.

use super::grants::{caveats, shortfall_rule};
use crate::count::Mechanism;
use crate::session::Settings;

/// How it works, then the promise, then its limits. Each line is a paragraph.
const INTRODUCTION: &str = include_str!("../../assets/introduction.txt");
const PARAGRAPHS_BEFORE_PROMISE: usize = 3;

/// For a chair to read aloud, with no promise that these settings break.
pub fn introduction(settings: &Settings) -> Vec<&'static str> {
    let (mut paragraphs, caveats): (Vec<&str>, _) =
        (INTRODUCTION.lines().collect(), caveats(settings));
    let promise = paragraphs.split_off(PARAGRAPHS_BEFORE_PROMISE);
    let terms = &settings.terms;
    paragraphs.extend(terms.has_needs().then(|| shortfall_rule(terms.shortfall)));
    paragraphs.extend(terms.reserve().map(|_| "To keep money back, give it to the reserve."));
    if caveats.is_empty() {
        paragraphs.extend(promise);
    } else {
        paragraphs.push(
            "On its own, Ladder makes honesty each voter's best move. Today's rules add to it.",
        );
        paragraphs.extend(caveats);
    }
    paragraphs
}

/// What holds of a mechanism in a count that is not `plain` too.
pub fn summary_when(mechanism: Mechanism, is_plain: bool) -> &'static str {
    match mechanism {
        Mechanism::Ladder if !is_plain => {
            "The more voters back an amount, the higher a project can go."
        }
        Mechanism::EqualSplit if !is_plain => {
            "Gives every project the same, up to its highest vote."
        }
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

/// On two lines of at most seven letters, to head a narrow column.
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
