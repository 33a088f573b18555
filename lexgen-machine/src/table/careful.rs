//! Finds a token by walking the tables. It is slow, and complete: long errors, far backing up and
//! lookahead, the end of a partial input, and states that have no generated code all end here.

mod descent;
mod trail;

use core::ops::Range;

pub use descent::Descender;

use super::memory::{BLOCK, Memory};
use super::progress::{Accepted, Contest, Lookahead, Progress, Walk};
use super::search::{Closed, Opened};
use super::tables::{BYTE_ORDER_MARK, DEAD, HOLDS_ALWAYS, HOLDS_AT_END, Search, Tables};
use crate::action::{END, NO_MATCH, SKIP, Scan, TOO_DEEP, UNDECIDED, UNEXPECTED, UNTERMINATED};
use crate::situations::Kind;

/// Work on less text than this is done again rather than remembered.
const WORTH_REMEMBERING: usize = 2 * BLOCK;

pub struct Careful<'a> {
    pub tables: &'a Tables,
    pub input: &'a [u8],
    pub is_partial: bool,
    pub previous: Kind,
    pub memory: &'a mut Memory,
    /// A constant of the caller's, so that a lexer without recursion does not link its code.
    pub descender: Option<Descender>,
}

impl Careful<'_> {
    /// The first match from `end` on that is not plainly skipped.
    pub fn find(&mut self, end: usize, mode: usize) -> Scan {
        self.find_in::<true>(end, mode)
    }

    /// The same for tables that are [bare](Tables::are_bare), with a third of the code.
    pub fn find_in_bare(&mut self, end: usize, mode: usize) -> Scan {
        self.find_in::<false>(end, mode)
    }

    fn find_in<const IS_FULL: bool>(&mut self, mut end: usize, mode: usize) -> Scan {
        let (tables, input) = (self.tables, self.input);
        if tables.skips_bom && end == 0 {
            let may_be_mark =
                input.len() < BYTE_ORDER_MARK.len() && BYTE_ORDER_MARK.starts_with(input);
            if self.is_partial && may_be_mark {
                return (UNDECIDED, 0, 0);
            }
            end = tables.text_start(input, 0);
        }
        loop {
            let (start, action);
            (start, (action, end)) = (end, self.token::<IS_FULL>(end, mode));
            match (action, tables.keywords[mode]) {
                (SKIP, _) => {}
                (..NO_MATCH, Some(keywords)) if IS_FULL => {
                    return (keywords.find(input, start, end, action), start, end);
                }
                _ => return (action, start, end),
            }
        }
    }

    /// The length of the match at `start`, which has been found before, without its closer.
    pub(super) fn match_length(&mut self, start: usize, mode: usize) -> usize {
        let state = self.tables.start(mode, self.previous, self.input, start);
        let mut walk = Walk { state, length: 0, best: None, context: None };
        self.walk::<true>(start, &mut walk);
        walk.best.map_or(0, |best| best.length)
    }

    /// The action and the end of the token, error or skipped text at `start`.
    fn token<const IS_FULL: bool>(&mut self, start: usize, mode: usize) -> (u32, usize) {
        if start == self.input.len() {
            return (if self.is_partial { UNDECIDED } else { END }, start);
        }
        let state = match IS_FULL {
            true => self.tables.start(mode, self.previous, self.input, start),
            false => self.tables.starts[self.tables.situations.index(mode, self.previous)],
        };
        let resumed = self.memory.resume(start, state);
        let Some(mut progress) = resumed.or_else(|| self.begin::<IS_FULL>(start, mode, state))
        else {
            return (UNDECIDED, start);
        };
        if let Some((action, length)) = self.decide::<IS_FULL>(start, &mut progress) {
            return (action, start + length);
        }
        if self.input.len() - start > WORTH_REMEMBERING {
            self.memory.suspend(start, state, progress);
        }
        (UNDECIDED, start)
    }

    /// Runs the recursive rules, and then stands in `state`, unless the partial input ends first.
    fn begin<const IS_FULL: bool>(
        &mut self,
        start: usize,
        mode: usize,
        state: u32,
    ) -> Option<Progress> {
        let contest = match self.descender.filter(|_| IS_FULL) {
            Some(Descender { rules, contest, .. }) => {
                let behind = self.tables.kind_before(self.input, start) as usize;
                let kind = usize::from(self.previous) * self.tables.behind.kinds + behind;
                contest(self, rules, start, (mode, kind))?
            }
            None => Contest::default(),
        };
        // With a match in hand, the walk need not find the extent of an error.
        let best = contest.best.map(|_| Accepted { action: NO_MATCH, state, length: 0 });
        Some(Progress::Walking(Walk { state, length: 0, best, context: None }, contest))
    }

    /// The action and the length. If there are none yet, `progress` serves for a longer input.
    fn decide<const IS_FULL: bool>(
        &mut self,
        start: usize,
        progress: &mut Progress,
    ) -> Option<(u32, usize)> {
        let text = &self.input[start..];
        if !IS_FULL {
            let Progress::Walking(walk, _) = progress else { return None };
            self.walk::<false>(start, walk)?;
            let best = walk.best.map(|best| (best.action, best.length));
            return best.or_else(|| Some(self.error::<false>(text, walk, 0)));
        }
        let is_resumed = matches!(progress, Progress::Searching { .. });
        loop {
            match progress {
                Progress::Walking(_, contest @ Contest { best: Some((TOO_DEEP, _)), .. }) => {
                    self.remember_contest(start, contest, 0);
                    return contest.best;
                }
                Progress::Walking(walk, contest) => {
                    self.walk::<true>(start, walk)?;
                    let Some(best) = walk.best else {
                        return Some(self.error::<true>(text, walk, contest.reached));
                    };
                    if self.tables.may_rescan {
                        self.remember(start, best.state, best.length..walk.length, false);
                    }
                    self.remember_contest(start, contest, best.length);
                    let is_better = |&(_, length): &(u32, usize)| {
                        length > best.length
                            || length == best.length && contest.beats.contains(&best.action)
                    };
                    if let Some(recursive) = contest.best.filter(is_better) {
                        return Some(recursive);
                    }
                    if let Some(index) =
                        self.tables.searches.iter().position(|it| it.0 == best.action)
                    {
                        *progress =
                            Progress::Searching { action: best.action, index, length: best.length };
                        continue;
                    }
                    let closer =
                        self.tables.closers.iter().find(|(action, _)| *action == best.action);
                    let Some(&(action, closer)) = closer else {
                        return Some((best.action, best.length));
                    };
                    let search = Search { state: closer, at: best.length, depth: 1 };
                    *progress = Progress::Closing { action, closer, search };
                }
                &mut Progress::Searching { action, index, length } => {
                    let is_partial = self.is_partial;
                    let may_wait = is_partial && text.len() > WORTH_REMEMBERING;
                    let kept = if is_resumed || may_wait { self.memory.kept() } else { None };
                    let opened = Opened { text, length, is_partial, is_resumed, kept };
                    return match self.tables.searches[index].1(opened) {
                        Closed::At(closer) => Some((action, closer.end)),
                        Closed::Never => Some((UNTERMINATED, text.len())),
                        Closed::Undecided => None,
                    };
                }
                Progress::Closing { action, closer, search } => {
                    return match self.tables.search(*closer, search, text, |_, at| at) {
                        true => Some((*action, search.at)),
                        false => (!self.is_partial).then_some((UNTERMINATED, text.len())),
                    };
                }
            }
        }
    }

    /// The action and the length of the error at the start of `text`, where `walk` found no match,
    /// and the recursive rules have `reached` so far.
    fn error<const IS_FULL: bool>(&self, text: &[u8], walk: &Walk, reached: usize) -> (u32, usize) {
        let (tables, length) = (self.tables, walk.length);
        if reached > length {
            return (if reached == text.len() { UNTERMINATED } else { UNEXPECTED }, reached);
        }
        let Some(&next) = text.get(length) else { return (UNTERMINATED, length) };
        let takes_next = length == 0
            || IS_FULL && tables.errors_take_begun_character && tables.may_begin(walk.state, next);
        (UNEXPECTED, if takes_next { length + tables.symbol(text, length).1 } else { length })
    }

    /// Walks until nothing longer can match, unless the partial input ends first.
    fn walk<const IS_FULL: bool>(&mut self, start: usize, walk: &mut Walk) -> Option<()> {
        let (tables, text) = (self.tables, &self.input[start..]);
        loop {
            let Walk { state, length, .. } = *walk;
            let action = match if IS_FULL { tables.verdict(tables.label(state)) } else { None } {
                Some(verdict) => self.first_that_holds(verdict, start, walk)?,
                None => tables.label(state),
            };
            if action != NO_MATCH {
                walk.best = Some(Accepted { action, state, length });
            }
            if length == text.len() {
                let is_open = self.is_partial && (tables.has_edges(state) || walk.best.is_none());
                return (!is_open).then_some(());
            }
            let (next, longer) = tables.step(state, text, length);
            // With no match so far, the walk goes on to find the extent of the error.
            let has_failed_before = IS_FULL
                && walk.best.is_some()
                && self.recall(next, start + length..start + longer).is_some();
            if next == DEAD || has_failed_before {
                return Some(());
            }
            (walk.state, walk.length) = (next, longer);
            if next == state {
                let block_end = self.input.len().min(((start + longer) / BLOCK + 1) * BLOCK - 1);
                walk.length += tables.run_length(state, &self.input[start + longer..block_end]);
            }
        }
    }

    /// The action of the first entry whose context holds after the walk, unless one is undecided.
    fn first_that_holds(
        &mut self,
        verdict: &[(u32, u32)],
        start: usize,
        walk: &mut Walk,
    ) -> Option<u32> {
        let (tables, text) = (self.tables, &self.input[start..]);
        let begin =
            |index: usize| Lookahead { index, state: verdict[index].0, length: walk.length };
        let mut ahead = walk.context.take().unwrap_or(begin(0));
        loop {
            let (context, action) = verdict[ahead.index];
            let holds = loop {
                let Lookahead { state, length, .. } = ahead;
                if state == DEAD || tables.label(state) == HOLDS_ALWAYS {
                    break context == DEAD || state != DEAD;
                } else if length == text.len() && self.is_partial {
                    walk.context = Some(ahead);
                    return None;
                } else if length == text.len() {
                    break tables.label(state) == HOLDS_AT_END;
                }
                (ahead.state, ahead.length) = tables.step(state, text, length);
                if let Some(holds) = self.recall(ahead.state, start + length..start + ahead.length)
                {
                    break holds;
                }
            };
            self.remember(start, context, walk.length..ahead.length, holds);
            if holds {
                return Some(action);
            }
            ahead = begin(ahead.index + 1);
        }
    }

    /// Takes notes if the recursive rules have read far past their own match, and one of `length`.
    fn remember_contest(&mut self, start: usize, contest: &Contest, length: usize) {
        let length = contest.best.map_or(length, |(_, own)| own.max(length));
        if let Some(Descender { rules, remember, .. }) = self.descender
            && contest.is_costly
            && contest.reached > length + WORTH_REMEMBERING
        {
            remember(self, rules, start, contest);
        }
    }

    /// What came of an earlier walk that was in `state` after this step, if it enters a block.
    fn recall(&self, state: u32, step: Range<usize>) -> Option<bool> {
        self.memory.recall(entered_block(step.start, step.end)?, state)
    }

    /// Walks again over a part of the token at `start`, and notes the outcome for each block.
    fn remember(&mut self, start: usize, mut state: u32, part: Range<usize>, is_match: bool) {
        if part.len() <= WORTH_REMEMBERING {
            return;
        }
        self.memory.make_room(start);
        let mut at = start + part.start;
        while at < start + part.end {
            let before = at;
            (state, at) = self.tables.step(state, self.input, at);
            if let Some(block) = entered_block(before, at).filter(|_| state != DEAD) {
                self.memory.note(block, state, is_match);
            }
        }
    }
}

/// The block that a step from `before` to `after` enters, if it leaves one.
#[inline]
fn entered_block(before: usize, after: usize) -> Option<usize> {
    (before / BLOCK != after / BLOCK).then_some(after / BLOCK)
}
