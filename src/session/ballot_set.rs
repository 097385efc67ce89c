//! Gathers a round's ballots and chooses the count that its rules call for.

use std::ops::AddAssign;
use std::sync::Arc;

use super::round::VoterStatusWithBallot;
use super::{Round, RuleError, Terms, VoterId};
use crate::count::{
    Ballot, ConflictedBallot, CountResult, EarlierRulesInput, Mechanism, Profile, Steps, Weight,
};

/// Ballots together with their terms, ready to be counted by any mechanism.
#[derive(Debug, Clone)]
pub struct BallotsWithTerms {
    pub terms: Arc<Terms>,
    /// Holds every ballot, without the voters' names.
    pub profile: Arc<Profile>,
    interested_voters: Vec<InterestedVoter>,
}

/// A voter who has declared an interest in some projects.
#[derive(Debug, Clone)]
struct InterestedVoter {
    voter: VoterId,
    weight: Weight,
    projects: Vec<usize>,
    response: VoterStatusWithBallot,
}

impl BallotsWithTerms {
    /// The ballots must be over the projects of `terms`.
    pub fn new<'a>(terms: Arc<Terms>, ballots: impl Iterator<Item = (&'a Ballot, Weight)>) -> Self {
        let profile = Arc::new(Profile::arrange(terms.projects.len(), ballots));
        Self { terms, profile, interested_voters: Vec::new() }
    }

    /// Returns whether the mechanism alone decides, so that its proven properties hold.
    pub fn is_plain(&self) -> bool {
        !self.terms.enforces_needs() && !self.has_interested_ballots()
    }

    pub fn has_interested_ballots(&self) -> bool {
        self.interested_voters.iter().any(InterestedVoter::has_cast)
    }

    /// Returns the reason why there is no result.
    pub fn no_result_error(&self) -> RuleError {
        if self.has_interested_ballots() { RuleError::OnlyInterested } else { RuleError::NoBallots }
    }

    /// Counts only the amounts, which is less work than a whole tally.
    pub fn amounts(&self, mechanism: Mechanism) -> Option<Vec<Steps>> {
        Some(self.terms.with_minimums(&self.count(mechanism)?.steps()))
    }

    /// Returns this set with another `profile`, in which `voter` has cast `new` instead. A secret
    /// ballot has no voter.
    pub(super) fn with(
        &self,
        profile: Arc<Profile>,
        voter: Option<VoterId>,
        new: Option<&Ballot>,
    ) -> Self {
        let mut interested_voters = self.interested_voters.clone();
        for member in interested_voters.iter_mut().filter(|member| Some(member.voter) == voter) {
            member.response =
                new.cloned().map_or(VoterStatusWithBallot::Waiting, VoterStatusWithBallot::Cast);
        }
        Self { terms: Arc::clone(&self.terms), profile, interested_voters }
    }

    pub(super) fn count(&self, mechanism: Mechanism) -> Option<CountResult> {
        let terms = &self.terms;
        let pool = self.terms.pool();
        if self.is_plain() {
            return CountResult::plain(&self.profile, mechanism, pool);
        }
        let mut needs: Vec<Steps> = terms.projects.iter().map(|project| project.need).collect();
        if terms.is_whole() {
            return CountResult::whole(
                &self.profile,
                mechanism,
                pool,
                &needs,
                &self.interested_weights(),
            );
        }
        if !terms.enforces_needs() {
            needs.fill(Steps::ZERO);
        }
        let interested = self.interested_voters.iter().filter_map(|member| {
            let ballot = member.response.ballot()?;
            Some(ConflictedBallot { ballot, weight: member.weight, projects: &member.projects })
        });
        let interested = interested.collect();
        EarlierRulesInput { mechanism, pool, caps: terms.caps(), needs, interested }
            .count(&self.profile)
    }

    /// Returns, for each project, the weight of the ballots whose voters have an interest in it.
    fn interested_weights(&self) -> Vec<u64> {
        self.sum_of_interested(|member| member.weight.get())
    }

    /// Returns, for each project, how many of the ballots come from voters with an interest in it.
    pub(super) fn interested_ballots(&self) -> Vec<usize> {
        self.sum_of_interested(|_| 1)
    }

    fn sum_of_interested<T: Copy + Default + AddAssign>(
        &self,
        value: fn(&InterestedVoter) -> T,
    ) -> Vec<T> {
        let mut sums = vec![T::default(); self.terms.projects.len()];
        for member in self.interested_voters.iter().filter(|member| member.has_cast()) {
            member.projects.iter().for_each(|&project| sums[project] += value(member));
        }
        sums
    }

    /// Shares out `spend` in place of the pool, and gives nothing to the `withdrawn` projects.
    pub(super) fn count_spending(
        &self,
        mechanism: Mechanism,
        spend: Steps,
        withdrawn: &[usize],
    ) -> Result<Vec<Steps>, RuleError> {
        let terms = &self.terms;
        if !terms.is_whole() && !self.is_plain() {
            return Err(RuleError::PreviewUnderEarlierRule);
        }
        // No ballot can meet a need that is more than the pool.
        let need = |project: usize| {
            if withdrawn.contains(&project) {
                terms.pool() + Steps::ONE
            } else {
                terms.threshold(project)
            }
        };
        let needs: Vec<Steps> = (0..terms.projects.len()).map(need).collect();
        let count = CountResult::whole_spending(
            &self.profile,
            mechanism,
            terms.pool(),
            spend,
            &needs,
            &self.interested_weights(),
        );
        count.map(|count| count.steps()).ok_or_else(|| self.no_result_error())
    }
}

impl InterestedVoter {
    /// A member with an interest cannot abstain in secret, so one who is in the box has a ballot.
    fn has_cast(&self) -> bool {
        matches!(self.response, VoterStatusWithBallot::Cast(_) | VoterStatusWithBallot::InTheBox)
    }
}

impl Round {
    pub(super) fn ballot_set(&self) -> BallotsWithTerms {
        self.ballot_set_with(Arc::clone(self.profile.get_or_init(|| self.fresh_profile())))
    }

    /// Counts from the ballots themselves, as anyone checking the record later will.
    pub(super) fn recount(&self) -> Vec<Steps> {
        self.ballot_set_with(self.fresh_profile())
            .amounts(self.settings.mechanism)
            .unwrap_or_default()
    }

    fn fresh_profile(&self) -> Arc<Profile> {
        let ballots = self.ballots().map(|(_, ballot, weight)| (ballot, weight));
        Arc::new(Profile::arrange(self.settings.terms.projects.len(), ballots))
    }

    fn ballot_set_with(&self, profile: Arc<Profile>) -> BallotsWithTerms {
        let interested_voters = self.settings.interests.voters().map(|voter| InterestedVoter {
            voter,
            weight: self.settings.roster.weight(voter),
            projects: self.settings.barred(voter),
            response: self.responses[voter.0].clone(),
        });
        BallotsWithTerms {
            terms: Arc::clone(&self.settings.terms),
            profile,
            interested_voters: interested_voters.collect(),
        }
    }
}
