//! The best a voter can do for themselves under the mean.

use dashu_ratio::RBig;

use super::{Mechanism, Profile, Share, Steps, Weight, apportion, apportion_within};

/// Returns the ballot in whole steps of `pool`, within `caps`, that brings the mean closest to
/// `wish` in l1 distance when it joins `others`.
///
/// Each project has an ideal amount, which would put the mean right on the wish but may be
/// negative. The distance is the sum of the gaps to those ideals, so steps are best spent greedily:
/// first those that close a gap by a whole step, then those that close a part of one.
pub(crate) fn best_lie_under_mean(
    others: &Profile,
    wish: &[Share],
    weight: Weight,
    pool: Steps,
    caps: &[Steps],
) -> Vec<Steps> {
    let their_mean = others.count(Mechanism::Mean).map(|mean| mean.shares().to_vec());
    let their_mean = their_mean.unwrap_or_else(|_| wish.to_vec());
    let leverage = Share::new(others.weight().into(), weight.get().into()).0;
    let (mut lie, gaps): (Vec<Steps>, Vec<RBig>) = wish
        .iter()
        .zip(&their_mean)
        .zip(caps)
        .map(|((wish, theirs), &cap)| {
            let ideal = (&wish.0 + (&wish.0 - &theirs.0) * &leverage) * RBig::from(pool.0);
            let (whole, part) = ideal.clamp(RBig::ZERO, RBig::from(cap.0)).split_at_point();
            (Steps(whole.try_into().unwrap_or(0)), part)
        })
        .unzip();

    let spent = |lie: &[Steps]| lie.iter().copied().sum::<Steps>();
    if spent(&lie) >= pool {
        return apportion(pool, &lie.iter().map(|steps| steps.0.into()).collect::<Vec<u128>>());
    }
    let mut short: Vec<usize> =
        (0..lie.len()).filter(|&project| !gaps[project].is_zero()).collect();
    short.sort_by(|&a, &b| gaps[b].cmp(&gaps[a]));
    for (project, _) in short.into_iter().zip(0..(pool - spent(&lie)).0) {
        lie[project].0 += 1;
    }
    // Whatever the caps leave over does equal harm wherever it goes.
    let headroom: Vec<Steps> = caps.iter().zip(&lie).map(|(&cap, &given)| cap - given).collect();
    let rest = apportion_within(pool - spent(&lie), &vec![1; lie.len()], &headroom);
    lie.into_iter().zip(rest).map(|(given, more)| given + more).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::count::Ballot;

    #[test]
    fn no_ballot_beats_the_best_lie() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..400 {
            let pool = random.u64(1..8);
            let splits = (0..=pool).flat_map(|a| (0..=pool - a).map(move |b| [a, b, pool - a - b]));
            let caps = [random.u64(0..=pool), pool, random.u64(0..=pool)];
            let allowed: Vec<[u64; 3]> =
                splits.filter(|s| s[0] <= caps[0] && s[2] <= caps[2]).collect();
            let others: Vec<[u64; 3]> =
                (0..random.u8(0..4)).map(|_| *random.choice(&allowed).unwrap()).collect();
            let wish = *random.choice(&allowed).unwrap();
            let weight = random.u32(1..4);

            // This is the distance from the mean to the wish, times the total weight and the pool.
            let distance = |ballot: [u64; 3]| -> u64 {
                let n = others.len() as u64 + u64::from(weight);
                let sum = |j: usize| {
                    others.iter().map(|o| o[j]).sum::<u64>() + u64::from(weight) * ballot[j]
                };
                (0..3).map(|j| sum(j).abs_diff(n * wish[j])).sum()
            };
            let ballots: Vec<Ballot> =
                others.iter().map(|&other| Ballot::new(other).unwrap()).collect();
            let profile =
                Profile::new(3, ballots.iter().map(|ballot| (ballot, Weight::ONE))).unwrap();
            let shares = Ballot::new(wish).unwrap().shares(3);
            let lie = best_lie_under_mean(
                &profile,
                &shares,
                Weight::new(weight).unwrap(),
                Steps(pool),
                &caps.map(Steps),
            );
            let lie = [lie[0].0, lie[1].0, lie[2].0];

            assert!(allowed.contains(&lie), "{lie:?} is not a valid ballot");
            assert_eq!(Some(distance(lie)), allowed.iter().copied().map(distance).min());
        }
    }
}
