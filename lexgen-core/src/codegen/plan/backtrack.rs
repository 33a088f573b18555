//! Finds where a scan may have to backtrack.

use lexgen_automata::dfa::ClassDfa;
use lexgen_automata::rules::automaton::{AcceptList, Automaton};

use super::cycles::cycles;
use super::moves::always_accepts;

/// How far a failed scan may have to go back to its last match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Backtrack {
    /// Not at all.
    Never,
    /// No further than the automaton is long.
    Bounded,
    /// Any distance. Only a memory of failed scans keeps such a lexer linear.
    Unbounded,
}

impl Backtrack {
    pub(super) fn of(dfa: &ClassDfa<AcceptList>) -> Backtrack {
        let after_match = after_match(dfa);
        let mut failing = Vec::new();
        for id in dfa.ids() {
            if after_match[id.index()] && !always_accepts(&dfa[id].label) {
                failing.push(id.index());
            }
        }
        if failing.is_empty() {
            Backtrack::Never
        } else if !has_cycle(dfa, &failing) {
            Backtrack::Bounded
        } else {
            Backtrack::Unbounded
        }
    }
}

/// For each state, whether some shorter text may have matched on the way to it.
pub(super) fn after_match(dfa: &ClassDfa<AcceptList>) -> Vec<bool> {
    let mut reached = vec![false; dfa.states.len()];
    let mut pending: Vec<_> = dfa.ids().filter(|&id| !dfa[id].label.is_empty()).collect();
    while let Some(id) = pending.pop() {
        for edge in &dfa[id].edges {
            if !std::mem::replace(&mut reached[edge.target.index()], true) {
                pending.push(edge.target);
            }
        }
    }
    reached
}

/// Whether a lookahead can read any length of text before it is decided.
pub(super) fn looks_far_ahead(automaton: &Automaton) -> bool {
    automaton.lookaheads.iter().enumerate().any(|(lookahead, dfa)| {
        let undecided = dfa.ids().filter(|&id| !automaton.always_holds(lookahead, id));
        has_cycle(dfa, &undecided.map(|id| id.index()).collect::<Vec<_>>())
    })
}

fn has_cycle<L>(dfa: &ClassDfa<L>, states: &[usize]) -> bool {
    let mut successors = vec![Vec::new(); dfa.states.len()];
    for &state in states {
        for edge in &dfa.states[state].edges {
            successors[state].push(edge.target.index());
        }
    }
    !cycles(states, &successors).is_empty()
}
