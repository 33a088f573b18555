//! Settles the ties of recursive rules in advance.
//!
//! They are explored together with the mode, and that product is ranked like any automaton. It has
//! no end, so stacks count as one if they have the same top and the same height, up to a bound.
//! So a recursive rule for nested parentheses is found to tie with the token `"()"`.

use super::{Finding, Match, Recursion};
use crate::alphabet::Alphabet;
use crate::collections::{Interner, Map, sort_by_key};
use crate::dfa::{ClassDfa, Edge, State, StateId};
use crate::error::{Error, ErrorKind};
use crate::limits::Budget;
use crate::pda::Run;
use crate::rules::set::{Action, ModeId, RuleSet};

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
        let mut found = Found::default();
        let start = |state: &dyn Fn(&Recursion) -> StateId| {
            let mut runs = Vec::new();
            for recursion in recursions {
                runs.push(Run::new(state(recursion)));
            }
            runs
        };
        id(&mut found, StateId::DEAD, start(&|_| StateId::DEAD));
        let mut product = Product {
            dfa: ClassDfa { starts: Vec::new(), states: vec![State::default()] },
            plain: vec![StateId::DEAD],
            running: vec![Vec::new()],
        };
        for kind in 0..plain.starts.len() {
            let runs = start(&|recursion| recursion.pushdown.starts[kind]);
            product.dfa.starts.push(id(&mut found, plain.starts[kind], runs));
        }
        while product.plain.len() < found.len() {
            let at = StateId(found.keys()[product.plain.len()][0]);
            let runs = found.values()[product.plain.len()].clone();
            let mut state = State { label: plain[at].label.clone(), edges: Vec::new() };
            let mut running = Vec::new();
            for (index, recursion @ &Recursion { rule, .. }) in recursions.iter().enumerate() {
                for &(lookahead, _) in recursion.accept_list(runs[index].state) {
                    state.label.push(Match { rule, lookahead });
                }
                if runs[index].state != StateId::DEAD {
                    running.push(rule);
                }
            }
            sort_by_key(&mut state.label, &|found| found.rule);
            // Neighbouring classes mostly lead to the same states, and then no stack is copied.
            let (mut last_nexts, mut target) = (Vec::new(), StateId::DEAD);
            for class in 0..alphabet.classes().len() as u32 {
                let mut nexts = vec![plain[at].next(class)];
                for (index, recursion) in recursions.iter().enumerate() {
                    nexts.push(recursion.pushdown[runs[index].state].next(class));
                }
                if nexts != last_nexts {
                    let mut runs = runs.clone();
                    for (index, recursion) in recursions.iter().enumerate() {
                        runs[index].step(&recursion.pushdown, class);
                    }
                    target = id(&mut found, nexts[0], runs);
                    last_nexts = nexts;
                }
                if target != StateId::DEAD {
                    state.push(Edge { first: class, last: class, target });
                }
            }
            product.dfa.states.push(state);
            product.plain.push(at);
            product.running.push(running);
            budget.spend(alphabet.classes().len());
            budget.check(found.len())?;
        }
        Ok(product)
    }

    /// Copies the ranking of this automaton's matches to `plain`, and to what each recursive rule beats.
    pub fn share_ranks(
        &self,
        set: &RuleSet,
        mode: ModeId,
        plain: &mut ClassDfa<Vec<Match>>,
        recursions: &mut [Recursion],
    ) -> Result<(), Finding> {
        let is_plain = |found: &Match| recursions.iter().all(|it| it.rule != found.rule);
        // Each rule that can win in a state, with each that it beats there.
        let mut wins = Interner::default();
        for index in 0..self.plain.len() {
            let mut matches = self.dfa.states[index].label.as_slice();
            let label = &mut plain.states[self.plain[index].index()].label;
            label.clear();
            for found in matches {
                if is_plain(found) {
                    label.push(*found);
                }
            }
            while let [winner, losers @ ..] = matches {
                for loser in losers {
                    wins.insert((winner.rule, loser.rule));
                }
                matches = if winner.lookahead.is_some() { losers } else { &[] };
            }
        }
        for recursion in recursions {
            recursion.settle_ties(set, mode, &wins)?;
        }
        Ok(())
    }
}

/// The states of a product, each with the first stacks that were found for it.
///
/// A key is the mode's own state, and then the state, top and height of each run.
type Found = Map<Vec<u32>, Vec<Run>>;

fn id(found: &mut Found, plain: StateId, mut runs: Vec<Run>) -> StateId {
    let mut key = vec![plain.0];
    for run in &mut runs {
        if run.state == StateId::DEAD {
            run.frames.clear();
        }
        let (top, height) = (*run.frames.last().unwrap_or(&0), run.frames.len().min(TOLD_HEIGHT));
        key.extend_from_slice(&[run.state.0, top, height as u32]);
    }
    StateId(found.intern(key, runs) as u32)
}

impl Recursion {
    /// Fills in `beats` and `rivals`. `wins` has each pair of rules of which the first beats the second.
    fn settle_ties(
        &mut self,
        set: &RuleSet,
        mode: ModeId,
        wins: &Interner<(usize, usize)>,
    ) -> Result<(), Finding> {
        let own = &set.rules[self.rule];
        // Whether it beats each action: in a tie that was found, and else by rank.
        let mut found: Map<Action, bool> = Map::default();
        let mut by_rank = Map::default();
        for index in 0..set.rules.len() {
            let other = &set.rules[index];
            if other.action == own.action || !set.applies(other, mode) {
                continue;
            }
            *by_rank.get_or_insert(other.action, true) &=
                set.rank(index, mode) < set.rank(self.rule, mode);
            for &is_won in &[true, false] {
                let pair = if is_won { (self.rule, index) } else { (index, self.rule) };
                if !wins.contains(&pair) {
                    continue;
                }
                self.rivals.push(index);
                if *found.get_or_insert(other.action, is_won) != is_won {
                    let message = format!("it both wins and loses a tie with {}", other.name);
                    let error = Error::new(ErrorKind::Conflict, message)
                        .help("give it a `priority` above or below all the rules for that");
                    return Err(Finding::about(self.rule, set, error));
                }
            }
        }
        for action in by_rank.keys() {
            if *found.get(action).unwrap_or(&by_rank[action]) {
                self.beats.push(*action);
            }
        }
        sort_by_key(&mut self.beats, &|action| action.0 as usize);
        Ok(())
    }
}
