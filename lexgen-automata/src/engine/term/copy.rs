//! Rebuilds a term: in another arena, or with other parts. Nothing here recurses.

use rustc_hash::FxHashMap;

use super::{Form, Term, Terms};
use crate::engine::intern::Interned;

impl Terms {
    /// `root` and all terms below it, each after its parts.
    pub fn subterms(&self, root: Term) -> Vec<Term> {
        self.subterms_until(root, |_| false)
    }

    /// The same, without going below a term that `is_last`.
    pub fn subterms_until(&self, root: Term, is_last: impl Fn(&Term) -> bool) -> Vec<Term> {
        let mut found = Interned::from_iter([root]);
        let mut next = 0;
        while let Some(&term) = found.get_index(next) {
            if !is_last(&term) {
                found.extend(self.form(term).parts());
            }
            next += 1;
        }
        let mut found = Vec::from_iter(found);
        found.sort_unstable();
        found
    }

    /// The term of this arena for `root`, a term of `other`.
    pub fn copy(&mut self, other: &Terms, root: Term) -> Term {
        let mut copies = FxHashMap::default();
        for term in other.subterms(root) {
            let copy = match other.form(term) {
                Form::Set(set) => self.set(other.members(*set)),
                form => self.rebuild(form, |part| copies[&part]),
            };
            copies.insert(term, copy);
        }
        copies[&root]
    }

    /// `root`, with each key of `replacements` replaced by its value.
    pub fn replace(&mut self, root: Term, mut replacements: FxHashMap<Term, Term>) -> Term {
        for term in self.subterms_until(root, |term| replacements.contains_key(term)) {
            if !replacements.contains_key(&term) {
                let rebuilt = self.rebuild(&self.form(term).clone(), |part| replacements[&part]);
                replacements.insert(term, rebuilt);
            }
        }
        replacements[&root]
    }

    /// A term like `form`, with other parts.
    pub(super) fn rebuild(&mut self, form: &Form, replace: impl Fn(Term) -> Term) -> Term {
        let parts: Vec<Term> = form.parts().into_iter().map(replace).collect();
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
