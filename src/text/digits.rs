//! Converts the digits and number signs of other scripts to ASCII.

use super::name::{clean, narrow};

/// The zero of each living script's decimal digits. The other nine follow it.
const ZEROS: [u32; 37] = [
    0x30, 0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66,
    0xde6, 0xe50, 0xed0, 0xf20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0, 0x1a80, 0x1a90,
    0x1b50, 0x1bb0, 0x1c40, 0x1c50, 0xa620, 0xa8d0, 0xa900, 0xa9d0, 0xa9f0, 0xaa50, 0xabf0, 0xff10,
];

/// Converts a decimal digit of any script to one of `0` to `9`.
pub fn ascii_digit(digit: char) -> Option<char> {
    ZEROS.iter().find_map(|&zero| char::from_digit(u32::from(digit).checked_sub(zero)?, 10))
}

/// Cleans `text`, and converts its digits and the signs between them to ASCII.
pub fn with_ascii_digits(text: &str) -> String {
    let plain = |c: char| match c {
        '\u{66b}' => '.',
        '\u{66c}' | '’' | '´' | '`' | 'ʼ' => '\'',
        '\u{66a}' => '%',
        '\u{ffe5}' => '¥',
        _ => ascii_digit(c).unwrap_or(c),
    };
    narrow(&clean(text)).chars().map(plain).collect()
}
