//! Works out what each row and column of a wide table is for, and how certain that is.

use super::exporters::KnownFormTool;
use super::headed_table::HeadedTable;
use super::rows::ClassifiedRows;
use super::stats::{ColumnStats, MajorityCellKind};
use super::totals::{CommonRowTotal, SMALL, SampledRowValues, TotalsEvidenceStrength};
use super::{columns, voters};
use crate::import::assumption::Assumption;
use crate::import::label::LabelMeaning;
use crate::import::mention::ShortList;
use crate::import::preview::{ColumnRole, SkipReason};
use crate::import::problem::{Ambiguity, ColumnDoubt, RowDoubt};
use crate::import::{Notice, ReadErrors};

/// The roles of the rows and columns in a table that has a row for each voter.
pub struct WideTableLayout<'a> {
    pub body: ClassifiedRows<'a>,
    pub roles: Vec<ColumnRole>,
    /// These roles were given by the options, the meeting or the exporter, and never change.
    pub settled: Vec<Option<ColumnRole>>,
    pub stats: Vec<ColumnStats>,
    pub numbers: SampledRowValues,
    pub exporter: Option<&'static KnownFormTool>,
    /// A literal sheet is headed `voter` and has only numbers after that. It is read as it stands.
    pub is_literal: bool,
    pub proof: TotalsEvidenceStrength,
    /// Nearly every ballot has this total over the projects.
    pub shared: Option<CommonRowTotal>,
    /// These sets of columns give the rows one total, though that may be chance.
    pub hints: Vec<Vec<usize>>,
    /// This is the first question about the table's rows or columns.
    pub question: Option<ReadErrors>,
    /// A literal sheet gets these warnings in place of questions.
    pub warnings: Vec<Notice>,
}

impl<'a> WideTableLayout<'a> {
    pub fn of(table: HeadedTable<'a>) -> Result<Self, ReadErrors> {
        let exporter = KnownFormTool::of(table);
        let body = ClassifiedRows::of(table, exporter);
        let stats = ColumnStats::of_columns(table, &body.ballots)?;
        let mut layout = Self {
            settled: columns::settled(table, &stats, exporter)?,
            is_literal: is_literal(table, &stats),
            body,
            roles: Vec::new(),
            stats,
            numbers: SampledRowValues(Vec::new()),
            exporter,
            proof: TotalsEvidenceStrength::None,
            shared: None,
            hints: Vec::new(),
            question: None,
            warnings: Vec::new(),
        };
        layout.leave_out_summaries()?;
        layout.numbers = SampledRowValues::sample(table, &layout.body.ballots, layout.stats.len());
        layout.presume_roles();
        layout.leave_out_sums();
        layout.choose_projects();
        voters::find(table, &layout.body.ballots, &layout.stats, &mut layout.roles);
        columns::add_unfunded(table, &layout.stats, &mut layout.roles);
        Ok(layout)
    }

    pub fn columns(&self, role: ColumnRole) -> Vec<usize> {
        (0..self.roles.len()).filter(|&column| self.roles[column] == role).collect()
    }

    pub fn column(&self, role: ColumnRole) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    /// Returns whether the table has names or timestamps, then numbers, and otherwise only labelled
    /// columns.
    pub fn is_plain(&self) -> bool {
        let table = self.body.table;
        let is_explained = |(column, role): (usize, &ColumnRole)| match role {
            ColumnRole::Comments => table.label(column).is_some(),
            ColumnRole::Voter => {
                self.column(ColumnRole::Project).is_none_or(|first| column < first)
            }
            _ => true,
        };
        self.column(ColumnRole::Voter).or(self.column(ColumnRole::Time)).is_some()
            && self.roles.iter().enumerate().all(is_explained)
    }

    /// Returns whether the user or the meeting has named any project.
    pub fn has_named_projects(&self) -> bool {
        self.settled.contains(&Some(ColumnRole::Project))
    }

    /// Asks whether `column` is a project.
    pub fn ask_about_column(&self, column: usize, doubt: ColumnDoubt) -> ReadErrors {
        let table = self.body.table;
        let name = || table.describe(column);
        let handle = || table.handle(column);
        let choices = [
            (
                Assumption::WithoutColumns(ShortList::new([name()], 1, |it| it)),
                table.options.with(|it| it.skip_columns.push(handle())),
            ),
            (
                Assumption::WithColumn(name()),
                table.options.with(|it| it.keep_columns.push(handle())),
            ),
        ];
        ReadErrors::ambiguous(Ambiguity::Column(name(), doubt), choices)
    }

    /// Keeps the first question, or in a sheet that is read as it stands gives a warning instead.
    fn raise(&mut self, question: ReadErrors) {
        if self.is_literal {
            self.warnings.extend(question.into_problems().map(Notice::ReadAsItStands));
        } else {
            self.question.get_or_insert(question);
        }
    }

    fn leave_out_summaries(&mut self) -> Result<(), ReadErrors> {
        let table = self.body.table;
        let before = self.body.ballots.len();
        for summary in self.body.summaries(self.stats.len()) {
            if summary.is_marked || (summary.is_proven && !self.is_literal) {
                self.body.ballots.retain(|row| row.index() != summary.row.index());
                self.body.skipped_rows.push((summary.row, summary.kind));
            } else if summary.kind == SkipReason::Total || summary.is_proven || !self.is_literal {
                self.raise(table.ask_about_row(summary.row, RowDoubt::Summary(summary.kind)));
            }
        }
        if self.body.ballots.len() < before {
            let width = self.stats.len();
            self.stats = ColumnStats::of_columns(table, &self.body.ballots)?;
            self.stats.resize(width, ColumnStats::default());
        }
        Ok(())
    }

    fn presume_roles(&mut self) {
        let table = self.body.table;
        let has_weights = self.settled.contains(&Some(ColumnRole::Weight));
        let role = |column: usize| {
            let presumed = columns::presumed(table, &self.stats, column, has_weights);
            let is_project = self.is_literal
                && presumed == ColumnRole::Numbering
                && !table.heading(column).is_empty();
            self.settled[column].unwrap_or(if is_project { ColumnRole::Project } else { presumed })
        };
        self.roles = (0..self.stats.len()).map(role).collect();

        // A project may be called Total or Weight, and then the ballots add up only with it.
        let is_amounts = |&column: &usize| {
            let is_labelled = matches!(
                self.roles[column],
                ColumnRole::Total | ColumnRole::Weight | ColumnRole::Numbering
            );
            self.roles[column] == ColumnRole::Project
                || (is_labelled && self.settled[column].is_none())
        };
        let all: Vec<usize> = (0..self.roles.len()).filter(is_amounts).collect();
        let with_all = self.numbers.shared_total(&all);
        if with_all.is_some_and(|it| it.is_exact && it.proof() == TotalsEvidenceStrength::Proven)
            && self.numbers.shared_total(&self.columns(ColumnRole::Project)).is_none()
        {
            for column in all {
                self.roles[column] = ColumnRole::Project;
            }
        }
    }

    /// Finds a last or first column that is the sum of its neighbours.
    fn leave_out_sums(&mut self) {
        let table = self.body.table;
        let projects = self.columns(ColumnRole::Project);
        let [first, .., last] = projects[..] else { return };
        let before_last =
            (0..projects.len().min(10)).map(|start| (last, &projects[start..projects.len() - 1]));
        let mut candidates = before_last.chain([(first, &projects[1..])]);
        let Some((column, parts)) = candidates.find(|&(column, parts)| {
            self.settled[column].is_none() && self.numbers.is_sum(column, parts)
        }) else {
            if self.settled[last].is_none() && self.numbers.ends_in_some_sums(&projects) {
                self.raise(self.ask_about_column(last, ColumnDoubt::Total));
            }
            return;
        };
        let is_marked = table.label(column) == Some(LabelMeaning::SumOrName)
            || table.heading(column).is_empty();
        let totals: Vec<_> = self.numbers.ballots(&projects).map(|row| row[column]).collect();
        let is_constant = self.numbers.constant(column, &projects).is_some();
        // Otherwise a few members may each have given exactly half to one project.
        let is_proven = totals.len() >= if is_constant && parts.len() == 2 { 5 } else { 3 };
        if !is_marked && totals.iter().any(|&total| total < SMALL) {
            return;
        }
        if is_marked || (is_proven && !self.is_literal) {
            self.roles[column] = ColumnRole::Total;
            let others = projects.iter().filter(|it| **it != column && !parts.contains(it));
            if let Some(&other) = others.into_iter().find(|&&it| self.settled[it].is_none())
                && self.numbers.shared_total(parts).is_none()
            {
                self.raise(self.ask_about_column(other, ColumnDoubt::OutsideTotal));
            }
        } else {
            self.raise(self.ask_about_column(column, ColumnDoubt::Total));
        }
    }

    /// Returns whether a few ballots may share a total over `set` by luck. That is likely if a
    /// column outside it looks like amounts too: it has a zero, round numbers or a form's brackets.
    fn could_be_chance(&self, all: &[usize], set: &[usize], shared: CommonRowTotal) -> bool {
        let is_like_amounts = |&column: &usize| {
            let is_round = |value: f64| value % 5.0 == 0.0;
            let mut values = self.numbers.column(column);
            self.body.table.heading(column).ends_with(']')
                || (self.numbers.constant(column, set).is_none()
                    && (values.clone().all(is_round) || values.any(|value| value == 0.0)))
        };
        !(shared.is_exact && shared.has_many_ballots())
            && all.iter().filter(|it| !set.contains(it)).any(is_like_amounts)
    }

    /// Takes all the columns of numbers if they give the rows one total, or else the one set that
    /// provably does.
    fn choose_projects(&mut self) {
        let all = self.columns(ColumnRole::Project);
        self.shared = self.numbers.shared_total(&all);
        self.proof = self.shared.map_or(TotalsEvidenceStrength::None, CommonRowTotal::proof);
        if self.shared.is_some_and(|it| it.is_exact) {
            return;
        }
        let kept: Vec<usize> =
            all.iter().copied().filter(|&it| self.settled[it].is_some()).collect();
        let sets = self.numbers.sets_with_a_total(&all, &kept);
        match &sets[..] {
            _ if self.shared.is_some() => {}
            [(set, shared)]
                if shared.proves_a_choice() && !self.could_be_chance(&all, set, *shared) =>
            {
                let others = all.iter().filter(|it| !set.contains(it));
                if self.is_literal {
                    let names = ShortList::new(others, 5, |&it| self.body.table.describe(it));
                    return self.raise(Ambiguity::TotalOnlyWithout(names).into());
                }
                others.for_each(|&column| self.roles[column] = ColumnRole::OtherNumbers);
                self.proof = TotalsEvidenceStrength::Proven;
                self.shared = Some(*shared);
                self.leave_out_sums();
            }
            [] => {}
            _ => {
                self.proof = TotalsEvidenceStrength::Hint;
                self.hints = sets.into_iter().map(|it| it.0).collect();
            }
        }
    }
}

fn is_literal(table: HeadedTable<'_>, stats: &[ColumnStats]) -> bool {
    let is_allowed = |(column, own): (usize, &ColumnStats)| match own.holds() {
        MajorityCellKind::Nothing | MajorityCellKind::Numbers => true,
        MajorityCellKind::Words => table.label(column) == Some(LabelMeaning::Comment),
        MajorityCellKind::Times | MajorityCellKind::Emails => false,
    };
    table.header.cells().next().is_some_and(|first| {
        first.text.eq_ignore_ascii_case("voter")
            && table.options.voter_column.is_none()
            && stats.iter().enumerate().skip(first.column + 1).all(is_allowed)
    })
}
