//! These sentences describe the lock, spoilt votes and receipts.

use crate::session::{RoundAccess, SpoiltReason, VoterId};

/// The chair reads this before any passphrase is made.
pub const IF_PASSPHRASES_ARE_LOST: &str = "Only a teller's passphrase opens the locked ballot \
                                           box. If every passphrase is lost, nobody can count the \
                                           votes, and the round must be voted again.";
pub const RECEIPT_PROVES_VOTE: &str = "A receipt finds your ballot in the list after the closing. \
                                       It also proves your vote to anybody who sees it, so keep \
                                       it to yourself.";

pub(super) fn spoilt_reason(reason: SpoiltReason) -> &'static str {
    match reason {
        SpoiltReason::Damaged => "damaged or altered in the file",
        SpoiltReason::BreaksRule => "against the rules of the ballot",
    }
}

/// Says which locked votes were left out of the count, and why.
pub fn spoilt_notes(disclosed: RoundAccess<'_>) -> Vec<String> {
    let round = disclosed.round();
    let settings = round.settings();
    let numbers = settings.numbers();
    let spoilt = disclosed.spoilt();
    let note = |alike: &[(Option<VoterId>, SpoiltReason)]| {
        let (voter, reason) = alike[0];
        let whose = voter.map_or_else(
            || numbers.count(alike.len(), "locked vote"),
            |it| format!("The locked vote of {}", settings.roster.name(it)),
        );
        format!("{whose} could not be counted, being {}.", spoilt_reason(reason))
    };
    let is_unnamed = spoilt.iter().any(|(voter, _)| voter.is_none());
    let assumption = (is_unnamed && settings.interests.voters().any(|it| round.has_voted(it)))
        .then(|| {
            "Nobody can tell who cast a vote that was not counted. The count assumes a member \
             without an interest."
                .to_owned()
        });
    spoilt.chunk_by(PartialEq::eq).map(note).chain(assumption).collect()
}

/// Says what the list of receipts must add up to.
pub fn receipts_turnout(disclosed: RoundAccess<'_>) -> String {
    let numbers = disclosed.round().settings().numbers();
    let turnout = disclosed.round().turnout();
    format!(
        "{} of {} took part, and the list has {}.",
        numbers.number(turnout.took_part),
        numbers.count(turnout.voters, "member"),
        numbers.count(disclosed.receipt_count(), "receipt")
    )
}
