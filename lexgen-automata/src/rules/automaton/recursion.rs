//! Recursive rules. Each has a pushdown automaton of its own, beside the automaton of its mode.
//!
//! At the start of a token they all run, and the longest match wins.

use super::contexts::Contexts;
use super::{Automaton, Finding, Lowered, Verdict};
use crate::engine::alphabet::Alphabet;
use crate::engine::dfa::{ClassDfa, Edge, Explorer, Live, State, StateId};
use crate::engine::error::Error;
use crate::engine::intern::Interned;
use crate::engine::pushdown::{Explored, Pushdown, Step};
use crate::engine::term::Term;
use crate::rules::set::{Action, ModeId, RuleSet};

/// A recursive rule in one mode.
#[derive(Debug)]
pub struct Recursion {
    /// The index of the rule.
    pub rule: usize,
    /// Its minimal automaton, with a start state for each of the mode's.
    pub pushdown: Pushdown<Verdict>,
    /// The same before minimising.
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
    contexts: &mut Contexts,
    explorer: &mut Explorer,
    errors: &mut Vec<Finding>,
) -> Result<Vec<Recursion>, Finding> {
    let mut recursions = Vec::new();
    for &Lowered { rule, except, ref equations, .. } in lowered {
        let Some(equations) = equations else { continue };
        let take = |start: &mut Live| {
            let (own, others): (Vec<_>, Vec<_>) =
                start.iter().partition(|it| it.0 as usize == rule);
            *start = others.into();
            own.first().map_or(Term::NOTHING, |&(_, term)| term)
        };
        let terms: Vec<Term> = starts.iter_mut().map(take).collect();
        if terms.iter().all(|&term| term == Term::NOTHING)
            || errors.iter().any(|it| it.rule == rule)
        {
            continue;
        }
        let explored = Explored::new(equations, &terms, except, alphabet, explorer);
        let action = set.rules[rule].action;
        match explored.and_then(|it| Recursion::new(rule, action, it, contexts, explorer)) {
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
        contexts: &mut Contexts,
        explorer: &mut Explorer,
    ) -> Result<Recursion, Error> {
        let mut pushdown = explored.pushdown.relabel(|_| Step::Pop);
        for (state, explored) in pushdown.states.iter_mut().zip(&explored.pushdown.states) {
            state.label = match explored.label {
                Step::Read(condition) => {
                    let ending = explorer.terms.ahead(condition);
                    let found = contexts.match_of(rule, ending, explorer)?;
                    Step::Read(Vec::from_iter(found.map(|found| (found.context, action))))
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

    /// What a state accepts.
    pub fn verdict(&self, state: StateId) -> &[(Option<usize>, Action)] {
        match &self.pushdown[state].label {
            Step::Read(verdict) => verdict,
            _ => &[],
        }
    }
}

impl Automaton {
    /// `dfa`, an automaton of `mode`, for a scan that has no stack. Where a recursive rule has to
    /// be run, it ends in the action `alone` if any match of that would be the longest, and else in
    /// `contested`.
    pub fn hand_over(
        &self,
        mode: ModeId,
        dfa: &ClassDfa<Verdict>,
        [alone, contested]: [Action; 2],
    ) -> ClassDfa<Verdict> {
        let recursions = &self.modes[mode].recursions;
        if recursions.is_empty() {
            return dfa.clone();
        }
        // A state of each recursive rule, and then one of `dfa`. Two that hand over come first.
        let dead = vec![StateId::DEAD; recursions.len() + 1];
        let mut found = Interned::from_iter([dead, Vec::new(), vec![StateId::DEAD]]);
        let id = |found: &mut Interned<_>, states: Vec<StateId>| {
            let (mut is_live, mut pushes, mut accepts) = (false, false, false);
            for (recursion, &state) in recursions.iter().zip(&states) {
                is_live |= state != StateId::DEAD;
                pushes |= !matches!(recursion.pushdown[state].label, Step::Read(_));
                accepts |= !recursion.verdict(state).is_empty();
            }
            let plain = states[recursions.len()];
            let has_ended = dfa[plain].edges.is_empty() && dfa[plain].label != [(None, contested)];
            StateId(match () {
                _ if is_live && plain == StateId::DEAD || pushes && has_ended && !accepts => 1,
                _ if pushes || accepts => 2,
                _ => found.insert_full(states).0 as u32,
            })
        };
        let starts = (dfa.starts.iter().enumerate()).map(|(kind, &start)| {
            let starts = recursions.iter().map(|recursion| recursion.pushdown.starts[kind]);
            StateId(found.insert_full(starts.chain([start]).collect()).0 as u32)
        });
        let end = |action| State { label: vec![(None, action)], edges: Vec::new() };
        let states = vec![State::default(), end(alone), end(contested)];
        let mut product = ClassDfa { starts: starts.collect(), states };
        while let Some(states) = found.get_index(product.states.len()).cloned() {
            let plain = &dfa[states[recursions.len()]];
            let mut state = State { label: plain.label.clone(), edges: Vec::new() };
            // A state that hands over already must stay the last.
            let classes = self.alphabet.classes().len() as u32;
            for class in (0..classes).filter(|_| plain.label != [(None, contested)]) {
                let nexts =
                    recursions.iter().zip(&states).map(|(it, &at)| it.pushdown[at].next(class));
                let target = id(&mut found, nexts.chain([plain.next(class)]).collect());
                if target != StateId::DEAD {
                    state.push(Edge { first: class, last: class, target });
                }
            }
            product.states.push(state);
        }
        product.minimize()
    }
}
