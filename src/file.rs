//! Reads source files as editors save them.

use std::io::{Error, ErrorKind, Result};
use std::path::Path;
use std::string::String;
use std::vec::Vec;
use std::{format, fs};

use crate::location::Locator;
use crate::machine::BYTE_ORDER_MARK;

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
pub fn decode_source(mut bytes: Vec<u8>) -> Result<String> {
    let decoded = match *bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("not UTF-8 at byte 0: it looks like UTF-32".into())
        }
        [0xFF, 0xFE, ..] => decode_utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] => decode_utf16(&bytes, u16::from_be_bytes),
        _ => {
            let mark = if bytes.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
            bytes.drain(..mark);
            decode_utf8(bytes, mark)
        }
    };
    decoded.map_err(|message| Error::new(ErrorKind::InvalidData, message))
}

/// `offset` is that of `bytes` in the file.
fn decode_utf8(bytes: Vec<u8>, offset: usize) -> core::result::Result<String, String> {
    if let Some(zero) = first_zero_of_utf16(&bytes) {
        let at = offset + zero;
        return Err(format!(
            "not UTF-8 at byte {at}: it looks like UTF-16 without a byte-order mark"
        ));
    }
    String::from_utf8(bytes).map_err(|error| {
        let (bytes, valid) = (error.as_bytes(), error.utf8_error().valid_up_to());
        let place = Locator::default().locate(bytes, 0, valid);
        format!(
            "not UTF-8 at byte {} (line {}, column {}): found 0x{:02X}",
            offset + valid,
            place.line,
            place.column,
            bytes[valid]
        )
    })
}

/// Source text is mostly ASCII, which in UTF-16 has a zero in every other byte. That is valid
/// UTF-8, so it has to be looked for.
fn first_zero_of_utf16(bytes: &[u8]) -> Option<usize> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (few, many) = (zeros(0).min(zeros(1)), zeros(0).max(zeros(1)));
    let is_utf16 = bytes.len().is_multiple_of(2) && many * 4 > sample.len() && few * 8 < many;
    sample.iter().position(|&byte| byte == 0).filter(|_| is_utf16)
}

/// `bytes` begin with the mark.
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
