//! Short ways to reach the engine.

use lexgen_core::Error;
use lexgen_core::internal::*;
use lexgen_oracle::Interpreter;

pub fn term(pattern: &str, symbols: Symbols) -> Result<(Terms, Term), Error> {
    let mut terms = Terms::new(symbols, Budget::default());
    let pattern = Reader::standalone(&Text::Str(pattern.into()), Case::Exact, symbols)?;
    let term = pattern.language(&mut terms)?;
    Ok((terms, term))
}

/// The automaton of one pattern.
pub struct Machine {
    pub alphabet: Alphabet,
    pub explored: ClassDfa<bool>,
    pub minimal: ClassDfa<bool>,
}

impl Machine {
    pub fn new(pattern: &str, symbols: Symbols) -> Result<Machine, Error> {
        let (terms, term) = term(pattern, symbols)?;
        Machine::of_term(terms, term)
    }

    pub fn of_term(mut terms: Terms, term: Term) -> Result<Machine, Error> {
        let alphabet = Alphabet::of_term(term, &mut terms)?;
        let explored = Explorer::new(&mut terms, &alphabet).matches(&[term])?;
        let explored = explored.relabel(|matched| !matched.is_empty());
        Ok(Machine { minimal: explored.minimize(), explored, alphabet })
    }

    /// Whether the minimal automaton accepts each prefix of `text`, the empty one first.
    pub fn accept_lists(&self, text: &[char]) -> Vec<bool> {
        let mut state = &self.minimal[self.minimal.starts[0]];
        let mut accept_lists = vec![state.label];
        for &c in text {
            state = &self.minimal[state.next(self.alphabet.class_of(c.into()))];
            accept_lists.push(state.label);
        }
        accept_lists
    }
}

/// The library's scanner for some rules, and the interpreter that judges it.
pub struct Pair {
    pub scanner: Scanner,
    pub reference: Interpreter,
}

impl Pair {
    /// There is none if the rules are refused.
    pub fn new(set: &RuleSet) -> Option<Pair> {
        Some(Pair {
            scanner: Scanner::new(set.clone(), Automaton::new(set).ok()?).unwrap(),
            reference: Interpreter::new(set.clone(), Automaton::new(set).ok()?),
        })
    }
}

/// A rule with its default priority, named for its pattern.
pub fn rule(pattern: &str, action: usize, symbols: Symbols) -> Result<ParsedRule, Error> {
    let read = Reader::standalone(&Text::Str(pattern.into()), Case::Exact, symbols)?;
    Ok(ParsedRule {
        captures: Vec::new(),
        name: format!("`{pattern}`"),
        priority: read.default_priority(),
        pattern: read,
        except: None,
        closer: None,
        action: Action(action as u32),
        token: None,
        modes: vec![0],
        previous: None,
        change: None,
    })
}

pub fn rule_set(patterns: &[&str]) -> Result<RuleSet, Error> {
    let symbols = Symbols::Chars;
    let rules = patterns.iter().enumerate().map(|(index, text)| rule(text, index, symbols));
    Ok(RuleSet { rules: rules.collect::<Result<_, _>>()?, ..RuleSet::new(symbols) })
}
