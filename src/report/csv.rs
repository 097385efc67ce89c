//! This module writes results as CSV, escaped so that a spreadsheet never runs a name as a formula.

use super::MechanismResult;
use super::table::Cell;
use crate::session::{Settings, Tally, UnmetNeedReason};

// Scripts were written for the columns of each earlier kind of round, so each kind keeps its own.
const PLAIN_COLUMNS: usize = 6;
const EARLIER_RULE_COLUMNS: usize = 9;
const WHOLE_RULE_COLUMNS: usize = 10;

/// Writes a row for each project. A round with needs or interests has more columns, and a last row
/// shows any unspent money.
pub fn tally_csv(tally: &Tally) -> String {
    let terms = tally.terms();
    let width = match (terms.has_needs() || !tally.ballot_set.is_plain(), terms.is_whole()) {
        (false, _) => PLAIN_COLUMNS,
        (true, false) => EARLIER_RULE_COLUMNS,
        (true, true) => WHOLE_RULE_COLUMNS,
    };
    let header = texts([
        "project",
        "amount",
        "share",
        "exact",
        "mean",
        "deviation",
        "short",
        "dropped",
        "settled_first",
        "passed_over",
    ]);
    let rows = tally.lines.iter().zip(tally.outcome.shares()).enumerate().map(
        |(project, (line, share))| {
            let figures = [
                Cell::text(&terms.projects[project].name),
                Cell::Amount(terms.budget.amount(line.amount)),
                Cell::Percent(line.share),
                Cell::Text(if tally.outcome.is_exact() {
                    share.to_string()
                } else {
                    String::new()
                }),
                Cell::Percent(line.mean),
                Cell::Points(line.deviation),
            ];
            let flags = [
                line.unmet == Some(UnmetNeedReason::Short),
                line.unmet == Some(UnmetNeedReason::Dropped),
                tally.count.is_settled_first(project),
                line.unmet == Some(UnmetNeedReason::PassedOver),
            ];
            figures.into_iter().chain(flags.map(|flag| Cell::Text(flag.to_string()))).collect()
        },
    );
    let rows = [header].into_iter().chain(rows).chain(unspent_row([tally].into_iter()));
    write(rows.map(|mut row| {
        row.resize(width, Cell::text(""));
        row
    }))
}

fn unspent_row<'a>(tallies: impl Iterator<Item = &'a Tally> + Clone) -> Option<Vec<Cell>> {
    let amounts = tallies.clone().map(|it| Cell::Amount(it.terms().budget.amount(it.unspent)));
    let row = [Cell::text("(unspent)")].into_iter().chain(amounts).collect();
    Some(row).filter(|_| tallies.into_iter().any(|tally| tally.unspent.0 > 0))
}

/// Writes a row for each project, with a column of amounts for each mechanism.
pub fn comparison_csv(compared: &[MechanismResult]) -> String {
    let header =
        texts(["project"].into_iter().chain(compared.iter().map(|it| it.tally.mechanism.name())));
    let names = compared.iter().take(1).flat_map(|first| first.tally.terms().names());
    let rows = names.enumerate().map(|(project, name)| {
        let amounts = compared
            .iter()
            .map(|it| Cell::Amount(it.tally.terms().budget.amount(it.tally.lines[project].amount)));
        [Cell::text(name)].into_iter().chain(amounts).collect()
    });
    write([header].into_iter().chain(rows).chain(unspent_row(compared.iter().map(|it| &it.tally))))
}

/// Writes an empty ballot sheet with a row for each voter.
pub fn template(settings: &Settings) -> String {
    let weighted = settings.roster.is_weighted();
    let header = texts(
        ["voter"].into_iter().chain(weighted.then_some("weight")).chain(settings.terms.names()),
    );
    let rows = settings.roster.voters().map(|voter| {
        let weight = weighted.then(|| Cell::Count(voter.weight.get()));
        [Cell::text(&voter.name)]
            .into_iter()
            .chain(weight)
            .chain(settings.terms.names().map(|_| Cell::text("")))
            .collect()
    });
    write([header].into_iter().chain(rows))
}

pub(super) fn texts<'a>(texts: impl IntoIterator<Item = &'a str>) -> Vec<Cell> {
    texts.into_iter().map(Cell::text).collect()
}

pub(super) fn write(rows: impl Iterator<Item = Vec<Cell>>) -> String {
    let mut text = String::new();
    for row in rows {
        text += &row.iter().map(field).collect::<Vec<_>>().join(",");
        text.push('\n');
    }
    text
}

/// Adds a byte-order mark if one is needed, since without it Excel reads accents in the local code
/// page.
pub fn csv_file(text: &str) -> Vec<u8> {
    [if text.is_ascii() { "" } else { "\u{feff}" }, text].concat().into_bytes()
}

fn field(cell: &Cell) -> String {
    match cell {
        Cell::Text(text) => {
            let guard = if text.trim_start_matches('\'').starts_with(['=', '+', '-', '@']) {
                "'"
            } else {
                ""
            };
            // A semicolon is quoted too, because where it is the separator `a;=1+1` would split
            // into a formula.
            if text.contains([',', ';', '"', '|']) {
                format!("\"{guard}{}\"", text.replace('"', "\"\""))
            } else {
                format!("{guard}{text}")
            }
        }
        Cell::Amount(amount) => amount.to_string(),
        Cell::Count(count) => count.to_string(),
        Cell::Percent(share) | Cell::Points(share) => share.to_string(),
    }
}
