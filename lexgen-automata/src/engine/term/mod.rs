//! Regular expressions with intersection and complement, interned in an arena.
//!
//! Terms are built only through constructors that normalise: `a|b`, `b|a` and `a|(b|a)` are one
//! [`Term`]. That is what makes the derivatives of a term finite in number.

mod context;
mod copy;
mod derivative;
mod ordered;
mod print;
#[cfg(feature = "_library")]
mod reverse;
mod traits;
mod variable;

use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use traits::Emptiness;
#[cfg(feature = "_library")]
pub use variable::Call;

use crate::engine::charset::{CharSet, Symbols};
use crate::engine::intern::{Interned, InternedMap};
use crate::engine::limits::Budget;
use traits::Traits;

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
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of symbols of one [`Terms`] arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SetId(u32);

/// How often a repetition matches its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    /// The least number of times.
    pub min: u32,
    /// The greatest number of times, if there is one.
    pub max: Option<u32>,
    /// Which counts are better. Only [`Form::First`] can tell.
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

/// The top of a term.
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
    /// Any of the terms, in order of preference. Only `First` can tell it from `Or`.
    Prefer(Arc<[Term]>),
    /// Ways to match, the best first. Once one has matched, the worse ones can match no more.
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
    forms: InternedMap<Form, Traits>,
    behind_lists: Interned<Arc<[Term]>>,
    sets: Interned<Arc<CharSet>>,
    any_symbol: Term,
    derivatives: FxHashMap<(Term, u32), Term>,
    conditions: FxHashMap<Term, Term>,
    /// The results of [`Terms::advance`], by symbol.
    advanced: FxHashMap<u32, FxHashMap<Term, Term>>,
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
            forms: InternedMap::default(),
            behind_lists: Interned::from_iter([Arc::default()]),
            sets: Interned::default(),
            any_symbol: Term::NOTHING,
            derivatives: FxHashMap::default(),
            conditions: FxHashMap::default(),
            advanced: FxHashMap::default(),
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
    pub fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// The top of `term`.
    pub fn form(&self, term: Term) -> &Form {
        self.forms.get_index(term.index()).expect("the term is of this arena").0
    }

    /// The first part of a sequence and its rest. Any other term is followed by ε.
    pub fn split(&self, term: Term) -> (Term, Term) {
        match *self.form(term) {
            Form::Concat(head, tail) => (head, tail),
            _ => (term, Term::EPSILON),
        }
    }

    /// The symbols of a set.
    pub fn members(&self, set: SetId) -> &CharSet {
        &self.sets[set.0 as usize]
    }

    /// Roughly the bytes that the terms and their cached derivatives take.
    pub fn memory(&self) -> usize {
        96 * self.forms.len() + 24 * self.derivatives.len() + 4 * self.listed_parts
    }

    /// Every set that occurs in one of `roots`.
    pub fn sets_in(&self, roots: impl IntoIterator<Item = Term>) -> Vec<Arc<CharSet>> {
        let mut seen = vec![false; self.forms.len()];
        let mut pending: Vec<Term> = roots.into_iter().collect();
        let mut sets = Vec::new();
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
        let known = self.sets.get_index_of(set);
        let id =
            SetId(known.unwrap_or_else(|| self.sets.insert_full(Arc::new(set.clone())).0) as u32);
        self.intern(Form::Set(id))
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
    pub fn sequence(&mut self, parts: &[Term]) -> Term {
        (parts.iter().rev()).fold(Term::EPSILON, |tail, &head| self.concat(head, tail))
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
        flat.push(self.combine_sets(&sets, |sets| {
            CharSet::from_ranges(sets.iter().flat_map(|set| set.ranges()).copied())
        }));
        // Sorted, so that a|b and b|a intern to one id.
        flat.sort_unstable();
        flat.dedup();
        let has_nullable = |term: &Term| *term != Term::EPSILON && self.can_always_be_empty(*term);
        let drop_epsilon = flat.iter().any(has_nullable);
        flat.retain(|&term| term != Term::NOTHING && !(drop_epsilon && term == Term::EPSILON));
        match *flat {
            [] => Term::NOTHING,
            [only] => only,
            _ if self.is_everything(&flat) => Term::ANYTHING,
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
                (sets[1..].iter()).fold(sets[0].clone(), |common, set| common.intersect(set))
            }));
        }
        flat.sort_unstable();
        flat.dedup();
        flat.retain(|&term| term != Term::ANYTHING);
        match *flat {
            [] => Term::ANYTHING,
            [only] => only,
            [Term::EPSILON, ..] if flat.iter().all(|&term| self.can_always_be_empty(term)) => {
                Term::EPSILON
            }
            [Term::EPSILON, ..] if !flat.iter().all(|&term| self.may_be_empty(term)) => {
                Term::NOTHING
            }
            [Term::NOTHING, ..] => Term::NOTHING,
            _ if self.has_opposites(&flat) => Term::NOTHING,
            _ => self.intern(Form::And(flat.into())),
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

    /// Opens the parts that `nested` selects, and parts the sets from the other terms.
    fn flatten(
        &mut self,
        parts: &[Term],
        nested: fn(&Form) -> Option<&Arc<[Term]>>,
    ) -> (Vec<Term>, Vec<SetId>) {
        let (mut others, mut sets) = (Vec::with_capacity(parts.len() + 1), Vec::new());
        for part in parts {
            let opened = nested(self.form(*part)).map_or(std::slice::from_ref(part), |all| all);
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
        match *sets {
            [] => Term::NOTHING,
            [only] => self.intern(Form::Set(only)),
            _ => {
                let members: Vec<&CharSet> = sets.iter().map(|&set| self.members(set)).collect();
                let combined = combine(&members);
                self.set(&combined)
            }
        }
    }

    fn is_everything(&self, sorted: &[Term]) -> bool {
        sorted.binary_search(&Term::ANYTHING).is_ok() || self.has_opposites(sorted)
    }

    fn has_opposites(&self, sorted: &[Term]) -> bool {
        sorted.iter().any(
            |&term| matches!(self.form(term), Form::Not(inner) if sorted.binary_search(inner).is_ok()),
        )
    }

    fn intern(&mut self, form: Form) -> Term {
        self.budget.spend(1);
        if let Some(index) = self.forms.get_index_of(&form) {
            return Term(index as u32);
        }
        let traits = self.traits_of(&form);
        if let Form::Or(parts) | Form::And(parts) | Form::First(parts) = &form {
            self.listed_parts += parts.len();
        }
        Term(self.forms.insert_full(form, traits).0 as u32)
    }
}
