//! The position in the input, and the choice among the three ways to find a token.

use core::ops::Range;

use super::careful::Careful;
use super::lane::Window;
use super::memory::Memory;
use super::{BYTE_ORDER_MARK, CAREFUL, END, Machine, SKIP, UNDECIDED, rarely, steps};

/// Where a lexer stands. `start` and `end` may be set to any boundaries.
#[derive(Clone, Debug, Default)]
pub struct Cursor {
    pub start: usize,
    pub end: usize,
    /// Whether more input may follow.
    pub is_partial: bool,
    window: Window,
    memory: Memory,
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
        if self.is_partial || self.needs_care::<M>() {
            rarely();
            return self.scan_out_of_line::<M>(input, mode);
        }
        self.scan::<M>(input, at, mode, false)
    }

    /// The same, for a caller whose input is nearly always partial.
    #[inline(always)]
    pub fn advance_in_stream<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        if M::IS_SMALL {
            return self.scan_anything::<M>(input, mode);
        }
        if mode == 0
            && let Some(action) = self.take_guess::<M>(input)
        {
            return action;
        }
        self.scan_out_of_line::<M>(input, mode)
    }

    #[inline(always)]
    fn needs_care<M: Machine>(&self) -> bool {
        (M::TABLES.may_rescan || self.is_partial) && self.memory.reaches(self.end)
            || M::TABLES.skips_bom && self.end == 0
    }

    #[inline(always)]
    fn scan_anything<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        if self.needs_care::<M>() {
            return self.scan_carefully::<M>(input, mode);
        }
        self.scan::<M>(input, self.end, mode, self.is_partial)
    }

    #[inline(never)]
    fn scan_out_of_line<M: Machine>(&mut self, input: &[u8], mode: usize) -> u32 {
        self.scan_anything::<M>(input, if M::TABLES.has_modes() { mode } else { 0 })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_guess<M: Machine>(&mut self, input: &[u8]) -> Option<u32> {
        let (lane, at) = (M::LANE?, self.end);
        let (start, end) = self.window.guess(at)?;
        let action = lane.confirm::<M>(input, at, (start, end))?;
        steps::count(end);
        (self.start, self.end) = (at + start, at + end);
        Some(action)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan<M: Machine>(
        &mut self,
        input: &[u8],
        mut at: usize,
        mode: usize,
        is_partial: bool,
    ) -> u32 {
        if let (Some(lane), 0) = (M::LANE, mode) {
            if self.window.guess(at).is_none()
                && let Some(window) = Window::load::<M>(lane, input, at)
            {
                self.window = window;
                if let Some(action) = self.take_guess::<M>(input) {
                    return action;
                }
            }
            if let Some((blanks, _)) = self.window.guess(at)
                && input.get(at + blanks).is_some_and(|&byte| !lane.continues_blank(byte))
            {
                at += blanks;
            }
        }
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
