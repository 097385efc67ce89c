//! `ladder new` starts from an earlier meeting if one is given. The lists override that meeting,
//! and the flags override both.

use std::path::Path;

use super::advice::offer;
use super::console::{CliError, notice};
use super::new_arguments::NewArguments;
use super::sessions::{create, load};
use crate::import::{List, ListColumn, ListKind, ListRole};
use crate::report::set_aside;
use crate::session::{
    Application, BudgetText, CarryOver, Member, NeedsRule, Privacy, Session, Settings, Setup,
    SetupError, SetupOverrides, parse_interests, parse_title,
};
use crate::store::{self, Config, now};
use crate::text::words::{list, quote};
use crate::text::{NumberStyle, fold, shorten_among, unit_named_in};

/// A message quotes this many entries of a list, and names this many of its columns.
const MAX_SAMPLES: usize = 3;
const MAX_COLUMNS: usize = 10;
const NAME_WIDTH: usize = 40;
/// A budget this many times all the requests suggests that they were listed in thousands.
const IMPLAUSIBLE_RATIO: u64 = 100;

pub(super) fn run(new: NewArguments) -> Result<(), CliError> {
    let not_written = |reason: &dyn std::fmt::Display| {
        CliError::in_file(&new.file, format!("not written: {reason}"))
    };
    let invalid = |error: SetupError| not_written(&error.reason);
    let earlier = new.from.as_deref().map(load).transpose()?;
    let carry_over =
        earlier.as_ref().filter(|_| new.only_deferred || new.carry_over).map(carry_over);
    let carry_over = carry_over.transpose().map_err(|reason| not_written(&reason))?;
    let mut earlier = earlier.map(|session| Setup::like(session.settings()));
    let mut deferred = Vec::new();
    let mut carried = None;
    if let Some((setup, carry_over)) = earlier.as_mut().zip(carry_over) {
        if new.only_deferred {
            setup.keep_only(&carry_over.deferred);
            deferred.clone_from(&setup.applications);
        }
        carried = new.carry_over.then(|| setup.budget.amount(carry_over.not_awarded));
    }
    let projects = with_deferred(&new.projects, &deferred);
    let mut budget = typed_budget(&new, earlier.as_ref())?;
    let mut applications = None;
    if let Some(path) = &new.applications {
        let list = read_list(ListKind::Applications, path, &new.application_columns)?;
        let read = list.applications(&budget.unit().unwrap_or_default(), budget.style());
        let read = read.map_err(|error| CliError::in_file(path, error))?;
        describe(&list, &read.all.iter().map(|it| &*it.name).collect::<Vec<_>>(), budget.style());
        if new.step.is_none() && read.all.iter().any(Application::has_cents) {
            budget = budget.in_cents();
        }
        budget.unit = read.unit.unwrap_or(budget.unit);
        applications = Some(read.all);
    }

    let stem = new.file.file_stem().unwrap_or_default().to_string_lossy();
    let title =
        parse_title(new.title.as_deref().unwrap_or(&stem)).map_err(|it| not_written(&it))?;
    let budget = budget.parse().map_err(invalid)?;
    let base = earlier.unwrap_or_else(|| Setup::new(title.clone(), budget.clone()));
    let has_lists = new.applications.is_some() || new.members.is_some();
    let mut setup = Setup {
        title,
        budget,
        applications: applications.unwrap_or(base.applications),
        mechanism: new.mechanism.unwrap_or(base.mechanism),
        privacy: new.ballots.unwrap_or(base.privacy),
        quorum: new.quorum.unwrap_or(base.quorum),
        shortfall: new.shortfall.unwrap_or(if has_lists {
            NeedsRule::Whole
        } else {
            base.shortfall
        }),
        is_shuffled: new.shuffle || base.is_shuffled,
        has_receipts: new.receipts || base.has_receipts,
        ..base
    };
    if let Some(amount) = carried {
        setup.budget.total =
            setup.budget.total + setup.budget.steps_in(amount).map_err(|it| not_written(&it))?;
    }
    deferred.retain(|old| setup.applications.iter().all(|it| it.name.key() != old.name.key()));
    setup.applications.splice(0..0, deferred);
    if new.reserve {
        setup.add_reserve();
    }
    // The members' interests name projects, so those must be settled first.
    SetupOverrides { projects, ..SetupOverrides::default() }.apply(&mut setup).map_err(invalid)?;
    if let Some(path) = &new.members {
        setup.members = read_members(path, &new.member_columns, &setup)?;
    }
    let NewArguments { voters, weights, maximums, minimums, needs, interests, proxies, .. } = new;
    let overrides = SetupOverrides {
        projects: Vec::new(),
        voters,
        weights,
        maximums,
        minimums,
        needs,
        interests,
        proxies,
    };
    let settings = overrides.apply(&mut setup).and_then(|()| setup.settings()).map_err(invalid)?;

    advise(&settings, has_lists, new.shortfall.is_none());
    create(&new.file, &Session::new(settings, Some(now()))?)
}

fn carry_over(earlier: &Session) -> Result<CarryOver, String> {
    if let Some(fault) = earlier.first_fault() {
        return Err(fault.to_string());
    }
    CarryOver::of(earlier).ok_or_else(|| {
        "the earlier meeting has no closed round with a result. Close it first".to_owned()
    })
}

/// Puts the deferred projects ahead of any that were typed, since those replace the whole list.
fn with_deferred(typed: &[String], deferred: &[Application]) -> Vec<String> {
    let is_missing = |it: &&Application| {
        !typed.is_empty() && typed.iter().all(|name| fold(name) != it.name.key())
    };
    deferred
        .iter()
        .filter(is_missing)
        .map(|it| it.name.to_string())
        .chain(typed.iter().cloned())
        .collect()
}

/// Prints what the chair should know about a new meeting before anybody votes.
fn advise(settings: &Settings, has_lists: bool, has_default_rule: bool) {
    set_aside(&settings.terms).inspect(|sentence| notice(sentence));
    if has_lists && settings.terms.requested().is_some() && settings.terms.reserve().is_none() {
        notice(
            "Every ballot must give away the whole budget. --reserve lets members keep money back.",
        );
    }
    let budget = &settings.terms.budget;
    let are_all_capped = settings.terms.projects.iter().all(|it| it.is_reserve || it.max.is_some());
    let requested = settings.terms.requested().filter(|_| are_all_capped);
    if let Some(requested) = requested.filter(|it| it.0 < budget.total.0 / IMPLAUSIBLE_RATIO) {
        notice(&format!(
            "Warning: the requests come to only {} of {}. Check that they are not in thousands.",
            budget.figure(requested),
            budget.money(budget.total)
        ));
    }
    if settings.privacy != Privacy::Open {
        notice(
            "Whoever can read the file could learn the ballots before the closing. `ladder lock` \
             encrypts them.",
        );
    }
    if settings.has_receipts && settings.privacy != Privacy::Secret {
        notice(
            "Receipts are given only in secret rounds. --ballots secret makes the first one so.",
        );
    }
    if has_default_rule && settings.relies_on_earlier_rule() {
        notice(&format!(
            "This meeting uses the earlier rule `{}`, which can deny a project that most members \
             fund in full. --shortfall whole meets needs whole, and so does B in the meeting.",
            settings.terms.shortfall.token()
        ));
    }
}

fn typed_budget(new: &NewArguments, earlier: Option<&Setup>) -> Result<BudgetText, CliError> {
    let base = match earlier {
        Some(setup) => BudgetText::of(&setup.budget),
        None => Config::load()?.blank_budget(),
    };
    Ok(BudgetText {
        unit: new.unit.clone().or_else(|| unit_named_in(new.budget.as_ref()?)).unwrap_or(base.unit),
        amount: new.budget.clone().unwrap_or(base.amount),
        step: new.step.clone().unwrap_or(base.step),
        style: base.style,
    })
}

fn read_members(
    path: &Path,
    roles: &[(String, ListRole)],
    setup: &Setup,
) -> Result<Vec<Member>, CliError> {
    let list = read_list(ListKind::Members, path, roles)?;
    let listed = list.members().map_err(|error| CliError::in_file(path, error))?;
    describe(
        &list,
        &listed.iter().map(|it| &*it.voter.name).collect::<Vec<_>>(),
        setup.budget.style,
    );
    let projects: Vec<&str> = setup.applications.iter().map(|it| &*it.name).collect();
    let mut members = Vec::new();
    for member in listed {
        let places = parse_interests(&member.interests, &projects).map_err(|error| {
            CliError::in_file(path, format!("in the interests of {}, {error}", member.voter.name))
        })?;
        let interests = places.iter().map(|&it| setup.applications[it].name.clone()).collect();
        members.push(Member { voter: member.voter, interests });
    }
    Ok(members)
}

/// Reads a list and applies `roles`. If a column's role is still unclear, the error asks about it.
fn read_list(kind: ListKind, path: &Path, roles: &[(String, ListRole)]) -> Result<List, CliError> {
    let mut list = List::from_file(kind, path, &store::read_bytes(path)?)
        .map_err(|it| CliError::Input(it.to_string()))?;
    let mut chosen = Vec::new();
    for (name, role) in roles {
        list.choose(name, *role, &mut chosen).map_err(|error| CliError::in_file(path, error))?;
    }
    let Some(column) = list.unclear().next().cloned() else { return Ok(list) };
    let flag = if kind == ListKind::Members { "--member-column" } else { "--application-column" };
    let offers = column.candidates().into_iter().map(|role| {
        let value = format!("{}={}", column.letter(), role.key());
        offer(&format!("{}: {}", role.title(), role.meaning()), vec![(flag, Some(value))])
    });
    let name = column.describe();
    let samples = column.samples.iter().map(|it| quote(it));
    let question = format!(
        "nothing shows for certain what {name} is. It holds {}.\nIf one of these is right, run \
         its command:{}",
        self::list(samples, MAX_SAMPLES),
        offers.collect::<String>()
    );
    Err(CliError::in_file(path, question))
}

/// Tells the user which rows were read, and what role each column was given.
fn describe(read: &List, names: &[&str], numbers: NumberStyle) {
    let role = |it: &ListColumn| {
        let role = it.role.filter(|&role| role != ListRole::LeftOut)?;
        Some(format!("{} as {}", it.describe(), role.title()))
    };
    let short_name = |name: &str| {
        quote(&shorten_among(name, names.iter().copied().take(MAX_SAMPLES), NAME_WIDTH))
    };
    let rows = numbers.count(names.len(), read.kind.noun());
    let roles = read.columns.iter().filter_map(role);
    notice(&format!(
        "Read {rows}: {}.",
        numbers.list_with(names.iter().copied(), MAX_SAMPLES, short_name)
    ));
    notice(&format!("Took {}.", list(roles, MAX_COLUMNS)));
    read.notes().iter().for_each(|note| notice(&note.to_string()));
}
