//! A second core for the largest counts.

use std::thread;

/// Runs both: at once if the work `is_large` and a thread can be had, and otherwise in turn.
pub(super) fn side_by_side<T>(
    is_large: bool,
    mut aside: impl FnMut() + Send,
    own: impl FnOnce() -> T,
) -> T {
    let lent = &mut aside;
    let (is_helped, result) = thread::scope(|scope| {
        (is_large && thread::Builder::new().spawn_scoped(scope, lent).is_ok(), own())
    });
    if !is_helped {
        aside();
    }
    result
}

#[cfg(test)]
mod tests {
    use crate::count::{Ballot, Mechanism, Profile, Weight};

    #[test]
    fn a_vote_large_enough_for_two_cores_follows_a_changed_ballot() {
        let (projects, voters) = (21, 10_001);
        // Voter v gives project p the points v + p + 1, so that nearly all votes differ.
        let ballot = |voter: u64| Ballot::new((1..=projects).map(|it| voter + it)).unwrap();
        let ballots: Vec<Ballot> = (0..=voters).map(ballot).collect();
        let arrange =
            |it: &[Ballot]| Profile::new(21, it.iter().map(|it| (it, Weight::ONE))).unwrap();
        let (mut changed, fresh) = (arrange(&ballots[..10_001]), arrange(&ballots[1..]));
        changed.replace(ballots.first(), ballots.last(), Weight::ONE);
        for (project, share) in ballots[1].shares(21).iter().enumerate() {
            // Voter 1 now gives least to the first ten projects and most to the last ten.
            let at_least = if project <= 10 { voters } else { 1 };
            assert_eq!(changed.wanting_at_least(project, share), at_least);
            assert_eq!(
                changed.wanting_more(project, share),
                if project < 10 { voters - 1 } else { 0 }
            );
        }
        let count = |profile: &Profile| profile.count(Mechanism::Ladder).unwrap().shares().to_vec();
        assert_eq!(count(&changed), count(&fresh));
    }
}
