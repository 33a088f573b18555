//! The steps from a set of rules to its [`Automaton`].
//!
//! The rules are lowered to terms, which settles the alphabet. Then the lookbehinds, the closers and
//! each mode are explored, and the matches in each state are ranked. All mistakes are collected;
//! only passing a limit ends the work early.

use super::lookahead::Lookaheads;
use super::lookbehind::Starts;
use super::lowered::{Lowered, alphabet, lower};
use super::product::Product;
use super::ranking::Ranking;
use super::{Automaton, Behind, Concern, Delimiter, Finding, Mode, Parts};
use super::{recursion, specials, swallowing};
use crate::alphabet::Alphabet;
use crate::collections::{Map, sort_by_key};
use crate::dfa::{ClassDfa, Explorer, Live};
use crate::error::ErrorKind;
use crate::limits::Budget;
use crate::rules::set::{Action, ModeId, ParsedRule, RuleSet};
use crate::rules::start_conditions::Kinds;
use crate::term::Terms;

impl Automaton {
    /// Explores the rules, or tells all that is wrong with them.
    pub fn new(set: &RuleSet) -> Result<Automaton, Vec<Finding>> {
        // Passing a limit is blamed on a rule, so without one there must be room for the start states.
        let budget =
            if set.rules.is_empty() { Budget::default() } else { Budget::new(set.max_states) };
        let mut terms = Terms::new(set.symbols, budget.moved_by("max_states"));
        let (mut lowered, mut parts, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        for index in 0..set.rules.len() {
            let rule = &set.rules[index];
            let found = lower(index, rule, &mut terms).and_then(|lowered| {
                if !parts.iter().any(|(action, _)| *action == rule.action)
                    && let Some(found) = Parts::new(rule, set.symbols)?
                {
                    parts.push((rule.action, found));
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
        match explore(set, terms, &lowered, by_action(parts), &mut errors) {
            Ok(mut automaton) if errors.is_empty() => {
                swallowing::warn(set, &lowered, &mut automaton);
                warn_of_foreign_syntax(set, &mut automaton.warnings);
                return Ok(automaton);
            }
            Ok(_) => {}
            Err(limit) => errors.push(limit),
        }
        Err(errors)
    }
}

fn by_action(mut parts: Vec<(Action, Parts)>) -> Map<Action, Parts> {
    sort_by_key(&mut parts, &|(action, _)| usize::MAX - action.0 as usize);
    let mut map = Map::default();
    while let Some((action, found)) = parts.pop() {
        map.intern(action, found);
    }
    map
}

/// Fails if a limit is passed. Other mistakes are added to `errors`.
fn explore(
    set: &RuleSet,
    mut terms: Terms,
    lowered: &[Lowered],
    parts: Map<Action, Parts>,
    errors: &mut Vec<Finding>,
) -> Result<Automaton, Finding> {
    let alphabet = alphabet(lowered, &mut terms)
        .map_err(|error| Finding::about(set.rules.len() - 1, set, error))?;
    let explorer = Explorer::new(&mut terms, &alphabet);
    let lookaheads = Lookaheads::default();
    let mut build = Build { set, lowered, alphabet: &alphabet, explorer, lookaheads, errors };

    let (behind, starts) = build.lookbehinds()?;
    let closers = build.closers(&parts)?;
    let kinds = Kinds::new(set);
    let mut ranking = Ranking::new(set, &alphabet, &behind, &kinds);
    let mut modes = Vec::new();
    for mode in 0..set.modes.len() {
        modes.push(build.mode(mode, build.start_states(mode, &starts, &kinds), &mut ranking)?);
    }
    let lookaheads = build.lookaheads.into_automata();

    let mut warnings = Vec::new();
    ranking.report(errors, &mut warnings);
    specials::report(set, &kinds, errors, &mut warnings);

    let (mut actions, mut plain_terms) = (Vec::new(), Vec::new());
    for rule in &set.rules {
        actions.push(rule.action);
        plain_terms.push(None);
    }
    for rule in lowered {
        plain_terms[rule.rule] = rule.plain_term();
    }
    Ok(Automaton {
        behind,
        kinds,
        terms,
        alphabet,
        modes,
        lookaheads,
        closers,
        parts,
        actions,
        plain_terms,
        warnings,
    })
}

/// What the automata of one set of rules share while they are explored.
struct Build<'a> {
    set: &'a RuleSet,
    lowered: &'a [Lowered],
    alphabet: &'a Alphabet,
    explorer: Explorer<'a>,
    lookaheads: Lookaheads,
    errors: &'a mut Vec<Finding>,
}

type Closers = Vec<(Action, ClassDfa<Option<Delimiter>>)>;

impl Build<'_> {
    fn lookbehinds(&mut self) -> Result<(Behind, Vec<Starts>), Finding> {
        let (mut looking_back, mut reach, mut furthest) = (Vec::new(), 0, 0);
        for rule in self.lowered {
            if rule.reach > 0 {
                looking_back.push(rule.term);
            }
            if rule.reach >= reach {
                (reach, furthest) = (rule.reach, rule.rule);
            }
        }
        Behind::new(&looking_back, reach, self.alphabet, &mut self.explorer)
            .map_err(|error| Finding::about(furthest, self.set, error))
    }

    fn closers(&mut self, parts: &Map<Action, Parts>) -> Result<Closers, Finding> {
        let mut closers = Closers::new();
        for Lowered { rule, delimiters, .. } in self.lowered {
            let action = self.set.rules[*rule].action;
            if let Some(delimiters) = delimiters
                && parts.get(&action).and_then(Parts::search).is_none()
                && closers.iter().all(|(known, _)| *known != action)
            {
                match delimiters.explore(&mut self.explorer) {
                    Ok(dfa) => closers.push((action, dfa)),
                    Err(error) if error.kind() == ErrorKind::Limit => {
                        return Err(Finding::about(*rule, self.set, error));
                    }
                    Err(error) => self.errors.push(Finding::about(*rule, self.set, error)),
                }
            }
        }
        Ok(closers)
    }

    /// The rules of a mode with their terms, after each kind of token and each kind of text.
    fn start_states(&self, mode: ModeId, behind: &[Starts], kinds: &Kinds) -> Vec<Live> {
        let mut states = vec![Live::new(); kinds.count() * behind.len()];
        for &Lowered { rule: index, term, .. } in self.lowered {
            let rule = &self.set.rules[index];
            if !self.set.applies(rule, mode) {
                continue;
            }
            for state in 0..states.len() {
                if kinds.meets(state / behind.len(), &rule.previous) {
                    let term = *behind[state % behind.len()].get(&term).unwrap_or(&term);
                    states[state].push((index as u32, term));
                }
            }
        }
        states
    }

    fn mode(
        &mut self,
        mode: ModeId,
        mut starts: Vec<Live>,
        ranking: &mut Ranking,
    ) -> Result<Mode, Finding> {
        let Build { set, lowered, alphabet, explorer, lookaheads, errors } = self;
        let mut recursions =
            recursion::take(&mut starts, lowered, set, alphabet, lookaheads, explorer, errors)?;
        let mut explored = (explorer.explore(&starts))
            .map_err(|overflow| Finding::about(overflow.tag as usize, set, overflow.error))?;
        let (mut dfa, mut derivatives) = (explored.relabel(|_| Vec::new()), Vec::new());
        for state in &mut explored.states {
            for &(rule, term) in &state.label {
                match lookaheads.match_of(rule as usize, term, explorer) {
                    Ok(Some(found)) => dfa.states[derivatives.len()].label.push(found),
                    Ok(None) => {}
                    Err(error) => return Err(Finding::about(rule as usize, set, error)),
                }
            }
            derivatives.push(std::mem::take(&mut state.label));
        }
        if recursions.is_empty() {
            ranking.rank(mode, &mut dfa, lookaheads, explorer)?;
            return Ok(Mode { dfa, derivatives, recursions, product: None });
        }
        let mut product = Product::new(&dfa, &recursions, alphabet, &mut explorer.terms.budget)
            .map_err(|error| Finding::about(recursions[0].rule, set, error))?;
        ranking.rank(mode, &mut product.dfa, lookaheads, explorer)?;
        if let Err(conflict) = product.share_ranks(set, mode, &mut dfa, &mut recursions) {
            errors.push(conflict);
        }
        Ok(Mode { dfa, derivatives, recursions, product: Some(product) })
    }
}

fn warn_of_foreign_syntax(set: &RuleSet, warnings: &mut Vec<Finding>) {
    for index in 0..set.rules.len() {
        let ParsedRule { pattern, except, closer, .. } = &set.rules[index];
        let mut warning = pattern.warning();
        if let Some(except) = except {
            warning = warning.or(except.warning());
        }
        if let Some(closer) = closer {
            warning = warning.or(closer.pattern.warning());
        }
        if let Some(warning) = warning {
            let finding = Finding::about(index, set, warning.clone());
            warnings.push(Finding { concern: Concern::ForeignSyntax, ..finding });
        }
    }
}
