//! The Phones screen shows members the joining link, and shows the chair which phones are waiting.

use std::collections::BTreeSet;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::proxy::name_and_proxy;
use crate::phones::{JoinedPhone, NOT_ENCRYPTED, PhoneId, PhonesHandle};
use crate::session::{VoterId, VoterStatus};
use crate::tui::panels::QrPicture;
use crate::tui::shared::{MeetingEffect, MeetingState, bindings};
use crate::tui::toolkit::{
    Action, ConfirmDialog, Cursor, Keymap, Label, Panel, Screen, Theme, Transition, UiContext,
    UpdateResult, WrappedText, bold, position, width,
};

const JOINING: &str =
    "Scan the code and pick your name. Then show the chair the four digits on your phone.";
const TROUBLE: &str = "No phone has got through yet. If none can:\n- Put it on the same Wi-Fi as \
                       this laptop, with mobile data off.\n- Guest networks keep devices apart. \
                       Join a router or a phone's hotspot, then open the meeting again.\n- Let \
                       Ladder through the firewall.";

/// The screen on which the chair admits phones and shuts them out.
pub struct PhonesScreen {
    handle: PhonesHandle,
    qr: Option<QrPicture>,
    /// The waiting phones come first, in order of arrival, and then the admitted ones.
    joined_phones: Vec<JoinedPhone>,
    /// The selected phone, which stays selected as others come and go. `None` selects the first.
    chosen: Option<PhoneId>,
    cursor: Cursor,
    at_review: BTreeSet<VoterId>,
}

impl PhonesScreen {
    pub fn new(handle: PhonesHandle) -> Self {
        let qr = QrPicture::of(&handle.link);
        Self {
            handle,
            qr,
            joined_phones: Vec::new(),
            chosen: None,
            cursor: Cursor::default(),
            at_review: BTreeSet::new(),
        }
    }

    /// Returns whether this phone's voter already has an admitted phone.
    fn voter_has_phone(&self, phone: JoinedPhone) -> bool {
        self.joined_phones.iter().any(|it| it.voter == phone.voter && it.is_admitted)
    }

    fn admit(
        &mut self,
        phone: JoinedPhone,
        name: &str,
        context: &mut UiContext,
    ) -> Transition<MeetingState> {
        let handle = self.handle.clone();
        let done = format!("{name} is admitted, with code {}.", phone.code);
        let admit = move |context: &mut UiContext| {
            handle.admit(phone.id);
            context.confirm(done);
            Transition::Stay
        };
        if !self.voter_has_phone(phone) {
            return admit(context);
        }
        let warning = format!(
            "{name} has a phone already, which will be shut out. Go on only if {name} shows you \
             the code {}.",
            phone.code
        );
        Transition::open(ConfirmDialog::new(
            format!("Move {name} to another phone?"),
            vec![warning],
            |_, context| Ok(admit(context)),
        ))
    }

    fn row(
        &self,
        place: usize,
        meeting: &MeetingState,
        theme: &Theme,
        line: Rect,
        buf: &mut Buffer,
    ) {
        let phone = self.joined_phones[place];
        let claims = self.joined_phones.iter().filter(|it| it.voter == phone.voter).count();
        let has_moved =
            phone.is_admitted && self.handle.link_status(phone.voter).device_changes > 0;
        let lead = if has_moved { "! new device" } else { "in" };
        let mut voters = meeting.settings().interests.held_by(phone.voter).chain([phone.voter]);
        let (state, style) = match meeting.round().attendance(phone.voter) {
            _ if phone.is_admitted && voters.any(|it| self.at_review.contains(&it)) => {
                (format!("{lead}, not cast yet"), theme.tentative)
            }
            VoterStatus::Waiting if phone.is_admitted => (format!("{lead}, to vote"), theme.good),
            attendance if phone.is_admitted => {
                (format!("{lead}, {}", attendance.name()), theme.good)
            }
            _ if self.voter_has_phone(phone) => {
                (format!("! has a phone {}", phone.code), bold(theme.bad))
            }
            _ if claims > 1 => (format!("! {claims} claims {}", phone.code), bold(theme.bad)),
            _ => (phone.code.to_string(), theme.strong),
        };
        let style = if has_moved { bold(theme.tentative) } else { style };
        let [name, end] = Layout::horizontal([Fill(1), Length(width(&state))]).areas(line);
        Label::choice(
            name_and_proxy(meeting.settings(), phone.voter, name.width),
            place == self.cursor.selected,
            theme,
        )
        .render(name, buf);
        Label::new(state, style).render(end, buf);
    }
}

impl Screen<MeetingState> for PhonesScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        bindings::PHONES
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        context: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        // Keys act on the list as it was drawn, so they can never admit a phone that was not shown.
        let phone = self.joined_phones.get(self.cursor.selected).copied();
        let name = |it: JoinedPhone| meeting.settings().roster.short_name(it.voter, 40);
        let next = match (action, phone) {
            (Action::Back, _) => return Ok(Transition::back()),
            (Action::CloseRound, _) => {
                return Ok(Transition::close_and(Ok(Transition::Act(action))));
            }
            (Action::Accept, Some(phone)) if !phone.is_admitted => {
                self.admit(phone, &name(phone), context)
            }
            (Action::Accept, _) => return Err("choose a phone that is waiting".into()),
            (Action::PersonalLinks, _) => return Ok(Transition::Go(action)),
            (Action::Remove, Some(phone)) if phone.came_by_link => {
                let handle = self.handle.clone();
                let title = format!("Withdraw the link of {}?", name(phone));
                let meaning = "That shuts this phone out. Any vote that was cast stands, and E \
                               issues a new link.";
                return Ok(Transition::open(ConfirmDialog::new(
                    title,
                    vec![meaning.to_owned()],
                    move |_, _| {
                        handle.withdraw_link(phone.voter);
                        Ok(Transition::Stay)
                    },
                )));
            }
            (Action::Remove, Some(phone)) => {
                self.handle.shut_out(|it| it.id == phone.id);
                context.say(format!(
                    "That phone of {} is shut out. Any vote that it cast stands.",
                    name(phone)
                ));
                Transition::Stay
            }
            (Action::Clear, _) => {
                self.handle.shut_out(|it| !it.is_admitted);
                Transition::Stay
            }
            (Action::Discard, _) => {
                let warning = "This link and every personal link stop working, and every phone \
                               must join again. Votes that are cast stand.";
                let off =
                    Transition::ask(MeetingEffect::Listen(None), |_, _, _| Ok(Transition::back()));
                return Ok(Transition::open(ConfirmDialog::new(
                    "Turn phones off?",
                    vec![warning.to_owned()],
                    |_, _| Ok(off),
                )));
            }
            _ => {
                self.cursor.navigate(action, self.joined_phones.len());
                self.chosen = self.joined_phones.get(self.cursor.selected).map(|it| it.id);
                return Ok(Transition::Stay);
            }
        };
        let seen: Vec<PhoneId> = self.joined_phones.iter().map(|it| it.id).collect();
        self.chosen = None;
        self.refresh(meeting);
        self.joined_phones.retain(|it| seen.contains(&it.id));
        Ok(next)
    }

    fn refresh(&mut self, meeting: &MeetingState) {
        self.at_review = self.handle.at_review(meeting.round());
        self.joined_phones = self.handle.joined_phones();
        self.joined_phones.retain(|it| meeting.settings().roster.has(it.voter));
        self.joined_phones.sort_by_key(|it| it.is_admitted);
        self.cursor.selected =
            self.joined_phones.iter().position(|it| Some(it.id) == self.chosen).unwrap_or(0);
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let turnout = meeting.round().turnout();
        let [top, below] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        Label::new(&*self.handle.link, theme.strong).render(top.inner(Margin::new(1, 0)), buf);
        // The code may take 60% of the width, and it is twice as many cells wide as it is high.
        let qr_height = below.height.min(below.width * 3 / 10);
        let side = self.qr.as_ref().map_or(0, |qr| qr.width_in(qr_height));
        let [left, right] = Layout::horizontal([Length(side), Fill(1)]).spacing(1).areas(below);
        if let Some(qr) = &self.qr {
            qr.render(Rect { height: qr_height, ..left }, buf);
        }
        let inside = Panel::padded(right);
        let is_hidden = meeting.round().is_under_seal();
        let warning = WrappedText(if is_hidden { NOT_ENCRYPTED } else { "" }, bold(theme.bad));
        let [list, bottom] =
            Layout::vertical([Fill(1), Length(warning.height(inside.width))]).areas(inside);
        let window = self.cursor.window(self.joined_phones.len(), list.height);
        let title = format!(
            "Phones · {} of {} voted",
            theme.numbers.number(turnout.took_part),
            theme.numbers.number(turnout.voters)
        );
        Panel::new(&title, theme)
            .caption(position(&window, self.joined_phones.len(), theme))
            .render(right, buf);
        warning.render(bottom, buf);
        if self.joined_phones.is_empty() {
            WrappedText(if self.handle.is_reached() { JOINING } else { TROUBLE }, theme.text)
                .render(list, buf);
        }
        window
            .zip(list.rows())
            .for_each(|(place, line)| self.row(place, meeting, theme, line, buf));
    }

    fn hint(&self, meeting: &MeetingState) -> Option<String> {
        if let Some(error) = self.handle.save_error() {
            return Some(format!("! After a restart, phones must join again: {error}."));
        }
        Some(match self.joined_phones.get(self.cursor.selected).filter(|it| !it.is_admitted) {
            Some(it) => format!(
                "Does {}'s phone show {}? Then press Enter.",
                meeting.settings().roster.short_name(it.voter, 30),
                it.code
            ),
            None => "Members: scan the code, pick your name, and show the chair your four digits."
                .to_owned(),
        })
    }
}
