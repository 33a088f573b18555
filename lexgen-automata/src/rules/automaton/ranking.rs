//! Orders the rules that match in the same state, and finds conflicts and rules that never win.
//!
//! The higher [`Rank`](crate::rules::set::Rank) wins. A tie goes to the rule whose language lies strictly inside the
//! others'. The explored automaton has a state for every combination of matches, so it can answer
//! that: `"x"` lies inside `[a-z]+` because every state that accepts the one accepts the other.

use std::cmp::Reverse;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::contexts::Contexts;
use super::{Behind, Concern, Finding, Match};
use crate::engine::alphabet::Alphabet;
use crate::engine::dfa::{ClassDfa, Explorer, Paths, StateId};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::term::Term;
use crate::rules::set::{ModeId, RuleSet};
use crate::rules::situations::Kinds;

/// Some contexts that hold together, while the others in question fail.
struct Scenario {
    holding: Vec<usize>,
    /// A shortest rest of the input for which that is so.
    rest: Vec<u32>,
}

impl Scenario {
    fn allows(&self, found: &Match) -> bool {
        found.context.is_none_or(|context| self.holding.contains(&context))
    }
}

/// What is known of a rule's chances.
#[derive(Clone)]
enum Record {
    NeverMatched,
    /// The rule that beat it on a shortest input, and that input.
    Beaten(usize, String),
    Won,
}

pub(super) struct Ranking<'a> {
    set: &'a RuleSet,
    alphabet: &'a Alphabet,
    behind: &'a Behind,
    kinds: &'a Kinds,
    scenarios: FxHashMap<Vec<usize>, Arc<[Scenario]>>,
    records: Vec<Record>,
    conflicts: Vec<Finding>,
    in_conflict: FxHashSet<(usize, usize)>,
}

/// One mode's automaton, and what has been worked out about it.
struct Census<'a> {
    mode: ModeId,
    dfa: &'a ClassDfa<Vec<Match>>,
    contexts: &'a Contexts,
    paths: Paths<'a, Vec<Match>>,
    /// For each rule, the states in which it matches.
    accepting: Vec<Vec<StateId>>,
    inclusions: FxHashMap<(usize, usize), bool>,
}

impl<'a> Ranking<'a> {
    pub fn new(
        set: &'a RuleSet,
        alphabet: &'a Alphabet,
        behind: &'a Behind,
        kinds: &'a Kinds,
    ) -> Self {
        Ranking {
            set,
            alphabet,
            behind,
            kinds,
            scenarios: FxHashMap::default(),
            records: vec![Record::NeverMatched; set.rules.len()],
            conflicts: Vec::new(),
            in_conflict: FxHashSet::default(),
        }
    }

    /// Sorts the matches of each state, best first.
    pub fn rank(
        &mut self,
        mode: ModeId,
        dfa: &mut ClassDfa<Vec<Match>>,
        contexts: &Contexts,
        explorer: &mut Explorer,
    ) -> Result<(), Finding> {
        let mut census = Census {
            mode,
            dfa,
            contexts,
            paths: dfa.shortest_paths(),
            accepting: vec![Vec::new(); self.set.rules.len()],
            inclusions: FxHashMap::default(),
        };
        for id in dfa.ids() {
            for found in &dfa[id].label {
                census.accepting[found.rule].push(id);
            }
        }
        let mut rankings = Vec::new();
        // The states are numbered breadth first, so the first example found is a shortest.
        for id in dfa.ids() {
            match dfa[id].label[..] {
                [] => {}
                [Match { rule, context: None }] => self.records[rule] = Record::Won,
                [Match { rule, .. }, ..] => {
                    let ranked = self.rank_state(id, &mut census, explorer);
                    rankings
                        .push((id, ranked.map_err(|error| Finding::about(rule, self.set, error))?));
                }
            }
        }
        for (id, ranked) in rankings {
            dfa.states[id.index()].label = ranked;
        }
        Ok(())
    }

    /// The conflicts, and the warnings.
    pub fn findings(self) -> (Vec<Finding>, Vec<Finding>) {
        let rules = &self.set.rules;
        let warnings = self.records.iter().enumerate().filter_map(|(rule, record)| {
            let name = &rules[rule].name;
            let (message, help) = match record {
                Record::Won => return None,
                Record::NeverMatched => {
                    (format!("{name} can never win: it matches nothing"), "widen it, or remove it")
                }
                Record::Beaten(winner, input) => (
                    format!("{name} can never win: {} beats it on {input}", rules[*winner].name),
                    "give it a higher `priority`, or remove it",
                ),
            };
            let error = Error::new(ErrorKind::InvalidRule, message).help(help);
            Some(Finding { rule, concern: Concern::NeverWins, error })
        });
        (self.conflicts, warnings.collect())
    }

    fn rank_state(
        &mut self,
        id: StateId,
        census: &mut Census,
        explorer: &mut Explorer,
    ) -> Result<Vec<Match>, Error> {
        let rules = &self.set.rules;
        let matches = &census.dfa[id].label;
        let (set, mode) = (self.set, census.mode);
        let ties = |a: &Match, b: &Match| set.rank(a.rule, mode) == set.rank(b.rule, mode);
        explorer.terms.budget.spend(matches.len() * matches.len() / 8);
        explorer.terms.budget.check(0)?;

        // A rule strictly inside another is inside more rules than that one, so it sorts first.
        let mut keyed = Vec::new();
        for found in matches {
            let mut wider = 0;
            for other in matches.iter().filter(|other| *other != found && ties(found, other)) {
                wider += usize::from(self.is_narrower(found.rule, other.rule, census, explorer)?);
            }
            keyed.push((Reverse((set.rank(found.rule, mode), wider)), *found));
        }
        keyed.sort_by_key(|(key, _)| *key);
        let ranked: Vec<Match> = keyed.into_iter().map(|(_, found)| found).collect();

        for scenario in &*self.scenarios(&ranked, census.contexts, explorer)? {
            let present: Vec<&Match> =
                ranked.iter().filter(|found| scenario.allows(found)).collect();
            let Some(&best) = present.first() else { continue };
            let same_effect = |found: &Match| rules[found.rule].action == rules[best.rule].action;
            let (allies, rivals): (Vec<&Match>, Vec<&Match>) =
                (present.iter().filter(|found| ties(found, best)))
                    .partition(|found| same_effect(found));
            let mut unbeaten = None;
            for ally in allies.iter().rev() {
                unbeaten = None;
                for rival in &rivals {
                    if !self.is_narrower(ally.rule, rival.rule, census, explorer)? {
                        unbeaten = unbeaten.or(Some((ally.rule, rival.rule)));
                    }
                }
                if unbeaten.is_none() {
                    break;
                }
            }
            let example = || {
                let (start, texts) = (census.paths.start(id), &self.behind.examples);
                let (before, token) =
                    (&texts[start % texts.len()], census.paths.input(id, self.alphabet));
                let text = describe(before, &token, &scenario.rest, self.alphabet);
                match matches.iter().any(|found| rules[found.rule].previous.is_some()) {
                    true => format!("{text} {}", self.kinds.describe(set, start / texts.len())),
                    false => text,
                }
            };
            if let Some((a, b)) = unbeaten
                && self.in_conflict.insert((a.min(b), a.max(b)))
            {
                self.conflicts.push(conflict(self.set, a.min(b), a.max(b), &example()));
            }
            for found in present {
                let record = &mut self.records[found.rule];
                if same_effect(found) {
                    *record = Record::Won;
                } else if matches!(record, Record::NeverMatched) {
                    *record = Record::Beaten(best.rule, example());
                }
            }
        }
        Ok(ranked)
    }

    fn is_narrower(
        &mut self,
        a: usize,
        b: usize,
        census: &mut Census,
        explorer: &mut Explorer,
    ) -> Result<bool, Error> {
        Ok(self.is_inside(a, b, census, explorer)? && !self.is_inside(b, a, census, explorer)?)
    }

    /// Whether rule `outer` matches wherever rule `inner` does.
    fn is_inside(
        &mut self,
        inner: usize,
        outer: usize,
        census: &mut Census,
        explorer: &mut Explorer,
    ) -> Result<bool, Error> {
        if let Some(&known) = census.inclusions.get(&(inner, outer)) {
            return Ok(known);
        }
        let mut is_inside = true;
        for &id in &census.accepting[inner] {
            let matches = &census.dfa[id].label;
            explorer.terms.budget.spend(matches.len());
            let is_present = |rule, scenario: &Scenario| {
                (matches.iter()).any(|found| found.rule == rule && scenario.allows(found))
            };
            let scenarios = self.scenarios(matches, census.contexts, explorer)?;
            if (scenarios.iter()).any(|case| is_present(inner, case) && !is_present(outer, case)) {
                is_inside = false;
                break;
            }
        }
        explorer.terms.budget.check(0)?;
        census.inclusions.insert((inner, outer), is_inside);
        Ok(is_inside)
    }

    /// Each way in which the contexts of `matches` can hold or fail together.
    fn scenarios(
        &mut self,
        matches: &[Match],
        known: &Contexts,
        explorer: &mut Explorer,
    ) -> Result<Arc<[Scenario]>, Error> {
        let mut contexts: Vec<usize> = matches.iter().filter_map(|found| found.context).collect();
        contexts.sort_unstable();
        contexts.dedup();
        if let Some(known) = self.scenarios.get(&contexts) {
            return Ok(known.clone());
        }
        let mut terms: Vec<Term> = contexts.iter().map(|&context| known.term(context)).collect();
        // So that there is a state for the inputs on which all fail.
        terms.push(Term::ANYTHING);
        let dfa = explorer.matches(&terms)?;
        let paths = dfa.shortest_paths();
        let mut seen = FxHashSet::default();
        let scenarios: Arc<[Scenario]> = (dfa.ids().filter(|&id| seen.insert(&dfa[id].label)))
            .map(|id| Scenario {
                holding: (dfa[id].label.iter())
                    .filter_map(|&index| contexts.get(index as usize).copied())
                    .collect(),
                rest: paths.input(id, self.alphabet),
            })
            .collect();
        self.scenarios.insert(contexts, scenarios.clone());
        Ok(scenarios)
    }
}

fn describe(before: &[u32], token: &[u32], after: &[u32], alphabet: &Alphabet) -> String {
    let quote = |symbols| alphabet.symbols().quote(symbols);
    match (before, after) {
        ([], []) => quote(token),
        ([], _) => format!("{} before {}", quote(token), quote(after)),
        (_, []) => format!("{} after {}", quote(token), quote(before)),
        _ => format!("{} between {} and {}", quote(token), quote(before), quote(after)),
    }
}

fn conflict(set: &RuleSet, first: usize, second: usize, input: &str) -> Finding {
    let (a, b) = (&set.rules[first], &set.rules[second]);
    let message = format!(
        "{} and {} both match {input}, and both have priority {}",
        a.name, b.name, a.priority
    );
    Finding {
        rule: second,
        concern: Concern::Mistake,
        error: Error::new(ErrorKind::Conflict, message)
            .help("give one a higher `priority`, or narrow one with `except`"),
    }
}
