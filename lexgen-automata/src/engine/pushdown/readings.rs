//! The ways in which a text can begin a match, and what becomes of them on the next symbol.

use rustc_hash::FxHashSet;

use crate::engine::dfa::Explorer;
use crate::engine::error::Error;
use crate::engine::grammar::Equations;
use crate::engine::intern::{Interned, InternedMap};
use crate::engine::term::{Term, Terms};

/// The frames that are left to match, the outermost first. There is at least one.
pub(super) type Reading = Vec<Term>;

/// Some classes, and the readings after a symbol of one of them.
pub(super) type Successor = (Vec<u32>, Vec<Reading>);

/// With more readings than this at once, they are taken never to agree.
const MAX_READINGS: usize = 200;

/// The same for the frames of one reading, beyond two for each equation.
const MAX_FRAMES: usize = 16;

/// The steps that it takes to copy a reading and look it up, beside one for each frame.
const COST_OF_READING: usize = 8;

/// Some readings, and all that they lead to with no text.
pub(super) struct Unfolded {
    readings: Interned<Reading>,
    /// What the rest of the input must match for one of them to end here.
    pub ending: Term,
    /// An equation that one of them has entered with a new frame.
    pub entered: Option<usize>,
}

impl Unfolded {
    /// The equations must not be left-recursive.
    pub fn new(readings: &[Reading], equations: &Equations, terms: &mut Terms) -> Unfolded {
        let mut readings: Interned<Reading> = readings.iter().cloned().collect();
        let (mut endings, mut entered, mut next) = (Vec::new(), None, 0);
        while let Some(mut outer) = readings.get_index(next).cloned() {
            let Some(inner) = outer.pop().filter(|_| !terms.budget.is_spent()) else { break };
            terms.budget.spend(COST_OF_READING + outer.len());
            for call in terms.calls(inner) {
                let after = Some(call.rest).filter(|&rest| rest != Term::EPSILON);
                let body = terms.guard(call.condition, equations.named[call.variable].1);
                entered = after.map(|_| call.variable).or(entered);
                readings.insert(outer.iter().copied().chain(after).chain([body]).collect());
            }
            match (terms.condition(inner), outer.last_mut()) {
                (Term::NOTHING, _) => {}
                (condition, None) => endings.push(condition),
                (condition, Some(resumed)) => {
                    *resumed = terms.guard(condition, *resumed);
                    readings.insert(outer);
                }
            }
            next += 1;
        }
        Unfolded { readings, ending: terms.or(&endings), entered }
    }

    /// What the next symbol can lead to.
    pub fn successors(&self, explorer: &mut Explorer) -> Result<Vec<Successor>, Error> {
        let mut steps = Vec::new();
        for (index, reading) in self.readings.iter().enumerate() {
            for (classes, derivative) in explorer.derivatives(reading[reading.len() - 1])? {
                steps.extend(classes.iter().map(|class| (class, index, derivative)));
            }
        }
        explorer.terms.budget.spend(steps.len() / 4);
        steps.sort_unstable();
        let mut groups: InternedMap<Vec<(usize, Term)>, Vec<u32>> = InternedMap::default();
        for run in steps.chunk_by(|a, b| a.0 == b.0) {
            let derivatives = run.iter().map(|step| (step.1, step.2));
            groups.entry(derivatives.collect()).or_default().push(run[0].0);
        }
        let with_inner = |(index, inner): (usize, Term)| {
            let reading: &Reading = &self.readings[index];
            [&reading[..reading.len() - 1], &[inner]].concat()
        };
        let successors = groups.into_iter().map(|(derivatives, classes)| {
            (classes, normalise(derivatives.into_iter().map(with_inner).collect(), explorer.terms))
        });
        Ok(successors.collect())
    }
}

/// Drops the frames that have ended, and joins the readings that differ in only one.
pub(super) fn normalise(mut readings: Vec<Reading>, terms: &mut Terms) -> Vec<Reading> {
    for reading in &mut readings {
        while reading.len() > 1 && reading.pop_if(|inner| *inner == Term::EPSILON).is_some() {}
    }
    let longest = readings.iter().map(Vec::len).max().unwrap_or(0);
    for place in (0..longest).rev() {
        if readings.len() == 1 {
            break;
        }
        terms.budget.spend(readings.len() * (COST_OF_READING + longest));
        let mut choices: InternedMap<Reading, Vec<Term>> = InternedMap::default();
        for mut reading in readings {
            let frame = reading.get_mut(place).map(|it| std::mem::replace(it, Term::NOTHING));
            choices.entry(reading).or_default().extend(frame);
        }
        readings = Vec::from_iter(choices.into_iter().map(|(mut reading, choices)| {
            reading.get_mut(place).into_iter().for_each(|frame| *frame = terms.or(&choices));
            reading
        }));
    }
    readings.sort_unstable();
    readings
}

/// Whether the readings differ in more than their innermost frame.
pub(super) fn disagree(readings: &[Reading]) -> bool {
    readings.iter().map(|it| &it[..it.len() - 1]).collect::<FxHashSet<_>>().len() > 1
}

/// The most frames in one of the readings.
pub(super) fn height(readings: &[Reading]) -> usize {
    readings.iter().map(Vec::len).max().unwrap_or(0)
}

/// Whether the readings are more, or higher, than bounded lookahead makes them.
pub(super) fn have_run_away(readings: &[Reading], equations: &Equations) -> bool {
    readings.len() > MAX_READINGS || height(readings) > MAX_FRAMES + 2 * equations.named.len()
}
