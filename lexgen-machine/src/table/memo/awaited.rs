//! Waits for the closer that `bump_until` did not find, so that a stream does not run its callback
//! after every read. `bump` waits for an empty closer.

use std::boxed::Box;

use super::store::{Memo, Part};
use crate::steps;

struct Awaited {
    closer: Box<[u8]>,
    /// The first offset in the token at which it could begin.
    from: usize,
}

impl Memo {
    /// Notes that the current token needs `closer`, at its offset `from` or later.
    #[inline]
    pub fn wait_for(&mut self, closer: &[u8], from: usize) {
        self.set(Part::Awaited, Some(Box::new(Awaited { closer: closer.into(), from })));
    }

    /// Whether a closer is waited for, and is not yet in `text`, which begins with its token and
    /// grows from call to call.
    #[inline]
    pub fn still_waits(&mut self, text: &[u8]) -> bool {
        let Some(awaited) = self.get_mut::<Awaited>(Part::Awaited) else { return false };
        let has_come = awaited.has_come(text);
        if has_come {
            self.stop_waiting();
        }
        !has_come
    }

    /// Forgets the closer that is waited for.
    #[inline]
    pub fn stop_waiting(&mut self) {
        self.set(Part::Awaited, None);
    }
}

impl Awaited {
    #[inline]
    fn has_come(&mut self, text: &[u8]) -> bool {
        let Some(unsearched) = text.get(self.from..) else { return false };
        steps::count(unsearched.len());
        self.from += (unsearched.len() + 1).saturating_sub(self.closer.len());
        self.closer.is_empty()
            || unsearched.windows(self.closer.len()).any(|it| *it == *self.closer)
    }
}
