//! The conditions that rules put on the input after a token, each with its automaton.

use rustc_hash::FxHashMap;

use super::Match;
use crate::engine::dfa::{ClassDfa, Explorer, StateId};
use crate::engine::error::Error;
use crate::engine::intern::InternedMap;
use crate::engine::term::Term;

/// Conditions that mean the same are one context, however they are spelled.
#[derive(Default)]
pub(super) struct Contexts {
    /// The minimal automaton of each context, and a term for it.
    distinct: InternedMap<ClassDfa<bool>, Term>,
    holding: FxHashMap<Term, Holds>,
}

#[derive(Clone, Copy)]
enum Holds {
    Never,
    Always,
    InContext(usize),
}

impl Contexts {
    /// The match of `rule` in a state where it has come to be `term`, if it can end there.
    pub fn match_of(
        &mut self,
        rule: usize,
        term: Term,
        explorer: &mut Explorer,
    ) -> Result<Option<Match>, Error> {
        let condition = explorer.terms.condition(term);
        Ok(match self.holds(condition, explorer)? {
            Holds::Never => None,
            Holds::Always => Some(Match { rule, context: None }),
            Holds::InContext(context) => Some(Match { rule, context: Some(context) }),
        })
    }

    /// What the rest of the input matches where a context holds.
    pub fn term(&self, context: usize) -> Term {
        self.distinct[context]
    }

    pub fn into_automata(self) -> Vec<ClassDfa<bool>> {
        self.distinct.into_keys().collect()
    }

    fn holds(&mut self, condition: Term, explorer: &mut Explorer) -> Result<Holds, Error> {
        match (condition, self.holding.get(&condition)) {
            (Term::NOTHING, _) => return Ok(Holds::Never),
            (Term::ANYTHING, _) => return Ok(Holds::Always),
            (_, Some(&known)) => return Ok(known),
            _ => {}
        }
        let dfa = explorer.minimal(condition)?;
        let holds = if dfa.starts[0] == StateId::DEAD {
            Holds::Never
        } else if dfa == explorer.minimal(Term::ANYTHING)? {
            Holds::Always
        } else {
            Holds::InContext(self.distinct.insert_full(dfa, condition).0)
        };
        self.holding.insert(condition, holds);
        Ok(holds)
    }
}
