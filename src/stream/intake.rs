//! Takes bytes from a reader, and passes them on in whole characters.

use std::boxed::Box;
use std::io::{ErrorKind, Read};

use super::{Buffer, StreamError};

const READ_SIZE: usize = 64 << 10;

pub struct Intake<R> {
    reader: R,
    /// Where reads land.
    chunk: Box<[u8]>,
    /// How many bytes at the start of `chunk` are left over, as they end inside a character.
    leftover: usize,
    /// Whether what follows the buffer is not UTF-8.
    is_invalid: bool,
}

impl<R: Read> Intake<R> {
    pub fn new(reader: R) -> Self {
        Intake { reader, chunk: std::vec![0; READ_SIZE].into(), leftover: 0, is_invalid: false }
    }

    /// Adds to the buffer, which ends at `offset`, and returns false at the end of the input.
    ///
    /// Invalid bytes are an error of the next call, so that the tokens before them come first.
    pub fn add_to(&mut self, buffer: &mut impl Buffer, offset: u64) -> Result<bool, StreamError> {
        while !self.is_invalid {
            match self.reader.read(&mut self.chunk[self.leftover..]) {
                Ok(0) if self.leftover == 0 => return Ok(false),
                Ok(0) => self.is_invalid = true,
                Ok(count) => {
                    let filled = self.leftover + count;
                    let taken;
                    (taken, self.is_invalid) = buffer.append(&self.chunk[..filled]);
                    self.chunk.copy_within(taken..filled, 0);
                    self.leftover = filled - taken;
                    if taken > 0 {
                        return Ok(true);
                    }
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(StreamError::Io { offset: offset + self.leftover as u64, error });
                }
            }
        }
        Err(StreamError::InvalidUtf8 { offset })
    }
}
