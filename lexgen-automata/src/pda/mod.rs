//! Deterministic pushdown automata, for the grammars that need only one stack.
//!
//! The derivative of a use of an equation is that of its body, and then what follows the use. Under
//! `x = <(?&x)*>`, that of `x` by `<<` is `(?&x)*>` and then `(?&x)*>`: two *frames*. Their number has
//! no bound, so once all readings of the text agree on the outermost frame, it is pushed on a stack
//! and left out of the state. It is popped when the frames that are left can end.

mod build;
mod faults;
mod readings;

pub use build::Explored;
pub use faults::check;

use crate::dfa::{ClassDfa, StateId};

/// What a state of a [`Pushdown`] does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step<L> {
    /// It reads a symbol, and has a label that tells what it accepts.
    Read(L),
    /// It pushes the frame with this number, and takes its one edge.
    Push(u32),
    /// It pops a frame, and takes the edge with that number.
    Pop,
}

impl<L: Default> Default for Step<L> {
    fn default() -> Self {
        Step::Read(L::default())
    }
}

/// An automaton whose states may use a stack. It accepts only where the stack is empty.
pub type Pushdown<L> = ClassDfa<Step<L>>;

/// Where a [`Pushdown`] stands between two symbols.
#[derive(Clone, Debug)]
pub struct Run {
    /// A state that reads.
    pub state: StateId,
    /// The stack.
    pub frames: Vec<u32>,
}

impl Run {
    /// A run that stands at `state`, with an empty stack.
    pub fn new(state: StateId) -> Run {
        Run { state, frames: Vec::new() }
    }

    /// Reads a symbol of `class`, and returns the greatest height of the stack meanwhile.
    pub fn step<L>(&mut self, pushdown: &Pushdown<L>, class: u32) -> usize {
        let (mut edge, mut height) = (class, self.frames.len());
        loop {
            self.state = pushdown[self.state].next(edge);
            edge = match pushdown[self.state].label {
                Step::Read(_) => return height,
                Step::Push(frame) => {
                    self.frames.push(frame);
                    height = height.max(self.frames.len());
                    0
                }
                Step::Pop => self.frames.pop().expect("only a push leads to a pop"),
            };
        }
    }
}
