//! Decides which recursive rules get direct code, and where a mode's code hands over to them.

pub mod descent;

use lexgen_automata::dfa::{ClassDfa, StateId};
use lexgen_automata::rules::automaton::{AcceptList, Recursion};
use lexgen_automata::rules::set::ModeId;

use super::bytes::Class;
use super::contract::{GIVE_UP, RECURSIVE};
use super::moves::Encoding;
use super::tables::Tables;
use descent::{Descent, run_bytes};

/// More would not fit a label. Further loops take a step for each symbol.
const MAX_RUNS: usize = 253;

/// With more edges than this, the recursive rules of a mode run from the tables.
const MAX_EDGES: usize = 2000;

/// The code for the recursive rules of all modes.
#[derive(Debug, Default)]
pub struct Recursions {
    /// For each mode, the direct code of all its recursive rules, or of none.
    pub descents: Vec<Vec<Descent>>,
    /// The classes of bytes that states in the tables pass over with vectors, numbered from 1.
    pub runs: Vec<Class>,
}

impl Recursions {
    /// The number of the class that a state of `rule` passes over, or 0 if there is none.
    pub fn run(&mut self, rule: &Recursion, id: StateId, encoding: &Encoding) -> u32 {
        let Some(bytes) = run_bytes(rule, id, encoding) else { return 0 };
        let class = Class::of(bytes);
        for (index, known) in self.runs.iter().enumerate() {
            if *known == class {
                return index as u32 + 1;
            }
        }
        if self.runs.len() == MAX_RUNS {
            return 0;
        }
        self.runs.push(class);
        self.runs.len() as u32
    }

    /// Plans the direct code of each mode's recursive rules.
    pub fn add_descents(&mut self, encoding: &Encoding, tables: &mut Tables) {
        for mode in &encoding.automaton.modes {
            self.descents.push(descents(&mode.recursions, encoding, tables).unwrap_or_default());
        }
    }

    /// Makes `dfa`, the automaton of a mode's direct code, end where a stack is needed.
    pub fn hand_over(&self, encoding: &Encoding, mode: ModeId, dfa: &mut ClassDfa<AcceptList>) {
        if !encoding.automaton.modes[mode].recursions.is_empty() {
            let alone = if self.descents[mode].is_empty() { GIVE_UP } else { RECURSIVE };
            *dfa = encoding.automaton.hand_over(mode, dfa, [alone, GIVE_UP]);
        }
    }
}

/// The code of a mode's rules, unless they are large, or it takes a look behind to choose among them.
fn descents(rules: &[Recursion], encoding: &Encoding, tables: &mut Tables) -> Option<Vec<Descent>> {
    let (mut descents, mut edges) = (Vec::new(), 0);
    for rule in rules {
        for state in &rule.pushdown.states {
            edges += state.edges.len();
        }
    }
    for rule in rules {
        let (starts, dead) = (&rule.pushdown.starts, StateId::DEAD);
        let start = *starts.iter().find(|&&start| start != dead)?;
        // A lone rule is handed over to only where it applies.
        let is_sure =
            starts.iter().all(|&other| other == start || other == dead && rules.len() == 1);
        if !is_sure || edges > MAX_EDGES {
            return None;
        }
        descents.push(Descent::new(rule, start, encoding, tables));
    }
    Some(descents)
}
