//! Passes over skipped blanks as one run, whatever rules they come from.

use lexgen_automata::charset::CharSet;
use lexgen_automata::dfa::{ClassDfa, StateId};
use lexgen_automata::rules::automaton::AcceptList;
use lexgen_automata::rules::set::Action;

use super::flow::{Jump, LastAccept, Node, Question, Target};
use crate::codegen::plan::bytes::ByteSet;
use crate::codegen::plan::moves::Encoding;

/// The bytes of which any row at the start of a token is skipped, and joins nothing that follows.
///
/// With the skip rules ` +`, `\n` and `\r\n` these are the space and the line feed. A rule for
/// ` *#` would take the space out.
pub fn blanks(encoding: &Encoding, dfa: &ClassDfa<AcceptList>) -> ByteSet {
    let mut classes = CharSet::default();
    for edge in &dfa[dfa.starts[0]].edges {
        classes.push(edge.first, edge.last);
    }
    // Each round takes out the classes that lead anywhere but to skips of the classes that are left.
    loop {
        let mut kept = classes.clone();
        for &start in &dfa.starts {
            let mut harmless = CharSet::default();
            for edge in &dfa[start].edges {
                if only_skips(dfa, edge.target, &classes) {
                    harmless.push(edge.first, edge.last);
                }
            }
            kept = kept.intersect(&harmless);
        }
        if kept == classes {
            return encoding.bytes_of(&classes);
        }
        classes = kept;
    }
}

/// Whether each state from `id` on is a skip, and reads only `classes`.
fn only_skips(dfa: &ClassDfa<AcceptList>, id: StateId, classes: &CharSet) -> bool {
    const MAX_STATES: usize = 16;
    let (mut states, mut done) = (vec![id], 0);
    while let Some(&id) = states.get(done) {
        if dfa[id].label[..] != [(None, Action::SKIP)] || done == MAX_STATES {
            return false;
        }
        for edge in &dfa[id].edges {
            if !(edge.first..=edge.last).all(|class| classes.contains(class)) {
                return false;
            }
            if !states.contains(&edge.target) {
                states.push(edge.target);
            }
        }
        done += 1;
    }
    true
}

/// Takes the loop out of a mode that skips nothing but the run of blanks in the node `id`. Ahead of
/// a loop, the compiler loads all its constants, and each token would wait for that.
///
/// The run leads to a copy of the first node instead. That needs no arm for a second run.
pub fn unroll(nodes: &mut Vec<Node>, id: usize) {
    let skips = |jump: &Jump| {
        matches!(jump.target, Target::Token(Action::SKIP) | Target::Word(Action::SKIP))
            || matches!(
                jump.last_accept,
                Some(LastAccept::Action(Action::SKIP) | LastAccept::AcceptList(_))
            )
    };
    for (other, node) in nodes.iter().enumerate() {
        if other != id && !matches!(node.question, Question::Backtrack) && node.jumps().any(skips) {
            return;
        }
    }
    let arm = nodes[0].arms.iter().position(|(_, jump)| jump.node() == Some(id));
    let (Some(arm), Question::First(_)) = (arm, &nodes[0].question) else { return };
    let mut again = nodes[0].clone();
    again.arms.remove(arm);
    nodes[id].otherwise = Jump { restarts: true, ..Jump::to(Target::Node(nodes.len())) };
    nodes.push(again);
}
