//! Needs, interests and unspent money in words, and what they cost the promise.

use super::reasons::said_of;
use crate::count::Steps;
use crate::session::{Settings, Shortfall, Tally};
use crate::text::words::{list, list_with};

pub const DROP_WEAKENS: &str = "Dropping weakens the promise that honesty is best: a lie can \
    sometimes pay, and a project can land far from the average.";
pub const INTEREST_WEAKENS: &str = "Counting around an interest weakens the promise that honesty \
    is best: a lie can sometimes pay, and a project can land far from the average. Sitting the \
    round out keeps the promise.";

pub fn shortfall_rule(rule: Shortfall) -> &'static str {
    match rule {
        Shortfall::Flag => {
            "A project that gets less than it needs is marked, and no amount changes."
        }
        Shortfall::Drop => {
            "The project furthest short of its need is dropped and the ballots are counted again, \
             until none is short."
        }
    }
}

/// What these settings take from the promise, whatever the ballots turn out to be.
pub fn caveats(settings: &Settings) -> Vec<&'static str> {
    let has_interests = settings.interests.voters().any(|voter| !settings.must_sit_out(voter));
    let caveats = [(settings.terms.drops(), DROP_WEAKENS), (has_interests, INTEREST_WEAKENS)];
    caveats.into_iter().filter_map(|(holds, caveat)| holds.then_some(caveat)).collect()
}

/// `Ana: Minibus; Ben: Pond and Roof`.
pub fn interests(settings: &Settings) -> String {
    let declared = settings.interests.voters().map(|voter| {
        format!("{}: {}", settings.roster.name(voter), list(settings.interests_of(voter), 20))
    });
    declared.collect::<Vec<_>>().join("; ")
}

/// A few words on how a project fared against its request and its need.
pub fn fate(tally: &Tally, project: usize) -> String {
    let (limits, line) = (&tally.terms().projects[project], tally.lines[project]);
    match () {
        () if line.is_dropped => "dropped".to_owned(),
        () if line.is_short => {
            format!("{} short", tally.terms().budget.figure(limits.need - line.amount))
        }
        () if limits.is_reserve => "kept back".to_owned(),
        () if limits.max == Some(line.amount) => "in full".to_owned(),
        () => String::new(),
    }
}

/// What the count did besides running the mechanism, in the order in which it did it.
pub fn grant_notes(tally: &Tally) -> Vec<String> {
    let terms = tally.terms();
    let name = |project: usize| terms.short_name(project, 60);
    let settled = (0..tally.lines.len()).filter(|&it| tally.passes.is_settled_first(it));
    let (settled, short) = (list_with(settled, 10, name), list_with(tally.short(), 10, name));
    let dropped = list_with(tally.passes.dropped(), 10, |it| name(it.project));
    let order = if tally.passes.dropped().count() > 1 { ", in this order" } else { "" };
    let notes = [
        (!settled.is_empty()).then(|| {
            format!(
                "Settled first, by the voters with no interest: {settled}. The other ballots were \
                 then scaled to what was left, and counted for the rest."
            )
        }),
        (!dropped.is_empty()).then(|| format!("Dropped for falling short{order}: {dropped}.")),
        (!short.is_empty()).then(|| format!("Short of what is needed: {short}.")),
        unspent(tally),
    ];
    notes.into_iter().flatten().collect()
}

/// One line, for the room not to miss.
pub fn grant_flag(tally: &Tally) -> Option<String> {
    let say = |projects: Vec<usize>, one: &str, many: &str| {
        said_of(tally.terms(), &projects, 34, [one, many])
    };
    let dropped = || tally.passes.dropped().map(|it| it.project).collect();
    say(tally.short().collect(), "is short of its need", "are short of their needs")
        .or_else(|| say(dropped(), "fell short and is dropped", "are dropped"))
}

fn unspent(tally: &Tally) -> Option<String> {
    let money = tally.terms().budget.money(tally.unspent);
    (tally.unspent > Steps::ZERO).then(|| {
        format!("{money} is unspent: no project gets more than the most that anyone gave it.")
    })
}
