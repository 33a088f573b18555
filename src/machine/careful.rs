//! Finds a token by walking the tables. It is slow, and complete: errors, far backing up, partial
//! input and states that have no generated code all end here.

use super::memory::{BLOCK, Memory};
use super::tables::{DEAD, Search, Tables};
use super::{END, NO_MATCH, UNDECIDED, UNEXPECTED, UNTERMINATED};

/// Work on less text than this is done again rather than remembered.
const WORTH_REMEMBERING: usize = 2 * BLOCK;

pub struct Careful<'a> {
    pub tables: &'a Tables,
    pub input: &'a [u8],
    pub is_partial: bool,
    pub memory: &'a mut Memory,
}

/// How far the work on one token has come. Its offsets count from the token's start.
#[derive(Clone, Copy, Debug)]
pub enum Progress {
    Walking(Walk),
    Closing { action: u32, closer: u32, search: Search },
}

#[derive(Clone, Copy, Debug)]
pub struct Walk {
    state: u32,
    length: usize,
    best: Option<Accepted>,
}

#[derive(Clone, Copy, Debug)]
struct Accepted {
    action: u32,
    state: u32,
    length: usize,
}

impl Careful<'_> {
    /// The action and the end of the token, error or skipped text at `start`.
    pub fn token(&mut self, start: usize, mode: usize) -> (u32, usize) {
        if start == self.input.len() {
            return (if self.is_partial { UNDECIDED } else { END }, start);
        }
        let state = self.tables.start(mode, self.input, start);
        let fresh = Progress::Walking(Walk { state, length: 0, best: None });
        let progress = self.memory.resume(start, state).unwrap_or(fresh);
        match self.decide(start, progress) {
            Ok((action, length)) => (action, start + length),
            Err(progress) => {
                if self.input.len() - start > WORTH_REMEMBERING {
                    self.memory.suspend(start, state, progress);
                }
                (UNDECIDED, start)
            }
        }
    }

    /// The action and the length, or else the progress with which to go on in a longer input.
    fn decide(&mut self, start: usize, progress: Progress) -> Result<(u32, usize), Progress> {
        let text = &self.input[start..];
        match progress {
            Progress::Walking(walk) => {
                let walk = self.walk(start, walk).map_err(Progress::Walking)?;
                let Some(best) = walk.best else {
                    let action = if walk.length == text.len() { UNTERMINATED } else { UNEXPECTED };
                    return Ok((action, walk.length.max(self.tables.symbol(text, 0).1)));
                };
                if self.tables.may_rescan && walk.length - best.length > WORTH_REMEMBERING {
                    self.remember_failure(start, best, walk.length);
                }
                match self.tables.closers.iter().find(|(action, _)| *action == best.action) {
                    Some(&(action, closer)) => {
                        let search = Search { state: closer, at: best.length, depth: 1 };
                        self.decide(start, Progress::Closing { action, closer, search })
                    }
                    None => Ok((best.action, best.length)),
                }
            }
            Progress::Closing { action, closer, mut search } => {
                if self.tables.search(closer, &mut search, text, |_, at| at) {
                    Ok((action, search.at))
                } else if self.is_partial {
                    Err(Progress::Closing { action, closer, search })
                } else {
                    Ok((UNTERMINATED, text.len()))
                }
            }
        }
    }

    /// Walks until nothing longer can match, or else until the partial input ends.
    fn walk(&self, start: usize, mut walk: Walk) -> Result<Walk, Walk> {
        let (tables, text) = (self.tables, &self.input[start..]);
        loop {
            let Walk { state, length, .. } = walk;
            match tables.action(tables.label(state), text, length, self.is_partial) {
                NO_MATCH => {}
                UNDECIDED => return Err(walk),
                action => walk.best = Some(Accepted { action, state, length }),
            }
            if length == text.len() {
                let is_open = self.is_partial && (tables.has_edges(state) || walk.best.is_none());
                return if is_open { Err(walk) } else { Ok(walk) };
            }
            let (next, longer) = tables.step(state, text, length);
            // With no match so far, the walk goes on to find the extent of the error.
            let has_failed_before =
                |block| walk.best.is_some() && self.memory.has_failed(block, next);
            if next == DEAD
                || entered_block(start + length, start + longer).is_some_and(has_failed_before)
            {
                return Ok(walk);
            }
            (walk.state, walk.length) = (next, longer);
            if next == state {
                let block_end = self.input.len().min(((start + longer) / BLOCK + 1) * BLOCK - 1);
                walk.length += tables.run_length(state, &self.input[start + longer..block_end]);
            }
        }
    }

    /// Walks again from the last match to where the walk failed, and notes the states on the way.
    fn remember_failure(&mut self, start: usize, best: Accepted, failed_length: usize) {
        self.memory.forget_if_behind(start);
        let (mut state, mut at) = (best.state, start + best.length);
        while at < start + failed_length {
            let before = at;
            (state, at) = self.tables.step(state, self.input, at);
            if let Some(block) = entered_block(before, at) {
                self.memory.note_failure(block, state);
            }
        }
    }
}

/// The block that a step from `before` to `after` enters, if it leaves one.
#[inline]
fn entered_block(before: usize, after: usize) -> Option<usize> {
    (before / BLOCK != after / BLOCK).then_some(after / BLOCK)
}
