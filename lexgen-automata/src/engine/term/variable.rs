//! Terms with variables, which stand for the equations of a grammar.
//!
//! To everything else in this folder a variable is one more symbol, which no text has. So the
//! derivative by a character passes over no variable, and the derivative by a variable is what
//! must follow its use.

use rustc_hash::FxHashSet;

use super::{Count, Form, Term, Terms};

/// A use of a variable at the very start of a term.
#[derive(Clone, Copy, Debug)]
pub struct Call {
    /// Its index.
    pub variable: usize,
    /// What the input from here on must match for the term to begin so.
    pub condition: Term,
    /// What must follow it.
    pub rest: Term,
}

impl Terms {
    /// A use of the equation with this index. It must not stand under `&`, `~` or context.
    pub fn variable(&mut self, index: usize) -> Term {
        self.intern(Form::Variable(index as u32))
    }

    /// The index of each variable in `term`.
    pub fn variables(&self, term: Term) -> Vec<usize> {
        let index = |part| match *self.form(part) {
            Form::Variable(index) => Some(index as usize),
            _ => None,
        };
        self.subterms(term).into_iter().filter_map(index).collect()
    }

    /// The variables that `term` can begin with. No two calls differ in their rest alone.
    pub fn calls(&mut self, term: Term) -> Vec<Call> {
        let mut found = Vec::new();
        // A term, the condition for getting to it, and what follows it.
        let mut pending = vec![(term, Term::ANYTHING, Term::EPSILON)];
        let mut seen = FxHashSet::default();
        while let Some(next @ (term, condition, after)) = pending.pop() {
            self.budget.spend(1);
            if condition == Term::NOTHING || !seen.insert(next) {
                continue;
            }
            let (head, tail) = match self.form(term).clone() {
                Form::Concat(head, tail) => (head, tail),
                Form::Repeat(body, count) => (body, self.repeat(body, count.less_one())),
                Form::Or(parts) => {
                    pending.extend(parts.iter().map(|&part| (part, condition, after)));
                    continue;
                }
                Form::Variable(index) => {
                    found.push((index as usize, condition, after));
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
        found.sort_unstable();
        let call = |run: &[(usize, Term, Term)]| {
            let rest = self.or(&Vec::from_iter(run.iter().map(|call| call.2)));
            Call { variable: run[0].0, condition: run[0].1, rest }
        };
        found.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).map(call).collect()
    }
}
