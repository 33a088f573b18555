//! Settles the ties of recursive rules in advance.
//!
//! They are explored together with the mode, and that product is ranked like any automaton. It has
//! no end, so stacks count as one if they have the same top and the same height, up to a bound.

use std::collections::BTreeMap;

use super::{Finding, Match, Recursion};
use crate::engine::alphabet::Alphabet;
use crate::engine::dfa::{ClassDfa, Edge, State, StateId};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::intern::{Interned, InternedMap};
use crate::engine::limits::Budget;
use crate::engine::pushdown::Run;
use crate::rules::set::{ModeId, RuleSet};

/// Higher stacks are told apart by their top alone, in the search for ties.
const TOLD_HEIGHT: usize = 8;

/// The automaton of a mode together with its recursive rules.
#[derive(Debug)]
pub(super) struct Product {
    pub dfa: ClassDfa<Vec<Match>>,
    /// The state of the mode's own automaton in each state.
    pub plain: Vec<StateId>,
    /// The recursive rules that are still running in each state.
    pub running: Vec<Vec<usize>>,
}

impl Product {
    pub fn new(
        plain: &ClassDfa<Vec<Match>>,
        recursions: &[Recursion],
        alphabet: &Alphabet,
        budget: &mut Budget,
    ) -> Result<Product, Error> {
        // Each with the first stacks that were found for it, which a shortest input leads to.
        let mut found = InternedMap::default();
        let id = |found: &mut InternedMap<_, Vec<Run>>, state: StateId, mut runs: Vec<Run>| {
            runs.iter_mut()
                .filter(|run| run.state == StateId::DEAD)
                .for_each(|it| it.frames.clear());
            let told = |run: &Run| {
                (run.state, run.frames.last().copied(), run.frames.len().min(TOLD_HEIGHT))
            };
            let entry = found.entry((state, Vec::from_iter(runs.iter().map(told))));
            let id = StateId(entry.index() as u32);
            entry.or_insert(runs);
            id
        };
        id(&mut found, StateId::DEAD, vec![Run::new(StateId::DEAD); recursions.len()]);
        let starts = (plain.starts.iter().enumerate()).map(|(kind, &start)| {
            let runs = recursions.iter().map(|it| Run::new(it.pushdown.starts[kind]));
            id(&mut found, start, runs.collect())
        });
        let mut dfa = ClassDfa { starts: starts.collect(), states: vec![State::default()] };
        while let Some((&(at, _), runs)) = found.get_index(dfa.states.len()) {
            let (runs, mut state) =
                (runs.clone(), State { edges: Vec::new(), ..plain[at].clone() });
            for (recursion @ &Recursion { rule, .. }, run) in recursions.iter().zip(&runs) {
                let matches = recursion.verdict(run.state).iter();
                state.label.extend(matches.map(|&(context, _)| Match { rule, context }));
            }
            state.label.sort_by_key(|found| found.rule);
            let mut last = None;
            for class in 0..alphabet.classes().len() as u32 {
                let each = recursions.iter().zip(&runs);
                let nexts = each.map(|(recursion, run)| recursion.pushdown[run.state].next(class));
                let nexts: Vec<StateId> = nexts.chain([plain[at].next(class)]).collect();
                let target = match &last {
                    Some((known, target)) if *known == nexts => *target,
                    _ => {
                        let mut runs = runs.clone();
                        for (recursion, run) in recursions.iter().zip(&mut runs) {
                            run.step(&recursion.pushdown, class);
                        }
                        id(&mut found, plain[at].next(class), runs)
                    }
                };
                last = Some((nexts, target));
                if target != StateId::DEAD {
                    state.push(Edge { first: class, last: class, target });
                }
            }
            dfa.states.push(state);
            budget.spend(alphabet.classes().len());
            budget.check(found.len())?;
        }
        let running = found.values().map(|runs| {
            let live = recursions.iter().zip(runs).filter(|(_, run)| run.state != StateId::DEAD);
            live.map(|(recursion, _)| recursion.rule).collect()
        });
        Ok(Product {
            dfa,
            plain: found.keys().map(|key| key.0).collect(),
            running: running.collect(),
        })
    }

    /// Passes on the order of the matches, once they have been ranked.
    pub fn share_ranks(
        &self,
        set: &RuleSet,
        mode: ModeId,
        plain: &mut ClassDfa<Vec<Match>>,
        recursions: &mut [Recursion],
    ) -> Result<(), Finding> {
        let is_plain = |found: &Match| recursions.iter().all(|it| it.rule != found.rule);
        // Each rule that can win in a state, with each that it beats there.
        let mut wins = Interned::default();
        for (state, id) in self.dfa.states.iter().zip(&self.plain) {
            let matches = &state.label;
            plain.states[id.index()].label = matches.iter().copied().filter(is_plain).collect();
            for (place, winner) in matches.iter().enumerate() {
                wins.extend(matches[place + 1..].iter().map(|loser| (winner.rule, loser.rule)));
                if winner.context.is_none() {
                    break;
                }
            }
        }
        for recursion in recursions {
            recursion.settle_ties(set, mode, &wins)?;
        }
        Ok(())
    }
}

impl Recursion {
    fn settle_ties(
        &mut self,
        set: &RuleSet,
        mode: ModeId,
        wins: &Interned<(usize, usize)>,
    ) -> Result<(), Finding> {
        let own = &set.rules[self.rule];
        let (mut found, mut by_priority) = (BTreeMap::new(), BTreeMap::new());
        for (index, other) in set.rules.iter().enumerate() {
            if other.action == own.action || !set.applies(other, mode) {
                continue;
            }
            *by_priority.entry(other.action).or_insert(true) &=
                set.rank(index, mode) < set.rank(self.rule, mode);
            for (pair, is_won) in [((self.rule, index), true), ((index, self.rule), false)] {
                if !wins.contains(&pair) {
                    continue;
                }
                self.rivals.push(index);
                if found.insert(other.action, is_won) == Some(!is_won) {
                    let message = format!("it both wins and loses a tie with {}", other.name);
                    let error = Error::new(ErrorKind::Conflict, message)
                        .help("give it a `priority` above or below all the rules for that");
                    return Err(Finding::about(self.rule, set, error));
                }
            }
        }
        by_priority.extend(found);
        self.beats = by_priority.into_iter().filter(|it| it.1).map(|it| it.0).collect();
        Ok(())
    }
}
