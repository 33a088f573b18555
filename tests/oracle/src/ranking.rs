//! Chooses among the rules that apply, as "One rule before another" and "When nothing matches, and
//! at the end" in `docs/patterns.md` lay down.

use std::cmp::{Ordering, Reverse};
use std::collections::{HashMap, HashSet, VecDeque};
use std::sync::Mutex;

use lexgen_core::internal::{Match, Special};

use crate::Interpreter;
use crate::matches::Candidate;

/// For a mode and two rules, whether the second matches wherever the first does.
pub type Inclusions = Mutex<HashMap<[usize; 3], bool>>;

impl Interpreter {
    /// The candidate that beats all with another effect.
    pub(crate) fn winner(&self, mode: usize, candidates: &[Candidate]) -> Option<Candidate> {
        let longest = candidates.iter().map(|it| it.end).max()?;
        let rivals = || candidates.iter().copied().filter(|it| it.end == longest);
        let action = |it: Candidate| self.set.rules[it.rule].action;
        let wins = |&it: &Candidate| {
            rivals().all(|rival| action(rival) == action(it) || self.beats(mode, it, rival))
        };
        // Only ties with a recursive rule can escape the search for conflicts.
        let is_recursive = |it: &Candidate| self.set.rules[it.rule].pattern.is_recursive();
        rivals().find(wins).or_else(|| {
            assert!(rivals().any(|it| is_recursive(&it)), "{candidates:?} are in conflict");
            let unbeaten =
                rivals().filter(|&it| !rivals().any(|rival| self.beats(mode, rival, it)));
            unbeaten.min_by_key(|it| (is_recursive(it), it.rule))
        })
    }

    /// Whether `a` goes before `b`, and has another effect or a longer match.
    pub(crate) fn beats(&self, mode: usize, a: Candidate, b: Candidate) -> bool {
        let rules = &self.set.rules;
        let key = |Candidate { rule, end }| {
            let distance = self.inheritance(&rules[rule].modes, mode);
            (end, rules[rule].priority, Reverse(distance), rules[rule].previous.is_some())
        };
        match key(a).cmp(&key(b)) {
            _ if a.end == b.end && rules[a.rule].action == rules[b.rule].action => false,
            Ordering::Equal => {
                self.is_inside(mode, a.rule, b.rule) && !self.is_inside(mode, b.rule, a.rule)
            }
            order => order.is_gt(),
        }
    }

    /// The rule for unmatched input.
    pub(crate) fn fallback(&self, mode: usize, previous: usize) -> Option<&Special> {
        let applying = self.set.fallbacks.iter().filter(|rule| self.applies(rule, mode, previous));
        applying.min_by_key(|rule| {
            let distance = rule.modes.as_ref().and_then(|named| self.inheritance(named, mode));
            (distance.unwrap_or(usize::MAX), rule.previous.is_none())
        })
    }

    /// The indices of the rules for an input that ends here, in the order in which they are taken.
    pub(crate) fn ends(&self, mode: usize, previous: usize) -> VecDeque<usize> {
        let ends = &self.set.ends;
        let applying = (0..ends.len()).filter(|&index| self.applies(&ends[index], mode, previous));
        let (last, first): (Vec<usize>, Vec<usize>) =
            applying.partition(|&it| ends[it].modes.is_none() && ends[it].previous.is_none());
        first.into_iter().chain(last).collect()
    }

    fn applies(&self, rule: &Special, mode: usize, previous: usize) -> bool {
        rule.modes.as_ref().is_none_or(|named| self.inheritance(named, mode).is_some())
            && self.automaton.kinds.meets(previous, &rule.previous)
    }

    /// Through how many parents `mode` has a rule of the modes `named`, if it has it at all.
    fn inheritance(&self, named: &[usize], mode: usize) -> Option<usize> {
        if named.contains(&mode) {
            return Some(0);
        }
        Some(self.inheritance(named, (*self.set.parents.get(mode)?)?)? + 1)
    }

    /// Whether the rule `outer` matches wherever `inner` does.
    fn is_inside(&self, mode: usize, inner: usize, outer: usize) -> bool {
        *self.inclusions.lock().unwrap().entry([mode, inner, outer]).or_insert_with(|| {
            self.automaton.modes[mode].with_recursions().states.iter().all(|state| {
                let of = |rule| state.label.iter().find(|it: &&Match| it.rule == rule);
                match (of(inner), of(outer)) {
                    (Some(inner), Some(outer)) => self.implies(inner.lookahead, outer.lookahead),
                    (inner, _) => inner.is_none(),
                }
            })
        })
    }

    /// Whether the second lookahead holds wherever the first does. A missing one always holds.
    fn implies(&self, first: Option<usize>, second: Option<usize>) -> bool {
        let (Some(first), Some(second)) = (first, second) else { return second.is_none() };
        let [first, second] =
            [first, second].map(|lookahead| &self.automaton.lookaheads[lookahead]);
        let (mut pending, mut seen) = (vec![(first.starts[0], second.starts[0])], HashSet::new());
        while let Some((a, b)) = pending.pop() {
            if first[a].label && !second[b].label {
                return false;
            }
            let classes = 0..self.automaton.alphabet.classes().len() as u32;
            let pairs = classes.map(|class| (first[a].next(class), second[b].next(class)));
            pending.extend(pairs.filter(|&pair| seen.insert(pair)));
        }
        true
    }
}
