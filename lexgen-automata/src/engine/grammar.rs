//! Context-free grammars: terms whose variables stand for other terms.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::engine::error::Error;
use crate::engine::intern::InternedMap;
use crate::engine::term::{Emptiness, Form, Term, Terms};

/// A term, and the equations of its variables. It means their least solution.
#[derive(Clone, Debug)]
pub struct Equations {
    /// What is matched.
    pub start: Term,
    /// The name and the body of each variable.
    pub named: Vec<(String, Term)>,
}

/// A shortest match of each term that has one.
#[derive(Debug)]
pub struct Shortest {
    /// Its length, and the part that it goes through last.
    matches: FxHashMap<Term, (u64, Term)>,
    /// The matches of the terms that are not taken apart.
    leaves: FxHashMap<Term, Vec<u32>>,
}

impl Equations {
    /// The start, and each body.
    pub fn terms(&self) -> impl Iterator<Item = Term> {
        [self.start].into_iter().chain(self.named.iter().map(|(_, body)| *body))
    }

    /// For each variable, a term with none that matches some of its texts: those that nest one
    /// level deeper than the shallowest match of every equation, or less.
    pub fn unrolled(&self, terms: &mut Terms) -> FxHashMap<Term, Term> {
        let variables = Vec::from_iter((0..self.named.len()).map(|index| terms.variable(index)));
        let mut values = FxHashMap::from_iter(variables.iter().map(|&it| (it, Term::NOTHING)));
        for _ in 0..=variables.len() {
            let is_last = values.values().all(|&value| value != Term::NOTHING);
            let deeper = self.named.iter().map(|it| terms.replace(it.1, values.clone()));
            values = variables.iter().copied().zip(deeper).collect();
            if is_last || terms.budget.is_spent() {
                break;
            }
        }
        values
    }

    /// The symbols of a shortest match, if there is any.
    #[cfg(feature = "_library")]
    pub fn example(&self, terms: &mut Terms) -> Result<Option<Vec<u32>>, Error> {
        /// With n equations, the shortest match can have 2ⁿ symbols.
        const MAX_EXAMPLE: u64 = 1 << 24;
        let shortest = self.shortest(terms, Terms::shortest_match)?;
        let Some(length) = shortest.length(self.start) else { return Ok(None) };
        if length > MAX_EXAMPLE {
            let message =
                format!("the shortest match passes the limit of {MAX_EXAMPLE} characters");
            return Err(Error::new(crate::ErrorKind::Limit, message));
        }
        let (mut symbols, mut pending) = (Vec::new(), vec![self.start]);
        while let Some(term) = pending.pop() {
            match (shortest.matches[&term], shortest.leaves.get(&term), terms.form(term)) {
                ((0, _), ..) => {}
                (_, Some(leaf), _) => symbols.extend(leaf),
                (.., Form::Concat(head, tail)) => pending.extend([tail, head]),
                (.., Form::Repeat(body, count)) => pending.extend((0..count.min).map(|_| body)),
                ((_, part), ..) => pending.push(part),
            }
        }
        Ok(Some(symbols))
    }

    /// Finds the shortest matches, shortest first (Knuth, 1977). `leaf` gives one for a term that
    /// is no sequence, choice, repetition or variable.
    pub fn shortest(
        &self,
        terms: &mut Terms,
        mut leaf: impl FnMut(&mut Terms, Term) -> Result<Option<Vec<u32>>, Error>,
    ) -> Result<Shortest, Error> {
        let mut shortest = Shortest { matches: FxHashMap::default(), leaves: FxHashMap::default() };
        let mut users: InternedMap<Term, Vec<Term>> = self.terms().map(|it| (it, vec![])).collect();
        let mut offers = BinaryHeap::new();
        let mut next = 0;
        while let Some((&term, _)) = users.get_index(next) {
            let (parts, text) = match terms.form(term) {
                Form::Variable(index) => (vec![self.named[*index as usize].1], None),
                Form::Repeat(body, count) => (vec![*body], (count.min == 0).then(Vec::new)),
                form @ (Form::Concat(..) | Form::Or(_)) => (form.parts(), None),
                Form::Set(set) => (Vec::new(), terms.members(*set).example().map(|it| vec![it])),
                _ => (Vec::new(), leaf(terms, term)?),
            };
            parts.into_iter().for_each(|part| users.entry(part).or_default().push(term));
            if let Some(text) = text {
                offers.push(Reverse((text.len() as u64, term, term)));
                shortest.leaves.insert(term, text);
            }
            next += 1;
        }
        while let Some(Reverse((length, term, through))) = offers.pop() {
            if shortest.matches.contains_key(&term) {
                continue;
            }
            shortest.matches.insert(term, (length, through));
            for &user in &users[&term] {
                let total = match *terms.form(user) {
                    Form::Concat(head, tail) => (shortest.length(head).zip(shortest.length(tail)))
                        .map(|(head, tail)| head.saturating_add(tail)),
                    Form::Repeat(_, count) => Some(length.saturating_mul(count.min.into())),
                    _ => Some(length),
                };
                offers.extend(total.map(|total| Reverse((total, user, term))));
            }
        }
        Ok(shortest)
    }

    /// The same, with any leaf that needs a symbol taken to need just one. This tells rightly what
    /// matches the empty string, with no search.
    pub fn roughly_shortest(&self, terms: &mut Terms) -> Shortest {
        let leaf = |terms: &mut Terms, term| {
            Ok(Some(vec![0; usize::from(terms.emptiness(term) == Emptiness::Never)]))
        };
        self.shortest(terms, leaf).expect("only a leaf can fail")
    }
}

impl Shortest {
    /// The length of a shortest match of `term`, which is in the equations.
    pub fn length(&self, term: Term) -> Option<u64> {
        self.matches.get(&term).map(|found| found.0)
    }
}
