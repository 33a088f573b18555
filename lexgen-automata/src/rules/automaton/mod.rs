//! The automata of a set of rules, which define what its lexer does.

mod behind;
mod closer;
mod contexts;
mod lowered;
mod parts;
mod product;
mod ranking;
mod recursion;
mod search;
mod specials;
mod swallowing;

pub use behind::Behind;
pub use closer::Delimiter;
pub use parts::Parts;
pub use recursion::Recursion;
pub use {
    parts::is_optional,
    search::{Search, Segment},
};

use std::collections::BTreeMap;

use crate::engine::alphabet::Alphabet;
use crate::engine::dfa::{ClassDfa, Explorer, Live, StateId};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::limits::Budget;
use crate::engine::term::{Term, Terms};
use crate::rules::set::{Action, ModeId, RuleSet};
use crate::rules::situations::{Kind, Kinds};
use behind::Starts;
use contexts::Contexts;
use lowered::{Lowered, alphabet, lower};
use product::Product;
use ranking::Ranking;

/// A rule that matches in some state, if the rest of the input allows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Match {
    /// The index of the rule.
    pub rule: usize,
    /// The index in [`Automaton::contexts`] of what must follow.
    pub context: Option<usize>,
}

/// What a state accepts: the action of the first entry whose context holds.
pub type Verdict = Vec<(Option<usize>, Action)>;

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

    /// The rules that are still running in a state of that automaton.
    pub fn running(&self, state: StateId) -> impl Iterator<Item = usize> {
        let recursive = self.product.iter().flat_map(move |it| &it.running[state.index()]);
        self.derivatives_at(state).iter().map(|live| live.0 as usize).chain(recursive.copied())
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
    /// The finding.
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
    /// The tokens of each mode.
    pub modes: Vec<Mode>,
    /// Which start state the text before a token calls for.
    pub behind: Behind,
    /// Which start state the previous token calls for.
    pub kinds: Kinds,
    /// The minimal automaton of each context, to be run on the whole input after a token.
    pub contexts: Vec<ClassDfa<bool>>,
    /// For each action with `until` and no `Search`, the minimal automaton that finds the next delimiter.
    pub closers: Vec<(Action, ClassDfa<Option<Delimiter>>)>,
    /// The actions that capture groups, or that have a search.
    pub parts: BTreeMap<Action, Parts>,
    /// The action of each rule.
    pub actions: Vec<Action>,
    /// For each rule that has neither context nor closer, its term.
    pub plain_terms: Vec<Option<Term>>,
    /// What is allowed, but is likely a mistake.
    pub warnings: Vec<Finding>,
}

impl Automaton {
    /// Explores the rules, or tells all that is wrong with them.
    pub fn new(set: &RuleSet) -> Result<Automaton, Vec<Finding>> {
        // Passing a limit is blamed on a rule, so without one there must be room for the start states.
        let budget =
            if set.rules.is_empty() { Budget::default() } else { Budget::new(set.max_states) };
        let budget = budget.moved_by("max_states");
        let mut terms = Terms::new(set.symbols, budget);
        let mut errors = Vec::new();
        let (mut lowered, mut parts) = (Vec::new(), BTreeMap::new());
        for (index, rule) in set.rules.iter().enumerate() {
            let found = lower(index, rule, &mut terms).and_then(|lowered| {
                if !parts.contains_key(&rule.action) {
                    parts.extend(Parts::new(rule, set.symbols)?.map(|found| (rule.action, found)));
                }
                Ok(lowered)
            });
            match found {
                Ok(rule) => lowered.push(rule),
                Err(error) => errors.push(Finding::about(index, set, error)),
            }
            if terms.budget.is_spent() {
                return Err(errors);
            }
        }
        match Self::explore(set, terms, &lowered, parts, &mut errors) {
            Ok(mut automaton) if errors.is_empty() => {
                let swallowing = swallowing::warnings(set, &lowered, &mut automaton);
                automaton.warnings.extend(swallowing.into_iter().chain(foreign_syntax(set)));
                return Ok(automaton);
            }
            Ok(_) => {}
            Err(limit) => errors.push(limit),
        }
        Err(errors)
    }

    /// Passing a limit ends the work. Other errors are added to `errors`.
    fn explore(
        set: &RuleSet,
        mut terms: Terms,
        lowered: &[Lowered],
        parts: BTreeMap<Action, Parts>,
        errors: &mut Vec<Finding>,
    ) -> Result<Automaton, Finding> {
        let alphabet = alphabet(lowered, &mut terms)
            .map_err(|error| Finding::about(set.rules.len() - 1, set, error))?;
        let mut explorer = Explorer::new(&mut terms, &alphabet);

        let looking_back: Vec<Term> =
            lowered.iter().filter(|rule| rule.reach > 0).map(|rule| rule.term).collect();
        let (reach, furthest) =
            lowered.iter().map(|rule| (rule.reach, rule.rule)).max().unwrap_or_default();
        let (behind, starts) = Behind::new(&looking_back, reach, &alphabet, &mut explorer)
            .map_err(|error| Finding::about(furthest, set, error))?;

        let mut closers: Vec<(Action, _)> = Vec::new();
        for Lowered { rule, delimiters, .. } in lowered {
            let action = set.rules[*rule].action;
            if let Some(delimiters) = delimiters
                && parts.get(&action).and_then(Parts::search).is_none()
                && closers.iter().all(|(known, _)| *known != action)
            {
                match delimiters.explore(&mut explorer) {
                    Ok(dfa) => closers.push((action, dfa)),
                    Err(error) if error.kind() == ErrorKind::Limit => {
                        return Err(Finding::about(*rule, set, error));
                    }
                    Err(error) => errors.push(Finding::about(*rule, set, error)),
                }
            }
        }

        let mut contexts = Contexts::default();
        let kinds = Kinds::new(set);
        let mut ranking = Ranking::new(set, &alphabet, &behind, &kinds);
        let mut modes = Vec::new();
        for mode in 0..set.modes.len() {
            let mut starts = start_states(set, mode, lowered, &starts, &kinds);
            let mut recursions = recursion::take(
                &mut starts,
                lowered,
                set,
                &alphabet,
                &mut contexts,
                &mut explorer,
                errors,
            )?;
            let explored = (explorer.explore(&starts))
                .map_err(|overflow| Finding::about(overflow.tag as usize, set, overflow.error))?;
            let mut dfa = explored.relabel(|_| Vec::new());
            for (state, explored) in dfa.states.iter_mut().zip(&explored.states) {
                for &(rule, term) in &*explored.label {
                    let found = contexts.match_of(rule as usize, term, &mut explorer);
                    state.label.extend(found.map_err(|it| Finding::about(rule as usize, set, it))?);
                }
            }
            let product = if recursions.is_empty() {
                ranking.rank(mode, &mut dfa, &contexts, &mut explorer)?;
                None
            } else {
                let mut product =
                    Product::new(&dfa, &recursions, &alphabet, &mut explorer.terms.budget)
                        .map_err(|error| Finding::about(recursions[0].rule, set, error))?;
                ranking.rank(mode, &mut product.dfa, &contexts, &mut explorer)?;
                errors.extend(product.share_ranks(set, mode, &mut dfa, &mut recursions).err());
                Some(product)
            };
            let derivatives = explored.states.into_iter().map(|state| state.label).collect();
            modes.push(Mode { dfa, derivatives, recursions, product });
        }
        let mut warnings = Vec::new();
        for (conflicts, losers) in [ranking.findings(), specials::findings(set, &kinds)] {
            errors.extend(conflicts);
            warnings.extend(losers);
        }

        let mut plain_terms = vec![None; set.rules.len()];
        for rule in lowered {
            plain_terms[rule.rule] = rule.plain_term();
        }
        Ok(Automaton {
            behind,
            kinds,
            terms,
            alphabet,
            modes,
            contexts: contexts.into_automata(),
            closers,
            parts,
            actions: set.rules.iter().map(|rule| rule.action).collect(),
            plain_terms,
            warnings,
        })
    }

    /// The actions of the rules with `until`.
    pub fn openers(&self) -> impl Iterator<Item = Action> {
        let searched = self.parts.iter().filter(|(_, parts)| parts.search().is_some());
        self.closers.iter().map(|closer| closer.0).chain(searched.map(|(action, _)| *action))
    }

    /// Whether a match with this action is only an opener.
    pub fn has_closer(&self, action: Action) -> bool {
        self.openers().any(|known| known == action)
    }

    /// The parts of an action whose closer is found by a `Search`.
    pub fn searched(&self, action: Action) -> Option<&Parts> {
        self.parts.get(&action).filter(|parts| parts.search().is_some())
    }

    /// The minimal automaton of a mode.
    pub fn minimal(&self, mode: ModeId) -> ClassDfa<Verdict> {
        self.minimal_without(mode, |_| false)
    }

    /// The minimal automaton of a mode, as if the rules that pass `is_left_out` were not there.
    pub fn minimal_without(
        &self,
        mode: ModeId,
        is_left_out: impl Fn(usize) -> bool,
    ) -> ClassDfa<Verdict> {
        let verdict = |matches: &Vec<Match>| {
            let mut verdict = Verdict::new();
            for found in matches.iter().filter(|found| !is_left_out(found.rule)) {
                let action = self.actions[found.rule];
                if found.context.is_none() {
                    // A context makes no difference if the action is the same without it.
                    while verdict.pop_if(|last| last.1 == action).is_some() {}
                    verdict.push((None, action));
                    break;
                }
                verdict.push((found.context, action));
            }
            verdict
        };
        self.modes[mode].dfa.relabel(verdict).minimize()
    }

    /// The start state of `dfa`, an automaton of a mode, after a kind of token and a kind of text.
    #[inline]
    pub fn start<L>(&self, dfa: &ClassDfa<L>, previous: Kind, behind: usize) -> StateId {
        dfa.starts[previous * self.behind.examples.len() + behind]
    }

    /// Its start state after each kind of token, and one kind of text.
    pub fn starts<L>(&self, dfa: &ClassDfa<L>, behind: usize) -> Vec<StateId> {
        (0..self.kinds.count()).map(|previous| self.start(dfa, previous, behind)).collect()
    }

    /// Whether a context holds whatever follows, once its automaton is in `state`.
    pub fn always_holds(&self, context: usize, state: StateId) -> bool {
        let found = &self.contexts[context][state];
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

fn foreign_syntax(set: &RuleSet) -> impl Iterator<Item = Finding> {
    set.rules.iter().enumerate().filter_map(|(index, rule)| {
        let closer = rule.closer.as_ref().map(|closer| &closer.pattern);
        let mut patterns = [&rule.pattern].into_iter().chain(&rule.except).chain(closer);
        let warning = patterns.find_map(|pattern| pattern.warning())?.clone();
        Some(Finding { concern: Concern::ForeignSyntax, ..Finding::about(index, set, warning) })
    })
}

fn start_states(
    set: &RuleSet,
    mode: ModeId,
    lowered: &[Lowered],
    behind: &[Starts],
    kinds: &Kinds,
) -> Vec<Live> {
    let rules = lowered.iter().filter(|rule| set.applies(&set.rules[rule.rule], mode));
    let start = |previous: Kind, starts: &Starts| {
        let term = |rule: &Lowered| starts.get(&rule.term).copied().unwrap_or(rule.term);
        let rules = rules.clone().filter(|it| kinds.meets(previous, &set.rules[it.rule].previous));
        rules.map(|rule| (rule.rule as u32, term(rule))).collect()
    };
    (0..kinds.count()).flat_map(|kind| behind.iter().map(move |it| start(kind, it))).collect()
}
