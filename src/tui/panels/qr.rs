//! A QR code, two modules to a cell. It is black on white in every theme, since cameras need that.

use qrcode::{Color as Ink, EcLevel, QrCode};
use ratatui::prelude::*;

use crate::tui::toolkit::{cells, centered};

/// The width in modules of the white border that the standard asks for.
const QUIET: u16 = 4;
/// The narrowest border that scanners still read.
const LEAST_QUIET: u16 = 1;
const LARGEST_SCALE: u16 = 3;
const BLACK: Color = Color::Indexed(16);
const WHITE: Color = Color::Indexed(231);

pub struct QrPicture {
    side: u16,
    modules: Vec<Ink>,
}

impl QrPicture {
    pub fn of(link: &str) -> Option<Self> {
        let code = QrCode::with_error_correction_level(link, EcLevel::L).ok()?;
        Some(Self { side: cells(code.width()), modules: code.into_colors() })
    }

    /// Returns the code's width when it has this many lines, or zero if it does not fit.
    pub fn width_in(&self, lines: u16) -> u16 {
        self.fit(lines).map_or(0, |(scale, quiet)| scale * (self.side + 2 * quiet))
    }

    /// Returns the width of a module in cells, and the width of the border in modules.
    fn fit(&self, lines: u16) -> Option<(u16, u16)> {
        let scale = (2 * lines / (self.side + 2 * QUIET)).clamp(1, LARGEST_SCALE);
        let quiet = ((2 * lines / scale).checked_sub(self.side)? / 2).min(QUIET);
        (quiet >= LEAST_QUIET).then_some((scale, quiet))
    }
}

impl Widget for &QrPicture {
    fn render(self, area: Rect, buf: &mut Buffer) {
        let Some((scale, quiet)) = self.fit(area.height) else { return };
        let width = self.width_in(area.height);
        let place =
            |at: u16| (at / scale).checked_sub(quiet).filter(|&it| it < self.side).map(usize::from);
        let is_light = |x: u16, y: u16| {
            place(x)
                .zip(place(y))
                .is_none_or(|(x, y)| self.modules[y * usize::from(self.side) + x] == Ink::Light)
        };
        // macOS Terminal leaves a gap above each line, which only the background colour fills. So
        // the upper module is the background, and the lower one is a half block.
        let colour = |is_light: bool| if is_light { WHITE } else { BLACK };
        let cell = |x: u16, y: u16| {
            let (upper, lower) = (is_light(x, 2 * y), is_light(x, 2 * y + 1));
            let style = Style::reset().bg(colour(upper)).fg(colour(!upper));
            Span::styled(if upper == lower { " " } else { "▄" }, style)
        };
        let line = |y: u16| (0..width).map(|x| cell(x, y)).collect::<Line<'_>>();
        let area = centered(area, Size::new(width, width.div_ceil(2)));
        (0..area.height).map(line).collect::<Text<'_>>().render(area, buf);
    }
}
