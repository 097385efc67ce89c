//! Numbers in LEB128: seven bits to a byte, with the top bit set while more follow.

use std::sync::Arc;

use smallvec::SmallVec;

/// This many bytes and their length fit in the space that the `Shared` variant needs anyway.
const SHORT: usize = 22;

/// Packed numbers that are cheap to copy. An approval ballot's are short, and need no allocation.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum PackedBytes {
    Short(u8, [u8; SHORT]),
    Shared(Arc<[u8]>),
}

/// A builder of [`PackedBytes`], which uses the heap only for long ballots.
#[derive(Default)]
pub(super) struct VarintPacker {
    length: u8,
    short: [u8; SHORT],
    rest: SmallVec<[u8; 96]>,
}

impl VarintPacker {
    #[inline]
    pub fn push(&mut self, mut number: u128) {
        while number >= 0x80 {
            self.push_byte((number & 0x7f) as u8 | 0x80);
            number >>= 7;
        }
        self.push_byte((number & 0x7f) as u8);
    }

    #[inline]
    pub fn stored(&self) -> PackedBytes {
        if self.rest.is_empty() {
            return PackedBytes::Short(self.length, self.short);
        }
        PackedBytes::Shared(self.short.iter().chain(&self.rest).copied().collect())
    }

    #[inline]
    fn push_byte(&mut self, byte: u8) {
        match self.short.get_mut(usize::from(self.length)) {
            Some(free) => {
                *free = byte;
                self.length += 1;
            }
            None => self.rest.push(byte),
        }
    }
}

impl PackedBytes {
    #[inline]
    pub fn numbers(&self) -> PackedNumbersIter<'_> {
        PackedNumbersIter(match self {
            Self::Short(length, bytes) => &bytes[..usize::from(*length)],
            Self::Shared(bytes) => bytes,
        })
    }
}

/// An iterator over the numbers in [`PackedBytes`].
pub(super) struct PackedNumbersIter<'a>(&'a [u8]);

impl Iterator for PackedNumbersIter<'_> {
    type Item = u128;

    #[inline]
    fn next(&mut self) -> Option<u128> {
        // Counting spends much of its time here, and nearly every number is short.
        let (value, rest) = match self.0 {
            [] => return None,
            [only @ ..0x80, rest @ ..] => (u32::from(*only), rest),
            // This arm reads two or three bytes without a branch, which would be mispredicted.
            [a, b, c, ..] if b & c < 0x80 => {
                let more = b >> 7;
                let high = u32::from(b & 0x7f) << 7 | u32::from(c * more) << 14;
                (u32::from(a & 0x7f) | high, &self.0[2 + usize::from(more)..])
            }
            _ => return self.long(),
        };
        self.0 = rest;
        Some(value.into())
    }
}

impl PackedNumbersIter<'_> {
    #[cold]
    fn long(&mut self) -> Option<u128> {
        let (number, rest) = self.0.split_at(self.0.iter().position(|&byte| byte < 0x80)? + 1);
        self.0 = rest;
        Some(number.iter().rev().fold(0, |value, byte| value << 7 | u128::from(byte & 0x7f)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_come_back() {
        let numbers: Vec<u128> =
            (0..128).flat_map(|bits| [1 << bits, u128::MAX >> bits, 0]).collect();
        let mut packer = VarintPacker::default();
        for (last, &number) in numbers.iter().enumerate() {
            packer.push(number);
            assert_eq!(packer.stored().numbers().collect::<Vec<_>>(), numbers[..=last]);
        }
    }
}
