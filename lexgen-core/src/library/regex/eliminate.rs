//! Turns an automaton back into a plain term, by state elimination.
//!
//! Edges carry terms. A state is taken out by joining each edge into it, the star of its loop, and
//! each edge out of it: `p -a→ q -c→ r`, with a loop `b` on `q`, becomes `p -ab*c→ r`. In the end
//! one edge is left, from a new source to a new sink. The order decides the length of the result,
//! so the state that adds the least text goes first.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::dfa::{ClassDfa, Explorer};
use lexgen_automata::error::{Error, ErrorKind};
use lexgen_automata::term::{Count, Term, Terms};

/// A term for the strings of `term` that has no order of preference in it.
pub(super) fn unordered(terms: &mut Terms, term: Term) -> Result<Term, Error> {
    let alphabet = Alphabet::of_term(term, terms)?;
    let dfa = Explorer::new(terms, &alphabet).minimal(term)?;
    eliminate(&dfa, &alphabet, terms, usize::MAX)
}

/// The term for what `dfa` accepts, unless its text would have more than `max_size` classes.
pub(super) fn eliminate(
    dfa: &ClassDfa<bool>,
    alphabet: &Alphabet,
    terms: &mut Terms,
    max_size: usize,
) -> Result<Term, Error> {
    let sink = dfa.states.len();
    let mut graph = Graph { terms, vertices: vec![Vertex::default(); sink + 1], max_size };
    let empty = Label { term: Term::EPSILON, size: 0 };
    for id in dfa.ids() {
        for (target, classes) in dfa[id].targets() {
            let term = graph.terms.set(&alphabet.members(&classes));
            graph.add(id.index(), target.index(), Label { term, size: 1 })?;
        }
        if dfa[id].label {
            graph.add(id.index(), sink, empty)?;
        }
        if id == dfa.starts[0] {
            graph.add(SOURCE, id.index(), empty)?;
        }
    }
    // Among equals the last state goes first, so that sequences grow at their cheap end.
    let entry = |graph: &Graph, state: usize| (Reverse(graph.vertices[state].growth()), state);
    let mut queue: BinaryHeap<_> = dfa.ids().map(|id| entry(&graph, id.index())).collect();
    while let Some(queued @ (_, state)) = queue.pop() {
        if queued == entry(&graph, state) {
            let neighbours = graph.remove(state)?.into_iter();
            let states = neighbours.filter(|&other| other != SOURCE && other != sink);
            queue.extend(states.map(|other| entry(&graph, other)));
        }
    }
    Ok(graph.vertices[SOURCE].outgoing.get(&sink).map_or(Term::NOTHING, |label| label.term))
}

/// The source takes the place of the dead state.
const SOURCE: usize = 0;

/// A term, and the number of classes in its text.
#[derive(Clone, Copy)]
struct Label {
    term: Term,
    size: usize,
}

#[derive(Clone, Default)]
struct Vertex {
    own_loop: Option<Label>,
    sources: BTreeSet<usize>,
    outgoing: BTreeMap<usize, Label>,
    /// The sizes of all labels into the vertex, and out of it.
    incoming_size: u128,
    outgoing_size: u128,
}

impl Vertex {
    /// How much text is added by taking this vertex out.
    fn growth(&self) -> u128 {
        let (ins, outs) = (self.sources.len() as u128, self.outgoing.len() as u128);
        let own_size = self.own_loop.map_or(0, |label| label.size as u128);
        self.incoming_size * outs.saturating_sub(1)
            + self.outgoing_size * ins.saturating_sub(1)
            + own_size * (ins * outs).saturating_sub(1)
    }
}

struct Graph<'a> {
    terms: &'a mut Terms,
    vertices: Vec<Vertex>,
    max_size: usize,
}

impl Graph<'_> {
    fn add(&mut self, from: usize, to: usize, mut label: Label) -> Result<(), Error> {
        let vertex = &self.vertices[from];
        let old = if from == to { vertex.own_loop } else { vertex.outgoing.get(&to).copied() };
        let old = old.unwrap_or(Label { term: Term::NOTHING, size: 0 });
        label.term = self.terms.or(&[old.term, label.term]);
        label.size = label.size.saturating_add(old.size);
        if label.size > self.max_size {
            let message = format!("the pattern passes the limit of {} parts", self.max_size);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        if from == to {
            self.vertices[from].own_loop = Some(label);
        } else {
            let added = (label.size - old.size) as u128;
            self.vertices[from].outgoing.insert(to, label);
            self.vertices[from].outgoing_size += added;
            self.vertices[to].sources.insert(from);
            self.vertices[to].incoming_size += added;
        }
        self.terms.budget.check(0)
    }

    /// Takes a vertex out, and returns its neighbours.
    fn remove(&mut self, state: usize) -> Result<Vec<usize>, Error> {
        let Vertex { own_loop, sources, outgoing, .. } = std::mem::take(&mut self.vertices[state]);
        let own_loop = own_loop.unwrap_or(Label { term: Term::NOTHING, size: 0 });
        let star = self.terms.repeat(own_loop.term, Count::STAR);
        for (&target, label) in &outgoing {
            self.vertices[target].sources.remove(&state);
            self.vertices[target].incoming_size -= label.size as u128;
        }
        for &source in &sources {
            let Some(before) = self.vertices[source].outgoing.remove(&state) else { continue };
            self.vertices[source].outgoing_size -= before.size as u128;
            for (&target, after) in &outgoing {
                let rest = self.terms.join(star, after.term);
                let term = self.terms.join(before.term, rest);
                let size = before.size.saturating_add(own_loop.size).saturating_add(after.size);
                self.add(source, target, Label { term, size })?;
            }
        }
        Ok(sources.into_iter().chain(outgoing.into_keys()).collect())
    }
}
