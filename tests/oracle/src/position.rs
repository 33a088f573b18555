//! The offset, the modes and the previous token.

use std::collections::VecDeque;

use lexgen_core::internal::{MAX_MODE_DEPTH, ModeChange};

/// Where an [`Interpreter`](crate::Interpreter) stands in its input.
#[derive(Clone, Debug, Default)]
pub struct Position {
    /// The start of the next piece.
    pub offset: usize,
    /// The kind of the previous token.
    pub previous: usize,
    mode: usize,
    pushed: Vec<usize>,
    /// Once a rule for the end has been taken, the indices of those that are left.
    pub(crate) ends: Option<VecDeque<usize>>,
}

impl Position {
    /// The start of the input, in `mode`.
    pub fn in_mode(mode: usize) -> Position {
        Position { mode, ..Position::default() }
    }

    /// The mode that the next piece is read in.
    pub fn mode(&self) -> usize {
        self.mode
    }

    /// How many modes have been pushed and not popped.
    pub fn depth(&self) -> usize {
        self.pushed.len()
    }

    /// Goes to `offset`, in the same modes.
    pub fn move_to(&mut self, offset: usize) {
        self.offset = offset;
    }

    /// Forgets all but the offset, and whether the end has been met, as a lexer does in a `morph`.
    pub fn morph(&mut self) {
        let ends = self.ends.as_ref().map(|_| VecDeque::new());
        *self = Position { offset: self.offset, ends, ..Position::default() };
    }

    /// Makes the change and returns `true`, unless it would pass the limit of depth.
    pub fn change_mode(&mut self, change: ModeChange) -> bool {
        let (pushed, next) = match change {
            ModeChange::Push(next) => (Some(self.mode), next),
            ModeChange::SwitchAndPush(back, next) => (Some(back), next),
            ModeChange::Switch(next) => (None, next),
            ModeChange::Pop => (None, self.pushed.pop().unwrap_or(self.mode)),
            ModeChange::PopAndSwitch(next) => {
                self.pushed.pop();
                (None, next)
            }
        };
        if pushed.is_some() && self.depth() == MAX_MODE_DEPTH {
            return false;
        }
        self.pushed.extend(pushed);
        self.mode = next;
        true
    }
}
