//! This module lists the awards for the treasurer. It has no total row, so that a column can be
//! summed.

use crate::count::Steps;
use crate::report::table::{Cell, Table};
use crate::session::{Decision, DetailKind};

pub(super) fn table(decision: Decision<'_>) -> Table {
    let terms = decision.tally.terms();
    let amount = |steps: Steps| Cell::Amount(terms.budget.amount(steps));
    let row = |place: usize| {
        let project = &terms.projects[place];
        let status = match decision.adoption {
            None => "provisional",
            Some(_) if decision.is_deferred(place) => "deferred",
            Some(_) if decision.award(place) == Steps::ZERO => "refused",
            Some(_) => "awarded",
        };
        vec![
            Cell::text(project.details.get(DetailKind::Reference)),
            Cell::text(project.details.get(DetailKind::Applicant)),
            Cell::text(&project.name),
            project.max.map_or(Cell::text(""), amount),
            amount(decision.award(place)),
            Cell::text(decision.condition(place).unwrap_or_default()),
            Cell::text(status),
            amount(decision.counted(place)),
        ]
    };
    let header = [
        "reference",
        "applicant",
        "project",
        "requested",
        "amount",
        "conditions",
        "status",
        "counted",
    ];
    Table::new(header, decision.projects().map(row))
}
