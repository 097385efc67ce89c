//! Turning a draft into a vote, taking it back, and passing the laptop on.

use crate::count::Steps;
use crate::session::{Attendance, Change, Draft, Privacy, Refusal, VoterId};
use crate::tui::dialogs::Confirm;
use crate::tui::meeting::{Meeting, Step};
use crate::tui::panels::ballot_in_words;
use crate::tui::screen::Next;
use crate::tui::shell::Shell;

pub(super) fn cast(meeting: &mut Meeting, shell: &mut Shell) -> Step {
    meeting.require_writable()?;
    let (voter, terms, draft) =
        (meeting.voter, &meeting.settings().terms, meeting.sliders(meeting.voter));
    let ballot = draft.ballot().ok_or_else(|| {
        Refusal(
            "an empty ballot cannot be cast. Give something to a project, or press a to abstain"
                .to_owned(),
        )
    })?;
    if !meeting.has_draft(voter) {
        shell.say(format!("{}'s ballot is already cast as shown.", meeting.voter_name()));
        meeting.turn_to(meeting.round().next_waiting(voter).unwrap_or(voter));
        return Ok(Next::Stay);
    }
    if draft.left() == Steps::ZERO {
        return record(Change::Cast(voter, ballot), meeting, shell);
    }
    let title = format!("{} is still left to give", terms.budget.money(draft.left()));
    let offer = format!(
        "Spread it in proportion and cast this?\n\n{}",
        ballot_in_words(terms, &terms.amounts_on(&ballot))
    );
    Ok(ask(title, offer, Change::Cast(voter, ballot)))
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

/// Takes back the latest cast. The ballot returns to its voter's sliders as a draft.
pub(super) fn undo(meeting: &mut Meeting, shell: &mut Shell) -> Result<(), Refusal> {
    let voter =
        meeting.round().undoable().ok_or_else(|| Refusal("there is nothing to undo".to_owned()))?;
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
    Ok(())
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

pub(super) fn enter_booth(meeting: &mut Meeting) -> Result<(), Refusal> {
    may_enter_booth(meeting)?;
    meeting.turn_to(meeting.voter);
    meeting.in_booth = true;
    Ok(())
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
    meeting.record(&[change], shell)?;
    let next = meeting.round().next_waiting(voter);
    meeting.turn_to(next.unwrap_or(voter));
    let onwards = next.map_or("Everyone has voted: C closes the round.".to_owned(), |_| {
        format!("Next: {}.", meeting.voter_name())
    });
    shell.confirm(format!("{name} {}. {onwards}", if abstains { "abstains" } else { "has voted" }));
    Ok(Next::Stay)
}
