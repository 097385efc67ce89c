//! This module words the minutes for people: the decision to sign, then its reasons, the earlier
//! rounds and the proceedings.

use std::collections::BTreeMap;

use super::block::DocumentBlock;
use super::chart;
use super::facts::MinutesData;
use super::round::{
    FINGERPRINT_CAVEAT, by_proxy, facts, fingerprint_facts, in_unit, no_result, on_sheet, warnings,
};
use crate::count::{Mechanism, Steps};
use crate::report::csv::texts;
use crate::report::grants::{honesty, interests};
use crate::report::table::{Cell, FooterRow, Table};
use crate::report::{award_note, count_notes, label, not_awarded_parts, reason};
use crate::session::{
    Decision, FingerprintCoverage, ProjectId, RoundAccess, Session, Settings, Tally,
};
use crate::text::words::sentence;

const FORMAT_1_CAVEAT: &str = "This fingerprint is of an early kind. It covers the ballots and \
                               the settings, and none of the notes or proceedings.";
const WHO_COUNTS: &str =
    "Each member split the whole budget, and the reasons count those who cast a ballot.";
const HOW_LADDER_RISES: &str = "The amounts rise together until the budget is shared out: the \
                                more members gave a project an amount, the sooner it gets there.";

pub(super) fn blocks(minutes: &MinutesData<'_>) -> Vec<DocumentBlock> {
    let session = minutes.session;
    let Some(((round, tally), earlier)) = minutes.rounds.split_last() else { return Vec::new() };
    let when = minutes.when.as_ref().map(|when| format!(" on {when}")).unwrap_or_default();
    let which =
        if earlier.is_empty() { String::new() } else { format!(", round {}", earlier.len() + 1) };
    let introduction = format!("Minutes of the budget vote{when}{which}. {}", session.note);
    let mut blocks = vec![
        DocumentBlock::Title(session.settings().title.to_string()),
        DocumentBlock::Paragraph(introduction.trim().to_owned()),
    ];
    blocks.extend(minutes.warnings().chain(warnings(*round)).map(DocumentBlock::Warning));
    blocks.push(DocumentBlock::Facts(facts(*round)));
    match tally {
        Some(tally) => {
            let decision = Decision::new(tally, round.round());
            blocks.push(DocumentBlock::Table {
                caption: "Decision".to_owned(),
                table: awards(decision),
            });
            blocks.extend(amendments(decision).map(DocumentBlock::Paragraph));
            // After an amendment the notes on the count no longer describe the table above.
            let notes =
                Some(tally).filter(|_| !decision.has_changes()).into_iter().flat_map(count_notes);
            blocks.extend(notes.map(DocumentBlock::Paragraph));
        }
        None => blocks.push(DocumentBlock::Paragraph(no_result(*round))),
    }
    blocks.extend(remarks(session).map(DocumentBlock::Paragraph));
    blocks.push(DocumentBlock::Facts(fingerprint_facts(*round)));
    if round.round().is_closed() {
        blocks.push(DocumentBlock::SmallPrint(FINGERPRINT_CAVEAT.to_owned()));
        let covers_round_only =
            session.audits().last().is_some_and(|it| it.covers == FingerprintCoverage::Round);
        blocks
            .extend(covers_round_only.then(|| DocumentBlock::Warning(FORMAT_1_CAVEAT.to_owned())));
        blocks.push(DocumentBlock::Signatures(["Chair", "Treasurer"]));
    }
    blocks.extend(
        tally
            .iter()
            .flat_map(|tally| reasons(Decision::new(tally, round.round()), session.settings())),
    );
    blocks.extend(earlier_rounds(earlier, session.settings()));
    if let Some(table) = minutes.proceedings_table() {
        blocks.extend([
            DocumentBlock::Section("Proceedings".to_owned()),
            DocumentBlock::table(table),
        ]);
    }
    blocks
}

/// Lists the awards and their total, then what was not awarded. Empty columns are left out.
pub(super) fn awards(decision: Decision<'_>) -> Table {
    let tally = decision.tally;
    let terms = tally.terms();
    let budget = &tally.terms().budget;
    let money = |it: Option<Steps>| it.map_or(Cell::text(""), |it| Cell::Amount(budget.amount(it)));
    let row = |name: &str, [requested, needed]: [Option<Steps>; 2], amount: Steps, note: &str| {
        let share = Cell::Percent(amount.part_of(budget.total));
        let figures = [money(requested), money(needed), money(Some(amount)), share];
        [Cell::text(name)].into_iter().chain(figures).chain([Cell::text(note)]).collect::<Vec<_>>()
    };
    let projects = terms.projects.iter().enumerate().filter(|(_, project)| !project.is_reserve);
    let rows = projects.map(|(place, it)| {
        let asked = [it.max, Some(it.need).filter(|need| need.0 > 0)];
        row(&it.name, asked, decision.award(place), &award_note(decision, place))
    });
    let sum = |name: &str, amount: Steps| FooterRow {
        cells: row(name, [None; 2], amount, ""),
        is_part: false,
    };
    let mut footer = vec![sum("Total awarded", decision.awarded())];
    if decision.not_awarded() > Steps::ZERO {
        footer.push(sum("Not awarded", decision.not_awarded()));
        footer.extend(
            not_awarded_parts(tally).into_iter().filter(|_| !decision.has_changes()).map(
                |(name, amount)| FooterRow {
                    is_part: true,
                    ..sum(&format!("of which {name}"), amount)
                },
            ),
        );
    }
    let header = ["Project", "Requested", "Needs", &in_unit("Awarded", terms), "Share", "Note"];
    Table { footer, ..Table::new(header, rows) }.without_blank_columns()
}

/// Gives each amendment's reason and each condition.
pub(super) fn amendments(decision: Decision<'_>) -> impl Iterator<Item = String> {
    decision.projects().filter_map(move |place| {
        let amendment = decision.amendment(place)?;
        let terms = decision.tally.terms();
        let figure = |amount: Steps| terms.budget.figure(amount);
        let change = if amendment.is_deferred {
            Some("deferred".to_owned())
        } else {
            decision.is_changed(place).then(|| {
                format!(
                    "changed from {} to {}",
                    figure(decision.counted(place)),
                    figure(decision.award(place))
                )
            })
        };
        let why = amendment.reason.as_ref().map(|reason| format!(": {reason}")).unwrap_or_default();
        let name = &terms.projects[place].name;
        let subject = if amendment.is_deferred { "The decision on" } else { "The award to" };
        let change = change.map(|change| sentence(format!("{subject} {name} was {change}{why}")));
        let condition =
            decision.condition(place).map(|text| sentence(format!("Condition on {name}: {text}")));
        change.into_iter().chain(condition).reduce(|one, other| format!("{one} {other}"))
    })
}

fn remarks(session: &Session) -> impl Iterator<Item = String> {
    let terms = &session.settings().terms;
    let last = session.round().number();
    let has_fingerprint = session.after_last_fingerprint().is_some();
    let when = move |round: usize, is_covered: bool| {
        let round = if round == last { String::new() } else { format!(", made in round {round}") };
        round
            + if has_fingerprint && !is_covered { " (not covered by the fingerprint)" } else { "" }
    };
    let on_projects = terms.ids().iter().zip(terms.names()).flat_map(move |(&id, name)| {
        session.remarks(Some(id)).map(move |(round, is_covered, text)| {
            format!("Note on {name}{}: {text}", when(round, is_covered))
        })
    });
    session
        .remarks(None)
        .map(move |(round, is_covered, text)| format!("Note{}: {text}", when(round, is_covered)))
        .chain(on_projects)
}

fn reasons(decision: Decision<'_>, settings: &Settings) -> Vec<DocumentBlock> {
    let tally = decision.tally;
    let terms = tally.terms();
    let rows = terms.names().zip(&tally.lines).enumerate().map(|(project, (name, line))| {
        let amount = Cell::Amount(terms.budget.amount(line.amount));
        vec![Cell::text(name), amount, Cell::Text(reason(tally, project))]
    });
    let how = (tally.mechanism == Mechanism::Ladder).then_some(HOW_LADDER_RISES);
    let mut blocks = vec![
        DocumentBlock::Section("Reasons".to_owned()),
        DocumentBlock::Paragraph([WHO_COUNTS].into_iter().chain(how).collect::<Vec<_>>().join(" ")),
        DocumentBlock::table(Table::new(
            ["Project", if decision.has_changes() { "Counted" } else { "Amount" }, "Why"],
            rows,
        )),
        DocumentBlock::SmallPrint(honesty(settings)),
    ];
    blocks.extend(
        Some(tally)
            .filter(|_| decision.has_changes())
            .into_iter()
            .flat_map(count_notes)
            .map(DocumentBlock::SmallPrint),
    );
    blocks.push(DocumentBlock::Chart(chart::rows(decision)));
    blocks.extend(queue(tally).into_iter().flatten());
    blocks
}

/// Lists the turns in order, with the subtraction that gives what was left at each.
fn queue(tally: &Tally) -> Option<Vec<DocumentBlock>> {
    let terms = tally.terms();
    let turns = &tally.count.queue;
    let money = |amount: Steps| Cell::Amount(terms.budget.amount(amount));
    let rows = turns.iter().enumerate().map(|(place, turn)| {
        let (needs, others) = tally.taken_before(place);
        vec![
            Cell::text(&terms.projects[turn.project].name),
            Cell::Text(format!(
                "{} of {}",
                terms.budget.style.number(turn.backing.backers),
                terms.budget.style.number(turn.backing.voters)
            )),
            money(needs),
            money(others),
            money(turn.left),
            money(turn.need),
            Cell::text(if turn.is_admitted() { "admitted" } else { "passed over" }),
        ]
    });
    let header =
        ["Project", "Backing", "Needs ahead", "Other amounts", "Left", "Its need", "Result"];
    let how = format!(
        "At each turn, what was left of the {} is found by taking off the needs admitted ahead of \
         it, and the other amounts that had more backing, including any for the reserve.",
        terms.budget.money(terms.pool())
    );
    (!turns.is_empty()).then(|| {
        vec![
            DocumentBlock::Section("The queue for needs".to_owned()),
            DocumentBlock::Paragraph(how),
            DocumentBlock::table(Table::new(header, rows)),
        ]
    })
}

/// Gives each earlier round a paragraph and a column of amounts. A project appears under its latest
/// name.
fn earlier_rounds(
    rounds: &[(RoundAccess<'_>, Option<Tally>)],
    last: &Settings,
) -> Vec<DocumentBlock> {
    let mut names = BTreeMap::<ProjectId, &str>::new();
    let mut header = vec!["Project".to_owned()];
    let mut blocks =
        Vec::from_iter(rounds.first().map(|_| DocumentBlock::Section("Earlier rounds".to_owned())));
    for (disclosed, tally) in rounds {
        let round = disclosed.round();
        let settings = disclosed.round().settings();
        names.extend(settings.terms.ids().iter().copied().zip(settings.terms.names()));
        header.push(format!("Round {}", round.number()));
        // Removing a project removes the interests in it, so earlier interests are recorded here.
        let declared =
            Some(interests(settings)).filter(|it| !it.is_empty() && *it != interests(last));
        let indirect = [("By proxy", by_proxy(round)), ("On a sheet", on_sheet(round))];
        let indirect = indirect.into_iter().filter(|(_, names)| !names.is_empty());
        let notes = warnings(*disclosed)
            .chain(indirect.map(|(how, names)| format!("{how}: {names}.")))
            .chain(declared.map(|it| format!("Interests: {it}.")))
            .chain(tally.iter().flat_map(count_notes));
        blocks.push(DocumentBlock::Paragraph(format!(
            "Round {}: {} on {}, counted by {}.{} Fingerprint {}.",
            round.number(),
            settings
                .numbers()
                .count(disclosed.ballots().count(), &format!("{} ballot", settings.privacy.name())),
            settings.terms.budget.money(settings.terms.budget.total),
            label(settings.mechanism),
            notes.flat_map(|it| [" ".to_owned(), it]).collect::<String>(),
            round.record().map(|it| it.fingerprint.short()).unwrap_or_default()
        )));
    }
    let row = |(id, name): (ProjectId, &str)| {
        let amount = |tally: &Tally| {
            let line = tally.lines[tally.terms().place(id).ok()?];
            Some(Cell::Amount(tally.terms().budget.amount(line.amount)))
        };
        let amounts =
            rounds.iter().map(|it| it.1.as_ref().and_then(amount).unwrap_or(Cell::text("")));
        texts([name]).into_iter().chain(amounts).collect()
    };
    let table = Table::new(header.iter().map(String::as_str), names.into_iter().map(row));
    blocks.extend(rounds.first().map(|_| DocumentBlock::table(table)));
    blocks
}
