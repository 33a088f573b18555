//! The position in the input, and the choice among the three ways to find a token.

use core::ops::Range;

use super::careful::Careful;
use super::lane::Window;
use super::memory::Memory;
use super::{BYTE_ORDER_MARK, CAREFUL, END, Machine, SKIP, UNDECIDED, rarely, steps};

/// Where a lexer stands. `start` and `end` may be set to any boundaries.
///
/// They lie apart, or the compiler would read both with one load, which stalls after two stores.
#[derive(Clone, Debug, Default)]
#[repr(C)]
pub struct Cursor {
    pub start: usize,
    window: Window,
    memory: Memory,
    pub end: usize,
    /// Whether more input may follow.
    pub is_partial: bool,
}

impl Cursor {
    #[inline(always)]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// A cursor at the same place, without what it has learnt under these rules.
    #[inline]
    pub fn for_other_rules(&self) -> Cursor {
        Cursor {
            start: self.start,
            end: self.end,
            is_partial: self.is_partial,
            ..Cursor::default()
        }
    }

    /// Gets ready for an input that lacks the first `count` bytes of this one.
    #[cfg(feature = "std")]
    pub fn drop_front(&mut self, count: usize) {
        self.start -= count;
        self.end -= count;
        self.window = Window::default();
        self.memory.drop_front(count);
    }

    /// Moves to the next match that is not plainly skipped, and returns its action.
    #[inline(always)]
    pub fn advance<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        if !M::IS_SMALL {
            return self.advance_in_stream::<M>(input, mode);
        }
        let at = self.end;
        if self.is_partial || self.needs_care::<M>(at) {
            rarely();
            return self.scan_out_of_line::<M>(input, at, mode);
        }
        self.scan::<M>(input, at, mode, false)
    }

    /// The same, for a caller whose input is nearly always partial.
    #[inline(always)]
    pub fn advance_in_stream<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        let at = self.end;
        if M::IS_SMALL {
            return self.scan_anything::<M>(input, at, mode);
        }
        let is_on_lane = mode == 0 && !(M::TABLES.skips_bom && at == 0);
        match if is_on_lane { self.window.token::<M>(input, at) } else { Err(at) } {
            Ok((action, start, end)) => {
                steps::count(end - at);
                (self.start, self.end) = (start, end);
                action
            }
            Err(at) => self.scan_out_of_line::<M>(input, at, mode),
        }
    }

    #[inline(never)]
    fn scan_out_of_line<M: Machine>(&mut self, input: &[u8], at: usize, mode: usize) -> u32 {
        self.scan_anything::<M>(input, at, if M::TABLES.has_modes() { mode } else { 0 })
    }

    #[inline(always)]
    fn scan_anything<M: Machine>(&mut self, input: &[u8], at: usize, mode: usize) -> u32 {
        if self.needs_care::<M>(at) {
            return self.scan_carefully::<M>(input, mode);
        }
        self.scan::<M>(input, at, mode, self.is_partial)
    }

    /// Whether only the tables know all that matters at `at`.
    #[inline(always)]
    fn needs_care<M: Machine>(&self, at: usize) -> bool {
        (M::TABLES.may_rescan || self.is_partial) && self.memory.reaches(at)
            || M::TABLES.skips_bom && at == 0
    }

    /// Only blanks lie between the last token and `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan<M: Machine>(&mut self, input: &[u8], at: usize, mode: usize, is_partial: bool) -> u32 {
        let (action, start, end) = M::scan(input, at, mode);
        steps::count(end - self.end);
        if action == CAREFUL || is_partial && end == input.len() {
            // At the end, it is the last of the skips that more input could change.
            if action != END {
                self.end = start;
            }
            return self.scan_carefully::<M>(input, mode);
        }
        (self.start, self.end) = (start, end);
        action
    }

    #[cold]
    #[inline(never)]
    fn scan_carefully<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        if M::TABLES.skips_bom && self.end == 0 {
            if self.is_partial
                && input.len() < BYTE_ORDER_MARK.len()
                && BYTE_ORDER_MARK.starts_with(input)
            {
                return UNDECIDED;
            }
            self.end = M::TABLES.text_start(input, 0);
        }
        let mut careful = Careful {
            tables: M::TABLES,
            input,
            is_partial: self.is_partial,
            memory: &mut self.memory,
        };
        loop {
            self.start = self.end;
            let action;
            (action, self.end) = careful.token(self.start, mode);
            if action != SKIP {
                return if action < super::NO_MATCH {
                    M::keyword(input, self.start, self.end, mode, action)
                } else {
                    action
                };
            }
        }
    }
}
