//! The bounds that keep a hostile or mistaken pattern from exhausting time, memory or the stack.

use crate::error::{Error, ErrorKind};

/// The default limit on the states of one automaton, before minimising.
pub const DEFAULT_MAX_STATES: usize = 100_000;

/// The deepest nesting of groups, repetitions and subpatterns.
pub const MAX_NESTING: u32 = 250;

/// The greatest count of a repetition, and the greatest product of nested counts.
pub const MAX_REPETITION: u64 = 100_000;

/// The most symbols that a lookbehind can look back.
pub const MAX_LOOKBEHIND: usize = 255;

/// The most parts in a pattern, with its subpatterns written out.
pub const MAX_PARTS: usize = 200_000;

/// Steps allowed for each allowed state. Few states can still be costly, when their terms are huge.
///
/// A list of keywords needs about 15. The default budget lasts a few seconds in an unoptimised
/// build, which is how Cargo builds the derive.
const STEPS_PER_STATE: usize = 100;

/// What is left to spend on building one lexer or one automaton.
#[derive(Clone, Debug)]
pub struct Budget {
    max_states: usize,
    steps_left: usize,
    /// The name of the option that raises `max_states`, if the user has one.
    setting: Option<&'static str>,
}

impl Budget {
    /// A budget for automata of up to `max_states` states.
    pub fn new(max_states: usize) -> Self {
        Budget { max_states, steps_left: Self::steps(max_states), setting: None }
    }

    /// The same budget, whose errors tell the user to raise it with `setting`.
    pub fn moved_by(self, setting: &'static str) -> Self {
        Budget { setting: Some(setting), ..self }
    }

    /// A budget that is never spent, for work that cannot explode.
    pub fn unlimited() -> Self {
        Budget::new(usize::MAX)
    }

    fn steps(max_states: usize) -> usize {
        (max_states.max(DEFAULT_MAX_STATES)).saturating_mul(STEPS_PER_STATE)
    }

    /// Records work done.
    #[inline]
    pub fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    /// Whether all steps are used up.
    #[inline]
    pub fn is_spent(&self) -> bool {
        self.steps_left == 0
    }

    /// Fails if the steps are used up, or `states` is more than allowed.
    pub fn check(&self, states: usize) -> Result<(), Error> {
        let limit = self.max_states;
        let message = if states > limit {
            format!("the automaton passes the limit of {limit} states")
        } else if self.is_spent() {
            let steps = Self::steps(limit);
            format!(
                "building the automaton passes the limit of {steps} steps, \
                 which follows from the limit of {limit} states"
            )
        } else {
            return Ok(());
        };
        let raise = match self.setting {
            Some(setting) => format!(", or raise `{setting}`"),
            None => String::new(),
        };
        Err(Error::new(ErrorKind::Limit, message).help(format!("simplify the pattern{raise}")))
    }
}

impl Default for Budget {
    fn default() -> Self {
        Budget::new(DEFAULT_MAX_STATES)
    }
}
