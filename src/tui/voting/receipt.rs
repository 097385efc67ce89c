//! A member at the laptop chooses a word for their receipt, and sees the receipt once.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use crate::report::RECEIPT_PROVES_VOTE;
use crate::session::{Receipt, RuleError};
use crate::tui::shared::{MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Fields, Form, Keymap, Label, Panel, Screen, Transition, UiContext, UpdateResult, badge,
    centered, wrap,
};

/// The lines that the receipt and the words around it take.
const HEIGHT: u16 = 9;

/// The screen that follows a secret vote. Nothing else holds the receipt beside its voter.
pub struct ReceiptScreen {
    pub receipt: Receipt,
    pub name: String,
    /// The status line says this once the receipt is wiped.
    pub then_say: String,
}

/// Draws the receipt for the current voter's vote, if the round gives one.
pub fn draw_receipt(meeting: &MeetingState) -> Result<Option<Receipt>, RuleError> {
    let draw = || Receipt::random()?.with_own_word(&meeting.own_word);
    meeting.round().gives_receipts().then(draw).transpose()
}

pub fn own_word_form(meeting: &MeetingState) -> Form<MeetingState> {
    let mut fields = Fields::default();
    let word = fields.text(
        "Your word",
        &meeting.own_word,
        "Everybody will see it beside your ballot, so choose one that does not give you away.",
    );
    let form = Form::new(
        "A word for your receipt",
        fields,
        move |fields, meeting: &mut MeetingState, context| {
            fields.parse(word, |text| Receipt::random()?.with_own_word(text))?;
            fields.line(word).clone_into(&mut meeting.own_word);
            context.say("Your receipt appears when you cast with v.");
            Ok(Transition::back())
        },
    );
    form.introduced(
        "With a word that you chose, the laptop cannot hand you somebody else's receipt.",
    )
}

impl Screen<MeetingState> for ReceiptScreen {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        bindings::RECEIPT
    }

    fn update(
        &mut self,
        _: Action,
        meeting: &mut MeetingState,
        context: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        if meeting.snapshot().is_failing() {
            return Ok(Transition::close_and(Ok(Transition::Go(Action::SaveAs))));
        }
        context.confirm(&self.then_say);
        Ok(Transition::back())
    }

    fn view(&self, meeting: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let area = meeting.view_header(meeting.round(), context, area, buf);
        Panel::new(&format!("The receipt of {}", self.name), theme).render(area, buf);
        let inside = Panel::padded(area);
        let [lead, words, rest] = Layout::vertical([Length(2), Length(3), Fill(1)])
            .areas(centered(inside, Size::new(inside.width, HEIGHT)));
        let centred = |text: &str, style: Style| -> Text<'static> {
            wrap(text, inside.width)
                .into_iter()
                .map(|line| Label::new(line, style).centered().fit(inside.width))
                .collect()
        };
        centred("Your vote is cast. Write this down: it is not shown again.", theme.text)
            .render(lead, buf);
        centred(self.receipt.text(), badge(theme.accent)).render(words, buf);
        centred(RECEIPT_PROVES_VOTE, theme.dim).render(rest, buf);
    }

    fn hint(&self, _: &MeetingState) -> Option<String> {
        Some("! Press Enter before you pass the laptop on.".to_owned())
    }
}
