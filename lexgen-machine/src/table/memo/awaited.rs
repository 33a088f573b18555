//! What a callback lacked when it ran off a stream's buffer. The stream runs it again only once that
//! has come, and not after every read.

use std::boxed::Box;

use super::store::{Memo, Part};
use crate::start_conditions::Kind;

/// Offsets count from the start of the whole input.
#[derive(Debug)]
pub enum Awaited {
    /// What `bump_until` did not find, and the first offset at which it could begin. `bump` waits
    /// for an empty closer.
    Closer { closer: Box<[u8]>, from: usize },
    /// The end of a scan that `peek` or `next` has left undecided.
    Scan { from: usize, mode: usize, previous: Kind },
}

impl Memo {
    /// Notes what the current token's callback needs.
    #[inline]
    pub fn wait_for(&mut self, awaited: Awaited) {
        self.set(Part::Awaited, Some(Box::new(awaited)));
    }

    /// What is waited for.
    #[inline]
    pub fn awaited(&mut self) -> Option<&mut Awaited> {
        self.get_mut(Part::Awaited)
    }

    /// Forgets that.
    #[inline]
    pub fn stop_waiting(&mut self) {
        self.set(Part::Awaited, None);
    }
}
