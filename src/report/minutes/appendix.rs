//! The appendix lists every ballot, with a row for each voter.

use super::block::DocumentBlock;
use super::facts::MinutesData;
use super::round::{ballot_heading, ballot_notes, ballot_rows};
use crate::report::table::{Cell, Table};
use crate::session::RoundAccess;

/// This many columns of amounts fit across a page.
const PAGE_COLUMNS: usize = 10;
/// This many letters of headings fit across a page.
const PAGE_LETTERS: usize = 70;

/// Returns a section for each round that has ballots. On paper, many projects take several tables,
/// and numbers replace long names.
pub(super) fn blocks(minutes: &MinutesData<'_>, is_for_paper: bool) -> Vec<DocumentBlock> {
    let rounds =
        minutes.rounds.iter().rev().map(|it| it.0).filter(|it| minutes.listed.includes(it.round()));
    rounds.flat_map(|round| of_round(round, is_for_paper)).collect()
}

fn of_round(disclosed: RoundAccess<'_>, is_for_paper: bool) -> Vec<DocumentBlock> {
    let round = disclosed.round();
    let settings = round.settings();
    let terms = &settings.terms;
    let weighted = settings.roster.is_weighted();
    let names: Vec<&str> = terms.names().collect();
    let width = if is_for_paper { PAGE_COLUMNS } else { names.len() };
    let mut tables = vec![Vec::new(); names.len().div_ceil(width)];
    for (label, amounts, weight) in ballot_rows(disclosed) {
        let abstains = amounts.iter().all(|steps| steps.0 == 0);
        for (rows, amounts) in tables.iter_mut().zip(amounts.chunks(width)) {
            let mut row = Vec::with_capacity(amounts.len() + 2);
            row.push(Cell::Text(label.clone()));
            row.extend(weighted.then(|| Cell::Count(weight.get())));
            row.extend(amounts.iter().map(|&steps| {
                if abstains { Cell::text("") } else { Cell::Amount(terms.budget.amount(steps)) }
            }));
            rows.push(row);
        }
    }
    if tables.iter().all(Vec::is_empty) {
        return Vec::new();
    }
    let mut blocks = vec![DocumentBlock::Section(format!("Ballots in round {}", round.number()))];
    blocks.extend(ballot_notes(disclosed).map(DocumentBlock::Paragraph));
    for ((rows, names), first) in
        tables.into_iter().zip(names.chunks(width)).zip((1..).step_by(width))
    {
        let is_numbered = is_for_paper && names.concat().chars().count() > PAGE_LETTERS;
        let numbered = || (first..).zip(names);
        let heading = |(number, name): (usize, &&str)| {
            if is_numbered { number.to_string() } else { (*name).to_owned() }
        };
        let key =
            || numbered().map(|(number, name)| format!("({number}) {name}")).collect::<Vec<_>>();
        blocks.extend(
            is_numbered
                .then(|| DocumentBlock::SmallPrint(format!("Columns: {}.", key().join("; ")))),
        );
        let who = ballot_heading(disclosed);
        let mut table = Table::new([who].into_iter().chain(weighted.then_some("Weight")), rows);
        table.header.extend(numbered().map(heading));
        blocks.push(DocumentBlock::table(table));
    }
    blocks
}
