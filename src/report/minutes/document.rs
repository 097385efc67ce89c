//! The minutes as headings, paragraphs and tables, in no particular format.

use super::chart::{self, ChartRow};
use super::facts::{Minutes, SECRET_BALLOTS};
use crate::count::{Ballot, Steps};
use crate::report::plain::pool_note;
use crate::report::table::{Cell, Table};
use crate::report::{label, reason, summary, tie_note};
use crate::session::{Attendance, Disclosure, Privacy, Round, Tally};
use crate::text::words::{count, list, number, sentence};

/// With more projects than this, ballots get a row for each amount instead of a column.
const WIDEST: usize = 8;
/// With more voters than this, attendance is counted and not named.
const NAMED: usize = 500;

const PHANTOMS: &str = "Phantoms are stand-in votes. Each project gets the middle value of the \
                        real votes and the phantoms, which are raised until the amounts add up to \
                        the budget.";

pub(super) enum Block {
    Title(String),
    Section(String),
    Warning(String),
    Paragraph(String),
    Facts(Vec<(&'static str, String)>),
    Table { caption: String, table: Table },
    Chart(Vec<ChartRow>),
}

/// The latest round comes first, since that is the decision.
pub(super) fn blocks(minutes: &Minutes<'_>) -> Vec<Block> {
    let session = minutes.session;
    let date = minutes.date.as_ref().map(|date| format!(" on {date}")).unwrap_or_default();
    let introduction = format!("Minutes of the budget vote{date}. {}", session.note);
    let mut blocks = vec![
        Block::Title(session.settings().title.to_string()),
        Block::Paragraph(introduction.trim().to_owned()),
    ];
    blocks.extend(minutes.holds_secret_ballots.then(|| Block::Warning(SECRET_BALLOTS.to_owned())));
    blocks.extend(minutes.faults.iter().map(|fault| Block::Warning(sentence(fault))));
    for (round, tally) in minutes.rounds.iter().rev() {
        let number = round.round().number();
        let standing = match (round.round().is_closed(), number == minutes.rounds.len()) {
            (false, _) => "provisional result",
            (true, true) => "result",
            (true, false) => "an earlier vote",
        };
        blocks.push(Block::Section(format!("Round {number}: {standing}")));
        blocks.extend(warnings(*round).map(Block::Warning));
        blocks.push(Block::Facts(facts(*round)));
        let is_secret = round.round().settings().privacy == Privacy::Secret;
        match tally {
            Some(tally) if is_secret && !minutes.holds_secret_ballots => {
                let note = Block::Paragraph("The secret ballots are left out.".to_owned());
                blocks.extend(result(tally, number).chain([note]));
            }
            Some(tally) => blocks.extend(result(tally, number).chain(ballots(*round))),
            None => blocks
                .push(Block::Paragraph("No ballots were cast, so there is no result.".to_owned())),
        }
    }
    if !minutes.proceedings.is_empty() {
        let rows = minutes.proceedings.iter().map(|entry| {
            vec![
                Cell::Text(entry.time.clone().unwrap_or_default()),
                Cell::Count(entry.round as u64),
                Cell::text(&entry.text),
            ]
        });
        blocks.push(Block::Section("Proceedings".to_owned()));
        blocks.push(Block::Table {
            caption: "Changes and closings".to_owned(),
            table: Table::new(["Time", "Round", "What happened"], rows),
        });
    }
    let caveat = "A fingerprint proves something only against a copy kept elsewhere, such as \
                  these minutes on paper: anyone who edits the session file can also write a new \
                  fingerprint into it.";
    blocks.extend(
        session.rounds().any(Round::is_closed).then(|| Block::Paragraph(caveat.to_owned())),
    );
    blocks
}

fn warnings(round: Disclosure<'_>) -> impl Iterator<Item = String> {
    let round = round.round();
    let open = (!round.is_closed())
        .then(|| "Provisional: this round is still open, and its ballots may change.".to_owned());
    let inquorate = (!round.is_quorate())
        .then(|| format!("The quorum of {} was not met.", round.settings().quorum));
    open.into_iter().chain(inquorate)
}

fn facts(disclosed: Disclosure<'_>) -> Vec<(&'static str, String)> {
    let round = disclosed.round();
    let (settings, turnout) = (round.settings(), round.turnout());
    let (terms, budget) = (&settings.terms, &settings.terms.budget);
    let named = |attendance: Attendance| {
        let voters = settings.roster.ids().filter(|&voter| round.attendance(voter) == attendance);
        list(
            voters.map(|voter| settings.roster.name(voter)),
            if turnout.voters > NAMED { 10 } else { NAMED },
        )
    };
    let limits = terms
        .projects
        .iter()
        .filter_map(|project| Some(format!("{}: {}", project.name, terms.limits_of(project)?)));
    let (cast, abstentions) = (
        count(disclosed.ballots().count(), "ballot"),
        count(disclosed.abstentions(), "abstention"),
    );
    let mut facts = vec![
        (
            "Budget",
            format!("{}, in steps of {}", budget.money(budget.total), budget.money(Steps::ONE)),
        ),
        ("Rule", format!("{}. {}", label(settings.mechanism), summary(settings.mechanism))),
        ("Limits", limits.collect::<Vec<_>>().join("; ")),
        ("Ballots", settings.privacy.name().to_owned()),
        (
            "Turnout",
            format!(
                "{} of {} took part: {cast} and {abstentions}",
                number(turnout.took_part),
                number(turnout.voters)
            ),
        ),
        (
            "Quorum",
            Some(settings.quorum).filter(|&quorum| quorum > 0).map_or(String::new(), |quorum| {
                format!("{quorum}, {}", if round.is_quorate() { "met" } else { "not met" })
            }),
        ),
        (
            if settings.privacy == Privacy::Secret { "Took part" } else { "Voted" },
            named(Attendance::Voted),
        ),
        ("Abstained", named(Attendance::Abstained)),
        ("Absent", named(Attendance::Absent)),
        ("Did not vote", named(Attendance::Waiting)),
        (
            "Fingerprint",
            round.record().map_or("None until the round is closed".to_owned(), |record| {
                record.fingerprint.short()
            }),
        ),
        (
            "SHA-256",
            round.record().map(|record| record.fingerprint.to_string()).unwrap_or_default(),
        ),
    ];
    facts.retain(|(_, value)| !value.is_empty());
    facts
}

fn result(tally: &Tally, round: usize) -> impl Iterator<Item = Block> {
    let terms = tally.terms();
    let amounts = terms.names().zip(&tally.lines).map(|(name, line)| {
        let amount = Cell::Amount(terms.budget.amount(line.amount));
        vec![
            Cell::text(name),
            amount,
            Cell::Percent(line.share),
            Cell::Percent(line.mean),
            Cell::Points(line.deviation),
        ]
    });
    let heading = if terms.budget.unit().is_empty() {
        "Amount".to_owned()
    } else {
        format!("Amount ({})", terms.budget.unit())
    };
    let amounts = Table::new(["Project", &heading, "Share", "Mean", "Deviation"], amounts);
    let reasons = terms
        .names()
        .enumerate()
        .map(|(project, name)| vec![Cell::text(name), Cell::Text(reason(tally, project))]);
    let note = |note: Option<String>| note.map(Block::Paragraph);
    let blocks = [
        Some(Block::Table { caption: format!("Amounts in round {round}"), table: amounts }),
        note(pool_note(tally)),
        note(tie_note(tally)),
        Some(Block::Chart(chart::rows(tally))),
        Some(Block::Table {
            caption: format!("Reasons in round {round}"),
            table: Table::new(["Project", "Why"], reasons),
        }),
        note(tally.mechanism.has_phantoms().then(|| PHANTOMS.to_owned())),
    ];
    blocks.into_iter().flatten()
}

fn ballots(disclosed: Disclosure<'_>) -> Vec<Block> {
    let settings = disclosed.round().settings();
    let (terms, weighted) = (&settings.terms, settings.roster.is_weighted());
    let is_secret = settings.privacy == Privacy::Secret;
    let amount = |steps: Steps| Cell::Amount(terms.budget.amount(steps));
    let mut rows = Vec::new();
    for (place, (voter, ballot, weight)) in disclosed.ballots().enumerate() {
        let who = voter.map_or(format!("Ballot {}", place + 1), |voter| {
            settings.roster.name(voter).to_owned()
        });
        let start =
            || [Cell::text(&who)].into_iter().chain(weighted.then(|| Cell::Count(weight.get())));
        let amounts = terms.amounts_on(ballot).into_iter();
        if terms.projects.len() <= WIDEST {
            rows.push(start().chain(amounts.map(amount)).collect());
        } else {
            let given = terms.names().zip(amounts).filter(|(_, steps)| *steps > Steps::ZERO);
            rows.extend(
                given.map(|(name, steps)| {
                    start().chain([Cell::text(name), amount(steps)]).collect()
                }),
            );
        }
    }
    let columns: Vec<&str> = if terms.projects.len() <= WIDEST {
        terms.names().collect()
    } else {
        vec!["Project", "Amount"]
    };
    let header = [if is_secret { "Ballot" } else { "Voter" }]
        .into_iter()
        .chain(weighted.then_some("Weight"))
        .chain(columns);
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
    let table = Block::Table {
        caption: format!("Ballots in round {}", disclosed.round().number()),
        table: Table::new(header, rows),
    };
    [table]
        .into_iter()
        .chain(notes.into_iter().flatten().map(|note| Block::Paragraph(note.to_owned())))
        .collect()
}
