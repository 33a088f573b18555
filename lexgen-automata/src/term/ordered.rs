//! Derivatives that keep an order of preference, for patterns with lazy repetition.
//!
//! A lazy repetition prefers to stop: it goes round again only if the rest of the pattern cannot
//! match from here. That is not known yet when the text gets there, so [`Form::First`] keeps both
//! *threads*, the better one first. Once a thread has matched, all worse ones are dropped: after `<<a>>`,
//! the thread of `<<.*?>>` that would go on inside `.*?` is gone.
//!
//! The branches of a choice are neither better nor worse than each other, so the longest wins. The
//! open threads are therefore a tree, whose `First` nodes have an order and whose `Or` nodes have none.
//! Each leaf is all that is left of the pattern on its thread.
//!
//! A thread with lookahead may have matched, if the rest of the input allows it. The worse threads then go
//! on under the opposite condition.

use super::{Form, Preference, Term, Terms, map};
use crate::collections::{Interner, Map};
use crate::limits::MAX_NESTING;

/// The next thing that a thread must do: read, test, or split into other threads.
enum Fork {
    /// A set, and the thread after it.
    Symbol(Term, Term),
    /// An assertion, and the thread after it.
    Assertion(Term, Term),
    /// Threads with no order.
    Any(Vec<Term>),
    /// Threads, the best first.
    InOrder(Vec<Term>),
}

impl Terms {
    /// Any of `parts`, the earlier ones preferred.
    pub fn prefer(&mut self, parts: &[Term]) -> Term {
        self.intern(Form::Prefer(parts.into()))
    }

    /// The matches of `threads`, but for those that begin with a shorter match of a better thread.
    ///
    /// The threads hold no `&` or `~`, and nothing nullable is repeated in them.
    pub fn first(&mut self, threads: &[Term]) -> Term {
        let thread = self.in_order(threads);
        match self.form(thread) {
            Form::Set(_) | Form::Epsilon | Form::First(_) => thread,
            _ => self.intern(Form::First([thread].into())),
        }
    }

    pub(super) fn differentiate_threads(&mut self, first: Term, symbol: u32) -> Term {
        let stepped = self.step(first, symbol);
        let thread = self.without_repeats(stepped, &mut Interner::default(), 0);
        self.first(&[thread])
    }

    /// The threads that `root` leads to by `symbol`. A run of optional parts forks deeply, so no recursion.
    fn step(&mut self, root: Term, symbol: u32) -> Term {
        let mut stepped: Map<Term, Term> = Map::default();
        let mut pending = vec![root];
        while let Some(thread) = pending.pop() {
            self.budget.spend(1);
            if self.budget.is_spent() {
                return Term::NOTHING;
            }
            if stepped.contains_key(&thread) {
                continue;
            }
            let fork = match self.fork(thread) {
                Fork::Any(threads) => Fork::Any(self.branches(threads)),
                Fork::InOrder(threads) => Fork::InOrder(self.up_to_match(&threads).to_vec()),
                fork => fork,
            };
            let threads = match &fork {
                Fork::Symbol(..) => &[],
                Fork::Assertion(_, rest) => std::slice::from_ref(rest),
                Fork::Any(threads) | Fork::InOrder(threads) => threads,
            };
            let mut results = Vec::with_capacity(threads.len());
            for next in threads {
                let Some(&result) = stepped.get(next) else { break };
                results.push(result);
            }
            if results.len() < threads.len() {
                pending.push(thread);
                pending.extend_from_slice(threads);
                continue;
            }
            let result = match fork {
                Fork::Symbol(set, rest) if self.consume(set, symbol) == Term::EPSILON => rest,
                Fork::Symbol(..) => Term::NOTHING,
                Fork::Assertion(assertion, _) => {
                    let condition = self.pending(assertion, symbol);
                    self.guard(condition, results[0])
                }
                Fork::Any(_) => self.or(&results),
                Fork::InOrder(_) => self.unless_better_matched(threads, results, symbol),
            };
            stepped.insert(thread, result);
        }
        stepped[&root]
    }

    /// The `results` of `threads` in order, each only where no better thread has matched before `symbol`.
    fn unless_better_matched(
        &mut self,
        threads: &[Term],
        mut results: Vec<Term>,
        symbol: u32,
    ) -> Term {
        let mut unmatched = Term::ANYTHING;
        for (index, &thread) in threads.iter().enumerate() {
            results[index] = self.guard(unmatched, results[index]);
            if self.may_be_empty(thread) {
                let matched = self.pending(thread, symbol);
                unmatched = self.minus(unmatched, matched);
            }
        }
        self.in_order(&results)
    }

    /// Opens the unordered forks among `threads`. Those of `a?a?a?…` share their tails: each is seen once.
    fn branches(&mut self, mut threads: Vec<Term>) -> Vec<Term> {
        let (mut branches, mut seen) = (Vec::new(), Interner::default());
        while let Some(thread) = threads.pop() {
            if seen.insert(thread) {
                match self.fork(thread) {
                    Fork::Any(inner) => threads.extend(inner),
                    _ => branches.push(thread),
                }
            }
        }
        self.budget.spend(seen.len());
        branches
    }

    fn fork(&mut self, thread: Term) -> Fork {
        let (head, tail) = self.split(thread);
        let form = self.form(head).clone();
        let mut continued = |parts: &[Term]| map(parts, &mut |part| self.concat(part, tail));
        match form {
            Form::Epsilon => Fork::Any(Vec::new()),
            Form::Ahead(_) | Form::Behind(_) => Fork::Assertion(head, tail),
            Form::Concat(..) => Fork::Any(continued(&[head])),
            Form::Or(parts) => Fork::Any(continued(&parts)),
            Form::Prefer(parts) | Form::First(parts) => Fork::InOrder(continued(&parts)),
            Form::Repeat(body, count) => {
                let rest = self.repeat(body, count.less_one());
                let again = self.sequence(&[body, rest, tail]);
                match (count.min, count.preference) {
                    (0, Preference::None) => Fork::Any(vec![again, tail]),
                    (0, Preference::More) => Fork::InOrder(vec![again, tail]),
                    (0, Preference::Fewer) => Fork::InOrder(vec![tail, again]),
                    _ => Fork::Any(vec![again]),
                }
            }
            _ => Fork::Symbol(head, tail),
        }
    }

    /// One term for `threads`, which are in order of preference.
    fn in_order(&mut self, threads: &[Term]) -> Term {
        let mut flat = Vec::new();
        for &thread in threads {
            match self.form(thread) {
                _ if thread == Term::NOTHING => {}
                Form::First(inner) => flat.extend_from_slice(inner),
                _ => flat.push(thread),
            }
        }
        self.budget.spend(flat.len());
        match *self.up_to_match(&flat) {
            [] => Term::NOTHING,
            [only] => only,
            ref flat => self.intern(Form::First(flat.into())),
        }
    }

    /// Drops the threads that are worse than one that has matched.
    fn up_to_match<'t>(&self, threads: &'t [Term]) -> &'t [Term] {
        for (index, &thread) in threads.iter().enumerate() {
            if self.can_always_be_empty(thread) {
                return &threads[..index + 1];
            }
        }
        threads
    }

    /// Drops each leaf that is also among the `better` ones, to which it adds the others.
    ///
    /// Such a leaf can never matter, and without it the trees are finite in number.
    fn without_repeats(&mut self, thread: Term, better: &mut Interner<Term>, depth: u32) -> Term {
        self.budget.spend(if depth > MAX_NESTING { usize::MAX } else { 1 });
        if self.budget.is_spent() {
            return Term::NOTHING;
        }
        match self.form(thread).clone() {
            Form::First(threads) => {
                let kept = map(&threads, &mut |it| self.without_repeats(it, better, depth + 1));
                self.in_order(&kept)
            }
            Form::Or(threads) => {
                let (mut kept, mut leaves) = (Vec::new(), Interner::default());
                for &thread in &*threads {
                    let mut own = better.clone();
                    kept.push(self.without_repeats(thread, &mut own, depth + 1));
                    self.budget.spend(own.len() / 8);
                    for &leaf in &*own {
                        leaves.insert(leaf);
                    }
                }
                *better = leaves;
                self.or(&kept)
            }
            _ if better.insert(thread) => thread,
            _ => Term::NOTHING,
        }
    }
}

#[cfg(feature = "_library")]
impl Terms {
    /// The `First` terms in `root` that no pattern spells, since some of their threads are under thread.
    pub fn half_taken(&self, root: Term) -> Vec<Term> {
        let is_first = |term| matches!(self.form(term), Form::First(_));
        let is_lazy = |term| self.preference(term) == Preference::Fewer;
        // Only inside a lazy repetition does the text of a pattern say what is preferred.
        let has_order = |term: Term| {
            matches!(self.form(term), Form::First(_) | Form::Prefer(_))
                || self.preference(term) == Preference::More
        };
        let mut firsts = self.subterms_until(root, &is_first);
        firsts.retain(|&term| match self.form(term) {
            Form::First(threads) => {
                threads.len() > 1
                    || self.subterms_until(threads[0], &is_lazy).into_iter().any(has_order)
            }
            _ => false,
        });
        firsts
    }

    fn preference(&self, term: Term) -> Preference {
        match self.form(term) {
            Form::Repeat(_, count) => count.preference,
            _ => Preference::None,
        }
    }
}
