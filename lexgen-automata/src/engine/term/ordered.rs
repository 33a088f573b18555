//! Derivatives that keep an order of preference, for patterns with lazy repetition.
//!
//! A lazy repetition prefers to stop: it goes round again only if the rest of the pattern cannot
//! match from here. That is not known yet when the text gets there, so [`Form::First`] keeps both
//! *ways*, the better one first. Once a way has matched, all worse ones are dropped: after `<<a>>`,
//! the way of `<<.*?>>` that would go on inside `.*?` is gone.
//!
//! The branches of a choice are neither better nor worse than each other, so the longest wins. The
//! open ways are therefore a tree, whose `First` nodes have an order and whose `Or` nodes have none.
//! Each leaf is all that is left of the pattern on its way.
//!
//! A way with context may have matched, if the rest of the input allows it. The worse ways then go
//! on under the opposite condition.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Form, Preference, Term, Terms};
use crate::engine::limits::MAX_NESTING;

/// What a way comes to next.
enum Fork {
    /// A set, and the way after it.
    Symbol(Term, Term),
    /// An assertion, and the way after it.
    Assertion(Term, Term),
    /// Ways with no order.
    Any(Vec<Term>),
    /// Ways, the best first.
    InOrder(Vec<Term>),
}

impl Terms {
    /// Any of `parts`, the earlier ones preferred.
    pub fn prefer(&mut self, parts: &[Term]) -> Term {
        self.intern(Form::Prefer(parts.into()))
    }

    /// The matches of `ways`, but for those that begin with a shorter match of a better way.
    ///
    /// The ways hold no `&` or `~`, and nothing nullable is repeated in them.
    pub fn first(&mut self, ways: &[Term]) -> Term {
        let way = self.in_order(ways);
        match self.form(way) {
            Form::Set(_) | Form::Epsilon | Form::First(_) => way,
            _ => self.intern(Form::First([way].into())),
        }
    }

    pub(super) fn differentiate_ways(&mut self, first: Term, symbol: u32) -> Term {
        let stepped = self.step(first, symbol);
        let way = self.without_repeats(stepped, &mut FxHashSet::default(), 0);
        self.first(&[way])
    }

    /// The ways that `root` leads to by `symbol`. A run of optional parts forks deeply, so no recursion.
    fn step(&mut self, root: Term, symbol: u32) -> Term {
        let mut stepped: FxHashMap<Term, Term> = FxHashMap::default();
        let mut pending = vec![root];
        while let Some(way) = pending.pop() {
            self.budget.spend(1);
            if self.budget.is_spent() {
                return Term::NOTHING;
            }
            if stepped.contains_key(&way) {
                continue;
            }
            let fork = match self.fork(way) {
                Fork::Any(ways) => Fork::Any(self.branches(ways)),
                Fork::InOrder(ways) => Fork::InOrder(self.up_to_match(ways)),
                fork => fork,
            };
            let ways = match &fork {
                Fork::Symbol(..) => &[],
                Fork::Assertion(_, rest) => std::slice::from_ref(rest),
                Fork::Any(ways) | Fork::InOrder(ways) => ways,
            };
            let results: Option<Vec<_>> =
                ways.iter().map(|way| stepped.get(way).copied()).collect();
            let Some(results) = results else {
                pending.extend([way].iter().chain(ways));
                continue;
            };
            let result = match fork {
                Fork::Symbol(set, rest) if self.consume(set, symbol) == Term::EPSILON => rest,
                Fork::Symbol(..) => Term::NOTHING,
                Fork::Assertion(assertion, _) => {
                    let condition = self.pending(assertion, symbol);
                    self.guard(condition, results[0])
                }
                Fork::Any(_) => self.or(&results),
                Fork::InOrder(_) => self.unless_better_matched(ways, results, symbol),
            };
            stepped.insert(way, result);
        }
        stepped[&root]
    }

    /// The `results` of `ways` in order, each only where no better way has matched before `symbol`.
    fn unless_better_matched(
        &mut self,
        ways: &[Term],
        mut results: Vec<Term>,
        symbol: u32,
    ) -> Term {
        let mut unmatched = Term::ANYTHING;
        for (&way, result) in ways.iter().zip(&mut results) {
            *result = self.guard(unmatched, *result);
            if self.may_be_empty(way) {
                let matched = self.pending(way, symbol);
                unmatched = self.minus(unmatched, matched);
            }
        }
        self.in_order(&results)
    }

    /// Opens the unordered forks among `ways`. Those of `a?a?a?…` share their tails: each is seen once.
    fn branches(&mut self, mut ways: Vec<Term>) -> Vec<Term> {
        let (mut branches, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(way) = ways.pop() {
            if seen.insert(way) {
                match self.fork(way) {
                    Fork::Any(inner) => ways.extend(inner),
                    _ => branches.push(way),
                }
            }
        }
        self.budget.spend(seen.len());
        branches
    }

    fn fork(&mut self, way: Term) -> Fork {
        let (head, tail) = self.split(way);
        let form = self.form(head).clone();
        let mut continued =
            |parts: &[Term]| parts.iter().map(|&it| self.concat(it, tail)).collect();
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

    /// `ways` as one way.
    fn in_order(&mut self, ways: &[Term]) -> Term {
        let mut flat = Vec::new();
        for &way in ways.iter().filter(|&&way| way != Term::NOTHING) {
            match self.form(way) {
                Form::First(inner) => flat.extend_from_slice(inner),
                _ => flat.push(way),
            }
        }
        self.budget.spend(flat.len());
        match self.up_to_match(flat)[..] {
            [] => Term::NOTHING,
            [only] => only,
            ref flat => self.intern(Form::First(flat.into())),
        }
    }

    /// Drops the ways that are worse than one that has matched.
    fn up_to_match(&self, mut ways: Vec<Term>) -> Vec<Term> {
        if let Some(matched) = ways.iter().position(|&way| self.can_always_be_empty(way)) {
            ways.truncate(matched + 1);
        }
        ways
    }

    /// Drops each leaf that is also among the `better` ones, to which it adds the others.
    ///
    /// Such a leaf can never matter, and without it the trees are finite in number.
    fn without_repeats(&mut self, way: Term, better: &mut FxHashSet<Term>, depth: u32) -> Term {
        self.budget.spend(if depth > MAX_NESTING { usize::MAX } else { 1 });
        if self.budget.is_spent() {
            return Term::NOTHING;
        }
        match self.form(way).clone() {
            Form::First(ways) => {
                let ways = ways.iter().map(|&way| self.without_repeats(way, better, depth + 1));
                let ways: Vec<Term> = ways.collect();
                self.in_order(&ways)
            }
            Form::Or(ways) => {
                let (mut kept, mut leaves) = (Vec::new(), FxHashSet::default());
                for &way in &*ways {
                    let mut own = better.clone();
                    kept.push(self.without_repeats(way, &mut own, depth + 1));
                    self.budget.spend(own.len() / 8);
                    leaves.extend(own);
                }
                *better = leaves;
                self.or(&kept)
            }
            _ if better.insert(way) => way,
            _ => Term::NOTHING,
        }
    }
}

#[cfg(feature = "_library")]
impl Terms {
    /// The `First` terms in `root` that no pattern spells, since some of their ways are under way.
    pub fn half_taken(&self, root: Term) -> Vec<Term> {
        let is_first = |term: &Term| matches!(self.form(*term), Form::First(_));
        let is_lazy = |term: &Term| self.preference(*term) == Preference::Fewer;
        // Only inside a lazy repetition does the text of a pattern say what is preferred.
        let has_order = |term: Term| {
            matches!(self.form(term), Form::First(_) | Form::Prefer(_))
                || self.preference(term) == Preference::More
        };
        let mut firsts = self.subterms_until(root, is_first);
        firsts.retain(|&term| match self.form(term) {
            Form::First(ways) => {
                ways.len() > 1 || self.subterms_until(ways[0], is_lazy).into_iter().any(has_order)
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
