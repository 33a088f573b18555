//! Takes the first round out of the loops that common tokens begin with.
//!
//! A name with Unicode letters is a loop around a run, and most names leave it after one round. The
//! compiler would still set up the whole loop first.

use super::flow::{Jump, Node, Question, Target, successors};
use crate::codegen::plan::contract::GIVE_UP;
use crate::codegen::plan::cycles::cycles;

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
        let may_end = !matches!(nodes[id].otherwise.target, Target::Token(GIVE_UP));
        let cycle = cycles.iter().find(|cycle| cycle.contains(&id));
        let (Some(cycle), Some(_), true) = (cycle, &nodes[id].run, may_end) else { continue };
        let mut copy = nodes[id].clone();
        for jump in copy.jumps_mut() {
            // By way of the first node again, or the loop would have a second entry.
            if jump.node().is_some_and(|next| cycle.contains(&next)) {
                *jump = Jump { is_rare: jump.is_rare, ..Jump::to(Target::Node(id)) };
            }
        }
        nodes[0].arms[arm].1.target = Target::Node(nodes.len());
        nodes.push(copy);
    }
}
