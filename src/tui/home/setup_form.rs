//! This form collects and checks the settings of a new meeting.

use super::home_state::BudgetFieldIds;
use super::{HomeEffect, HomeState};
use crate::count::{Mechanism, Steps};
use crate::report::set_aside;
use crate::session::{
    Application, Budget, BudgetText, Member, NeedsRule, Privacy, ProjectColumn, RuleError, Session,
    Settings, Setup, SetupError, SetupField, Terms, application_cells, member_cells, parse_project,
    parse_quorum, parse_title,
};
use crate::store::Config;
use crate::text::words::quote;
use crate::text::{Name, fold};
use crate::tui::shared::tables::{
    INTERESTS_COLUMN, NAME_COLUMN, PROJECTS, VOTERS, describe_project, interests_reading,
    parse_voter,
};
use crate::tui::shared::{mechanism_field, privacy_field, reserve_field};
use crate::tui::toolkit::{
    ChoiceFieldId, ConfirmDialog, EditableTable, Fields, Form, InputError, TableFieldId,
    TextFieldId, Transition,
};

/// This many rows are enough to tell whether a mistake is in the rows or in the budget.
const SAMPLE_ROWS: usize = 20;
/// A name is compared with this many rows above it while it is typed.
const NEARBY_ROWS: usize = 100;

/// The typed keys by which the setup form's fields are read.
#[derive(Debug, Clone)]
pub(super) struct SetupFieldIds {
    pub title: TextFieldId,
    pub budget: BudgetFieldIds,
    pub projects: TableFieldId,
    pub voters: TableFieldId,
    pub reserve: ChoiceFieldId<bool>,
    mechanism: ChoiceFieldId<Mechanism>,
    privacy: ChoiceFieldId<Privacy>,
    quorum: TextFieldId,
    /// The form has no fields for these two, and keeps what the earlier meeting had.
    is_shuffled: bool,
    has_receipts: bool,
}

pub(super) fn form(config: &Config, earlier: Option<&Setup>) -> (Form<HomeState>, SetupFieldIds) {
    let mut start = earlier.map_or_else(|| config.blank_budget(), |it| BudgetText::of(&it.budget));
    // A step of 1 is what a meeting got when nobody chose, so a better one is proposed instead.
    if start.step == "1" {
        start.step.clear();
    }
    let mut fields = Fields::default();
    let title = fields.text("Title", earlier.map_or("", |it| &it.title), "Such as Spring grants.");
    let budget = BudgetFieldIds::add_to(
        &mut fields,
        "The amount to split, such as 12000.",
        "Every award is a multiple of this. Leave it blank for the one that is proposed.",
        &start,
    );
    let projects = projects_table(&mut fields, budget, earlier);
    fields.read_as(budget.amount, move |fields, text| {
        let reading = budget.reading(fields, text)?;
        misread_budget(fields, budget, &fields.rows(projects)).map_or(Ok(reading), Err)
    });
    fields.propose(budget.step, move |fields| proposed_step(fields, budget, projects));
    fields.style_numbers(move |fields| budget.typed(fields).style());
    let quorum = earlier.map(|it| it.quorum).filter(|&it| it > 0).map(|it| it.to_string());
    let reserve = earlier.and_then(|it| it.reserve.clone());
    let keys = SetupFieldIds {
        title,
        budget,
        projects,
        voters: voters_table(&mut fields, projects, earlier),
        mechanism: mechanism_field(&mut fields, earlier.map(|it| it.mechanism).unwrap_or_default()),
        privacy: privacy_field(&mut fields, earlier.map(|it| it.privacy).unwrap_or_default()),
        quorum: fields.text(
            "Quorum",
            quorum.unwrap_or_default(),
            "Optional: how many people must vote or abstain.",
        ),
        reserve: reserve_field(&mut fields, reserve.is_some()),
        is_shuffled: earlier.is_some_and(|it| it.is_shuffled),
        has_receipts: earlier.is_some_and(|it| it.has_receipts),
    };
    let own_keys = keys.clone();
    let form = Form::new("New meeting", fields, move |fields, _, context| {
        let settings = own_keys.setup(fields, reserve.clone())?.settings();
        Ok(confirm(Session::new(
            settings.map_err(|it| own_keys.field_error(it))?,
            Some(context.now),
        )?))
    });
    (form.with_button("Start the meeting"), keys)
}

impl SetupFieldIds {
    fn setup(&self, fields: &Fields, reserve: Option<Application>) -> Result<Setup, InputError> {
        let title = fields.parse(self.title, parse_title)?;
        misread_budget(fields, self.budget, &fields.rows(self.projects)).map_or(Ok(()), Err)?;
        let step = fields.filled_or_proposed(self.budget.step).unwrap_or_default();
        let budget = BudgetText { step, ..self.budget.typed(fields) }
            .parse()
            .map_err(|it| self.field_error(it))?;
        fields.check(self.projects)?;
        fields.check(self.voters)?;
        let application = |row: &Vec<&str>| {
            let project = parse_project(row, &budget).map_err(|it| self.projects.error_at(it.1))?;
            Ok(Application::of(&project, &budget))
        };
        let applications = split_names(fields.rows(self.projects))
            .iter()
            .map(application)
            .collect::<Result<Vec<_>, InputError>>()?;
        let names: Vec<&str> = applications.iter().map(|it| &*it.name).collect();
        let member = |row: &Vec<&str>| {
            let (voter, places) =
                parse_voter(row, &names).map_err(|it| self.voters.error_at(it.1))?;
            Ok(Member {
                voter,
                interests: places.iter().map(|&it| applications[it].name.clone()).collect(),
            })
        };
        let members = split_names(fields.rows(self.voters))
            .iter()
            .map(member)
            .collect::<Result<_, InputError>>()?;
        let mut setup = Setup {
            title,
            budget,
            applications,
            reserve: None,
            members,
            mechanism: fields.chosen(&self.mechanism),
            privacy: fields.chosen(&self.privacy),
            quorum: fields.parse(self.quorum, parse_quorum)?,
            shortfall: NeedsRule::Whole,
            is_shuffled: self.is_shuffled,
            has_receipts: self.has_receipts,
            proxies: Vec::new(),
        };
        if fields.chosen(&self.reserve) {
            setup.reserve = reserve;
            setup.add_reserve();
        }
        Ok(setup)
    }

    /// Attaches a setup error to the field that caused it.
    fn field_error(&self, SetupError { field, reason }: SetupError) -> InputError {
        match field {
            SetupField::Budget => self.budget.amount.error_at(reason),
            SetupField::Step => self.budget.step.error_at(reason),
            SetupField::Projects => self.projects.error_at(reason),
            SetupField::Voters => self.voters.error_at(reason),
            SetupField::Mechanism => self.mechanism.error_at(reason),
            SetupField::Quorum => self.quorum.error_at(reason),
        }
    }
}

/// Starts the meeting, after a question if money is set aside or the budget looks mistyped.
fn confirm(session: Session) -> Transition<HomeState> {
    let terms: &Terms = &session.settings().terms;
    let requests = || terms.projects.iter().filter(|it| !it.is_reserve).filter_map(|it| it.max);
    let is_budget_tiny = requests().count() > 1 && requests().all(|it| it > terms.budget.total);
    let tiny_budget = is_budget_tiny.then(|| {
        format!(
            "The budget of {} is less than every single request.",
            terms.budget.money(terms.budget.total)
        )
    });
    let warnings: Vec<String> = tiny_budget.into_iter().chain(set_aside(terms)).collect();
    let create = HomeEffect::Create(Box::new(session)).enter();
    if warnings.is_empty() {
        create
    } else {
        Transition::open(ConfirmDialog::new("Start the meeting?", warnings, |_, _| Ok(create)))
    }
}

/// Says what differs from the earlier meeting, or comes from it unseen.
pub(super) fn carried_over(earlier: &Settings) -> String {
    let terms = &earlier.terms;
    let switched = earlier.relies_on_earlier_rule().then(|| {
        "The earlier meeting had an earlier rule for needs and interests. In this one, a need is \
         met whole or not at all, the best backed first."
            .to_owned()
    });
    let limits = terms.reserve().and_then(|place| terms.projects[place].limits(&terms.budget));
    let limits = limits.map(|limits| format!("The reserve keeps its limits: {limits}."));
    switched.into_iter().chain(limits).collect::<Vec<_>>().join(" ")
}

/// Returns an error if the budget seems mistyped. A typo there can change the number style or the
/// unit, which makes correct rows unreadable.
fn misread_budget(fields: &Fields, keys: BudgetFieldIds, rows: &[Vec<&str>]) -> Option<InputError> {
    let typed = keys.typed(fields);
    let own = typed.parse().ok()?;
    let usual = BudgetText { amount: "1".to_owned(), ..typed }.in_cents().parse().ok()?;
    let is_unreadable = |row: &[&str], budget: &Budget| {
        matches!(parse_project(row, budget), Err((_, RuleError::Unreadable { .. })))
    };
    let rows: Vec<_> = rows
        .iter()
        .filter(|row| !row[ProjectColumn::Requested.index()].is_empty())
        .take(SAMPLE_ROWS)
        .collect();
    let unreadable: Vec<_> =
        rows.iter().filter(|row| is_unreadable(row, &own) && !is_unreadable(row, &usual)).collect();
    (2 * unreadable.len() > rows.len()).then(|| {
        let budget = own.money(own.total);
        let request = quote(unreadable[0][ProjectColumn::Requested.index()]);
        keys.amount.error_at(format!(
            "the budget reads as {budget}, which is not written like the requests, such as \
             {request}. Check it for a slip"
        ))
    })
}

/// Parses the budget. If no step is typed and an amount has cents, the step is a cent.
fn finest_budget(typed: BudgetText, rows: &[Vec<&str>]) -> Option<Budget> {
    let budget = typed.parse().ok()?;
    let has_cents = |row: &Vec<&str>| {
        matches!(parse_project(row, &budget), Err((_, RuleError::BetweenSteps { .. })))
    };
    if typed.step.is_empty() && rows.iter().any(has_cents) {
        typed.in_cents().parse().ok()
    } else {
        Some(budget)
    }
}

/// Proposes a round step that divides the budget and every amount in the table.
fn proposed_step(
    fields: &Fields,
    budget: BudgetFieldIds,
    projects: TableFieldId,
) -> Option<String> {
    let rows = fields.rows(projects);
    let budget = finest_budget(budget.typed(fields), &rows)?;
    let projects = rows.iter().filter_map(|row| parse_project(row, &budget).ok());
    let amounts: Vec<Steps> =
        projects.flat_map(|it| [it.max.unwrap_or_default(), it.need, it.min]).collect();
    Some(budget.typed(budget.round_step(&amounts)))
}

fn projects_table(
    fields: &mut Fields,
    keys: BudgetFieldIds,
    earlier: Option<&Setup>,
) -> TableFieldId {
    let rows = earlier.iter().flat_map(|setup| {
        setup.applications.iter().map(|it| application_cells(it, setup.budget.style))
    });
    fields.table(EditableTable::growing(&*PROJECTS, rows.collect()), move |fields, table, row| {
        // Amounts cannot be read before the budget can.
        let Some(budget) = finest_budget(keys.typed(fields), &[table.row(row)]) else {
            return Ok(String::new());
        };
        let sample =
            || table.filled().take(SAMPLE_ROWS).map(|row| table.row(row)).collect::<Vec<_>>();
        let project = match parse_project(&table.row(row), &budget) {
            Err(_) if misread_budget(fields, keys, &sample()).is_some() => return Ok(String::new()),
            project => project.map_err(cell_error)?,
        };
        require_unique_name(table, row, &project.name, RuleError::SameProjectName)?;
        Ok(describe_project(&project, &budget))
    })
}

fn voters_table(
    fields: &mut Fields,
    projects: TableFieldId,
    earlier: Option<&Setup>,
) -> TableFieldId {
    let old_projects: Vec<&str> =
        earlier.iter().flat_map(|it| &it.applications).map(|it| &*it.name).collect();
    let rows = earlier
        .iter()
        .flat_map(|it| &it.members)
        .map(|it| member_cells(it, &old_projects).to_vec());
    fields.table(EditableTable::growing(VOTERS, rows.collect()), move |fields, table, row| {
        let cells = table.row(row);
        let names = if cells[INTERESTS_COLUMN].is_empty() {
            Vec::new()
        } else {
            names(&fields.rows(projects))
        };
        let (voter, interests) = parse_voter(&cells, &names).map_err(cell_error)?;
        require_unique_name(table, row, &voter.name, RuleError::SameVoterName)?;
        Ok(interests_reading(&interests, &names))
    })
}

fn names<'a>(rows: &[Vec<&'a str>]) -> Vec<&'a str> {
    rows.iter().map(|row| row[NAME_COLUMN]).collect()
}

/// Splits a lone row that holds only a list of names, such as `Ana, Ben`, into a row for each.
fn split_names(rows: Vec<Vec<&str>>) -> Vec<Vec<&str>> {
    match &rows[..] {
        [only] if only[NAME_COLUMN + 1..].concat().is_empty() => {
            let names = only[NAME_COLUMN].split([',', ';']).filter(|name| !name.trim().is_empty());
            names.map(|name| [&[name], &only[NAME_COLUMN + 1..]].concat()).collect()
        }
        _ => rows,
    }
}

/// Rejects a name that repeats one in the rows just above. The other rows are checked when the form
/// is submitted, so that a long table stays quick.
fn require_unique_name(
    table: &EditableTable,
    row: usize,
    name: &Name,
    error: fn(Name) -> RuleError,
) -> Result<(), (usize, String)> {
    let is_repeat = (row.saturating_sub(NEARBY_ROWS)..row)
        .any(|other| fold(table.row(other)[NAME_COLUMN]) == name.key());
    if is_repeat { Err(cell_error((NAME_COLUMN, error(name.clone())))) } else { Ok(()) }
}

fn cell_error((column, error): (usize, RuleError)) -> (usize, String) {
    (column, error.to_string())
}
