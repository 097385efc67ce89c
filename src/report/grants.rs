//! This module words the rules of a grant round, and their effect on honest voting.

use crate::count::Mechanism;
use crate::session::{NeedsRule, Settings};
use crate::text::words::list;

/// At most this many interests are listed for one member.
const MAX_LISTED: usize = 20;

/// A member with an interest is shown this warning before they vote in secret.
pub const INTEREST_IN_SECRET: &str = "A zero for a declared interest narrows down which secret \
                                      ballot is that member's. To avoid that, abstain: the member \
                                      is then recorded as sitting out.";

/// Explains how `rule` treats a project that gets less than it needs.
pub fn needs_rule(rule: NeedsRule) -> &'static str {
    match rule {
        NeedsRule::Whole => {
            "A need is met whole or not at all. Projects take turns, first the one whose need the \
             largest share of its voters backed. Each is admitted if its need fits in what is left \
             after the better-backed amounts, and is otherwise passed over. A smaller need further \
             back may then still fit."
        }
        NeedsRule::Flag => {
            "A project that gets less than it needs is marked, and no amount changes."
        }
        NeedsRule::Drop => {
            "The project furthest short of its need is dropped and the ballots are counted again, \
             until none is short."
        }
    }
}

/// Says how far honesty is a member's best move under these settings. Only the introduction and the
/// minutes show it, once each.
pub fn honesty(settings: &Settings) -> String {
    if !settings.mechanism.is_truthful() {
        return "Under the mean, a member can gain by overstating what they want.".to_owned();
    }
    let terms = &settings.terms;
    let has_interests = settings.interests.voters().any(|voter| !settings.must_sit_out(voter));
    let survives_interests = terms.is_whole() && settings.mechanism == Mechanism::Ladder;
    let promise = if terms.enforces_needs() {
        "Because a project gets its need or nothing, a member can sometimes gain by voting other \
         than they think best, and so can members who plan together."
    } else if has_interests && !survives_interests {
        "Because of the way that interests are counted, a member can sometimes gain by voting \
         other than they think best, and so can members who plan together."
    } else {
        "A member who wants the whole result close to their own split does best to vote that \
         split. That does not hold for members who plan together, or for someone who cares for one \
         project only."
    };
    let influence = if has_interests && terms.is_whole() {
        " A member with an interest can still help that project, by withholding support from its \
         rivals."
    } else {
        ""
    };
    format!("{promise}{influence}")
}

/// Lists the declared interests, such as `Ana: Minibus; Ben: Pond and Roof`.
pub fn interests(settings: &Settings) -> String {
    let declared = settings.interests.declarers().map(|voter| {
        format!(
            "{}: {}",
            settings.roster.name(voter),
            list(settings.interests_of(voter), MAX_LISTED)
        )
    });
    declared.collect::<Vec<_>>().join("; ")
}
