//! Runs a [`Search`] over a text. This defines what its automata mean.

use std::collections::VecDeque;
use std::ops::Range;

use super::{Search, Segment};
use crate::engine::charset::Symbols;
use crate::rules::automaton::Delimiter;

impl Search {
    fn next(&self, state: u32, symbol: u32) -> u32 {
        self.rows[state as usize][self.alphabet.class_of(symbol) as usize]
    }

    /// The closer in `text`, which begins with an opener of this `length` that has these `groups`.
    ///
    /// It is the match that ends first and, of those, starts first. Finding it takes linear time.
    pub fn find(
        &self,
        text: &[u8],
        length: usize,
        groups: &[Option<Range<usize>>],
    ) -> Option<Range<usize>> {
        let (mut from, mut depth) = (length, 1usize);
        loop {
            let (delimiter, found) = self.next_delimiter(text, from, groups)?;
            depth = if delimiter == Delimiter::Opener { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Some(found);
            }
            from = found.end;
        }
    }

    fn next_delimiter(
        &self,
        text: &[u8],
        from: usize,
        groups: &[Option<Range<usize>>],
    ) -> Option<(Delimiter, Range<usize>)> {
        let stage = |segment: &Segment| {
            let between = segment.group.and_then(|group| groups[group].clone());
            Stage::new(&text[between.unwrap_or_default()])
        };
        let mut stages: Vec<Vec<Stage>> = self
            .branches
            .iter()
            .map(|(_, segments)| segments.iter().map(stage).collect())
            .collect();
        let symbols = self.alphabet.symbols();
        let (mut at, mut unescaped) = (from, from);
        loop {
            let is_escaped =
                !self.escape.is_empty() && text[unescaped.min(at)..at].ends_with(&self.escape);
            if is_escaped {
                unescaped = at + 1;
            }
            let ends = self.branches.iter().zip(&mut stages).filter_map(
                |((delimiter, segments), stages)| {
                    let mut start = (!is_escaped).then_some(at);
                    for (segment, stage) in segments.iter().zip(stages) {
                        if let Some(start) = stage.after_text(start, at) {
                            stage.threads.push((self.start(segment, &text[..at]), start));
                        }
                        let matching = stage
                            .threads
                            .iter()
                            .filter(|thread| self.matches(thread.0, &text[at..]));
                        start = matching.map(|thread| thread.1).min();
                    }
                    Some((*delimiter == Delimiter::Opener, start?, *delimiter))
                },
            );
            if let Some((_, start, delimiter)) = ends.min_by_key(|end| (end.0, end.1)) {
                return Some((delimiter, start..at));
            }
            let (_, symbol) = symbols.decode(&text[at..]).next()?;
            let end = at + symbols.width(symbol);
            for stage in stages.iter_mut().flatten() {
                stage.read(&text[at..end], |state| self.next(state, symbol));
            }
            at = end;
        }
    }

    fn start(&self, segment: &Segment, before: &[u8]) -> u32 {
        let symbols = self.alphabet.symbols();
        let mut starts = (0..before.len())
            .rev()
            .filter(|&at| symbols == Symbols::Bytes || before[at] & 0xC0 != 0x80);
        let from = starts.by_ref().take(segment.reach).last().unwrap_or(before.len());
        let read = symbols.decode(&before[from..]);
        self.exit(read.fold(segment.entries.start, |state, (_, symbol)| self.next(state, symbol)))
    }

    fn matches(&self, state: u32, rest: &[u8]) -> bool {
        let (mut context, mut rest) = (self.exit(state), self.alphabet.symbols().decode(rest));
        while context > Self::HOLDS {
            context =
                rest.next().map_or(self.exit(context), |(_, symbol)| self.next(context, symbol));
        }
        context == Self::HOLDS
    }
}

/// How far one segment has come, and the search (Knuth, Morris and Pratt) for the text before it.
struct Stage<'a> {
    text: &'a [u8],
    /// For each prefix of `text`, the length of the longest shorter one that it ends in.
    borders: Vec<usize>,
    matched: usize,
    /// Where `text` would end after each match of the segment before, with that closer's start.
    waiting: VecDeque<(usize, usize)>,
    /// States, each with the start of its closer.
    threads: Vec<(u32, usize)>,
}

impl<'a> Stage<'a> {
    fn new(text: &'a [u8]) -> Self {
        let mut stage = Stage {
            text,
            borders: vec![0, 0],
            matched: 0,
            waiting: VecDeque::new(),
            threads: Vec::new(),
        };
        for &byte in text.iter().skip(1) {
            stage.extend_match(byte);
            stage.borders.push(stage.matched);
        }
        Stage { matched: 0, ..stage }
    }

    fn extend_match(&mut self, byte: u8) {
        while self.matched > 0 && self.text.get(self.matched) != Some(&byte) {
            self.matched = self.borders[self.matched];
        }
        self.matched += usize::from(self.text.get(self.matched) == Some(&byte));
    }

    /// Takes the `start` of a closer whose text would begin at `at`, and gives that of one whose text ends there.
    fn after_text(&mut self, start: Option<usize>, at: usize) -> Option<usize> {
        self.waiting.extend(start.map(|start| (at + self.text.len(), start)));
        let mut due = None;
        while self.waiting.front().is_some_and(|first| first.0 <= at) {
            due = self.waiting.pop_front();
        }
        due.filter(|due| due.0 == at && self.matched == self.text.len()).map(|due| due.1)
    }

    fn read(&mut self, bytes: &[u8], next: impl Fn(u32) -> u32) {
        bytes.iter().for_each(|&byte| self.extend_match(byte));
        self.threads.retain_mut(|thread| {
            thread.0 = next(thread.0);
            thread.0 != Search::DEAD
        });
        self.threads.sort_unstable();
        self.threads.dedup_by_key(|thread| thread.0);
    }
}
