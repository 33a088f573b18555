//! Finds the named groups of a pattern in a text that is known to match it.
//!
//! Each group has two *tags*, its start and its end. A tag at a fixed distance from an end of the
//! text, or from an earlier tag, needs no search. A [`Tagged`] automaton finds the others.

#[cfg(feature = "_library")]
mod find;
mod tagged;
pub mod ways;

use std::sync::Arc;

pub use tagged::Tagged;
pub use tagged::{Move, State, Transition};

use crate::engine::charset::Symbols;
use crate::engine::error::{Error, ErrorKind};
use crate::engine::limits::Budget;
use crate::engine::pattern::{Outline, Pattern};
use crate::engine::term::Terms;
use ways::{Thread, Ways};

/// Where a tag lies, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// After the start of the text.
    Start(usize),
    /// Before its end.
    End(usize),
    /// After the offset in this register. If that is unset, the group took no part.
    Register(usize, usize),
}

/// Finds some groups of one pattern.
#[derive(Clone, Debug)]
pub struct Groups {
    /// Their names.
    pub names: Arc<[String]>,
    /// Their starts and ends.
    pub places: Vec<[Place; 2]>,
    /// What its texts are made of.
    pub symbols: Symbols,
    finder: Finder,
}

/// What fills the registers.
#[derive(Clone, Debug)]
enum Finder {
    Needless,
    Automaton(Tagged),
    /// Derivatives, taken as the text is read, with the tag of each register.
    Derivatives(Box<Ways>, Thread, Vec<usize>),
}

impl Groups {
    /// Finds the groups in `names` by their distances, or by an automaton.
    pub fn new(pattern: &Pattern, names: &[String], symbols: Symbols) -> Result<Groups, Error> {
        names.iter().try_for_each(|name| pattern.check_group(name))?;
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
            let mut ways = Box::new(Ways::new(terms));
            let start = ways.start(&outline, &|tag| tracked.contains(&tag));
            if ways.hides_context() {
                let message =
                    "groups cannot be found beside an `&` or a `~` that has context in it";
                return Err(Error::new(ErrorKind::Unsupported, message)
                    .help("move the context out of it, or use `except`"));
            }
            Finder::Derivatives(ways, start, tracked)
        };
        Ok(Groups { names: names.into(), places, symbols, finder })
    }

    fn determinize(&mut self) -> Result<(), Error> {
        if let Finder::Derivatives(ways, start, tags) = &self.finder {
            let mut ways = ways.clone();
            ways.terms.budget = Budget::default();
            self.finder = Finder::Automaton(Tagged::new(&mut ways, start.clone(), tags)?);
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
fn places(outline: &Outline, groups: usize) -> (Vec<[Place; 2]>, Vec<usize>) {
    let (mut sequences, mut counts) = (Vec::new(), vec![0; 2 * groups]);
    let mut pending = vec![outline];
    while let Some(part) = pending.pop() {
        match part {
            Outline::Sequence(items) => sequences.push((items, std::ptr::eq(part, outline))),
            Outline::Tag(tag) => counts[*tag] += 1,
            _ => {}
        }
        pending.extend(part.children());
    }
    let (mut places, mut tracked) = (vec![None; 2 * groups], Vec::new());
    let mut track = |tag| {
        tracked.push(tag);
        Place::Register(tracked.len() - 1, 0)
    };
    for (items, is_whole) in sequences {
        // A subpattern that is used twice has its tags twice, and the last to be passed counts.
        let only_tag = |item: &Outline| match *item {
            Outline::Tag(tag) if counts[tag] == 1 => Some(tag),
            _ => None,
        };
        let mut from_end = is_whole.then_some(0);
        for item in items.iter().rev() {
            let Some(distance) = from_end else { break };
            if let Some(tag) = only_tag(item) {
                places[tag] = Some(Place::End(distance));
            }
            from_end = item.width().map(|width| distance + width);
        }
        let mut here = is_whole.then_some(Place::Start(0));
        for item in items {
            if let Some(tag) = only_tag(item) {
                here = here.or(places[tag]).or_else(|| Some(track(tag)));
                places[tag] = here;
            }
            here = here.zip(item.width()).map(|(place, width)| match place {
                Place::Start(distance) => Place::Start(distance + width),
                Place::End(distance) => Place::End(distance - width),
                Place::Register(register, distance) => Place::Register(register, distance + width),
            });
        }
    }
    let mut place = |tag: usize| places[tag].unwrap_or_else(|| track(tag));
    ((0..groups).map(|group| [place(2 * group), place(2 * group + 1)]).collect(), tracked)
}
