//! Terms with variables, which stand for the equations of a grammar.
//!
//! To everything else in this folder a variable is one more symbol, which no text has. So the
//! derivative by a character passes over no variable, and the derivative by a variable is what
//! must follow its use.

use super::{Count, Form, Term, Terms};
use crate::collections::{Interner, sort_by};

/// A use of a variable at the very start of a term.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    /// The index of the variable.
    pub variable: usize,
    /// What the input from here on must match for the term to begin so.
    pub condition: Term,
    /// What must follow the variable's match.
    pub rest: Term,
}

impl Terms {
    /// A use of the equation with this index. It must not stand under `&`, `~` or lookaround.
    pub fn variable(&mut self, index: usize) -> Term {
        self.intern(Form::Variable(index as u32))
    }

    /// The index of each variable in `term`.
    pub fn variables(&self, term: Term) -> Vec<usize> {
        let mut indices = Vec::new();
        for &part in &self.subterms(term) {
            if let Form::Variable(index) = *self.form(part) {
                indices.push(index as usize);
            }
        }
        indices
    }

    /// The variables that `term` can begin with. No two calls differ in their rest alone.
    pub fn calls(&mut self, term: Term) -> Vec<Call> {
        let mut found = Vec::new();
        // A term, the condition for getting to it, and what follows it.
        let mut pending = vec![(term, Term::ANYTHING, Term::EPSILON)];
        let mut seen = Interner::default();
        while let Some(next @ (term, condition, after)) = pending.pop() {
            self.budget.spend(1);
            if condition == Term::NOTHING || !seen.insert(next) {
                continue;
            }
            let (head, tail) = match self.form(term).clone() {
                Form::Concat(head, tail) => (head, tail),
                Form::Repeat(body, count) => (body, self.repeat(body, count.less_one())),
                Form::Or(parts) => {
                    for &part in &*parts {
                        pending.push((part, condition, after));
                    }
                    continue;
                }
                Form::Variable(index) => {
                    found.push(Call { variable: index as usize, condition, rest: after });
                    continue;
                }
                _ => continue,
            };
            if !matches!(self.form(head), Form::Set(_)) {
                pending.push((head, condition, self.join(tail, after)));
                // To leave out an optional repetition gains nothing.
                if !matches!(self.form(term), Form::Repeat(_, Count { min: 0, .. })) {
                    let passed = self.condition(head);
                    pending.push((tail, self.and(&[condition, passed]), after));
                }
            }
        }
        self.merge_calls(&mut found)
    }

    /// Makes one call of those that differ in their rest alone.
    fn merge_calls(&mut self, calls: &mut [Call]) -> Vec<Call> {
        let key = |call: &Call| (call.variable, call.condition.index());
        sort_by(calls, &|a, b| key(a) < key(b));
        let (mut merged, mut rests) = (Vec::new(), Vec::new());
        for index in 0..calls.len() {
            rests.push(calls[index].rest);
            if index + 1 == calls.len() || key(&calls[index + 1]) != key(&calls[index]) {
                merged.push(Call { rest: self.or(&rests), ..calls[index] });
                rests.clear();
            }
        }
        merged
    }
}
