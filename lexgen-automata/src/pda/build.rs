//! Explores the states of a pushdown automaton.
//!
//! A frame can only be popped where it can be on top. So the search visits pairs of a state and a
//! top, and notes for each frame which tops can lie below it.

use super::readings::{Reading, Unfolded, have_run_away, height, normalise};
use super::{Pushdown, Run, Step, faults};
use crate::alphabet::Alphabet;
use crate::collections::{Heap, Interner, Map};
use crate::dfa::{ClassDfa, Edge, Explorer, State, StateId, sort_edges};
use crate::error::Error;
use crate::grammar::Equations;
use crate::term::{Term, Terms};

/// What is left to match in a state, apart from the stack.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Derivative {
    readings: Vec<Reading>,
    /// Whether there are frames on the stack, outside those of the readings.
    is_stacked: bool,
    /// The derivative of the rule's `except`.
    except: Term,
}

/// The number of the frame on top of the stack plus one, or [`EMPTY`].
type Top = usize;

const EMPTY: Top = 0;

#[derive(Default)]
struct Frame {
    /// The tops that it can be pushed on.
    below: Vec<Top>,
    /// The states that its pops lead to.
    resumed: Vec<StateId>,
}

struct Search<'a, 'e> {
    equations: &'a Equations,
    alphabet: &'a Alphabet,
    explorer: &'a mut Explorer<'e>,
    derivatives: Interner<Derivative>,
    /// The state of each derivative. It accepts nothing and has no edges until it is expanded.
    states: Vec<State<Step<Term>>>,
    is_expanded: Vec<bool>,
    /// By its term, and whether it is pushed on another.
    frames: Map<(Term, bool), Frame>,
    /// The index of a state, and a top.
    visited: Interner<(usize, Top)>,
    /// Those pairs, each after the height of its readings. The highest goes first, so that readings
    /// that never agree are soon found.
    pending: Heap<(usize, usize, Top)>,
}

/// An automaton before minimising, and what its states stand for.
#[derive(Debug)]
pub struct Explored {
    /// A state that reads is labelled with what the rest of the input must match for it to accept.
    pub pushdown: Pushdown<Term>,
    /// The name and the term of each variable.
    pub variables: Vec<(String, Term)>,
    derivatives: Vec<Derivative>,
    frames: Vec<(Term, bool)>,
}

impl Explored {
    /// The automaton of what each of `starts` matches and `except` does not.
    ///
    /// The equations must have passed [`check`](super::check).
    pub fn new(
        equations: &Equations,
        starts: &[Term],
        except: Term,
        alphabet: &Alphabet,
        explorer: &mut Explorer,
    ) -> Result<Explored, Error> {
        let mut search = Search {
            equations,
            alphabet,
            explorer,
            derivatives: Interner::default(),
            states: Vec::new(),
            is_expanded: Vec::new(),
            frames: Map::default(),
            visited: Interner::default(),
            pending: Heap::new(|a, b| a > b),
        };
        search.add(Derivative { readings: Vec::new(), is_stacked: false, except });
        let mut start_states = Vec::new();
        for &term in starts {
            let readings = if term == Term::NOTHING { Vec::new() } else { vec![vec![term]] };
            let id = search.id(Derivative { readings, is_stacked: false, except });
            search.reach(id, EMPTY);
            start_states.push(id);
        }
        while let Some((_, index, top)) = search.pending.pop() {
            if have_run_away(&search.derivatives[index].readings, equations) {
                return Err(faults::two_readings(equations, starts, alphabet, search.explorer));
            }
            search.visit(index, top)?;
            search.explorer.terms.budget.check(search.states.len())?;
        }
        for state in &mut search.states {
            let mut edges = std::mem::take(&mut state.edges);
            sort_edges(&mut edges);
            for &edge in &edges {
                state.push(edge);
            }
        }
        let mut variables = Vec::new();
        for (name, _) in &equations.named {
            variables.push((name.clone(), search.explorer.terms.variable(variables.len())));
        }
        Ok(Explored {
            pushdown: ClassDfa { starts: start_states, states: search.states },
            variables,
            derivatives: search.derivatives.into_vec(),
            frames: search.frames.into_vecs().0,
        })
    }

    /// What is left to match after `run`, with variables. [`except`](Self::except) is not taken out.
    pub fn rest(&self, run: &Run, terms: &mut Terms) -> Term {
        let mut choices = Vec::new();
        for reading in &self.derivatives[run.state.index()].readings {
            let mut whole = Term::EPSILON;
            for &frame in &run.frames {
                whole = terms.concat(self.frames[frame as usize].0, whole);
            }
            for &frame in reading {
                whole = terms.concat(frame, whole);
            }
            choices.push(whole);
        }
        terms.or(&choices)
    }

    /// What the rest of the token must not match, from `state` on.
    pub fn except(&self, state: StateId) -> Term {
        self.derivatives[state.index()].except
    }

    /// Whether there are frames on the stack in `state`.
    pub fn is_stacked(&self, state: StateId) -> bool {
        self.derivatives[state.index()].is_stacked
    }
}

impl Search<'_, '_> {
    /// Follows the edges of the state with this index, with `top` on the stack.
    fn visit(&mut self, index: usize, top: Top) -> Result<(), Error> {
        if !std::mem::replace(&mut self.is_expanded[index], true) {
            self.states[index] = self.expand(self.derivatives[index].clone())?;
        }
        self.explorer.terms.budget.spend(1 + self.states[index].edges.len() / 4);
        let mut next_top = top;
        match self.states[index].label {
            Step::Push(frame) => {
                let Frame { below, resumed } = &mut self.frames.values_mut()[frame as usize];
                if !below.contains(&top) {
                    below.push(top);
                    for &resumed in &resumed.clone() {
                        self.reach(resumed, top);
                    }
                }
                next_top = frame as usize + 1;
            }
            Step::Pop if top != EMPTY => {
                let target = self.pop(index, top - 1);
                add_edge(&mut self.states[index].edges, top as u32 - 1, target);
                let Frame { below, resumed } = &mut self.frames.values_mut()[top - 1];
                resumed.push(target);
                for &below in &below.clone() {
                    self.reach(target, below);
                }
                return Ok(());
            }
            _ => {}
        }
        for edge in &self.states[index].edges.clone() {
            self.reach(edge.target, next_top);
        }
        Ok(())
    }

    /// The state of a derivative. One that pops gets its edges later.
    fn expand(&mut self, derivative: Derivative) -> Result<State<Step<Term>>, Error> {
        let Derivative { readings, is_stacked, except } = derivative;
        let terms = &mut *self.explorer.terms;
        let (outermost, mut inner, mut edges) = (readings[0][0], Vec::new(), Vec::new());
        for reading in &readings {
            if reading.len() > 1 && reading[0] == outermost {
                inner.push(reading[1..].to_vec());
            }
        }
        if inner.len() == readings.len()
            && Unfolded::new(&inner, self.equations, terms).ending == Term::NOTHING
        {
            let frame = self.frames.intern((outermost, is_stacked), Frame::default());
            add_edge(
                &mut edges,
                0,
                self.id(Derivative { readings: inner, is_stacked: true, except }),
            );
            return Ok(State { label: Step::Push(frame as u32), edges });
        }
        let unfolded = Unfolded::new(&readings, self.equations, terms);
        if is_stacked && unfolded.ending != Term::NOTHING {
            return Ok(State { label: Step::Pop, edges });
        }
        let excepted = terms.condition(except);
        let label = Step::Read(terms.minus(unfolded.ending, excepted));
        for (classes, readings) in &unfolded.successors(self.explorer)? {
            for class in classes.iter() {
                let except =
                    self.explorer.terms.derivative(except, self.alphabet.representative(class));
                let readings = readings.clone();
                add_edge(&mut edges, class, self.id(Derivative { readings, is_stacked, except }));
            }
        }
        Ok(State { label, edges })
    }

    /// The state that the one with this index comes to when it takes `frame` off the stack.
    fn pop(&mut self, index: usize, frame: usize) -> StateId {
        let (term, is_stacked) = self.frames.keys()[frame];
        let Derivative { mut readings, except, .. } = self.derivatives[index].clone();
        for reading in &mut readings {
            reading.insert(0, term);
        }
        let readings = normalise(readings, self.explorer.terms);
        self.id(Derivative { readings, is_stacked, except })
    }

    fn id(&mut self, derivative: Derivative) -> StateId {
        if derivative.readings.is_empty() || derivative.except == Term::ANYTHING {
            return StateId::DEAD;
        }
        self.add(derivative)
    }

    fn add(&mut self, derivative: Derivative) -> StateId {
        let index = self.derivatives.intern(derivative);
        if index == self.states.len() {
            self.states.push(State { label: Step::Read(Term::NOTHING), edges: Vec::new() });
            self.is_expanded.push(false);
        }
        StateId(index as u32)
    }

    fn reach(&mut self, id: StateId, top: Top) {
        if id != StateId::DEAD && self.visited.insert((id.index(), top)) {
            self.pending.push((height(&self.derivatives[id.index()].readings), id.index(), top));
        }
    }
}

fn add_edge(edges: &mut Vec<Edge>, on: u32, target: StateId) {
    if target != StateId::DEAD {
        edges.push(Edge { first: on, last: on, target });
    }
}
