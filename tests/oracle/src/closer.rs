//! Finds a closer by trying it at every place, as "Closers" in `docs/captures.md` lays down.

use std::collections::HashMap;
use std::ops::Range;

use lexgen_core::internal::{ParsedRule, Term, Terms};

use crate::Interpreter;
use crate::text::Text;

/// A pattern with how far it looks back, after the text of the group that is named with it.
type Segment = (Option<String>, (Term, usize));

/// What a rule with `until` looks for.
pub struct Delimiters {
    /// The choices of the closer, each cut at its uses of `\k`.
    closers: Vec<Vec<Segment>>,
    /// An inner opener. It matches nothing unless the rule nests.
    opener: Term,
    escape: Option<Vec<u8>>,
}

impl Delimiters {
    pub fn new(rule: &ParsedRule, terms: &mut Terms) -> Option<Delimiters> {
        let closer = rule.closer.as_ref()?;
        let mut closers = Vec::new();
        for branch in closer.pattern.branches().unwrap() {
            let segments = branch.into_iter().map(|(group, pattern)| {
                (group, (pattern.lower_greedy(terms).unwrap(), pattern.reach().unwrap()))
            });
            closers.push(segments.collect());
        }
        let mut opener = Term::NOTHING;
        if closer.nested {
            opener = rule.pattern.lower(terms).unwrap();
            if let Some(except) = &rule.except {
                let except = except.lower(terms).unwrap();
                opener = terms.minus(opener, except);
            }
        }
        let escape = closer.escape.as_ref().map(|escape| escape.as_bytes().to_vec());
        Some(Delimiters { closers, opener: terms.without_lookaround(opener), escape })
    }

    /// The delimiter from `from` on that ends first, and whether it is an opener. Of two that end
    /// together, a closer goes first, and then the one that starts first.
    fn next(
        &self,
        terms: &mut Terms,
        text: Text,
        from: usize,
        groups: &HashMap<String, Range<usize>>,
    ) -> Option<(Range<usize>, bool)> {
        let (mut best, mut limit) = (None, text.bytes.len());
        let mut escaped = None;
        for start in [from].into_iter().chain(text.after(from).map(|(_, end)| end)) {
            if start > limit {
                break;
            }
            if escaped.take_if(|escaped| *escaped == start).is_some() {
                continue;
            }
            if let Some(escape) = &self.escape
                && text.bytes[start..].starts_with(escape)
            {
                escaped.get_or_insert(start + escape.len());
            }
            let opened = text.ends(terms, (self.opener, 0), start, limit).next();
            let closed = (self.closers.iter())
                .filter_map(|segments| first_end(terms, segments, text, start..limit, groups));
            let found = closed.map(|end| (end, false, start));
            best = found.chain(opened.map(|end| (end, true, start))).chain(best).min();
            limit = best.map_or(limit, |(end, ..)| end);
        }
        best.map(|(end, is_opener, start)| (start..end, is_opener))
    }
}

/// The earliest end in `range` of a match of `segments` at its start.
fn first_end(
    terms: &mut Terms,
    segments: &[Segment],
    text: Text,
    range: Range<usize>,
    groups: &HashMap<String, Range<usize>>,
) -> Option<usize> {
    let ((group, pattern), later) = segments.split_first()?;
    let group = group.as_ref().and_then(|name| groups.get(name));
    let repeated = &text.bytes[group.cloned().unwrap_or_default()];
    if !text.bytes[range.clone()].starts_with(repeated) {
        return None;
    }
    let mut ends = text.ends(terms, *pattern, range.start + repeated.len(), range.end);
    if later.is_empty() {
        return ends.next();
    }
    let ends = Vec::from_iter(ends).into_iter();
    ends.filter_map(|end| first_end(terms, later, text, end..range.end, groups)).min()
}

impl Interpreter {
    /// The closer that balances `opener`, if `rule` has `until` and the closer comes.
    pub(crate) fn closer(
        &self,
        rule: usize,
        text: Text,
        opener: Range<usize>,
    ) -> Option<Range<usize>> {
        let delimiters = self.delimiters[rule].as_ref()?;
        let groups = self.named_groups(rule, text, opener.clone());
        let (token, terms) =
            (Text { first: opener.start, ..text }, &mut self.terms.lock().unwrap());
        let (mut from, mut depth) = (opener.end, 1);
        loop {
            let (found, is_opener) = delimiters.next(terms, token, from, &groups)?;
            depth += if is_opener { 1 } else { -1 };
            if depth == 0 {
                return Some(found);
            }
            from = found.end;
        }
    }
}
