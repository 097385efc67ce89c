//! The voting screen shows the ballot, the result or the handover, as the stage of the round
//! requires.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::handover::HandoverPanel;
use super::stage::VotingStage;
use super::{casting, hints, receipt};
use crate::phones::PhonesHandle;
use crate::session::{DraftBalance, Privacy, VoterStatus};
use crate::text::words::list;
use crate::tui::panels::{
    BallotLayout, BallotPanel, DecisionPanel, MeetingHeader, ResultLayout, ResultPanels,
    ResultViewModel, VisibleRows, VoterStatusLine,
};
use crate::tui::shared::{MeetingState, SliderInputState, bindings};
use crate::tui::toolkit::{
    Action, KeyPattern, Keymap, MouseClickOrDrag, Screen, Theme, Transition, UiContext,
    UpdateResult, lookup,
};

/// The main screen of a meeting.
#[derive(Debug, Default)]
pub struct VotingScreen {
    sliders: SliderInputState,
    /// This is `None` while the ballots are hidden.
    result_view: Option<ResultViewModel>,
    visible: VotingPanelsKind,
    /// The round's number and whether it was closed, when `visible` was last reset.
    visible_for: (usize, bool),
}

/// The panels that the screen shows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum VotingPanelsKind {
    #[default]
    BallotAndPanels,
    Panels,
    Decision,
}

/// Returns whether there are sliders on screen, and this copy of the app may move them.
fn can_slide(meeting: &MeetingState) -> bool {
    matches!(VotingStage::of(meeting), VotingStage::Open | VotingStage::Booth)
        && meeting.require_writable().is_ok()
}

impl VotingScreen {
    /// Splits an area into the roster line and everything below it.
    fn split(area: Rect) -> [Rect; 2] {
        Layout::vertical([Length(1), Fill(1)]).areas(area)
    }

    /// Resets the visible panels when a round closes or opens.
    fn follow_round(&mut self, meeting: &MeetingState) {
        let now = (meeting.round().number(), meeting.round().is_closed());
        if std::mem::replace(&mut self.visible_for, now) != now {
            self.visible =
                if now.1 { VotingPanelsKind::Decision } else { VotingPanelsKind::BallotAndPanels };
        }
    }

    /// Switches panels if the action calls for it, and returns the action if it still needs
    /// handling. A key that would change a hidden ballot only shows that ballot again.
    fn switch_panels(&mut self, action: Action, stage: VotingStage) -> Option<Action> {
        self.visible = match (action, self.visible, stage) {
            (Action::ToggleBallot, VotingPanelsKind::Decision, _)
            | (Action::ToggleBallot, VotingPanelsKind::BallotAndPanels, VotingStage::Open) => {
                VotingPanelsKind::Panels
            }
            (Action::ToggleBallot, _, VotingStage::Closed) => VotingPanelsKind::Decision,
            (Action::NextMechanism | Action::PreviousMechanism, VotingPanelsKind::Decision, _) => {
                self.visible = VotingPanelsKind::Panels;
                return Some(action);
            }
            (Action::ToggleBallot, ..) => VotingPanelsKind::BallotAndPanels,
            (_, VotingPanelsKind::Panels | VotingPanelsKind::Decision, _)
                if bindings::is_for_ballot(action) =>
            {
                VotingPanelsKind::BallotAndPanels
            }
            _ => return Some(action),
        };
        None
    }

    /// Lays out the panels below the header and the roster: the voter's ballot, the result, or
    /// both.
    fn layout(
        &self,
        meeting: &MeetingState,
        area: Rect,
    ) -> (Option<BallotLayout>, Option<ResultLayout>) {
        let terms = &meeting.settings().terms;
        let cursor = &meeting.project;
        let [_, area] = Self::split(MeetingHeader::split(area)[1]);
        if VotingStage::of(meeting) == VotingStage::Booth {
            return (
                Some(BallotLayout::new(
                    area,
                    VisibleRows::fitting(area, 0, terms.projects.len(), cursor),
                    terms,
                )),
                None,
            );
        }
        let has_names = meeting.settings().privacy != Privacy::Secret
            && self.visible == VotingPanelsKind::BallotAndPanels;
        let result_view = ResultLayout::new(area, terms, cursor, has_names);
        (
            has_names
                .then(|| BallotLayout::new(result_view.side, result_view.side_rows.clone(), terms)),
            Some(result_view),
        )
    }

    fn view_ballot(
        &self,
        meeting: &MeetingState,
        layout: &BallotLayout,
        theme: &Theme,
        buf: &mut Buffer,
    ) {
        let is_draft = meeting.has_draft(meeting.voter) || !self.sliders.entry().is_empty();
        let state = match (meeting.round().attendance(meeting.voter), VotingStage::of(meeting)) {
            _ if is_draft => "DRAFT, not cast",
            (_, VotingStage::Booth) => "blank",
            (VoterStatus::Voted, _) => "cast",
            (VoterStatus::Waiting, _) => "not voted",
            (other, _) => other.name(),
        };
        let holder =
            meeting.settings().holder_name(meeting.voter).map(|it| format!(", by proxy {it}"));
        let title = format!("{}'s ballot{}", meeting.voter_name(), holder.unwrap_or_default());
        let draft = meeting.sliders(meeting.voter);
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

impl Screen<MeetingState> for VotingScreen {
    fn keymap(&self, meeting: &MeetingState) -> Keymap {
        match VotingStage::of(meeting) {
            _ if self.sliders.is_typing() => bindings::AMOUNT,
            VotingStage::Open => bindings::VOTING,
            VotingStage::Handover => bindings::HANDOVER,
            VotingStage::Booth => bindings::BOOTH,
            VotingStage::Closed => bindings::CLOSED,
        }
    }

    fn offers(&self, action: Action, meeting: &MeetingState) -> bool {
        match action {
            Action::NextMechanism
            | Action::PreviousMechanism
            | Action::Compare
            | Action::Explain
            | Action::WhatIf => meeting.disclose().is_ok(),
            Action::Accept => casting::may_enter_booth(meeting).is_ok(),
            Action::OwnWord => meeting.round().gives_receipts(),
            // After the closing these keys show each voter's ballot, which a secret round cannot.
            Action::Next | Action::Previous => {
                !meeting.round().is_closed() || meeting.settings().privacy != Privacy::Secret
            }
            Action::About => {
                meeting.settings().terms.projects.iter().any(|it| it.details.line().is_some())
            }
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
        meeting: &mut MeetingState,
        context: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        let stage = VotingStage::of(meeting);
        self.follow_round(meeting);
        let Some(action) = self.switch_panels(action, stage) else { return Ok(Transition::Stay) };
        let unhandled = if can_slide(meeting) {
            let (draft, cursor) = meeting.edit();
            self.sliders.update(action, draft, cursor, context)
        } else {
            Some(action)
        };
        let Some(action) = unhandled else { return Ok(Transition::Stay) };
        let projects = meeting.settings().terms.projects.len();
        let other = meeting.settings().roster.neighbour(meeting.voter, action != Action::Previous);
        match (action, stage) {
            (Action::Accept, VotingStage::Handover) => return casting::enter_booth(meeting),
            (Action::Accept, _) if meeting.has_draft(meeting.voter) => {
                context.say(casting::advice(&meeting.sliders(meeting.voter)))
            }
            (Action::FitToBudget, _) => return casting::fit(meeting, context),
            (Action::Back, VotingStage::Booth) => {
                return Ok(casting::leave_booth(meeting, meeting.voter));
            }
            (Action::Next | Action::Previous, VotingStage::Booth) => {
                return Ok(casting::leave_booth(meeting, other));
            }
            (Action::Next | Action::Previous, _) => meeting.turn_to(other),
            (Action::Cast, _) => return casting::cast(meeting, context),
            (Action::OwnWord, _) if meeting.round().gives_receipts() => {
                return Ok(Transition::open(receipt::own_word_form(meeting)));
            }
            (Action::Abstain, _) => return casting::abstain(meeting),
            (Action::Undo, _) => return casting::undo(meeting),
            (Action::Discard, _) => return Ok(casting::discard(meeting)),
            (Action::Type(_) | Action::Left(_) | Action::Right(_), _) => {
                meeting.require_writable()?
            }
            (Action::NextMechanism | Action::PreviousMechanism, _) => {
                meeting.disclose()?;
                meeting.switch_mechanism(action, meeting.mechanism(meeting.round()));
            }
            _ if meeting.project.navigate(action, projects) => {}
            _ => return Ok(Transition::Go(action)),
        }
        Ok(Transition::Stay)
    }

    fn pointer(
        &mut self,
        pointer: MouseClickOrDrag,
        meeting: &mut MeetingState,
        context: &mut UiContext,
    ) {
        if let (Some(layout), _) = self.layout(meeting, context.body)
            && can_slide(meeting)
        {
            let (draft, cursor) = meeting.edit();
            self.sliders.pointer(pointer, &layout, draft, cursor, context);
        }
    }

    fn paste(
        &mut self,
        text: &str,
        meeting: &mut MeetingState,
        context: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        if can_slide(meeting) {
            self.visible = VotingPanelsKind::BallotAndPanels;
            let (draft, cursor) = meeting.edit();
            self.sliders.paste(text, draft, cursor, context);
        }
        Ok(Transition::Stay)
    }

    fn refresh(&mut self, meeting: &MeetingState) {
        self.follow_round(meeting);
        // The old result is dropped first, because it shares the profile that the draft will
        // change.
        self.result_view = None;
        let binding = meeting.settings().mechanism;
        let viewing = if self.visible == VotingPanelsKind::Decision {
            binding
        } else {
            meeting.mechanism(meeting.round())
        };
        self.result_view = meeting.ballot_set().ok().map(|ballot_set| {
            ResultViewModel::count(&ballot_set, viewing, binding, meeting.previewed().is_some())
        });
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let round = meeting.round();
        if let Some(tally) = self
            .result_view
            .as_ref()
            .and_then(|it| it.tally.as_ref())
            .filter(|_| self.visible == VotingPanelsKind::Decision)
        {
            let [top, below] = MeetingHeader::split(area);
            MeetingHeader {
                round,
                storage: &meeting.snapshot().storage,
                viewing: None,
                joined_phones: meeting.joined_phones(),
                theme,
            }
            .render(top, buf);
            return DecisionPanel { tally, round, cursor: &meeting.project, theme }
                .render(below, buf);
        }
        let [roster, below] = Self::split(meeting.view_header(round, context, area, buf));
        let stage = VotingStage::of(meeting);
        let doing = match stage {
            _ if self.visible != VotingPanelsKind::BallotAndPanels => None,
            VotingStage::Closed if meeting.settings().privacy == Privacy::Secret => None,
            VotingStage::Handover | VotingStage::Closed => Some(""),
            VotingStage::Open
                if meeting.round().attendance(meeting.voter) != VoterStatus::Waiting
                    && !meeting.has_draft(meeting.voter) =>
            {
                Some("")
            }
            VotingStage::Open | VotingStage::Booth => Some("editing"),
        };
        let has_draft = &|voter| meeting.has_draft(voter);
        VoterStatusLine { round, current: meeting.voter, doing, has_draft, theme }
            .render(roster, buf);
        if stage == VotingStage::Handover {
            return HandoverPanel { meeting, theme }.render(below, buf);
        }
        let (ballot, layout) = self.layout(meeting, area);
        if let Some(ballot) = &ballot {
            self.view_ballot(meeting, ballot, theme, buf);
        }
        if let (Some(result_view), Some(layout)) = (&self.result_view, &layout) {
            ResultPanels { result_view, layout, theme }.render(layout.results, buf);
        }
    }

    fn hint(&self, meeting: &MeetingState) -> Option<String> {
        let draft = meeting.sliders(meeting.voter);
        if let Some(reading) = self.sliders.reading(&draft, meeting.project.selected) {
            return Some(reading);
        } else if matches!(draft.balance(), DraftBalance::Over(_)) {
            return Some(format!("! {}", casting::advice(&draft)));
        }
        hints::status_line(
            meeting,
            self.result_view.as_ref(),
            self.visible == VotingPanelsKind::Panels,
        )
    }

    fn stray_key(&self, key: KeyPattern, meeting: &MeetingState) -> Option<String> {
        // Only a key that works at another stage gets an explanation.
        lookup(bindings::VOTING, key).filter(|_| !self.sliders.is_typing())?;
        let hint = match VotingStage::of(meeting) {
            VotingStage::Open => return None,
            VotingStage::Handover => "The ballot has not begun. Press Enter first.",
            VotingStage::Booth => "That waits until this ballot is cast with v, or left with Esc.",
            VotingStage::Closed => {
                "The round is closed. N starts a new one, and g lists what else can be done."
            }
        };
        Some(hint.to_owned())
    }

    fn caution(&self, meeting: &MeetingState) -> Option<String> {
        meeting.in_booth.then(|| {
            let name = meeting.settings().roster.short_name(meeting.voter, 16);
            format!("{name}'s ballot is still open. Do not pass the laptop on.")
        })
    }

    fn unfinished(&self, meeting: &MeetingState) -> Option<String> {
        let typing = (!self.sliders.entry().is_empty() && !meeting.has_draft(meeting.voter))
            .then(|| meeting.voter_name());
        let drafts =
            Some(list(meeting.drafters().chain(typing), 8)).filter(|names| !names.is_empty());
        let drafts =
            drafts.map(|names| format!("A draft has not been cast, and will be lost: {names}."));
        let unsaved = meeting.snapshot().is_failing().then(|| {
            "The latest ballots are NOT SAVED, and will be lost. Go back and press S to save them."
                .to_owned()
        });
        let motion = meeting
            .has_unadopted_amendments()
            .then(|| "The amendments have not been adopted, and will be lost.".to_owned());
        let admitted = meeting.phones.iter().flat_map(PhonesHandle::joined_phones);
        let admitted = admitted.filter(|phone| phone.is_admitted).count();
        let phones = (admitted > 0).then(|| {
            format!(
                "Members are using {}. Nobody can vote or see the result on one until the meeting \
                 is open again.",
                meeting.settings().numbers().count(admitted, "phone")
            )
        });
        let at_review = list(meeting.reviewers(), 8);
        let at_review = (!at_review.is_empty() && !meeting.round().is_closed())
            .then(|| format!("Sent for review, but not cast: {at_review}."));
        unsaved
            .into_iter()
            .chain(drafts)
            .chain(motion)
            .chain(phones)
            .chain(at_review)
            .reduce(|one, other| format!("{one}\n{other}"))
    }
}
