//! The mechanisms in plain words.

use crate::count::Mechanism;

/// For a chair to read aloud. Each line is a paragraph.
pub const INTRODUCTION: &str = include_str!("../../assets/introduction.txt");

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
