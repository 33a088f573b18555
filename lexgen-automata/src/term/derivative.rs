//! Brzozowski derivatives.
//!
//! The derivative of a term by a symbol matches what may follow that symbol: that of `ab|ac|d` by
//! `a` is `b|c`. Sequences are walked in loops, and very deep terms are worked from the bottom up,
//! so the stack stays small.

use super::{Count, Form, SetId, Term, Terms, map};
use crate::collections::{Interner, sort, sort_dedup};

/// The nesting from which derivatives are no longer taken by recursion.
const DEEP: u32 = 64;

impl Terms {
    /// The derivative of `term` by `symbol`.
    pub fn derivative(&mut self, term: Term, symbol: u32) -> Term {
        let rest = self.consume(term, symbol);
        self.advance(rest, symbol)
    }

    /// The derivative of `term` by `symbol`, before its lookbehinds [advance](Self::advance).
    pub(super) fn consume(&mut self, term: Term, symbol: u32) -> Term {
        match *self.form(term) {
            Form::Epsilon | Form::Variable(_) | Form::Ahead(_) | Form::Behind(_) => {
                return Term::NOTHING;
            }
            Form::Set(set) => return self.after_set(set, symbol, Term::EPSILON),
            // The common case of a literal is cheaper to work out than to cache.
            Form::Concat(head, tail) => {
                if let Form::Set(set) = *self.form(head) {
                    return self.after_set(set, symbol, tail);
                }
            }
            _ => {}
        }
        self.budget.spend(1);
        if let Some(&derivative) = self.derivatives.get(&(term, symbol)) {
            return derivative;
        }
        self.depth += 1;
        if self.depth == DEEP {
            self.differentiate_bottom_up(term, symbol);
        }
        let derivative = self.differentiate(term, symbol);
        self.depth -= 1;
        if self.budget.is_spent() {
            return Term::NOTHING;
        }
        self.derivatives.insert((term, symbol), derivative);
        derivative
    }

    /// Caches the derivatives that the one of `term` is made from, each after those that it needs.
    fn differentiate_bottom_up(&mut self, term: Term, symbol: u32) {
        let mut needed = Vec::new();
        let mut pending = vec![term];
        let mut seen = Interner::default();
        while let Some(term) = pending.pop() {
            if self.derivatives.contains_key(&(term, symbol)) || !seen.insert(term) {
                continue;
            }
            if let Form::Concat(head, tail) = *self.form(term) {
                needed.push(head);
                pending.push(head);
                if self.may_be_empty(head) {
                    pending.push(tail);
                }
            } else {
                needed.push(term);
                pending.extend(self.form(term).parts());
            }
        }
        sort(&mut needed);
        for &part in &needed {
            self.consume(part, symbol);
        }
    }

    fn after_set(&mut self, set: SetId, symbol: u32, rest: Term) -> Term {
        self.budget.spend(1);
        if self.members(set).contains(symbol) { rest } else { Term::NOTHING }
    }

    fn differentiate(&mut self, term: Term, symbol: u32) -> Term {
        if self.budget.is_spent() {
            return Term::NOTHING;
        }
        match self.form(term).clone() {
            Form::Set(_) | Form::Epsilon | Form::Variable(_) | Form::Ahead(_) | Form::Behind(_) => {
                self.consume(term, symbol)
            }
            Form::Concat(..) => self.differentiate_choice(&[term], symbol),
            Form::Or(parts) | Form::Prefer(parts) => self.differentiate_choice(&parts, symbol),
            Form::Repeat(body, count) => {
                let started = self.consume(body, symbol);
                let rest = self.repeat(body, count.less_one());
                let counted = self.join(started, rest);
                if count.min == 0 || !self.may_be_empty(body) {
                    return counted;
                }
                // Where lookaround lets the body be empty, it makes up any count that is lacking.
                let any_rest = self.repeat(body, Count { min: 0, ..count.less_one() });
                let (pending, short) = (self.pending(body, symbol), self.join(started, any_rest));
                let short = self.guard(pending, short);
                self.or(&[counted, short])
            }
            Form::And(parts) => {
                let derivatives = map(&parts, &mut |part| self.consume(part, symbol));
                self.and(&derivatives)
            }
            Form::Not(inner) => {
                let inner = self.consume(inner, symbol);
                self.not(inner)
            }
            Form::First(_) => self.differentiate_threads(term, symbol),
        }
    }

    fn differentiate_choice(&mut self, parts: &[Term], symbol: u32) -> Term {
        let mut results = Vec::new();
        // The parts of a derivative of `a?a?a?…` are each other's tails: visit each once.
        let mut seen_tails = Interner::default();
        for &part in parts {
            // `pending` is what the lookaheads of the skipped heads still ask of the input.
            let (mut rest, mut pending) = (part, Term::ANYTHING);
            loop {
                let (head, tail) = self.split(rest);
                let started = self.consume(head, symbol);
                if started != Term::NOTHING {
                    let result = self.join(started, tail);
                    results.push(self.guard(pending, result));
                }
                if tail == Term::EPSILON || !self.may_be_empty(head) {
                    break;
                }
                if !self.can_always_be_empty(head) {
                    let own = self.pending(head, symbol);
                    pending = self.and(&[pending, own]);
                }
                if pending == Term::NOTHING || !seen_tails.insert((tail, pending)) {
                    break;
                }
                rest = tail;
            }
        }
        self.or(&results)
    }

    /// The sets that a derivative of `term` tests its symbol against, sorted.
    ///
    /// Symbols that these sets cannot tell apart have the same derivative.
    pub fn tested_sets(&mut self, term: Term) -> Vec<SetId> {
        let mut sets = Vec::new();
        let mut pending = vec![term];
        // A lookbehind reads the symbol wherever it stands, and so do those inside it.
        let mut next = 0;
        while next < pending.len() && !self.budget.is_spent() {
            let reader = pending[next];
            pending.extend_from_slice(self.behinds(reader));
            self.budget.spend(self.behinds(reader).len());
            next += 1;
        }
        let mut seen = Interner::default();
        while let Some(term) = pending.pop() {
            self.budget.spend(1);
            match self.form(term) {
                Form::Set(set) => sets.push(*set),
                Form::Concat(head, _) if !self.may_be_empty(*head) => pending.push(*head),
                form if seen.insert(term) => pending.extend(form.parts()),
                _ => {}
            }
        }
        sort_dedup(&mut sets);
        sets
    }
}
