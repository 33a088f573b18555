//! Finds a shortest match, breadth first, and stops there.
//!
//! A choice matches something if one of its parts does, so each part is followed on its own. That
//! walks the few states of a nondeterministic automaton: 32 for `(a|b)*a(a|b){30}`, not 2³¹.

use std::sync::Arc;

use super::explore::Explorer;
use crate::engine::alphabet::Alphabet;
use crate::engine::charset::CharSet;
use crate::engine::error::Error;
use crate::engine::intern::InternedMap;
use crate::engine::term::{Form, Term, Terms};

/// Each term that was reached, with the number of the term and the classes that it was reached from.
type Visits = InternedMap<Term, Option<(usize, Arc<CharSet>)>>;

impl Terms {
    /// The symbols of a shortest string that `term` matches, if there is any.
    pub fn shortest_match(&mut self, term: Term) -> Result<Option<Vec<u32>>, Error> {
        let alphabet = Alphabet::of_term(term, self)?;
        shortest_match(self, term, &alphabet)
    }
}

/// [`Terms::shortest_match`], for a caller that has an alphabet for `start`.
pub fn shortest_match(
    terms: &mut Terms,
    start: Term,
    alphabet: &Alphabet,
) -> Result<Option<Vec<u32>>, Error> {
    if terms.is_nullable(start) {
        return Ok(Some(Vec::new()));
    }
    let mut explorer = Explorer::new(terms, alphabet);
    let mut visits = Visits::from_iter([(start, None)]);
    let mut next = 0;
    while let Some((&visited, _)) = visits.get_index(next) {
        let mut steps = explorer.derivatives(visited)?;
        steps.sort_by_cached_key(|(classes, _)| {
            let symbol = alphabet.example(classes).and_then(char::from_u32).unwrap_or_default();
            (!symbol.is_ascii_lowercase(), !symbol.is_ascii_alphanumeric(), symbol.is_control())
        });
        for (classes, derivative) in steps {
            for term in alternatives(explorer.terms, derivative) {
                visits.entry(term).or_insert_with(|| Some((next, classes.clone())));
                if explorer.terms.is_nullable(term) {
                    return Ok(Some(last_input(&visits, alphabet)));
                }
            }
        }
        explorer.terms.budget.check(visits.len())?;
        next += 1;
    }
    Ok(None)
}

/// Terms whose union is `term`.
fn alternatives(terms: &mut Terms, term: Term) -> Vec<Term> {
    let (head, tail) = terms.split(term);
    match terms.form(head).clone() {
        Form::Or(parts) => parts.iter().map(|&part| terms.join(part, tail)).collect(),
        _ => vec![term],
    }
}

/// The input that leads to the last visit.
fn last_input(visits: &Visits, alphabet: &Alphabet) -> Vec<u32> {
    let mut backwards = Vec::new();
    let mut at = visits.len() - 1;
    while let Some((from, classes)) = &visits[at] {
        backwards.extend(alphabet.example(classes));
        at = *from;
    }
    backwards.into_iter().rev().collect()
}
