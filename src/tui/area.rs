//! Rectangles that can be cut up freely: nothing here overflows or leaves its parent.

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Area {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

impl Area {
    pub fn sized(width: u16, height: u16) -> Self {
        Self { x: 0, y: 0, width: width.into(), height: height.into() }
    }

    pub fn take_top(&mut self, height: usize) -> Self {
        let taken = Self { height: height.min(self.height), ..*self };
        self.y += taken.height;
        self.height -= taken.height;
        taken
    }

    pub fn take_bottom(&mut self, height: usize) -> Self {
        let height = height.min(self.height);
        self.height -= height;
        Self { y: self.y + self.height, height, ..*self }
    }

    pub fn take_left(&mut self, width: usize) -> Self {
        let taken = Self { width: width.min(self.width), ..*self };
        self.x += taken.width;
        self.width -= taken.width;
        taken
    }

    pub fn take_right(&mut self, width: usize) -> Self {
        let width = width.min(self.width);
        self.width -= width;
        Self { x: self.x + self.width, width, ..*self }
    }

    pub fn inset(mut self, sides: usize, ends: usize) -> Self {
        self.take_left(sides);
        self.take_right(sides);
        self.take_top(ends);
        self.take_bottom(ends);
        self
    }

    /// One line of the area, or an empty area past its end.
    pub fn line(mut self, index: usize) -> Self {
        self.take_top(index);
        self.take_top(1)
    }

    pub fn lines(self) -> impl DoubleEndedIterator<Item = Self> {
        (0..self.height).map(move |index| self.line(index))
    }

    /// The line that a row of this height has its text on.
    pub fn middle(self) -> Self {
        self.line(self.height.saturating_sub(1) / 2)
    }

    /// The lines that a bar fills in a row of this height, leaving a gap to the next row.
    pub fn core(self) -> Self {
        let mut rest = self;
        let thickness = if self.height >= 4 { 3 } else { 1 };
        rest.take_top(self.middle().y - self.y - thickness / 2);
        rest.take_top(thickness)
    }

    /// From column `offset` on.
    pub fn after(mut self, offset: usize) -> Self {
        self.take_left(offset);
        self
    }

    pub fn centered(self, width: usize, height: usize) -> Self {
        let (width, height) = (width.min(self.width), height.min(self.height));
        Self {
            x: self.x + (self.width - width) / 2,
            y: self.y + (self.height - height) / 2,
            width,
            height,
        }
    }

    pub fn contains(self, x: usize, y: usize) -> bool {
        (self.x..self.x + self.width).contains(&x) && (self.y..self.y + self.height).contains(&y)
    }
}

/// `part` of `whole` to the nearest whole number, and never outside `0..=whole`.
#[expect(
    clippy::cast_possible_truncation,
    clippy::cast_sign_loss,
    reason = "clamped first; NaN gives 0"
)]
pub fn scaled(part: f64, whole: usize) -> usize {
    (part.clamp(0.0, 1.0) * whole as f64).round() as usize
}
