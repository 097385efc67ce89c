//! The lines around every screen: the header, the status line and the footer.

use ratatui::style::Style;
use unicode_width::UnicodeWidthStr;

use super::area::Area;
use super::canvas::{Canvas, wrap};
use super::keymap::{Action, Binding, Keymap, all_bindings};
use super::meeting::{Meeting, Storage};
use super::shell::Tone;
use super::theme::{badge, bold};
use crate::report::label;
use crate::session::{Privacy, Round};
use crate::text::words::number;

const GAP: usize = 2;
pub const HEADER_HEIGHT: usize = 2;

/// Two lines: what is voted on and whether it is saved, then which mechanism binds and which is on
/// view. Returns the area below them.
pub fn header(canvas: &mut Canvas<'_>, mut area: Area, meeting: &Meeting, round: &Round) -> Area {
    let (theme, settings, turnout) = (canvas.theme, round.settings(), round.turnout());
    let lines = area.take_top(HEADER_HEIGHT).inset(1, 0);
    let (state, style) = match meeting.storage {
        Storage::Saved(_) => ("saved", theme.good),
        Storage::Scratch => ("demo copy, saved", theme.good),
        Storage::Saving => ("saving", theme.dim),
        Storage::Failed(_) => (" NOT SAVED: press S ", badge(theme.bad)),
        Storage::ReadOnly => (" read-only ", badge(theme.bad)),
        Storage::Watching => ("read-only", theme.dim),
    };
    let mut first = canvas.right(lines, state, style);
    first.take_right(GAP);
    let quorum = match settings.quorum {
        0 => String::new(),
        _ if round.is_quorate() => ", quorum met".to_owned(),
        quorum => format!(", quorum {quorum}"),
    };
    let budget = settings.terms.budget.money(settings.terms.budget.total);
    let facts = format!(
        " · {budget} · {} of {} voted{quorum}",
        number(turnout.took_part),
        number(turnout.voters)
    );
    let title = first
        .take_left(settings.title.width().min(first.width.saturating_sub(facts.width()).max(8)));
    canvas.text(title, &settings.title, theme.strong);
    canvas.text(first, &facts, theme.text);

    let mut second = canvas.text(
        lines.line(1),
        &format!("{} (binding)", label(settings.mechanism)),
        bold(theme.accent),
    );
    if let Some(viewing) = meeting.viewing.filter(|&viewing| viewing != settings.mechanism) {
        second = canvas.text(
            second.after(GAP),
            &format!(" viewing {} ", label(viewing)),
            badge(theme.tentative),
        );
    }
    let (long, short) = match round.record() {
        Some(record) => (
            format!("Round {} closed · fingerprint {}", round.number(), record.fingerprint.short()),
            "closed",
        ),
        None if round.number() == 1 && settings.privacy == Privacy::Open => (String::new(), ""),
        None => (
            format!("Round {} · {} ballots", round.number(), settings.privacy.name()),
            settings.privacy.name(),
        ),
    };
    canvas.right(second, if long.width() < second.width { &long } else { short }, theme.text);
    area
}

/// A message too long for the line grows upwards, so that its cure is never cut off.
pub fn status(
    canvas: &mut Canvas<'_>,
    line: Area,
    message: Option<(Tone, String)>,
    hint: impl FnOnce() -> Option<String>,
) {
    let theme = canvas.theme;
    let Some((tone, text)) = message else {
        canvas.text(line.inset(1, 0), &hint().unwrap_or_default(), theme.text);
        return;
    };
    let style: Style = match tone {
        Tone::Plain => theme.strong,
        Tone::Good => bold(theme.good),
        Tone::Bad => bold(theme.bad),
    };
    let extra = wrap(&text, line.inset(1, 0).width).len().clamp(1, 4) - 1;
    let area = Area { y: line.y.saturating_sub(extra), height: extra + 1, ..line };
    canvas.fill(area, " ", theme.text);
    canvas.paragraph(area.inset(1, 0), &text, style);
}

/// The keys that work now, on at most two lines.
pub struct Footer(Vec<Vec<&'static Binding>>);

impl Footer {
    pub fn new(keymap: Keymap, offered: impl Fn(Action) -> bool, width: usize) -> Self {
        let works = |binding: &&Binding| {
            !binding.hint.is_empty() && binding.keys.iter().any(|&(_, action)| offered(action))
        };
        let mut bindings: Vec<&Binding> = all_bindings(keymap).filter(works).collect();
        loop {
            let mut lines: Vec<Vec<&Binding>> = Vec::new();
            let mut room = 0;
            for &binding in &bindings {
                let needed = binding.shown.width() + 1 + binding.hint.width() + GAP;
                if needed > room {
                    lines.push(Vec::new());
                    room = width;
                }
                room = room.saturating_sub(needed);
                lines.last_mut().into_iter().for_each(|line| line.push(binding));
            }
            // Quitting is in the help too, and is not worth a line of its own.
            lines.pop_if(|line| line.len() == 1 && line[0].keys[0].1 == Action::Quit);
            if lines.len() <= 2 || bindings.len() < 5 {
                return Self(lines);
            }
            // The last three are the ways to everything else: the menu, the help and out.
            bindings.remove(bindings.len() - 4);
        }
    }

    pub fn height(&self) -> usize {
        self.0.len().max(1)
    }

    pub fn view(&self, canvas: &mut Canvas<'_>, mut area: Area) {
        let area = area.take_bottom(self.height());
        for (bindings, line) in self.0.iter().zip(area.lines()) {
            bindings.iter().fold(line.after(1), |rest, binding| {
                let rest = canvas.text(rest, binding.shown, bold(canvas.theme.accent));
                canvas.text(rest.after(1), binding.hint, canvas.theme.text).after(GAP)
            });
        }
    }
}
