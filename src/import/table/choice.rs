//! Chooses among readings. Each rule keeps one reading if it is certain, and otherwise all that
//! make sense, the likeliest first.

use std::cmp::Reverse;

use super::keys::InternedColumn;
use super::layout::WideTableLayout;
use super::reading::TableInterpretation;
use super::totals::{CommonRowTotal, TotalsEvidenceStrength};
use crate::import::label::LabelMeaning;
use crate::import::preview::ColumnRole;

impl TableInterpretation<'_> {
    /// Returns whether the headings say which way round the table is.
    pub fn is_declared(&self) -> bool {
        self.wide().map_or(self.proof == TotalsEvidenceStrength::Proven, |it| {
            (it.is_literal && it.column(ColumnRole::Project).is_some())
                || it.exporter.is_some()
                || it.has_named_projects()
        })
    }

    /// Returns the label of the column that is taken for the voters.
    fn voters_label(&self) -> Option<LabelMeaning> {
        self.table.label(self.wide()?.column(ColumnRole::Voter)?)
    }

    fn has_choice_of_projects(&self) -> bool {
        self.wide().is_none_or(|it| it.columns(ColumnRole::Project).len() > 1)
    }
}

/// A table is wide if each row has a voter of its own, and long if only one set of keys is proven.
pub fn wide_or_long<'a>(
    wide: TableInterpretation<'a>,
    mut long: Vec<TableInterpretation<'a>>,
) -> Vec<TableInterpretation<'a>> {
    let has_own_voters = |layout: &WideTableLayout<'_>| {
        let rows = &layout.body.ballots;
        let names = layout
            .column(ColumnRole::Voter)
            .filter(|&it| layout.stats[it].numbers == 0 || layout.is_literal);
        names.and_then(|it| InternedColumn::of(rows, it)).is_some_and(|it| it.count == rows.len())
    };
    let is_wide = wide.has_choice_of_projects() && wide.wide().is_some_and(has_own_voters);
    if long.is_empty() || is_wide {
        return vec![wide];
    }
    long.sort_by_key(|reading| Reverse(reading.proof));
    if long[0].proof == TotalsEvidenceStrength::Proven && wide.proof != TotalsEvidenceStrength::Hint
    {
        long.retain(|reading| reading.proof == TotalsEvidenceStrength::Proven);
    } else if wide.has_choice_of_projects() {
        long.push(wide);
    }
    long
}

/// A known export's table wins. Otherwise every table with a choice of projects could be the
/// ballots.
pub fn among_tables(mut tables: Vec<Vec<TableInterpretation<'_>>>) -> Vec<TableInterpretation<'_>> {
    let tests: [fn(&TableInterpretation<'_>) -> bool; 3] = [
        |it| it.wide().is_some_and(|it| it.exporter.is_some()),
        |it| it.has_choice_of_projects(),
        |it| it.voters_label() != Some(LabelMeaning::Project),
    ];
    for passes in tests {
        if tables.iter().flatten().any(passes) {
            tables.retain(|readings| readings.iter().any(passes));
        }
    }
    tables.into_iter().flatten().collect()
}

/// Decides whether each row is a voter or each column.
pub fn orientation<'a>(
    upright: Vec<TableInterpretation<'a>>,
    mut turned: Vec<TableInterpretation<'a>>,
) -> Vec<TableInterpretation<'a>> {
    turned.retain(TableInterpretation::has_choice_of_projects);
    let (Some(rows), Some(columns)) = (upright.first(), turned.first()) else { return upright };
    let has_forms_marks = rows
        .wide()
        .is_some_and(|it| it.column(ColumnRole::Time).or(it.column(ColumnRole::Email)).is_some());
    let says_rows = rows.voters_label().is_some_and(LabelMeaning::names_voters) || has_forms_marks;
    let says_columns = rows.voters_label() == Some(LabelMeaning::Project) || columns.is_declared();
    let is_round = columns.wide().and_then(|it| it.shared).is_some_and(CommonRowTotal::is_round);

    let is_upright = match (rows.proof, columns.proof) {
        _ if says_columns => false,
        (TotalsEvidenceStrength::Proven | TotalsEvidenceStrength::Agreed, _) if says_rows => true,
        (TotalsEvidenceStrength::Proven, other) => other < TotalsEvidenceStrength::Agreed,
        (_, TotalsEvidenceStrength::Agreed) if says_rows => !is_round,
        (_, TotalsEvidenceStrength::Hint) => says_rows || rows.wide().is_none(),
        (_, other) => other == TotalsEvidenceStrength::None,
    };
    let least_proof =
        if says_columns { TotalsEvidenceStrength::Agreed } else { TotalsEvidenceStrength::Proven };
    let is_turned = columns.is_declared()
        || (columns.proof >= least_proof
            && (says_columns || rows.proof < TotalsEvidenceStrength::Agreed));
    if is_upright {
        upright
    } else if is_turned {
        turned
    } else if says_columns || columns.proof > rows.proof {
        turned.into_iter().chain(upright).collect()
    } else {
        upright.into_iter().chain(turned).collect()
    }
}
