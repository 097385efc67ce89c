//! Turns bytes into text. This is the one place that deals with encodings and line ends.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use memchr::{memchr, memchr2_iter};

/// A code page is guessed from at most this many non-ASCII lines.
const SAMPLE_LINES: usize = 2000;
const SAMPLE_LINE_BYTES: usize = 4096;
/// UTF-16 without a byte-order mark is recognised from this many bytes at the start.
const UTF16_SAMPLE_BYTES: usize = 1024;
/// This byte is `£` in Windows-1252.
const POUND_SIGN: u8 = 0xa3;

/// A file's text, and the encoding if it had to be guessed.
#[derive(Debug)]
pub struct DecodedText<'a> {
    /// The text has no byte-order mark, and its lines end with `\n`.
    pub text: Cow<'a, str>,
    /// If a legacy code page was guessed, this holds its name and the first line that needed it.
    pub guessed: Option<(&'static str, usize)>,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error(
    "line {line}: it holds a byte that is not {encoding} text. Retype the line, and save the file \
     as UTF-8"
)]
pub struct DecodeError {
    line: usize,
    encoding: &'static str,
}

/// Decodes by the byte-order mark, else as `declared`, else by what the bytes look like.
pub fn decode<'a>(
    bytes: &'a [u8],
    declared: Option<&'static Encoding>,
) -> Result<DecodedText<'a>, DecodeError> {
    let marked = Encoding::for_bom(bytes);
    let bytes = &bytes[marked.map_or(0, |(_, length)| length)..];
    let known = marked.map(|(encoding, _)| encoding).or(declared).or_else(|| unmarked_utf16(bytes));
    let (encoding, guessed) =
        match known.map_or_else(|| std::str::from_utf8(bytes).map(|_| UTF_8), Ok) {
            Ok(encoding) => (encoding, None),
            // Reading all of it in a code page would garble the rest, and split one voter into two.
            Err(_) if is_mostly_utf8(bytes) => (UTF_8, None),
            Err(error) => {
                let encoding = guess(bytes);
                (encoding, Some((encoding.name(), line_of(bytes, error.valid_up_to()))))
            }
        };
    let (mut text, damaged) = encoding.decode_without_bom_handling(bytes);
    if let Some(offset) = if damaged { text.find('\u{fffd}') } else { memchr(0, text.as_bytes()) } {
        return Err(DecodeError {
            line: line_of(text.as_bytes(), offset),
            encoding: encoding.name(),
        });
    }
    if memchr(b'\r', text.as_bytes()).is_some() {
        text = Cow::Owned(unix_line_ends(&text));
    }
    Ok(DecodedText { text, guessed })
}

/// Returns the number of the line that holds byte `offset`, counting from 1.
pub fn line_of(bytes: &[u8], offset: usize) -> usize {
    let before = &bytes[..offset.min(bytes.len())];
    // A carriage return ends a line by itself in files from old Macs.
    let ends = memchr2_iter(b'\n', b'\r', before);
    1 + ends.filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n')).count()
}

fn unix_line_ends(text: &str) -> String {
    let mut parts = text.split('\r');
    let mut unix = String::with_capacity(text.len());
    unix.extend(parts.next());
    for part in parts {
        if !part.starts_with('\n') {
            unix.push('\n');
        }
        unix.push_str(part);
    }
    unix
}

/// Digits and separators in UTF-16 have a zero as every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(UTF16_SAMPLE_BYTES)];
    let has_zeros = |first: usize| {
        head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count() > head.len() / 8
    };
    match (has_zeros(0), has_zeros(1)) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let accents = |text: &str| text.chars().filter(|c| !c.is_ascii()).count();
    let (sound, stray) = bytes.utf8_chunks().fold((0, 0), |(sound, stray), chunk| {
        (sound + accents(chunk.valid()), stray + usize::from(!chunk.invalid().is_empty()))
    });
    sound >= stray
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for line in bytes
        .split_inclusive(|&byte| byte == b'\n')
        .filter(|line| !line.is_ascii())
        .take(SAMPLE_LINES)
    {
        detector.feed(&line[..line.len().min(SAMPLE_LINE_BYTES)], false);
    }
    let guess = detector.guess(None, Utf8Detection::Deny);
    // The detector takes a pound sign for a letter, but no letter stands in front of an amount.
    let has_pounds = bytes
        .windows(3)
        .any(|it| it[0].is_ascii() && it[1] == POUND_SIGN && it[2].is_ascii_digit());
    if has_pounds && guess.is_single_byte() { encoding_rs::WINDOWS_1252 } else { guess }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        let text = "voter,Théâtre\r\nZoé,1\rBen,2\n";
        let utf16 = |to_bytes: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
        };
        for bytes in [
            [b"\xef\xbb\xbf", text.as_bytes()].concat(),
            [b"\xff\xfe".to_vec(), utf16(u16::to_le_bytes)].concat(),
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            b"voter,Th\xe9\xe2tre\r\nZo\xe9,1\rBen,2\n".to_vec(),
        ] {
            assert_eq!(decode(&bytes, None).unwrap().text, "voter,Théâtre\nZoé,1\nBen,2\n");
        }
    }

    #[test]
    fn damaged_text_is_an_error_with_its_line() {
        assert_eq!(decode(b"\xef\xbb\xbfa\rb\r\nc\xff", None).unwrap_err().line, 3);
        assert_eq!(decode(b"\xef\xbb\xbfa\nb\xff", None).unwrap_err().line, 2);
        assert_eq!(decode(b"Zo\xc3\xab,1\nBen,1\nZo\xeb,2", None).unwrap_err().line, 3);
        assert_eq!(decode(b"voter,Library\nAna,1\nBen,\0", None).unwrap_err().line, 3);
    }
}
