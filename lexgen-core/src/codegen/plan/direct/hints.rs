//! Marks the jumps that are seldom taken.
//!
//! A token costs about two cycles for each branch that is taken, even if it is predicted. Left alone,
//! the compiler takes each loop for hot, and lays the way out of it aside.

use super::flow::{Advance, Jump, Node, Question, Target};
use crate::codegen::plan::contract::{END, GIVE_UP, UNEXPECTED};

/// `is_sparse` says that errors are usual.
pub fn mark_rare_jumps(nodes: &mut [Node], is_sparse: bool) {
    let backtrack = nodes.iter().position(|node| matches!(node.question, Question::Backtrack));
    for node in nodes {
        for jump in node.jumps_mut() {
            jump.is_rare = match jump.target {
                Target::Token(GIVE_UP | END) => true,
                Target::Token(UNEXPECTED) => !is_sparse,
                Target::Node(id) => Some(id) == backtrack,
                _ => false,
            };
        }
        if matches!(node.question, Question::Byte) {
            for (bytes, jump) in &mut node.arms {
                jump.is_rare |= bytes.first().is_some_and(|least| least >= 0x80) && !is_sparse;
            }
        }
        // The body of a string is more often followed by its quote than by an escape.
        if node.run.is_some() && node.otherwise.is_rare && node.jumps().any(closes) {
            node.jumps_mut().for_each(|jump| jump.is_rare = !closes(jump));
        }
    }
}

fn closes(jump: &Jump) -> bool {
    !jump.is_rare && jump.node().is_none() && jump.advance != Advance::Bytes(0)
}
