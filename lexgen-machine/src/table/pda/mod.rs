//! Recursive rules. Each has a pushdown automaton of its own, beside the automaton of its mode.
//!
//! At the start of a token they all run, then the mode's automaton does, and the longest match
//! wins. Under `[a-z]+` and `[a-z]+(?&group)`, the recursive rule takes all of `f(x)`. In `f(x`
//! it reads to the end and fails, so `f` wins, and the failure goes to the memo.
//!
//! Direct code takes the tokens that are [shallow], and this module all others.

mod descent;
mod shallow;

use descent::{Descent, End};
pub use shallow::{Shallow, longer, settle, with_recursion};

use super::dfa::DEAD;
use super::memo::{Trail, WORTH_MEMOIZING};
use super::progress::{Accept, Phase, Walk};
use super::tables::Recursions;
use super::walk::{Decision, SlowPath};
use crate::action::{NO_MATCH, TOO_DEEP, UNEXPECTED, UNTERMINATED};

/// What the recursive rules have made of a token so far.
struct Contest {
    /// How many of them have finished.
    finished: usize,
    /// The progress of the next one, if a partial input has interrupted it.
    descent: Option<Descent>,
    /// The action and the length of the best match. The action may be `NO_MATCH` or `TOO_DEEP`.
    best: (u32, usize),
    /// The entry in [`Recursions::rules`] of the rule with that match.
    winner: [u32; 4],
    /// The length of the longest stretch that could have begun a match.
    reached: usize,
    /// Whether a rule read much, rather than skip it by the memo.
    is_costly: bool,
}

/// The longest match of any rule at `start`, or else the error there. `index` is that of the start
/// state of `walk`, which is the progress of the rules that are not recursive.
#[inline]
pub fn longest_match(path: &mut SlowPath, start: usize, walk: &mut Walk, index: usize) -> Decision {
    let recursions = path.tables.recursions?;
    let rules = recursions.at(index);
    let saved = if walk.phase == Phase::Fresh { None } else { path.memo.take_saved() };
    let mut contest = saved.unwrap_or(Contest {
        finished: 0,
        descent: None,
        best: (NO_MATCH, 0),
        winner: [0; 4],
        reached: 0,
        is_costly: false,
    });
    let Some((action, length)) = contest.decide(path, recursions, rules, start, walk) else {
        if path.may_suspend(start) {
            path.memo.save(contest);
        }
        return None;
    };
    if contest.is_costly && contest.reached > length + WORTH_MEMOIZING {
        for &[_, state, ..] in rules {
            let Some(mut trail) = Trail::new(path.memo, start) else { break };
            let mut descent = Descent::new(state);
            if descent.run(path, recursions, start, Some(&mut trail)) != Some(End::Exhausted) {
                break;
            }
            trail.end(path.memo, 0, start + descent.walk.length, DEAD);
        }
    }
    Some((action, length))
}

impl Contest {
    #[inline]
    fn decide(
        &mut self,
        path: &mut SlowPath,
        recursions: &Recursions,
        rules: &[[u32; 4]],
        start: usize,
        walk: &mut Walk,
    ) -> Decision {
        while let Some(&rule @ [_, state, ..]) = rules.get(self.finished) {
            let descent = self.descent.get_or_insert_with(|| Descent::new(state));
            let end = descent.run(path, recursions, start, None)?;
            let (reached, Accept { action, length, .. }) =
                (descent.walk.length, descent.walk.last_accept);
            if end == End::TooDeep {
                return Some((TOO_DEEP, reached));
            }
            if action != NO_MATCH && recursions.wins(rule, length, self.best) {
                (self.best, self.winner) = ((action, length), rule);
            }
            self.reached = self.reached.max(reached);
            self.is_costly |= reached - descent.skipped > WORTH_MEMOIZING;
            (self.finished, self.descent) = (self.finished + 1, None);
        }
        walk.has_rival = self.best.0 != NO_MATCH;
        let plain = path.longest_match(start, walk)?;
        Some(if walk.has_rival && recursions.wins(self.winner, self.best.1, plain) {
            self.best
        } else if walk.has_match() || self.reached <= walk.length {
            plain
        } else if start + self.reached == path.input.len() {
            (UNTERMINATED, self.reached)
        } else {
            (UNEXPECTED, self.reached)
        })
    }
}

impl Recursions<'_> {
    /// The entries of the rules that start beside the start state with this index.
    #[inline]
    fn at(&self, index: usize) -> &[[u32; 4]] {
        let rules = &self.rules[self.rules.partition_point(|rule| (rule[0] as usize) < index)..];
        let mut count = 0;
        while count < rules.len() && rules[count][0] as usize == index {
            count += 1;
        }
        &rules[..count]
    }

    /// Whether a match of `rule` with this `length` beats `rival`, which is an action and a length.
    #[inline]
    fn wins(&self, [.., first, end]: [u32; 4], length: usize, rival: (u32, usize)) -> bool {
        length > rival.1
            || length == rival.1 && self.beats[first as usize..end as usize].contains(&rival.0)
    }
}

impl SlowPath<'_> {
    /// The end of the longest match at `start` of the mode's recursive rule with this number.
    #[inline]
    pub fn recursive_match(&mut self, start: usize, mode: usize, rule: usize) -> Option<usize> {
        let recursions = self.tables.recursions?;
        let mut descent = Descent::new(recursions.at(self.start_index(start, mode))[rule][1]);
        descent.run(self, recursions, start, None)?;
        let Accept { action, length, .. } = descent.walk.last_accept;
        if action == NO_MATCH { None } else { Some(start + length) }
    }
}
