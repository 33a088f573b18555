//! Orders the rules that match in the same state, and finds conflicts and rules that never win.
//!
//! The higher [`Rank`](crate::rules::set::Rank) wins. A tie goes to the rule whose language lies strictly inside the
//! others'. The explored automaton has a state for every combination of matches, so it can answer
//! that: `"x"` lies inside `[a-z]+` because every state that accepts the one accepts the other.

use super::lookahead::Lookaheads;
use super::{Behind, Concern, Finding, Match};
use crate::alphabet::Alphabet;
use crate::collections::{Interner, Map, sort_by, sort_dedup};
use crate::dfa::{ClassDfa, Explorer, Paths, StateId};
use crate::error::{Error, ErrorKind};
use crate::rules::set::{ModeId, RuleSet};
use crate::rules::start_conditions::Kinds;
use crate::term::Term;

/// Some lookaheads that hold together, while the others in question fail.
struct Scenario {
    holding: Vec<usize>,
    /// A shortest rest of the input for which that is so.
    rest: Vec<u32>,
}

impl Scenario {
    fn allows(&self, found: &Match) -> bool {
        found.lookahead.is_none_or(|lookahead| self.holding.contains(&lookahead))
    }
}

/// How a rule has fared in the states that were ranked so far.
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
    scenarios: Map<Vec<usize>, Vec<Scenario>>,
    records: Vec<Record>,
    conflicts: Vec<Finding>,
    in_conflict: Interner<(usize, usize)>,
}

/// One mode's automaton, and what has been worked out about it.
struct Census<'a> {
    mode: ModeId,
    dfa: &'a ClassDfa<Vec<Match>>,
    lookaheads: &'a Lookaheads,
    paths: Paths<'a>,
    /// For each rule, the indices of the states in which it matches.
    accepting: Vec<Vec<usize>>,
    /// The results of [`Ranking::is_inside`].
    inclusions: Map<(usize, usize), bool>,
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
            scenarios: Map::default(),
            records: vec![Record::NeverMatched; set.rules.len()],
            conflicts: Vec::new(),
            in_conflict: Interner::default(),
        }
    }

    /// Sorts the matches of each state, best first.
    pub fn rank(
        &mut self,
        mode: ModeId,
        dfa: &mut ClassDfa<Vec<Match>>,
        lookaheads: &Lookaheads,
        explorer: &mut Explorer,
    ) -> Result<(), Finding> {
        let mut census = Census {
            mode,
            dfa,
            lookaheads,
            paths: dfa.shortest_paths(),
            accepting: vec![Vec::new(); self.set.rules.len()],
            inclusions: Map::default(),
        };
        for id in dfa.ids() {
            for found in &dfa[id].label {
                census.accepting[found.rule].push(id.index());
            }
        }
        let mut rankings = Vec::new();
        // The states are numbered breadth first, so the first example found is a shortest.
        for id in dfa.ids() {
            match dfa[id].label[..] {
                [] => {}
                [Match { rule, lookahead: None }] => self.records[rule] = Record::Won,
                [Match { rule, .. }, ..] => {
                    let ranked = self.rank_state(id, &mut census, explorer);
                    rankings
                        .push((id, ranked.map_err(|error| Finding::about(rule, self.set, error))?));
                }
            }
        }
        while let Some((id, ranked)) = rankings.pop() {
            dfa.states[id.index()].label = ranked;
        }
        Ok(())
    }

    /// Adds the conflicts to `errors`, and the rules that never win to `warnings`.
    pub fn report(mut self, errors: &mut Vec<Finding>, warnings: &mut Vec<Finding>) {
        errors.append(&mut self.conflicts);
        let rules = &self.set.rules;
        for rule in 0..rules.len() {
            let name = &rules[rule].name;
            let (message, help) = match &self.records[rule] {
                Record::Won => continue,
                Record::NeverMatched => {
                    (format!("{name} can never win: it matches nothing"), "widen it, or remove it")
                }
                Record::Beaten(winner, input) => (
                    format!("{name} can never win: {} beats it on {input}", rules[*winner].name),
                    "give it a higher `priority`, or remove it",
                ),
            };
            let error = Error::new(ErrorKind::InvalidRule, message).help(help);
            warnings.push(Finding { rule, concern: Concern::NeverWins, error });
        }
    }

    /// The matches of a state, best first.
    fn rank_state(
        &mut self,
        id: StateId,
        census: &mut Census,
        explorer: &mut Explorer,
    ) -> Result<Vec<Match>, Error> {
        let matches = &census.dfa[id].label;
        explorer.terms.budget.spend(matches.len() * matches.len() / 8);
        explorer.terms.budget.check(0)?;

        // A rule strictly inside another is inside more rules than that one, so it sorts first.
        let mut keyed = Vec::new();
        for found in matches {
            let (rank, mut wider) = (self.set.rank(found.rule, census.mode), 0);
            for other in matches {
                if other.rule != found.rule && self.set.rank(other.rule, census.mode) == rank {
                    wider +=
                        usize::from(self.is_narrower(found.rule, other.rule, census, explorer)?);
                }
            }
            keyed.push(((rank, wider), *found));
        }
        sort_by(&mut keyed, &|a, b| a.0 > b.0);
        let mut ranked = Vec::new();
        for &(_, found) in &keyed {
            ranked.push(found);
        }

        let number = self.scenarios(&ranked, census.lookaheads, explorer)?;
        for index in 0..self.scenarios.values()[number].len() {
            let scenario = &self.scenarios.values()[number][index];
            let (mut present, rest) = (Vec::new(), scenario.rest.clone());
            for found in &ranked {
                if scenario.allows(found) {
                    present.push(found.rule);
                }
            }
            self.judge(&present, id, &rest, census, explorer)?;
        }
        Ok(ranked)
    }

    /// Records who wins where the rules `present`, best first, match in a state before `rest`.
    fn judge(
        &mut self,
        present: &[usize],
        id: StateId,
        rest: &[u32],
        census: &mut Census,
        explorer: &mut Explorer,
    ) -> Result<(), Error> {
        let set = self.set;
        let Some(&best) = present.first() else { return Ok(()) };
        let same_effect = |rule: usize| set.rules[rule].action == set.rules[best].action;
        let (mut allies, mut rivals) = (Vec::new(), Vec::new());
        for &rule in present {
            if set.rank(rule, census.mode) == set.rank(best, census.mode) {
                if same_effect(rule) { allies.push(rule) } else { rivals.push(rule) }
            }
        }
        // There is no conflict if one rule with the winner's effect is narrower than all rivals.
        let mut unbeaten = None;
        while let Some(ally) = allies.pop() {
            unbeaten = None;
            for &rival in &rivals {
                if !self.is_narrower(ally, rival, census, explorer)? && unbeaten.is_none() {
                    unbeaten = Some((ally.min(rival), ally.max(rival)));
                }
            }
            if unbeaten.is_none() {
                break;
            }
        }
        if let Some((a, b)) = unbeaten
            && self.in_conflict.insert((a, b))
        {
            self.conflicts.push(conflict(set, a, b, &self.example(id, rest, census)));
        }
        for &rule in present {
            if same_effect(rule) {
                self.records[rule] = Record::Won;
            } else if matches!(self.records[rule], Record::NeverMatched) {
                self.records[rule] = Record::Beaten(best, self.example(id, rest, census));
            }
        }
        Ok(())
    }

    /// A shortest input that leads to a state and goes on with `rest`, in words for a message.
    fn example(&self, id: StateId, rest: &[u32], census: &Census) -> String {
        let (start, texts) = (census.paths.start(id), &self.behind.examples);
        let token = census.paths.input(id, self.alphabet);
        let text = describe(&texts[start % texts.len()], &token, rest, self.alphabet);
        match census.dfa[id].label.iter().any(|it| self.set.rules[it.rule].previous.is_some()) {
            true => format!("{text} {}", self.kinds.describe(self.set, start / texts.len())),
            false => text,
        }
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
        for &state in &census.accepting[inner] {
            let matches = &census.dfa.states[state].label;
            explorer.terms.budget.spend(matches.len());
            let is_present = |rule, scenario: &Scenario| {
                (matches.iter()).any(|found| found.rule == rule && scenario.allows(found))
            };
            let number = self.scenarios(matches, census.lookaheads, explorer)?;
            let scenarios = &self.scenarios.values()[number];
            if (scenarios.iter()).any(|case| is_present(inner, case) && !is_present(outer, case)) {
                is_inside = false;
                break;
            }
        }
        explorer.terms.budget.check(0)?;
        census.inclusions.intern((inner, outer), is_inside);
        Ok(is_inside)
    }

    /// Finds each scenario for the lookaheads of `matches`, and returns their number in `scenarios`.
    fn scenarios(
        &mut self,
        matches: &[Match],
        known: &Lookaheads,
        explorer: &mut Explorer,
    ) -> Result<usize, Error> {
        let mut lookaheads = Vec::new();
        for found in matches {
            if let Some(lookahead) = found.lookahead {
                lookaheads.push(lookahead);
            }
        }
        sort_dedup(&mut lookaheads);
        if let Some(number) = self.scenarios.find(&lookaheads) {
            return Ok(number);
        }
        let mut terms = Vec::new();
        for &lookahead in &lookaheads {
            terms.push(known.term(lookahead));
        }
        // So that there is a state for the inputs on which all fail.
        terms.push(Term::ANYTHING);
        let dfa = explorer.together(&terms)?;
        let paths = dfa.shortest_paths();
        let (mut scenarios, mut seen) = (Vec::new(), Interner::default());
        for id in dfa.ids() {
            let mut holding = Vec::new();
            for &tag in &explorer.nullable_tags(&dfa[id].label) {
                if let Some(&lookahead) = lookaheads.get(tag as usize) {
                    holding.push(lookahead);
                }
            }
            if seen.insert(holding.clone()) {
                scenarios.push(Scenario { holding, rest: paths.input(id, self.alphabet) });
            }
        }
        Ok(self.scenarios.intern(lookaheads, scenarios))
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
