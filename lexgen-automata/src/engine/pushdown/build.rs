//! Explores the states of a pushdown automaton.
//!
//! A frame can only be popped where it can be on top. So the search visits pairs of a state and a
//! top, and notes for each frame which tops can lie below it.

use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::readings::{Reading, Unfolded, have_run_away, height, normalise};
use super::{Pushdown, Run, Step, faults};
use crate::engine::alphabet::Alphabet;
use crate::engine::dfa::{ClassDfa, Edge, Explorer, State, StateId};
use crate::engine::error::Error;
use crate::engine::grammar::Equations;
use crate::engine::intern::InternedMap;
use crate::engine::term::{Term, Terms};

/// What a state stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Derivative {
    readings: Vec<Reading>,
    /// Whether the readings go on in the stack.
    is_stacked: bool,
    except: Term,
}

/// The number of the frame on top of the stack.
type Top = Option<u32>;

#[derive(Default)]
struct Frame {
    below: Vec<Top>,
    /// The states that its pops lead to.
    resumed: Vec<StateId>,
}

struct Search<'a, 'e> {
    equations: &'a Equations,
    alphabet: &'a Alphabet,
    explorer: &'a mut Explorer<'e>,
    /// A state is there once it has been expanded.
    states: InternedMap<Derivative, Option<State<Step<Term>>>>,
    /// By its term, and whether it is pushed on another.
    frames: InternedMap<(Term, bool), Frame>,
    visited: FxHashSet<(StateId, Top)>,
    /// The highest first, so that readings that never agree are soon found.
    pending: BinaryHeap<(usize, StateId, Top)>,
}

/// An automaton before minimising, and what its states stand for.
#[derive(Debug)]
pub struct Explored {
    /// A state that reads is labelled with what the rest of the input must match for it to accept.
    pub pushdown: Pushdown<Term>,
    /// The name and the term of each variable.
    pub variables: Vec<(String, Term)>,
    derivatives: Vec<Derivative>,
    frames: Vec<Term>,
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
        let dead = Derivative { readings: Vec::new(), is_stacked: false, except };
        let mut search = Search {
            equations,
            alphabet,
            explorer,
            states: InternedMap::from_iter([(dead.clone(), None)]),
            frames: InternedMap::default(),
            visited: FxHashSet::default(),
            pending: BinaryHeap::new(),
        };
        let start = |&term: &Term| {
            let readings = Vec::from_iter((term != Term::NOTHING).then(|| vec![term]));
            let id = search.id(Derivative { readings, ..dead });
            search.reach(id, None);
            id
        };
        let start_states = starts.iter().map(start).collect();
        while let Some((_, id, top)) = search.pending.pop() {
            if have_run_away(&search.derivative(id).readings, equations) {
                return Err(faults::two_readings(equations, starts, alphabet, search.explorer));
            }
            search.visit(id, top)?;
            search.explorer.terms.budget.check(search.states.len())?;
        }
        let dead = State { label: Step::Read(Term::NOTHING), edges: Vec::new() };
        let (derivatives, states): (_, Vec<_>) = search.states.into_iter().unzip();
        let states = states.into_iter().map(|state| {
            let State { label, edges } = state.unwrap_or_else(|| dead.clone());
            let mut sorted = edges;
            sorted.sort_unstable_by_key(|edge| edge.first);
            let mut state = State { label, edges: Vec::new() };
            sorted.into_iter().for_each(|edge| state.push(edge));
            state
        });
        let terms = &mut *search.explorer.terms;
        let names = equations.named.iter().enumerate();
        Ok(Explored {
            pushdown: ClassDfa { starts: start_states, states: states.collect() },
            variables: names
                .map(|(index, (name, _))| (name.clone(), terms.variable(index)))
                .collect(),
            derivatives,
            frames: search.frames.keys().map(|frame| frame.0).collect(),
        })
    }

    /// What is left to match after `run`, with variables. [`except`](Self::except) is not taken out.
    pub fn rest(&self, run: &Run, terms: &mut Terms) -> Term {
        let stack = Vec::from_iter(run.frames.iter().map(|&frame| self.frames[frame as usize]));
        let whole = |reading: &Reading| {
            (stack.iter().chain(reading))
                .fold(Term::EPSILON, |tail, &head| terms.concat(head, tail))
        };
        let readings =
            Vec::from_iter(self.derivatives[run.state.index()].readings.iter().map(whole));
        terms.or(&readings)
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
    fn visit(&mut self, id: StateId, top: Top) -> Result<(), Error> {
        let mut state = match self.states[id.index()].take() {
            Some(state) => state,
            None => self.expand(self.derivative(id).clone())?,
        };
        self.explorer.terms.budget.spend(1 + state.edges.len() / 4);
        match (&state.label, top) {
            (&Step::Push(frame), _) => {
                let Frame { below, resumed } = &mut self.frames[frame as usize];
                if !below.contains(&top) {
                    below.push(top);
                    resumed.clone().into_iter().for_each(|resumed| self.reach(resumed, top));
                }
                state.edges.iter().for_each(|edge| self.reach(edge.target, Some(frame)));
            }
            (Step::Pop, Some(frame)) => {
                let target = self.pop(id, frame);
                state.edges.extend(edge(frame, target));
                let Frame { below, resumed } = &mut self.frames[frame as usize];
                resumed.push(target);
                below.clone().into_iter().for_each(|below| self.reach(target, below));
            }
            _ => state.edges.iter().for_each(|edge| self.reach(edge.target, top)),
        }
        self.states[id.index()] = Some(state);
        Ok(())
    }

    /// The state of a derivative. One that pops gets its edges later.
    fn expand(&mut self, derivative: Derivative) -> Result<State<Step<Term>>, Error> {
        let Derivative { readings, is_stacked, except } = derivative;
        let terms = &mut *self.explorer.terms;
        let outermost = readings[0][0];
        if readings.iter().all(|reading| reading.len() > 1 && reading[0] == outermost) {
            let inner: Vec<Reading> = readings.iter().map(|it| it[1..].to_vec()).collect();
            if Unfolded::new(&inner, self.equations, terms).ending == Term::NOTHING {
                let frame = self.frames.entry((outermost, is_stacked));
                let label = Step::Push(frame.index() as u32);
                frame.or_default();
                let target = self.id(Derivative { readings: inner, is_stacked: true, except });
                return Ok(State { label, edges: edge(0, target).into_iter().collect() });
            }
        }
        let unfolded = Unfolded::new(&readings, self.equations, terms);
        if is_stacked && unfolded.ending != Term::NOTHING {
            return Ok(State { label: Step::Pop, edges: Vec::new() });
        }
        let excepted = terms.condition(except);
        let label = Step::Read(terms.minus(unfolded.ending, excepted));
        let mut edges = Vec::new();
        for (classes, readings) in unfolded.successors(self.explorer)? {
            for class in classes {
                let symbol = self.alphabet.classes()[class as usize].ranges()[0].0;
                let except = self.explorer.terms.derivative(except, symbol);
                let readings = readings.clone();
                edges.extend(edge(class, self.id(Derivative { readings, is_stacked, except })));
            }
        }
        Ok(State { label, edges })
    }

    fn pop(&mut self, id: StateId, frame: u32) -> StateId {
        let (term, is_stacked) = self.frames.keys()[frame as usize];
        let Derivative { readings, except, .. } = self.derivative(id).clone();
        let readings = readings.iter().map(|reading| [&[term], &reading[..]].concat()).collect();
        let readings = normalise(readings, self.explorer.terms);
        self.id(Derivative { readings, is_stacked, except })
    }

    fn derivative(&self, id: StateId) -> &Derivative {
        self.states.get_index(id.index()).expect("the state has been found").0
    }

    fn id(&mut self, derivative: Derivative) -> StateId {
        if derivative.readings.is_empty() || derivative.except == Term::ANYTHING {
            return StateId::DEAD;
        }
        let entry = self.states.entry(derivative);
        let id = StateId(entry.index() as u32);
        entry.or_default();
        id
    }

    fn reach(&mut self, id: StateId, top: Top) {
        if id != StateId::DEAD && self.visited.insert((id, top)) {
            self.pending.push((height(&self.derivative(id).readings), id, top));
        }
    }
}

fn edge(on: u32, target: StateId) -> Option<Edge> {
    (target != StateId::DEAD).then_some(Edge { first: on, last: on, target })
}
