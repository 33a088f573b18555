//! Splits the symbols into classes that a family of sets cannot tell apart.
//!
//! `[a-z]` and `[e]` give the classes `[a-df-z]`, `[e]` and the rest. Automata have their edges on
//! classes, so that `\p{XID_Continue}` costs a few numbers and not seven hundred ranges.

use crate::charset::{CharSet, Symbols, sort_ranges};
use crate::collections::sort_dedup;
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
        let mut listed = Vec::new();
        for set in sets {
            listed.push(set);
        }
        listed.push(&all);
        let classes = Partition::new(&listed, budget)?.classes;
        let mut ranges = Vec::new();
        for (class, members) in classes.iter().enumerate() {
            for range in members.ranges() {
                ranges.push((range.0, class as u32));
            }
        }
        sort_ranges(&mut ranges);
        Ok(Alphabet { symbols, classes, ranges })
    }

    /// The coarsest classes that the derivatives of `term` need.
    pub fn of_term(term: Term, terms: &mut Terms) -> Result<Self, Error> {
        Self::of_terms(vec![term], terms)
    }

    /// The coarsest classes that the derivatives of all of `roots` need.
    pub fn of_terms(roots: Vec<Term>, terms: &mut Terms) -> Result<Self, Error> {
        let sets = terms.sets_in(roots);
        Alphabet::new(terms.symbols(), sets.iter().map(|set| &**set), &mut terms.budget)
    }

    /// Whether the symbols are characters or bytes.
    #[inline]
    pub fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// The members of each class.
    #[inline]
    pub fn classes(&self) -> &[CharSet] {
        &self.classes
    }

    /// The first symbol and the class of each range of symbols, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// The class of a symbol.
    #[inline]
    pub fn class_of(&self, symbol: u32) -> u32 {
        self.ranges[self.ranges.partition_point(|range| range.0 <= symbol) - 1].1
    }

    /// The classes that make up `set`, which must be a union of classes.
    pub fn classes_in(&self, set: &CharSet) -> CharSet {
        // A Unicode class has hundreds of ranges in a few classes: drop repeats before sorting.
        let mut seen = vec![false; self.classes.len()];
        let mut classes = Vec::new();
        let (ranges, mut next) = (self.ranges.as_slice(), 0);
        for &(first, last) in set.ranges() {
            next = gallop(next, ranges.len(), &|index| ranges[index].0 < first);
            while next < ranges.len() && ranges[next].0 <= last {
                let class = ranges[next].1;
                if !std::mem::replace(&mut seen[class as usize], true) {
                    classes.push((class, class));
                }
                next += 1;
            }
        }
        CharSet::from_list(&mut classes)
    }

    /// The symbols in any of `classes`.
    pub fn members(&self, classes: &CharSet) -> CharSet {
        let mut ranges = Vec::new();
        for class in classes.iter() {
            ranges.extend_from_slice(self.classes[class as usize].ranges());
        }
        CharSet::from_list(&mut ranges)
    }

    /// A symbol of one of `classes` that reads well in a message.
    pub fn example(&self, classes: &CharSet) -> Option<u32> {
        let mut examples = Vec::new();
        for class in classes.iter() {
            if let Some(symbol) = self.classes[class as usize].example() {
                examples.push((symbol, symbol));
            }
        }
        CharSet::from_list(&mut examples).example()
    }

    /// The least symbol of a class. A derivative by it stands for one by any other.
    pub fn representative(&self, class: u32) -> u32 {
        self.classes[class as usize].ranges()[0].0
    }
}

/// The union of some sets, cut at every boundary of one of them.
pub struct Partition {
    /// The pieces, in order of their least members.
    pub classes: Vec<CharSet>,
    /// For each of the sets, the indices of the pieces that make it up.
    pub pieces_of: Vec<Vec<usize>>,
}

impl Partition {
    /// Starts from one piece, and lets each set in turn split every piece that it covers in part.
    pub fn new(sets: &[&CharSet], budget: &mut Budget) -> Result<Self, Error> {
        let mut cuts = Vec::new();
        for set in sets {
            for &(first, last) in set.ranges() {
                cuts.push(first);
                cuts.push(last + 1);
            }
        }
        sort_dedup(&mut cuts);
        let cuts = cuts.as_slice();

        // Interval i is `cuts[i]..cuts[i + 1]`. Colour 0 is for those that no set covers.
        let mut colours = vec![0; cuts.len()];
        // For each colour, the last set that split it, and the colour of the part inside that set.
        let mut splits = vec![(usize::MAX, 0)];
        let mut covered = Vec::with_capacity(sets.len());
        for set in sets {
            let number = covered.len();
            let mut intervals = Vec::new();
            let mut interval = 0;
            for &(first, last) in set.ranges() {
                interval = gallop(interval, cuts.len(), &|index| cuts[index] < first);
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
        for (interval, &colour) in colours.iter().enumerate() {
            if colour == 0 {
                continue;
            }
            if class_of_colour[colour] == usize::MAX {
                class_of_colour[colour] = classes.len();
                classes.push(CharSet::default());
            }
            classes[class_of_colour[colour]].push(cuts[interval], cuts[interval + 1] - 1);
        }
        let mut pieces_of = Vec::with_capacity(sets.len());
        for intervals in &covered {
            // A set holds each of its pieces whole, so it first meets them in order.
            let (mut pieces, mut next) = (Vec::new(), 0);
            for &interval in intervals {
                let piece = class_of_colour[colours[interval]];
                if piece >= next {
                    pieces.push(piece);
                    next = piece + 1;
                }
            }
            pieces_of.push(pieces);
        }
        Ok(Partition { classes, pieces_of })
    }
}

/// The first index in `start..end` that fails `is_before`, or `end`, by exponential search.
fn gallop(start: usize, end: usize, is_before: &dyn Fn(usize) -> bool) -> usize {
    let mut step = 1;
    while start + step <= end && is_before(start + step - 1) {
        step *= 2;
    }
    let (mut low, mut high) = (start + step / 2, end.min(start + step - 1));
    while low < high {
        let middle = (low + high) / 2;
        if is_before(middle) { low = middle + 1 } else { high = middle }
    }
    low
}
