//! Splits the symbols into classes that a family of sets cannot tell apart.
//!
//! `[a-z]` and `[e]` give the classes `[a-df-z]`, `[e]` and the rest. Automata have their edges on
//! classes, so that `\p{XID_Continue}` costs a few numbers and not seven hundred ranges.

use crate::charset::{CharSet, Symbols};
use crate::error::Error;
use crate::limits::Budget;
use crate::term::{Term, Terms};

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
        ranges.sort_unstable();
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
        let index = |symbol| self.ranges.partition_point(|range| range.0 < symbol);
        let covered = |&(first, last): &(u32, u32)| &self.ranges[index(first)..index(last + 1)];
        let ranges = set.ranges().iter().flat_map(covered);
        ranges.map(|range| range.1).collect()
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
        cuts.sort_unstable();
        cuts.dedup();
        let index = |symbol| cuts.partition_point(|&cut| cut < symbol);

        // Interval i is `cuts[i]..cuts[i + 1]`. Colour 0 is for those that no set covers.
        let mut colours = vec![0; cuts.len()];
        // For each colour, the last set that split it, and the colour of the part inside that set.
        let mut splits = vec![(usize::MAX, 0)];
        let mut covered = Vec::with_capacity(sets.len());
        for (number, set) in sets.iter().enumerate() {
            let mut intervals = Vec::new();
            for &(first, last) in set.ranges() {
                intervals.extend(index(first)..index(last + 1));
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
            for piece in pieces.iter_mut() {
                *piece = class_of_colour[colours[*piece]];
            }
            pieces.sort_unstable();
            pieces.dedup();
        }
        Ok(Partition { classes, pieces_of: covered })
    }
}
