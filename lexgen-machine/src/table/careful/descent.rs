//! Runs the recursive rules to any depth, on partial input too, and in linear time.

use super::trail::Trail;
use super::{Careful, WORTH_REMEMBERING};
use crate::action::{NO_MATCH, TOO_DEEP};
use crate::steps;
use crate::table::frames::{Descent, Fate, Frames, MAX_FRAMES, Suspended};
use crate::table::memory::BLOCK;
use crate::table::progress::{Accepted, Contest, Walk};
use crate::table::recursion::{POP, PUSH, RUN, Recursions};
use crate::table::tables::{DEAD, Tables};

/// The code for recursive rules. It is called through here, so that other lexers do not link it.
#[derive(Clone, Copy)]
pub struct Descender {
    pub(super) rules: &'static Recursions,
    pub(super) contest: fn(&mut Careful, &Recursions, usize, (usize, usize)) -> Option<Contest>,
    pub(super) remember: fn(&mut Careful, &Recursions, usize, &Contest),
}

impl Descender {
    pub const fn of(tables: &Tables) -> Option<Descender> {
        match tables.recursions {
            Some(rules) => Some(Descender { rules, contest, remember }),
            None => None,
        }
    }
}

/// Runs the recursive rules of a mode, unless the partial input ends too soon.
fn contest(
    careful: &mut Careful,
    recursions: &Recursions,
    start: usize,
    origin @ (mode, kind): (usize, usize),
) -> Option<Contest> {
    let resumed = careful.memory.resume_descent(start).filter(|it| it.so_far.origin == origin);
    let (first, mut so_far, mut resumed) = match resumed {
        Some(Suspended { rule, so_far, descent }) => (rule, so_far, Some(descent)),
        None => (0, Contest { origin, ..Contest::default() }, None),
    };
    for (rule, recursion) in recursions.modes[mode].iter().enumerate().skip(first) {
        let mut descent = resumed.take().unwrap_or_else(|| Descent::new(recursion.starts[kind]));
        let Some(is_too_deep) = descent.run(careful, recursions, start, None) else {
            if descent.walk.length > WORTH_REMEMBERING {
                careful.memory.suspend_descent(start, Suspended { rule, so_far, descent });
            }
            return None;
        };
        let Walk { length: reached, best, .. } = descent.walk;
        if is_too_deep {
            return Some(Contest { best: Some((TOO_DEEP, reached)), ..so_far });
        }
        so_far.reached = so_far.reached.max(reached);
        if let Some(Accepted { action, length, .. }) = best
            && so_far.best.is_none_or(|(rival, end)| {
                length > end || length == end && recursion.beats.contains(&rival)
            })
        {
            (so_far.best, so_far.beats) = (Some((action, length)), recursion.beats);
        }
        so_far.is_costly |= reached - descent.saved > WORTH_REMEMBERING;
    }
    Some(so_far)
}

/// Runs the rules of a `contest` again, and notes what becomes of their frames.
fn remember(careful: &mut Careful, recursions: &Recursions, start: usize, contest: &Contest) {
    let (mode, kind) = contest.origin;
    for recursion in recursions.modes[mode] {
        let Some(mut trail) = Trail::new(careful.memory, start) else { return };
        let mut descent = Descent::new(recursion.starts[kind]);
        if descent.run(careful, recursions, start, Some(&mut trail)) != Some(false) {
            return;
        }
        trail.end(careful.memory, 0, Fate::Dies { at: start + descent.walk.length });
    }
}

impl Descent {
    fn new(state: u32) -> Descent {
        let walk = Walk { state, length: 0, best: None, context: None };
        Descent { walk, frames: Frames::new(), fresh: 0, saved: 0 }
    }

    /// Goes on until nothing longer can match, and returns whether that is for lack of frames.
    fn run(
        &mut self,
        careful: &mut Careful,
        recursions: &Recursions,
        start: usize,
        mut trail: Option<&mut Trail>,
    ) -> Option<bool> {
        let (tables, input) = (careful.tables, careful.input);
        let Descent { walk, frames, fresh, saved } = self;
        // Whether this is the first place in its block at which the top frame is on top.
        let mut is_landmark = false;
        loop {
            let at = start + walk.length;
            if core::mem::take(&mut is_landmark) {
                let known = careful.memory.fate(at, walk.state);
                match known.filter(|(_, rise)| frames.depth + rise <= MAX_FRAMES) {
                    Some((fate @ (Fate::Dies { at: end } | Fate::Pops { at: end, .. }), rise)) => {
                        trail.iter_mut().for_each(|trail| trail.reach(frames.depth + rise));
                        (walk.length, *saved) = (end - start, *saved + end - at);
                        let Fate::Pops { state, .. } = fate else { return Some(false) };
                        walk.state = state;
                        continue;
                    }
                    None => trail.iter_mut().for_each(|it| it.pass(at, walk.state, frames.depth)),
                }
            }
            let (state, label) = (walk.state, tables.label(walk.state));
            if label == POP {
                if let Some(trail) = &mut trail {
                    trail.end(careful.memory, frames.depth, Fate::Pops { at, state });
                }
                walk.state = frames.pop().map_or(DEAD, |frame| tables.next(state, frame.into()));
                (is_landmark, *fresh) = (*fresh == 0, fresh.saturating_sub(1));
                continue;
            } else if label >= PUSH {
                if !frames.push(label as u16) {
                    return Some(true);
                }
                trail.iter_mut().for_each(|trail| trail.reach(frames.depth));
                (walk.state, *fresh) = (tables.next(state, 0), *fresh + 1);
                continue;
            }

            let mut at = at;
            if label >= RUN {
                let block_end = (at / BLOCK + 1) * BLOCK - 1;
                let has_notes = trail.is_some() || careful.memory.reaches(at);
                let end = match has_notes && block_end < input.len() {
                    true => tables.symbol_start(input, block_end),
                    false => input.len(),
                };
                let passed = (recursions.pass)(label / RUN, &input[..end], at) - at;
                steps::count(passed);
                (at, walk.length) = (at + passed, walk.length + passed);
            }
            let action = match tables.verdict(label % RUN) {
                Some(verdict) => careful.first_that_holds(verdict, start, walk)?,
                None => label % RUN,
            };
            if action != NO_MATCH {
                walk.best = Some(Accepted { action, state, length: walk.length });
                trail.iter_mut().for_each(|trail| trail.forget());
            }
            if at == input.len() {
                let is_open = careful.is_partial && (tables.has_edges(state) || action == NO_MATCH);
                return (!is_open).then_some(false);
            }
            let (next, after) = tables.step(state, input, at);
            if next == DEAD {
                return Some(false);
            }
            if at / BLOCK != after / BLOCK {
                (is_landmark, *fresh) = (true, 0);
            }
            (walk.state, walk.length) = (next, after - start);
        }
    }
}
