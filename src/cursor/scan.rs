//! The choice among the ways to find the next match: peeked, by the direct code, or by the tables.

use core::mem;

use lexgen_machine::action::{END, GIVE_UP, Match, NO_MATCH, Scan, matched, unit};
use lexgen_machine::generated::Machine;
use lexgen_machine::raw::rarely;
use lexgen_machine::start_conditions::Kind;
use lexgen_machine::steps;
use lexgen_machine::table::{Features, Memo, SlowPath};

use super::{Cursor, MEMO, PARTIAL, PEEKED};

impl Cursor {
    /// The next match, in a span, if it takes only the direct code, which is inlined here.
    ///
    /// Otherwise its action is `GIVE_UP`, and it starts after the text that is known to be skipped.
    /// The cursor must be moved to the match, since a peeked one is used up.
    #[inline(always)]
    pub fn scan_inline<M: Machine>(&mut self, input: &[u8], mode: usize) -> Match {
        let from = self.end;
        if self.flags == 0 && !(const { M::TABLES.skips_bom } && from == 0) {
            let found = M::scan(input, from, mode, self.previous::<M>());
            steps::count(found.end - from);
            return found;
        }
        rarely();
        if self.flags == PEEKED {
            self.flags = 0;
            let (action, start, end) = self.peeked_after(from);
            return unit(action, start, end);
        }
        matched(GIVE_UP, from, from)
    }

    /// The next match, in a range, which becomes the peeked one. If it takes more than the direct
    /// code, its action is `GIVE_UP`.
    #[inline(always)]
    pub fn peek_inline<M: Machine>(&mut self, input: &[u8], mode: usize) -> Scan {
        let from = self.end;
        if self.flags != 0 || const { M::TABLES.skips_bom } && from == 0 {
            return self.peeked().unwrap_or((GIVE_UP, from, from));
        }
        let Match { action, start, end, .. } = self.scan_directly::<M>(input, from, mode);
        if action != GIVE_UP {
            self.peek_after(from, (action, start, end));
        }
        (action, start, end)
    }

    /// The direct code, of which as much is inlined as is worth it.
    #[inline(always)]
    pub(super) fn scan_directly<M: Machine>(
        &self,
        input: &[u8],
        from: usize,
        mode: usize,
    ) -> Match {
        /// The compiler inlines this if it has one caller, and else lets the callers share it.
        #[inline]
        fn shared<M: Machine>(input: &[u8], from: usize, mode: usize, previous: Kind) -> Match {
            M::scan(input, from, mode, previous)
        }
        let previous = self.previous::<M>();
        let found = match const { M::IS_SMALL } {
            true => M::scan(input, from, mode, previous),
            false => shared::<M>(input, from, mode, previous),
        };
        steps::count(found.end - from);
        found
    }

    /// Moves to the next match that is not plainly skipped, and returns its action.
    #[inline(always)]
    pub fn advance<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        self.advance_by::<M>(Some(direct_code::<M>), input, self.end, mode)
    }

    /// The same after [`scan_inline`](Self::scan_inline) has given up at the offset `skipped`.
    #[inline(always)]
    pub fn advance_from<M: Machine>(&mut self, input: &[u8], skipped: usize, mode: usize) -> u32 {
        self.advance_by::<M>(self.direct_code, input, skipped, mode)
    }

    #[inline(always)]
    fn advance_by<M: Machine>(
        &mut self,
        direct_code: Option<DirectCode>,
        input: &[u8],
        skipped: usize,
        mode: usize,
    ) -> u32 {
        let (action, start, end) = match self.peeked() {
            Some(peeked) => peeked,
            None => {
                // Only these are lent to the call, so that a local lexer can stay in registers.
                let (mut memo, mut flags) = (mem::take(&mut self.memo), self.flags);
                let (from, previous) = (skipped.wrapping_sub(self.origin), self.previous::<M>());
                let scan =
                    scan::<M>(direct_code, input, from, mode, previous, &mut memo, &mut flags);
                mem::forget(mem::replace(&mut self.memo, memo));
                self.flags = flags;
                scan
            }
        };
        self.forget_peeked();
        self.set_range(start, end);
        action
    }
}

/// A machine's direct code, out of line.
pub(super) type DirectCode = fn(&[u8], usize, usize, Kind) -> Match;

#[inline(never)]
pub(super) fn direct_code<M: Machine>(
    input: &[u8],
    at: usize,
    mode: usize,
    previous: Kind,
) -> Match {
    M::scan(input, at, mode, previous)
}

/// The next match, by the direct code if that is given and can decide it, and else by the tables.
#[inline(never)]
pub(super) fn scan<M: Machine>(
    direct_code: Option<DirectCode>,
    input: &[u8],
    mut from: usize,
    mode: usize,
    previous: Kind,
    memo: &mut Memo,
    flags: &mut u8,
) -> Scan {
    let (is_partial, mut are_all_skipped) = (*flags & PARTIAL != 0, false);
    if let Some(direct_code) = direct_code
        && *flags & MEMO == 0
        && !(const { M::TABLES.skips_bom } && from == 0)
    {
        let Match { action, start, end, .. } = direct_code(input, from, mode, previous);
        steps::count(end - from);
        if action != GIVE_UP && !(is_partial && end == input.len()) {
            return (action, start, end);
        }
        // At the end, it is the last of the skips that more input could change.
        are_all_skipped = action == END;
        from = if are_all_skipped { from } else { start };
    }
    rarely();
    let (tables, features) = (M::TABLES, const { &Features::of(M::TABLES) });
    loop {
        let scan =
            SlowPath { tables, features, input, is_partial, previous, memo }.find(from, mode);
        // The tables stop at each skip that has an action. Going back to the direct code after
        // each would read the rest again.
        if !are_all_skipped || scan.0 >= NO_MATCH {
            *flags = *flags & !MEMO | if memo.reaches(scan.1) { MEMO } else { 0 };
            return scan;
        }
        from = scan.2;
    }
}
