//! The chair turns phones on by choosing one of the laptop's addresses.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::phones::{NOT_ENCRYPTED, NetworkAddress, addresses};
use crate::tui::shared::{MeetingEffect, MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Cursor, DialogLayout, Keymap, Label, Panel, Screen, Transition, UiContext,
    UpdateResult, WrappedText, cells,
};

/// The dialog that lists the addresses at which phones can be served.
pub struct NetworksScreen {
    addresses: Vec<NetworkAddress>,
    cursor: Cursor,
    /// This action follows once phones are on.
    then: Action,
}

impl NetworksScreen {
    pub fn new(then: Action) -> Self {
        Self { addresses: addresses(), cursor: Cursor::default(), then }
    }
}

impl Screen<MeetingState> for NetworksScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        bindings::NETWORKS
    }

    fn update(
        &mut self,
        action: Action,
        _: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        self.cursor.navigate(action, self.addresses.len());
        Ok(match (action, self.addresses.get(self.cursor.selected)) {
            (Action::Back, _) => Transition::back(),
            (Action::Accept, Some(address)) => {
                let then = self.then;
                Transition::ask(MeetingEffect::Listen(Some(address.ip)), move |_, _, _| {
                    Ok(Transition::close_and(Ok(Transition::Go(then))))
                })
            }
            _ => Transition::Stay,
        })
    }

    fn view(&self, _: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let advice = if self.addresses.iter().all(|it| it.ip.is_loopback()) {
            "This laptop is on no network. Join the room's Wi-Fi or a phone's hotspot, and come \
             back."
        } else {
            "Members vote in their browser, with no internet or app. Choose the network that their \
             phones are on."
        };
        let theme = &context.theme;
        let text = format!("{advice}\n\n{NOT_ENCRYPTED}");
        let lead = WrappedText(&text, theme.text).height(DialogLayout::text_width(area)) + 1;
        let dialog = DialogLayout::new(area, usize::from(lead) + self.addresses.len());
        dialog.render(Panel::new("Phones", theme), buf);
        let [above, below] = Layout::vertical([Length(lead), Fill(1)]).areas(dialog.inside);
        WrappedText(&text, theme.text).render(above, buf);
        let window =
            self.cursor.window(self.addresses.len(), below.height.min(cells(self.addresses.len())));
        for (place, line) in window.zip(below.rows()) {
            let NetworkAddress { ip, interface } = &self.addresses[place];
            let what = if ip.is_loopback() { "this laptop only" } else { interface };
            Label::choice(
                format!("{:16} {what}", ip.to_string()),
                place == self.cursor.selected,
                theme,
            )
            .render(line, buf);
        }
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
