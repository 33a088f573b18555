//! Takes the first round out of the loops that common tokens begin with.
//!
//! A name with Unicode letters is a loop around a run, and most names leave it after one round. The
//! compiler would still set up the whole loop first.

use super::cycles::cycles;
use super::flow::{Node, Question, Target, successors};

/// Leads each arm of the table of first bytes to a copy of its node, if that is a run in a cycle.
pub fn peel_first_rounds(nodes: &mut Vec<Node>) {
    if !matches!(nodes[0].question, Question::First(_)) {
        return;
    }
    let all: Vec<usize> = (0..nodes.len()).collect();
    let cycles = cycles(&all, &successors(nodes));
    for arm in 0..nodes[0].arms.len() {
        let Some(id) = nodes[0].arms[arm].1.node() else { continue };
        // A string's run must go on to its quote, and has little to set up.
        let may_end =
            !matches!(nodes[id].otherwise.target, Target::Token(super::contract::CAREFUL));
        if nodes[id].run.is_some() && may_end && cycles.iter().any(|cycle| cycle.contains(&id)) {
            nodes[0].arms[arm].1.target = Target::Node(nodes.len());
            nodes.push(nodes[id].clone());
        }
    }
}
