//! Why a project got what it got, in money and people. Every number comes from the count.

use std::cmp::Ordering;

use crate::count::{Mechanism, Profile, Share, Steps};
use crate::session::{Backing, Budget, Tally, Terms};
use crate::text::shorten_among;
use crate::text::words::{count, list, list_with, number, ordinal};

/// An outcome that is correct, and that a committee would not expect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Surprise {
    NothingDespiteSupport,
    BelowEveryVote,
}

impl Surprise {
    pub fn of(tally: &Tally, project: usize) -> Option<Self> {
        let pass = tally.passes.deciding(project);
        let (profile, share) = (&pass.profile, &pass.outcome.shares()[project]);
        let supporters = profile.supporters(project);
        if tally.lines[project].is_dropped {
            None
        } else if supporters > 0 && pass.steps[project] == Steps::ZERO {
            Some(Self::NothingDespiteSupport)
        } else {
            (profile.wanting_more(project, share) == profile.weight())
                .then_some(Self::BelowEveryVote)
        }
    }

    /// One line on all of a tally's surprises.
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
            let projects: Vec<usize> =
                (0..found.len()).filter(|&it| found[it] == Some(kind)).collect();
            said_of(tally.terms(), &projects, 24, [&format!("gets {what}"), &format!("get {what}")])
        });
        Some(sentences.collect::<Vec<_>>().join(" ")).filter(|summary| !summary.is_empty())
    }
}

/// A sentence that names one project, in `room` columns, or counts several.
pub(super) fn said_of(
    terms: &Terms,
    projects: &[usize],
    room: usize,
    [one, many]: [&str; 2],
) -> Option<String> {
    match *projects {
        [] => None,
        [only] => Some(format!("{} {one}.", terms.short_name(only, room))),
        _ => Some(format!("{} {many}.", count(projects.len(), "project"))),
    }
}

/// Fractions if all of them are short, else percentages, so that they can be compared.
pub fn share_labels(shares: &[Share], budget: &Budget) -> Vec<String> {
    let fractions: Option<Vec<String>> = shares.iter().map(Share::short_fraction).collect();
    fractions.unwrap_or_else(|| shares.iter().map(|share| budget.percent(share.to_f64())).collect())
}

/// What follows "Theatre gets 2,000 EUR."
pub fn reason(tally: &Tally, project: usize) -> String {
    let (terms, line) = (tally.terms(), tally.lines[project]);
    if terms.projects[project].is_fixed() {
        return "That amount was fixed beforehand, and was not voted on.".to_owned();
    }
    let minimum = terms.projects[project].min;
    let set_aside = (minimum > Steps::ZERO)
        .then(|| format!("Its minimum of {} was set aside first.", terms.budget.money(minimum)));
    let apart = tally.passes.is_settled_first(project);
    let apart = apart.then(|| "It was settled first, by those with no interest.".to_owned());
    let parts = if line.is_dropped {
        vec![apart, dropping(tally, project)]
    } else {
        let short = line.is_short.then(|| shortfall(tally, project));
        vec![set_aside, apart, Some(cause(tally, project)), rounding(tally, project), short]
    };
    parts.into_iter().chain([scaling(tally, project)]).flatten().collect::<Vec<_>>().join(" ")
}

/// Under Ladder, the sum that gives the height of the rung that a project stands on.
pub fn rung_arithmetic(tally: &Tally, project: usize) -> Option<String> {
    let pass = tally.passes.deciding(project);
    let (profile, share) = (&pass.profile, &pass.outcome.shares()[project]);
    let (more, n) = (profile.wanting_more(project, share), profile.weight());
    let is_on_rung = tally.mechanism == Mechanism::Ladder
        && *share > Share::ZERO
        && tally.phantoms_of(project)?.rung(more)? == *share;
    let top = pass.outcome.time().filter(|_| is_on_rung)?;
    let [top, height] =
        <[String; 2]>::try_from(share_labels(&[top.clone(), share.clone()], &tally.terms().budget))
            .ok()?;
    Some(format!(
        "Top rung {top}, less 1/{n} for each of {} who want no more: {height}.",
        voters(profile, n - more)
    ))
}

/// How far each number of backers can carry a project, from the fewest that carry it anywhere.
pub fn bar_note(tally: &Tally) -> Option<String> {
    let (phantoms, terms) = (tally.passes.last.phantoms(tally.mechanism)?, tally.terms());
    let fewest = phantoms.needed_to_pass(&Share::ZERO).max(1);
    let rungs = (fewest..).map_while(|backers| Some((backers, phantoms.rung(backers)?))).take(3);
    let rungs = list_with(rungs, 3, |(backers, rung)| {
        let amount = Budget::nearest(rung.to_f64(), terms.pool());
        format!("{} with {}", terms.budget.figure(amount), voters(&tally.poll.profile, backers))
    });
    let whose =
        if tally.passes.first.is_some() { "a project not settled first" } else { "a project" };
    (!rungs.is_empty()).then(|| format!("Here the vote could carry {whose} to about {rungs}."))
}

/// Who won and lost a last step only by their place in the list.
pub fn tie_note(tally: &Tally) -> Option<String> {
    let (tie, terms) = (tally.tie()?, tally.terms());
    let names = |projects: &[usize]| list_with(projects, 5, |&it| terms.short_name(it, 80));
    Some(format!(
        "Rounding tie: {} got a last step of {} ahead of {}, by being listed first.",
        names(&tie.winners),
        terms.budget.money(Steps::ONE),
        names(&tie.losers)
    ))
}

/// A warning, if a mechanism's amounts pass a project's maximum.
pub fn broken_limit(terms: &Terms, amounts: &[Steps]) -> Option<String> {
    let project = terms.first_over_maximum(amounts)?;
    let (name, max) =
        (shorten_among(&project.name, terms.names(), 24), terms.budget.money(project.max?));
    Some(format!("It gives {name} more than its maximum of {max}, so it cannot be binding."))
}

fn cause(tally: &Tally, project: usize) -> String {
    let (pass, limits) = (tally.passes.deciding(project), &tally.terms().projects[project]);
    let Backing { of, at_least, more, needed } = tally.backing(project);
    let of_all = |weight: u64| format!("{} of {}", number(weight), voters(&pass.profile, of));
    let gave = format!("{} gave it at least this much.", of_all(at_least));
    let (something, anything) =
        if limits.min > Steps::ZERO { ("more", "more") } else { ("something", "anything") };
    match (tally.mechanism, needed) {
        _ if limits.max == Some(tally.lines[project].amount) => {
            format!("{gave} That is all it asked for.")
        }
        (Mechanism::EqualSplit, _) if pass.tops.is_none() => {
            format!("{gave} Every project gets the same, whatever the ballots say.")
        }
        (Mechanism::Mean, _) if pass.tops.is_none() => {
            format!("{gave} It is the average, so anyone who had given more would have raised it.")
        }
        (Mechanism::Mean, _) => {
            format!("{gave} It follows the average, and stops at the most that anyone gave.")
        }
        (_, Some(needed)) if pass.steps[project] == Steps::ZERO => format!(
            "{} gave it {something}. To get {anything}, it took {}.",
            of_all(more),
            number(needed)
        ),
        (_, Some(needed)) => {
            format!(
                "{gave} To get more, {} had to give it more, and {}.",
                number(needed),
                did(more)
            )
        }
        (_, None) => format!(
            "{gave} More backers could not have raised it, only less backing for other projects."
        ),
    }
}

fn dropping(tally: &Tally, project: usize) -> Option<String> {
    let (terms, several) = (tally.terms(), tally.passes.dropped().count() > 1);
    let (place, dropped) = tally.passes.dropped().enumerate().find(|it| it.1.project == project)?;
    let (most, rest) = dropped.gains.split_at(dropped.gains.len().min(2));
    let most = most.iter().map(|&(other, gain)| (terms.short_name(other, 44), gain));
    let rest =
        (!rest.is_empty()).then(|| (count(rest.len(), "other"), rest.iter().map(|it| it.1).sum()));
    let gains = list_with(most.chain(rest), 3, |(name, gain)| {
        format!("{name} (+{})", terms.budget.figure(gain))
    });
    let (had, gained) = (dropped.had, dropped.gains.iter().map(|it| it.1).sum::<Steps>());
    let went = match (tally.passes.is_settled_first(project), gains.is_empty()) {
        (true, _) => "The money was shared out with the rest.".to_owned(),
        (_, true) => "No other project could take the money.".to_owned(),
        _ if gained < had => format!("The money went to {gains}, as far as they could take it."),
        _ => format!("The money went to {gains}."),
    };
    Some(format!(
        "It stood at {}, short of the {} it needs, and was dropped{}. {} {went}",
        terms.budget.figure(had),
        terms.budget.figure(terms.projects[project].need),
        if several { format!(" {}", ordinal(place + 1)) } else { String::new() },
        need_backing(tally, project)
    ))
}

/// Where scaling changed a number in the reason, the number that the ballots themselves show.
fn scaling(tally: &Tally, project: usize) -> Option<String> {
    let (pass, terms, line) = (&tally.passes.last, tally.terms(), tally.lines[project]);
    if tally.passes.first.is_none() || tally.passes.is_settled_first(project) {
        return None;
    }
    let limits = &terms.projects[project];
    let (amount, need) = (pass.steps[project], limits.need);
    let is_full = limits.max == Some(line.amount);
    let levels = [
        (!line.is_dropped && amount > Steps::ZERO).then_some((amount, "at least this much")),
        (!line.is_dropped && !is_full).then_some((amount + Steps::ONE, "more")),
        (line.is_dropped || line.is_short).then_some((need, "all it needs")),
    ];
    let differing = levels.into_iter().flatten().filter_map(|(steps, what)| {
        let level = Share::of_steps(steps, terms.pool());
        let as_cast = tally.poll.profile.wanting_at_least(project, &level);
        (as_cast != pass.profile.wanting_at_least(project, &level))
            .then(|| format!("{} gave it {what}", number(as_cast)))
    });
    let as_cast = Some(list(differing, 3)).filter(|it| !it.is_empty())?;
    Some(format!(
        "Ballots with an interest count scaled down to what was left; as cast, {as_cast}."
    ))
}

fn shortfall(tally: &Tally, project: usize) -> String {
    let (budget, need) = (&tally.terms().budget, tally.terms().projects[project].need);
    format!(
        "It is {} short of the {} it needs. {}",
        budget.figure(need - tally.lines[project].amount),
        budget.figure(need),
        need_backing(tally, project)
    )
}

fn need_backing(tally: &Tally, project: usize) -> String {
    let profile = &tally.passes.deciding(project).profile;
    let all = voters(profile, profile.weight());
    match tally.backing_for_need(project) {
        (gave, Some(needed)) if gave < needed => {
            format!("{} of {all} had to give it that much, and {}.", number(needed), did(gave))
        }
        (gave, _) => format!("{} of {all} gave it that much.", number(gave)),
    }
}

fn rounding(tally: &Tally, project: usize) -> Option<String> {
    let pass = tally.passes.deciding(project);
    let voted = Share::of_steps(pass.steps[project], tally.terms().pool());
    let is_tied =
        pass.tie.iter().any(|it| [&it.winners, &it.losers].iter().any(|it| it.contains(&project)));
    let words = match voted.cmp(&pass.outcome.shares()[project]) {
        Ordering::Greater if is_tied => "It won a tie in rounding by being listed earlier.",
        Ordering::Less if is_tied => "It lost a tie in rounding to a project listed earlier.",
        Ordering::Less if pass.steps[project] == Steps::ZERO => "Its share was less than one step.",
        _ => return None,
    };
    Some(words.to_owned())
}

fn did(weight: u64) -> String {
    if weight == 0 { "none did".to_owned() } else { format!("{} did", number(weight)) }
}

fn voters(profile: &Profile, weight: u64) -> String {
    let is_weighted = profile.weight() != profile.ballots() as u64;
    count(weight, if is_weighted { "weighted vote" } else { "voter" })
}
