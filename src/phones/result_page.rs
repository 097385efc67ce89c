//! Builds the page that shows a closed round's decision.

use super::page::{AmountLine, OwnVoteNote, PageBody, ReceiptLine, ReceiptList, bar, percent_of};
use crate::count::{Ballot, Steps};
use crate::report::{
    award_condition, award_note, award_reason, count_notes, receipts_turnout, remainder_in_words,
    spoilt_notes,
};
use crate::session::{Decision, Receipt, RoundAccess, VoterId};
use crate::text::words::sentence;

/// Builds the result of a closed round. `voter`'s amounts are shown beside it, unless they are
/// secret.
pub fn result(
    disclosed: RoundAccess<'_>,
    voter: VoterId,
    own_votes: Vec<OwnVoteNote>,
) -> PageBody<'static> {
    let round = disclosed.round();
    let tally = disclosed.tally();
    let tally = tally.as_ref();
    let given = disclosed.ballot_of(voter).map(|it| round.settings().terms.amounts_on(it));
    let lines = tally.map_or(Vec::new(), |tally| {
        let terms = tally.terms();
        let decision = Decision::new(tally, round);
        let amounts: Vec<Steps> =
            (0..tally.lines.len()).map(|place| decision.award(place)).collect();
        let line = |(place, name): (usize, &str)| {
            let request =
                terms.projects[place].max.map(|max| format!("of {}", terms.budget.figure(max)));
            AmountLine {
                name: name.to_owned(),
                amount: terms.budget.money(amounts[place]),
                aside: format!("{} {}", request.unwrap_or_default(), award_note(decision, place))
                    .trim()
                    .to_owned(),
                bar: bar(terms, &amounts, place),
                text: [Some(award_reason(decision, place)), award_condition(decision, place)]
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join(" "),
                own: given.as_ref().map(|it| terms.budget.money(it[place])).unwrap_or_default(),
            }
        };
        let awards = terms.names().enumerate().filter(|it| terms.reserve() != Some(it.0));
        awards.map(line).chain(totals(decision)).collect()
    });
    let mut notes = tally.map_or(vec!["There is no result.".to_owned()], count_notes);
    if let Some(decision) =
        tally.map(|tally| Decision::new(tally, round)).filter(|it| it.adoption.is_some())
    {
        if decision.has_changes() {
            notes.clear();
        }
        notes.insert(0, "The committee has adopted these awards.".to_owned());
    }
    notes.extend((!round.is_quorate()).then(|| "The quorum was not met.".to_owned()));
    notes.extend(spoilt_notes(disclosed));
    PageBody::Result {
        own_votes,
        lines,
        notes,
        fingerprint: round.short_fingerprint(),
        receipts: receipts(disclosed),
    }
}

fn receipts(disclosed: RoundAccess<'_>) -> Option<ReceiptList> {
    let terms = &disclosed.round().settings().terms;
    let line = |(receipt, ballot): (Receipt, Option<Ballot>)| {
        let amounts = ballot.iter().flat_map(|it| terms.names().zip(terms.amounts_on(it)));
        let amounts = amounts
            .filter(|(_, steps)| *steps > Steps::ZERO)
            .map(|(name, steps)| (name.to_owned(), terms.budget.money(steps)));
        ReceiptLine { receipt: receipt.to_string(), amounts: amounts.collect() }
    };
    let votes: Vec<ReceiptLine> = disclosed.by_receipt().into_iter().map(line).collect();
    (!votes.is_empty()).then(|| ReceiptList { turnout: receipts_turnout(disclosed), votes })
}

/// Returns the totals awarded and not awarded, unless the whole budget was awarded.
fn totals(decision: Decision<'_>) -> Vec<AmountLine> {
    if decision.not_awarded() == Steps::ZERO {
        return Vec::new();
    }
    let budget = &decision.tally.terms().budget;
    let remainder = remainder_in_words(decision);
    let total = |name: &str, amount: Steps, text: String| AmountLine {
        name: name.to_owned(),
        amount: budget.money(amount),
        aside: format!("of {}", budget.figure(budget.total)),
        bar: percent_of(amount, budget.total),
        text,
        own: String::new(),
    };
    vec![
        total("Total awarded", decision.awarded(), String::new()),
        total(
            "Not awarded",
            decision.not_awarded(),
            if remainder.is_empty() { remainder } else { sentence(remainder) },
        ),
    ]
}
