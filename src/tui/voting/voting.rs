//! The voting screen, in whichever stage the round is.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::casting;
use super::handover::Handover;
use crate::session::{Attendance, Audit, Balance, Privacy, Unmet};
use crate::text::words::{list, sentence, shorten};
use crate::tui::panels::{
    BallotLayout, BallotPanel, Board, BoardLayout, BoardPanels, DecisionPanel, Header, RosterLine,
    Rows,
};
use crate::tui::shared::{Room, Sliders, bindings};
use crate::tui::toolkit::{Action, Key, Keymap, Next, Pointer, Screen, Shell, Step, Theme, lookup};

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
    sight: Sight,
    /// The round and whether it was closed, when `sight` was chosen.
    sight_is_for: (usize, bool),
}

/// What the room is looking at.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Sight {
    #[default]
    BallotAndPanels,
    Panels,
    Decision,
}

impl Stage {
    fn of(room: &Room) -> Self {
        match () {
            () if room.round().is_closed() => Self::Closed,
            () if !room.round().is_under_seal() => Self::Open,
            () if room.in_booth => Self::Booth,
            () => Self::Handover,
        }
    }
}

/// Whether there are sliders on screen, and this copy of the app may move them.
fn can_slide(room: &Room) -> bool {
    matches!(Stage::of(room), Stage::Open | Stage::Booth) && room.require_writable().is_ok()
}

impl Voting {
    /// The roster, and all below it.
    fn split(area: Rect) -> [Rect; 2] {
        Layout::vertical([Length(1), Fill(1)]).areas(area)
    }

    /// Starts afresh when a round closes or opens.
    fn follow_round(&mut self, room: &Room) {
        let now = (room.round().number(), room.round().is_closed());
        if std::mem::replace(&mut self.sight_is_for, now) != now {
            self.sight = if now.1 { Sight::Decision } else { Sight::BallotAndPanels };
        }
    }

    /// Nobody should change a ballot that they cannot see, so a key for it only brings it back.
    fn look(&mut self, action: Action, stage: Stage) -> Option<Action> {
        self.sight = match (action, self.sight, stage) {
            (Action::Zoom, Sight::Decision, _)
            | (Action::Zoom, Sight::BallotAndPanels, Stage::Open) => Sight::Panels,
            (Action::Zoom, _, Stage::Closed) => Sight::Decision,
            (Action::NextMechanism | Action::PreviousMechanism, Sight::Decision, _) => {
                self.sight = Sight::Panels;
                return Some(action);
            }
            (Action::Zoom, ..) => Sight::BallotAndPanels,
            (_, Sight::Panels | Sight::Decision, _) if bindings::is_for_ballot(action) => {
                Sight::BallotAndPanels
            }
            _ => return Some(action),
        };
        None
    }

    /// The panels below the header and the roster: the voter's ballot, the result, or both.
    fn layout(&self, room: &Room, area: Rect) -> (Option<BallotLayout>, Option<BoardLayout>) {
        let (terms, cursor) = (&room.settings().terms, &room.project);
        let [_, area] = Self::split(Header::split(area)[1]);
        if Stage::of(room) == Stage::Booth {
            return (
                Some(BallotLayout::new(
                    area,
                    Rows::fitting(area, 0, terms.projects.len(), cursor),
                    terms,
                )),
                None,
            );
        }
        let has_names =
            room.settings().privacy != Privacy::Secret && self.sight == Sight::BallotAndPanels;
        let board = BoardLayout::new(area, terms, cursor, has_names);
        (
            has_names.then(|| BallotLayout::new(board.side, board.side_rows.clone(), terms)),
            Some(board),
        )
    }

    fn view_ballot(&self, room: &Room, layout: &BallotLayout, theme: &Theme, buf: &mut Buffer) {
        let is_draft = room.has_draft(room.voter) || !self.sliders.entry().is_empty();
        let state = match (room.round().attendance(room.voter), Stage::of(room)) {
            _ if is_draft => "DRAFT, not cast",
            (_, Stage::Booth) => "blank",
            (Attendance::Voted, _) => "cast",
            (Attendance::Waiting, _) => "not voted",
            (other, _) => other.name(),
        };
        let (title, draft) = (format!("{}'s ballot", room.voter_name()), room.sliders(room.voter));
        BallotPanel {
            title,
            state,
            is_tentative: is_draft,
            draft: &draft,
            entry: self.sliders.entry(),
            layout,
            theme,
        }
        .render(layout.panel, buf);
    }
}

impl Screen<Room> for Voting {
    fn keymap(&self, room: &Room) -> Keymap {
        match Stage::of(room) {
            _ if self.sliders.is_typing() => bindings::AMOUNT,
            Stage::Open => bindings::VOTING,
            Stage::Handover => bindings::HANDOVER,
            Stage::Booth => bindings::BOOTH,
            Stage::Closed => bindings::CLOSED,
        }
    }

    fn offers(&self, action: Action, room: &Room) -> bool {
        match action {
            Action::NextMechanism
            | Action::PreviousMechanism
            | Action::Compare
            | Action::Explain
            | Action::WhatIf => room.disclose().is_ok(),
            Action::Accept => casting::may_enter_booth(room).is_ok(),
            Action::About => {
                room.settings().terms.projects.iter().any(|it| it.details.line().is_some())
            }
            Action::Cast
            | Action::Abstain
            | Action::Undo
            | Action::Type(_)
            | Action::Left(_)
            | Action::Right(_) => room.require_writable().is_ok(),
            _ => true,
        }
    }

    fn update(&mut self, action: Action, room: &mut Room, shell: &mut Shell) -> Step<Room> {
        let stage = Stage::of(room);
        self.follow_round(room);
        let Some(action) = self.look(action, stage) else { return Ok(Next::Stay) };
        let unhandled = if can_slide(room) {
            let (draft, cursor) = room.edit();
            self.sliders.update(action, draft, cursor, shell)
        } else {
            Some(action)
        };
        let Some(action) = unhandled else { return Ok(Next::Stay) };
        let projects = room.settings().terms.projects.len();
        let other = room.settings().roster.neighbour(room.voter, action != Action::Previous);
        match (action, stage) {
            (Action::Accept, Stage::Handover) => return casting::enter_booth(room),
            (Action::Accept, _) if room.has_draft(room.voter) => {
                shell.say(casting::advice(&room.sliders(room.voter)))
            }
            (Action::Fit, _) => return casting::fit(room, shell),
            (Action::Back, Stage::Booth) => {
                return Ok(casting::leave_booth(room, room.voter));
            }
            (Action::Next | Action::Previous, Stage::Booth) => {
                return Ok(casting::leave_booth(room, other));
            }
            (Action::Next | Action::Previous, _) => room.turn_to(other),
            (Action::Cast, _) => return casting::cast(room, shell),
            (Action::Abstain, _) => return casting::abstain(room),
            (Action::Undo, _) => return casting::undo(room),
            (Action::Discard, _) => return Ok(casting::discard(room)),
            (Action::Type(_) | Action::Left(_) | Action::Right(_), _) => room.require_writable()?,
            (Action::NextMechanism | Action::PreviousMechanism, _) => {
                room.disclose()?;
                room.switch_mechanism(action, room.mechanism(room.round()));
            }
            _ if room.project.navigate(action, projects) => {}
            _ => return Ok(Next::Go(action)),
        }
        Ok(Next::Stay)
    }

    fn pointer(&mut self, pointer: Pointer, room: &mut Room, shell: &mut Shell) {
        if let (Some(layout), _) = self.layout(room, shell.body)
            && can_slide(room)
        {
            let (draft, cursor) = room.edit();
            self.sliders.pointer(pointer, &layout, draft, cursor, shell);
        }
    }

    fn paste(&mut self, text: &str, room: &mut Room, shell: &mut Shell) -> Step<Room> {
        if can_slide(room) {
            self.sight = Sight::BallotAndPanels;
            let (draft, cursor) = room.edit();
            self.sliders.paste(text, draft, cursor, shell);
        }
        Ok(Next::Stay)
    }

    fn refresh(&mut self, room: &Room) {
        self.follow_round(room);
        // It holds the profile that the draft is about to change.
        self.board = None;
        let binding = room.settings().mechanism;
        let viewing =
            if self.sight == Sight::Decision { binding } else { room.mechanism(room.round()) };
        self.board = room
            .poll()
            .ok()
            .map(|poll| Board::count(&poll, viewing, binding, room.previewed().is_some()));
    }

    fn view(&self, room: &Room, shell: &Shell, area: Rect, buf: &mut Buffer) {
        let (theme, round) = (&shell.theme, room.round());
        if let Some(tally) = self
            .board
            .as_ref()
            .and_then(|it| it.tally.as_ref())
            .filter(|_| self.sight == Sight::Decision)
        {
            let [top, below] = Header::split(area);
            Header {
                round,
                storage: &room.standing().storage,
                viewing: None,
                callers: room.callers(),
                theme,
            }
            .render(top, buf);
            return DecisionPanel { tally, round, cursor: &room.project, theme }.render(below, buf);
        }
        let [roster, below] = Self::split(room.view_header(round, shell, area, buf));
        let stage = Stage::of(room);
        let doing = match stage {
            _ if self.sight != Sight::BallotAndPanels => None,
            Stage::Closed if room.settings().privacy == Privacy::Secret => None,
            Stage::Handover | Stage::Closed => Some(""),
            Stage::Open
                if room.round().attendance(room.voter) != Attendance::Waiting
                    && !room.has_draft(room.voter) =>
            {
                Some("")
            }
            Stage::Open | Stage::Booth => Some("editing"),
        };
        let has_draft = &|voter| room.has_draft(voter);
        RosterLine { round, current: room.voter, doing, has_draft, theme }.render(roster, buf);
        if stage == Stage::Handover {
            return Handover { room, theme }.render(below, buf);
        }
        let (ballot, layout) = self.layout(room, area);
        if let Some(ballot) = &ballot {
            self.view_ballot(room, ballot, theme, buf);
        }
        if let (Some(board), Some(layout)) = (&self.board, &layout) {
            BoardPanels { board, layout, theme }.render(layout.results, buf);
        }
    }

    fn hint(&self, room: &Room) -> Option<String> {
        let draft = room.sliders(room.voter);
        if let Some(reading) = self.sliders.reading(&draft, room.project.selected) {
            return Some(reading);
        } else if matches!(draft.balance(), Balance::Over(_)) {
            return Some(format!("! {}", casting::advice(&draft)));
        }
        let project = &room.settings().terms.projects[room.project.selected];
        let is_short = self
            .board
            .iter()
            .flat_map(|it| &it.tally)
            .any(|it| it.unmet(Unmet::Short).next().is_some());
        let is_preview = self.board.as_ref().is_some_and(|board| board.is_preview);
        let can_switch_rule =
            room.settings().relies_on_earlier_rule() && !room.round().has_standing_ballots();
        let details = project.details.line();
        let advice = match Stage::of(room) {
            Stage::Open | Stage::Handover if can_switch_rule && !is_preview => {
                Some("! This meeting has an earlier rule for needs and interests. B can switch it.")
            }
            Stage::Closed if is_short => {
                Some("! A project is short of its need. F funds or withdraws it, in a new round.")
            }
            Stage::Closed => {
                Some("The round is closed. X exports the minutes and N starts a new round.")
            }
            Stage::Handover => None,
            _ if self.sight == Sight::Panels => Some("The ballot is hidden. z brings it back."),
            _ if details.is_some() => details.as_deref(),
            _ if project.name.len() > 24 => Some(&*project.name),
            Stage::Open if room.round().turnout().waiting == 0 && !is_preview => {
                Some("Everyone has voted. C closes the round. New to phantoms? Press i.")
            }
            Stage::Open if !is_preview => {
                Some("Move a slider or type an amount, then v casts. New to phantoms? Press i.")
            }
            Stage::Open | Stage::Booth => {
                Some("Space locks, s spreads the rest, = splits evenly, x clears.")
            }
        };
        let fault = room
            .session()
            .audits()
            .iter()
            .find_map(Audit::fault)
            .map(|fault| format!("! {}", sentence(fault)));
        let read_only = room.require_writable().err().map(sentence);
        let flag = || self.board.as_ref().filter(|_| !room.round().is_closed())?.flag();
        fault.or(read_only).or_else(flag).or(advice.map(str::to_owned))
    }

    fn stray_key(&self, key: Key, room: &Room) -> Option<String> {
        // Only a key that works at another stage has a likely cause.
        lookup(bindings::VOTING, key).filter(|_| !self.sliders.is_typing())?;
        let hint = match Stage::of(room) {
            Stage::Open => return None,
            Stage::Handover => "The ballot has not begun. Press Enter first.",
            Stage::Booth => "That waits until this ballot is cast with v, or left with Esc.",
            Stage::Closed => {
                "The round is closed. N starts a new one, and g lists what else can be done."
            }
        };
        Some(hint.to_owned())
    }

    fn caution(&self, room: &Room) -> Option<String> {
        let name = shorten(room.voter_name(), 16);
        room.in_booth.then(|| format!("{name}'s ballot is still open. Do not pass the laptop on."))
    }

    fn unfinished(&self, room: &Room) -> Option<String> {
        let typing = (!self.sliders.entry().is_empty() && !room.has_draft(room.voter))
            .then(|| room.voter_name());
        let drafts = Some(list(room.drafters().chain(typing), 8)).filter(|names| !names.is_empty());
        let drafts =
            drafts.map(|names| format!("A draft has not been cast, and will be lost: {names}."));
        let unsaved = room.standing().is_failing().then(|| {
            "The latest ballots are NOT SAVED, and will be lost. Go back and press S to save them."
                .to_owned()
        });
        unsaved.into_iter().chain(drafts).reduce(|one, other| format!("{one}\n{other}"))
    }
}
