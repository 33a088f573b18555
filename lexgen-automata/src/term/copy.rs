//! Rebuilds a term: in another arena, or with other parts. Nothing here recurses.

use super::{Form, Term, Terms, map};
use crate::collections::{Interner, Map, sort};

impl Terms {
    /// `root` and all terms below it, each after its parts.
    pub fn subterms(&self, root: Term) -> Vec<Term> {
        self.subterms_until(root, &|_| false)
    }

    /// `root` and the terms below it, each after its parts, but none below a term that `is_last`.
    pub fn subterms_until(&self, root: Term, is_last: &dyn Fn(Term) -> bool) -> Vec<Term> {
        let mut found = Interner::of(root);
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            if !is_last(term) {
                for &part in &self.form(term).parts() {
                    found.insert(part);
                }
            }
            next += 1;
        }
        let mut found = found.into_vec();
        sort(&mut found);
        found
    }

    /// The term of this arena for `root`, a term of `other`.
    #[cfg(feature = "_library")]
    pub fn copy(&mut self, other: &Terms, root: Term) -> Term {
        let mut copies = Map::default();
        for term in other.subterms(root) {
            let copy = match other.form(term) {
                Form::Set(set) => self.set(other.members(*set)),
                form => self.rebuild(form, &mut |part| copies[&part]),
            };
            copies.insert(term, copy);
        }
        copies[&root]
    }

    /// `root`, with each key of `replacements` replaced by its value.
    pub fn replace(&mut self, root: Term, mut replacements: Map<Term, Term>) -> Term {
        for &term in &self.subterms_until(root, &|term| replacements.contains_key(&term)) {
            if !replacements.contains_key(&term) {
                let rebuilt =
                    self.rebuild(&self.form(term).clone(), &mut |part| replacements[&part]);
                replacements.insert(term, rebuilt);
            }
        }
        replacements[&root]
    }

    /// A term like `form`, with other parts.
    pub(super) fn rebuild(&mut self, form: &Form, replace: &mut dyn FnMut(Term) -> Term) -> Term {
        let parts = map(&form.parts(), replace);
        match form {
            Form::Set(_) | Form::Epsilon | Form::Variable(_) => self.intern(form.clone()),
            Form::Concat(..) => self.join(parts[0], parts[1]),
            Form::Repeat(_, count) => self.repeat(parts[0], *count),
            Form::Or(_) => self.or(&parts),
            Form::And(_) => self.and(&parts),
            Form::Not(_) => self.not(parts[0]),
            Form::Prefer(_) => self.prefer(&parts),
            Form::First(_) => self.first(&parts),
            Form::Ahead(_) => self.ahead(parts[0]),
            Form::Behind(_) => self.behind(parts[0]),
        }
    }
}
