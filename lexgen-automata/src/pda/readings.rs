//! The readings of a text under a grammar, and what becomes of them on the next symbol.
//!
//! A *reading* is one way in which the text can begin a match: a stack of what is left to match.
//! Under `x = <(?&x)*>|<a`, the text `<<` has one, with `(?&x)*>` outside and `(?&x)*>|a` inside.

use crate::charset::CharSet;
use crate::collections::{Interner, Map, sort_by};
use crate::dfa::{Explorer, Live};
use crate::error::Error;
use crate::grammar::Equations;
use crate::term::{Term, Terms};

/// The frames that are left to match, the outermost first. There is at least one.
pub(super) type Reading = Vec<Term>;

/// Some classes, and the readings after a symbol of one of them.
pub(super) type Successor = (CharSet, Vec<Reading>);

/// With more readings than this at once, they are taken never to agree.
const MAX_READINGS: usize = 200;

/// With more frames than this in a reading, beyond two for each equation, they never agree either.
const MAX_FRAMES: usize = 16;

/// The steps that it takes to copy a reading and look it up, beside one for each frame.
const COST_OF_READING: usize = 8;

/// Some readings, and all that they lead to with no text.
pub(super) struct Unfolded {
    readings: Interner<Reading>,
    /// What the rest of the input must match for one of them to end here.
    pub ending: Term,
    /// An equation that one of them has entered with a new frame.
    pub entered: Option<usize>,
}

impl Unfolded {
    /// The equations must not be left-recursive.
    pub fn new(first: &[Reading], equations: &Equations, terms: &mut Terms) -> Unfolded {
        let mut readings = Interner::default();
        for reading in first {
            readings.insert(reading.clone());
        }
        let (mut endings, mut entered, mut next) = (Vec::new(), None, 0);
        while next < readings.len() && !terms.budget.is_spent() {
            let mut outer = readings[next].clone();
            let Some(inner) = outer.pop() else { break };
            terms.budget.spend(COST_OF_READING + outer.len());
            for call in &terms.calls(inner) {
                let mut reading = outer.clone();
                if call.rest != Term::EPSILON {
                    reading.push(call.rest);
                    entered = Some(call.variable);
                }
                reading.push(terms.guard(call.condition, equations.named[call.variable].1));
                readings.insert(reading);
            }
            match (terms.condition(inner), outer.as_mut_slice()) {
                (Term::NOTHING, _) => {}
                (condition, []) => endings.push(condition),
                (condition, [.., resumed]) => {
                    *resumed = terms.guard(condition, *resumed);
                    readings.insert(outer);
                }
            }
            next += 1;
        }
        Unfolded { readings, ending: terms.or(&endings), entered }
    }

    /// What the next symbol can lead to, in order of least class.
    pub fn successors(&self, explorer: &mut Explorer) -> Result<Vec<Successor>, Error> {
        // For each class, the readings that can take it, each with the derivative of its inner frame.
        let mut by_class = vec![Live::new(); explorer.class_count()];
        let mut steps = 0;
        for index in 0..self.readings.len() {
            let reading = &self.readings[index];
            for &(group, derivative) in &explorer.derivatives(reading[reading.len() - 1])?.clone() {
                for class in explorer.classes(group).iter() {
                    by_class[class as usize].push((index as u32, derivative));
                    steps += 1;
                }
            }
        }
        explorer.terms.budget.spend(steps / 4);
        let (mut distinct, mut successors) = (Interner::default(), Vec::new());
        for class in 0..by_class.len() as u32 {
            let steps = std::mem::take(&mut by_class[class as usize]);
            if steps.is_empty() {
                continue;
            }
            let number = distinct.intern(steps);
            if number == successors.len() {
                successors
                    .push((CharSet::default(), self.after(&distinct[number], explorer.terms)));
            }
            successors[number].0.push(class, class);
        }
        Ok(successors)
    }

    /// The readings with the indices in `steps`, each with the inner frame that it has there.
    fn after(&self, steps: &Live, terms: &mut Terms) -> Vec<Reading> {
        let mut readings = Vec::new();
        for &(index, inner) in steps {
            let mut reading = self.readings[index as usize].clone();
            reading.pop();
            reading.push(inner);
            readings.push(reading);
        }
        normalise(readings, terms)
    }
}

/// Drops the frames that have ended, and joins the readings that differ in only one.
pub(super) fn normalise(mut readings: Vec<Reading>, terms: &mut Terms) -> Vec<Reading> {
    for reading in &mut readings {
        while let [_, .., Term::EPSILON] = reading.as_slice() {
            reading.pop();
        }
    }
    let longest = height(&readings);
    let mut level = longest;
    while level > 0 && readings.len() > 1 {
        level -= 1;
        terms.budget.spend(readings.len() * (COST_OF_READING + longest));
        // Each reading with a hole at this level, and the frames that can fill it.
        let mut choices: Map<Reading, Vec<Term>> = Map::default();
        for reading in &mut readings {
            let mut holed = std::mem::take(reading);
            if level < holed.len() {
                let frame = std::mem::replace(&mut holed[level], Term::NOTHING);
                choices.get_or_insert(holed, Vec::new()).push(frame);
            } else {
                choices.intern(holed, Vec::new());
            }
        }
        let (holed, frames) = choices.into_vecs();
        readings = holed;
        for index in 0..readings.len() {
            if level < readings[index].len() {
                readings[index][level] = terms.or(&frames[index]);
            }
        }
    }
    sort_by(&mut readings, &|a, b| a < b);
    readings
}

/// Whether the readings differ in more than their innermost frame.
pub(super) fn disagree(readings: &[Reading]) -> bool {
    let [first, others @ ..] = readings else { return false };
    others.iter().any(|other| other[..other.len() - 1] != first[..first.len() - 1])
}

/// The most frames in one of the readings.
pub(super) fn height(readings: &[Reading]) -> usize {
    let mut height = 0;
    for reading in readings {
        height = height.max(reading.len());
    }
    height
}

/// Whether the readings are more, or higher, than bounded lookahead makes them.
pub(super) fn have_run_away(readings: &[Reading], equations: &Equations) -> bool {
    readings.len() > MAX_READINGS || height(readings) > MAX_FRAMES + 2 * equations.named.len()
}
