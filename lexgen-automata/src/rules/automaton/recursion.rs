//! Recursive rules. Each has a pushdown automaton of its own, beside the automaton of its mode.
//!
//! At the start of a token they all run, and the longest match wins.

use super::lookahead::Lookaheads;
use super::lowered::Lowered;
use super::{AcceptList, Automaton, Finding};
use crate::alphabet::Alphabet;
use crate::collections::Interner;
use crate::dfa::{ClassDfa, Edge, Explorer, Live, State, StateId};
use crate::error::Error;
use crate::pda::{Explored, Pushdown, Step};
use crate::rules::set::{Action, ModeId, RuleSet};
use crate::term::{Term, any};

/// A recursive rule in one mode.
#[derive(Debug)]
pub struct Recursion {
    /// The index of the rule.
    pub rule: usize,
    /// Its minimal automaton, with a start state for each of the mode's.
    pub pushdown: Pushdown<AcceptList>,
    /// Its automaton before minimising, with the term of each state.
    pub explored: Explored,
    /// The actions that it wins a tie against.
    pub beats: Vec<Action>,
    /// The rules that are known to match a text that it does.
    pub rivals: Vec<usize>,
}

/// Takes the recursive rules out of the `starts` of a mode, and explores each on its own.
///
/// Passing a limit ends the work. Other errors are added to `errors`, once for each rule.
pub(super) fn take(
    starts: &mut [Live],
    lowered: &[Lowered],
    set: &RuleSet,
    alphabet: &Alphabet,
    lookaheads: &mut Lookaheads,
    explorer: &mut Explorer,
    errors: &mut Vec<Finding>,
) -> Result<Vec<Recursion>, Finding> {
    let mut recursions = Vec::new();
    for &Lowered { rule, except, ref equations, .. } in lowered {
        let Some(equations) = equations else { continue };
        let mut terms = Vec::new();
        for start in &mut *starts {
            terms.push(match start.iter().position(|it| it.0 as usize == rule) {
                Some(own) => start.remove(own).1,
                None => Term::NOTHING,
            });
        }
        if !any(&terms, &|term| term != Term::NOTHING) || errors.iter().any(|it| it.rule == rule) {
            continue;
        }
        let explored = Explored::new(equations, &terms, except, alphabet, explorer);
        let action = set.rules[rule].action;
        match explored.and_then(|it| Recursion::new(rule, action, it, lookaheads, explorer)) {
            Ok(recursion) => recursions.push(recursion),
            Err(error) if explorer.terms.budget.is_spent() => {
                return Err(Finding::about(rule, set, error));
            }
            Err(error) => errors.push(Finding::about(rule, set, error)),
        }
    }
    Ok(recursions)
}

impl Recursion {
    fn new(
        rule: usize,
        action: Action,
        explored: Explored,
        lookaheads: &mut Lookaheads,
        explorer: &mut Explorer,
    ) -> Result<Recursion, Error> {
        let mut pushdown = explored.pushdown.relabel(|_| Step::Pop);
        for index in 0..pushdown.states.len() {
            pushdown.states[index].label = match explored.pushdown.states[index].label {
                Step::Read(condition) => {
                    let ending = explorer.terms.ahead(condition);
                    Step::Read(match lookaheads.match_of(rule, ending, explorer)? {
                        Some(found) => vec![(found.lookahead, action)],
                        None => Vec::new(),
                    })
                }
                Step::Push(frame) => Step::Push(frame),
                Step::Pop => Step::Pop,
            };
        }
        Ok(Recursion {
            rule,
            pushdown: pushdown.minimize(),
            explored,
            beats: Vec::new(),
            rivals: Vec::new(),
        })
    }

    /// The accept list of a state.
    pub fn accept_list(&self, state: StateId) -> &[(Option<usize>, Action)] {
        match &self.pushdown[state].label {
            Step::Read(accept_list) => accept_list,
            _ => &[],
        }
    }
}

impl Automaton {
    /// Extends `dfa`, an automaton of `mode`, to stop where a recursive rule has to take over.
    ///
    /// It follows the recursive rules until one needs its stack or accepts. Then it ends in the action
    /// `alone` if any match of such a rule would be the longest, and else in `contested`.
    pub fn hand_over(
        &self,
        mode: ModeId,
        dfa: &ClassDfa<AcceptList>,
        [alone, contested]: [Action; 2],
    ) -> ClassDfa<AcceptList> {
        let recursions = &self.modes[mode].recursions;
        if recursions.is_empty() {
            return dfa.clone();
        }
        // A state of each recursive rule, and then one of `dfa`. Two that hand over come first.
        let mut found = Interner::of(vec![StateId::DEAD; recursions.len() + 1]);
        found.insert(Vec::new());
        found.insert(vec![StateId::DEAD]);
        let is_contested = |state: &State<AcceptList>| matches!(state.label[..], [(None, only)] if only == contested);
        let id = |found: &mut Interner<_>, states: Vec<StateId>| {
            let (mut is_live, mut pushes, mut accepts) = (false, false, false);
            for (index, recursion) in recursions.iter().enumerate() {
                let state = states[index];
                is_live |= state != StateId::DEAD;
                pushes |= !matches!(recursion.pushdown[state].label, Step::Read(_));
                accepts |= !recursion.accept_list(state).is_empty();
            }
            let plain = states[recursions.len()];
            let has_ended = dfa[plain].edges.is_empty() && !is_contested(&dfa[plain]);
            StateId(match () {
                _ if is_live && plain == StateId::DEAD || pushes && has_ended && !accepts => 1,
                _ if pushes || accepts => 2,
                _ => found.intern(states) as u32,
            })
        };
        let mut starts = Vec::new();
        for kind in 0..dfa.starts.len() {
            let mut states = Vec::new();
            for recursion in recursions {
                states.push(recursion.pushdown.starts[kind]);
            }
            states.push(dfa.starts[kind]);
            starts.push(StateId(found.intern(states) as u32));
        }
        let end = |action| State { label: vec![(None, action)], edges: Vec::new() };
        let states = vec![State::default(), end(alone), end(contested)];
        let mut product = ClassDfa { starts, states };
        while product.states.len() < found.len() {
            let states = found[product.states.len()].clone();
            let plain = &dfa[states[recursions.len()]];
            let mut state = State { label: plain.label.clone(), edges: Vec::new() };
            // A state that hands over already must stay the last.
            let classes =
                if is_contested(plain) { 0 } else { self.alphabet.classes().len() as u32 };
            for class in 0..classes {
                let mut nexts = Vec::new();
                for (index, recursion) in recursions.iter().enumerate() {
                    nexts.push(recursion.pushdown[states[index]].next(class));
                }
                nexts.push(plain.next(class));
                let target = id(&mut found, nexts);
                if target != StateId::DEAD {
                    state.push(Edge { first: class, last: class, target });
                }
            }
            product.states.push(state);
        }
        product.minimize()
    }
}
