//! The Phones screen: the joining link for the room, and for the chair who is waiting.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::phones::{JoinedPhone, NOT_ENCRYPTED, PhoneId, PhonesHandle};
use crate::text::words::{number, shorten};
use crate::tui::panels::QrPicture;
use crate::tui::shared::{MeetingEffect, MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Confirm, Cursor, Keymap, Label, Next, Panel, Prose, Screen, Theme, UiContext,
    UpdateResult, bold, position, width,
};

const JOINING: &str =
    "Scan the code and pick your name. Then show the chair the four digits on your phone.";
const TROUBLE: &str = "No phone has got through yet. If none can:\n\
    - Put it on the same Wi-Fi as this laptop.\n\
    - Guest networks keep devices apart. Use a phone's hotspot, then o and P here.\n\
    - Let Ladder through the firewall.";

pub struct PhonesScreen {
    handle: PhonesHandle,
    qr: Option<QrPicture>,
    /// Those who wait, the longest first, and then those who are in.
    joined_phones: Vec<JoinedPhone>,
    /// It stays with its phone as others come and go. `None` is whoever has waited longest.
    chosen: Option<PhoneId>,
    cursor: Cursor,
}

impl PhonesScreen {
    pub fn new(handle: PhonesHandle) -> Self {
        let qr = QrPicture::of(&handle.link);
        Self { handle, qr, joined_phones: Vec::new(), chosen: None, cursor: Cursor::default() }
    }

    fn has_phone(&self, caller: JoinedPhone) -> bool {
        self.joined_phones.iter().any(|it| it.voter == caller.voter && it.is_admitted)
    }

    fn admit(
        &mut self,
        caller: JoinedPhone,
        name: &str,
        context: &mut UiContext,
    ) -> Next<MeetingState> {
        let (handle, done) =
            (self.handle.clone(), format!("{name} is admitted, with code {}.", caller.code));
        let admit = move |context: &mut UiContext| {
            handle.admit(caller.id);
            context.confirm(done);
            Next::Stay
        };
        if !self.has_phone(caller) {
            return admit(context);
        }
        let stake = format!(
            "{name} has a phone already, which will be shut out. Go on only if {name} shows you the code {}.",
            caller.code
        );
        Next::open(Confirm::new(
            format!("Move {name} to another phone?"),
            vec![stake],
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
        let caller = self.joined_phones[place];
        let claims = self.joined_phones.iter().filter(|it| it.voter == caller.voter).count();
        let (state, style) = match meeting.round().attendance(caller.voter) {
            attendance if caller.is_admitted => {
                (format!("in, {}", attendance.name().replace("waiting", "to vote")), theme.good)
            }
            _ if self.has_phone(caller) => {
                (format!("! has a phone {}", caller.code), bold(theme.bad))
            }
            _ if claims > 1 => (format!("! {claims} claims {}", caller.code), bold(theme.bad)),
            _ => (caller.code.to_string(), theme.strong),
        };
        let [name, end] = Layout::horizontal([Fill(1), Length(width(&state))]).areas(line);
        Label::choice(
            meeting.settings().roster.name(caller.voter),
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
        // The list as it was drawn, so that a key can never admit a phone that was not in sight.
        let caller = self.joined_phones.get(self.cursor.selected).copied();
        let name = |it: JoinedPhone| shorten(meeting.settings().roster.name(it.voter), 40);
        let next = match (action, caller) {
            (Action::Back, _) => return Ok(Next::back()),
            (Action::CloseRound, _) => return Ok(Next::close_and(Ok(Next::Act(action)))),
            (Action::Accept, Some(caller)) if !caller.is_admitted => {
                self.admit(caller, &name(caller), context)
            }
            (Action::Accept, _) => return Err("choose a phone that is waiting".into()),
            (Action::Remove, Some(caller)) => {
                self.handle.shut_out(|it| it.id == caller.id);
                context.say(format!(
                    "That phone of {} is shut out. Any vote that it cast stands.",
                    name(caller)
                ));
                Next::Stay
            }
            (Action::Clear, _) => {
                self.handle.shut_out(|it| !it.is_admitted);
                Next::Stay
            }
            (Action::Discard, _) => {
                let stake = "The link stops working, and every phone must join again. Votes that are cast stand.";
                let off = Next::ask(MeetingEffect::Listen(None), |_, _, _| Ok(Next::back()));
                return Ok(Next::open(Confirm::new(
                    "Turn phones off?",
                    vec![stake.to_owned()],
                    |_, _| Ok(off),
                )));
            }
            _ => {
                self.cursor.navigate(action, self.joined_phones.len());
                self.chosen = self.joined_phones.get(self.cursor.selected).map(|it| it.id);
                return Ok(Next::Stay);
            }
        };
        let seen: Vec<PhoneId> = self.joined_phones.iter().map(|it| it.id).collect();
        self.chosen = None;
        self.refresh(meeting);
        self.joined_phones.retain(|it| seen.contains(&it.id));
        Ok(next)
    }

    fn refresh(&mut self, meeting: &MeetingState) {
        self.joined_phones = self.handle.joined_phones();
        self.joined_phones.retain(|it| meeting.settings().roster.has(it.voter));
        self.joined_phones.sort_by_key(|it| it.is_admitted);
        self.cursor.selected =
            self.joined_phones.iter().position(|it| Some(it.id) == self.chosen).unwrap_or(0);
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let (theme, turnout) = (&context.theme, meeting.round().turnout());
        let [top, below] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        Label::new(&*self.handle.link, theme.strong).render(top.inner(Margin::new(1, 0)), buf);
        let side =
            self.qr.as_ref().map_or(0, |qr| qr.width_in(below.height.min(below.width * 3 / 10)));
        let [left, right] = Layout::horizontal([Length(side), Fill(1)]).spacing(1).areas(below);
        if let Some(qr) = &self.qr {
            qr.render(Rect { height: left.height.min(below.width * 3 / 10), ..left }, buf);
        }
        let (inside, is_hidden) = (Panel::padded(right), meeting.round().is_under_seal());
        let warning = Prose(if is_hidden { NOT_ENCRYPTED } else { "" }, bold(theme.bad));
        let [list, bottom] =
            Layout::vertical([Fill(1), Length(warning.height(inside.width))]).areas(inside);
        let window = self.cursor.window(self.joined_phones.len(), list.height);
        let title =
            format!("Phones · {} of {} voted", number(turnout.took_part), number(turnout.voters));
        Panel::new(&title, theme)
            .caption(position(&window, self.joined_phones.len()))
            .render(right, buf);
        warning.render(bottom, buf);
        if self.joined_phones.is_empty() {
            Prose(if self.handle.is_reached() { JOINING } else { TROUBLE }, theme.text)
                .render(list, buf);
        }
        window
            .zip(list.rows())
            .for_each(|(place, line)| self.row(place, meeting, theme, line, buf));
    }

    fn hint(&self, meeting: &MeetingState) -> Option<String> {
        Some(match self.joined_phones.get(self.cursor.selected).filter(|it| !it.is_admitted) {
            Some(it) => format!(
                "Does {}'s phone show {}? Then press Enter.",
                shorten(meeting.settings().roster.name(it.voter), 30),
                it.code
            ),
            None => "Members: scan the code, pick your name, and show the chair your four digits."
                .to_owned(),
        })
    }
}
