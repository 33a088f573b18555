//! Lookahead and lookbehind, carried through the derivatives.
//!
//! Every assertion is made of two forms that match no text. `Ahead(r)` holds where the whole rest of
//! the input matches `r`, and `Behind(r)` where all the input so far does. So `$` is `Ahead(ε)`, and
//! `(?<=x)` is `Behind(.*x)`.
//!
//! A lookahead that a derivative passes is not decided, but goes along at the front of the term, and
//! reads the same symbols: `a(?=bc)b` becomes `Ahead(c.*)` after `ab`. What is still pending where
//! the term could end is its [condition](Terms::condition). A lookbehind reads each symbol from
//! where it stands, so it knows its answer by the time that the term gets there.

use super::{Emptiness, Form, Term, Terms, map};
use crate::collections::Map;
use crate::limits::MAX_NESTING;

impl Terms {
    /// The empty string, where the whole rest of the input matches `rest`.
    pub fn ahead(&mut self, rest: Term) -> Term {
        self.assertion(rest, Form::Ahead)
    }

    /// The empty string, where all the input so far matches `past`.
    pub fn behind(&mut self, past: Term) -> Term {
        self.assertion(past, Form::Behind)
    }

    fn assertion(&mut self, body: Term, form: fn(Term) -> Form) -> Term {
        match body {
            Term::NOTHING => Term::NOTHING,
            Term::ANYTHING => Term::EPSILON,
            _ => self.intern(form(body)),
        }
    }

    /// What the whole rest of the input must match for `root` to match the empty string here.
    pub fn condition(&mut self, root: Term) -> Term {
        if let Some(known) = self.known_condition(root) {
            return known;
        }
        for &term in &self.subterms_until(root, &|term| self.known_condition(term).is_some()) {
            if self.known_condition(term).is_some() {
                continue;
            }
            let form = self.form(term).clone();
            let parts = map(&form.parts(), &mut |part| self.condition(part));
            let condition = match form {
                Form::Or(_) | Form::Prefer(_) | Form::First(_) => self.or(&parts),
                Form::Not(_) => self.not(parts[0]),
                _ => self.and(&parts),
            };
            self.conditions.insert(term, condition);
        }
        self.conditions[&root]
    }

    fn known_condition(&self, term: Term) -> Option<Term> {
        match (self.emptiness(term), self.form(term)) {
            (Emptiness::Never, _) => Some(Term::NOTHING),
            (Emptiness::Always, _) => Some(Term::ANYTHING),
            (_, Form::Ahead(rest)) => Some(*rest),
            _ => self.conditions.get(&term).copied(),
        }
    }

    /// What is left of the condition of `term` after `symbol`.
    pub(super) fn pending(&mut self, term: Term, symbol: u32) -> Term {
        match self.condition(term) {
            decided @ (Term::NOTHING | Term::ANYTHING) => decided,
            open => self.consume(open, symbol),
        }
    }

    /// `term`, where the rest of the input matches `condition`.
    ///
    /// The condition joins the one at the front of each branch, or terms would grow without end.
    pub fn guard(&mut self, condition: Term, term: Term) -> Term {
        self.guard_at(condition, term, 0)
    }

    fn guard_at(&mut self, condition: Term, term: Term, depth: u32) -> Term {
        if condition == Term::ANYTHING {
            return term;
        }
        self.budget.spend(if depth > MAX_NESTING { usize::MAX } else { 1 });
        if condition == Term::NOTHING || self.budget.is_spent() {
            return Term::NOTHING;
        }
        let form = self.form(term).clone();
        if let Form::Or(branches) | Form::First(branches) = &form {
            let guarded = map(branches, &mut |it| self.guard_at(condition, it, depth + 1));
            return if let Form::Or(_) = form { self.or(&guarded) } else { self.first(&guarded) };
        }
        let (head, tail) = self.split(term);
        let (condition, rest) = match *self.form(head) {
            Form::Ahead(known) => (self.and(&[condition, known]), tail),
            _ => (condition, term),
        };
        let ahead = self.ahead(condition);
        self.concat(ahead, rest)
    }

    /// `root`, with `symbol` added to what each of its lookbehinds has read.
    pub fn advance(&mut self, root: Term, symbol: u32) -> Term {
        if self.behinds(root).is_empty() {
            return root;
        }
        let cache = self.advanced.intern(symbol as usize, Map::default());
        let mut advanced = std::mem::take(&mut self.advanced.values_mut()[cache]);
        let result =
            self.map_behinds(root, &mut advanced, &|terms, past| terms.derivative(past, symbol));
        self.advanced.values_mut()[cache] = advanced;
        result
    }

    /// `root`, with another body for each of its [lookbehinds](Self::behinds).
    pub fn with_behinds(&mut self, root: Term, body: &dyn Fn(Term) -> Term) -> Term {
        self.map_behinds(root, &mut Map::default(), &|_, past| body(past))
    }

    /// `root`, with `change` applied to the body of each lookbehind. `done` caches the results.
    fn map_behinds(
        &mut self,
        root: Term,
        done: &mut Map<Term, Term>,
        change: &dyn Fn(&mut Terms, Term) -> Term,
    ) -> Term {
        let is_last = |term| {
            self.behinds(term).is_empty()
                || done.contains_key(&term)
                || matches!(self.form(term), Form::Behind(_))
        };
        for &term in &self.subterms_until(root, &is_last) {
            if self.behinds(term).is_empty() || done.contains_key(&term) {
                continue;
            }
            let changed = match self.form(term).clone() {
                Form::Behind(past) => {
                    let past = change(self, past);
                    self.behind(past)
                }
                form => self.rebuild(&form, &mut |part| *done.get(&part).unwrap_or(&part)),
            };
            done.insert(term, changed);
        }
        *done.get(&root).unwrap_or(&root)
    }

    /// `root`, with each lookahead and lookbehind replaced by ε.
    pub fn without_lookaround(&mut self, root: Term) -> Term {
        let is_assertion = |term| matches!(self.form(term), Form::Ahead(_) | Form::Behind(_));
        let is_last = |term| is_assertion(term) || !self.has_lookaround(term);
        let mut replacements = Map::default();
        for &term in &self.subterms_until(root, &is_last) {
            if is_last(term) {
                replacements.insert(term, if is_assertion(term) { Term::EPSILON } else { term });
            }
        }
        self.replace(root, replacements)
    }
}
