//! Shows how many have voted, as a meter with the numbers below it.

use ratatui::prelude::*;

use crate::session::Turnout;
use crate::tui::toolkit::{Label, StyledCharLine, Theme, scaled};

const WIDEST_METER: u16 = 40;

pub struct TurnoutMeter<'a> {
    pub turnout: Turnout,
    pub theme: &'a Theme,
}

impl Widget for TurnoutMeter<'_> {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Turnout { took_part, voters, .. } = self.turnout;
        let theme = self.theme;
        let length = area.width.min(WIDEST_METER);
        let filled = scaled(took_part as f64 / voters as f64, length);
        let meter = StyledCharLine::new(length)
            .fill(0..length, '░', theme.dim)
            .fill(0..filled, '█', theme.accent)
            .line();
        let words = Label::new(
            format!(
                "{} of {} have voted",
                theme.numbers.number(took_part),
                theme.numbers.number(voters)
            ),
            theme.strong,
        );
        Text::from(vec![meter.centered(), words.centered().fit(area.width)]).render(area, buf);
    }
}
