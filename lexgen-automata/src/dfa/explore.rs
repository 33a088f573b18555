//! Builds an automaton by taking derivatives until no new ones appear.
//!
//! A state is the list of terms still alive, each with a tag that says whose it is. From
//! `[0: if, 1: [a-z]+]`, the class `i` leads to `[0: f, 1: [a-z]*]`, and the other letters to
//! `[1: [a-z]*]`. Dead terms are dropped, so a state costs what its live terms cost, and a term is
//! differentiated once for each class of symbols that it cannot tell apart.

use std::sync::Arc;

use super::{ClassDfa, Edge, State, StateId, sort_edges};
use crate::alphabet::{Alphabet, Partition};
use crate::charset::CharSet;
use crate::collections::{Interner, Map, sort_dedup};
use crate::error::Error;
use crate::term::{SetId, Term, Terms};

/// The terms that are alive in a state, each after its tag, in order of tag.
pub type Live = Vec<(u32, Term)>;

/// An exploration that passed a limit.
#[derive(Debug)]
pub struct Overflow {
    /// The limit that was passed.
    pub error: Error,
    /// The tag whose term had the most derivatives.
    pub tag: u32,
}

/// An interned set of the alphabet's classes.
pub type GroupId = u32;

/// The derivatives of a term that are not ∅, each after the classes that give it.
pub type Derivatives = Vec<(GroupId, Term)>;

/// The pieces that some groups cut each other into, and the pieces of each group.
struct Cut {
    pieces: Vec<GroupId>,
    pieces_of: Vec<Vec<usize>>,
    /// The ranges of all pieces, in order. Each has the index of its piece in place of a target.
    edges: Vec<Edge>,
}

/// Explores terms over one alphabet, and keeps what automata over it can share.
pub struct Explorer<'a> {
    /// The arena of the terms.
    pub terms: &'a mut Terms,
    alphabet: &'a Alphabet,
    groups: Interner<Arc<CharSet>>,
    /// The group of each [`SetId`].
    set_groups: Map<usize, GroupId>,
    cuts: Map<Vec<GroupId>, Cut>,
    derivatives: Map<Term, Derivatives>,
}

impl<'a> Explorer<'a> {
    /// The group of all classes.
    const ALL: GroupId = 0;

    /// `alphabet` must tell apart the sets of all terms that will be explored.
    pub fn new(terms: &'a mut Terms, alphabet: &'a Alphabet) -> Self {
        let mut explorer = Explorer {
            terms,
            alphabet,
            groups: Interner::default(),
            set_groups: Map::default(),
            cuts: Map::default(),
            derivatives: Map::default(),
        };
        explorer.group(CharSet::range(0, alphabet.classes().len() as u32 - 1));
        explorer
    }

    /// The automaton of `terms` together. A state's label lists the indices of those that match.
    #[cfg(feature = "_library")]
    pub fn matches(&mut self, terms: &[Term]) -> Result<ClassDfa<Vec<u32>>, Error> {
        Ok(self.together(terms)?.relabel(|live| self.nullable_tags(live)))
    }

    /// The automaton of `terms` together, each tagged with its index.
    pub fn together(&mut self, terms: &[Term]) -> Result<ClassDfa<Live>, Error> {
        let mut start = Live::new();
        for &term in terms {
            start.push((start.len() as u32, term));
        }
        self.explore(&[start]).map_err(|overflow| overflow.error)
    }

    /// The minimal automaton of `term`.
    pub fn minimal(&mut self, term: Term) -> Result<ClassDfa<bool>, Error> {
        let dfa = self.together(&[term])?;
        Ok(dfa.relabel(|live| !self.nullable_tags(live).is_empty()).minimize())
    }

    /// The derivatives of `term` that are not ∅, each with the [classes](Self::classes) that give it.
    pub fn derivatives(&mut self, term: Term) -> Result<&Derivatives, Error> {
        let number = match self.derivatives.find(&term) {
            Some(known) => known,
            None => {
                let derivatives = self.differentiate(term)?;
                self.derivatives.intern(term, derivatives)
            }
        };
        Ok(&self.derivatives.values()[number])
    }

    /// The number of classes in the alphabet.
    pub fn class_count(&self) -> usize {
        self.alphabet.classes().len()
    }

    /// The classes in a group.
    pub fn classes(&self, group: GroupId) -> &CharSet {
        &self.groups[group as usize]
    }

    /// The tags of the terms that match in a state.
    pub fn nullable_tags(&self, live: &[(u32, Term)]) -> Vec<u32> {
        let mut tags = Vec::new();
        for &(tag, term) in live {
            if self.terms.is_nullable(term) {
                tags.push(tag);
            }
        }
        tags
    }

    /// The states that `starts` lead to, breadth first, each labelled with its terms.
    pub fn explore(&mut self, starts: &[Live]) -> Result<ClassDfa<Live>, Overflow> {
        let mut found = Interner::of(Live::new());
        let mut dfa = ClassDfa { starts: Vec::new(), states: vec![State::default()] };
        for start in starts {
            let mut alive = Live::new();
            for &(tag, term) in start {
                if term != Term::NOTHING {
                    alive.push((tag, term));
                }
            }
            dfa.starts.push(StateId(found.intern(alive) as u32));
        }
        while dfa.states.len() < found.len() {
            match self.expand(dfa.states.len(), &mut found) {
                Ok(state) => dfa.states.push(state),
                Err(error) => return Err(Overflow { error, tag: most_varied_tag(&found) }),
            }
        }
        let mut labels = found.into_vec();
        while let Some(label) = labels.pop() {
            dfa.states[labels.len()].label = label;
        }
        Ok(dfa)
    }

    /// The edges of the state with this index in `found`, to which it adds their targets.
    fn expand(&mut self, index: usize, found: &mut Interner<Live>) -> Result<State<Live>, Error> {
        // A derivative after its tag, and beside it the group that gives it.
        let (mut steps, mut step_groups) = (Live::new(), Vec::new());
        for &(tag, term) in &found[index] {
            for &(group, derivative) in self.derivatives(term)? {
                steps.push((tag, derivative));
                step_groups.push(group);
            }
        }
        let mut groups = step_groups.clone();
        sort_dedup(&mut groups);
        let cut = self.cut(&groups)?;
        let cut = &self.cuts.values()[cut];
        let mut successors = vec![Live::new(); cut.pieces.len()];
        for step in 0..steps.len() {
            let (Ok(group) | Err(group)) = groups.binary_search(&step_groups[step]);
            self.terms.budget.spend(cut.pieces_of[group].len());
            for &piece in &cut.pieces_of[group] {
                successors[piece].push(steps[step]);
            }
        }
        let mut targets = Vec::with_capacity(successors.len());
        for successor in &mut successors {
            targets.push(StateId(found.intern(std::mem::take(successor)) as u32));
        }
        let mut state = State::default();
        for &edge in &cut.edges {
            state.push(Edge { target: targets[edge.target.index()], ..edge });
        }
        self.terms.budget.spend(cut.edges.len());
        self.terms.budget.check(found.len() - 1)?;
        Ok(state)
    }

    /// Takes one derivative of `term` for each group of classes that it cannot tell apart.
    fn differentiate(&mut self, term: Term) -> Result<Derivatives, Error> {
        // With `ALL`, since a complement has a derivative by symbols that it never mentions.
        let mut groups = vec![Self::ALL];
        for &set in &self.terms.tested_sets(term) {
            groups.push(self.group_of_set(set));
        }
        let cut = self.cut(&groups)?;
        let mut derivatives = Vec::new();
        for &piece in &self.cuts.values()[cut].pieces {
            let class = self.groups[piece as usize].ranges()[0].0;
            let derivative = self.terms.derivative(term, self.alphabet.representative(class));
            if derivative != Term::NOTHING {
                derivatives.push((piece, derivative));
            }
        }
        self.terms.budget.check(0)?;
        Ok(derivatives)
    }

    /// The number in `cuts` of the [`Cut`] that these groups make.
    fn cut(&mut self, groups: &Vec<GroupId>) -> Result<usize, Error> {
        if let Some(known) = self.cuts.find(groups) {
            return Ok(known);
        }
        let mut sets = Vec::with_capacity(groups.len());
        for &group in groups {
            sets.push(&*self.groups[group as usize]);
        }
        let Partition { classes, pieces_of } = Partition::new(&sets, &mut self.terms.budget)?;
        let mut cut = Cut { pieces: Vec::new(), pieces_of, edges: Vec::new() };
        for piece in &classes {
            for &(first, last) in piece.ranges() {
                cut.edges.push(Edge { first, last, target: StateId(cut.pieces.len() as u32) });
            }
            cut.pieces.push(self.group(piece.clone()));
        }
        sort_edges(&mut cut.edges);
        Ok(self.cuts.intern(groups.clone(), cut))
    }

    fn group_of_set(&mut self, set: SetId) -> GroupId {
        if let Some(&group) = self.set_groups.get(&set.index()) {
            return group;
        }
        let group = self.group(self.alphabet.classes_in(self.terms.members(set)));
        self.set_groups.intern(set.index(), group);
        group
    }

    fn group(&mut self, classes: CharSet) -> GroupId {
        self.groups.intern(Arc::new(classes)) as GroupId
    }
}

/// The least of the tags that have the most distinct terms in `states`.
fn most_varied_tag(states: &[Live]) -> u32 {
    let (mut seen, mut counts) = (Interner::default(), Vec::new());
    for live in states {
        for &(tag, term) in live {
            while counts.len() <= tag as usize {
                counts.push(0);
            }
            counts[tag as usize] += usize::from(seen.insert((term, tag)));
        }
    }
    let mut most = 0;
    for (tag, &count) in counts.iter().enumerate() {
        if count > counts[most] {
            most = tag;
        }
    }
    most as u32
}
