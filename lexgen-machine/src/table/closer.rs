//! Waits for the closer that `bump_until` did not find, so that its callback is not run at every read.
//!
//! `bump` waits for an empty closer.

use std::boxed::Box;

#[derive(Debug)]
pub struct MissingCloser {
    closer: Box<[u8]>,
    /// The first offset in the token at which it could begin.
    from: usize,
}

impl MissingCloser {
    pub fn new(closer: &[u8], from: usize) -> Self {
        MissingCloser { closer: closer.into(), from }
    }

    /// Whether it is in `text`, which begins with the token and grows from call to call.
    pub fn has_come(&mut self, text: &[u8]) -> bool {
        let Some(unsearched) = text.get(self.from..) else { return false };
        crate::steps::count(unsearched.len());
        self.from += (unsearched.len() + 1).saturating_sub(self.closer.len());
        self.closer.is_empty()
            || unsearched.windows(self.closer.len()).any(|it| *it == *self.closer)
    }
}
