//! Finds the named groups of a pattern in a text that is known to match it.
//!
//! Each group has two *tags*, its start and its end. A tag at a fixed distance from an end of the
//! text, or from an earlier tag, needs no search: in `"(?<x>[^"]*)"`, both lie one byte in. A
//! [`Tagged`] automaton finds the others. It is the subset construction of the NFA in `nfa`.

#[cfg(feature = "_library")]
mod find;
pub mod nfa;
mod tagged;

use std::sync::Arc;

pub use tagged::{Move, State, Tagged, Transition};

use crate::charset::Symbols;
use crate::error::{Error, ErrorKind};
use crate::limits::Budget;
use crate::pattern::{Outline, Pattern};
use crate::term::Terms;
use nfa::{Nfa, Thread};

/// Where a tag lies, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TagPlace {
    /// This far after the start of the text.
    Start(usize),
    /// This far before the end of the text.
    End(usize),
    /// A register, and how far after its offset. If the register is unset, the group took no part.
    Register(usize, usize),
}

/// Finds some groups of one pattern.
#[derive(Clone, Debug)]
pub struct Groups {
    /// The names of the groups.
    pub names: Arc<[String]>,
    /// The start and the end of each group.
    pub places: Vec<[TagPlace; 2]>,
    /// Whether the pattern is about characters or bytes.
    pub symbols: Symbols,
    finder: Finder,
}

/// What fills the registers.
#[derive(Clone, Debug)]
enum Finder {
    Needless,
    Automaton(Tagged),
    /// The NFA, run as the text is read, with its first thread and the tag of each register.
    Derivatives(Box<Nfa>, Thread, Vec<usize>),
}

impl Groups {
    /// Finds the groups in `names` by their distances, or by an automaton.
    pub fn new(pattern: &Pattern, names: &[String], symbols: Symbols) -> Result<Groups, Error> {
        for name in names {
            pattern.check_group(name)?;
        }
        let mut groups = Groups::by_derivatives(pattern, names, symbols)?;
        groups.determinize()?;
        Ok(groups)
    }

    /// Finds the groups in `names` with no automaton. It is slow, and has no limit.
    pub fn by_derivatives(
        pattern: &Pattern,
        names: &[String],
        symbols: Symbols,
    ) -> Result<Groups, Error> {
        let mut terms = Terms::new(symbols, Budget::unlimited());
        let outline = pattern.outline(names, &mut terms)?;
        let (places, tracked) = places(&outline, names.len());
        let finder = if tracked.is_empty() {
            Finder::Needless
        } else if pattern.is_recursive() {
            let name = &names[tracked[0] / 2];
            let message = format!(
                "the group `{name}` cannot be captured beside recursion: \
                 each of its ends must lie at a fixed distance from an end of the token"
            );
            return Err(Error::new(ErrorKind::Unsupported, message)
                .help("capture it in a rule without recursion, or split the slice in a callback"));
        } else {
            let mut nfa = Box::new(Nfa::new(terms));
            let start = nfa.start(&outline, &|tag| tracked.contains(&tag));
            if nfa.hides_lookaround() {
                let message =
                    "groups cannot be found beside an `&` or a `~` that has lookaround in it";
                return Err(Error::new(ErrorKind::Unsupported, message)
                    .help("move the lookaround out of it, or use `except`"));
            }
            Finder::Derivatives(nfa, start, tracked)
        };
        Ok(Groups { names: names.to_vec().into(), places, symbols, finder })
    }

    fn determinize(&mut self) -> Result<(), Error> {
        if let Finder::Derivatives(nfa, start, tags) = &self.finder {
            let mut nfa = nfa.clone();
            nfa.terms.budget = Budget::default();
            self.finder = Finder::Automaton(Tagged::new(&mut nfa, start.clone(), tags)?);
        }
        Ok(())
    }

    /// The automaton that fills the registers, if there is one.
    pub fn automaton(&self) -> Option<&Tagged> {
        match &self.finder {
            Finder::Automaton(tagged) => Some(tagged),
            _ => None,
        }
    }
}

/// The places of the tags of each group, and the tag that each register tracks.
fn places(outline: &Outline, groups: usize) -> (Vec<[TagPlace; 2]>, Vec<usize>) {
    let (mut sequences, mut counts) = (Vec::new(), vec![0usize; 2 * groups]);
    let mut pending = vec![outline];
    while let Some(part) = pending.pop() {
        match part {
            Outline::Sequence(_) => sequences.push(part),
            Outline::Tag(tag) => counts[*tag] += 1,
            _ => {}
        }
        for child in part.children() {
            pending.push(child);
        }
    }
    let (mut places, mut tracked) = (vec![None; 2 * groups], Vec::new());
    let mut known_or_tracked = |known: Option<TagPlace>, tag| {
        known.unwrap_or_else(|| {
            tracked.push(tag);
            TagPlace::Register(tracked.len() - 1, 0)
        })
    };
    // A subpattern that is used twice has its tags twice, and the last to be passed counts.
    let only_tag = |item: &Outline| match *item {
        Outline::Tag(tag) if counts[tag] == 1 => Some(tag),
        _ => None,
    };
    for &sequence in &sequences {
        let is_whole = std::ptr::eq(sequence, outline);
        let (mut items, mut from_end) = (sequence.children(), 0);
        while is_whole && let [earlier @ .., item] = items {
            if let Some(tag) = only_tag(item) {
                places[tag] = Some(TagPlace::End(from_end));
            }
            let Some(width) = item.width() else { break };
            (items, from_end) = (earlier, from_end + width);
        }
        let mut here = if is_whole { Some(TagPlace::Start(0)) } else { None };
        for item in sequence.children() {
            if let Some(tag) = only_tag(item) {
                here = Some(known_or_tracked(here.or(places[tag]), tag));
                places[tag] = here;
            }
            here = match (here, item.width()) {
                (Some(place), Some(width)) => Some(place.later_by(width)),
                _ => None,
            };
        }
    }
    let mut pairs = Vec::with_capacity(groups);
    for group in 0..groups {
        let (start, end) = (2 * group, 2 * group + 1);
        pairs.push([known_or_tracked(places[start], start), known_or_tracked(places[end], end)]);
    }
    (pairs, tracked)
}

impl TagPlace {
    fn later_by(self, width: usize) -> TagPlace {
        match self {
            TagPlace::Start(distance) => TagPlace::Start(distance + width),
            TagPlace::End(distance) => TagPlace::End(distance - width),
            TagPlace::Register(register, distance) => {
                TagPlace::Register(register, distance + width)
            }
        }
    }
}
