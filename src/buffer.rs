//! The text that a stream holds.

use core::ops::Deref;
use std::string::String;
use std::vec::Vec;

/// The owned form of a source.
pub trait Buffer: Deref + Default {
    /// Adds as many of `bytes` as are whole. Returns their number, and whether the rest is invalid.
    fn append(&mut self, bytes: &[u8]) -> (usize, bool);

    /// The length of the first whole symbols of `bytes` that make `count` bytes, or of all.
    fn round_up(bytes: &[u8], count: usize) -> usize;

    fn drop_front(&mut self, count: usize);
}

impl Buffer for String {
    #[inline]
    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        // Checked apart from the rest, so that a cut character does not cost a second pass.
        let last_start =
            (bytes.len().saturating_sub(3)..bytes.len()).rfind(|&at| bytes[at] >= 0xC0);
        let (most, last) = bytes.split_at(last_start.unwrap_or(bytes.len()));
        let before = self.len();
        for part in [most, last] {
            match str::from_utf8(part) {
                Ok(text) => self.push_str(text),
                Err(error) => {
                    self.extend(part.utf8_chunks().next().map(|chunk| chunk.valid()));
                    let taken = self.len() - before;
                    let is_cut =
                        error.error_len().is_none() && (last.is_empty() || taken >= most.len());
                    return (taken, !is_cut);
                }
            }
        }
        (bytes.len(), false)
    }

    #[inline]
    fn round_up(bytes: &[u8], count: usize) -> usize {
        let rest = bytes.iter().skip(count).take(3).take_while(|&byte| byte & 0xC0 == 0x80);
        bytes.len().min(count) + rest.count()
    }

    #[inline]
    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }
}

impl Buffer for Vec<u8> {
    #[inline]
    fn append(&mut self, bytes: &[u8]) -> (usize, bool) {
        self.extend_from_slice(bytes);
        (bytes.len(), false)
    }

    #[inline]
    fn round_up(bytes: &[u8], count: usize) -> usize {
        bytes.len().min(count)
    }

    #[inline]
    fn drop_front(&mut self, count: usize) {
        self.drain(..count);
    }
}
