//! Builds an automaton by taking derivatives until no new ones appear.
//!
//! A state is the list of terms still alive, each with a tag that says whose it is. From
//! `[0: if, 1: [a-z]+]`, the class `i` leads to `[0: f, 1: [a-z]*]`, and the other letters to
//! `[1: [a-z]*]`. Dead terms are dropped, so a state costs what its live terms cost, and a term is
//! differentiated once for each class of symbols that it cannot tell apart.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{ClassDfa, Edge, State, StateId};
use crate::engine::alphabet::{Alphabet, Partition};
use crate::engine::charset::CharSet;
use crate::engine::error::Error;
use crate::engine::intern::{Interned, InternedMap};
use crate::engine::term::{SetId, Term, Terms};

/// The terms that are alive in a state, each after its tag, in order of tag.
pub type Live = Arc<[(u32, Term)]>;

/// An exploration that passed a limit.
#[derive(Debug)]
pub struct Overflow {
    /// The limit that was passed.
    pub error: Error,
    /// The tag whose term had the most derivatives.
    pub tag: u32,
}

/// An interned set of the alphabet's classes.
type GroupId = u32;

/// The derivatives of a term that are not ∅, each after the classes that give it.
type Derivatives = Arc<[(GroupId, Term)]>;

/// The pieces that some groups cut each other into, and the pieces of each group.
struct Cut {
    pieces: Vec<GroupId>,
    pieces_of: Vec<Vec<usize>>,
    /// The ranges of all pieces, in order, each with the index of its piece.
    ranges: Vec<(u32, u32, usize)>,
}

/// Explores terms over one alphabet, and keeps what automata over it can share.
pub struct Explorer<'a> {
    /// The arena of the terms.
    pub terms: &'a mut Terms,
    alphabet: &'a Alphabet,
    groups: Interned<Arc<CharSet>>,
    set_groups: FxHashMap<SetId, GroupId>,
    cuts: FxHashMap<Vec<GroupId>, Arc<Cut>>,
    moves: Vec<Option<Derivatives>>,
}

impl<'a> Explorer<'a> {
    /// The group of all classes.
    const ALL: GroupId = 0;

    /// `alphabet` must tell apart the sets of all terms that will be explored.
    pub fn new(terms: &'a mut Terms, alphabet: &'a Alphabet) -> Self {
        let mut explorer = Explorer {
            terms,
            alphabet,
            groups: Interned::default(),
            set_groups: FxHashMap::default(),
            cuts: FxHashMap::default(),
            moves: Vec::new(),
        };
        explorer.group(CharSet::range(0, alphabet.classes().len() as u32 - 1));
        explorer
    }

    /// The automaton of `terms` together. A state's label lists the indices of those that match.
    pub fn matches(&mut self, terms: &[Term]) -> Result<ClassDfa<Vec<u32>>, Error> {
        let start = (0..).zip(terms.iter().copied()).collect();
        let dfa = self.explore(&[start]).map_err(|overflow| overflow.error)?;
        Ok(dfa.relabel(|live| self.nullable_tags(live).collect()))
    }

    /// The minimal automaton of `term`.
    pub fn minimal(&mut self, term: Term) -> Result<ClassDfa<bool>, Error> {
        Ok(self.matches(&[term])?.relabel(|matched| !matched.is_empty()).minimize())
    }

    /// The derivatives of `term` that are not ∅, each with the classes that give it.
    pub fn derivatives(&mut self, term: Term) -> Result<Vec<(Arc<CharSet>, Term)>, Error> {
        let moves = self.moves(term)?;
        Ok(moves.iter().map(|&(group, next)| (self.groups[group as usize].clone(), next)).collect())
    }

    /// The tags of the terms that match in a state.
    pub fn nullable_tags(&self, live: &[(u32, Term)]) -> impl Iterator<Item = u32> {
        let nullable = live.iter().filter(|(_, term)| self.terms.is_nullable(*term));
        nullable.map(|(tag, _)| *tag)
    }

    /// The states that `starts` lead to, breadth first, each labelled with its terms.
    pub fn explore(&mut self, starts: &[Live]) -> Result<ClassDfa<Live>, Overflow> {
        let mut found = Found::default();
        found.id(&[]);
        let starts = (starts.iter())
            .map(|start| {
                let alive = start.iter().filter(|(_, term)| *term != Term::NOTHING);
                found.id(&alive.copied().collect::<Vec<_>>())
            })
            .collect();
        let mut next = 1;
        while next < found.states.len() {
            self.expand(next, &mut found)
                .map_err(|error| Overflow { error, tag: found.most_varied_tag() })?;
            next += 1;
        }
        let states =
            found.states.into_iter().map(|(label, State { edges, .. })| State { label, edges });
        Ok(ClassDfa { starts, states: states.collect() })
    }

    fn expand(&mut self, index: usize, found: &mut Found) -> Result<(), Error> {
        let mut steps = Vec::new();
        let mut groups = Vec::new();
        for &(tag, term) in &*found.states.keys()[index] {
            for &(group, derivative) in &*self.moves(term)? {
                steps.push((group, tag, derivative));
                groups.push(group);
            }
        }
        groups.sort_unstable();
        groups.dedup();
        let cut = self.cut(&groups)?;
        let mut successors = vec![Vec::new(); cut.pieces.len()];
        for (group, tag, derivative) in steps {
            let pieces = &cut.pieces_of[groups.partition_point(|&other| other < group)];
            self.terms.budget.spend(pieces.len());
            for &piece in pieces {
                successors[piece].push((tag, derivative));
            }
        }
        let targets: Vec<StateId> = successors.iter().map(|live| found.id(live)).collect();
        for &(first, last, piece) in &cut.ranges {
            let target = targets[piece];
            found.states[index].push(Edge { first, last, target });
        }
        self.terms.budget.spend(cut.ranges.len());
        self.terms.budget.check(found.states.len() - 1)
    }

    /// [`derivatives`](Self::derivatives), with the classes as groups, and cached.
    fn moves(&mut self, term: Term) -> Result<Derivatives, Error> {
        if let Some(Some(moves)) = self.moves.get(term.index()) {
            return Ok(moves.clone());
        }
        // With `ALL`, since a complement has a derivative by symbols that it never mentions.
        let mut groups = vec![Self::ALL];
        for set in self.terms.tested_sets(term) {
            groups.push(self.group_of_set(set));
        }
        let mut moves = Vec::new();
        for &piece in &self.cut(&groups)?.pieces {
            let class = self.groups[piece as usize].ranges()[0].0;
            let symbol = self.alphabet.classes()[class as usize].ranges()[0].0;
            let derivative = self.terms.derivative(term, symbol);
            if derivative != Term::NOTHING {
                moves.push((piece, derivative));
            }
        }
        self.terms.budget.check(0)?;
        if self.moves.len() <= term.index() {
            self.moves.resize(term.index() + 1, None);
        }
        Ok(self.moves[term.index()].insert(moves.into()).clone())
    }

    fn cut(&mut self, groups: &[GroupId]) -> Result<Arc<Cut>, Error> {
        if let Some(cut) = self.cuts.get(groups) {
            return Ok(cut.clone());
        }
        let sets: Vec<&CharSet> = groups.iter().map(|&id| &*self.groups[id as usize]).collect();
        let Partition { classes, pieces_of } = Partition::new(&sets, &mut self.terms.budget)?;
        let mut ranges = Vec::new();
        for (piece, classes) in classes.iter().enumerate() {
            ranges.extend(classes.ranges().iter().map(|range| (range.0, range.1, piece)));
        }
        ranges.sort_unstable_by_key(|range| range.0);
        let cut = Arc::new(Cut {
            pieces: classes.into_iter().map(|piece| self.group(piece)).collect(),
            pieces_of,
            ranges,
        });
        self.cuts.insert(groups.to_vec(), cut.clone());
        Ok(cut)
    }

    fn group_of_set(&mut self, set: SetId) -> GroupId {
        if let Some(&group) = self.set_groups.get(&set) {
            return group;
        }
        let group = self.group(self.alphabet.classes_in(self.terms.members(set)));
        self.set_groups.insert(set, group);
        group
    }

    fn group(&mut self, classes: CharSet) -> GroupId {
        self.groups.insert_full(Arc::new(classes)).0 as GroupId
    }
}

/// The states found so far: the terms of each, and its edges.
#[derive(Default)]
struct Found {
    states: InternedMap<Live, State<()>>,
}

impl Found {
    fn id(&mut self, live: &[(u32, Term)]) -> StateId {
        let known = self.states.get_index_of(live);
        let index =
            known.unwrap_or_else(|| self.states.insert_full(live.into(), State::default()).0);
        StateId(index as u32)
    }

    fn most_varied_tag(&self) -> u32 {
        let live = self.states.keys().flat_map(|live| live.iter());
        let distinct: FxHashSet<(u32, Term)> = live.copied().collect();
        let mut tags: Vec<u32> = distinct.into_iter().map(|(tag, _)| tag).collect();
        tags.sort_unstable();
        let runs = tags.chunk_by(|a, b| a == b).rev();
        runs.max_by_key(|run| run.len()).map_or(0, |run| run[0])
    }
}
