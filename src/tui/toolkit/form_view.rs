//! Draws a form.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;

use super::cursor::{Cursor, position};
use super::editable_table::EditableTable;
use super::field::{Field, FieldValue};
use super::fields::Fields;
use super::frame::{DialogLayout, Panel};
use super::label::{Label, WrappedText};
use super::line::editing;
use super::measure::{cells, widest};
use super::table_view::TableView;
use super::theme::{Theme, badge, bold};

const HINT_LINES: u16 = 2;
/// A table that is collapsed to one line lists at most this many names.
const NAMES_IN_SUMMARY: usize = 40;

pub struct FormView<'a> {
    pub title: &'a str,
    pub introduction: &'a str,
    pub fields: &'a Fields,
    pub focus: usize,
    pub button: Option<&'a str>,
    pub error: Option<&'a str>,
    /// Says what the focused field's text is taken to mean.
    pub reading: Option<&'a str>,
    pub theme: &'a Theme,
}

impl Widget for FormView<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let fields = &self.fields.all;
        let stops = fields.len() + usize::from(self.button.is_some());
        let introduction = WrappedText(self.introduction, theme.text);
        let message = match (self.error, self.reading) {
            (Some(error), _) => WrappedText(error, bold(theme.bad)),
            (None, Some(reading)) => WrappedText(reading, theme.text),
            (None, None) => WrappedText(fields.get(self.focus).map_or("", Field::help), theme.dim),
        };
        // A form with tables takes all the room, so that it does not jump about as they grow.
        let whole = self.button.map(|_| DialogLayout::filling(area));
        let room = whole.map_or(DialogLayout::text_width(area), |dialog| dialog.inside.width);
        let above = introduction.height(room) + u16::from(!self.introduction.is_empty());
        let below = message.height(room).max(HINT_LINES);
        let dialog =
            whole.unwrap_or(DialogLayout::new(area, usize::from(above + 1 + below) + stops));
        let below = below.min(dialog.inside.height.saturating_sub(above + cells(stops.min(3)) + 1));
        let [top, mut rest, _, bottom] =
            Layout::vertical([Length(above), Fill(1), Length(1), Length(below)])
                .areas(dialog.inside);

        let heights = self.heights(stops, rest.height);
        let in_sight =
            usize::from(rest.height.saturating_sub(heights.iter().map(|it| it - 1).sum()));
        let window = Cursor::at((self.focus + usize::from(in_sight > 2)).min(stops - 1))
            .window(stops, cells(in_sight));
        dialog.render(Panel::new(self.title, theme).caption(position(&window, stops, theme)), buf);
        introduction.render(top, buf);
        message.render(bottom, buf);
        for place in window {
            let [own, next] = Layout::vertical([Length(heights[place]), Fill(1)]).areas(rest);
            match fields.get(place).and_then(Field::table).filter(|_| own.height > 1) {
                Some(table) => self.table(place, table, own.height - 1).render(own, buf),
                None => self.line(place, own, buf),
            }
            rest = next;
        }
    }
}

impl FormView<'_> {
    /// Returns each field's height. If not all fits, only the focused table is expanded, and it may
    /// push other fields out of sight.
    fn heights(&self, stops: usize, room: u16) -> Vec<u16> {
        let wanted = |place: usize| {
            self.fields.all.get(place).and_then(Field::table).map_or(1, |it| cells(it.len()) + 1)
        };
        let open: Vec<u16> = (0..stops).map(wanted).collect();
        if open.iter().map(|&it| usize::from(it)).sum::<usize>() <= room.into() {
            return open;
        }
        let height = |place: usize| {
            if place == self.focus { open[place].min(room.saturating_sub(2).max(1)) } else { 1 }
        };
        (0..stops).map(height).collect()
    }

    fn table<'a>(&'a self, place: usize, table: &'a EditableTable, room: u16) -> TableView<'a> {
        let is_chosen = place == self.focus;
        let (row, column) = table.current_cell();
        let window = Cursor::at((row + usize::from(room > 1)).min(table.len() - 1))
            .window(table.len(), room);
        let cells = |row: usize| {
            let error = self.fields.row_reading(place, row).and_then(|it| it.err()?.cell);
            (table.row(row).into_iter().map(str::to_owned).collect(), error.map(|it| it.1))
        };
        TableView {
            headings: table.headings,
            total: table.len(),
            rows: window.clone().map(cells).collect(),
            window,
            chosen: is_chosen.then_some(row),
            typing: is_chosen.then_some((column, table.input())),
            theme: self.theme,
        }
    }

    fn line(&self, place: usize, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let is_chosen = place == self.focus;
        let field = self.fields.all.get(place);
        let labels =
            (widest(self.fields.all.iter().map(|it| &it.label)) + 4).min(area.width * 3 / 5);
        let [left, right] = Layout::horizontal([Length(labels), Fill(1)]).areas(area);
        Label::choice(field.map_or("", |field| &field.label), is_chosen, theme).render(left, buf);
        if let Some(proposal) = self.fields.proposal(place) {
            // The chosen field keeps its first cell for the caret.
            let beside = Rect { x: right.x + u16::from(is_chosen), ..right }.intersection(right);
            Label::new(format!("{proposal} (proposed)"), theme.dim).render(beside, buf);
        }
        let input = field.and_then(Field::shown).unwrap_or_default();
        let label = match field.map(|field| &field.content) {
            None => {
                let style = if is_chosen { badge(theme.accent) } else { theme.strong };
                Label::new(format!("[ {} ]", self.button.unwrap_or_default()), style)
            }
            Some(FieldValue::Choice { options, chosen }) if is_chosen => {
                Label::new(format!("‹ {} ›", options[*chosen].0), theme.strong)
            }
            Some(FieldValue::Choice { options, chosen }) => {
                Label::new(options[*chosen].0, theme.text)
            }
            Some(FieldValue::Text(..)) if is_chosen => {
                return editing(&input, right.width, theme).render(right, buf);
            }
            Some(FieldValue::Text(..)) => Label::name(input.value(), theme.text),
            Some(FieldValue::Table(table)) => {
                let names: Vec<&str> =
                    table.filled().take(NAMES_IN_SUMMARY).map(|row| table.row(row)[0]).collect();
                let count = Some(table.filled().count()).filter(|&count| count > 0);
                Label::new(
                    count.map(|it| format!("({it}) {}", names.join(" · "))).unwrap_or_default(),
                    theme.text,
                )
            }
        };
        label.render(right, buf);
    }
}
