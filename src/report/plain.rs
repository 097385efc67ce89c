//! This module writes results as aligned text for a terminal.

use unicode_width::UnicodeWidthStr;

use super::table::{Cell, Table};
use super::{
    FIGURES, MechanismResult, UnexpectedAmountKind, broken_limit, count_notes, label, short_label,
    summary_when, totals_note,
};
use crate::count::Mechanism;
use crate::session::Tally;
use crate::text::NumberStyle;
use crate::text::words::shorten;

/// A longer name goes on a line of its own, so that it does not push every figure off the screen.
const NAME_WIDTH: usize = 44;
/// An exact share is left out if its fraction is longer than this.
const FRACTION_WIDTH: usize = 13;
/// The phantoms' time `t` is cut to this width.
const TIME_WIDTH: usize = 30;

pub fn tally_text(title: &str, tally: &Tally) -> String {
    let terms = tally.terms();
    let rows =
        terms.names().zip(&tally.lines).zip(tally.outcome.shares()).map(|((name, line), share)| {
            let exact = Some(share.to_string())
                .filter(|exact| exact.len() <= FRACTION_WIDTH && tally.outcome.is_exact());
            let amount = Cell::Amount(terms.budget.amount(line.amount));
            vec![
                Cell::text(name),
                amount,
                Cell::Percent(line.amount.part_of(terms.budget.total)),
                Cell::Text(exact.unwrap_or_default()),
                Cell::Percent(line.mean),
                Cell::Points(line.deviation),
            ]
        });
    let time = tally
        .outcome
        .time()
        .filter(|_| tally.ballot_set.is_plain())
        .map(|time| format!(", t = {}", shorten(&time.to_string(), TIME_WIDTH)))
        .unwrap_or_default();
    let notes = [
        pool_note(tally),
        UnexpectedAmountKind::summary(tally),
        broken_limit(terms, &tally.amounts()),
    ];
    let notes: Vec<String> = totals_note(tally)
        .into_iter()
        .chain(count_notes(tally))
        .chain(notes.into_iter().flatten())
        .collect();
    let lines =
        [format!("{}, {}{time}", heading(title, tally), label(tally.mechanism)), String::new()]
            .into_iter()
            .chain(aligned(
                terms.budget.style,
                &Table::new(["Project", "Amount", "Share", "Exact", "Mean", "vs mean"], rows),
            ))
            .chain(notes.first().map(|_| String::new()))
            .chain(notes);
    lines.map(|line| line + "\n").collect()
}

pub fn comparison_text(
    title: &str,
    compared: &[MechanismResult],
    binding: Option<Mechanism>,
) -> String {
    let Some(first) = compared.first().map(|first| &first.tally) else { return String::new() };
    let terms = first.terms();
    let row = |name: &str, cell: &dyn Fn(&MechanismResult) -> String| -> Vec<Cell> {
        [Cell::text(name)]
            .into_iter()
            .chain(compared.iter().map(|it| Cell::Text(cell(it))))
            .collect()
    };
    let mark = |it: &MechanismResult| {
        if binding == Some(it.tally.mechanism) {
            "*"
        } else if it.breaks_limit.is_some() {
            "!"
        } else {
            ""
        }
    };
    let mut rows =
        vec![row("Project", &|it| format!("{}{}", mark(it), short_label(it.tally.mechanism)[1]))];
    rows.extend(
        terms
            .names()
            .enumerate()
            .map(|(j, name)| row(name, &|it| terms.budget.figure(it.tally.lines[j].amount))),
    );
    if compared.iter().any(|it| it.tally.unspent.0 > 0) {
        rows.push(row("Unspent", &|it| terms.budget.figure(it.tally.unspent)));
    }
    rows.push(Vec::new());
    rows.extend(FIGURES.iter().map(|figure| row(figure.label, &figure.value)));
    let header =
        [""].into_iter().chain(compared.iter().map(|it| short_label(it.tally.mechanism)[0]));

    let mut lines = vec![heading(title, first), String::new()];
    lines.extend(aligned(terms.budget.style, &Table::new(header, rows)));
    lines.push(
        "\nDistances are in percentage points, summed over the projects; - means that no limit is \
         proven."
            .to_owned(),
    );
    lines.extend(pool_note(first));
    lines.push(String::new());
    lines.extend(compared.iter().map(|it| {
        let mechanism = it.tally.mechanism;
        let binds = if binding == Some(mechanism) { " (binding)" } else { "" };
        let warning =
            it.breaks_limit.as_ref().map(|warning| format!(" {warning}")).unwrap_or_default();
        format!(
            "{}{}{binds}: {}{warning}",
            mark(it),
            label(mechanism),
            summary_when(mechanism, first.ballot_set.is_plain())
        )
    }));
    lines.join("\n") + "\n"
}

fn heading(title: &str, tally: &Tally) -> String {
    let budget = &tally.terms().budget;
    format!(
        "{title}: {}, {}",
        budget.money(budget.total),
        tally.terms().budget.style.count(tally.ballot_set.profile.ballots(), "ballot")
    )
}

/// Says which amount the shares refer to, if minimums were set aside.
pub(super) fn pool_note(tally: &Tally) -> Option<String> {
    let terms = tally.terms();
    terms.has_minimums().then(|| {
        format!(
            "The exact shares and the mean are of the {} left after the minimums.",
            terms.budget.money(terms.pool())
        )
    })
}

/// Lays out a table with its first column aligned left and the others aligned right.
fn aligned(style: NumberStyle, table: &Table) -> Vec<String> {
    let rows: Vec<Vec<String>> = [table.header.clone()]
        .into_iter()
        .chain(table.rows.iter().map(|row| row.iter().map(|cell| cell.shown(style)).collect()))
        .collect();
    let widest = |column: usize| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell| cell.width()).max().unwrap_or(0)
    };
    let widths: Vec<usize> = (0..table.header.len())
        .map(|column| if column == 0 { widest(0).min(NAME_WIDTH) } else { widest(column) })
        .collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(column, (cell, &width))| {
            match (column, width.checked_sub(cell.width())) {
                (0, None) => format!("{cell}\n{}", " ".repeat(width)),
                (0, Some(gap)) => format!("{cell}{}", " ".repeat(gap)),
                (_, gap) => format!("  {}{cell}", " ".repeat(gap.unwrap_or(0))),
            }
        });
        cells.collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect()
}
