//! Runs the pushdown automaton of one recursive rule, to any depth and on partial input too.
//!
//! A state reads a symbol, pushes a frame or pops one, and its label tells which. Under
//! `g = \((?&g)*\)`, the second `(` of `(())` leads to a state that pushes what is left of the outer
//! pair. The first `)` leads to one that pops that frame, and goes on by the frame's number.

use super::shallow::SHALLOW;
use crate::action::NO_MATCH;
use crate::modes::MAX_MODE_DEPTH;
use crate::steps;
use crate::table::dfa::{ACCEPT_LIST, DEAD};
use crate::table::memo::{BLOCK, Trail};
use crate::table::progress::Walk;
use crate::table::tables::Recursions;
use crate::table::walk::SlowPath;

/// The label of a state that reads is `class * RUN + accept`. If `class` is not 0, the state stays
/// as it is on that class of bytes, which [`Recursions::pass`] passes over with vectors.
const RUN: u32 = 1 << 24;
/// The label of a state that pushes is `PUSH + frame`. It goes on by column 0.
const PUSH: u32 = 0xFE * RUN;
/// The label of a state that pops. It goes on by the column with the frame's number.
const POP: u32 = 0xFF * RUN;

/// The outermost level has no frame.
const MAX_FRAMES: usize = MAX_MODE_DEPTH - 1;

/// How far one rule has come with a token.
pub struct Descent {
    pub walk: Walk,
    /// The bytes that the memo has spared it.
    pub skipped: usize,
    stack: Stack,
    /// How many of the frames have been pushed in the present block.
    fresh: usize,
}

/// Why a rule can go no further.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    /// Nothing longer can match.
    Exhausted,
    /// The stack is full.
    TooDeep,
}

impl Descent {
    #[inline]
    pub fn new(state: u32) -> Descent {
        let stack = Stack {
            depth: 0,
            shallow: [0; SHALLOW],
            #[cfg(feature = "alloc")]
            deep: alloc::vec::Vec::new(),
        };
        Descent { walk: Walk::new(state), skipped: 0, stack, fresh: 0 }
    }

    /// Goes on with the token at `start`, unless a partial input ends first. With a `trail`, it
    /// records the summaries of its frames.
    #[inline]
    pub fn run(
        &mut self,
        path: &mut SlowPath,
        recursions: &Recursions,
        start: usize,
        mut trail: Option<&mut Trail>,
    ) -> Option<End> {
        let (dfa, input) = (&path.tables.dfa, path.input);
        let Descent { walk, skipped, stack, fresh } = self;
        // Summaries are kept only for the first place in a block at which a frame is on top.
        let mut may_have_summary = false;
        loop {
            let mut at = start + walk.length;
            if core::mem::take(&mut may_have_summary) {
                match (path.memo.summary(at, walk.state), &mut trail) {
                    (Some(summary), trail) if stack.depth + summary.rise as usize <= MAX_FRAMES => {
                        if let Some(trail) = trail {
                            trail.reach(stack.depth + summary.rise as usize);
                        }
                        (walk.length, *skipped) =
                            (summary.end - start, *skipped + summary.end - at);
                        if summary.state == DEAD {
                            return Some(End::Exhausted);
                        }
                        (walk.state, at) = (summary.state, summary.end);
                    }
                    (_, Some(trail)) => trail.pass(at, walk.state, stack.depth),
                    (_, None) => {}
                }
            }
            let (state, row) = (walk.state, dfa.row(walk.state));
            let label = row.label;
            if label == POP {
                if let Some(trail) = &mut trail {
                    trail.end(path.memo, stack.depth, at, state);
                }
                walk.state = stack.pop().map_or(DEAD, |frame| dfa.target(row, frame.into()));
                (may_have_summary, *fresh) = (*fresh == 0, fresh.saturating_sub(1));
                continue;
            } else if label >= PUSH {
                if !stack.push(label as u16) {
                    return Some(End::TooDeep);
                } else if let Some(trail) = &mut trail {
                    trail.reach(stack.depth);
                }
                (walk.state, *fresh) = (dfa.target(row, 0), *fresh + 1);
                continue;
            } else if label >= RUN {
                // Where summaries matter, the step into the next block has to be seen.
                let block_end = at - at % BLOCK + BLOCK - 1;
                let stops = block_end < input.len() && (trail.is_some() || path.memo.reaches(at));
                let end =
                    if stops { dfa.columns.symbol_start(input, block_end) } else { input.len() };
                let passed = (recursions.pass)(label / RUN, &input[..end], at) - at;
                steps::count(passed);
                (at, walk.length) = (at + passed, walk.length + passed);
            }

            let action = match (label % RUN).checked_sub(ACCEPT_LIST) {
                Some(first) => path.first_that_holds(first as usize, start, walk)?,
                None => label % RUN,
            };
            walk.accept(action);
            if let Some(trail) = &mut trail
                && action != NO_MATCH
            {
                trail.forget();
            }
            if at == input.len() {
                let is_open = path.is_partial && (dfa.has_edges(state) || action == NO_MATCH);
                return if is_open { None } else { Some(End::Exhausted) };
            }
            let (next, after) = dfa.step_from(row, input, at);
            if next == DEAD {
                return Some(End::Exhausted);
            }
            if at / BLOCK != after / BLOCK {
                (may_have_summary, *fresh) = (true, 0);
            }
            (walk.state, walk.length) = (next, after - start);
        }
    }
}

/// The frames. The first few need no heap.
struct Stack {
    depth: usize,
    shallow: [u16; SHALLOW],
    #[cfg(feature = "alloc")]
    deep: alloc::vec::Vec<u16>,
}

impl Stack {
    /// Returns whether there was room.
    #[inline]
    fn push(&mut self, frame: u16) -> bool {
        match self.shallow.get_mut(self.depth) {
            Some(slot) => *slot = frame,
            #[cfg(feature = "alloc")]
            None if self.depth < MAX_FRAMES => self.deep.push(frame),
            None => return false,
        }
        self.depth += 1;
        true
    }

    #[inline]
    fn pop(&mut self) -> Option<u16> {
        self.depth = self.depth.checked_sub(1)?;
        #[cfg(feature = "alloc")]
        if self.depth >= SHALLOW {
            return self.deep.pop();
        }
        Some(self.shallow[self.depth])
    }
}
