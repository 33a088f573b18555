//! Finds the named Unicode classes that a set is made of, since their ranges would fill pages.
//!
//! The search is greedy: it starts from the few best single names, and adds or subtracts the name
//! that saves the most ranges. So all letters but `x` come out as `[\p{L}--x]`.

use std::sync::LazyLock;

use crate::charset::CharSet;
use crate::collections::sort_by_key;
use crate::unicode::named_class;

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

/// The classes that are tried. Elsewhere, a class is its index in this list.
pub(super) static NAMED: LazyLock<Vec<Named>> = LazyLock::new(|| {
    let named = |name: String| Named { members: named_class(&name), name };
    let mut all = vec![named(r"\w".into()), named(r"\d".into()), named(r"\s".into())];
    let mut name = String::new();
    for c in format!("{PROPERTIES} ").chars() {
        match c {
            ' ' => all.push(named(format!(r"\p{{{}}}", std::mem::take(&mut name)))),
            c => name.push(c),
        }
    }
    all
});

/// Some named classes and some further symbols.
#[derive(Clone, Default)]
pub(super) struct Union {
    pub names: Vec<usize>,
    pub others: CharSet,
}

/// A set, as what is in one union and not in another.
#[derive(Clone)]
pub(super) struct Difference {
    pub added: Union,
    pub removed: Union,
}

impl Difference {
    /// Descriptions of a set of characters and of its complement, at least one of them short.
    pub fn shortest(inside: &CharSet, outside: &CharSet) -> (Difference, Difference) {
        // The surrogates alone cut all that is not ASCII into two ranges.
        let is_simple =
            |set: &CharSet| !matches!(set.ranges(), [.., third, _, _] if third.1 > 0x7F);
        if is_simple(inside) || is_simple(outside) {
            return (Difference::ranges(inside), Difference::ranges(outside));
        }
        let mut related = Vec::new();
        for name in 0..NAMED.len() {
            if NAMED[name].shapes(inside) {
                related.push(name);
            }
        }
        let (ins, outs) = (Self::beginnings(&related, inside), Self::beginnings(&related, outside));
        if ins[0].range_count() <= FEW_RANGES || outs[0].range_count() <= FEW_RANGES {
            return (ins[0].clone(), outs[0].clone());
        }
        (Self::best_improved(&ins, &related, inside), Self::best_improved(&outs, &related, outside))
    }

    /// `set` with no names.
    pub fn ranges(set: &CharSet) -> Difference {
        let added = Union { names: Vec::new(), others: set.clone() };
        Difference { added, removed: Union::default() }
    }

    /// The shortest descriptions of `set` with one name or none, the best first.
    fn beginnings(related: &[usize], set: &CharSet) -> Vec<Difference> {
        let mut all = vec![Difference::ranges(set)];
        for &name in related {
            if let Some(named) = all[0].adding(name, set) {
                all.push(named);
            }
        }
        sort_by_key(&mut all, &Difference::cost);
        all.truncate(BEGINNINGS);
        all
    }

    fn best_improved(beginnings: &[Difference], related: &[usize], set: &CharSet) -> Difference {
        let mut best = beginnings[0].clone();
        for beginning in beginnings {
            best.keep_better(Some(beginning.improved(related, set)));
        }
        best
    }

    /// Takes on the name that saves most, for as long as one saves anything.
    fn improved(&self, related: &[usize], set: &CharSet) -> Difference {
        let mut best = self.clone();
        while best.range_count() > FEW_RANGES && best.name_count() < MAX_NAMES {
            let before = best.clone();
            let rest = before.added.others.union(&before.removed.others);
            for &name in related {
                if NAMED[name].shapes(&rest) {
                    best.keep_better(before.adding(name, set));
                    best.keep_better(before.removing(name, set));
                }
            }
            if best.cost() == before.cost() {
                break;
            }
        }
        best
    }

    fn keep_better(&mut self, other: Option<Difference>) {
        match other {
            Some(other) if other.cost() < self.cost() => *self = other,
            _ => {}
        }
    }

    fn adding(&self, name: usize, set: &CharSet) -> Option<Difference> {
        let others = self.added.others.minus(&NAMED[name].members);
        if others == self.added.others {
            return None;
        }
        let mut excess = NAMED[name].members.minus(set);
        for &gone in &self.removed.names {
            excess = excess.minus(&NAMED[gone].members);
        }
        let removed =
            Union { others: self.removed.others.union(&excess), names: self.removed.names.clone() };
        Some(Difference { added: self.added.with(name, others), removed })
    }

    /// `--` binds loosest, so nothing that it removes can be put back.
    fn removing(&self, name: usize, set: &CharSet) -> Option<Difference> {
        let members = &NAMED[name].members;
        if !members.intersect(set).is_empty() {
            return None;
        }
        let removed = self.removed.with(name, self.removed.others.minus(members));
        Some(Difference { added: self.added.clone(), removed })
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
    fn with(&self, name: usize, others: CharSet) -> Union {
        let mut names = self.names.clone();
        names.push(name);
        Union { names, others }
    }
}

impl Named {
    /// Whether enough of the class's ranges begin at an edge of `set` for it to be worth trying.
    fn shapes(&self, set: &CharSet) -> bool {
        const SAMPLES: usize = 32;
        let ranges = self.members.ranges();
        let (mut samples, mut edges) = (0, 0);
        while let Some(&(first, _)) = ranges.get(samples * ranges.len().div_ceil(SAMPLES)) {
            edges += usize::from(set.contains(first) != set.contains(first.wrapping_sub(1)));
            samples += 1;
        }
        8 * edges >= samples
    }
}
