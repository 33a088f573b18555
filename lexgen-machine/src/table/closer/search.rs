//! Finds a closer that has lookaround, or that repeats text of its opener with `\k`.
//!
//! Such a closer is no regular language, but between its uses of `\k` it is. Each *branch* of it is
//! a row of *segments*, with a group's text between each two: `\]\k<level>\]` has the segments `\]`
//! and `\]`. Their automata run side by side, each ahead of the one before by the length of that
//! text. Where one matches and the text follows, the next is started. So no segment reads a symbol
//! twice, and the search needs room only for one *thread* for each state of a segment.
//!
//! All offsets count from the token's start.

use core::ops::Range;

use super::needle::Needle;
use crate::direct::Class;
use crate::raw::{Lanes, Native, Vector, chunk};
use crate::steps;
use crate::table::columns::Columns;
use crate::table::memo::{Memo, Storable};

/// The start and the end of a group, from the start of its token.
pub type Bounds = [usize; 2];

/// The start and the end of a group that took no part.
pub const UNSET: usize = usize::MAX;

const DEAD: u32 = 0;
/// The state of a lookahead that holds, whatever follows.
const HOLDS: u32 = 1;

/// How far one branch may run ahead of the others, whose closer may be near.
const WINDOW: usize = 256;

/// A closer, in the layout that the generator writes.
#[derive(Debug)]
pub struct Closer<'a> {
    /// The columns of symbols.
    pub columns: Columns<'a>,
    /// For each state, a target for each column, and then its *exit*. That leads from a state of a
    /// lookbehind to its segment's start, from a state of a segment to the lookahead under which it
    /// matches, and from a state of a lookahead to its answer at the end of the input.
    pub rows: &'a [u16],
    /// The length of a row.
    pub width: usize,
    /// The text after which no delimiter begins, or nothing.
    pub escape: &'a [u8],
    /// The choices of the closer, and the inner opener of a rule that nests.
    pub branches: &'a [Branch<'a>],
}

/// One choice of a [`Closer`].
#[derive(Debug)]
pub struct Branch<'a> {
    /// Whether it is a nested opener.
    pub is_opener: bool,
    /// The parts between its uses of `\k`.
    pub segments: &'a [Segment],
    /// [`pass`], for a class of bytes that the search can skip. Any other byte is a *stop*.
    pub pass: fn(&[u8], Range<usize>, Option<u8>) -> usize,
    /// Where it can begin, relative to a stop.
    pub begins: Begins,
}

/// Where a branch can begin.
#[derive(Debug)]
pub enum Begins {
    /// At a byte that is not skipped.
    AtStop,
    /// At a byte that is not skipped, or with the text of its first group.
    AtStopOrText,
    /// After a byte that is not skipped, as `(?m:^)` does after a line break.
    AfterStop,
}

/// A part of a branch that is an ordinary pattern.
#[derive(Debug)]
pub struct Segment {
    /// The group whose text stands before it.
    pub group: Option<usize>,
    /// The start state of its lookbehind.
    pub entry: u32,
    /// How many symbols its lookbehind reads.
    pub reach: usize,
}

/// A token whose opener has won, and whose closer is looked for.
#[derive(Debug)]
pub struct Opened<'a> {
    /// The input from the token's start on.
    pub(crate) text: &'a [u8],
    /// The length of the opener.
    pub(crate) length: usize,
    pub(crate) is_partial: bool,
    /// Whether `memo` has the search so far.
    pub(crate) is_resumed: bool,
    /// Where to save the search if a partial input ends first, unless it is cheaper to repeat.
    pub(crate) memo: Option<&'a mut Memo>,
}

impl<'a> Opened<'a> {
    /// `text` runs from the token's start to the end of the whole input, and begins with an opener
    /// of this `length`.
    #[inline(always)]
    pub fn whole(text: &'a [u8], length: usize) -> Self {
        Opened { text, length, is_partial: false, is_resumed: false, memo: None }
    }
}

/// The range of a closer in its token. In a partial input, `None` means that more has to be read.
pub type Closed = Option<Range<usize>>;

/// The search for the closer of one action.
pub type FindCloser = fn(Opened<'_>) -> Closed;

/// A list whose length is fixed when a search begins: an array in generated code, which needs no
/// heap and lets loops be unrolled, and a vector at run time.
trait List: AsRef<[Self::Item]> + AsMut<[Self::Item]> + Storable {
    type Item;

    /// A list of at least this `length`.
    fn filled(length: usize, item: impl FnMut(usize) -> Self::Item) -> Self;
}

impl<T: Storable, const N: usize> List for [T; N] {
    type Item = T;

    #[inline(always)]
    fn filled(_: usize, item: impl FnMut(usize) -> T) -> Self {
        core::array::from_fn(item)
    }
}

#[cfg(feature = "alloc")]
impl<T: Storable> List for alloc::vec::Vec<T> {
    type Item = T;

    fn filled(length: usize, item: impl FnMut(usize) -> T) -> Self {
        (0..length).map(item).collect()
    }
}

/// A state of a segment, and the earliest start of a closer that leads to it.
type Thread = (u32, usize);

/// How far all branches have come.
struct SearchState<Branches> {
    branches: Branches,
    /// No branch has looked for a match that ends past this.
    limit: usize,
    /// The openers that are not yet closed.
    depth: usize,
}

/// How far one branch has come.
struct BranchState<Segments> {
    /// The place of the first segment.
    at: usize,
    /// How far the last segment is ahead of that.
    lead: usize,
    /// The first place at which an escape can begin, and the last place that was escaped.
    unescaped: usize,
    escaped: usize,
    segments: Segments,
}

/// How far one segment has come.
struct SegmentState<Threads> {
    /// The group whose text stands before it, and the search for that text.
    group: Bounds,
    needle: Needle,
    /// The first `count` are live, and have distinct states.
    threads: Threads,
    count: usize,
}

/// The end of a partial input has come before the answer.
struct Undecided;

impl Closer<'_> {
    /// Looks for the closer with no heap. `groups` finds those of the opener. The sizes are the
    /// number of branches, and the most segments in a branch and states in a segment.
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
        self.find_in::<[_; BRANCHES], [_; SEGMENTS], [_; THREADS], _>(opened, THREADS, groups)
    }

    /// The same for a closer whose sizes are known only at run time.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn find_on_heap(&self, opened: Opened<'_>, groups: &[Bounds], threads: usize) -> Closed {
        use alloc::vec::Vec;
        self.find_in::<Vec<_>, Vec<_>, Vec<_>, _>(opened, threads, |_, _| groups)
    }

    #[inline(always)]
    fn find_in<B, S, T, Groups: AsRef<[Bounds]>>(
        &self,
        Opened { text, length, is_partial, is_resumed, mut memo }: Opened<'_>,
        threads: usize,
        groups: impl FnOnce(&[u8], usize) -> Groups,
    ) -> Closed
    where
        B: List<Item = BranchState<S>>,
        S: List<Item = SegmentState<T>>,
        T: List<Item = Thread>,
    {
        let saved = match &mut memo {
            Some(memo) if is_resumed => memo.take_saved(),
            _ => None,
        };
        let mut search: SearchState<B> = saved.unwrap_or_else(|| {
            let groups = groups(text, length);
            let branches = B::filled(self.branches.len(), |index| {
                BranchState::new(&self.branches[index], groups.as_ref(), threads, text, length)
            });
            SearchState { branches, limit: length, depth: 1 }
        });
        let closed = search.go_on(self, text, is_partial);
        if let (None, Some(memo), true) = (&closed, memo, is_partial) {
            memo.save(search);
        }
        closed
    }

    #[inline(always)]
    fn next(&self, state: u32, column: u32) -> u32 {
        self.rows[state as usize * self.width + column as usize] as u32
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
        let mut lookahead = self.exit(state);
        while lookahead != DEAD && lookahead != HOLDS {
            if at == text.len() {
                return if is_partial { Err(Undecided) } else { Ok(self.exit(lookahead) == HOLDS) };
            }
            let (column, width) = self.columns.at(text, at);
            (lookahead, at) = (self.next(lookahead, column), at + width);
        }
        Ok(lookahead == HOLDS)
    }
}

impl<B, S, T> SearchState<B>
where
    B: List<Item = BranchState<S>>,
    S: List<Item = SegmentState<T>>,
    T: List<Item = Thread>,
{
    /// Goes on to the closer that balances the token's opener.
    #[inline]
    fn go_on(&mut self, closer: &Closer, text: &[u8], is_partial: bool) -> Closed {
        let states = self.branches.as_mut();
        loop {
            self.limit =
                if states.len() == 1 { text.len() } else { text.len().min(self.limit + WINDOW) };
            // The order of the triple prefers an earlier end, then a closer, then an earlier start.
            let (mut first, mut undecided) = ((UNSET, true, 0), UNSET);
            for (state, branch) in states.iter_mut().zip(closer.branches) {
                match state.go_on(closer, branch, text, self.limit, is_partial) {
                    Ok(Some(start)) => first = first.min((state.end(), branch.is_opener, start)),
                    Ok(None) => {}
                    Err(Undecided) => undecided = undecided.min(state.end()),
                }
            }
            let (end, is_opener, start) = first;
            if end < undecided {
                self.depth = if is_opener { self.depth + 1 } else { self.depth - 1 };
                if self.depth == 0 {
                    return Some(start..end);
                }
                self.limit = end;
                for state in &mut *states {
                    state.restart(end);
                }
            } else if undecided != UNSET || self.limit == text.len() {
                return None;
            }
        }
    }
}

impl<S: List<Item = SegmentState<T>>, T: List<Item = Thread>> BranchState<S> {
    #[inline]
    fn new(branch: &Branch, groups: &[Bounds], threads: usize, text: &[u8], at: usize) -> Self {
        let mut lead = 0;
        let segments = S::filled(branch.segments.len(), |index| {
            let group @ [start, end] = match branch.segments.get(index) {
                Some(&Segment { group: Some(it), .. }) if groups[it][0] != UNSET => groups[it],
                _ => [0, 0],
            };
            lead += end - start;
            let threads = T::filled(threads, |_| (DEAD, 0));
            SegmentState { group, needle: Needle::new(&text[start..end]), threads, count: 0 }
        });
        BranchState { at, lead, unescaped: at, escaped: UNSET, segments }
    }

    /// Starts afresh after a delimiter. A rule that nests has no `\k`, and so only one segment.
    fn restart(&mut self, at: usize) {
        (self.at, self.unescaped, self.escaped) = (at, at, UNSET);
        self.segments.as_mut()[0].count = 0;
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
            for state in self.segments.as_mut() {
                at += state.text(text).len();
                state.step(closer, text, at);
                is_idle &= state.count == 0;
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
        for (state, segment) in self.segments.as_mut().iter_mut().zip(branch.segments) {
            let between = state.text(text);
            let begun = start.take().filter(|_| state.needle.is_at(between, text, at));
            at += between.len();
            if closer.columns.splits(text, at) {
                continue;
            }
            if let Some(begun) = begun {
                state.add(closer.start(segment, text, at), begun);
            }
            for &(thread, begun) in &state.threads.as_ref()[..state.count] {
                if closer.matches(thread, text, at, is_partial)? {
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
        match (
            &branch.begins,
            self.segments.as_ref().get(1).and_then(|state| state.text(text).first()),
        ) {
            (Begins::AtStop, _) => pass(None),
            (Begins::AfterStop, _) => pass(None) + 1,
            (Begins::AtStopOrText, Some(&first)) => pass(Some(first)),
            (Begins::AtStopOrText, None) => self.at,
        }
    }
}

impl<T: List<Item = Thread>> SegmentState<T> {
    /// The text that must stand before the segment.
    #[inline(always)]
    fn text<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        &text[self.group[0]..self.group[1]]
    }

    #[inline(always)]
    fn add(&mut self, state: u32, start: usize) {
        let threads = self.threads.as_mut();
        for known in &mut threads[..self.count] {
            if known.0 == state {
                known.1 = known.1.min(start);
                return;
            }
        }
        if state != DEAD {
            threads[self.count] = (state, start);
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
            let (state, start) = self.threads.as_ref()[index];
            self.add(closer.next(state, column), start);
        }
    }
}

/// The first offset in `range` whose byte is `stop` or is not in the class. It reads sixteen bytes
/// a step, so it may stop short near the end of `text`, and go a little past that of `range`.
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
