//! This module words what the formats say of one round, besides its result.

use crate::count::{Ballot, Steps, Weight};
use crate::report::decision::motion_record;
use crate::report::grants::{interests, needs_rule};
use crate::report::{label, receipts_turnout, spoilt_notes, summary_when};
use crate::session::{Motion, Privacy, Round, RoundAccess, Settings, Terms, VoterId, VoterStatus};

/// With more voters than this, each list of attendance is cut to `SHORT_LIST` names.
const MAX_NAMED: usize = 500;
const SHORT_LIST: usize = 10;

pub(super) const FINGERPRINT_CAVEAT: &str = "A fingerprint proves something only against a copy kept elsewhere, such as these minutes on \
     paper: anyone who edits the session file can also write a new fingerprint into it.";

pub(super) fn warnings(disclosed: RoundAccess<'_>) -> impl Iterator<Item = String> {
    let round = disclosed.round();
    let open = (!round.is_closed())
        .then(|| "Provisional: this round is still open, and its ballots may change.".to_owned());
    let inquorate = (!round.is_quorate()).then(|| {
        format!(
            "The quorum of {} was not met.",
            round.settings().numbers().number(round.settings().quorum)
        )
    });
    open.into_iter().chain(inquorate).chain(spoilt_notes(disclosed))
}

/// Returns the labelled facts of a round, and leaves out the blank ones.
pub(super) fn facts(disclosed: RoundAccess<'_>) -> Vec<(&'static str, String)> {
    let round = disclosed.round();
    let settings = round.settings();
    let numbers = settings.numbers();
    let turnout = round.turnout();
    let terms = &settings.terms;
    let budget = &terms.budget;
    let most = most_named(round);
    let named =
        |attendance: VoterStatus| round.settings().numbers().list(round.names_of(attendance), most);
    let rule = summary_when(settings.mechanism, disclosed.ballot_set().is_plain());
    let cast = numbers.count(disclosed.ballots().count(), "ballot");
    let abstentions = numbers.count(disclosed.abstentions(), "abstention");
    let uncounted = match disclosed.spoilt().len() {
        0 => String::new(),
        spoilt => format!(", with {} not counted", numbers.count(spoilt, "more vote")),
    };
    let mut facts = vec![
        (
            "Budget",
            format!("{}, in steps of {}", budget.money(budget.total), budget.money(Steps::ONE)),
        ),
        ("Rule", format!("{}. {rule}", label(settings.mechanism))),
        ("Needs", if terms.has_needs() { needs_rule(terms.shortfall) } else { "" }.to_owned()),
        ("Ballots", settings.privacy.name().to_owned()),
        (
            "Turnout",
            format!(
                "{} of {} took part: {cast} and {abstentions}{uncounted}",
                numbers.number(turnout.took_part),
                numbers.number(turnout.voters)
            ),
        ),
        (
            "Quorum",
            Some(settings.quorum).filter(|&quorum| quorum > 0).map_or(String::new(), |quorum| {
                format!(
                    "{}, {}",
                    numbers.number(quorum),
                    if round.is_quorate() { "met" } else { "not met" }
                )
            }),
        ),
        (
            "Order",
            if settings.is_shuffled {
                "Each member saw the projects in their own order"
            } else {
                ""
            }
            .to_owned(),
        ),
        ("Present and took part", present(round)),
        ("By proxy", by_proxy(round)),
        ("On a sheet", on_sheet(round)),
        (
            if settings.privacy == Privacy::Secret { "Took part" } else { "Voted" },
            named(VoterStatus::Voted),
        ),
        ("Abstained", named(VoterStatus::Abstained)),
        ("Not counted", named(VoterStatus::Spoilt)),
        ("Sat out", named(VoterStatus::SittingOut)),
        ("Absent", named(VoterStatus::Absent)),
        ("Did not vote", named(VoterStatus::Waiting)),
        ("Interests", interests(settings)),
        ("Adopted", adopted(disclosed).unwrap_or_default()),
    ];
    facts.retain(|(_, value)| !value.is_empty());
    facts
}

fn most_named(round: &Round) -> usize {
    if round.settings().roster.len() > MAX_NAMED { SHORT_LIST } else { MAX_NAMED }
}

/// Lists those who took part themselves, in the room or by phone. Where every vote was cast that
/// way, the lists of who voted already say so.
fn present(round: &Round) -> String {
    let Settings { roster, interests, .. } = round.settings();
    let is_indirect =
        |voter: VoterId| round.is_on_sheet(voter) || interests.holder_of(voter).is_some();
    if !roster.ids().any(is_indirect) {
        return String::new();
    }
    let acted = |voter: VoterId| {
        !round.is_on_sheet(voter)
            && (round.has_voted(voter) || round.attendance(voter) == VoterStatus::SittingOut)
    };
    let is_present = |&voter: &VoterId| {
        interests.holder_of(voter).is_none()
            && (acted(voter) || interests.held_by(voter).any(acted))
    };
    round
        .settings()
        .numbers()
        .list(roster.ids().filter(is_present).map(|voter| roster.name(voter)), most_named(round))
}

pub(super) fn by_proxy(round: &Round) -> String {
    let Settings { roster, interests, .. } = round.settings();
    let describe = |(absent, holder): (VoterId, VoterId)| {
        let is_used = round.has_voted(absent) && !round.is_on_sheet(absent);
        let unused = if is_used { "" } else { ", not used" };
        format!("{} (through {}{unused})", roster.name(absent), roster.name(holder))
    };
    round.settings().numbers().list(interests.proxies().map(describe), most_named(round))
}

pub(super) fn on_sheet(round: &Round) -> String {
    let roster = &round.settings().roster;
    round.settings().numbers().list(
        roster.ids().filter(|&voter| round.is_on_sheet(voter)).map(|voter| roster.name(voter)),
        most_named(round),
    )
}

/// Says how the round was adopted, if it was.
fn adopted(disclosed: RoundAccess<'_>) -> Option<String> {
    let round = disclosed.round();
    let motion = &round.adoption()?.motion;
    let counted = &round.record()?.amounts;
    let terms = &round.settings().terms;
    let is_amended = motion.amendments.values().any(|it| it.is_deferred)
        || motion.awards(terms, counted) != Motion::default().awards(terms, counted);
    let how = if is_amended { "As amended" } else { "As counted" };
    Some(motion_record(motion).map_or(how.to_owned(), |record| format!("{how}; {record}")))
}

/// Returns the notes that go with a table of ballots.
pub(super) fn ballot_notes(disclosed: RoundAccess<'_>) -> impl Iterator<Item = String> {
    let settings = disclosed.round().settings();
    let terms = &settings.terms;
    let is_secret = settings.privacy == Privacy::Secret;
    let is_scaled = |ballot: &Ballot| ballot.total() != terms.pool().0.into();
    let notes = [
        is_secret.then_some(
            "Secret ballots are listed in sorted order, which says nothing of who cast them or \
             when.",
        ),
        disclosed.ballots().any(|(_, ballot, _)| is_scaled(ballot)).then_some(
            "Ballots are shown scaled to the budget and rounded to its step. They were counted as \
             exact shares.",
        ),
    ];
    let receipts = has_receipts(disclosed).then(|| {
        let fingerprint = disclosed.round().record().map(|it| it.fingerprint.short());
        format!(
            "Members can find their ballots by their receipts, which the fingerprint {} covers. \
             {} A receipt also lets a member prove their vote to somebody else.",
            fingerprint.unwrap_or_default(),
            receipts_turnout(disclosed)
        )
    });
    receipts.into_iter().chain(notes.into_iter().flatten().map(str::to_owned))
}

/// Returns each ballot's label, amounts and weight. The label is its voter, its receipt or a
/// number.
pub(super) fn ballot_rows(
    disclosed: RoundAccess<'_>,
) -> Box<dyn Iterator<Item = (String, Vec<Steps>, Weight)> + '_> {
    let Settings { terms, roster, .. } = disclosed.round().settings();
    if has_receipts(disclosed) {
        return Box::new(disclosed.by_receipt().into_iter().map(
            |(receipt, ballot)| match ballot {
                Some(ballot) => (receipt.to_string(), terms.amounts_on(&ballot), Weight::ONE),
                None => (
                    format!("{receipt} (abstained)"),
                    vec![Steps::ZERO; terms.projects.len()],
                    Weight::ONE,
                ),
            },
        ));
    }
    Box::new(disclosed.ballots().enumerate().map(|(place, (voter, ballot, weight))| {
        let label =
            voter.map_or_else(|| format!("Ballot {}", place + 1), |it| roster.name(it).to_owned());
        (label, terms.amounts_on(ballot), weight)
    }))
}

pub(super) fn ballot_heading(disclosed: RoundAccess<'_>) -> &'static str {
    match disclosed.round().settings().privacy {
        _ if has_receipts(disclosed) => "Receipt",
        Privacy::Secret => "Ballot",
        Privacy::Open | Privacy::Sealed => "Voter",
    }
}

/// Returns whether every vote has a receipt. In a file that was written by hand, some may not.
fn has_receipts(disclosed: RoundAccess<'_>) -> bool {
    let receipts = disclosed.receipt_count();
    receipts > 0 && receipts == disclosed.ballots().count() + disclosed.abstentions()
}

pub(super) fn no_result(disclosed: RoundAccess<'_>) -> String {
    match disclosed.ballots().next() {
        Some(_) => "Only members with an interest voted, so there is no result.",
        None => "No ballots were cast, so there is no result.",
    }
    .to_owned()
}

/// Adds the unit to a heading, as in `Awarded (EUR)`.
pub(super) fn in_unit(heading: &str, terms: &Terms) -> String {
    match terms.budget.unit() {
        "" => heading.to_owned(),
        unit => format!("{heading} ({unit})"),
    }
}

pub(super) fn fingerprint_facts(disclosed: RoundAccess<'_>) -> Vec<(&'static str, String)> {
    match disclosed.round().record().map(|record| &record.fingerprint) {
        Some(it) => match disclosed.round().adoption() {
            None => vec![("Fingerprint", it.short()), ("SHA-256", it.to_string())],
            Some(adoption) => vec![
                (
                    "Fingerprint",
                    format!(
                        "{} at the adoption, and {} at the closing",
                        adoption.fingerprint.short(),
                        it.short()
                    ),
                ),
                ("SHA-256", adoption.fingerprint.to_string()),
            ],
        },
        None => vec![("Fingerprint", "None until the round is closed".to_owned())],
    }
}
