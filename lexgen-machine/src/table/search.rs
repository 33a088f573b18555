//! Finds a closer that has context, or that repeats text of its opener.
//!
//! Each branch of the closer is a row of *segments*, with a group's text between each two: `\]\k<level>\]`
//! has two. Their automata run side by side, each ahead of the one before by the length of that
//! text. Where one matches and the text follows, the next is started, so nothing is ever read twice
//! and nothing has to be stored. A thread carries the place where its closer began.
//!
//! All offsets count from the token's start.

use core::ops::Range;

use super::columns::Columns;
use super::kept::Kept;
use super::needle::Needle;
use super::tags::{Bounds, UNSET};
use crate::direct::Class;
use crate::raw::{Lanes, Native, Vector, chunk};
use crate::steps;

const DEAD: u32 = 0;
const HOLDS: u32 = 1;

/// How far one branch may run ahead of the others, whose closer may be near.
const WINDOW: usize = 256;

/// A closer, in the layout that the generator writes.
#[derive(Debug)]
pub struct Closer {
    /// The columns of symbols.
    pub columns: Columns,
    /// The states' targets: one for each column, and then the state's *exit*. That leads from a
    /// state that looks behind to a segment's start, from a state of a segment to the context in
    /// which it matches, and from a state of a context to its answer at the end of the input.
    pub rows: &'static [u32],
    /// The length of a row.
    pub width: usize,
    /// The text after which no delimiter begins, or nothing.
    pub escape: &'static [u8],
    /// The choices.
    pub branches: &'static [Branch],
}

/// One choice of a [`Closer`].
#[derive(Debug)]
pub struct Branch {
    /// Whether it is a nested opener.
    pub is_opener: bool,
    /// Its parts.
    pub segments: &'static [Segment],
    /// [`pass`], for the bytes at which it need not be tried.
    pub pass: fn(&[u8], Range<usize>, Option<u8>) -> usize,
    /// Where it can begin.
    pub begins: Begins,
}

/// Where a branch can begin.
#[derive(Debug)]
pub enum Begins {
    /// At a byte that is not passed.
    AtStop,
    /// There, or with the text of its first group.
    AtStopOrText,
    /// After a byte that is not passed.
    AfterStop,
}

/// A part of a branch that is an ordinary pattern.
#[derive(Debug)]
pub struct Segment {
    /// The group whose text stands before it.
    pub group: Option<usize>,
    /// The state that reads what stands before it.
    pub entry: u32,
    /// How many symbols that reads.
    pub reach: usize,
}

/// A token whose closer is looked for.
#[derive(Debug)]
pub struct Opened<'a> {
    /// The input from the token's start on.
    pub(super) text: &'a [u8],
    /// The length of the opener.
    pub(super) length: usize,
    pub(super) is_partial: bool,
    /// Whether `kept` has the search so far.
    pub(super) is_resumed: bool,
    /// Where to leave the search if it stays undecided, unless it is to be done again.
    pub(super) kept: Option<&'a mut Kept>,
}

/// What a search has come to.
#[derive(Debug)]
pub enum Closed {
    /// The closer is here.
    At(Range<usize>),
    /// There is none.
    Never,
    /// More input has to tell.
    Undecided,
}

/// The search for the closer of one action.
pub type FindCloser = fn(Opened<'_>) -> Closed;

/// How far all branches have come.
#[derive(Clone, Copy, Debug)]
struct Hunt<const BRANCHES: usize, const SEGMENTS: usize, const THREADS: usize> {
    scouts: [Scout<SEGMENTS, THREADS>; BRANCHES],
    limit: usize,
    depth: usize,
}

/// How far one branch has come.
#[derive(Clone, Copy, Debug)]
struct Scout<const SEGMENTS: usize, const THREADS: usize> {
    /// The place of the first segment.
    at: usize,
    /// How far the last segment is ahead of that.
    lead: usize,
    /// The first place at which an escape can begin, and the last place that was escaped.
    unescaped: usize,
    escaped: usize,
    stages: [Stage<THREADS>; SEGMENTS],
}

/// How far one segment has come.
#[derive(Clone, Copy, Debug)]
struct Stage<const THREADS: usize> {
    /// The text before it.
    group: Bounds,
    needle: Needle,
    /// Distinct states, each with the earliest start that leads to it.
    threads: [(u32, usize); THREADS],
    count: usize,
}

/// The end of a partial input has come before the answer.
struct Undecided;

impl Closer {
    /// Looks for the closer. `groups` finds those of the opener, and the sizes are upper bounds.
    #[inline]
    pub fn find<
        const BRANCHES: usize,
        const SEGMENTS: usize,
        const THREADS: usize,
        const GROUPS: usize,
    >(
        &self,
        opened: Opened<'_>,
        groups: fn(&[u8], usize) -> [Bounds; GROUPS],
    ) -> Closed {
        let Opened { text, length, is_partial, is_resumed, kept } = opened;
        let resumed = kept.as_deref().filter(|_| is_resumed).and_then(Kept::get);
        let mut hunt: Hunt<BRANCHES, SEGMENTS, THREADS> = resumed.unwrap_or_else(|| {
            let groups = groups(text, length);
            let scout = |index| Scout::new(&self.branches[index], &groups, text, length);
            Hunt { scouts: core::array::from_fn(scout), limit: length, depth: 1 }
        });
        let closed = hunt.go_on(self, text, is_partial);
        if let (Closed::Undecided, Some(kept)) = (&closed, kept) {
            kept.set(hunt);
        }
        closed
    }

    #[inline(always)]
    fn next(&self, state: u32, column: u32) -> u32 {
        self.rows[state as usize * self.width + column as usize]
    }

    #[inline(always)]
    fn exit(&self, state: u32) -> u32 {
        self.next(state, self.width as u32 - 1)
    }

    /// The start state of a segment at `place`.
    #[inline]
    fn start(&self, segment: &Segment, text: &[u8], place: usize) -> u32 {
        let (mut at, mut unread, mut state) = (place, segment.reach, segment.entry);
        while unread > 0 && at > 0 {
            at -= 1;
            unread -= usize::from(!self.columns.splits(text, at));
        }
        while at < place {
            let (column, width) = self.columns.at(text, at);
            (state, at) = (self.next(state, column), at + width);
        }
        self.exit(state)
    }

    /// Whether a segment that has come to `state` matches at `at`. It looks only a bounded way.
    #[inline]
    fn matches(
        &self,
        state: u32,
        text: &[u8],
        mut at: usize,
        is_partial: bool,
    ) -> Result<bool, Undecided> {
        let mut context = self.exit(state);
        while context != DEAD && context != HOLDS {
            if at == text.len() {
                return if is_partial { Err(Undecided) } else { Ok(self.exit(context) == HOLDS) };
            }
            let (column, width) = self.columns.at(text, at);
            (context, at) = (self.next(context, column), at + width);
        }
        Ok(context == HOLDS)
    }
}

impl<const BRANCHES: usize, const SEGMENTS: usize, const THREADS: usize>
    Hunt<BRANCHES, SEGMENTS, THREADS>
{
    #[inline]
    fn go_on(&mut self, closer: &Closer, text: &[u8], is_partial: bool) -> Closed {
        loop {
            self.limit =
                if BRANCHES == 1 { text.len() } else { text.len().min(self.limit + WINDOW) };
            let (mut first, mut undecided) = ((UNSET, true, 0), UNSET);
            for (scout, branch) in self.scouts.iter_mut().zip(closer.branches) {
                match scout.go_on(closer, branch, text, self.limit, is_partial) {
                    Ok(Some(start)) => first = first.min((scout.end(), branch.is_opener, start)),
                    Ok(None) => {}
                    Err(Undecided) => undecided = undecided.min(scout.end()),
                }
            }
            let (end, is_opener, start) = first;
            if end < undecided {
                self.depth = if is_opener { self.depth + 1 } else { self.depth - 1 };
                if self.depth == 0 {
                    return Closed::At(start..end);
                }
                self.limit = end;
                self.scouts.iter_mut().for_each(|scout| scout.restart(end));
            } else if undecided != UNSET || self.limit == text.len() {
                return if is_partial { Closed::Undecided } else { Closed::Never };
            }
        }
    }
}

impl<const SEGMENTS: usize, const THREADS: usize> Scout<SEGMENTS, THREADS> {
    #[inline]
    fn new(branch: &Branch, groups: &[Bounds], text: &[u8], at: usize) -> Self {
        let stages: [_; SEGMENTS] = core::array::from_fn(|index| {
            let group = branch.segments.get(index).and_then(|segment| segment.group);
            let group = group.map(|group| groups[group]).filter(|group| group[0] != UNSET);
            let group @ [start, end] = group.unwrap_or_default();
            Stage {
                group,
                needle: Needle::new(&text[start..end]),
                threads: [(DEAD, 0); THREADS],
                count: 0,
            }
        });
        let lead = stages.iter().map(|stage| stage.text(text).len()).sum();
        Scout { at, lead, unescaped: at, escaped: UNSET, stages }
    }

    /// Starts afresh after a delimiter. A rule that nests has no group in its closer.
    fn restart(&mut self, at: usize) {
        (self.at, self.unescaped, self.escaped, self.stages[0].count) = (at, at, UNSET, 0);
    }

    /// Where a match would end now.
    #[inline(always)]
    fn end(&self) -> usize {
        self.at + self.lead
    }

    /// Goes on to the first match that ends by `limit`, and returns its start.
    #[inline]
    fn go_on(
        &mut self,
        closer: &Closer,
        branch: &Branch,
        text: &[u8],
        limit: usize,
        is_partial: bool,
    ) -> Result<Option<usize>, Undecided> {
        while self.end() <= limit {
            steps::count(1);
            let start = self.try_here(closer, branch, text, is_partial)?;
            if start.is_some() || self.end() == text.len() {
                return Ok(start);
            }
            let (mut at, mut is_idle) = (self.at, true);
            for stage in &mut self.stages {
                at += stage.text(text).len();
                stage.step(closer, text, at);
                is_idle &= stage.count == 0;
            }
            let next = if is_idle { self.next_candidate(branch, text, limit) } else { 0 };
            self.at = next.max(self.at + 1);
        }
        Ok(None)
    }

    /// Starts the segments that are due, and returns the start of a match that ends here. It can
    /// be called again at the same place.
    #[inline(always)]
    fn try_here(
        &mut self,
        closer: &Closer,
        branch: &Branch,
        text: &[u8],
        is_partial: bool,
    ) -> Result<Option<usize>, Undecided> {
        let (mut at, escape) = (self.at, closer.escape);
        if !escape.is_empty() && at >= self.unescaped + escape.len() && text[..at].ends_with(escape)
        {
            (self.escaped, self.unescaped) = (at, at + 1);
        }
        let mut start = (at != self.escaped).then_some(at);
        for (stage, segment) in self.stages.iter_mut().zip(branch.segments) {
            let between = stage.text(text);
            let begun = start.take().filter(|_| stage.needle.is_at(between, text, at));
            at += between.len();
            if closer.columns.splits(text, at) {
                continue;
            }
            if let Some(begun) = begun {
                stage.add(closer.start(segment, text, at), begun);
            }
            for &(state, begun) in &stage.threads[..stage.count] {
                if closer.matches(state, text, at, is_partial)? {
                    start = Some(start.map_or(begun, |other| begun.min(other)));
                }
            }
        }
        Ok(start)
    }

    /// A place up to which the branch cannot begin.
    #[inline(always)]
    fn next_candidate(&self, branch: &Branch, text: &[u8], limit: usize) -> usize {
        let pass = |stop| (branch.pass)(text, self.at..limit, stop);
        match (&branch.begins, self.stages.get(1).and_then(|stage| stage.text(text).first())) {
            (Begins::AtStop, _) => pass(None),
            (Begins::AfterStop, _) => pass(None) + 1,
            (Begins::AtStopOrText, Some(&first)) => pass(Some(first)),
            (Begins::AtStopOrText, None) => self.at,
        }
    }
}

impl<const THREADS: usize> Stage<THREADS> {
    #[inline(always)]
    fn text<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[self.group[0]..self.group[1]]
    }

    #[inline(always)]
    fn add(&mut self, state: u32, start: usize) {
        if let Some(known) = self.threads[..self.count].iter_mut().find(|known| known.0 == state) {
            known.1 = known.1.min(start);
        } else if state != DEAD {
            self.threads[self.count] = (state, start);
            self.count += 1;
        }
    }

    /// Reads the symbol at `at`, if one starts there.
    #[inline(always)]
    fn step(&mut self, closer: &Closer, text: &[u8], at: usize) {
        if self.count == 0 || closer.columns.splits(text, at) {
            return;
        }
        let (column, _) = closer.columns.at(text, at);
        for index in 0..core::mem::take(&mut self.count) {
            let (state, start) = self.threads[index];
            self.add(closer.next(state, column), start);
        }
    }
}

/// Passes the bytes of the class other than `stop`, sixteen at a step, to about the end of `range`.
pub fn pass<C: Class>(text: &[u8], range: Range<usize>, stop: Option<u8>) -> usize {
    let mut at = range.start;
    while let Some(bytes) = chunk::<16>(text, at).filter(|_| at < range.end) {
        let bytes = Native::load(bytes);
        let passed = C::holds(bytes, bytes);
        let misses = stop.map_or(passed, |stop| passed & !bytes.is(stop)).misses();
        if misses != 0 {
            return at + (misses.trailing_zeros() / Native::BITS_PER_LANE) as usize;
        }
        steps::count(16);
        at += 16;
    }
    at
}
