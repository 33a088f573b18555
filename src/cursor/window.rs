//! What only a stream needs, whose source is a window on the input.

use core::mem;

use lexgen_machine::action::{GIVE_UP, Match, UNDECIDED, matched};
use lexgen_machine::generated::Machine;
use lexgen_machine::raw::rarely;
use lexgen_machine::steps;
use lexgen_machine::table::Awaited;

use super::scan::scan;
use super::{Cursor, MEMO, PEEKED};
use crate::source::Sealed;

impl Cursor {
    /// The next match, in a range, if the direct code finds one that ends inside the window.
    /// Otherwise its action is `GIVE_UP`.
    #[inline(always)]
    pub fn scan_window<M: Machine>(&mut self, input: &[u8], mode: usize) -> Match {
        let from = self.range().end;
        if self.flags & (PEEKED | MEMO) == 0 && !(const { M::TABLES.skips_bom } && from == 0) {
            let found = self.scan_directly::<M>(input, from, mode);
            if found.end < input.len() {
                return found;
            }
        }
        rarely();
        matched(GIVE_UP, from, from)
    }

    /// Whether the next token's callback would run off the window again, so that a scan is in vain.
    #[inline]
    pub fn waits<M: Machine>(&mut self, input: &[u8]) -> bool {
        let (origin, is_partial) = (self.origin, self.is_partial());
        let waits = match self.memo.awaited() {
            None => return false,
            Some(_) if !is_partial => false,
            Some(Awaited::Closer { closer, from }) => {
                match input.get(from.wrapping_sub(origin)..) {
                    Some(rest) => {
                        steps::count(rest.len());
                        *from = from.wrapping_add((rest.len() + 1).saturating_sub(closer.len()));
                        rest.offset_of(closer).is_none()
                    }
                    None => true,
                }
            }
            Some(&mut Awaited::Scan { from, mode, previous }) => {
                let (at, mut flags) = (from.wrapping_sub(origin), self.flags | MEMO);
                let (action, start, _) =
                    scan::<M>(None, input, at, mode, previous, &mut self.memo, &mut flags);
                if let Some(Awaited::Scan { from, .. }) = self.memo.awaited() {
                    *from = start.wrapping_add(origin);
                }
                action == UNDECIDED
            }
        };
        if waits {
            // This keeps the direct code from scanning the token after each read, too.
            self.flags |= MEMO;
        } else {
            self.memo.stop_waiting();
        }
        waits
    }

    /// Gets ready for a source that lacks the first `count` bytes of this one.
    pub fn drop_front(&mut self, count: usize) {
        self.origin = self.origin.wrapping_add(count);
        self.memo.drop_front(count);
        self.forget_peeked();
    }

    /// A cursor to stand in for this one. It gets the memo.
    #[inline(always)]
    pub fn lend(&mut self) -> Cursor {
        Cursor { memo: mem::take(&mut self.memo), ..*self }
    }

    /// Goes on from where the cursor of [`lend`](Self::lend) now stands.
    #[inline(always)]
    pub fn take_back(&mut self, lent: &mut Cursor) {
        mem::swap(&mut self.memo, &mut lent.memo);
        (self.start, self.end, self.previous) = (lent.start, lent.end, lent.previous);
        self.flags = self.flags & !(PEEKED | MEMO) | lent.flags & MEMO;
    }
}
