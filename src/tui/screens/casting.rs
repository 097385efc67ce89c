//! Turning a draft into a vote, taking it back, and passing the laptop on.

use super::approval::{Approval, Then};
use crate::session::{Attendance, Balance, Change, Draft, Privacy, Refusal, VoterId};
use crate::tui::dialogs::Confirm;
use crate::tui::meeting::{Meeting, Step};
use crate::tui::screen::Next;
use crate::tui::shell::Shell;

pub(super) fn cast(meeting: &mut Meeting, shell: &mut Shell) -> Step {
    meeting.require_writable()?;
    let (voter, draft) = (meeting.voter, meeting.sliders(meeting.voter));
    let budget = &draft.terms().budget;
    let Some(ballot) = draft.ballot() else {
        return match draft.balance() {
            Balance::Left(left) => Ok(Next::open(Approval::new(
                format!("{} is still left to give", budget.money(left)),
                "Spread it in proportion and cast this?",
                draft.in_proportion()?,
                Then::Cast,
            ))),
            Balance::Over(_) | Balance::Exact => Err(Refusal(advice(&draft))),
        };
    };
    if !meeting.has_draft(voter) {
        shell.say(format!("{}'s ballot is already cast as shown.", meeting.voter_name()));
        meeting.turn_to(meeting.round().next_waiting(voter).unwrap_or(voter));
        return Ok(Next::Stay);
    }
    // The ballot shows before and after in each row, which is enough while those are in sight.
    if draft.alterations().iter().all(|it| meeting.project.was_in_sight(it.project)) {
        return record(Change::Cast(voter, ballot), meeting, shell);
    }
    let title = "Other amounts changed as you went".to_owned();
    Ok(Next::open(Approval::new(title, "Cast the ballot with these?", draft, Then::Cast)))
}

/// What to do next with a draft that the voter has come to the end of.
pub(super) fn advice(draft: &Draft) -> String {
    let budget = &draft.terms().budget;
    match draft.balance() {
        Balance::Exact => "The ballot adds up. Press v to cast it.".to_owned(),
        Balance::Left(left) => {
            format!("{} is left to give. Give it out, or press s to spread it.", budget.money(left))
        }
        Balance::Over(excess) => {
            format!(
                "Over the budget by {}. Lower an amount, or s scales it to fit.",
                budget.money(excess)
            )
        }
    }
}

/// Offers to make the draft add up.
pub(super) fn fit(meeting: &Meeting, shell: &mut Shell) -> Step {
    meeting.require_writable()?;
    let draft = meeting.sliders(meeting.voter);
    let budget = &draft.terms().budget;
    let (title, question) = match draft.balance() {
        Balance::Left(left) => {
            (format!("{} is left to give", budget.money(left)), "Spread it like this?")
        }
        Balance::Over(excess) => {
            (format!("Over the budget by {}", budget.money(excess)), "Scale it down like this?")
        }
        Balance::Exact => {
            shell.say(advice(&draft));
            return Ok(Next::Stay);
        }
    };
    Ok(Next::open(Approval::new(title, question, draft.sparing_the_typed()?, Then::GoOn)))
}

pub(super) fn abstain(meeting: &Meeting) -> Step {
    meeting.require_writable()?;
    let replaces = if meeting.round().attendance(meeting.voter) == Attendance::Voted {
        " It replaces the earlier vote."
    } else {
        ""
    };
    let meaning =
        format!("An abstention counts towards the quorum, but not in the result.{replaces}");
    Ok(ask(
        format!("Does {} abstain?", meeting.voter_name()),
        meaning,
        Change::Abstain(meeting.voter),
    ))
}

/// Takes back the latest cast, after a question if it was somebody else's.
pub(super) fn undo(meeting: &mut Meeting, shell: &mut Shell) -> Step {
    meeting.require_writable()?;
    let voter =
        meeting.round().undoable().ok_or_else(|| Refusal("there is nothing to undo".to_owned()))?;
    if voter == meeting.voter {
        return take_back(voter, meeting, shell);
    }
    let name = meeting.settings().roster.name(voter);
    let entry = match meeting.round().attendance(voter) {
        Attendance::Voted => "vote",
        Attendance::Abstained => "abstention",
        Attendance::Absent => "absence",
        Attendance::Waiting => "presence",
    };
    let meaning = format!(
        "{} has no more moves to undo. This would undo the last entry for {name}.",
        meeting.voter_name()
    );
    Ok(Next::open(Confirm::new(
        format!("Take back {name}'s {entry}?"),
        vec![meaning],
        move |meeting, shell| {
            let step = take_back(voter, meeting, shell);
            shell.unless_refused(step)
        },
    )))
}

/// The ballot returns to its voter's sliders as a draft.
fn take_back(voter: VoterId, meeting: &mut Meeting, shell: &mut Shell) -> Step {
    let taken_back = meeting
        .disclose()?
        .ballot_of(voter)
        .map(|ballot| Draft::new(&meeting.settings().terms, Some(ballot)));
    let has_newer_draft = meeting.has_draft(voter);
    meeting.record(&[Change::Undo(voter)], shell)?;
    meeting.turn_to(voter);
    let kept = if taken_back.is_some() { " It is a draft again: v casts it." } else { "" };
    if !has_newer_draft {
        meeting.set_draft(taken_back);
    }
    shell.say(format!("Undid the last entry for {}.{kept}", meeting.voter_name()));
    Ok(Next::Stay)
}

pub(super) fn discard(meeting: &Meeting) -> Next<Meeting> {
    if !meeting.has_draft(meeting.voter) {
        return Next::Stay;
    }
    Next::open(Confirm::new(
        "Discard this draft?",
        vec!["A ballot that is already cast stays as it is.".to_owned()],
        |meeting: &mut Meeting, _| {
            meeting.set_draft(None);
            Next::Stay
        },
    ))
}

pub(super) fn may_enter_booth(meeting: &Meeting) -> Result<(), Refusal> {
    meeting.require_writable()?;
    if meeting.settings().privacy == Privacy::Secret
        && meeting.round().attendance(meeting.voter) == Attendance::Voted
    {
        return Err(Refusal(format!(
            "{} has voted, and a secret ballot cannot be changed",
            meeting.voter_name()
        )));
    }
    Ok(())
}

pub(super) fn enter_booth(meeting: &mut Meeting) -> Step {
    may_enter_booth(meeting)?;
    let enter = |meeting: &mut Meeting| {
        meeting.turn_to(meeting.voter);
        meeting.in_booth = true;
        Next::Stay
    };
    if meeting.round().attendance(meeting.voter) != Attendance::Voted {
        return Ok(enter(meeting));
    }
    let name = meeting.voter_name();
    let warning = format!(
        "{name} has already voted. Go on only if you are {name}. The new ballot starts from blank, \
         and the handover screen and the minutes will say that the old one was replaced."
    );
    let title = format!("Replace {name}'s ballot?");
    Ok(Next::open(Confirm::new(title, vec![warning], move |meeting, _| enter(meeting))))
}

/// Under seal a draft cannot wait for its voter, since the next person could open it.
pub(super) fn leave_booth(meeting: &mut Meeting, next: VoterId) -> Next<Meeting> {
    let leave = move |meeting: &mut Meeting| {
        meeting.turn_to(next);
        Next::Stay
    };
    if !meeting.has_draft(meeting.voter) {
        return leave(meeting);
    }
    let warning =
        "Your draft is not cast. It will be wiped, so that nobody else can see it.".to_owned();
    Next::open(Confirm::new("Leave without voting?", vec![warning], move |meeting, _| {
        leave(meeting)
    }))
}

fn ask(title: String, text: String, change: Change) -> Next<Meeting> {
    Next::open(Confirm::new(title, vec![text], |meeting, shell| {
        let step = record(change, meeting, shell);
        shell.unless_refused(step)
    }))
}

fn record(change: Change, meeting: &mut Meeting, shell: &mut Shell) -> Step {
    let (voter, name) = (meeting.voter, meeting.voter_name().to_owned());
    // The next person reads this line too, so under seal it is the same for an abstention.
    let abstains = matches!(change, Change::Abstain(_)) && !meeting.round().is_under_seal();
    let was_absent = meeting.round().attendance(voter) == Attendance::Absent;
    let changes: Vec<Change> =
        was_absent.then_some(Change::Present(voter)).into_iter().chain([change]).collect();
    meeting.record(&changes, shell)?;
    let next = meeting.round().next_waiting(voter);
    meeting.turn_to(next.unwrap_or(voter));
    let onwards = next.map_or("Everyone has voted: C closes the round.".to_owned(), |_| {
        format!("Next: {}.", meeting.voter_name())
    });
    shell.confirm(format!("{name} {}. {onwards}", if abstains { "abstains" } else { "has voted" }));
    Ok(Next::Stay)
}
