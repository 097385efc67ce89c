//! This module words the notes on a result as a whole: totals, ties, unmet needs and surprises.

use crate::count::{Mechanism, Share, Steps, Tie, TieKind};
use crate::session::{Tally, Terms, UnmetNeedReason};
use crate::text::shorten_among;
use crate::text::words::{list, list_with};

// Each kind of note cuts project names to its own width, and lists at most so many of them.
const HEADLINE_NAME_WIDTH: usize = 28;
const WARNING_NAME_WIDTH: usize = 24;
const MAX_IN_NOTE: usize = 10;
const MAX_IN_TIE: usize = 5;
const MAX_MINIMUMS: usize = 12;

/// A surprise is an amount that is correct, but that a committee would not expect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum UnexpectedAmountKind {
    NothingDespiteSupport,
    BelowEveryVote,
}

impl UnexpectedAmountKind {
    pub fn of(tally: &Tally, project: usize) -> Option<Self> {
        let line = tally.lines[project];
        if line.unmet.is_some() {
            return None;
        }
        let voted = line.amount - tally.terms().projects[project].min;
        let more = tally.giving_more(project, voted);
        if more.backers == 0 {
            None
        } else if voted == Steps::ZERO {
            Some(Self::NothingDespiteSupport)
        } else {
            // A project that is only rounded down to below every vote is no surprise.
            let at_least = tally.giving_at_least(project, voted + Steps::ONE);
            (at_least.backers == tally.ballot_set.profile.weight()).then_some(Self::BelowEveryVote)
        }
    }

    /// Sums up all of a tally's surprises in one line.
    pub fn summary(tally: &Tally) -> Option<String> {
        let nothing =
            if tally.terms().has_minimums() { "nothing from the vote" } else { "nothing" };
        let kinds = [
            (Self::NothingDespiteSupport, format!("{nothing} despite having supporters")),
            (Self::BelowEveryVote, "less than every voter gave".to_owned()),
        ];
        let found: Vec<Option<Self>> =
            (0..tally.lines.len()).map(|project| Self::of(tally, project)).collect();
        let sentences = kinds.into_iter().filter_map(|(kind, what)| {
            let projects = (0..found.len()).filter(|&it| found[it] == Some(kind));
            sentence_about(
                tally.terms(),
                projects,
                [&format!("gets {what}"), &format!("get {what}")],
            )
        });
        Some(sentences.collect::<Vec<_>>().join(" ")).filter(|summary| !summary.is_empty())
    }
}

/// Returns a sentence that names one project, or counts several.
fn sentence_about(
    terms: &Terms,
    mut projects: impl Iterator<Item = usize>,
    [one, many]: [&str; 2],
) -> Option<String> {
    let first = projects.next()?;
    Some(match projects.count() {
        0 => format!("{} {one}.", terms.short_name(first, HEADLINE_NAME_WIDTH)),
        others => format!("{} {many}.", terms.budget.style.count(others + 1, "project")),
    })
}

/// Returns one line on whatever stands out most in a result.
pub fn headline(tally: &Tally) -> Option<String> {
    let say = |how: UnmetNeedReason, words: [&str; 2]| {
        sentence_about(tally.terms(), tally.unmet(how), words)
    };
    let tie = || {
        let is_over_a_need = tally
            .count
            .ties
            .iter()
            .any(|tie| !matches!(tie.kind, TieKind::Rounding | TieKind::FirstRounding));
        is_over_a_need.then(|| "A tie decided which need is met.".to_owned())
    };
    say(UnmetNeedReason::Short, ["is short of its need", "are short of their needs"])
        .or_else(tie)
        .or_else(|| say(UnmetNeedReason::PassedOver, ["is passed over", "are passed over"]))
        .or_else(|| say(UnmetNeedReason::Dropped, ["fell short and is dropped", "are dropped"]))
        .or_else(|| UnexpectedAmountKind::summary(tally))
}

/// Says in a few words how a project fared against its request and its need.
pub fn outcome_note(tally: &Tally, project: usize) -> String {
    let limits = &tally.terms().projects[project];
    let line = tally.lines[project];
    match line.unmet {
        Some(UnmetNeedReason::PassedOver) => "passed over".to_owned(),
        Some(UnmetNeedReason::Unbacked) => "not backed".to_owned(),
        Some(UnmetNeedReason::Dropped) => "dropped".to_owned(),
        Some(UnmetNeedReason::Short) => {
            format!("{} short", tally.terms().budget.figure(limits.need - line.amount))
        }
        None if !limits.is_reserve && limits.max == Some(line.amount) => "in full".to_owned(),
        None => String::new(),
    }
}

/// Returns the parts of the money that was not awarded, each with its label.
pub fn not_awarded_parts(tally: &Tally) -> Vec<(&'static str, Steps)> {
    let parts = [("kept in the reserve", tally.kept()), ("unspent", tally.unspent)];
    parts.into_iter().filter(|&(_, amount)| amount > Steps::ZERO).collect()
}

/// Words the money not awarded, such as `5,750 kept in the reserve and 300 unspent`.
pub fn not_awarded_in_words(tally: &Tally) -> String {
    list_with(not_awarded_parts(tally), 2, |(name, amount)| {
        format!("{} {name}", tally.terms().budget.figure(amount))
    })
}

/// Gives the totals in words, unless the whole budget was awarded.
pub fn totals_note(tally: &Tally) -> Option<String> {
    let budget = &tally.terms().budget;
    let parts = not_awarded_in_words(tally);
    (tally.not_awarded() > Steps::ZERO).then(|| {
        let awarded = budget.money(tally.awarded());
        format!(
            "{awarded} is awarded. {} is not awarded: {parts}.",
            budget.money(tally.not_awarded())
        )
    })
}

/// Describes every tie that decided anything, and what the count did besides run the mechanism.
pub fn count_notes(tally: &Tally) -> Vec<String> {
    let named = |lead: &str, projects: Vec<usize>| {
        let names =
            list_with(&projects, MAX_IN_NOTE, |&it| tally.terms().projects[it].name.to_string());
        (!projects.is_empty()).then(|| format!("{lead}: {names}."))
    };
    let settled = (0..tally.lines.len()).filter(|&it| tally.count.is_settled_first(it));
    let notes = [
        named("Settled first, by the members who declared no interest", settled.collect()),
        named("Dropped for falling short", tally.count.dropped.iter().map(|it| it.0).collect()),
        named("Short of what is needed", tally.unmet(UnmetNeedReason::Short).collect()),
        named(
            "Passed over, for a need that did not fit",
            tally.unmet(UnmetNeedReason::PassedOver).collect(),
        ),
    ];
    let unspent = (tally.unspent > Steps::ZERO).then(|| {
        let money = tally.terms().budget.money(tally.unspent);
        let why = if tally.count.first.is_some() {
            ""
        } else if tally.lines.iter().any(|line| line.unmet.is_some()) {
            ": each project that is still in the count has reached its highest vote"
        } else {
            ": each project has reached its highest vote"
        };
        format!("{money} is unspent{why}.")
    });
    tie_notes(tally, usize::MAX).chain(notes.into_iter().flatten()).chain(unspent).collect()
}

/// Returns a sentence for each tie, which says who won it and how. Names are cut to `name_width`.
pub fn tie_notes(tally: &Tally, name_width: usize) -> impl Iterator<Item = String> {
    let terms = tally.terms();
    tally.count.ties.iter().map(move |Tie { kind, winners, losers }| {
        let [winners, losers] = [winners, losers].map(|projects| {
            list_with(projects, MAX_IN_TIE, |&it| terms.short_name(it, name_width))
        });
        match kind {
            TieKind::Rounding => format!(
                "Rounding tie: {winners} got a last step of {} ahead of {losers}, by being listed \
                 first.",
                terms.budget.money(Steps::ONE)
            ),
            TieKind::FirstRounding => format!(
                "The first count had a rounding tie, which went to {winners} ahead of {losers}, \
                 by being listed first. It stands only for what that count settled."
            ),
            TieKind::Backing => {
                format!("A tie in backing: {winners} went ahead of {losers}, by needing less.")
            }
            TieKind::BackingAndNeed => format!(
                "A tie in backing and need: {winners} went ahead of {losers}, by being listed \
                 first."
            ),
            TieKind::Shortfall => format!(
                "A tie in falling short: {losers} was dropped before {winners}, by being listed \
                 later."
            ),
        }
    })
}

/// Shows the subtraction that gives the money left at the turn at `place` in the queue.
pub fn turn_arithmetic(tally: &Tally, place: usize) -> Option<String> {
    let terms = tally.terms();
    let left = tally.count.queue.get(place)?.left;
    let (needs, others) = tally.taken_before(place);
    let parts = [
        (terms.budget.total - terms.pool(), "for minimums"),
        (needs, "for needs ahead of it"),
        (others, "for other amounts with more backing"),
    ];
    let taken = parts.into_iter().filter(|(amount, _)| *amount > Steps::ZERO);
    let taken =
        list_with(taken, 3, |(amount, what)| format!("{} {what}", terms.budget.figure(amount)));
    let total = terms.budget.figure(terms.budget.total);
    let left = terms.budget.figure(left);
    (!taken.is_empty()).then(|| format!("The budget of {total}, less {taken}, leaves {left}."))
}

/// Returns the shares as fractions, if all of them are short enough to read.
pub fn short_fractions(shares: &[Share]) -> Option<Vec<String>> {
    shares.iter().map(Share::short_fraction).collect()
}

/// Shows how the height of a project's rung is worked out, in a plain count by Ladder.
pub fn rung_arithmetic(tally: &Tally, project: usize) -> Option<String> {
    let profile = &tally.ballot_set.profile;
    let share = &tally.outcome.shares()[project];
    let more = profile.wanting_more(project, share);
    let n = profile.weight();
    let is_on_rung = tally.ballot_set.is_plain()
        && tally.mechanism == Mechanism::Ladder
        && *share > Share::ZERO
        && tally.phantoms_of(project)?.rung(more)? == *share;
    let top = tally.outcome.time().filter(|_| is_on_rung)?.short_fraction()?;
    Some(format!(
        "Top rung {top}, less 1/{n} for each of {} that ask no more: {}.",
        tally.terms().budget.style.count(n - more, "vote"),
        share.short_fraction()?
    ))
}

/// Returns a warning if an amount exceeds its project's maximum.
pub fn broken_limit(terms: &Terms, amounts: &[Steps]) -> Option<String> {
    let project = terms.first_over_maximum(amounts)?;
    let name = shorten_among(&project.name, terms.names(), WARNING_NAME_WIDTH);
    let max = terms.budget.money(project.max?);
    Some(format!("It gives {name} more than its maximum of {max}, so it cannot be binding."))
}

/// Says how much is guaranteed before the vote, if anything is.
pub fn set_aside(terms: &Terms) -> Option<String> {
    let budget = &terms.budget;
    let guaranteed = terms.projects.iter().filter(|it| it.min.0 > 0);
    terms.has_minimums().then(|| {
        format!(
            "Guaranteed amounts set aside {} of the {} before the vote, and leave {} to vote on: \
             {}.",
            budget.figure(budget.total - terms.pool()),
            budget.money(budget.total),
            budget.figure(terms.pool()),
            list(
                guaranteed.map(|it| format!("{} for {}", budget.figure(it.min), it.name)),
                MAX_MINIMUMS
            )
        )
    })
}
