//! Carries out a match that is not plain: a callback, a change of mode, an error or the end.

use lexgen_machine::action::{END, NO_MATCH, TOO_DEEP, UNDECIDED, UNEXPECTED, UNTERMINATED};
use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;
use lexgen_machine::raw::rarely;

use super::{Ending, Lex, Lexer, Outcome};
use crate::error::ErrorKind;

/// What follows from one match.
#[repr(C)] // As for `Outcome`.
pub(crate) enum Step<I> {
    Yield(I),
    Skip,
    /// The input is at its end, or is partial and too short to tell.
    Stop,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Carries out what a scan has found, which is not plain.
    ///
    /// `is_partial` is the cursor's. As a constant, it leaves no test between a scan and a callback.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn carry_out(&mut self, found: u32, is_partial: bool) -> Step<Result<T, T::Error>> {
        if T::__HAS_EFFECTS && found < NO_MATCH {
            self.carry_out_as::<true>(found, is_partial)
        } else if T::Machine::IS_SPARSE && found == UNEXPECTED {
            self.carry_out_as::<false>(UNEXPECTED, is_partial)
        } else {
            rarely();
            self.carry_out_special(found)
        }
    }

    /// The same, where that is no rule's action.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn carry_out_special(&mut self, found: u32) -> Step<Result<T, T::Error>> {
        if found == END && const { T::Machine::TABLES.situations.first_ends.is_empty() } {
            Step::Stop
        } else if const { T::Machine::TABLES.situations.has_specials() } {
            // Taken apart, or the place of every step would be lent to this call, and stay in memory.
            match self.carry_out_of_line(found) {
                Step::Yield(Ok(token)) => Step::Yield(Ok(token)),
                Step::Yield(Err(error)) => Step::Yield(Err(error)),
                Step::Skip => Step::Skip,
                Step::Stop => Step::Stop,
            }
        } else {
            self.carry_out_as::<false>(found, self.state.cursor.is_partial())
        }
    }

    /// This keeps a second copy of the callbacks out of the caller.
    #[cold]
    #[inline(never)]
    fn carry_out_of_line(&mut self, found: u32) -> Step<Result<T, T::Error>> {
        self.carry_out_as::<false>(found, self.state.cursor.is_partial())
    }

    /// With `IS_RULE`, the tests for anything but a rule's action fall away.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn carry_out_as<const IS_RULE: bool>(
        &mut self,
        found: u32,
        is_partial: bool,
    ) -> Step<Result<T, T::Error>> {
        let (situations, state) = (T::Machine::TABLES.situations, &mut self.state);
        let (mode, previous) = (state.modes.current(), state.cursor.previous::<T::Machine>());
        let (action, ending) = match found {
            _ if IS_RULE => (found, Ending::Ahead),
            UNDECIDED => {
                state.starve();
                return Step::Stop;
            }
            END => match state.ending.advance(situations, mode, previous) {
                Some(action) => (action, state.ending),
                None => return Step::Stop,
            },
            UNEXPECTED | UNTERMINATED => {
                (situations.fallback(mode, previous).unwrap_or(found), Ending::Ahead)
            }
            _ => (found, Ending::Ahead),
        };
        // A callback that looks ahead does so from after its own token.
        state.cursor.begin::<T::Machine>(found);

        let mut retry = None;
        if is_partial {
            rarely();
            retry = T::__calls_back(action).then(|| self.enter_callback());
        }
        let mut step = self.act::<IS_RULE>(found, action);
        if T::__calls_back(action) && !self.state.cursor.is_ordinary() {
            rarely();
            // What a callback's own lexer has yielded, the caller of `next` has not seen.
            if self.state.ending.is_passed_by_other() {
                self.state.ending = ending;
                self.state.cursor.clear_ended();
            }
            if let Some(retry) = retry
                && !self.leave_callback(retry)
            {
                step = Step::Stop;
            }
        }
        if const { T::Machine::TABLES.situations.has_previous() } {
            self.state.cursor.set_previous::<T::Machine>(match &step {
                Step::Yield(Ok(token)) => {
                    situations.kind_after(T::__variant(token)).unwrap_or(previous)
                }
                Step::Yield(Err(_)) => 0,
                Step::Skip | Step::Stop => previous,
            });
        }
        step
    }

    /// `action` is the same as `found`, or else that of a fallback or an end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act<const IS_RULE: bool>(&mut self, found: u32, action: u32) -> Step<Result<T, T::Error>> {
        let cause = match found {
            _ if IS_RULE => None,
            END => None,
            UNTERMINATED => Some(ErrorKind::Unterminated),
            TOO_DEEP if const { T::Machine::TABLES.recursions.is_some() } => {
                Some(ErrorKind::TooDeep)
            }
            _ => Some(ErrorKind::Unexpected),
        };
        if action != found {
            // A fallback's callback can ask for it.
            self.state.error_kind = cause;
        }
        let outcome = if const { IS_RULE || T::Machine::TABLES.situations.has_specials() } {
            T::__act(self, action)
        } else {
            Outcome::Refuse(ErrorKind::Rejected)
        };
        if action != found && self.state.error_kind == cause {
            self.state.error_kind = None;
        }
        let kind = match (outcome, cause) {
            (Outcome::Emit(token), _) => return Step::Yield(Ok(token)),
            (Outcome::Skip, _) => return Step::Skip,
            (Outcome::Fail(error), _) => return Step::Yield(Err(error)),
            (Outcome::Refuse(ErrorKind::Rejected), Some(cause)) => cause,
            (Outcome::Refuse(_), _) if self.state.is_starved() => return Step::Stop,
            (Outcome::Refuse(kind), _) => kind,
        };
        // A callback that passes on the failure of `push_mode` keeps its cause.
        self.state.error_kind.get_or_insert(kind);
        let error = T::__error(self, self.error());
        self.state.error_kind = None;
        Step::Yield(Err(error))
    }
}
