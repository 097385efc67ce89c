//! Turning a draft into a vote, taking it back, and passing the laptop on.

use super::approval::{Approval, OnYes};
use crate::count::Ballot;
use crate::desk::{Declined, Request};
use crate::session::{Alteration, Attendance, Balance, Change, Draft, Refusal, VoterId};
use crate::tui::shared::Room;
use crate::tui::toolkit::{Confirm, Next, Shell, Step};

pub(super) fn cast(room: &mut Room, shell: &mut Shell) -> Step<Room> {
    room.require_writable()?;
    let (voter, draft) = (room.voter, room.sliders(room.voter));
    let budget = &draft.terms().budget;
    let Some(ballot) = draft.ballot() else {
        return match draft.balance() {
            Balance::Left(left) => {
                let title = format!("{} is still left to give", budget.money(left));
                let completed = draft.completed()?;
                let question = leftover_question(&draft, &completed);
                Ok(Next::open(Approval::new(title, question, completed, OnYes::Cast)))
            }
            Balance::Over(_) | Balance::Exact => Err(advice(&draft).into()),
        };
    };
    if !room.has_draft(voter) {
        shell.say(format!("{}'s ballot is already cast as shown.", room.voter_name()));
        room.turn_to(room.round().next_waiting(voter).unwrap_or(voter));
        return Ok(Next::Stay);
    }
    // The ballot shows before and after in each row, which is enough while those are in sight.
    if draft.alterations().iter().all(|it| room.project.was_in_sight(it.project)) {
        return Ok(vote(voter, Some(ballot)));
    }
    let title = "Other amounts changed as you went".to_owned();
    Ok(Next::open(Approval::new(title, "Cast the ballot with these?", draft, OnYes::Cast)))
}

fn leftover_question(draft: &Draft, completed: &Draft) -> &'static str {
    let projects = &draft.terms().projects;
    let was_given_nothing = |it: &Alteration| it.before == projects[it.project].min;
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

/// What to do next with a draft that the voter has come to the end of.
pub(super) fn advice(draft: &Draft) -> String {
    let budget = &draft.terms().budget;
    match draft.balance() {
        Balance::Exact => "The ballot adds up. Press v to cast it.".to_owned(),
        Balance::Left(left) if draft.keeping_back().is_some() => {
            format!("{} is left. v keeps it in the reserve, and s spreads it.", budget.money(left))
        }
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
pub(super) fn fit(room: &Room, shell: &mut Shell) -> Step<Room> {
    room.require_writable()?;
    let draft = room.sliders(room.voter);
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
    Ok(Next::open(Approval::new(title, question, draft.sparing_the_typed()?, OnYes::GoOn)))
}

pub(super) fn abstain(room: &Room) -> Step<Room> {
    room.require_writable()?;
    let replaces = if room.round().attendance(room.voter) == Attendance::Voted {
        " It replaces the earlier vote."
    } else {
        ""
    };
    let meaning = if room.settings().is_interested_in_secret(room.voter) {
        "With an interest in a secret round, that is recorded as sitting the round out. Everyone \
         will see it, and it does not count towards the quorum."
            .to_owned()
    } else {
        format!("An abstention counts towards the quorum, but not in the result.{replaces}")
    };
    let title = format!("Does {} abstain?", room.voter_name());
    Ok(Next::open(Confirm::new(title, vec![meaning], |room: &mut Room, _| {
        Ok(vote(room.voter, None))
    })))
}

/// Takes back the latest cast, after a question if it was somebody else's.
pub(super) fn undo(room: &Room) -> Step<Room> {
    room.require_writable()?;
    let voter = room.round().undoable().ok_or(Refusal::NothingToUndo)?;
    if voter == room.voter {
        return take_back(voter, room);
    }
    let name = room.settings().roster.name(voter);
    let entry = match room.round().attendance(voter) {
        Attendance::Voted => "vote",
        Attendance::Abstained => "abstention",
        Attendance::Absent => "absence",
        Attendance::SittingOut => "sitting out",
        Attendance::Waiting => "presence",
    };
    let meaning = format!(
        "{} has no more moves to undo. This would undo the last entry for {name}.",
        room.voter_name()
    );
    let title = format!("Take back {name}'s {entry}?");
    Ok(Next::open(Confirm::new(title, vec![meaning], move |room, _| take_back(voter, room))))
}

/// The ballot returns to its voter's sliders as a draft.
fn take_back(voter: VoterId, room: &Room) -> Step<Room> {
    let taken_back = room.disclose()?.ballot_of(voter).map(|ballot| {
        Draft::new(&room.settings().terms, Some(ballot)).barring(&room.settings().barred(voter))
    });
    let has_newer_draft = room.has_draft(voter);
    Ok(Next::ask(Request::Amend(vec![Change::Undo(voter)]), move |_, room: &mut Room, shell| {
        room.turn_to(voter);
        let kept = if taken_back.is_some() { " It is a draft again: v casts it." } else { "" };
        if !has_newer_draft {
            room.set_draft(taken_back);
        }
        shell.say(format!("Undid the last entry for {}.{kept}", room.voter_name()));
        Ok(Next::Stay)
    }))
}

pub(super) fn discard(room: &Room) -> Next<Room> {
    if !room.has_draft(room.voter) {
        return Next::Stay;
    }
    Next::open(Confirm::new(
        "Discard this draft?",
        vec!["A ballot that is already cast stays as it is.".to_owned()],
        |room: &mut Room, _| {
            room.set_draft(None);
            Ok(Next::Stay)
        },
    ))
}

pub(super) fn may_enter_booth(room: &Room) -> Result<(), Declined> {
    room.require_writable()?;
    Ok(room.round().check_may_vote(room.voter)?)
}

pub(super) fn enter_booth(room: &mut Room) -> Step<Room> {
    may_enter_booth(room)?;
    let enter = |room: &mut Room| {
        room.turn_to(room.voter);
        room.in_booth = true;
        Next::Stay
    };
    if room.round().attendance(room.voter) != Attendance::Voted {
        return Ok(enter(room));
    }
    let name = room.voter_name();
    let warning = format!(
        "{name} has already voted. Go on only if you are {name}. The new ballot starts from blank, \
         and the handover screen and the minutes will say that the old one was replaced."
    );
    let title = format!("Replace {name}'s ballot?");
    Ok(Next::open(Confirm::new(title, vec![warning], move |room, _| Ok(enter(room)))))
}

/// Under seal a draft cannot wait for its voter, since the next person could open it.
pub(super) fn leave_booth(room: &mut Room, next: VoterId) -> Next<Room> {
    let leave = move |room: &mut Room| {
        room.turn_to(next);
        Next::Stay
    };
    if !room.has_draft(room.voter) {
        return leave(room);
    }
    let warning =
        "Your draft is not cast. It will be wiped, so that nobody else can see it.".to_owned();
    Next::open(Confirm::new("Leave without voting?", vec![warning], move |room, _| Ok(leave(room))))
}

/// Asks the desk to take a ballot or an abstention, and then turns to the next voter.
fn vote(voter: VoterId, ballot: Option<Ballot>) -> Next<Room> {
    Next::ask(Request::Vote { voter, ballot }, move |_, room: &mut Room, shell| {
        // The next person reads this line too, so under seal it is the same for an abstention.
        let did = match room.round().attendance(voter) {
            Attendance::Abstained => "abstains",
            Attendance::SittingOut => "sits this round out",
            _ => "has voted",
        };
        let (name, next) = (room.voter_name().to_owned(), room.round().next_waiting(voter));
        room.drop_draft_of(voter);
        room.turn_to(next.unwrap_or(voter));
        let turnout = room.round().turnout();
        shell.confirm(match next {
            Some(_) => format!("{name} {did}. Next: {}.", room.voter_name()),
            None if turnout.took_part < turnout.voters => {
                format!("{name} {did}. Nobody is left to vote: C closes the round.")
            }
            None => format!("{name} {did}. Everyone has voted: C closes the round."),
        });
        Ok(Next::Stay)
    })
}
