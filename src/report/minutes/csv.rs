//! This module writes the minutes as CSV, with every round in full and the latest first. Scripts
//! depend on its rows.

use super::document;
use super::facts::MinutesData;
use super::round::{self, FINGERPRINT_CAVEAT, ballot_heading, ballot_notes, ballot_rows, warnings};
use crate::count::Steps;
use crate::report::csv::{texts, write};
use crate::report::grants::honesty;
use crate::report::plain::pool_note;
use crate::report::table::{Cell, Table};
use crate::report::{count_notes, reason, totals_note};
use crate::session::{Decision, Round, RoundAccess, Tally};

/// With more projects than this, ballots get a row for each amount instead of a column.
const MAX_PROJECT_COLUMNS: usize = 8;

const PHANTOMS: &str = "Phantoms are stand-in votes. Each project gets the middle value of the \
                        real votes and the phantoms, which are raised until the amounts add up to \
                        the budget.";

/// These are the rows written so far, which are padded to one width at the end.
#[derive(Default)]
struct CsvBuilder(Vec<Vec<Cell>>);

pub(super) fn text(minutes: &MinutesData<'_>) -> String {
    let session = minutes.session;
    let mut rows = CsvBuilder::default();
    let date = minutes.date.as_ref().map(|date| format!(" on {date}")).unwrap_or_default();
    let introduction = format!("Minutes of the budget vote{date}. {}", session.note);
    rows.lines([session.settings().title.to_string(), introduction.trim().to_owned()]);
    rows.lines(minutes.warnings());
    for (round, tally) in minutes.rounds.iter().rev() {
        let number = round.round().number();
        let status = match (round.round().is_closed(), number == minutes.rounds.len()) {
            (false, _) => "provisional result",
            (true, true) => "result",
            (true, false) => "an earlier vote",
        };
        rows.lines([String::new(), format!("Round {number}: {status}")]);
        rows.lines(warnings(*round));
        rows.facts(*round);
        match tally {
            Some(tally) => {
                rows.adoption(Decision::new(tally, round.round()), number);
                rows.result(tally, number);
                if minutes.listed.includes(round.round()) {
                    rows.ballots(*round);
                }
            }
            None => rows.lines([round::no_result(*round)]),
        }
    }
    if let Some(table) = minutes.proceedings_table() {
        rows.lines([String::new(), "Proceedings".to_owned()]);
        rows.table("Changes and closings".to_owned(), table);
    }
    rows.lines([honesty(session.settings())]);
    rows.lines(session.rounds().any(Round::is_closed).then(|| FINGERPRINT_CAVEAT.to_owned()));

    let width = rows.0.iter().map(Vec::len).max().unwrap_or(0);
    let padded = rows.0.into_iter().map(|mut cells| {
        cells.resize(width, Cell::text(""));
        cells
    });
    // Without the byte-order mark, Excel reads accents in the local code page.
    format!("\u{feff}{}", write(padded))
}

impl CsvBuilder {
    fn lines(&mut self, lines: impl IntoIterator<Item = String>) {
        self.0.extend(lines.into_iter().map(|line| vec![Cell::Text(line)]));
    }

    fn table(&mut self, caption: String, table: Table) {
        self.lines([String::new(), caption]);
        self.0.push(table.header.into_iter().map(Cell::Text).collect());
        self.0.extend(table.rows.into_iter().chain([Vec::new()]));
    }

    fn facts(&mut self, disclosed: RoundAccess<'_>) {
        let terms = &disclosed.round().settings().terms;
        let mut facts = round::facts(disclosed);
        let limits = terms
            .projects
            .iter()
            .filter_map(|it| Some(format!("{}: {}", it.name, it.limits(&terms.budget)?)));
        if let Some(limits) = limits.reduce(|one, other| format!("{one}; {other}")) {
            facts.insert(2, ("Limits", limits));
        }
        facts.extend(round::fingerprint_facts(disclosed));
        self.0.extend(facts.iter().map(|(name, value)| texts([*name, value])));
    }

    fn adoption(&mut self, decision: Decision<'_>, round: usize) {
        if decision.adoption.is_some() {
            self.table(format!("Adopted in round {round}"), document::awards(decision));
            self.lines(document::amendments(decision));
            self.lines(["The amounts below are those of the count.".to_owned()]);
        }
    }

    fn result(&mut self, tally: &Tally, round: usize) {
        let terms = tally.terms();
        let amounts = terms.names().zip(&tally.lines).map(|(name, line)| {
            vec![
                Cell::text(name),
                Cell::Amount(terms.budget.amount(line.amount)),
                Cell::Percent(line.share),
                Cell::Percent(line.mean),
                Cell::Points(line.deviation),
            ]
        });
        let header = ["Project", &round::in_unit("Amount", terms), "Share", "Mean", "Deviation"];
        self.table(format!("Amounts in round {round}"), Table::new(header, amounts));
        self.lines(
            pool_note(tally).into_iter().chain(totals_note(tally)).chain(count_notes(tally)),
        );
        let reasons = terms.names().enumerate().map(|(it, name)| texts([name, &reason(tally, it)]));
        self.table(format!("Reasons in round {round}"), Table::new(["Project", "Why"], reasons));
        self.lines(tally.mechanism.has_phantoms().then(|| PHANTOMS.to_owned()));
    }

    fn ballots(&mut self, disclosed: RoundAccess<'_>) {
        let settings = disclosed.round().settings();
        let terms = &settings.terms;
        let weighted = settings.roster.is_weighted();

        let amount = |steps: Steps| Cell::Amount(terms.budget.amount(steps));
        let mut rows = Vec::new();
        for (who, amounts, weight) in ballot_rows(disclosed) {
            let start = || {
                [Cell::text(&who)].into_iter().chain(weighted.then(|| Cell::Count(weight.get())))
            };
            let amounts = amounts.into_iter();
            if terms.projects.len() <= MAX_PROJECT_COLUMNS {
                rows.push(start().chain(amounts.map(amount)).collect());
            } else if amounts.as_slice().iter().all(|steps| *steps == Steps::ZERO) {
                rows.push(start().collect());
            } else {
                let given = terms.names().zip(amounts).filter(|(_, steps)| *steps > Steps::ZERO);
                rows.extend(given.map(|(name, steps)| {
                    start().chain([Cell::text(name), amount(steps)]).collect()
                }));
            }
        }
        let columns: Vec<&str> = if terms.projects.len() <= MAX_PROJECT_COLUMNS {
            terms.names().collect()
        } else {
            vec!["Project", "Amount"]
        };
        let header = [ballot_heading(disclosed)]
            .into_iter()
            .chain(weighted.then_some("Weight"))
            .chain(columns);
        let caption = format!("Ballots in round {}", disclosed.round().number());
        self.table(caption, Table::new(header, rows));
        self.lines(ballot_notes(disclosed));
    }
}
