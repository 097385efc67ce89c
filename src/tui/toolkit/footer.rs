//! The lines below every screen: the status line, and the keys that work now.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::prelude::*;
use ratatui::widgets::{Clear, Paragraph};

use super::context::StatusTone;
use super::keymap::{Action, KeyBinding, Keymap, all_bindings};
use super::label::{Label, WrappedText};
use super::measure::{cells, width};
use super::theme::{Theme, bold};

const GAP: &str = "  ";
const MAX_STATUS_LINES: u16 = 4;
const MAX_FOOTER_LINES: usize = 2;
/// This many bindings at the end of the footer are never dropped to save space.
const ALWAYS_SHOWN: usize = 3;

/// Draws a message on the last line of its area. A long message grows upwards, so that the advice
/// at its end is not cut off.
pub struct StatusLine<'a> {
    pub tone: StatusTone,
    pub text: &'a str,
    pub theme: &'a Theme,
}

/// Lists the keys that work now, on at most two lines.
pub struct Footer<'a> {
    lines: Vec<Vec<&'static KeyBinding>>,
    theme: &'a Theme,
}

impl Widget for StatusLine<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let theme = self.theme;
        let margin = Margin::new(1, 0);
        let bottom = |lines: u16| Layout::vertical([Fill(1), Length(lines)]).areas::<2>(area)[1];
        let style = match self.tone {
            StatusTone::Hint => {
                return Label::new(self.text, theme.text).render(bottom(1).inner(margin), buf);
            }
            StatusTone::Plain => theme.strong,
            StatusTone::Good => bold(theme.good),
            StatusTone::Bad => bold(theme.bad),
        };
        let message = WrappedText(self.text, style);
        let area = bottom(message.height(area.inner(margin).width).clamp(1, MAX_STATUS_LINES));
        Clear.render(area.intersection(buf.area), buf);
        buf.set_style(area, theme.text);
        message.render(area.inner(margin), buf);
    }
}

impl<'a> Footer<'a> {
    pub fn new(
        keymap: Keymap,
        offered: impl Fn(Action) -> bool,
        room: u16,
        theme: &'a Theme,
    ) -> Self {
        let works = |binding: &&KeyBinding| {
            !binding.hint.is_empty() && binding.keys.iter().any(|&(_, action)| offered(action))
        };
        let mut bindings: Vec<&KeyBinding> = all_bindings(keymap).filter(works).collect();
        loop {
            let mut lines: Vec<Vec<&KeyBinding>> = Vec::new();
            let mut left = 0;
            for &binding in &bindings {
                let needed = width(binding.shown) + 1 + width(binding.hint) + width(GAP);
                if needed > left {
                    lines.push(Vec::new());
                    left = room;
                }
                left = left.saturating_sub(needed);
                lines.last_mut().into_iter().for_each(|line| line.push(binding));
            }
            // Quitting is in the help too, and is not worth a line of its own.
            lines.pop_if(|line| line.len() == 1 && line[0].keys[0].1 == Action::Quit);
            if lines.len() <= MAX_FOOTER_LINES || bindings.len() <= ALWAYS_SHOWN + 1 {
                return Self { lines, theme };
            }
            // The menu, help and quit keys come last and lead to everything else, so they stay.
            bindings.remove(bindings.len() - ALWAYS_SHOWN - 1);
        }
    }

    pub fn height(&self) -> u16 {
        cells(self.lines.len()).max(1)
    }
}

impl Widget for Footer<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let [_, area] = Layout::vertical([Fill(1), Length(self.height())]).areas(area);
        let spans = |binding: &&'static KeyBinding| {
            let key = Span::styled(binding.shown, bold(self.theme.accent));
            [key, " ".into(), Span::styled(binding.hint, self.theme.text), GAP.into()]
        };
        let lines = self.lines.iter().map(|line| line.iter().flat_map(spans).collect::<Line<'_>>());
        Paragraph::new(lines.collect::<Text<'_>>()).render(area.inner(Margin::new(1, 0)), buf);
    }
}
