//! A lexer's position in its input, and what it knows of the text ahead.

mod scan;
#[cfg(feature = "std")]
mod window;

use core::ops::Range;

use lexgen_machine::action::Scan;
use lexgen_machine::generated::Machine;
use lexgen_machine::start_conditions::Kind;
use lexgen_machine::table::{CaptureContext, Features, Memo, SlowPath};

use scan::{DirectCode, direct_code};

// The reasons why the next token may take more than a scan by the direct code. They share one byte,
// so that `next` makes one test for all of them.

/// The next match has been found already.
const PEEKED: u8 = 1;
/// The memo may tell of the text ahead.
const MEMO: u8 = 2;
/// More input may follow the source.
const PARTIAL: u8 = 4;
/// The source is not the whole input: it is partial, or a stream's buffer.
const WINDOW: u8 = 8;

/// Where a lexer stands.
///
/// A *span* counts from the start of the whole input, and a *range* from the start of the source.
/// They differ only in a stream. `start` and `end` lie apart, or the compiler would read both with
/// one load, which stalls after two stores.
#[repr(C)]
pub struct Cursor {
    start: usize,
    pub memo: Memo,
    /// How many bytes a stream has dropped before the source.
    origin: usize,
    end: usize,
    /// With the flag `WINDOW`, the direct code. `next` does not name it, so a program that lexes
    /// only whole inputs has no second copy.
    direct_code: Option<DirectCode>,
    /// With the flag `PEEKED`: how far after the current token the next match starts and ends.
    peeked_start: u32,
    peeked_action: u16,
    /// The kind of the previous token.
    previous: Kind,
    peeked_end: u32,
    /// While a callback runs, the kind of the token before the current one.
    earlier: Kind,
    flags: u8,
}

impl Cursor {
    /// A cursor at the start of a whole input.
    #[inline(always)]
    pub fn new() -> Self {
        Cursor {
            start: 0,
            memo: Memo::new(),
            origin: 0,
            end: 0,
            direct_code: None,
            peeked_start: 0,
            peeked_action: 0,
            previous: 0,
            peeked_end: 0,
            earlier: 0,
            flags: 0,
        }
    }

    /// A cursor at the same place that knows nothing of the text ahead, and so is cheap.
    #[inline(always)]
    pub fn fresh(&self) -> Self {
        let Cursor { start, origin, end, direct_code, previous, earlier, flags, .. } = *self;
        let flags = flags & !(PEEKED | MEMO);
        Cursor { start, origin, end, direct_code, previous, earlier, flags, ..Cursor::new() }
    }

    /// The same with no previous token, for the rules of `M`.
    #[inline(always)]
    pub fn for_other_rules<M: Machine>(&self) -> Self {
        let direct_code = self.direct_code.and(Some(direct_code::<M> as DirectCode));
        Cursor { direct_code, previous: 0, earlier: 0, ..self.fresh() }
    }

    #[inline(always)]
    pub fn is_partial(&self) -> bool {
        self.flags & PARTIAL != 0
    }

    /// Makes the source a part of the input, and says whether more may follow.
    #[inline]
    pub fn set_partial<M: Machine>(&mut self, is_partial: bool) {
        self.direct_code = Some(direct_code::<M>);
        self.flags = self.flags & !PARTIAL | WINDOW | if is_partial { PARTIAL } else { 0 };
    }

    #[inline(always)]
    pub fn origin(&self) -> usize {
        self.origin
    }

    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.start.wrapping_sub(self.origin)..self.end.wrapping_sub(self.origin)
    }

    /// Makes `start..end` the current token. No match may be peeked.
    #[inline(always)]
    pub fn set_span(&mut self, start: usize, end: usize) {
        self.start = start;
        self.end = end;
    }

    /// The same for a range.
    #[inline(always)]
    pub fn set_range(&mut self, start: usize, end: usize) {
        self.set_span(start.wrapping_add(self.origin), end.wrapping_add(self.origin));
    }

    /// Makes any range the current token, be it ahead or behind.
    #[inline(always)]
    pub fn move_to(&mut self, range: Range<usize>) {
        self.set_range(range.start, range.end);
        self.forget_peeked();
        self.consult_memo_at(range.end);
    }

    #[inline(always)]
    fn consult_memo_at(&mut self, at: usize) {
        self.flags = self.flags & !MEMO | if self.memo.reaches(at) { MEMO } else { 0 };
    }

    /// Makes the current token longer.
    #[inline(always)]
    pub fn extend(&mut self, count: usize) {
        self.end = self.end.wrapping_add(count);
        self.forget_peeked();
    }

    #[inline(always)]
    pub fn previous<M: Machine>(&self) -> Kind {
        if const { M::TABLES.start_conditions.has_previous() } { self.previous } else { 0 }
    }

    /// Makes the current match, which has this action, the previous token.
    #[inline(always)]
    pub fn pass<M: Machine>(&mut self, action: u32) {
        if const { M::TABLES.start_conditions.has_previous() } {
            self.previous = M::TABLES.start_conditions.kind_after(action).unwrap_or(self.previous);
        }
    }

    /// The same, for an action that may run a callback.
    #[inline(always)]
    pub fn begin<M: Machine>(&mut self, action: u32) {
        if const { M::TABLES.start_conditions.has_previous() } {
            self.earlier = self.previous;
        }
        self.pass::<M>(action);
    }

    #[inline(always)]
    pub fn set_previous<M: Machine>(&mut self, previous: Kind) {
        if const { M::TABLES.start_conditions.has_previous() } && previous != self.previous {
            self.previous = previous;
            self.forget_peeked();
        }
    }

    /// The next match, in a range, if it has been found already.
    #[inline(always)]
    pub fn peeked(&self) -> Option<Scan> {
        (self.flags & PEEKED != 0).then(|| self.peeked_after(self.range().end))
    }

    #[inline(always)]
    fn peeked_after(&self, end: usize) -> Scan {
        let after = |distance: u32| end.wrapping_add(distance as usize);
        (self.peeked_action.into(), after(self.peeked_start), after(self.peeked_end))
    }

    /// Stores a scanned match as the peeked one, without moving the cursor. One that ends more than
    /// 4 GiB ahead is scanned again instead.
    #[inline(always)]
    pub fn set_peeked(&mut self, scan: Scan) {
        self.peek_after(self.range().end, scan);
    }

    #[inline(always)]
    fn peek_after(&mut self, here: usize, (action, start, end): Scan) {
        if let Ok(distance) = u32::try_from(end.wrapping_sub(here)) {
            (self.peeked_start, self.peeked_end) = (start.wrapping_sub(here) as u32, distance);
            self.peeked_action = action as u16;
            self.flags |= PEEKED;
        }
    }

    /// Forgets the peeked match, since the place, the mode or the previous token has changed.
    #[inline(always)]
    pub fn forget_peeked(&mut self) {
        self.flags &= !PEEKED;
    }

    /// The current token, which was read in `mode`, for finding its groups.
    #[inline(always)]
    pub fn taken<'a, M: Machine>(&'a mut self, input: &'a [u8], mode: usize) -> CaptureContext<'a> {
        let (tables, range, is_partial) = (M::TABLES, self.range(), self.is_partial());
        let previous = if tables.start_conditions.has_previous() { self.earlier } else { 0 };
        let (features, memo) = (const { &Features::of(M::TABLES) }, &mut self.memo);
        let path = SlowPath { tables, features, input, is_partial, previous, memo };
        CaptureContext::new(path, range, mode)
    }
}
