//! These functions cast a draft, take a vote back, and pass the laptop on.

use super::approval::{AdjustmentDialog, StepAfterApproval};
use super::receipt::{ReceiptScreen, draw_receipt};
use crate::count::Ballot;
use crate::service::{Request, ServiceError};
use crate::session::{
    AnonymousVote, AutoAdjustedAmount, Change, Draft, DraftBalance, RuleError, VoterId, VoterStatus,
};
use crate::tui::shared::MeetingState;
use crate::tui::toolkit::{ConfirmDialog, Transition, UiContext, UpdateResult};

pub(super) fn cast(
    meeting: &mut MeetingState,
    context: &mut UiContext,
) -> UpdateResult<MeetingState> {
    meeting.require_writable()?;
    let voter = meeting.voter;
    let draft = meeting.sliders(meeting.voter);
    let budget = &draft.terms().budget;
    let Some(ballot) = draft.ballot() else {
        return match draft.balance() {
            DraftBalance::Left(left) => {
                let title = format!("{} is still left to give", budget.money(left));
                let completed = draft.completed()?;
                let question = leftover_question(&draft, &completed);
                Ok(Transition::open(AdjustmentDialog::new(
                    title,
                    question,
                    completed,
                    StepAfterApproval::Cast,
                )))
            }
            DraftBalance::Over(_) | DraftBalance::Exact => Err(advice(&draft).into()),
        };
    };
    if !meeting.has_draft(voter) {
        context.say(format!("{}'s ballot is already cast as shown.", meeting.voter_name()));
        meeting.turn_to(meeting.round().next_waiting(voter).unwrap_or(voter));
        return Ok(Transition::Stay);
    }
    // Each row shows its amount before and after, so visible changes need no question.
    if draft.alterations().iter().all(|it| meeting.project.was_in_sight(it.project)) {
        return vote(meeting, Some(ballot));
    }
    let title = "Other amounts changed as you went".to_owned();
    Ok(Transition::open(AdjustmentDialog::new(
        title,
        "Cast the ballot with these?",
        draft,
        StepAfterApproval::Cast,
    )))
}

fn leftover_question(draft: &Draft, completed: &Draft) -> &'static str {
    let projects = &draft.terms().projects;
    let was_given_nothing = |it: &AutoAdjustedAmount| it.before == projects[it.project].min;
    if draft.keeping_back().is_some() {
        "Keep it in the reserve and cast this? To spread it over the projects instead, say no and \
         press s."
    } else if completed.alterations().iter().any(was_given_nothing) {
        "A ballot must give out the whole budget, and your own projects cannot take it. Give the \
         rest to others like this, and cast it? Say no to place it yourself."
    } else {
        "Spread it in proportion and cast this?"
    }
}

/// Tells a voter who has finished a draft what to do next.
pub(super) fn advice(draft: &Draft) -> String {
    let budget = &draft.terms().budget;
    match draft.balance() {
        DraftBalance::Exact => "The ballot adds up. Press v to cast it.".to_owned(),
        DraftBalance::Left(left) if draft.keeping_back().is_some() => {
            format!("{} is left. v keeps it in the reserve, and s spreads it.", budget.money(left))
        }
        DraftBalance::Left(left) => {
            format!("{} is left to give. Give it out, or press s to spread it.", budget.money(left))
        }
        DraftBalance::Over(excess) => {
            format!(
                "Over the budget by {}. Lower an amount, or s scales it to fit.",
                budget.money(excess)
            )
        }
    }
}

/// Offers to make the draft add up.
pub(super) fn fit(meeting: &MeetingState, context: &mut UiContext) -> UpdateResult<MeetingState> {
    meeting.require_writable()?;
    let draft = meeting.sliders(meeting.voter);
    let budget = &draft.terms().budget;
    let (title, question) = match draft.balance() {
        DraftBalance::Left(left) => {
            (format!("{} is left to give", budget.money(left)), "Spread it like this?")
        }
        DraftBalance::Over(excess) => {
            (format!("Over the budget by {}", budget.money(excess)), "Scale it down like this?")
        }
        DraftBalance::Exact => {
            context.say(advice(&draft));
            return Ok(Transition::Stay);
        }
    };
    Ok(Transition::open(AdjustmentDialog::new(
        title,
        question,
        draft.sparing_the_typed()?,
        StepAfterApproval::GoOn,
    )))
}

pub(super) fn abstain(meeting: &MeetingState) -> UpdateResult<MeetingState> {
    meeting.require_writable()?;
    let replaces = if meeting.round().attendance(meeting.voter) == VoterStatus::Voted {
        " It replaces the earlier vote."
    } else {
        ""
    };
    let meaning = if meeting.settings().is_interested_in_secret(meeting.voter) {
        "With an interest in a secret round, that is recorded as sitting the round out. Everyone \
         will see it, and it does not count towards the quorum."
            .to_owned()
    } else {
        format!("An abstention counts towards the quorum, but not in the result.{replaces}")
    };
    let title = format!("Does {} abstain?", meeting.voter_name());
    Ok(Transition::open(ConfirmDialog::new(
        title,
        vec![meaning],
        |meeting: &mut MeetingState, _| vote(meeting, None),
    )))
}

/// Takes back the latest cast, after a question if it was somebody else's.
pub(super) fn undo(meeting: &MeetingState) -> UpdateResult<MeetingState> {
    meeting.require_writable()?;
    let voter = meeting.round().undoable().ok_or(RuleError::NothingToUndo)?;
    if voter == meeting.voter {
        return take_back(voter, meeting);
    }
    let name = meeting.settings().roster.name(voter);
    let entry = match meeting.round().attendance(voter) {
        VoterStatus::Voted | VoterStatus::Spoilt => "vote",
        VoterStatus::Abstained => "abstention",
        VoterStatus::Absent => "absence",
        VoterStatus::SittingOut => "sitting out",
        VoterStatus::Waiting => "presence",
    };
    let meaning = format!(
        "{} has no more moves to undo. This would undo the last entry for {name}.",
        meeting.voter_name()
    );
    let title = format!("Take back {name}'s {entry}?");
    Ok(Transition::open(ConfirmDialog::new(title, vec![meaning], move |meeting, _| {
        take_back(voter, meeting)
    })))
}

/// Undoes the voter's last entry. Their ballot returns to the sliders as a draft.
fn take_back(voter: VoterId, meeting: &MeetingState) -> UpdateResult<MeetingState> {
    let taken_back = meeting.disclose()?.ballot_of(voter).map(|ballot| {
        Draft::new(&meeting.settings().terms, Some(ballot))
            .barring(&meeting.settings().barred(voter))
    });
    let has_newer_draft = meeting.has_draft(voter);
    Ok(Transition::ask(
        Request::Amend(vec![Change::Undo(voter)]),
        move |_, meeting: &mut MeetingState, context| {
            meeting.turn_to(voter);
            let kept = if taken_back.is_some() { " It is a draft again: v casts it." } else { "" };
            if !has_newer_draft {
                meeting.set_draft(taken_back);
            }
            context.say(format!("Undid the last entry for {}.{kept}", meeting.voter_name()));
            Ok(Transition::Stay)
        },
    ))
}

pub(super) fn discard(meeting: &MeetingState) -> Transition<MeetingState> {
    if !meeting.has_draft(meeting.voter) {
        return Transition::Stay;
    }
    Transition::open(ConfirmDialog::new(
        "Discard this draft?",
        vec!["A ballot that is already cast stays as it is.".to_owned()],
        |meeting: &mut MeetingState, _| {
            meeting.set_draft(None);
            Ok(Transition::Stay)
        },
    ))
}

pub(super) fn may_enter_booth(meeting: &MeetingState) -> Result<(), ServiceError> {
    meeting.require_writable()?;
    Ok(meeting.round().check_may_vote(meeting.voter)?)
}

pub(super) fn enter_booth(meeting: &mut MeetingState) -> UpdateResult<MeetingState> {
    may_enter_booth(meeting)?;
    let enter = |meeting: &mut MeetingState| {
        meeting.turn_to(meeting.voter);
        meeting.in_booth = true;
        Transition::Stay
    };
    if meeting.round().attendance(meeting.voter) != VoterStatus::Voted {
        return Ok(enter(meeting));
    }
    let name = meeting.voter_name();
    let warning = format!(
        "{name} has already voted. Go on only if you are {name}. The new ballot starts from \
         blank, and the handover screen and the minutes will say that the old one was replaced."
    );
    let title = format!("Replace {name}'s ballot?");
    Ok(Transition::open(ConfirmDialog::new(title, vec![warning], move |meeting, _| {
        Ok(enter(meeting))
    })))
}

/// Leaves the booth. Any draft is wiped after a question, since the next person could open it.
pub(super) fn leave_booth(meeting: &mut MeetingState, next: VoterId) -> Transition<MeetingState> {
    let leave = move |meeting: &mut MeetingState| {
        meeting.turn_to(next);
        Transition::Stay
    };
    if !meeting.has_draft(meeting.voter) {
        return leave(meeting);
    }
    let warning =
        "Your draft is not cast. It will be wiped, so that nobody else can see it.".to_owned();
    Transition::open(ConfirmDialog::new(
        "Leave without voting?",
        vec![warning],
        move |meeting, _| Ok(leave(meeting)),
    ))
}

/// Asks the meeting service to record a ballot or an abstention, and then turns to the next voter.
fn vote(meeting: &MeetingState, ballot: Option<Ballot>) -> UpdateResult<MeetingState> {
    let voter = meeting.voter;
    let receipt = draw_receipt(meeting)?;
    let vote = AnonymousVote { ballot, receipt: receipt.clone() };
    Ok(Transition::ask(
        Request::Vote { voter, vote },
        move |_, meeting: &mut MeetingState, context| {
            // The next person reads this line too, so under seal it is the same for an abstention.
            let did = match meeting.round().attendance(voter) {
                VoterStatus::Abstained => "abstains",
                VoterStatus::SittingOut => "sits this round out",
                _ => "has voted",
            };
            let name = meeting.voter_name().to_owned();
            let next = meeting.round().next_waiting(voter);
            meeting.drop_draft_of(voter);
            meeting.turn_to(next.unwrap_or(voter));
            let turnout = meeting.round().turnout();
            let done = match next {
                Some(_) => format!("{name} {did}. Next: {}.", meeting.voter_name()),
                None if turnout.took_part < turnout.voters => {
                    format!("{name} {did}. Nobody is left to vote: C closes the round.")
                }
                None => format!("{name} {did}. Everyone has voted: C closes the round."),
            };
            // A member who sits the round out has no vote in the box, and so no receipt.
            if let Some(receipt) = receipt.filter(|_| meeting.round().has_voted(voter)) {
                return Ok(Transition::open(ReceiptScreen { receipt, name, then_say: done }));
            }
            context.confirm(done);
            Ok(Transition::Stay)
        },
    ))
}
