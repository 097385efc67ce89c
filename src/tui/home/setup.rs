//! The form for a new meeting.

use super::lobby::BudgetKeys;
use super::{Errand, Lobby};
use crate::count::Steps;
use crate::session::{
    Refusal, Session, Settings, Setup, SetupError, SetupField, Shortfall, parse_project,
    project_cells, voter_cells,
};
use crate::store::Config;
use crate::text::{Name, fold};
use crate::tui::shared::tables::{
    PROJECTS, VOTERS, interests_reading, parse_voter, project_reading,
};
use crate::tui::shared::{mechanism_field, privacy_field, reserve_field};
use crate::tui::toolkit::{Entries, Fields, Form, Problem, TableKey};

/// Blank, or filled in like an `earlier` meeting.
pub(super) fn form(config: &Config, earlier: Option<&Settings>) -> Form<Lobby> {
    let mut start = earlier.map_or_else(|| config.blank_setup(), Setup::like);
    // A step of 1 is what a meeting got when nobody chose, so a better one is proposed instead.
    if start.step == "1" {
        start.step.clear();
    }
    let mut fields = Fields::default();
    let title = fields.text("Title", &*start.title, "Such as Spring grants.");
    let budget = BudgetKeys::add_to(
        &mut fields,
        "The amount to split, such as 12000.",
        "Every award is a multiple of this. Leave it blank for the one that is proposed.",
        &start,
    );
    let projects = projects_table(&mut fields, budget, earlier);
    fields.propose(budget.step, move |fields| proposed_step(fields, budget, projects));
    let voters = voters_table(&mut fields, projects, earlier);
    let mechanism = mechanism_field(&mut fields, start.mechanism);
    let privacy = privacy_field(&mut fields, start.privacy);
    let quorum =
        fields.text("Quorum", start.quorum, "Optional: how many people must vote or abstain.");
    let reserve = reserve_field(&mut fields, start.has_reserve);
    let form = Form::new("New meeting", fields, move |fields, _, shell| {
        let blame = |SetupError { field, reason }: SetupError| match field {
            SetupField::Title => title.blame(reason),
            SetupField::Budget => budget.amount.blame(reason),
            SetupField::Step => budget.step.blame(reason),
            SetupField::Projects => projects.blame(reason),
            SetupField::Voters => voters.blame(reason),
            SetupField::Mechanism => mechanism.blame(reason),
            SetupField::Quorum => quorum.blame(reason),
        };
        let mut setup = Setup {
            title: fields.line(title).to_owned(),
            mechanism: fields.chosen(&mechanism),
            privacy: fields.chosen(&privacy),
            quorum: fields.line(quorum).to_owned(),
            shortfall: Shortfall::Whole,
            has_reserve: fields.chosen(&reserve),
            step: fields.filled_or_proposed(budget.step).unwrap_or_default(),
            ..budget.setup(fields)
        };
        setup.budget().map_err(blame)?;
        fill(&mut setup, fields, projects, voters)?;
        let settings = setup.settings().map_err(blame)?;
        Ok(Errand::Create(Box::new(Session::new(settings, Some(shell.now))?)).enter())
    });
    let switched = if earlier.is_some_and(Settings::relies_on_earlier_rule) {
        "The earlier meeting had an earlier rule for needs and interests. In this one, a need is \
         met whole or not at all, the best backed first."
    } else {
        ""
    };
    form.introduced(switched).with_button("Start the meeting")
}

/// A round step in which the budget and every amount in the table are whole.
fn proposed_step(fields: &Fields, budget: BudgetKeys, projects: TableKey) -> Option<String> {
    let budget = budget.setup(fields).budget().ok()?;
    let rows = fields.rows(projects);
    let projects = rows.iter().filter_map(|row| parse_project(row, &budget).ok());
    let amounts: Vec<Steps> =
        projects.flat_map(|it| [it.max.unwrap_or_default(), it.need, it.min]).collect();
    Some(budget.typed(budget.round_step(&amounts)))
}

fn projects_table(fields: &mut Fields, budget: BudgetKeys, earlier: Option<&Settings>) -> TableKey {
    let rows = earlier.iter().flat_map(|it| {
        let projects = it.terms.projects.iter().filter(|project| !project.is_reserve);
        projects.map(|project| project_cells(project, &it.terms.budget).to_vec())
    });
    fields.table(Entries::growing(PROJECTS, rows.collect()), move |fields, table, row| {
        // Amounts cannot be read before the budget can.
        let Ok(budget) = budget.setup(fields).budget() else { return Ok(String::new()) };
        let project = parse_project(&table.row(row), &budget).map_err(in_words)?;
        require_new(table, row, &project.name, Refusal::SameProjectName)?;
        Ok(project_reading(&project, &budget))
    })
}

fn voters_table(fields: &mut Fields, projects: TableKey, earlier: Option<&Settings>) -> TableKey {
    let rows = earlier.iter().flat_map(|it| it.roster.ids().map(|id| voter_cells(it, id).to_vec()));
    fields.table(Entries::growing(VOTERS, rows.collect()), move |fields, table, row| {
        let cells = table.row(row);
        let names = if cells[2].is_empty() { Vec::new() } else { names(&fields.rows(projects)) };
        let (voter, interests) = parse_voter(&cells, &names).map_err(in_words)?;
        require_new(table, row, &voter.name, Refusal::SameVoterName)?;
        Ok(interests_reading(&interests, &names))
    })
}

fn fill(
    setup: &mut Setup,
    fields: &Fields,
    projects: TableKey,
    voters: TableKey,
) -> Result<(), Problem> {
    fields.check(projects)?;
    fields.check(voters)?;
    let (projects, voters) = (fields.rows(projects), fields.rows(voters));
    let column = |rows: &[Vec<&str>], column: usize| {
        let filled = rows.iter().filter(|row| !matches!(row[column], "" | "-"));
        filled.map(|row| format!("{}={}", row[0], row[column])).collect()
    };
    [setup.maximums, setup.needs, setup.minimums] = [1, 2, 3].map(|it| column(&projects, it));
    setup.weights = column(&voters, 1);
    [setup.projects, setup.voters] = [&projects, &voters].map(|rows| typed_names(rows));
    let projects = names(&projects);
    for (voter, places) in voters.iter().flat_map(|row| parse_voter(row, &projects)) {
        setup.interests.extend(places.iter().map(|&it| format!("{}={}", voter.name, projects[it])));
    }
    Ok(())
}

fn names<'a>(rows: &[Vec<&'a str>]) -> Vec<&'a str> {
    rows.iter().map(|row| row[0]).collect()
}

/// One row with nothing but a name with commas is several names.
fn typed_names(rows: &[Vec<&str>]) -> Vec<String> {
    let is_list = matches!(rows, [only] if only[1..].concat().is_empty());
    let names =
        rows.iter().flat_map(|row| row[0].split(|c: char| is_list && matches!(c, ',' | ';')));
    names.filter(|name| !name.trim().is_empty()).map(str::to_owned).collect()
}

/// Only the nearest rows are searched, so that a long table stays quick. The rest wait for Ctrl-S.
fn require_new(
    table: &Entries,
    row: usize,
    name: &Name,
    refusal: fn(Name) -> Refusal,
) -> Result<(), (usize, String)> {
    let is_repeat =
        (row.saturating_sub(100)..row).any(|other| fold(table.row(other)[0]) == name.key());
    if is_repeat { Err(in_words((0, refusal(name.clone())))) } else { Ok(()) }
}

fn in_words((column, refusal): (usize, Refusal)) -> (usize, String) {
    (column, refusal.to_string())
}
