//! This screen shows who has come in by their personal link, and writes, withdraws and renews
//! links. It never shows a link, because the projector may be on.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::rc::Rc;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::find::find_form;
use super::proxy::name_and_proxy;
use crate::phones::{JoinedPhone, PhonesHandle};
use crate::report::{InvitationFormat, invitations_file};
use crate::service::Request;
use crate::session::VoterId;
use crate::store::{Config, unused_path};
use crate::tui::shared::{MeetingState, bindings};
use crate::tui::toolkit::{
    Action, ConfirmDialog, Cursor, Fields, Form, Keymap, Label, Panel, Screen, Theme, Transition,
    UiContext, UpdateResult, bold, position, width,
};

const NAME_WIDTH: usize = 40;

pub struct LinksScreen {
    handle: PhonesHandle,
    voters: Vec<VoterId>,
    admitted: BTreeMap<VoterId, JoinedPhone>,
    cursor: Cursor,
    /// The form that finds a member leaves them here.
    found: Rc<Cell<Option<VoterId>>>,
}

impl LinksScreen {
    pub fn new(handle: PhonesHandle) -> Self {
        Self {
            handle,
            voters: Vec::new(),
            admitted: BTreeMap::new(),
            cursor: Cursor::default(),
            found: Rc::default(),
        }
    }

    fn state(&self, voter: VoterId, theme: &Theme) -> (String, Style) {
        let link = self.handle.link_status(voter);
        let (state, style) = match self.admitted.get(&voter) {
            Some(phone) if phone.came_by_link => ("in", theme.good),
            Some(_) => ("in, by code", theme.good),
            None if link.is_withdrawn => ("withdrawn", theme.bad),
            None => ("not in", theme.dim),
        };
        match link.device_changes {
            0 => (state.to_owned(), style),
            changes => (
                format!("! {state}, {} of device", theme.numbers.count(changes, "change")),
                bold(theme.tentative),
            ),
        }
    }

    /// Asks before a member's link is ended, and with `renews` issues another.
    fn end_link(
        &self,
        voter: VoterId,
        renews: bool,
        meeting: &MeetingState,
    ) -> Transition<MeetingState> {
        let name = meeting.settings().roster.short_name(voter, NAME_WIDTH);
        let title = if renews {
            format!("Issue a new link for {name}?")
        } else {
            format!("Withdraw the link of {name}?")
        };
        let meaning = if self.handle.link_status(voter).is_withdrawn {
            "The link that was withdrawn stays so. Any vote that was cast stands."
        } else {
            "The present link stops working, and a device that came in by it is shut out. Any vote \
             that was cast stands."
        };
        let handle = self.handle.clone();
        Transition::open(ConfirmDialog::new(
            title,
            vec![meaning.to_owned()],
            move |meeting, context| {
                if renews {
                    handle.renew_link(voter);
                    return Ok(Transition::open(write_form(handle, Some(voter), meeting)));
                }
                handle.withdraw_link(voter);
                context.confirm(format!("The link of {name} is withdrawn. n issues another."));
                Ok(Transition::Stay)
            },
        ))
    }
}

impl Screen<MeetingState> for LinksScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        bindings::PERSONAL_LINKS
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        self.refresh(meeting);
        self.cursor.navigate(action, self.voters.len());
        Ok(match (action, self.voters.get(self.cursor.selected)) {
            (Action::Back, _) => Transition::back(),
            (Action::FindVoter, _) => {
                let found = Rc::clone(&self.found);
                Transition::open(find_form(move |_, voter| found.set(Some(voter))))
            }
            (Action::Accept, _) => Transition::open(write_form(self.handle.clone(), None, meeting)),
            (Action::Add | Action::Remove, Some(&voter)) => {
                self.end_link(voter, action == Action::Add, meeting)
            }
            _ => Transition::Stay,
        })
    }

    fn refresh(&mut self, meeting: &MeetingState) {
        let roster = &meeting.settings().roster;
        self.voters = roster.ids().collect();
        if let Some(found) = self.found.take() {
            self.cursor.selected = self.voters.partition_point(|&voter| voter < found);
        }
        let admitted = self
            .handle
            .joined_phones()
            .into_iter()
            .filter(|it| it.is_admitted && roster.has(it.voter));
        self.admitted = admitted.map(|phone| (phone.voter, phone)).collect();
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let area = meeting.view_header(meeting.round(), context, area, buf);
        let inside = Panel::padded(area);
        let window = self.cursor.window(self.voters.len(), inside.height);
        let title = format!(
            "Personal links · {} of {} are in",
            theme.numbers.number(self.admitted.len()),
            theme.numbers.number(self.voters.len())
        );
        Panel::new(&title, theme)
            .caption(position(&window, self.voters.len(), theme))
            .render(area, buf);
        for (place, line) in window.zip(inside.rows()) {
            let voter = self.voters[place];
            let (state, style) = self.state(voter, theme);
            let [name, end] = Layout::horizontal([Fill(1), Length(width(&state))]).areas(line);
            Label::choice(
                name_and_proxy(meeting.settings(), voter, name.width),
                place == self.cursor.selected,
                theme,
            )
            .render(name, buf);
            Label::new(state, style).render(end, buf);
        }
    }

    fn hint(&self, _: &MeetingState) -> Option<String> {
        Some(match self.handle.save_error() {
            Some(error) => format!("! These links will not outlast a restart: {error}."),
            None => format!("Every link begins with {}", self.handle.link_origin()),
        })
    }
}

/// Builds the form that writes everybody's links, or `only` one member's.
fn write_form(
    handle: PhonesHandle,
    only: Option<VoterId>,
    meeting: &MeetingState,
) -> Form<MeetingState> {
    let formats = [
        (
            InvitationFormat::Cards,
            "cards",
            "A page of cards with QR codes, to print and put at the seats.",
        ),
        (
            InvitationFormat::Csv,
            "a list",
            "A CSV file of names and links, to mail one to each member.",
        ),
    ];
    let folder = meeting.snapshot().folder().to_owned();
    let title = meeting.settings().title.clone();
    let mut fields = Fields::default();
    let format = fields.choice("Write as", formats, InvitationFormat::Cards);
    let file =
        fields.text("File", "", "Only you can read it. Delete it once the links are handed out.");
    let own_format = format.clone();
    fields.propose(file, move |fields| {
        Some(
            unused_path(&folder, &title, "links", fields.chosen(&own_format).ending())
                .display()
                .to_string(),
        )
    });
    let heading = only.map_or("Write everybody's links".to_owned(), |voter| {
        format!("Write the new link of {}", meeting.settings().roster.short_name(voter, NAME_WIDTH))
    });
    let form = Form::new(heading, fields, move |fields, meeting: &mut MeetingState, _| {
        let settings = meeting.settings();
        let voters = settings.roster.ids().filter(|&voter| only.is_none_or(|it| it == voter));
        let invitations: Vec<_> =
            voters.filter_map(|voter| handle.invitation(voter, &settings.roster)).collect();
        let mut path = Config::typed_path(&fields.filled_or_proposed(file).unwrap_or_default());
        let by_ending = formats.iter().map(|it| it.0).find(|it| {
            path.extension().is_some_and(|typed| typed.eq_ignore_ascii_case(it.ending()))
        });
        let format = by_ending.unwrap_or(fields.chosen(&format));
        if by_ending.is_none() {
            path.as_mut_os_string().push(format!(".{}", format.ending()));
        }
        let bytes = invitations_file(&settings.title, &invitations, format)?;
        let done = format!(
            "Wrote {} to {}",
            settings.numbers().count(invitations.len(), "link"),
            path.display()
        );
        Ok(Transition::ask(Request::WritePrivate { path, bytes }, |_, _, context| {
            context.confirm(done);
            Ok(Transition::back())
        }))
    });
    form.introduced("Whoever has a link can vote as its member.")
}
