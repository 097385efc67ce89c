//! Checks a wide table for what is still unclear once its layout is known. Each check returns a
//! question for the user, or nothing.

use foldhash::HashSet;

use super::layout::WideTableLayout;
use super::totals::{TotalsEvidenceStrength, is_ranking};
use crate::import::assumption::Assumption;
use crate::import::grid::GridRow;
use crate::import::label::LabelMeaning;
use crate::import::mention::ShortList;
use crate::import::preview::ColumnRole;
use crate::import::problem::Ambiguity;
use crate::import::{Correction, ReadErrors};

impl WideTableLayout<'_> {
    /// Fails with the first ambiguity. A literal sheet is excused from most checks, and may get a
    /// warning back instead.
    pub fn require_unambiguous(&self) -> Result<Option<ReadErrors>, ReadErrors> {
        let broken =
            self.missing_header().or_else(|| self.short_rows()).or_else(|| self.long_rows());
        broken.or_else(|| self.voting_power()).or_else(|| self.stray_text()).map_or(Ok(()), Err)?;
        let unlike_a_split = self.ranking().or_else(|| self.single_project());
        if self.is_literal {
            return Ok(unlike_a_split);
        }
        let question =
            (unlike_a_split.or_else(|| self.named_pairs()).or_else(|| self.question.clone()))
                .or_else(|| self.odd_row())
                .or_else(|| self.odd_column())
                .or_else(|| self.unproven());
        question.map_or(Ok(None), Err)
    }

    fn ranking(&self) -> Option<ReadErrors> {
        let may_be = self.is_literal || !self.has_named_projects();
        (may_be && is_ranking(&self.numbers, &self.columns(ColumnRole::Project)))
            .then(|| ReadErrors::from(Ambiguity::Ranking).with_correction(Correction::KeepColumn))
    }

    fn single_project(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let [only] = &self.columns(ColumnRole::Project)[..] else { return None };
        let names = self.column(ColumnRole::Voter).and_then(|it| u32::try_from(it + 1).ok());
        let is_other = |&(column, _): &(usize, u32)| {
            column != *only && self.roles[column] != ColumnRole::Voter
        };
        let others = (0..self.roles.len())
            .zip(1..)
            .filter(is_other)
            .map(|it| it.1)
            .filter(|&it| Some(it) > names);
        let turned = table.options.with(|it| {
            it.transpose = Some(true);
            it.header_row = names;
            it.skip_rows.extend(others);
        });
        let turned = (Assumption::OneBallot, turned);
        let as_is = table.options.with(|it| it.keep_columns.push(table.handle(*only)));
        let choices = (!table.grid.is_transposed()).then_some(turned).into_iter();
        let choices = choices.chain([(Assumption::OneProject, as_is)]);
        let cause = Ambiguity::OneColumnOfAmounts(table.describe(*only));
        (!self.has_named_projects()).then(|| ReadErrors::ambiguous(cause, choices))
    }

    /// Columns of text that hold the same few entries in different orders are choices of projects.
    fn named_pairs(&self) -> Option<ReadErrors> {
        let is_beside_amounts = |&it: &usize| self.roles.get(it + 1) == Some(&ColumnRole::Project);
        let picks: Vec<usize> =
            self.columns(ColumnRole::Comments).into_iter().filter(is_beside_amounts).collect();
        let entries = |column: usize| -> HashSet<&str> {
            let cells = self.body.ballots.iter().filter_map(|row| row.get(column));
            cells.map(|it| it.text).filter(|it| LabelMeaning::of(it).is_none()).collect()
        };
        let [one, other, ..] = picks[..] else { return None };
        let texts = |row: &GridRow<'_>| Some(row.get(one)?.text != row.get(other)?.text);
        let are_picks = !entries(one).is_disjoint(&entries(other))
            && self.body.ballots.iter().filter_map(texts).all(|differ| differ);
        let cause = Ambiguity::NamedPairs(self.body.table.describe(one));
        (are_picks && !self.has_named_projects())
            .then(|| ReadErrors::from(cause).with_correction(Correction::KeepColumn))
    }

    /// Without a shared total, only a plain sheet or a known export says which numbers are amounts.
    fn unproven(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let options = self.body.table.options;
        let all = self.columns(ColumnRole::Project);
        let is_by_name = self
            .column(ColumnRole::Voter)
            .and_then(|it| table.label(it))
            .is_some_and(LabelMeaning::names_voters);
        // Two rows nearly always agree over some of their columns.
        let is_hinted = self.proof == TotalsEvidenceStrength::Hint
            && (!is_by_name || self.numbers.0.len() > 2 || !self.is_plain());
        let is_told = self.has_named_projects()
            || options.no_names
            || options.voter_column.is_some()
            || !options.skip_columns.is_empty();
        if self.proof >= TotalsEvidenceStrength::Agreed
            || (!is_hinted && (self.is_plain() || self.exporter.is_some() || is_told))
        {
            return None;
        }
        let handles =
            |columns: &[usize]| columns.iter().map(|&it| table.handle(it)).collect::<Vec<_>>();
        let without = |set: &Vec<usize>| {
            all.iter()
                .copied()
                .filter(|it| !set.contains(it) && self.stats[*it].filled > 0)
                .collect::<Vec<_>>()
        };
        let hinted = self.hints.iter().map(|set| {
            let names = ShortList::new(without(set), 4, |it| table.describe(it));
            (
                Assumption::WithoutColumns(names),
                options.with(|it| it.skip_columns.extend(handles(&without(set)))),
            )
        });
        let first = *all.first()?;
        let by_number =
            (self.column(ColumnRole::Voter).is_none() && !options.no_names).then(|| {
                let meaning = Assumption::VoterColumn(table.describe(first));
                (meaning, options.with(|it| it.voter_column = Some(table.handle(first))))
            });
        let mut disputed: Vec<usize> = self.hints.iter().flat_map(without).chain([first]).collect();
        disputed.sort_unstable();
        disputed.dedup();
        let every = options.with(|it| it.keep_columns.extend(handles(&disputed)));
        let choices = hinted.take(3).chain([(Assumption::AllNumbersAreProjects, every)]);
        Some(ReadErrors::ambiguous(Ambiguity::NoSharedTotal, choices.chain(by_number)))
    }

    /// The voting tool Snapshot counts by tokens, where a committee may mean to count by people.
    fn voting_power(&self) -> Option<ReadErrors> {
        let table = self.body.table;
        let column =
            table.headed("voting_power").filter(|&it| self.roles[it] == ColumnRole::FormData)?;
        let powers = || self.body.ballots.iter().map(|row| row.get(column).map(|cell| cell.text));
        let choices = [
            (
                Assumption::EqualVoters,
                table.options.with(|it| it.skip_columns.push(table.handle(column))),
            ),
            (
                Assumption::PowerIsWeight,
                table.options.with(|it| it.weight_column = Some(table.handle(column))),
            ),
        ];
        let cause = Ambiguity::VotingPower(table.describe(column));
        (powers().min() != powers().max()).then(|| ReadErrors::ambiguous(cause, choices))
    }
}
