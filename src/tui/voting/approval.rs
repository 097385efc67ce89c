//! The voter approves any amounts that the app has changed or would change.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};

use crate::session::{AutoAdjustedAmount, Draft};
use crate::text::words::list_with;
use crate::tui::shared::{MeetingState, bindings};
use crate::tui::toolkit::{
    Action, Cursor, DialogLayout, Keymap, Label, Panel, Screen, Transition, UiContext,
    UpdateResult, WrappedText, keys, position, widest,
};

/// What a yes does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StepAfterApproval {
    Cast,
    GoOn,
}

/// The dialog that lists adjusted amounts, before and after.
pub struct AdjustmentDialog {
    title: String,
    question: &'static str,
    draft: Draft,
    then: StepAfterApproval,
    scroll: Cursor,
}

impl AdjustmentDialog {
    pub fn new(
        title: String,
        question: &'static str,
        draft: Draft,
        then: StepAfterApproval,
    ) -> Self {
        Self { title, question, draft, then, scroll: Cursor::default() }
    }
}

impl Screen<MeetingState> for AdjustmentDialog {
    fn keymap(&self, _: &MeetingState) -> Keymap {
        // A `v` that was pressed twice must not answer the question that it raised.
        if self.then == StepAfterApproval::Cast { keys::CONFIRM } else { bindings::APPROVE }
    }

    fn update(
        &mut self,
        action: Action,
        meeting: &mut MeetingState,
        _: &mut UiContext,
    ) -> UpdateResult<MeetingState> {
        self.scroll.scroll(action);
        Ok(match action {
            Action::Back => Transition::back(),
            Action::Accept | Action::Cast => {
                self.draft.approve();
                meeting.set_draft(Some(self.draft.clone()));
                let casts = action == Action::Cast || self.then == StepAfterApproval::Cast;
                Transition::close_and(Ok(if casts {
                    Transition::Act(Action::Cast)
                } else {
                    Transition::Stay
                }))
            }
            _ => Transition::Stay,
        })
    }

    fn view(&self, _: &MeetingState, context: &UiContext, area: Rect, buf: &mut Buffer) {
        let theme = &context.theme;
        let terms = self.draft.terms();
        let altered = self.draft.alterations();
        let is_void = |it: &AutoAdjustedAmount| terms.counts_as_nothing(it.project, it.after);
        let void = self.draft.counting_as_nothing();
        let void = list_with(void, 3, |project| terms.short_name(project, 30));
        let question = if void.is_empty() {
            self.question.to_owned()
        } else {
            format!("{}\n! Below the need, and so counted as nothing: {void}.", self.question)
        };
        let question = WrappedText(&question, theme.text);
        let lead = question.height(DialogLayout::text_width(area)) + 1;
        let dialog = DialogLayout::new(area, usize::from(lead) + 1 + altered.len());
        let [above, below] = Layout::vertical([Length(lead), Fill(1)]).areas(dialog.inside);
        let page = self.scroll.page(altered.len(), below.height.saturating_sub(1));
        let more =
            position(&page, altered.len(), theme).map(|it| format!(" · {it}")).unwrap_or_default();
        dialog.render(
            Panel::new(&self.title, theme).caption(format!("Enter: yes · Esc: no{more}")),
            buf,
        );
        question.render(above, buf);

        let figures =
            widest(altered.iter().map(|it| terms.budget.money(it.before.max(it.after)))).max(6);
        let names = below.width.saturating_sub(2 * (figures + 2));
        let row = |[name, before, after]: [String; 3], plain: Style, strong: Style| {
            let figure = |text: String, style: Style| Label::new(text, style).right().fit(figures);
            Row::new([
                Label::name(name, plain).fit(names),
                figure(before, plain),
                figure(after, strong),
            ])
        };
        let rows =
            altered[page].iter().map(|it @ &AutoAdjustedAmount { project, before, after }| {
                let mark = if is_void(it) { "! " } else { "" };
                let name = mark.to_owned()
                    + &terms.short_name(project, usize::from(names).saturating_sub(mark.len()));
                row(
                    [name, terms.budget.money(before), terms.budget.money(after)],
                    theme.text,
                    theme.strong,
                )
            });
        let header = row(["Project", "Before", "After"].map(str::to_owned), theme.dim, theme.dim);
        let table = Table::new(rows, [Fill(1), Length(figures), Length(figures)]);
        Widget::render(table.header(header).column_spacing(2), below, buf);
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
