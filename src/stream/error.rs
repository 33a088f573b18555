//! Why a stream stops early.

use core::fmt;
use std::io;

/// Why a [`Stream`](crate::Stream) cannot go on. Input that matches no rule is not among the causes.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. The next call tries it again.
    #[non_exhaustive]
    Io {
        /// How many bytes it had given.
        offset: u64,
        /// Its error, which is never `Interrupted`.
        error: io::Error,
    },
    /// A lexer of text met bytes that are not UTF-8. Every later call fails in the same way.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The offset of the first of them.
        offset: u64,
    },
    /// A token passes the limit of [`max_token_len`](crate::Stream::max_token_len). Every later
    /// call fails in the same way.
    #[non_exhaustive]
    TokenTooLong {
        /// Where the token starts.
        offset: u64,
        /// The limit, in bytes.
        limit: usize,
    },
}

impl StreamError {
    /// The offset in the input at which the stream stopped.
    #[inline]
    pub fn offset(&self) -> u64 {
        match *self {
            StreamError::Io { offset, .. }
            | StreamError::InvalidUtf8 { offset }
            | StreamError::TokenTooLong { offset, .. } => offset,
        }
    }
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            StreamError::Io { offset, error } => write!(f, "cannot read at byte {offset}: {error}"),
            StreamError::InvalidUtf8 { offset } => write!(f, "not UTF-8 at byte {offset}"),
            StreamError::TokenTooLong { offset, limit } => {
                write!(f, "the token at byte {offset} passes the limit of {limit} bytes")
            }
        }
    }
}

impl core::error::Error for StreamError {}
