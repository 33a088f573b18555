//! Finds a shortest match, breadth first, and stops there.
//!
//! A choice matches something if one of its parts does, so each part is followed on its own. That
//! walks the few states of a nondeterministic automaton: 32 for `(a|b)*a(a|b){30}`, not 2³¹.

use super::explore::Explorer;
use crate::alphabet::Alphabet;
use crate::collections::{Interner, sort_by};
use crate::error::Error;
use crate::term::{Form, Term, Terms, map};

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
    let mut reached = Interner::of(start);
    // For each term that was reached, the number of the one before it, and the symbol between them.
    let mut arrivals = vec![(0, 0)];
    let mut next = 0;
    while let Some(&visited) = reached.get(next) {
        let mut steps = Vec::new();
        for &(group, derivative) in &explorer.derivatives(visited)?.clone() {
            steps.push((alphabet.example(explorer.classes(group)).unwrap_or(0), derivative));
        }
        sort_by(&mut steps, &|a, b| oddness(a.0) < oddness(b.0));
        for &(symbol, derivative) in &steps {
            for &term in &alternatives(explorer.terms, derivative) {
                if reached.insert(term) {
                    arrivals.push((next as u32, symbol));
                }
                if explorer.terms.is_nullable(term) {
                    return Ok(Some(last_input(&arrivals)));
                }
            }
        }
        explorer.terms.budget.check(reached.len())?;
        next += 1;
    }
    Ok(None)
}

/// How badly a symbol reads in an example.
fn oddness(symbol: u32) -> u8 {
    match char::from_u32(symbol).unwrap_or('\0') {
        'a'..='z' => 0,
        'A'..='Z' | '0'..='9' => 1,
        c if !c.is_control() => 2,
        _ => 3,
    }
}

/// Terms whose union is `term`.
fn alternatives(terms: &mut Terms, term: Term) -> Vec<Term> {
    let (head, tail) = terms.split(term);
    match terms.form(head).clone() {
        Form::Or(parts) => map(&parts, &mut |part| terms.join(part, tail)),
        _ => vec![term],
    }
}

/// The input that leads to the last of `arrivals`.
fn last_input(arrivals: &[(u32, u32)]) -> Vec<u32> {
    let (mut input, mut at) = (Vec::new(), arrivals.len() - 1);
    while at > 0 {
        input.push(arrivals[at].1);
        at = arrivals[at].0 as usize;
    }
    input.reverse();
    input
}
