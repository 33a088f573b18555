//! The choice among the ways to find the next match: peeked, by the direct code, or by the tables.

use lexgen_machine::action::{CAREFUL, END, Match, Scan, matched, unit};
use lexgen_machine::generated::Machine;
use lexgen_machine::raw::rarely;
use lexgen_machine::steps;
use lexgen_machine::table::{Features, SlowPath};

use super::{Cursor, MEMO, PEEKED};

impl Cursor {
    /// The next match, in a span, if it takes only the direct code, which is inlined here.
    ///
    /// Otherwise its action is `CAREFUL`, and it starts where [`advance_from`](Self::advance_from)
    /// is to go on. The cursor must then be moved to the match, since a peeked one is used up.
    #[inline(always)]
    pub fn scan_inline<M: Machine>(&mut self, input: &[u8], mode: usize) -> Match {
        let from = self.end;
        if self.flags == 0 && !(const { M::TABLES.skips_bom } && from == 0) {
            return self.scan_directly::<M>(input, from, mode);
        }
        rarely();
        if self.flags == PEEKED {
            self.flags = 0;
            let (action, start, end) = self.peeked_after(from);
            return unit(action, start, end);
        }
        matched(CAREFUL, from, from)
    }

    /// The next match, in a range, which becomes the peeked one. If it takes more than the direct
    /// code, its action is `CAREFUL`.
    #[inline(always)]
    pub fn peek_inline<M: Machine>(&mut self, input: &[u8], mode: usize) -> Scan {
        let from = self.end;
        if self.flags != 0 || const { M::TABLES.skips_bom } && from == 0 {
            return self.peeked().unwrap_or((CAREFUL, from, from));
        }
        let Match { action, start, end, .. } = self.scan_directly::<M>(input, from, mode);
        if action != CAREFUL {
            self.peek_after(from, (action, start, end));
        }
        (action, start, end)
    }

    #[inline(always)]
    pub(super) fn scan_directly<M: Machine>(
        &self,
        input: &[u8],
        from: usize,
        mode: usize,
    ) -> Match {
        let found = M::scan(input, from, mode, self.previous::<M>());
        steps::count(found.end - from);
        found
    }

    /// Moves to the next match that is not plainly skipped, and returns its action.
    #[inline(always)]
    pub fn advance<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        self.advance_from::<M>(input, self.end, mode)
    }

    /// The same, where the text up to the offset `skipped` in the whole input is known to be skipped.
    #[inline(never)]
    pub fn advance_from<M: Machine>(&mut self, input: &[u8], skipped: usize, mode: usize) -> u32 {
        let (action, start, end) = match self.peeked() {
            Some(peeked) => peeked,
            None => self.scan::<M>(input, skipped.wrapping_sub(self.origin), mode),
        };
        self.forget_peeked();
        self.set_range(start, end);
        action
    }

    #[inline(always)]
    fn scan<M: Machine>(&mut self, input: &[u8], mut from: usize, mode: usize) -> Scan {
        let (is_partial, previous) = (self.is_partial(), self.previous::<M>());
        if self.flags & MEMO == 0 && !(const { M::TABLES.skips_bom } && from == 0) {
            let Match { action, start, end, .. } = self.scan_directly::<M>(input, from, mode);
            if action != CAREFUL && !(is_partial && end == input.len()) {
                return (action, start, end);
            }
            // At the end, it is the last of the skips that more input could change.
            from = if action == END { from } else { start };
        }
        rarely();
        let (tables, features, memo) =
            (M::TABLES, const { &Features::of(M::TABLES) }, &mut self.memo);
        let scan =
            SlowPath { tables, features, input, is_partial, previous, memo }.find(from, mode);
        self.consult_memo_at(scan.1);
        scan
    }
}
