//! Reads symbols, and matches a term at a place by taking its derivatives.

use lexgen_core::internal::{Symbols, Term, Terms};

/// An input, of which lookbehind sees nothing before `first`.
#[derive(Clone, Copy)]
pub struct Text<'a> {
    pub bytes: &'a [u8],
    pub first: usize,
    pub symbols: Symbols,
}

impl Text<'_> {
    /// The symbol at `at` and its end, unless the input ends there.
    pub fn symbol(self, at: usize) -> Option<(u32, usize)> {
        let byte = *self.bytes.get(at)?;
        if self.symbols == Symbols::Bytes || byte.is_ascii() {
            return Some((byte.into(), at + 1));
        }
        let end = at + byte.leading_ones() as usize;
        Some((str::from_utf8(&self.bytes[at..end]).unwrap().chars().next()?.into(), end))
    }

    /// Each symbol from `at` on, with its end.
    pub fn after(self, at: usize) -> impl Iterator<Item = (u32, usize)> {
        std::iter::successors(self.symbol(at), move |&(_, end)| self.symbol(end))
    }

    /// The last `count` symbols before `at`, or as many as there are.
    pub fn before(self, at: usize, count: usize) -> impl Iterator<Item = u32> {
        let is_start = |&at: &usize| self.symbols == Symbols::Bytes || self.bytes[at] >> 6 != 2;
        let from = (self.first..at).rev().filter(is_start).take(count).last().unwrap_or(at);
        self.after(from).take_while(move |&(_, end)| end <= at).map(|(symbol, _)| symbol)
    }

    /// The end, up to `limit`, of each match of `term` at `at`. It looks back `reach` symbols at most.
    pub fn ends(
        self,
        terms: &mut Terms,
        (term, reach): (Term, usize),
        mut at: usize,
        limit: usize,
    ) -> impl Iterator<Item = usize> {
        let mut rest =
            self.before(at, reach).fold(term, |term, symbol| terms.advance(term, symbol));
        std::iter::from_fn(move || {
            while rest != Term::NOTHING && at <= limit {
                let end = Some(at).filter(|_| self.may_end(terms, rest, at));
                (rest, at) = match self.symbol(at) {
                    Some((symbol, next)) => (terms.derivative(rest, symbol), next),
                    None => (Term::NOTHING, at),
                };
                if end.is_some() {
                    return end;
                }
            }
            None
        })
    }

    /// Whether `term` matches the empty string at `at`, given the input after that.
    fn may_end(self, terms: &mut Terms, term: Term, at: usize) -> bool {
        let (mut condition, mut rest) = (terms.condition(term), self.after(at));
        while condition != Term::NOTHING
            && condition != Term::ANYTHING
            && let Some((symbol, _)) = rest.next()
        {
            condition = terms.derivative(condition, symbol);
        }
        terms.is_nullable(condition)
    }
}
