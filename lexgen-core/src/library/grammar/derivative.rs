//! The derivative of a grammar, in a form that is cheap to differentiate again.
//!
//! The derivative of `(?&x)r` is that of the body of `x`, followed by `r`. So a derivative is a
//! choice of *items*, as in Earley's parser: a term, and a *sequel*, which is what must follow it.
//! All uses of one variable at one position share one sequel, the choice of what follows each. That
//! is the memo that ends left recursion, and it leaves O(n) items at each of n positions, with O(n)
//! work for each.
//!
//! Under `s = (?&s)\+(?&s)|1`, the derivative by `1` is the item `(ε, k)`, where the sequel `k` has
//! the items `(ε, end)` and `(\+(?&s), k)`.

use std::rc::Rc;

use lexgen_automata::error::{Error, ErrorKind};
use lexgen_automata::grammar::Equations;
use lexgen_automata::limits::Budget;
use lexgen_automata::term::{Call, Term, Terms};
use rustc_hash::FxHashSet;

/// Terms that are kept count as a step for each so many bytes.
const BYTES_PER_STEP: usize = 4;

/// The index of a sequel.
pub(super) type Sequel = u32;

/// The sequel of the start: the end of the match.
pub(super) const END: Sequel = 0;

/// A term, and what follows it.
pub(super) type Item = (Term, Sequel);

pub(super) struct Derivative<'a> {
    pub terms: Terms,
    pub equations: &'a Equations,
    pub items: Vec<Item>,
    /// The items of all sequels, one after the other.
    sequel_items: Vec<Item>,
    sequels: Vec<Record>,
    /// The variables that are used at the present position. Their sequels are numbered after the others.
    uses: Vec<Use>,
    /// The index in `uses` of each variable that is there.
    use_of: Vec<Option<usize>>,
    /// Lists that `uses` has left behind, to save allocating them.
    spare: Vec<Vec<Item>>,
    /// For each term that has been met, whether it is nullable and which variables it begins with.
    known: Vec<Option<Known>>,
    /// The items that the record of their sequel has no room for.
    seen: FxHashSet<Item>,
    position: usize,
    steps: usize,
    max_steps: usize,
    /// The bytes that the grammar's own terms take, which are not charged to the limit.
    first_memory: usize,
}

/// What is kept of a sequel.
#[derive(Clone, Copy)]
struct Record {
    /// Where its items end in `sequel_items`.
    end: usize,
    /// The last position at which its items were taken up.
    resumed: usize,
    /// The last position at which an item had this sequel, and the term of the first such item.
    seen: (usize, Term),
}

/// A variable that is used at the present position, and the items that follow its uses.
struct Use {
    variable: usize,
    items: Vec<Item>,
    /// Its number from the next position on, once an item is known to need it.
    kept: Option<Sequel>,
}

#[derive(Clone)]
struct Known {
    is_nullable: bool,
    calls: Rc<[Call]>,
}

impl Record {
    const NEW: Record = Record { end: 0, resumed: 0, seen: (0, Term::NOTHING) };
}

impl<'a> Derivative<'a> {
    /// The derivative by the empty string.
    pub fn new(mut terms: Terms, equations: &'a Equations, max_steps: usize) -> Self {
        terms.budget = Budget::unlimited();
        Derivative {
            first_memory: terms.memory(),
            terms,
            equations,
            items: vec![(equations.start, END)],
            sequel_items: Vec::new(),
            sequels: vec![Record::NEW],
            uses: Vec::new(),
            use_of: vec![None; equations.named.len()],
            spare: Vec::new(),
            known: Vec::new(),
            seen: FxHashSet::default(),
            position: 1,
            steps: 0,
            max_steps,
        }
    }

    /// The items of a sequel of an earlier position.
    pub fn items_of(&self, sequel: Sequel) -> &[Item] {
        &self.sequel_items[self.sequels[sequel as usize - 1].end..self.sequels[sequel as usize].end]
    }

    /// Adds the items that are reached with no text, and returns whether one ends the match.
    pub fn unfold(&mut self) -> Result<bool, Error> {
        let (first_use, mut next) = (self.sequels.len(), 0);
        let earlier = self.items.len();
        while next < earlier {
            self.add(self.items[next]);
            next += 1;
        }
        while let Some(&(term, sequel)) = self.items.get(next) {
            let Known { is_nullable, calls } = self.know(term);
            for &Call { variable, rest, .. } in &*calls {
                self.call(variable, (rest, sequel), first_use);
            }
            if is_nullable {
                self.resume(sequel, first_use);
            }
            self.check()?;
            next += 1;
        }
        self.items.drain(..earlier);
        Ok(self.sequels[END as usize].resumed == self.position)
    }

    /// Differentiates the unfolded items by `c`, and returns whether any is left.
    pub fn step(&mut self, c: char) -> Result<bool, Error> {
        let terms = &mut self.terms;
        self.items.retain_mut(|(term, _)| {
            *term = terms.derivative(*term, c.into());
            *term != Term::NOTHING
        });
        self.keep_needed_uses();
        self.position += 1;
        if !self.seen.is_empty() {
            // Clearing takes as long as the table is large.
            let length = self.seen.len();
            self.seen.clear();
            self.seen.shrink_to(4 * length);
        }
        self.check().map(|()| !self.items.is_empty())
    }

    fn know(&mut self, term: Term) -> Known {
        if self.known.len() <= term.index() {
            self.known.resize(term.index() + 1, None);
        }
        let terms = &mut self.terms;
        let learn =
            || Known { is_nullable: terms.is_nullable(term), calls: terms.calls(term).into() };
        self.known[term.index()].get_or_insert_with(learn).clone()
    }

    #[inline]
    fn add(&mut self, item @ (term, sequel): Item) {
        self.steps += 1;
        let seen = &mut self.sequels[sequel as usize].seen;
        if seen.0 != self.position {
            *seen = (self.position, term);
        } else if seen.1 == term || !self.seen.insert(item) {
            return;
        }
        self.items.push(item);
    }

    fn call(&mut self, variable: usize, after: Item, first_use: usize) {
        let index = self.use_of[variable].unwrap_or_else(|| {
            self.uses.push(Use {
                variable,
                items: self.spare.pop().unwrap_or_default(),
                kept: None,
            });
            self.sequels.push(Record::NEW);
            self.add((self.equations.named[variable].1, self.sequels.len() as Sequel - 1));
            self.uses.len() - 1
        });
        self.use_of[variable] = Some(index);
        self.uses[index].items.push(after);
        // The variable has matched the empty string already.
        if self.sequels[first_use + index].resumed == self.position {
            self.add(after);
        }
    }

    fn resume(&mut self, sequel: Sequel, first_use: usize) {
        let index = sequel as usize;
        let resumed = std::mem::replace(&mut self.sequels[index].resumed, self.position);
        if resumed == self.position || sequel == END {
            return;
        }
        match index.checked_sub(first_use) {
            Some(index) => {
                (0..self.uses[index].items.len())
                    .for_each(|at| self.add(self.uses[index].items[at]));
            }
            None => (self.sequels[index - 1].end..self.sequels[index].end)
                .for_each(|at| self.add(self.sequel_items[at])),
        }
    }

    /// Most uses lead nowhere. Those that do are numbered anew, and the others are forgotten.
    fn keep_needed_uses(&mut self) {
        if self.uses.is_empty() {
            return;
        }
        let first_use = self.sequels.len() - self.uses.len();
        self.sequels.truncate(first_use);
        let mut kept = Vec::new();
        for (_, sequel) in &mut self.items {
            *sequel = keep(*sequel, first_use, &mut self.uses, &mut kept);
        }
        while let Some(&index) = kept.get(self.sequels.len() - first_use) {
            for at in 0..self.uses[index].items.len() {
                let (term, sequel) = self.uses[index].items[at];
                self.sequel_items.push((term, keep(sequel, first_use, &mut self.uses, &mut kept)));
            }
            self.sequels.push(Record { end: self.sequel_items.len(), ..Record::NEW });
        }
        for Use { variable, mut items, .. } in self.uses.drain(..) {
            self.use_of[variable] = None;
            items.clear();
            self.spare.push(items);
        }
    }

    fn check(&self) -> Result<(), Error> {
        let (max_steps, new_memory) = (self.max_steps, self.terms.memory() - self.first_memory);
        if self.steps + new_memory / BYTES_PER_STEP <= max_steps {
            return Ok(());
        }
        let message = format!("the derivative passes the limit of {max_steps} steps");
        let help = "make the grammar less ambiguous, or raise `with_max_steps`";
        Err(Error::new(ErrorKind::Limit, message).help(help))
    }
}

/// The lasting number of `sequel`. `kept` lists the uses that have been given one.
fn keep(mut sequel: Sequel, first_use: usize, uses: &mut [Use], kept: &mut Vec<usize>) -> Sequel {
    while let Some(index) = (sequel as usize).checked_sub(first_use) {
        // A use at the very end of a body adds nothing, which keeps right recursion linear.
        if let [(Term::EPSILON, outer)] = uses[index].items[..] {
            sequel = outer;
            continue;
        }
        return *uses[index].kept.get_or_insert_with(|| {
            kept.push(index);
            (first_use + kept.len() - 1) as Sequel
        });
    }
    sequel
}
