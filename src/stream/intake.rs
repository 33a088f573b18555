//! Takes bytes from a reader, and passes them on in whole characters.

use core::ops::Range;
use std::boxed::Box;
use std::io::{ErrorKind, Read};

use super::error::StreamError;
use crate::buffer::Buffer;

const READ_SIZE: usize = 64 << 10;

pub struct Intake<R> {
    pub reader: R,
    /// Where reads land.
    chunk: Box<[u8]>,
    /// The part of `chunk` that is not yet passed on.
    pending: Range<usize>,
    /// Whether what follows the buffer is not UTF-8.
    is_invalid: bool,
}

impl<R: Read> Intake<R> {
    pub fn new(reader: R) -> Self {
        Intake { reader, chunk: std::vec![0; READ_SIZE].into(), pending: 0..0, is_invalid: false }
    }

    /// Adds up to `room` bytes to the buffer, or the rest of a character more. The buffer ends at
    /// `offset`. Returns false at the end of the input.
    ///
    /// Invalid bytes are an error of the next call, so that the tokens before them come first.
    pub fn add_to<B: Buffer>(
        &mut self,
        buffer: &mut B,
        room: usize,
        offset: u64,
    ) -> Result<bool, StreamError> {
        while !self.is_invalid {
            let pending = &self.chunk[self.pending.clone()];
            let offered = B::round_up(pending, room);
            let taken;
            (taken, self.is_invalid) = buffer.append(&pending[..offered]);
            self.pending.start += taken;
            if taken > 0 {
                return Ok(true);
            }
            // No byte that is held back can mend a character that is cut short.
            self.is_invalid |= offered < pending.len();
            if !self.is_invalid && self.read(offset)? == 0 {
                if self.pending.is_empty() {
                    return Ok(false);
                }
                self.is_invalid = true;
            }
        }
        Err(StreamError::InvalidUtf8 { offset })
    }

    /// Reads to follow what is pending, which is at most the start of a character.
    fn read(&mut self, offset: u64) -> Result<usize, StreamError> {
        self.chunk.copy_within(self.pending.clone(), 0);
        self.pending = 0..self.pending.len();
        loop {
            match self.reader.read(&mut self.chunk[self.pending.end..]) {
                Ok(count) => {
                    self.pending.end += count;
                    return Ok(count);
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    return Err(StreamError::Io {
                        offset: offset + self.pending.end as u64,
                        error,
                    });
                }
            }
        }
    }
}
