//! Regular expressions with intersection and complement, interned in an arena.
//!
//! Terms are built only through constructors that normalise: `a|b`, `b|a` and `a|(b|a)` are one
//! [`Term`]. That is what makes the derivatives of a term finite in number.
//!
//! The rules of derivation are in `derivative`, those for lookahead and lookbehind in `lookaround`,
//! and those for lazy repetition in `ordered`.

mod copy;
mod derivative;
mod lookaround;
mod ordered;
mod print;
mod properties;
#[cfg(feature = "_library")]
mod reverse;
mod variable;

use std::sync::Arc;

pub use properties::Emptiness;
#[cfg(feature = "_library")]
pub use variable::Call;

use crate::charset::{CharSet, Symbols};
use crate::collections::{Interner, Map, sort_dedup};
use crate::limits::Budget;
use properties::Properties;

/// A term of one [`Terms`] arena. Equal ids mean equal structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

impl Term {
    /// ∅, which matches nothing.
    pub const NOTHING: Term = Term(0);
    /// ε, which matches the empty string.
    pub const EPSILON: Term = Term(1);
    /// `~∅`, which matches every string.
    pub const ANYTHING: Term = Term(2);

    /// The position in the arena. A term's parts come before it.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of symbols of one [`Terms`] arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetId(u32);

impl SetId {
    /// The position among the arena's sets.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How often a repetition matches its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    /// The least number of times.
    pub min: u32,
    /// The greatest number of times, if there is one.
    pub max: Option<u32>,
    /// Which counts are preferred. It matters only below a [`Form::First`].
    pub preference: Preference,
}

/// Which counts a repetition prefers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Preference {
    /// None: the longest match decides.
    None,
    /// Greater ones. Inside a lazy repetition, this bears on where that one stops.
    More,
    /// Lesser ones: the repetition is lazy.
    Fewer,
}

impl Count {
    /// The count of `*`.
    pub const STAR: Count = Count { min: 0, max: None, preference: Preference::None };

    fn less_one(self) -> Count {
        Count { min: self.min.saturating_sub(1), max: self.max.map(|max| max - 1), ..self }
    }
}

/// The outermost operator of a term, with its operands.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    /// One symbol of a set.
    Set(SetId),
    /// The empty string.
    Epsilon,
    /// A match of the equation with this index.
    Variable(u32),
    /// One after the other. The first is a `Concat` itself only if [`Terms::join`] left it so.
    Concat(Term, Term),
    /// The body, a number of times.
    Repeat(Term, Count),
    /// Any of the terms, which are sorted.
    Or(Arc<[Term]>),
    /// All of the terms, which are sorted.
    And(Arc<[Term]>),
    /// Every string that the term does not match.
    Not(Term),
    /// Any of the terms, in order of preference. It differs from `Or` only below a `First`.
    Prefer(Arc<[Term]>),
    /// Threads in order of preference. Once one has matched, the later ones can match no more.
    First(Arc<[Term]>),
    /// The empty string, where the whole rest of the input matches the term.
    Ahead(Term),
    /// The empty string, where the term matches it: the term has read all the input so far.
    Behind(Term),
}

impl Form {
    /// The terms directly below this one.
    pub fn parts(&self) -> Vec<Term> {
        match self {
            Form::Set(_) | Form::Epsilon | Form::Variable(_) => Vec::new(),
            Form::Concat(head, tail) => vec![*head, *tail],
            Form::Repeat(body, _) | Form::Not(body) | Form::Ahead(body) | Form::Behind(body) => {
                vec![*body]
            }
            Form::Or(parts) | Form::And(parts) | Form::Prefer(parts) | Form::First(parts) => {
                parts.to_vec()
            }
        }
    }
}

/// The arena that owns terms, their sets and their cached derivatives.
#[derive(Clone, Debug)]
pub struct Terms {
    /// Once this is spent, derivatives are cut short and wrong: check it before trusting one.
    pub budget: Budget,
    symbols: Symbols,
    forms: Interner<Form>,
    /// What is known of each of `forms`.
    properties: Vec<Properties>,
    /// The lists that [`Terms::behinds`] returns. The empty one is first.
    behind_lists: Interner<Vec<Term>>,
    sets: Interner<Arc<CharSet>>,
    any_symbol: Term,
    derivatives: Map<(Term, u32), Term>,
    conditions: Map<Term, Term>,
    /// The results of [`Terms::advance`], by symbol.
    advanced: Map<usize, Map<Term, Term>>,
    /// How many calls of [`Terms::consume`] are under way.
    depth: u32,
    /// The length of all forms' lists of parts together.
    listed_parts: usize,
}

impl Terms {
    /// An arena that holds only the constant terms.
    pub fn new(symbols: Symbols, budget: Budget) -> Self {
        let mut terms = Terms {
            budget,
            symbols,
            forms: Interner::default(),
            properties: Vec::new(),
            behind_lists: Interner::of(Vec::new()),
            sets: Interner::default(),
            any_symbol: Term::NOTHING,
            derivatives: Map::default(),
            conditions: Map::default(),
            advanced: Map::default(),
            depth: 0,
            listed_parts: 0,
        };
        terms.set(&CharSet::default());
        terms.intern(Form::Epsilon);
        terms.intern(Form::Not(Term::NOTHING));
        terms.any_symbol = terms.set(&symbols.all());
        terms
    }

    /// Whether the symbols are characters or bytes.
    #[inline]
    pub fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// The outermost operator of `term`, with its operands.
    #[inline]
    pub fn form(&self, term: Term) -> &Form {
        &self.forms[term.0 as usize]
    }

    /// The first part of a sequence and its rest. Any other term is followed by ε.
    #[inline]
    pub fn split(&self, term: Term) -> (Term, Term) {
        match *self.form(term) {
            Form::Concat(head, tail) => (head, tail),
            _ => (term, Term::EPSILON),
        }
    }

    /// The symbols of a set.
    #[inline]
    pub fn members(&self, set: SetId) -> &CharSet {
        &self.sets[set.0 as usize]
    }

    /// Roughly the bytes that the terms and their cached derivatives take.
    #[cfg(feature = "_library")]
    pub fn memory(&self) -> usize {
        112 * self.forms.len() + 64 * self.derivatives.len() + 4 * self.listed_parts
    }

    /// Every set that occurs in one of `roots`.
    pub fn sets_in(&self, roots: Vec<Term>) -> Vec<Arc<CharSet>> {
        let mut seen = vec![false; self.forms.len()];
        let (mut pending, mut sets) = (roots, Vec::new());
        while let Some(term) = pending.pop() {
            if !std::mem::replace(&mut seen[term.index()], true) {
                match self.form(term) {
                    Form::Set(set) => sets.push(self.sets[set.0 as usize].clone()),
                    form => pending.extend(form.parts()),
                }
            }
        }
        sets
    }

    /// One symbol of `set`.
    pub fn set(&mut self, set: &CharSet) -> Term {
        self.budget.spend(set.ranges().len() / 4);
        let id = match self.sets.find(set) {
            Some(known) => known,
            None => self.sets.intern(Arc::new(set.clone())),
        };
        self.intern(Form::Set(SetId(id as u32)))
    }

    /// `head` and then `tail`.
    pub fn concat(&mut self, mut head: Term, tail: Term) -> Term {
        match (head, tail) {
            (Term::NOTHING, _) | (_, Term::NOTHING) => return Term::NOTHING,
            (Term::EPSILON, only) | (only, Term::EPSILON) => return only,
            _ => {}
        }
        let mut earlier = Vec::new();
        while let Form::Concat(first, rest) = *self.form(head) {
            earlier.push(first);
            head = rest;
        }
        let mut chain = self.intern(Form::Concat(head, tail));
        while let Some(first) = earlier.pop() {
            chain = self.intern(Form::Concat(first, chain));
        }
        chain
    }

    /// Like [`concat`](Self::concat), but in constant time: a long `head` is kept as one part.
    pub fn join(&mut self, head: Term, tail: Term) -> Term {
        const LONG: usize = 32;
        let (mut rest, mut length) = (head, 0);
        while let Form::Concat(_, next) = *self.form(rest) {
            (rest, length) = (next, length + 1);
            if length == LONG {
                return match tail {
                    Term::NOTHING | Term::EPSILON => self.concat(head, tail),
                    _ => self.intern(Form::Concat(head, tail)),
                };
            }
        }
        self.concat(head, tail)
    }

    /// Each of `parts` in turn.
    pub fn sequence(&mut self, mut parts: &[Term]) -> Term {
        let mut tail = Term::EPSILON;
        while let [earlier @ .., head] = parts {
            (parts, tail) = (earlier, self.concat(*head, tail));
        }
        tail
    }

    /// `body`, `count` times.
    pub fn repeat(&mut self, body: Term, mut count: Count) -> Term {
        if self.can_always_be_empty(body) {
            count.min = 0;
        }
        let is_star = matches!(self.form(body), Form::Repeat(_, Count::STAR));
        match (body, count.min, count.max) {
            (_, _, Some(0)) | (Term::EPSILON, ..) | (Term::NOTHING, 0, _) => Term::EPSILON,
            (Term::NOTHING, ..) | (_, 1, Some(1)) => body,
            _ if count.preference != Preference::None => self.intern(Form::Repeat(body, count)),
            _ if is_star || body == Term::ANYTHING => body,
            (_, 0, Some(1)) if self.can_always_be_empty(body) => body,
            _ => self.intern(Form::Repeat(body, count)),
        }
    }

    /// Any of `parts`.
    pub fn or(&mut self, parts: &[Term]) -> Term {
        if let [only] = parts {
            return *only;
        }
        let (mut flat, sets) = self.flatten(parts, |form| match form {
            Form::Or(parts) => Some(parts),
            _ => None,
        });
        if !sets.is_empty() {
            flat.push(self.combine_sets(&sets, |sets| {
                let mut ranges = Vec::new();
                for set in sets {
                    ranges.extend_from_slice(set.ranges());
                }
                CharSet::from_list(&mut ranges)
            }));
        }
        // Sorted, so that a|b and b|a intern to one id. ∅ and ε come first.
        sort_dedup(&mut flat);
        let mut flat = flat.as_slice();
        if let [Term::NOTHING, others @ ..] = flat {
            flat = others;
        }
        if let [Term::EPSILON, others @ ..] = flat
            && self.emptiness_range(others).1 == Emptiness::Always
        {
            flat = others;
        }
        match *flat {
            [] => Term::NOTHING,
            [only] => only,
            _ if flat.contains(&Term::ANYTHING) || self.has_opposites(flat) => Term::ANYTHING,
            _ => self.intern(Form::Or(flat.into())),
        }
    }

    /// All of `parts`.
    pub fn and(&mut self, parts: &[Term]) -> Term {
        let (mut flat, sets) = self.flatten(parts, |form| match form {
            Form::And(parts) => Some(parts),
            _ => None,
        });
        if !sets.is_empty() {
            flat.push(self.combine_sets(&sets, |sets| {
                let mut common = sets[0].clone();
                for set in &sets[1..] {
                    common = common.intersect(set);
                }
                common
            }));
        }
        sort_dedup(&mut flat);
        if let Ok(index) = flat.binary_search(&Term::ANYTHING) {
            flat.remove(index);
        }
        match *flat {
            [] => Term::ANYTHING,
            [only] => only,
            [Term::EPSILON, ..] if self.emptiness_range(&flat).0 == Emptiness::Always => {
                Term::EPSILON
            }
            [Term::EPSILON, ..] if self.emptiness_range(&flat).0 == Emptiness::Never => {
                Term::NOTHING
            }
            [Term::NOTHING, ..] => Term::NOTHING,
            _ if self.has_opposites(&flat) => Term::NOTHING,
            _ => self.intern(Form::And(flat[..].into())),
        }
    }

    /// Every string that `term` does not match.
    pub fn not(&mut self, term: Term) -> Term {
        match *self.form(term) {
            Form::Not(inner) => inner,
            Form::Repeat(body, Count::STAR) if body == self.any_symbol => Term::NOTHING,
            _ => self.intern(Form::Not(term)),
        }
    }

    /// What `term` matches and `excluded` does not.
    pub fn minus(&mut self, term: Term, excluded: Term) -> Term {
        let allowed = self.not(excluded);
        self.and(&[term, allowed])
    }

    /// Replaces each of `parts` that `nested` can open by its operands. Returns the terms that are
    /// not sets, and the sets.
    fn flatten(
        &mut self,
        parts: &[Term],
        nested: fn(&Form) -> Option<&Arc<[Term]>>,
    ) -> (Vec<Term>, Vec<SetId>) {
        let (mut others, mut sets) = (Vec::with_capacity(parts.len() + 1), Vec::new());
        for part in parts {
            let opened = match nested(self.form(*part)) {
                Some(operands) => operands,
                None => std::slice::from_ref(part),
            };
            for &term in opened {
                match self.form(term) {
                    Form::Set(set) => sets.push(*set),
                    _ => others.push(term),
                }
            }
        }
        self.budget.spend(others.len() + sets.len());
        (others, sets)
    }

    fn combine_sets(&mut self, sets: &[SetId], combine: fn(&[&CharSet]) -> CharSet) -> Term {
        if let [only] = *sets {
            return self.intern(Form::Set(only));
        }
        let mut members = Vec::with_capacity(sets.len());
        for &set in sets {
            members.push(self.members(set));
        }
        let combined = combine(&members);
        self.set(&combined)
    }

    /// Whether a term and its complement are both in the list.
    fn has_opposites(&self, sorted: &[Term]) -> bool {
        for &term in sorted {
            if matches!(self.form(term), Form::Not(inner) if sorted.binary_search(inner).is_ok()) {
                return true;
            }
        }
        false
    }

    fn intern(&mut self, form: Form) -> Term {
        self.budget.spend(1);
        let index = self.forms.intern(form);
        if index == self.properties.len() {
            let form = self.forms[index].clone();
            if let Form::Or(parts) | Form::And(parts) | Form::First(parts) = &form {
                self.listed_parts += parts.len();
            }
            let properties = self.properties_of(&form);
            self.properties.push(properties);
        }
        Term(index as u32)
    }
}

/// The result of `change` for each of `terms`. Unlike `Iterator::map`, it is compiled once.
pub(crate) fn map(terms: &[Term], change: &mut dyn FnMut(Term) -> Term) -> Vec<Term> {
    let mut changed = Vec::with_capacity(terms.len());
    for &term in terms {
        changed.push(change(term));
    }
    changed
}

/// Whether one of `terms` passes `test`. Unlike `Iterator::any`, it is compiled once.
pub(crate) fn any(terms: &[Term], test: &dyn Fn(Term) -> bool) -> bool {
    terms.iter().any(|&term| test(term))
}
