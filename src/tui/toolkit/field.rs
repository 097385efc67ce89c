//! One field of a form: a line of text, a list of lines, or a choice.

use tui_input::{Input, InputRequest};

use super::cursor::neighbour;
use super::keymap::Action;
use crate::text::{clean, printable};

#[derive(Debug, Clone)]
pub struct Field {
    pub label: &'static str,
    /// Shown while the field is chosen.
    pub hint: &'static str,
    pub content: Content,
}

#[derive(Debug, Clone)]
pub enum Content {
    Text(Input),
    /// Never empty, and `line` is the one being edited.
    List {
        lines: Vec<Input>,
        line: usize,
    },
    /// Each option with what it means.
    Choice {
        options: Vec<(&'static str, &'static str)>,
        chosen: usize,
    },
}

impl Field {
    /// The lines that say something.
    pub fn entries(&self) -> impl Iterator<Item = &str> {
        let lines = match &self.content {
            Content::Text(input) => std::slice::from_ref(input),
            Content::List { lines, .. } => lines,
            Content::Choice { .. } => &[],
        };
        lines.iter().map(|line| line.value().trim()).filter(|line| !line.is_empty())
    }

    /// The place of the chosen option.
    pub fn chosen(&self) -> Option<usize> {
        if let Content::Choice { chosen, .. } = self.content { Some(chosen) } else { None }
    }

    pub fn help(&self) -> &'static str {
        match &self.content {
            Content::Choice { options, chosen } => options[*chosen].1,
            Content::Text(_) | Content::List { .. } => self.hint,
        }
    }

    /// Says whether the field had a use for the action.
    pub fn update(&mut self, action: Action) -> bool {
        match (&mut self.content, action) {
            (Content::Choice { options, chosen }, Action::Right(_) | Action::Type(' ')) => {
                *chosen = neighbour(*chosen, options.len(), true)
            }
            (Content::Choice { options, chosen }, Action::Left(_)) => {
                *chosen = neighbour(*chosen, options.len(), false)
            }
            (Content::Choice { .. }, _) => return false,
            (Content::List { line, .. }, Action::Up) if *line > 0 => *line -= 1,
            (Content::List { lines, line }, Action::Down) if *line + 1 < lines.len() => *line += 1,
            (Content::List { lines, line }, Action::Accept)
                if !lines[*line].value().trim().is_empty() =>
            {
                *line += 1;
                if lines.get(*line).is_none_or(|next| !next.value().is_empty()) {
                    lines.insert(*line, Input::default());
                }
            }
            (Content::List { lines, line }, Action::Erase)
                if lines.len() > 1 && lines[*line].value().is_empty() =>
            {
                lines.remove(*line);
                *line = line.saturating_sub(1);
            }
            (Content::List { lines, line }, _) => return edit(&mut lines[*line], action),
            (Content::Text(input), _) => return edit(input, action),
        }
        true
    }

    /// A list takes a column or a row from a spreadsheet, or one line of names with commas.
    pub fn paste(&mut self, text: &str) {
        let append = |input: &mut Input, text: &str| {
            let (before, after): (String, String) = (
                input.value().chars().take(input.cursor()).collect(),
                input.value().chars().skip(input.cursor()).collect(),
            );
            *input = Input::new(format!("{before}{text}{after}"))
                .with_cursor(input.cursor() + text.chars().count());
        };
        match &mut self.content {
            Content::Choice { .. } => {}
            Content::Text(input) => {
                append(input, &printable(&text.trim().replace(['\n', '\r', '\t'], " ")))
            }
            Content::List { lines, line } => {
                let text = text.trim();
                let marks: [&[char]; 3] = [&['\n', '\r', '\t'], &[';'], &[',']];
                // A comma in `Garden=4,000` belongs to the number.
                let separators = marks.into_iter().find(|marks| {
                    text.contains(*marks) && (*marks != [','] || !text.contains('='))
                });
                let items: Vec<Input> = text
                    .split(separators.unwrap_or(&[]))
                    .map(clean)
                    .filter(|item| !item.is_empty())
                    .map(|item| Input::new(item.into_owned()))
                    .collect();
                if let [only] = items.as_slice() {
                    return append(&mut lines[*line], only.value());
                }
                let start = *line + usize::from(!lines[*line].value().is_empty());
                let end = *line + 1;
                *line = start + items.len();
                lines.splice(start..end, items.into_iter().chain([Input::default()]));
            }
        }
    }
}

fn edit(input: &mut Input, action: Action) -> bool {
    input.handle(match action {
        Action::Type(typed) if !printable(&typed.to_string()).trim_matches('\n').is_empty() => {
            InputRequest::InsertChar(typed)
        }
        Action::Erase => InputRequest::DeletePrevChar,
        Action::Left(_) => InputRequest::GoToPrevChar,
        Action::Right(_) => InputRequest::GoToNextChar,
        Action::Edit(request) => request,
        _ => return false,
    });
    true
}
