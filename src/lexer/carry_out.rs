//! Carries out a match that is not plain: a callback, a change of mode, an error or the end.

use lexgen_machine::action::{END, TOO_DEEP, UNDECIDED, UNEXPECTED, UNTERMINATED};
use lexgen_machine::generated::Machine;
use lexgen_machine::modes::Current;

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
    /// Carries out what a scan has found, which is not plain. It has the one copy of the callbacks
    /// that all but the usual cases of `next` share.
    #[inline(never)]
    pub(crate) fn carry_out(&mut self, found: u32) -> Step<Result<T, T::Error>> {
        self.carry_out_inline(found)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn carry_out_inline(&mut self, found: u32) -> Step<Result<T, T::Error>> {
        let (start_conditions, state) = (T::Machine::TABLES.start_conditions, &mut self.state);
        let (mode, previous) = (state.modes.current(), state.cursor.previous::<T::Machine>());
        let (action, ending) = match found {
            UNDECIDED => {
                self.stop_undecided();
                return Step::Stop;
            }
            END => match state.ending.advance(start_conditions, mode, previous) {
                Some(action) => (action, state.ending),
                None => return Step::Stop,
            },
            UNEXPECTED | UNTERMINATED => {
                (start_conditions.fallback(mode, previous).unwrap_or(found), Ending::AHEAD)
            }
            _ => (found, Ending::AHEAD),
        };
        let is_retried = state.cursor.is_partial() && T::__calls_back(action);
        let retry = if is_retried { Some(self.enter_callback()) } else { None };
        let cause = match found {
            UNEXPECTED => Some(ErrorKind::Unexpected),
            UNTERMINATED => Some(ErrorKind::Unterminated),
            TOO_DEEP if const { T::Machine::TABLES.recursions.is_some() } => {
                Some(ErrorKind::TooDeep)
            }
            _ => None,
        };
        let may_act = T::__HAS_EFFECTS || start_conditions.has_specials();
        let step = self.act(found, Some(action).filter(|_| may_act), cause, ending);
        if let Some(retry) = retry
            && !self.leave_callback(retry)
        {
            self.state.cursor.set_previous::<T::Machine>(previous);
            return Step::Stop;
        }
        step
    }

    /// The same for a rule's action, on a whole input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn carry_out_rule(&mut self, action: u32) -> Step<Result<T, T::Error>> {
        self.act(action, Some(action), None, Ending::AHEAD)
    }

    /// The same for text that no rule matches, on a whole input.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn carry_out_unexpected(&mut self) -> Step<Result<T, T::Error>> {
        if const { T::Machine::TABLES.start_conditions.has_specials() } {
            return self.carry_out_inline(UNEXPECTED);
        }
        self.act(UNEXPECTED, None, Some(ErrorKind::Unexpected), Ending::AHEAD)
    }

    /// Runs `action`, which is `found` or else that of a fallback or an end. `cause` is why no rule
    /// has matched, and `ending` is how far the rules for the end have come.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act(
        &mut self,
        found: u32,
        action: Option<u32>,
        cause: Option<ErrorKind>,
        ending: Ending,
    ) -> Step<Result<T, T::Error>> {
        let (start_conditions, previous) =
            (T::Machine::TABLES.start_conditions, self.state.cursor.previous::<T::Machine>());
        // A callback that looks ahead does so from after its own token.
        self.state.cursor.begin::<T::Machine>(found);
        if cause.is_some() {
            // A fallback's callback can ask for it.
            self.state.error_kind = cause;
        }
        let outcome = match action {
            Some(action) => T::__act(self, action),
            None => Outcome::Refuse(ErrorKind::Rejected),
        };
        if cause.is_some() && self.state.error_kind == cause {
            self.state.error_kind = None;
        }
        let step = match outcome {
            Outcome::Emit(token) => Step::Yield(Ok(token)),
            Outcome::Skip => Step::Skip,
            Outcome::Fail(error) => Step::Yield(Err(error)),
            Outcome::Refuse(kind) => self.refuse(kind, cause),
        };
        // What a callback's own lexer has yielded, the caller of `next` has not seen.
        if const { T::Machine::TABLES.start_conditions.first_ends.is_empty() } {
            if action.is_some() || T::__calls_back(found) {
                self.state.ending = Ending::AHEAD;
            }
        } else if self.state.ending == Ending::PASSED_BY_OTHER
            && T::__calls_back(action.unwrap_or(found))
        {
            self.state.ending = ending;
        }
        if const { T::Machine::TABLES.start_conditions.has_previous() } {
            self.state.cursor.set_previous::<T::Machine>(match &step {
                Step::Yield(Ok(token)) => {
                    start_conditions.kind_after(T::__variant(token)).unwrap_or(previous)
                }
                Step::Yield(Err(_)) => 0,
                Step::Skip | Step::Stop => previous,
            });
        }
        step
    }

    /// The error for a match that is refused, or for text that has none because of `cause`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn refuse(&mut self, kind: ErrorKind, cause: Option<ErrorKind>) -> Step<Result<T, T::Error>> {
        let kind = match (kind, cause) {
            (ErrorKind::Rejected, Some(cause)) => cause,
            _ if self.state.is_starved() => return Step::Stop,
            _ => kind,
        };
        // A callback that passes on the failure of `push_mode` keeps its cause.
        self.state.error_kind.get_or_insert(kind);
        let error = T::__error(self, self.error());
        self.state.error_kind = None;
        Step::Yield(Err(error))
    }
}
