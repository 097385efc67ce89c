//! This module explains a project's amount in one or two sentences, which a chair can read to its
//! applicant.
//!
//! Every number is an amount or a count of ballots. No sentence says what other ballots would have
//! done, since that would take a recount to confirm.

use crate::count::{Backing, Mechanism, NeedsQueueEntry, Share, Steps, Tie, TieKind};
use crate::session::{Project, Tally, UnmetNeedReason};
use crate::text::NumberStyle;
use crate::text::words::sentence;

/// Returns the sentences that follow "Theatre gets 2,000 EUR."
pub fn reason(tally: &Tally, project: usize) -> String {
    let limits = &tally.terms().projects[project];
    let voted = tally.lines[project].amount - limits.min;
    ReasonBuilder { tally, project, limits, voted }.sentences().join(" ")
}

/// A `ReasonBuilder` holds the facts from which one project's explanation is built.
struct ReasonBuilder<'a> {
    tally: &'a Tally,
    project: usize,
    limits: &'a Project,
    /// This is the project's amount without its minimum.
    voted: Steps,
}

impl ReasonBuilder<'_> {
    fn numbers(&self) -> NumberStyle {
        self.tally.terms().budget.style
    }

    fn sentences(&self) -> Vec<String> {
        let tally = self.tally;
        let project = self.project;
        if self.limits.is_fixed() {
            return vec!["That amount was fixed beforehand, and was not voted on.".to_owned()];
        }
        if tally.count.deciding(project).voters(project) == 0 {
            return vec![self.after_minimum("every member who voted has an interest in it")];
        }
        let second = match (tally.lines[project].unmet, tally.turn(project)) {
            (None, None) => return self.without_a_turn(),
            (None, Some(turn)) => return self.admitted(turn),
            (Some(UnmetNeedReason::Unbacked), _) => self.below_need(),
            (Some(UnmetNeedReason::PassedOver), turn) => turn.map(|turn| self.passed_over(turn)),
            (Some(UnmetNeedReason::Short), _) => {
                Some(format!("It is {} short of that.", self.figure(self.limits.need - self.voted)))
            }
            (Some(UnmetNeedReason::Dropped), _) => {
                let dropped = tally.count.dropped.iter().find(|it| it.0 == project);
                dropped.map(|&(_, had)| {
                    format!("It stood at {}, short of that, and was dropped.", self.figure(had))
                })
            }
        };
        [sentence(self.need_backing())].into_iter().chain(second).collect()
    }

    fn need_backing(&self) -> String {
        let backing = self.tally.giving_at_least(self.project, self.limits.need);
        format!("{} gave it the {} it needs", self.members(backing), self.figure(self.limits.need))
    }

    fn below_need(&self) -> Option<String> {
        let backers = self.tally.giving_more(self.project, Steps::ZERO).backers;
        (backers > 0).then(|| {
            format!("{} gave it less, which counts as nothing.", self.numbers().number(backers))
        })
    }

    fn passed_over(&self, turn: &NeedsQueueEntry) -> String {
        let left =
            if turn.left == Steps::ZERO { "nothing".to_owned() } else { self.figure(turn.left) };
        let tie = if self.lost(TieKind::BackingAndNeed) {
            ", after it lost a tie to a project listed earlier"
        } else if self.lost(TieKind::Backing) {
            ", after it lost a tie to a project that needs less"
        } else {
            ""
        };
        format!("When its turn came, {left} was left{tie}.")
    }

    fn admitted(&self, turn: &NeedsQueueEntry) -> Vec<String> {
        let left = self.figure(turn.left);
        let first = format!("{}, and {left} was left when its turn came.", self.need_backing());
        let backers =
            self.numbers().number(self.tally.giving_at_least(self.project, self.voted).backers);
        let amount = self.figure(self.voted);
        let second = if self.limits.is_all_or_nothing() {
            None
        } else if self.is_in_full() {
            Some(format!("{backers} gave it all that it asked for."))
        } else if let Some(more) = self.backing_if_all_gave_more() {
            Some(format!(
                "{} gave it more than {amount}{}.",
                self.numbers().number(more.backers),
                self.what_stopped_it()
            ))
        } else if self.voted > turn.need {
            Some(format!("{backers} gave it at least {amount}, and {}.", self.why_no_more()))
        } else {
            Some(sentence(self.why_no_more()))
        };
        [first].into_iter().chain(second).collect()
    }

    /// Explains a project that had no turn in the queue for needs.
    fn without_a_turn(&self) -> Vec<String> {
        let tally = self.tally;
        let project = self.project;
        let is_by_backing = !tally.ballot_set.is_plain()
            || !matches!(tally.mechanism, Mechanism::EqualSplit | Mechanism::Mean);
        if let Some(more) = self.backing_if_all_gave_more().filter(|_| is_by_backing) {
            let members = self.members(more);
            let amount = self.figure(tally.lines[project].amount);
            let clause = format!("{members} gave it more than {amount}{}", self.what_stopped_it());
            return vec![self.after_minimum(&clause)];
        }
        let (backing, what) = if self.voted == Steps::ZERO {
            let backing = tally.giving_more(project, Steps::ZERO);
            let what = match (self.limits.min, backing.backers) {
                (Steps::ZERO, 0) => "anything",
                (Steps::ZERO, _) => "something",
                _ => "more",
            };
            (backing, what.to_owned())
        } else if self.is_in_full() {
            (tally.giving_at_least(project, self.voted), "all that it asked for".to_owned())
        } else {
            let amount = self.figure(tally.lines[project].amount);
            (tally.giving_at_least(project, self.voted), format!("at least {amount}"))
        };
        let first = self.after_minimum(&format!("{} gave it {what}", self.members(backing)));
        let second = match tally.mechanism {
            Mechanism::EqualSplit if tally.ballot_set.is_plain() => {
                Some("An equal split ignores the ballots.".to_owned())
            }
            _ if self.is_in_full() => None,
            Mechanism::Mean if tally.ballot_set.is_plain() => {
                Some("It gets the average of all the ballots, in whole steps.".to_owned())
            }
            _ if self.voted > Steps::ZERO => Some(sentence(self.why_no_more())),
            _ => (backing.backers > 0).then(|| self.why_nothing(backing)).flatten(),
        };
        [first].into_iter().chain(second).collect()
    }

    /// Counts those who gave a funded project more than it got, if nobody gave it exactly that
    /// much.
    fn backing_if_all_gave_more(&self) -> Option<Backing> {
        let more = self.tally.giving_more(self.project, self.voted);
        let are_all = more == self.tally.giving_at_least(self.project, self.voted);
        (self.voted > Steps::ZERO && more.backers > 0 && are_all).then_some(more)
    }

    fn why_no_more(&self) -> String {
        match self.tally.giving_more(self.project, self.voted).backers {
            0 => "none of them gave it more".to_owned(),
            backers => {
                format!(
                    "{} of them gave it more{}",
                    self.numbers().number(backers),
                    self.what_stopped_it()
                )
            }
        }
    }

    /// A rounding tie costs one step, so it is never given as the only reason for a larger gap.
    fn what_stopped_it(&self) -> String {
        const SHARED_OUT: &str = "the budget was shared out before it could rise further";
        match (self.tally.unspent == Steps::ZERO, self.rounding_loss()) {
            (true, Some(loss)) => format!(", but {SHARED_OUT}, and {loss}"),
            (true, None) => format!(", but {SHARED_OUT}"),
            (false, Some(loss)) => format!(", but {loss}"),
            (false, None) => String::new(),
        }
    }

    fn why_nothing(&self, backing: Backing) -> Option<String> {
        let tally = self.tally;
        let is_better_backed = |other: usize| {
            let least = tally.terms().projects[other].need.max(Steps::ONE);
            tally.giving_at_least(other, least).compare(backing).is_gt()
        };
        let mut funded = (0..tally.lines.len())
            .filter(|&other| tally.lines[other].amount > tally.terms().projects[other].min);
        let share = &tally.count.deciding(self.project).outcome.shares()[self.project];
        Some(if let Some(loss) = self.rounding_loss() {
            format!("Its share came to less than one step, and {loss}.")
        } else if *share > Share::ZERO {
            format!("Its share came to less than one step of {}.", self.figure(Steps::ONE))
        } else if tally.unspent > Steps::ZERO {
            return None;
        } else if tally.count.first.is_none() && funded.all(is_better_backed) {
            "Everything that the vote funded had more backing.".to_owned()
        } else {
            "The budget was shared out before it could rise at all.".to_owned()
        })
    }

    /// Makes a sentence of `clause`, and mentions the project's minimum first if it has one.
    fn after_minimum(&self, clause: &str) -> String {
        if self.limits.min == Steps::ZERO {
            return sentence(clause);
        }
        let min = self.figure(self.limits.min);
        format!("Its minimum of {min} was set aside first, and {clause}.")
    }

    /// Returns words such as `5 of 10 members`, and says who was counted if that was not everybody.
    fn members(&self, Backing { backers, voters }: Backing) -> String {
        let profile = &self.tally.ballot_set.profile;
        let is_weighted = profile.weight() != profile.ballots() as u64;
        let all =
            self.numbers().count(voters, if is_weighted { "weighted vote" } else { "member" });
        let which = match (self.tally.count.is_settled_first(self.project), is_weighted) {
            (true, false) => " who declared no interest",
            (true, true) => " of those who declared no interest",
            (false, _) if voters == profile.weight() => "",
            (false, false) => " who could vote on it",
            (false, true) => " that counted for it",
        };
        if backers == 0 && voters > 1 {
            format!("none of the {all}{which}")
        } else if which.is_empty() {
            format!("{} of {all}", self.numbers().number(backers))
        } else {
            format!("{} of the {all}{which}", self.numbers().number(backers))
        }
    }

    fn is_in_full(&self) -> bool {
        let amount = self.tally.lines[self.project].amount;
        !self.limits.is_reserve && amount > Steps::ZERO && self.limits.max == Some(amount)
    }

    fn rounding_loss(&self) -> Option<String> {
        let tie = self.tally.count.deciding(self.project).tie.as_ref()?;
        tie.losers.contains(&self.project).then(|| {
            let step = self.figure(Steps::ONE);
            format!("it lost a last {step} in rounding, in a tie with a project listed earlier")
        })
    }

    fn lost(&self, kind: TieKind) -> bool {
        let is_loser = |tie: &Tie| tie.kind == kind && tie.losers.contains(&self.project);
        self.tally.count.ties.iter().any(is_loser)
    }

    fn figure(&self, amount: Steps) -> String {
        self.tally.terms().budget.figure(amount)
    }
}
