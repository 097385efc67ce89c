//! Draws a form.

use tui_input::Input;
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::field::{Field, Value};
use super::{Form, frame, text_width};
use crate::tui::area::Area;
use crate::tui::canvas::{Canvas, widest, wrap};
use crate::tui::cursor::Cursor;
use crate::tui::panels::project_name;
use crate::tui::theme::{badge, bold};

/// The lines that a list has while it is chosen.
const OPEN_LIST: usize = 4;
const HINT_LINES: usize = 2;

pub(super) fn view<S>(form: &Form<S>, canvas: &mut Canvas<'_>, area: Area) {
    let (theme, fields, width) = (canvas.theme, &form.answers.0, text_width(area));
    let lines_of = |text: &str| if text.is_empty() { 0 } else { wrap(text, width).len() };
    let stops = fields.len() + usize::from(form.button.is_some());
    // Room for an open list is always kept, so that the form does not jump about.
    let list_room = if form.button.is_some() { OPEN_LIST - 1 } else { 0 };
    let introduction = lines_of(&form.introduction) + usize::from(!form.introduction.is_empty());
    let message = form.error.as_deref().map_or(0, lines_of).max(HINT_LINES);
    let (panel, mut inside) =
        frame(canvas, area, &form.title, introduction + stops + list_room + 1 + message);

    canvas.paragraph(inside.take_top(introduction), &form.introduction, theme.text);
    let message =
        inside.take_bottom(message.min(inside.height.saturating_sub(stops.min(3) + list_room + 1)));
    inside.take_bottom(1);
    match &form.error {
        Some(error) => canvas.paragraph(message, error, bold(theme.bad)),
        None => {
            canvas.paragraph(message, fields.get(form.focus).map_or("", Field::help), theme.dim)
        }
    };

    let window = Cursor::at(form.focus).window(stops, inside.height.saturating_sub(list_room));
    canvas.scroll_caption(panel, &window, stops);
    let label_width = widest(fields.iter().map(|field| field.label)) + 4;
    for index in window {
        let is_chosen = index == form.focus;
        let Some(field) = fields.get(index) else {
            let style = if is_chosen { badge(theme.accent) } else { theme.strong };
            let mut line = inside.take_top(1);
            project_name(canvas, line.take_left(label_width), "", is_chosen);
            canvas.text(line, &format!("[ {} ]", form.button.unwrap_or_default()), style);
            continue;
        };
        let mut row = inside.take_top(match &field.value {
            Value::List { lines, .. } if is_chosen => lines.len().min(OPEN_LIST),
            _ => 1,
        });
        project_name(canvas, row.take_left(label_width).line(0), field.label, is_chosen);
        value(canvas, row, field, is_chosen);
    }
}

fn value(canvas: &mut Canvas<'_>, row: Area, field: &Field, is_chosen: bool) {
    let theme = canvas.theme;
    match &field.value {
        Value::Choice { options, chosen } if is_chosen => {
            canvas.text(row, &format!("‹ {} ›", options[*chosen].0), theme.strong);
        }
        Value::Choice { options, chosen } => _ = canvas.text(row, options[*chosen].0, theme.text),
        Value::Text(input) if is_chosen => editing(canvas, row, input),
        Value::Text(input) => canvas.name(row, input.value(), theme.text),
        Value::List { lines, line: current } if is_chosen => {
            for (index, line) in
                Cursor::at(*current).window(lines.len(), row.height).zip(row.lines())
            {
                let line = canvas.text(line, &format!("{}. ", index + 1), theme.dim);
                if index == *current {
                    editing(canvas, line, &lines[index]);
                } else {
                    canvas.text(line, lines[index].value(), theme.text);
                }
            }
        }
        Value::List { .. } => {
            let count = field.entries().count();
            let rest = canvas.right(
                row,
                &if count > 0 { format!(" ({count})") } else { String::new() },
                theme.dim,
            );
            canvas.text(
                rest,
                &field.entries().take(40).collect::<Vec<_>>().join(" · "),
                theme.text,
            );
        }
    }
}

/// The text around the cursor, scrolled so that the cursor is in sight.
fn editing(canvas: &mut Canvas<'_>, line: Area, input: &Input) {
    let (theme, text) = (canvas.theme, input.value());
    let (before, after) = text
        .split_at(text.char_indices().nth(input.cursor()).map_or(text.len(), |(index, _)| index));
    let mut excess = (before.width() + 2).saturating_sub(line.width);
    let before = before.trim_start_matches(|c: char| {
        let is_hidden = excess > 0;
        excess = excess.saturating_sub(c.width().unwrap_or(0));
        is_hidden
    });
    let rest = canvas.text(line, before, theme.strong);
    let (under, after) = after.split_at(after.chars().next().map_or(0, char::len_utf8));
    let rest = canvas.text(rest, if under.is_empty() { " " } else { under }, badge(theme.accent));
    canvas.text(rest, after, theme.strong);
}
