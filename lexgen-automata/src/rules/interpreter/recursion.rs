//! How recursive rules compete with the others.

use super::{Interpreter, Outcome};
use crate::engine::dfa::StateId;
use crate::engine::pushdown::Run;
use crate::rules::automaton::Recursion;
use crate::rules::set::{Action, MAX_FRAMES, ModeId};
use crate::rules::situations::Kind;

/// How far one recursive rule gets.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// The action and the end of its longest match.
    pub best: Option<(Action, usize)>,
    /// The end of the longest stretch that could have begun one.
    pub end: usize,
    /// Whether it stops there for lack of frames.
    pub is_too_deep: bool,
}

impl Interpreter {
    /// How far each recursive rule of a mode gets from `start`.
    pub(super) fn reaches(
        &self,
        input: &[u8],
        start: usize,
        mode: ModeId,
        previous: Kind,
    ) -> Vec<Reach> {
        let reach = |recursion: &Recursion| {
            self.descend(
                recursion,
                self.start_state(&recursion.pushdown, input, start, previous),
                input,
                start,
            )
        };
        self.automaton.modes[mode].recursions.iter().map(reach).collect()
    }

    fn descend(&self, recursion: &Recursion, state: StateId, input: &[u8], start: usize) -> Reach {
        let (mut run, mut reach) =
            (Run::new(state), Reach { best: None, end: start, is_too_deep: false });
        for (class, end) in self.symbols(input, start) {
            if recursion.pushdown[run.state].next(class) == StateId::DEAD {
                break;
            }
            reach.end = end;
            if run.step(&recursion.pushdown, class) > MAX_FRAMES {
                return Reach { is_too_deep: true, ..reach };
            }
            let found = recursion.verdict(run.state).iter().find(|it| self.holds(it.0, input, end));
            reach.best = found.map(|entry| (entry.1, end)).or(reach.best);
        }
        reach
    }

    /// What becomes of `plain`, the outcome of the other rules of a mode, beside the `reaches` of
    /// the recursive ones.
    pub fn contest(
        &self,
        mode: ModeId,
        plain: (Outcome, usize),
        reaches: &[Reach],
        input: &[u8],
    ) -> (Outcome, usize) {
        let mut best = plain;
        for (recursion, reach) in self.automaton.modes[mode].recursions.iter().zip(reaches) {
            best = match (best, reach.best) {
                _ if reach.is_too_deep => return (Outcome::TooDeep, reach.end),
                ((Outcome::Match(rival), end), Some(found))
                    if !recursion.wins(found.1, rival, end) =>
                {
                    best
                }
                (_, Some((action, end))) => (Outcome::Match(action), end),
                ((Outcome::Match(_), _), None) => best,
                (_, None) if reach.end == input.len() => (Outcome::Unterminated, reach.end),
                (_, None) if reach.end > best.1 => (Outcome::Unexpected, reach.end),
                (_, None) => best,
            };
        }
        best
    }

    /// Enters the recursive rules that match into `candidates`, which has rules and their ends.
    pub fn add_candidates(
        &self,
        mode: ModeId,
        reaches: &[Reach],
        candidates: &mut Vec<(usize, usize)>,
    ) {
        for (recursion, reach) in self.automaton.modes[mode].recursions.iter().zip(reaches) {
            let Some((_, end)) = reach.best else { continue };
            let is_beaten = |&(rule, rival): &(usize, usize)| {
                recursion.wins(end, self.automaton.actions[rule], rival)
            };
            let place = candidates.iter().position(is_beaten).unwrap_or(candidates.len());
            candidates.insert(place, (recursion.rule, end));
        }
    }
}

impl Recursion {
    /// Whether its match up to `end` beats one with the action `rival`, up to `rival_end`.
    fn wins(&self, end: usize, rival: Action, rival_end: usize) -> bool {
        end > rival_end || end == rival_end && self.beats.contains(&rival)
    }
}
