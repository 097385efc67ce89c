//! Tests of each member's own order of projects.

use super::{Flags, NOW, setup, start};
use crate::session::{Change, Privacy, ProjectId, VoterId};

fn shuffled(voters: usize) -> Flags {
    Flags {
        projects: (1..=6).map(|it| format!("Project {it}")).collect(),
        voters: (1..=voters).map(|it| format!("Member {it}")).collect(),
        has_reserve: true,
        is_shuffled: true,
        ..setup(Privacy::Open)
    }
}

#[test]
fn each_project_comes_first_about_equally_often_and_the_reserve_last() {
    let session = start(&shuffled(600));
    let mut firsts = [0; 6];
    for voter in (0..600).map(VoterId) {
        let mut order = session.order_for(voter);
        firsts[order[0]] += 1;
        assert_eq!(order[6], 6);
        order.sort_unstable();
        assert_eq!(order, [0, 1, 2, 3, 4, 5, 6]);
    }
    // Each count is binomial, with a mean of 100 and a standard deviation of 9.
    assert!(firsts.iter().all(|count| (64..=136).contains(count)), "{firsts:?}");
}

#[test]
fn removing_a_project_leaves_the_others_in_their_order() {
    let mut session = start(&shuffled(3));
    let before = session.order_for(VoterId(1));
    session.record(Change::RemoveProject(ProjectId(0)), NOW).unwrap();
    let expected: Vec<usize> = before.iter().filter_map(|place| place.checked_sub(1)).collect();
    assert_eq!(session.order_for(VoterId(1)), expected);
}
