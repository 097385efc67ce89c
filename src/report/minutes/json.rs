//! This module writes the minutes as JSON. Scripts read it, so fields may be added but never
//! renamed or removed.

use serde::Serialize;

use super::facts::{MinutesData, SECRET_BALLOTS};
use crate::count::{Ballot, Steps};
use crate::report::json::{TallyJson, pretty};
use crate::report::reason;
use crate::session::{Decision, RoundAccess, Tally};

#[derive(Serialize)]
struct MinutesJson<'a> {
    warning: Option<&'static str>,
    title: &'a str,
    note: &'a str,
    date: Option<&'a str>,
    faults: Vec<String>,
    rounds: Vec<RoundJson<'a>>,
    proceedings: Vec<ProceedingsEntryJson<'a>>,
}

#[derive(Serialize)]
struct RoundJson<'a> {
    round: usize,
    provisional: bool,
    mode: &'static str,
    quorum: usize,
    quorate: bool,
    fingerprint: Option<String>,
    attendance: Vec<VoterJson<'a>>,
    abstentions: usize,
    limits: Vec<ProjectLimitsJson<'a>>,
    shortfall: &'static str,
    reserve: Option<&'a str>,
    result: Option<TallyJson<'a>>,
    reasons: Vec<String>,
    adoption: Option<AdoptionJson<'a>>,
    ballots: Vec<BallotJson<'a>>,
    receipts: Vec<ReceiptJson<'a>>,
    spoilt: usize,
}

#[derive(Serialize)]
struct VoterJson<'a> {
    name: &'a str,
    weight: u64,
    status: &'static str,
    interests: Vec<&'a str>,
    /// This names the member who holds the vote.
    proxy: Option<&'a str>,
    on_sheet: bool,
}

#[derive(Serialize)]
struct ProjectLimitsJson<'a> {
    project: &'a str,
    min: String,
    max: Option<String>,
    need: Option<String>,
}

#[derive(Serialize)]
struct BallotJson<'a> {
    voter: Option<&'a str>,
    amounts: Vec<AmountJson<'a>>,
}

#[derive(Serialize)]
struct ReceiptJson<'a> {
    receipt: String,
    /// An abstention has none.
    amounts: Option<Vec<AmountJson<'a>>>,
}

#[derive(Serialize)]
struct AmountJson<'a> {
    project: &'a str,
    amount: String,
}

#[derive(Serialize)]
struct ProceedingsEntryJson<'a> {
    time: Option<&'a str>,
    round: usize,
    text: &'a str,
    after_last_fingerprint: bool,
}

#[derive(Serialize)]
struct AdoptionJson<'a> {
    fingerprint: String,
    mover: Option<&'a str>,
    seconder: Option<&'a str>,
    hands: Option<[usize; 3]>,
    awards: Vec<AwardJson<'a>>,
}

#[derive(Serialize)]
struct AwardJson<'a> {
    project: &'a str,
    amount: String,
    deferred: bool,
    reason: Option<&'a str>,
    condition: Option<&'a str>,
}

pub(super) fn text(minutes: &MinutesData<'_>) -> String {
    let proceedings = minutes.proceedings.iter().map(|entry| ProceedingsEntryJson {
        time: entry.time.as_deref(),
        round: entry.round,
        text: &entry.text,
        after_last_fingerprint: !entry.is_covered,
    });
    pretty(&MinutesJson {
        warning: minutes.holds_secret_ballots.then_some(SECRET_BALLOTS),
        title: &minutes.session.settings().title,
        note: &minutes.session.note,
        date: minutes.date.as_deref(),
        faults: minutes.faults.iter().map(ToString::to_string).collect(),
        rounds: minutes
            .rounds
            .iter()
            .map(|(disclosed, tally)| {
                round(*disclosed, tally.as_ref(), minutes.listed.includes(disclosed.round()))
            })
            .collect(),
        proceedings: proceedings.collect(),
    })
}

fn round<'a>(
    disclosed: RoundAccess<'a>,
    tally: Option<&'a Tally>,
    with_ballots: bool,
) -> RoundJson<'a> {
    let round = disclosed.round();
    let settings = round.settings();
    let terms = &settings.terms;
    let roster = &settings.roster;
    let money = |steps: Steps| terms.budget.amount(steps).to_string();
    let attendance = roster.ids().map(|id| VoterJson {
        name: roster.name(id),
        weight: roster.weight(id).get(),
        status: round.attendance(id).token(),
        interests: settings.interests_of(id),
        proxy: settings.holder_name(id),
        on_sheet: round.is_on_sheet(id),
    });
    let limited = terms.projects.iter().filter(|project| project.limits(&terms.budget).is_some());
    let amounts = |ballot: &Ballot| {
        let given = terms.names().zip(terms.amounts_on(ballot)).filter(|(_, steps)| steps.0 > 0);
        given.map(|(project, steps)| AmountJson { project, amount: money(steps) }).collect()
    };
    let ballots = disclosed.ballots().filter(|_| with_ballots).map(|(voter, ballot, _)| {
        BallotJson { voter: voter.map(|voter| roster.name(voter)), amounts: amounts(ballot) }
    });
    let listed = if with_ballots { disclosed.by_receipt() } else { Vec::new() };
    let receipts = listed.into_iter().map(|(receipt, ballot)| ReceiptJson {
        receipt: receipt.to_string(),
        amounts: ballot.as_ref().map(amounts),
    });
    RoundJson {
        round: round.number(),
        provisional: !round.is_closed(),
        mode: settings.privacy.token(),
        quorum: settings.quorum,
        quorate: round.is_quorate(),
        fingerprint: round.record().map(|record| record.fingerprint.to_string()),
        attendance: attendance.collect(),
        abstentions: disclosed.abstentions(),
        limits: limited
            .map(|project| ProjectLimitsJson {
                project: &project.name,
                min: money(project.min),
                max: project.max.map(money),
                need: Some(project.need).filter(|need| need.0 > 0).map(money),
            })
            .collect(),
        shortfall: terms.shortfall.token(),
        reserve: terms.reserve().map(|place| &*terms.projects[place].name),
        result: tally.map(TallyJson::of),
        reasons: tally
            .iter()
            .flat_map(|tally| (0..tally.lines.len()).map(|project| reason(tally, project)))
            .collect(),
        adoption: tally.and_then(|tally| adoption(Decision::new(tally, round))),
        ballots: ballots.collect(),
        receipts: receipts.collect(),
        spoilt: disclosed.spoilt().len(),
    }
}

fn adoption(decision: Decision<'_>) -> Option<AdoptionJson<'_>> {
    let adoption = decision.adoption?;
    let terms = decision.tally.terms();
    let award = |place: usize| AwardJson {
        project: &terms.projects[place].name,
        amount: terms.budget.amount(decision.award(place)).to_string(),
        deferred: decision.is_deferred(place),
        reason: decision.amendment(place).and_then(|it| it.reason.as_deref()),
        condition: decision.condition(place),
    };
    Some(AdoptionJson {
        fingerprint: adoption.fingerprint.to_string(),
        mover: adoption.motion.mover.as_deref(),
        seconder: adoption.motion.seconder.as_deref(),
        hands: adoption.motion.hands.map(|it| [it.in_favour, it.against, it.abstained]),
        awards: decision.projects().map(award).collect(),
    })
}
