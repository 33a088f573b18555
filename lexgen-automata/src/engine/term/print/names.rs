//! Finds the named Unicode classes that a set is made of, since their ranges would fill pages.

use std::sync::LazyLock;

use crate::engine::charset::CharSet;
use crate::engine::unicode::named_class;

const PROPERTIES: &str = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nl No P Pc Pd Ps Pe S Sm Sc So Z Zs C Cf \
    Alphabetic Uppercase Lowercase XID_Start XID_Continue ID_Start ID_Continue Pattern_Syntax \
    Pattern_White_Space Emoji Emoji_Presentation Extended_Pictographic Latin Greek Cyrillic \
    Armenian Georgian Hebrew Arabic Devanagari Bengali Tamil Ethiopic Han Hiragana Katakana Hangul";

/// The most names in one class.
const MAX_NAMES: usize = 5;

/// How many first names are tried. The best one alone may lead nowhere.
const BEGINNINGS: usize = 3;

/// A name is as long to read as this many ranges.
const NAME_COST: usize = 2;

/// So few ranges are written out, and no further name is looked for.
const FEW_RANGES: usize = 4;

pub(super) struct Named {
    pub name: String,
    members: CharSet,
}

static NAMED: LazyLock<Vec<Named>> = LazyLock::new(|| {
    let properties = PROPERTIES.split_whitespace().map(|name| format!(r"\p{{{name}}}"));
    let names = [r"\w", r"\d", r"\s"].map(String::from).into_iter().chain(properties);
    names.map(|name| Named { members: named_class(&name), name }).collect()
});

/// Some named classes and some further symbols.
#[derive(Clone, Default)]
pub(super) struct Union {
    pub names: Vec<&'static Named>,
    pub others: CharSet,
}

/// A set, as what is in one union and not in another.
#[derive(Clone, Default)]
pub(super) struct Difference {
    pub added: Union,
    pub removed: Union,
}

impl Difference {
    /// Descriptions of a set of characters and of its complement, at least one of them short.
    pub fn shortest(sides: [&CharSet; 2]) -> [Difference; 2] {
        // The surrogates alone cut all that is not ASCII into two ranges.
        if sides.iter().any(|set| set.ranges().iter().filter(|range| range.1 > 0x7F).count() <= 2) {
            return sides.map(Difference::ranges);
        }
        let related: Vec<&Named> = NAMED.iter().filter(|named| named.shapes(sides[0])).collect();
        let mut ways = sides.map(|set| {
            let plain = Difference::ranges(set);
            let named = related.iter().filter_map(|name| plain.adding(name, set));
            let mut ways: Vec<Difference> = [plain.clone()].into_iter().chain(named).collect();
            ways.sort_by_key(Difference::cost);
            ways
        });
        if ways.iter().all(|ways| ways[0].range_count() > FEW_RANGES) {
            for (ways, set) in ways.iter_mut().zip(sides) {
                *ways = ways
                    .drain(..)
                    .take(BEGINNINGS)
                    .map(|way| way.improved(&related, set))
                    .collect();
                ways.sort_by_key(Difference::cost);
            }
        }
        ways.map(|mut ways| ways.swap_remove(0))
    }

    /// `set` with no names.
    pub fn ranges(set: &CharSet) -> Difference {
        let added = Union { names: Vec::new(), others: set.clone() };
        Difference { added, removed: Union::default() }
    }

    /// Takes on the name that saves most, for as long as one saves anything.
    fn improved(mut self, related: &[&'static Named], set: &CharSet) -> Difference {
        while self.range_count() > FEW_RANGES && self.name_count() < MAX_NAMES {
            let rest = self.added.others.union(&self.removed.others);
            let related = related.iter().filter(|named| named.shapes(&rest));
            let ways = related.flat_map(|name| [self.adding(name, set), self.removing(name, set)]);
            match ways.flatten().min_by_key(Difference::cost) {
                Some(better) if better.cost() < self.cost() => self = better,
                _ => break,
            }
        }
        self
    }

    fn adding(&self, named: &'static Named, set: &CharSet) -> Option<Difference> {
        let others = self.added.others.minus(&named.members);
        (others != self.added.others).then(|| {
            let excess = (self.removed.names.iter())
                .fold(named.members.minus(set), |excess, gone| excess.minus(&gone.members));
            let removed =
                Union { others: self.removed.others.union(&excess), ..self.removed.clone() };
            Difference { added: self.added.with(named, others), removed }
        })
    }

    /// `--` binds loosest, so nothing that it removes can be put back.
    fn removing(&self, named: &'static Named, set: &CharSet) -> Option<Difference> {
        named.members.intersect(set).is_empty().then(|| Difference {
            added: self.added.clone(),
            removed: self.removed.with(named, self.removed.others.minus(&named.members)),
        })
    }

    fn cost(&self) -> usize {
        NAME_COST * self.name_count() + self.range_count()
    }

    fn name_count(&self) -> usize {
        self.added.names.len() + self.removed.names.len()
    }

    fn range_count(&self) -> usize {
        self.added.others.ranges().len() + self.removed.others.ranges().len()
    }
}

impl Union {
    fn with(&self, named: &'static Named, others: CharSet) -> Union {
        Union { names: [&self.names[..], &[named]].concat(), others }
    }
}

impl Named {
    /// Whether enough of the class's ranges begin at an edge of `set` for it to be worth trying.
    fn shapes(&self, set: &CharSet) -> bool {
        const SAMPLES: usize = 32;
        let ranges = self.members.ranges();
        let samples = ranges.iter().step_by(ranges.len().div_ceil(SAMPLES));
        let is_edge = |first: u32| set.contains(first) != set.contains(first.wrapping_sub(1));
        8 * samples.clone().filter(|range| is_edge(range.0)).count() >= samples.len()
    }
}
