//! The automata of a set of rules, which define what its lexer does.
//!
//! `build` lists the steps that make an [`Automaton`]. Each mode has one DFA for all its rules,
//! whose states list the rules that match there, best first. Beside it stand the automata for what
//! one DFA cannot do: lookahead, lookbehind, closers, captured groups and recursive rules.

mod build;
mod closer;
mod lookahead;
mod lookbehind;
mod lowered;
mod parts;
mod product;
mod ranking;
mod recursion;
mod search;
mod specials;
mod swallowing;

pub use closer::Delimiter;
pub use lookbehind::Behind;
pub use parts::{Parts, is_optional};
pub use recursion::Recursion;
pub use search::{Search, Segment};

use crate::alphabet::Alphabet;
use crate::collections::Map;
use crate::dfa::{ClassDfa, Live, StateId};
use crate::error::Error;
use crate::rules::set::{Action, ModeId, RuleSet};
use crate::rules::start_conditions::{Kind, Kinds};
use crate::term::{Term, Terms};
use product::Product;

/// A rule that matches in some state, if the rest of the input allows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    /// The index of the rule.
    pub rule: usize,
    /// The index in [`Automaton::lookaheads`] of the lookahead that must hold after the match.
    pub lookahead: Option<usize>,
}

/// The accept list of a state. The first entry wins that has no lookahead, or whose lookahead holds.
pub type AcceptList = Vec<(Option<usize>, Action)>;

/// The rules of one mode, explored together.
#[derive(Debug)]
pub struct Mode {
    /// Each state's matches, best first. See [`Automaton::start`] for its start states.
    pub dfa: ClassDfa<Vec<Match>>,
    /// The derivatives in each state. Their tags are the indices of their rules.
    pub derivatives: Vec<Live>,
    /// Its recursive rules, which are not in `dfa`.
    pub recursions: Vec<Recursion>,
    product: Option<Product>,
}

impl Mode {
    /// The automaton of all its rules. It tells stacks apart only roughly, so it serves for advice.
    pub fn with_recursions(&self) -> &ClassDfa<Vec<Match>> {
        self.product.as_ref().map_or(&self.dfa, |product| &product.dfa)
    }

    /// The rules that are still running in a state of [`with_recursions`](Self::with_recursions).
    #[cfg(feature = "_library")]
    pub fn running(&self, state: StateId) -> impl Iterator<Item = usize> {
        let plain = self.derivatives_at(state).iter().map(|live| live.0 as usize);
        plain.chain(self.recursive_at(state).iter().copied())
    }

    fn recursive_at(&self, state: StateId) -> &[usize] {
        match &self.product {
            Some(product) => &product.running[state.index()],
            None => &[],
        }
    }

    fn derivatives_at(&self, state: StateId) -> &Live {
        let plain = self.product.as_ref().map_or(state, |product| product.plain[state.index()]);
        &self.derivatives[plain.index()]
    }
}

/// What is wrong with a rule, or suspicious.
#[derive(Debug)]
pub struct Finding {
    /// The index of the rule. The [specials](RuleSet::specials) count on from the others.
    pub rule: usize,
    /// What kind of thing was found.
    pub concern: Concern,
    /// The message, with its help.
    pub error: Error,
}

/// The kind of a [`Finding`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Concern {
    /// The rules are refused. All other kinds are warnings.
    Mistake,
    /// The rule can never win.
    NeverWins,
    /// The rule can run over the opener of a rule with `until`.
    SwallowsOpener,
    /// A pattern of the rule seems written for another syntax.
    ForeignSyntax,
}

/// The automata of a valid set of rules.
#[derive(Debug)]
pub struct Automaton {
    /// The arena of all derivatives.
    pub terms: Terms,
    /// The classes that all edges are on.
    pub alphabet: Alphabet,
    /// The automata of each mode.
    pub modes: Vec<Mode>,
    /// Which start state the text before a token calls for.
    pub behind: Behind,
    /// Which start state the previous token calls for.
    pub kinds: Kinds,
    /// The minimal automaton of each lookahead, to be run on the whole input after a token.
    pub lookaheads: Vec<ClassDfa<bool>>,
    /// For each action with `until` and no `Search`, the minimal automaton that finds the next delimiter.
    pub closers: Vec<(Action, ClassDfa<Option<Delimiter>>)>,
    /// How to take apart the tokens of each action that captures groups or has a `Search`, by action.
    pub parts: Map<Action, Parts>,
    /// The action of each rule.
    pub actions: Vec<Action>,
    /// For each rule that has neither lookaround nor a closer, its term.
    pub plain_terms: Vec<Option<Term>>,
    /// What is allowed, but is likely a mistake.
    pub warnings: Vec<Finding>,
}

impl Automaton {
    /// The actions of the rules with `until`.
    pub fn openers(&self) -> impl Iterator<Item = Action> {
        let mut actions = Vec::new();
        for (action, _) in &self.closers {
            actions.push(*action);
        }
        for &action in self.parts.keys() {
            if self.searched(action).is_some() {
                actions.push(action);
            }
        }
        actions.into_iter()
    }

    /// Whether a match with this action is only an opener.
    pub fn has_closer(&self, action: Action) -> bool {
        self.closers.iter().any(|closer| closer.0 == action) || self.searched(action).is_some()
    }

    /// The parts of an action whose closer is found by a `Search`.
    pub fn searched(&self, action: Action) -> Option<&Parts> {
        let parts = self.parts.get(&action)?;
        parts.search().and(Some(parts))
    }

    /// The minimal automaton of a mode.
    pub fn minimal(&self, mode: ModeId) -> ClassDfa<AcceptList> {
        self.minimal_without(mode, |_| false)
    }

    /// The minimal automaton of a mode, as if the rules that pass `is_left_out` were not there.
    pub fn minimal_without(
        &self,
        mode: ModeId,
        is_left_out: impl Fn(usize) -> bool,
    ) -> ClassDfa<AcceptList> {
        self.minimal_of(mode, &is_left_out)
    }

    /// Not generic, so that it is compiled once, and not for each caller's closure.
    fn minimal_of(
        &self,
        mode: ModeId,
        is_left_out: &dyn Fn(usize) -> bool,
    ) -> ClassDfa<AcceptList> {
        let accept_list = |matches: &Vec<Match>| {
            let mut accept_list = AcceptList::new();
            for found in matches {
                if is_left_out(found.rule) {
                    continue;
                }
                let action = self.actions[found.rule];
                if found.lookahead.is_none() {
                    // A lookahead makes no difference if the action is the same without it.
                    while matches!(accept_list.as_slice(), [.., last] if last.1 == action) {
                        accept_list.pop();
                    }
                    accept_list.push((None, action));
                    break;
                }
                accept_list.push((found.lookahead, action));
            }
            accept_list
        };
        self.modes[mode].dfa.relabel(accept_list).minimize()
    }

    /// The start state of `dfa`, an automaton of a mode, after a kind of token and a kind of text.
    #[inline]
    pub fn start<L>(&self, dfa: &ClassDfa<L>, previous: Kind, behind: usize) -> StateId {
        dfa.starts[previous * self.behind.examples.len() + behind]
    }

    /// The start state of `dfa` after each kind of token, and one kind of text.
    pub fn starts<L>(&self, dfa: &ClassDfa<L>, behind: usize) -> Vec<StateId> {
        (0..self.kinds.count()).map(|previous| self.start(dfa, previous, behind)).collect()
    }

    /// Whether a lookahead holds whatever follows, once its automaton is in `state`.
    pub fn always_holds(&self, lookahead: usize, state: StateId) -> bool {
        let found = &self.lookaheads[lookahead][state];
        let every_class = (0, self.alphabet.classes().len() as u32 - 1, state);
        found.label
            && matches!(found.edges[..], [edge] if (edge.first, edge.last, edge.target) == every_class)
    }
}

impl Finding {
    fn about(rule: usize, set: &RuleSet, error: Error) -> Finding {
        Finding { rule, concern: Concern::Mistake, error: error.about(&set.rules[rule].name) }
    }
}
