//! Figures three lines tall, to be read from the back of a room.

/// Each digit is five rows of three dots, with one octal digit for each row.
const DIGITS: [u16; 10] =
    [0o75557, 0o26227, 0o71747, 0o71717, 0o55711, 0o74717, 0o74757, 0o71111, 0o75757, 0o75717];

/// Returns one of the three lines of a large figure, where line 0 is the top.
pub fn large(figure: &str, line: u16) -> String {
    let glyph = |letter: char| {
        let Some(dots) = letter.to_digit(10).map(|digit| DIGITS[digit as usize]) else {
            return if line == 2 { format!("{letter} ") } else { "  ".to_owned() };
        };
        let is_set = |row: u16, column: u16| row < 5 && dots >> (14 - 3 * row - column) & 1 == 1;
        let cell = |column: u16| match (is_set(2 * line, column), is_set(2 * line + 1, column)) {
            (true, true) => '█',
            (true, false) => '▀',
            (false, true) => '▄',
            (false, false) => ' ',
        };
        (0..3).map(cell).chain([' ']).collect()
    };
    figure.chars().map(glyph).collect()
}
