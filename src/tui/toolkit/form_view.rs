//! Draws a form.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Row, Table};
use tui_input::Input;
use unicode_width::UnicodeWidthChar;

use super::cursor::{Cursor, position};
use super::field::{Content, Field};
use super::frame::{Dialog, Panel};
use super::label::{Label, Prose};
use super::measure::{cells, widest, width};
use super::theme::{Theme, badge, bold};

/// The lines that a list has while it is chosen.
const OPEN_LIST: u16 = 4;
const HINT_LINES: u16 = 2;

pub struct FormView<'a> {
    pub title: &'a str,
    pub introduction: &'a str,
    pub fields: &'a [Field],
    pub focus: usize,
    pub button: Option<&'a str>,
    pub error: Option<&'a str>,
    /// What the chosen field's text is taken to mean.
    pub reading: Option<&'a str>,
    pub theme: &'a Theme,
}

impl Widget for FormView<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let (theme, room) = (self.theme, Dialog::text_width(area));
        let stops = self.fields.len() + usize::from(self.button.is_some());
        // Room for an open list is always kept, so that the form does not jump about.
        let list_room = if self.button.is_some() { OPEN_LIST - 1 } else { 0 };
        let introduction = Prose(self.introduction, theme.text);
        let message = match (self.error, self.reading) {
            (Some(error), _) => Prose(error, bold(theme.bad)),
            (None, Some(reading)) => Prose(reading, theme.text),
            (None, None) => Prose(self.fields.get(self.focus).map_or("", Field::help), theme.dim),
        };
        let above = introduction.height(room) + u16::from(!self.introduction.is_empty());
        let below = self.error.map_or(0, |_| message.height(room)).max(HINT_LINES);
        let dialog =
            Dialog::new(area, usize::from(above + list_room + 1) + stops + usize::from(below));
        let fewest = above + cells(stops.min(3)) + list_room + 1;
        let below = below.min(dialog.inside.height.saturating_sub(fewest));
        let [top, rows, _, bottom] =
            Layout::vertical([Length(above), Fill(1), Length(1), Length(below)])
                .areas(dialog.inside);

        let window = Cursor::at(self.focus).window(stops, rows.height.saturating_sub(list_room));
        dialog.render(Panel::new(self.title, theme).caption(position(&window, stops)), buf);
        introduction.render(top, buf);
        message.render(bottom, buf);
        let labels = widest(self.fields.iter().map(|field| field.label)) + 4;
        let table = window.map(|place| self.row(place, labels, room.saturating_sub(labels)));
        Widget::render(Table::new(table, [Length(labels), Fill(1)]).column_spacing(0), rows, buf);
    }
}

impl FormView<'_> {
    fn row(&self, place: usize, labels: u16, room: u16) -> Row<'static> {
        let (theme, is_chosen, field) = (self.theme, place == self.focus, self.fields.get(place));
        let label = Label::choice(field.map_or("", |field| field.label), is_chosen, theme);
        let value: Text<'_> = if let Some(field) = field {
            value(field, is_chosen, room, theme).into()
        } else {
            let style = if is_chosen { badge(theme.accent) } else { theme.strong };
            Label::new(format!("[ {} ]", self.button.unwrap_or_default()), style).fit(room).into()
        };
        let height = cells(value.height());
        Row::new([label.fit(labels).into(), value]).height(height)
    }
}

fn value(field: &Field, is_chosen: bool, room: u16, theme: &Theme) -> Vec<Line<'static>> {
    let label = match &field.content {
        Content::Choice { options, chosen } if is_chosen => {
            Label::new(format!("‹ {} ›", options[*chosen].0), theme.strong)
        }
        Content::Choice { options, chosen } => Label::new(options[*chosen].0, theme.text),
        Content::Text(input) if is_chosen => return vec![editing(input, room, theme)],
        Content::Text(input) => Label::name(input.value(), theme.text),
        Content::List { lines, line: current } if is_chosen => {
            let numbered = |index: usize| {
                let number = format!("{}. ", index + 1);
                let room = room.saturating_sub(width(&number));
                let text = if index == *current {
                    editing(&lines[index], room, theme)
                } else {
                    Label::new(lines[index].value(), theme.text).fit(room)
                };
                [Span::styled(number, theme.dim)].into_iter().chain(text).collect()
            };
            return Cursor::at(*current).window(lines.len(), OPEN_LIST).map(numbered).collect();
        }
        Content::List { .. } => {
            let count = Some(field.entries().count()).filter(|&count| count > 0);
            let count = count.map(|count| format!(" ({count})")).unwrap_or_default();
            let (room, all) = (room.saturating_sub(width(&count)), field.entries().take(40));
            let mut line = Label::new(all.collect::<Vec<_>>().join(" · "), theme.text).fit(room);
            line.push_span(" ".repeat(usize::from(room).saturating_sub(line.width())));
            line.push_span(Span::styled(count, theme.dim));
            return vec![line];
        }
    };
    vec![label.fit(room)]
}

/// The text around the cursor, scrolled so that the cursor is in sight.
pub fn editing(input: &Input, room: u16, theme: &Theme) -> Line<'static> {
    let text = input.value();
    let (before, after) = text
        .split_at(text.char_indices().nth(input.cursor()).map_or(text.len(), |(index, _)| index));
    let mut excess = usize::from((width(before) + 2).saturating_sub(room));
    let before = before.trim_start_matches(|c: char| {
        let is_hidden = excess > 0;
        excess = excess.saturating_sub(c.width().unwrap_or(0));
        is_hidden
    });
    let (under, after) = after.split_at(after.chars().next().map_or(0, char::len_utf8));
    let under = if under.is_empty() { " " } else { under };
    let after =
        Label::new(after, theme.strong).fit(room.saturating_sub(width(before) + width(under)));
    let start = [(before, theme.strong), (under, badge(theme.accent))];
    start
        .into_iter()
        .map(|(text, style)| Span::styled(text.to_owned(), style))
        .chain(after)
        .collect()
}
