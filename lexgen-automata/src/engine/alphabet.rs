//! Splits the symbols into classes that a family of sets cannot tell apart.
//!
//! `[a-z]` and `[e]` give the classes `[a-df-z]`, `[e]` and the rest. Automata have their edges on
//! classes, so that `\p{XID_Continue}` costs a few numbers and not seven hundred ranges.

use crate::engine::charset::{CharSet, Symbols};
use crate::engine::error::Error;
use crate::engine::limits::Budget;
use crate::engine::term::{Term, Terms};

/// The classes of one lexer. Every symbol is in exactly one, and they are numbered by least member.
#[derive(Clone, Debug)]
pub struct Alphabet {
    symbols: Symbols,
    classes: Vec<CharSet>,
    /// The first symbol and the class of each range, in order.
    ranges: Vec<(u32, u32)>,
}

impl Alphabet {
    /// The coarsest classes such that each of `sets` is a union of them.
    pub fn new<'a>(
        symbols: Symbols,
        sets: impl IntoIterator<Item = &'a CharSet>,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let all = symbols.all();
        let mut sets: Vec<&CharSet> = sets.into_iter().collect();
        sets.push(&all);
        let classes = Partition::new(&sets, budget)?.classes;
        let mut ranges = Vec::new();
        for (class, members) in (0..).zip(&classes) {
            ranges.extend(members.ranges().iter().map(|range| (range.0, class)));
        }
        ranges.sort();
        Ok(Alphabet { symbols, classes, ranges })
    }

    /// The coarsest classes that the derivatives of `term` need.
    pub fn of_term(term: Term, terms: &mut Terms) -> Result<Self, Error> {
        let sets = terms.sets_in([term]);
        Alphabet::new(terms.symbols(), sets.iter().map(|set| &**set), &mut terms.budget)
    }

    /// Whether the symbols are characters or bytes.
    pub fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// The members of each class.
    pub fn classes(&self) -> &[CharSet] {
        &self.classes
    }

    /// The first symbol and the class of each range of symbols, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// The class of a symbol.
    pub fn class_of(&self, symbol: u32) -> u32 {
        self.ranges[self.ranges.partition_point(|range| range.0 <= symbol) - 1].1
    }

    /// The classes that make up `set`, which must be a union of classes.
    pub fn classes_in(&self, set: &CharSet) -> CharSet {
        // A Unicode class has hundreds of ranges in a few classes: drop repeats before sorting.
        let mut seen = vec![false; self.classes.len()];
        let mut classes = Vec::new();
        let mut rest = &self.ranges[..];
        for &(first, last) in set.ranges() {
            rest = &rest[skip_while(rest, |range| range.0 < first)..];
            while let [(start, class), later @ ..] = rest
                && *start <= last
            {
                if !std::mem::replace(&mut seen[*class as usize], true) {
                    classes.push(*class);
                }
                rest = later;
            }
        }
        classes.into_iter().collect()
    }

    /// The symbols in any of `classes`.
    pub fn members(&self, classes: &CharSet) -> CharSet {
        let members = classes.iter().map(|class| &self.classes[class as usize]);
        CharSet::from_ranges(members.flat_map(CharSet::ranges).copied())
    }

    /// A symbol of one of `classes` that reads well in a message.
    pub fn example(&self, classes: &CharSet) -> Option<u32> {
        let examples = (classes.iter()).filter_map(|class| self.classes[class as usize].example());
        examples.collect::<CharSet>().example()
    }
}

/// The union of some sets, cut at every boundary of one of them.
#[derive(Debug)]
pub struct Partition {
    /// The pieces, in order of their least members.
    pub classes: Vec<CharSet>,
    /// For each of the sets, the indices of the pieces that make it up.
    pub pieces_of: Vec<Vec<usize>>,
}

impl Partition {
    /// Refines one class by each set in turn.
    pub fn new(sets: &[&CharSet], budget: &mut Budget) -> Result<Self, Error> {
        let ranges = sets.iter().flat_map(|set| set.ranges());
        let mut cuts: Vec<u32> = ranges.flat_map(|range| [range.0, range.1 + 1]).collect();
        // The stable sort merges runs that are sorted already, as each set's are.
        cuts.sort();
        cuts.dedup();

        // Interval i is `cuts[i]..cuts[i + 1]`. Colour 0 is for those that no set covers.
        let mut colours = vec![0; cuts.len()];
        // For each colour, the last set that split it, and the colour of the part inside that set.
        let mut splits = vec![(usize::MAX, 0)];
        let mut covered = Vec::with_capacity(sets.len());
        for (number, set) in sets.iter().enumerate() {
            let mut intervals = Vec::new();
            let mut interval = 0;
            for &(first, last) in set.ranges() {
                interval += skip_while(&cuts[interval..], |&cut| cut < first);
                while cuts[interval] <= last {
                    intervals.push(interval);
                    interval += 1;
                }
            }
            budget.spend(intervals.len() / 2 + set.ranges().len());
            budget.check(0)?;
            for &interval in &intervals {
                let old = colours[interval];
                if splits[old].0 != number {
                    splits[old] = (number, splits.len());
                    splits.push((usize::MAX, 0));
                }
                colours[interval] = splits[old].1;
            }
            covered.push(intervals);
        }

        let mut classes: Vec<CharSet> = Vec::new();
        let mut class_of_colour = vec![usize::MAX; splits.len()];
        for (interval, &colour) in colours.iter().enumerate().filter(|pair| *pair.1 != 0) {
            if class_of_colour[colour] == usize::MAX {
                class_of_colour[colour] = classes.len();
                classes.push(CharSet::default());
            }
            classes[class_of_colour[colour]].push(cuts[interval], cuts[interval + 1] - 1);
        }
        for pieces in &mut covered {
            // A set holds each of its pieces whole, so it first meets them in order.
            let mut next = 0;
            pieces.retain_mut(|piece| {
                *piece = class_of_colour[colours[*piece]];
                let is_new = *piece >= next;
                if is_new {
                    next = *piece + 1;
                }
                is_new
            });
        }
        Ok(Partition { classes, pieces_of: covered })
    }
}

/// Like `partition_point`, but quick when the point is near the front.
fn skip_while<T>(items: &[T], test: impl Fn(&T) -> bool) -> usize {
    let mut bound = 1;
    while bound <= items.len() && test(&items[bound - 1]) {
        bound *= 2;
    }
    let (mut low, mut high) = (bound / 2, items.len().min(bound - 1));
    while low < high {
        let middle = (low + high) / 2;
        if test(&items[middle]) { low = middle + 1 } else { high = middle }
    }
    low
}
