//! The voting screen, in whichever stage the round is.

use super::compare::Compare;
use super::explain::Explain;
use super::what_if::WhatIfScreen;
use super::{ReplayScreen, casting, handover, introduction};
use crate::session::{Attendance, Audit, Balance, Privacy, VoterId};
use crate::text::words::{list, sentence, shorten};
use crate::tui::area::Area;
use crate::tui::canvas::Canvas;
use crate::tui::chair;
use crate::tui::chrome::{HEADER_HEIGHT, header};
use crate::tui::cursor::neighbour;
use crate::tui::keymap::{Action, Key, Keymap, bindings, lookup};
use crate::tui::meeting::{Meeting, Step, Storage};
use crate::tui::panels::{BallotLayout, BallotPanel, Board, BoardLayout, Rows, roster};
use crate::tui::screen::{Next, Pointer, Screen};
use crate::tui::shell::Shell;
use crate::tui::sliders::Sliders;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// Sliders and result side by side.
    Open,
    /// Under seal, between two voters.
    Handover,
    /// Under seal, one voter's sliders and nothing else.
    Booth,
    Closed,
}

#[derive(Debug, Default)]
pub struct Voting {
    sliders: Sliders,
    /// `None` under seal.
    board: Option<Board>,
}

impl Stage {
    fn of(meeting: &Meeting) -> Self {
        match () {
            () if meeting.round().is_closed() => Self::Closed,
            () if !meeting.round().is_under_seal() => Self::Open,
            () if meeting.in_booth => Self::Booth,
            () => Self::Handover,
        }
    }
}

/// Whether there are sliders on screen, and this copy of the app may move them.
fn can_slide(meeting: &Meeting) -> bool {
    matches!(Stage::of(meeting), Stage::Open | Stage::Booth) && meeting.require_writable().is_ok()
}

impl Voting {
    fn act(&mut self, action: Action, meeting: &mut Meeting, shell: &mut Shell) -> Step {
        let stage = Stage::of(meeting);
        let unhandled = if can_slide(meeting) {
            let (draft, cursor) = meeting.edit();
            self.sliders.update(action, draft, cursor, shell)
        } else {
            Some(action)
        };
        let Some(action) = unhandled else { return Ok(Next::Stay) };
        let (voters, projects) =
            (meeting.settings().roster.len(), meeting.settings().terms.projects.len());
        let other = VoterId(neighbour(meeting.voter.0, voters, action != Action::Previous));
        match (action, stage) {
            (Action::Accept, Stage::Handover) => return casting::enter_booth(meeting),
            (Action::Accept, _) if meeting.has_draft(meeting.voter) => {
                shell.say(casting::advice(&meeting.sliders(meeting.voter)))
            }
            (Action::Fit, _) => return casting::fit(meeting, shell),
            (Action::Back, Stage::Booth) => {
                return Ok(casting::leave_booth(meeting, meeting.voter));
            }
            (Action::Next | Action::Previous, Stage::Booth) => {
                return Ok(casting::leave_booth(meeting, other));
            }
            (Action::Next | Action::Previous, _) => meeting.turn_to(other),
            (Action::Cast, _) => return casting::cast(meeting, shell),
            (Action::Abstain, _) => return casting::abstain(meeting),
            (Action::Undo, _) => return casting::undo(meeting, shell),
            (Action::Discard, _) => return Ok(casting::discard(meeting)),
            (Action::Type(_) | Action::Left(_) | Action::Right(_), _) => {
                meeting.require_writable()?
            }
            (Action::NextMechanism | Action::PreviousMechanism, _) => {
                meeting.disclose()?;
                meeting.switch_mechanism(action, meeting.mechanism(meeting.round()));
            }
            (Action::Compare, _) => return Compare::new(meeting).map(Next::open),
            (Action::Explain, _) => return Explain::new(meeting).map(Next::open),
            (Action::WhatIf, _) => return WhatIfScreen::new(meeting).map(Next::open),
            (Action::Replay, _) => return Ok(Next::open(ReplayScreen::new(meeting))),
            (Action::Introduction, _) => {
                return Ok(introduction());
            }
            _ if meeting.project.navigate(action, projects) => {}
            _ => return chair::update(action, meeting, shell),
        }
        Ok(Next::Stay)
    }

    /// The panels below the header and the roster: the voter's ballot, the result, or both.
    fn layout(meeting: &Meeting, mut area: Area) -> (Option<BallotLayout>, Option<BoardLayout>) {
        let (terms, cursor) = (&meeting.settings().terms, &meeting.project);
        area.take_top(HEADER_HEIGHT + 1);
        if Stage::of(meeting) == Stage::Booth {
            return (
                Some(BallotLayout::new(
                    area,
                    Rows::fitting(area, 0, terms.projects.len(), cursor),
                    terms,
                )),
                None,
            );
        }
        let has_names = meeting.settings().privacy != Privacy::Secret;
        let board = BoardLayout::new(area, terms.projects.len(), cursor, has_names);
        (
            has_names.then(|| BallotLayout::new(board.side, board.side_rows.clone(), terms)),
            Some(board),
        )
    }

    fn view_ballot(&self, canvas: &mut Canvas<'_>, meeting: &Meeting, layout: &BallotLayout) {
        let is_draft = meeting.has_draft(meeting.voter) || !self.sliders.entry().is_empty();
        let state = match (meeting.round().attendance(meeting.voter), Stage::of(meeting)) {
            _ if is_draft => "DRAFT, not cast",
            (_, Stage::Booth) => "blank",
            (Attendance::Voted, _) => "cast",
            (Attendance::Waiting, _) => "not voted",
            (other, _) => other.name(),
        };
        let (title, draft) =
            (format!("{}'s ballot", meeting.voter_name()), meeting.sliders(meeting.voter));
        BallotPanel {
            title,
            state,
            is_tentative: is_draft,
            draft: &draft,
            entry: self.sliders.entry(),
        }
        .view(canvas, layout);
    }
}

impl Screen<Meeting> for Voting {
    fn keymap(&self, meeting: &Meeting) -> Keymap {
        match Stage::of(meeting) {
            _ if self.sliders.is_typing() => bindings::AMOUNT,
            Stage::Open => bindings::VOTING,
            Stage::Handover => bindings::HANDOVER,
            Stage::Booth => bindings::BOOTH,
            Stage::Closed => bindings::CLOSED,
        }
    }

    fn offers(&self, action: Action, meeting: &Meeting) -> bool {
        match action {
            Action::NextMechanism
            | Action::PreviousMechanism
            | Action::Compare
            | Action::Explain
            | Action::WhatIf => meeting.disclose().is_ok(),
            Action::Accept => casting::may_enter_booth(meeting).is_ok(),
            Action::Cast
            | Action::Abstain
            | Action::Undo
            | Action::Type(_)
            | Action::Left(_)
            | Action::Right(_) => meeting.require_writable().is_ok(),
            _ => true,
        }
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut Meeting,
        shell: &mut Shell,
    ) -> Next<Meeting> {
        let step = self.act(action, meeting, shell);
        shell.unless_refused(step)
    }

    fn pointer(&mut self, pointer: Pointer, meeting: &mut Meeting, shell: &mut Shell) {
        if let (Some(layout), _) = Self::layout(meeting, shell.body)
            && can_slide(meeting)
        {
            let (draft, cursor) = meeting.edit();
            self.sliders.pointer(pointer, &layout, draft, cursor, shell);
        }
    }

    fn paste(&mut self, text: &str, meeting: &mut Meeting, shell: &mut Shell) {
        if can_slide(meeting) {
            let (draft, cursor) = meeting.edit();
            self.sliders.paste(text, draft, cursor, shell);
        }
    }

    fn refresh(&mut self, meeting: &Meeting) {
        let (viewing, binding) = (meeting.mechanism(meeting.round()), meeting.settings().mechanism);
        self.board = meeting
            .poll()
            .ok()
            .map(|poll| Board::count(&poll, viewing, binding, meeting.previewed().is_some()));
    }

    fn view(&self, meeting: &Meeting, _: &Shell, canvas: &mut Canvas<'_>, area: Area) {
        let mut below = header(canvas, area, meeting, meeting.round());
        let stage = Stage::of(meeting);
        let doing = match stage {
            Stage::Closed if meeting.settings().privacy == Privacy::Secret => None,
            Stage::Handover | Stage::Closed => Some(""),
            Stage::Open
                if meeting.round().attendance(meeting.voter) != Attendance::Waiting
                    && !meeting.has_draft(meeting.voter) =>
            {
                Some("")
            }
            Stage::Open | Stage::Booth => Some("editing"),
        };
        roster(canvas, below.take_top(1), meeting, doing);
        if stage == Stage::Handover {
            return handover::view(canvas, below, meeting);
        }
        let (ballot, layout) = Self::layout(meeting, area);
        if let Some(ballot) = &ballot {
            self.view_ballot(canvas, meeting, ballot);
        }
        if let (Some(board), Some(layout)) = (&self.board, &layout) {
            board.view(canvas, layout);
        }
    }

    fn hint(&self, meeting: &Meeting) -> Option<String> {
        let draft = meeting.sliders(meeting.voter);
        if let Some(reading) = self.sliders.reading(&draft, meeting.project.selected) {
            return Some(reading);
        } else if matches!(draft.balance(), Balance::Over(_)) {
            return Some(format!("! {}", casting::advice(&draft)));
        }
        let project = &meeting.settings().terms.projects[meeting.project.selected].name;
        let is_preview = self.board.as_ref().is_some_and(|board| board.is_preview);
        let advice = match Stage::of(meeting) {
            Stage::Closed => {
                Some("The round is closed. X exports the minutes and N starts a new round.")
            }
            Stage::Handover => None,
            _ if project.len() > 24 => Some(&**project),
            Stage::Open if meeting.round().turnout().waiting == 0 && !is_preview => {
                Some("Everyone has voted. C closes the round. New to phantoms? Press i.")
            }
            Stage::Open if !is_preview => {
                Some("Move a slider or type an amount, then v casts. New to phantoms? Press i.")
            }
            Stage::Open | Stage::Booth => {
                Some("Space locks, s spreads the rest, = splits evenly, x clears.")
            }
        };
        let fault = meeting
            .session
            .audits()
            .iter()
            .find_map(Audit::fault)
            .map(|fault| format!("! {}", sentence(fault)));
        let read_only = meeting.require_writable().err().map(sentence);
        fault.or(read_only).or_else(|| self.board.as_ref()?.flag()).or(advice.map(str::to_owned))
    }

    fn stray_key(&self, key: Key, meeting: &Meeting) -> Option<String> {
        // Only a key that works at another stage has a likely cause.
        lookup(bindings::VOTING, key).filter(|_| !self.sliders.is_typing())?;
        let hint = match Stage::of(meeting) {
            Stage::Open => return None,
            Stage::Handover => "The ballot has not begun. Press Enter first.",
            Stage::Booth => "That waits until this ballot is cast with v, or left with Esc.",
            Stage::Closed => {
                "The round is closed. N starts a new one, and g lists what else can be done."
            }
        };
        Some(hint.to_owned())
    }

    fn caution(&self, meeting: &Meeting) -> Option<String> {
        let name = shorten(meeting.voter_name(), 16);
        meeting
            .in_booth
            .then(|| format!("{name}'s ballot is still open. Do not pass the laptop on."))
    }

    fn unfinished(&self, meeting: &Meeting) -> Option<String> {
        let typing = (!self.sliders.entry().is_empty() && !meeting.has_draft(meeting.voter))
            .then(|| meeting.voter_name());
        let drafts =
            Some(list(meeting.drafters().chain(typing), 8)).filter(|names| !names.is_empty());
        let drafts =
            drafts.map(|names| format!("A draft has not been cast, and will be lost: {names}."));
        let unsaved = matches!(meeting.storage, Storage::Failed(_)).then(|| {
            "The latest ballots are NOT SAVED, and will be lost. Go back and press S to save them."
                .to_owned()
        });
        unsaved.into_iter().chain(drafts).reduce(|one, other| format!("{one}\n{other}"))
    }
}
