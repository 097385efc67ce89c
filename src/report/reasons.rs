//! Why a project got what it got, in sentences that are computed from the count.

use std::cmp::Ordering;

use crate::count::{Mechanism, Profile, SetBy, Share, Steps};
use crate::session::{Tally, Terms};
use crate::text::words::{count, list, number, percent, shorten};

/// An outcome that is correct, and that a committee would not expect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Surprise {
    NothingDespiteSupport,
    BelowEveryVote,
}

impl Surprise {
    pub fn of(tally: &Tally, project: usize) -> Option<Self> {
        let profile = &tally.poll.profile;
        let supporters = profile.supporters(project);
        if supporters > 0 && tally.lines[project].amount == tally.terms().projects[project].min {
            Some(Self::NothingDespiteSupport)
        } else if supporters == profile.weight()
            && profile.wanting_more(project, &tally.outcome.shares()[project]) == supporters
        {
            Some(Self::BelowEveryVote)
        } else {
            None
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
            let names: Vec<&str> = tally
                .terms()
                .names()
                .zip(&found)
                .filter(|(_, it)| **it == Some(kind))
                .map(|(name, _)| name)
                .collect();
            match names[..] {
                [] => None,
                [name] => Some(format!("{} gets {what}.", shorten(name, 24))),
                _ => Some(format!("{} get {what}.", count(names.len(), "project"))),
            }
        });
        Some(sentences.collect::<Vec<_>>().join(" ")).filter(|summary| !summary.is_empty())
    }
}

/// `5/12` while that is short enough to take in, else `41.7%`.
pub fn fraction_or_percent(share: &Share) -> String {
    share.short_fraction().unwrap_or_else(|| percent(share.to_f64()))
}

/// Fractions if all of them are short, else percentages, so that they can be compared.
pub fn share_labels(shares: &[Share]) -> Vec<String> {
    let fractions: Option<Vec<String>> = shares.iter().map(Share::short_fraction).collect();
    fractions.unwrap_or_else(|| shares.iter().map(|share| percent(share.to_f64())).collect())
}

/// What follows "Theatre gets 2,000 EUR."
pub fn reason(tally: &Tally, project: usize) -> String {
    let terms = tally.terms();
    let minimum = terms.projects[project].min;
    let set_aside = (minimum > Steps::ZERO)
        .then(|| format!("Its minimum of {} was set aside first.", terms.budget.money(minimum)));
    let surprise = (Surprise::of(tally, project) == Some(Surprise::BelowEveryVote)).then(|| {
        "This is less than every voter gave it: the rest went to their other wishes.".to_owned()
    });
    let parts = [set_aside, Some(cause(tally, project)), surprise, rounding(tally, project)];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// Under Ladder, the sum that gives the height of the rung that a project stands on.
pub fn rung_arithmetic(tally: &Tally, project: usize) -> Option<String> {
    let (profile, share) = (&tally.poll.profile, &tally.outcome.shares()[project]);
    let is_on_rung = tally.mechanism == Mechanism::Ladder
        && *share > Share::ZERO
        && tally.phantoms()?.what_sets(project, share) == SetBy::Phantom;
    let (top, n) = (tally.outcome.time().filter(|_| is_on_rung)?, profile.weight());
    let fewer = n - profile.wanting_more(project, share);
    let [top, height] =
        <[String; 2]>::try_from(share_labels(&[top.clone(), share.clone()])).ok()?;
    Some(format!(
        "Top rung {top}, less 1/{n} for each of {} who want less: {height}.",
        voters(profile, fewer)
    ))
}

/// Who won and lost a last step only by their place in the list.
pub fn tie_note(tally: &Tally) -> Option<String> {
    let (tie, terms) = (tally.tie.as_ref()?, tally.terms());
    let names = |projects: &[usize]| {
        list(projects.iter().map(|&project| shorten(&terms.projects[project].name, 40)), 5)
    };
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
    let (name, max) = (shorten(&project.name, 24), terms.budget.money(project.max?));
    Some(format!("It gives {name} more than its maximum of {max}, so it cannot be binding."))
}

fn cause(tally: &Tally, project: usize) -> String {
    let (profile, share) = (&tally.poll.profile, &tally.outcome.shares()[project]);
    let of_all =
        |weight: u64| format!("{} of {}", number(weight), voters(profile, profile.weight()));
    let (at_least, more) =
        (profile.wanting_at_least(project, share), profile.wanting_more(project, share));
    let wanted = format!("{} wanted at least this much.", of_all(at_least));
    match tally.phantoms() {
        _ if tally.mechanism == Mechanism::EqualSplit => {
            format!("{wanted} Every project gets the same, whatever the ballots say.")
        }
        _ if profile.supporters(project) == 0 => "No ballot asked for anything for it.".to_owned(),
        None => format!("{wanted} It is the average of all the ballots."),
        Some(phantoms) if *share == Share::ZERO => format!(
            "{} gave it something, but where the phantoms stopped a project needed the support of \
             {} to get anything.",
            of_all(more),
            voters(profile, phantoms.support_needed())
        ),
        Some(phantoms) => match phantoms.what_sets(project, share) {
            SetBy::Phantom => format!(
                "{wanted} A phantom set the amount: it is as high as the backing of {} can lift a \
                 project. To go higher takes more backers.",
                voters(profile, more)
            ),
            SetBy::Vote if more == 0 => {
                format!("{wanted} A vote set the amount: it is the most that anyone asked for.")
            }
            SetBy::Vote => format!(
                "{wanted} A vote set the amount: {} asked for exactly this, and too few wanted \
                 more to lift it.",
                voters(profile, at_least - more)
            ),
            SetBy::Both => {
                format!("{wanted} A vote and a phantom both stand exactly at this amount.")
            }
        },
    }
}

fn rounding(tally: &Tally, project: usize) -> Option<String> {
    let terms = tally.terms();
    let voted = tally.lines[project].amount - terms.projects[project].min;
    let (direction, tie) = match Share::new(voted.0.into(), terms.pool().0.into())
        .cmp(&tally.outcome.shares()[project])
    {
        Ordering::Equal => return None,
        Ordering::Greater => (
            "up",
            tally
                .tie
                .iter()
                .find(|tie| tie.winners.contains(&project))
                .map(|_| ", winning a tie by being listed earlier"),
        ),
        Ordering::Less => (
            "down",
            tally
                .tie
                .iter()
                .find(|tie| tie.losers.contains(&project))
                .map(|_| ", losing a tie to a project listed earlier"),
        ),
    };
    Some(format!("It was rounded {direction} to a whole step{}.", tie.unwrap_or_default()))
}

fn voters(profile: &Profile, weight: u64) -> String {
    count(
        weight,
        if profile.weight() == profile.ballots() as u64 { "voter" } else { "weighted vote" },
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::session::Privacy;
    use crate::session::tests::{PAPER, cast, setup, start};

    fn tally(ballots: &[[u64; 3]], mechanism: Mechanism) -> Tally {
        let mut session = start(&setup(Privacy::Open));
        for (voter, ballot) in ballots.iter().enumerate() {
            cast(&mut session, voter, ballot).unwrap();
        }
        session.disclose(session.round()).unwrap().poll().tally(mechanism).unwrap()
    }

    #[track_caller]
    fn assert_says(reason: &str, parts: &[&str]) {
        assert!(parts.iter().all(|part| reason.contains(part)), "{reason}");
    }

    #[test]
    fn the_papers_example_is_explained() {
        let ladder = tally(&PAPER, Mechanism::Ladder);
        assert_says(
            &reason(&ladder, 2),
            &[
                "1 of 4 voters wanted at least",
                "A phantom set",
                "backing of 1 voter ",
                "rounded down",
                "losing a tie",
            ],
        );
        assert_says(&reason(&ladder, 0), &["2 of 4 voters", "rounded up", "winning a tie"]);
        assert_says(&tie_note(&ladder).unwrap(), &["Library and Garden got", "ahead of Theatre"]);
        assert_eq!(
            rung_arithmetic(&ladder, 2).unwrap(),
            "Top rung 11/12, less 1/4 for each of 3 voters who want less: 1/6."
        );
        assert_eq!(Surprise::summary(&ladder), None);
        assert_says(
            &reason(&tally(&PAPER, Mechanism::UtilProp), 1),
            &["2 of 4 voters", "A vote set", "1 voter asked for exactly"],
        );
    }

    #[test]
    fn a_project_below_every_vote_is_named() {
        let tally = tally(&[[80, 20, 0], [80, 0, 20]], Mechanism::Ladder);
        assert_eq!(
            [0, 1].map(|project| Surprise::of(&tally, project)),
            [Some(Surprise::BelowEveryVote), None]
        );
        assert_says(&reason(&tally, 0), &["2 of 2 voters", "less than every voter"]);
    }

    #[test]
    fn a_supported_project_with_nothing_is_told_what_it_needed() {
        // The medians reach 1/2 and 1/2 at t = 3/4, when the phantom for one supporter is still 0.
        let tally = tally(&[[50, 50, 0], [50, 50, 0], [50, 50, 0], [0, 0, 100]], Mechanism::Ladder);
        assert_says(
            &reason(&tally, 2),
            &["1 of 4 voters gave it something", "support of 2 voters"],
        );
        assert_eq!(
            Surprise::summary(&tally).unwrap(),
            "Theatre gets nothing despite having supporters."
        );
    }
}
