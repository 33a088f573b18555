//! The lookaheads that are still undecided where a rule's match ends, each with its automaton.
//!
//! `a(?=bc)` matches `a` if the rest of the input matches `bc.*`. That test is no part of the mode's
//! automaton: the state only names it, and the lexer runs it when it would accept there.

use super::Match;
use crate::collections::Map;
use crate::dfa::{ClassDfa, Explorer, StateId};
use crate::error::Error;
use crate::term::Term;

/// The lookaheads of one lexer. Those that mean the same are one, however they are spelled.
#[derive(Default)]
pub(super) struct Lookaheads {
    /// The minimal automaton of each lookahead, and a term for it.
    distinct: Map<ClassDfa<bool>, Term>,
    holding: Map<Term, Holds>,
}

#[derive(Clone, Copy)]
enum Holds {
    Never,
    Always,
    Where(usize),
}

impl Lookaheads {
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
            Holds::Always => Some(Match { rule, lookahead: None }),
            Holds::Where(lookahead) => Some(Match { rule, lookahead: Some(lookahead) }),
        })
    }

    /// What the rest of the input matches where a lookahead holds.
    pub fn term(&self, lookahead: usize) -> Term {
        self.distinct.values()[lookahead]
    }

    pub fn into_automata(self) -> Vec<ClassDfa<bool>> {
        self.distinct.into_vecs().0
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
            Holds::Where(self.distinct.intern(dfa, condition))
        };
        self.holding.intern(condition, holds);
        Ok(holds)
    }
}
