//! Takes the next match, and makes an item of it.

use core::iter::FusedIterator;

use lexgen_machine::action::{END, Match, NO_MATCH, UNEXPECTED};
use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;
use lexgen_machine::raw::rarely;

use super::carry_out::Step;
use super::{Lex, Lexer, plain};
use crate::source::Sealed;

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        if const { T::Machine::IS_SMALL } { self.next_inlined() } else { self.next_shared() }
    }
}

impl<'s, T: Lex<'s>> FusedIterator for Lexer<'s, T> {}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Whether there is a fallback or a rule for the end.
    const HAS_SPECIALS: bool = T::Machine::TABLES.start_conditions.has_specials();

    /// The compiler inlines this if it has one caller, and else lets the callers share it.
    #[inline]
    fn next_shared(&mut self) -> Option<Result<T, T::Error>> {
        self.next_inlined()
    }

    /// The usual cases, on a whole input.
    ///
    /// The scan and the callbacks are in one function, and only tests of the action lie between
    /// them. So the compiler leads each exit of the automaton straight to the code of its token.
    /// A store before those tests would prevent that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_inlined(&mut self) -> Option<Result<T, T::Error>> {
        loop {
            let (source, mode) = (self.source, self.state.modes.current());
            let found = self.state.cursor.scan_inline::<T::Machine>(source.as_ref(), mode);
            if found.is_unit
                && let Some(token) = T::__unit(found.action)
            {
                return self.take(found, token);
            }
            if let Some(token) = T::__text(found.action, || source.cut(found.start..found.end)) {
                return self.take(found, token);
            }
            let Match { action, start, end, .. } = found;
            let step = if T::__HAS_EFFECTS && action < NO_MATCH {
                self.begin_token(start, end);
                self.carry_out_rule(action)
            } else if T::Machine::IS_SPARSE && action == UNEXPECTED {
                self.begin_token(start, end);
                self.carry_out_unexpected()
            } else {
                rarely();
                let is_usual = action == END || action == UNEXPECTED && !T::__calls_back(action);
                if Self::HAS_SPECIALS || !is_usual {
                    return self.next_unusual(start);
                }
                self.begin_token(start, end);
                if action == END {
                    return None;
                }
                self.carry_out_unexpected()
            };
            match step {
                Step::Yield(item) => return Some(item),
                // If the compiler sees no loop, it keeps nothing in registers for a second round.
                Step::Skip if T::__HAS_EFFECTS || Self::HAS_SPECIALS => {}
                Step::Skip | Step::Stop => return None,
            }
        }
    }

    /// Any case, where the text up to the offset `skipped` is known to be skipped.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_unusual(&mut self, skipped: usize) -> Option<Result<T, T::Error>> {
        if !T::__HAS_EFFECTS && !Self::HAS_SPECIALS && !T::__calls_back(NO_MATCH) {
            // No call gets the lexer's address then, so a local one can stay in registers.
            return self.next_in_any_case::<true>(skipped);
        }
        // Taken apart, or the place of every item would be lent to this call, and stay in memory.
        match self.next_out_of_line(skipped) {
            Some(Ok(token)) => Some(Ok(token)),
            Some(Err(error)) => Some(Err(error)),
            None => None,
        }
    }

    #[inline(never)]
    fn next_out_of_line(&mut self, skipped: usize) -> Option<Result<T, T::Error>> {
        self.next_in_any_case::<false>(skipped)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_in_any_case<const IS_INLINE: bool>(
        &mut self,
        mut skipped: usize,
    ) -> Option<Result<T, T::Error>> {
        loop {
            let (input, mode) = (self.bytes(), self.state.modes.current());
            let action = self.state.cursor.advance_from::<T::Machine>(input, skipped, mode);
            self.clear_error_kind();
            if let Some(token) = plain(action, || self.slice()) {
                self.state.cursor.pass::<T::Machine>(action);
                return Some(Ok(token));
            }
            match if IS_INLINE { self.carry_out_inline(action) } else { self.carry_out(action) } {
                Step::Yield(item) => return Some(item),
                Step::Skip if !IS_INLINE => skipped = self.span().end,
                Step::Skip | Step::Stop => return None,
            }
        }
    }

    /// Moves to `found`, which is plain, and yields its token.
    #[inline(always)]
    fn take(&mut self, found: Match, token: T) -> Option<Result<T, T::Error>> {
        self.begin_token(found.start, found.end);
        self.state.cursor.pass::<T::Machine>(found.action);
        Some(Ok(token))
    }

    /// Makes the span `start..end` the current token.
    #[inline(always)]
    fn begin_token(&mut self, start: usize, end: usize) {
        self.state.cursor.set_span(start, end);
        self.clear_error_kind();
    }
}
