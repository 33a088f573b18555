//! Reads source files as editors save them.

use std::io::{Error, ErrorKind, Result};
use std::path::Path;
use std::string::{FromUtf8Error, String};
use std::vec::Vec;
use std::{format, fs};

use lexgen_machine::table::BYTE_ORDER_MARK;

use crate::location::{Dropped, Location, Locator};

/// How much of a file without a mark is searched for signs of another encoding.
const SAMPLE_LENGTH: usize = 4096;

/// Reads a text file: UTF-8 with or without a byte-order mark, or UTF-16 with one.
///
/// The text has no mark, and its line ends are as they were. An error begins with the path; see
/// [`decode_source`] for those about the encoding.
pub fn read_source(path: impl AsRef<Path>) -> Result<String> {
    let path = path.as_ref();
    let in_file = |error: Error| Error::new(error.kind(), format!("{}: {error}", path.display()));
    fs::read(path).and_then(decode_source).map_err(in_file)
}

/// Decodes bytes as [`read_source`] does, for standard input or an archive.
///
/// Any other encoding is an error of kind [`ErrorKind::InvalidData`] that says where it goes wrong.
#[inline]
pub fn decode_source(mut bytes: Vec<u8>) -> Result<String> {
    let decoded = match *bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("not UTF-8 at byte 0: it looks like UTF-32".into())
        }
        [0xFF, 0xFE, ..] => decode_utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => decode_utf16(&bytes, u16::from_be_bytes),
        _ if bytes.starts_with(BYTE_ORDER_MARK) => {
            bytes.drain(..BYTE_ORDER_MARK.len());
            String::from_utf8(bytes).map_err(|error| not_utf8(&error, BYTE_ORDER_MARK.len()))
        }
        _ => decode_unmarked(bytes),
    };
    decoded.map_err(|message| Error::new(ErrorKind::InvalidData, message))
}

/// Much of UTF-16 and UTF-32 is valid UTF-8 too, so they have to be looked for.
#[inline]
fn decode_unmarked(bytes: Vec<u8>) -> core::result::Result<String, String> {
    let unmarked = |at, encoding| {
        format!("not UTF-8 at byte {at}: it looks like {encoding} without a byte-order mark")
    };
    let sample = &bytes[..bytes.len().min(SAMPLE_LENGTH)];
    if let Some(at) = sample.iter().position(|&byte| is_high_byte(byte)) {
        if looks_like_utf32(sample) {
            return Err(unmarked(at, "UTF-32"));
        } else if looks_like_utf16(sample) {
            return Err(unmarked(at, "UTF-16"));
        }
    }
    String::from_utf8(bytes).map_err(|error| match has_lines_of_utf16(error.as_bytes()) {
        true => unmarked(error.utf8_error().valid_up_to(), "UTF-16"),
        false => not_utf8(&error, 0),
    })
}

/// `offset` is that of the decoded bytes in the file.
#[inline]
fn not_utf8(error: &FromUtf8Error, offset: usize) -> String {
    let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
    let Location { line, column, .. } =
        Locator::default().locate(&Dropped::NOTHING, bytes, 0, valid);
    let (at, found) = (offset + valid, bytes[valid]);
    format!("not UTF-8 at byte {at} (line {line}, column {column}): found 0x{found:02X}")
}

/// Whether UTF-16 has this byte in every letter of Latin, Greek, Cyrillic, Hebrew or Arabic. In
/// UTF-8 it is a control character that text hardly has.
#[inline]
fn is_high_byte(byte: u8) -> bool {
    matches!(byte, 0 | 3..=6)
}

#[inline]
fn looks_like_utf32(sample: &[u8]) -> bool {
    let units = sample.as_chunks().0;
    [u32::from_le_bytes, u32::from_be_bytes].into_iter().any(|read| {
        let is_text = |&&unit: &&[u8; 4]| char::from_u32(read(unit)).is_some_and(|c| c != '\0');
        units.iter().filter(is_text).count() * 4 > units.len() * 3
    })
}

#[inline]
fn looks_like_utf16(sample: &[u8]) -> bool {
    let units = sample.as_chunks::<2>().0;
    // One such byte proves little, unless all of the file is one character.
    let least = if sample.len() == 2 && sample.contains(&0) { 1 } else { 2 };
    [0, 1].into_iter().any(|high| {
        let letters = units.iter().filter(|unit| is_high_byte(unit[high])).count();
        let low_zeros = units.iter().filter(|unit| unit[1 - high] == 0).count();
        letters >= least && letters * 2 > units.len() && low_zeros * 8 < letters
    })
}

/// In other scripts, such as Chinese, the line ends are what gives UTF-16 away.
#[inline]
fn has_lines_of_utf16(bytes: &[u8]) -> bool {
    let units = bytes.as_chunks().0;
    [u16::from_le_bytes, u16::from_be_bytes].into_iter().any(|read| {
        let line_feeds = units.iter().filter(|&&unit| read(unit) == 0x0A).count();
        line_feeds > 0 && units.iter().all(|&unit| read(unit) != 0)
    })
}

/// `bytes` begin with the mark.
#[inline]
fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> core::result::Result<String, String> {
    let broken = |at, why| format!("not UTF-8, and broken as UTF-16 at byte {at}: {why}");
    let (units, odd_byte) = bytes[2..].as_chunks();
    let (mut text, mut at) = (String::with_capacity(units.len()), 2);
    for character in char::decode_utf16(units.iter().copied().map(unit)) {
        let character = character.map_err(|_| broken(at, "a surrogate has no partner"))?;
        text.push(character);
        at += 2 * character.len_utf16();
    }
    if odd_byte.is_empty() { Ok(text) } else { Err(broken(at, "the last unit is cut short")) }
}
