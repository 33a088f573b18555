//! Takes the next match, and makes an item of it.

use core::iter::FusedIterator;

use lexgen_machine::action::{CAREFUL, unit};
use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;
use lexgen_machine::raw::rarely;

use super::carry_out::Step;
use super::{Lex, Lexer};

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if const { T::Machine::IS_SMALL } { self.next_inlined() } else { self.next_shared() }
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// If not, the compiler sees no loop in `next`, and keeps nothing in registers for a second round.
    const MAY_SKIP: bool = T::__HAS_EFFECTS || T::Machine::TABLES.situations.has_specials();

    /// The compiler inlines this if it has one caller, and else lets the callers share it.
    #[inline]
    fn next_shared(&mut self) -> Option<Result<T, T::Error>> {
        self.next_inlined()
    }

    /// The scan and the callbacks are in one function, so that each exit of the automaton jumps
    /// straight to the code of its token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_inlined(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let (input, mode) = (self.bytes(), self.state.modes.current());
            let cursor = &mut self.state.cursor;
            let (mut found, mut is_partial) =
                (cursor.scan_inline::<T::Machine>(input, mode), false);
            if !found.is_unit && found.action == CAREFUL {
                rarely();
                let action = cursor.advance_from::<T::Machine>(input, found.start, mode);
                // With one store for both ways, a caller's loop keeps the span in registers.
                found = unit(action, cursor.span().start, cursor.span().end);
                is_partial = cursor.is_partial();
            }
            cursor.set_span(found.start, found.end);
            self.clear_error_kind();

            let action = found.action;
            if found.is_unit
                && let Some(token) = T::__unit(action)
            {
                return self.pass(action, token);
            }
            if let Some(token) = T::__text(action, || self.slice()) {
                return self.pass(action, token);
            }
            match self.carry_out(action, is_partial) {
                Step::Yield(item) => return Some(item),
                Step::Skip if Self::MAY_SKIP => {}
                Step::Skip | Step::Stop => return None,
            }
        }
    }

    /// Yields the current match, which is plain.
    #[inline(always)]
    fn pass(&mut self, action: u32, token: T) -> Option<Result<T, T::Error>> {
        self.state.cursor.pass::<T::Machine>(action);
        Some(Ok(token))
    }
}
