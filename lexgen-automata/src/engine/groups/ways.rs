//! Partial derivatives (Antimirov), in order of preference.
//!
//! A derivative is a choice among *ways*, each of which is all that is left of the pattern. After
//! `a`, the pattern `(?<x>a|ab)b?` has the ways `b?`, past the end of `x`, and then `bb?`, before
//! it. Where two ways meet only the better one goes on, so they are few. Ways are the states of
//! Thompson's automaton, made on demand, and loops are cut where the regex crate cuts them.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::engine::alphabet::Alphabet;
use crate::engine::error::Error;
use crate::engine::intern::{Interned, InternedMap};
use crate::engine::pattern::Outline;
use crate::engine::term::{Count, Preference, Term, Terms};

/// What is left of a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Way(u32);

const END: Way = Way(0);

/// A way, with the context that it has passed and that is still open.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Thread {
    way: Way,
    /// What the rest of the input must match.
    pub rest: Term,
    /// The assertions that were taken to hold, as they are about text that was not read.
    assumed: Vec<usize>,
}

impl Thread {
    /// Whether no context is open.
    pub fn is_certain(&self) -> bool {
        self.rest == Term::ANYTHING && self.assumed.is_empty()
    }
}

/// A thread, where it came from, and the tags that it passed on the way.
#[derive(Debug)]
pub struct Step {
    /// The new thread.
    pub thread: Thread,
    /// The index of the old one.
    pub parent: usize,
    /// They lie before the symbol that was read.
    pub tags: Vec<usize>,
}

/// What the assertions know of the text so far. There is nothing at first, and where none can ask.
pub type Behind = Option<usize>;

#[derive(Clone, Debug)]
enum Node {
    Text(Term),
    Tag(usize),
    Context(usize),
    Sequence(Arc<[usize]>),
    Or(Arc<[usize]>),
    Repeat(usize, Count),
}

#[derive(Clone, Copy, Debug, Default)]
struct Traits {
    has_tags: bool,
    looks_back: bool,
}

impl Traits {
    fn and(self, other: Traits) -> Traits {
        Traits {
            has_tags: self.has_tags || other.has_tags,
            looks_back: self.looks_back || other.looks_back,
        }
    }
}

/// The first part of a way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Head {
    End,
    Text(Term),
    /// A node. For a repetition, with the number of times that it has matched.
    Node(usize, u32),
    /// The choice between going round a repetition with no bound again, and leaving it.
    Loop(usize),
}

/// The ways of some outlines.
#[derive(Clone, Debug)]
pub struct Ways {
    /// The arena of the outlines' terms. Its budget also counts the work done here.
    pub terms: Terms,
    /// Each node, its traits, and whether it can match the empty string.
    nodes: Vec<(Node, Traits, bool)>,
    /// Each with its reach.
    assertions: Vec<(Term, usize)>,
    texts: Vec<Term>,
    ways: InternedMap<(Head, Way), Traits>,
    forks: FxHashMap<Way, Arc<[Way]>>,
    /// Each assertion after some text, with how many more symbols it must read to know its answer.
    behinds: Interned<Vec<(Term, usize)>>,
}

impl Ways {
    /// No ways yet.
    pub fn new(terms: Terms) -> Ways {
        Ways {
            terms,
            nodes: Vec::new(),
            assertions: Vec::new(),
            texts: Vec::new(),
            ways: [((Head::End, END), Traits::default())].into_iter().collect(),
            forks: FxHashMap::default(),
            behinds: Interned::default(),
        }
    }

    /// The thread at the start of `outline`. It passes only the tags that are `tracked`.
    pub fn start(&mut self, outline: &Outline, tracked: &dyn Fn(usize) -> bool) -> Thread {
        let node = self.add(outline, tracked);
        Thread { way: self.enter(node, END), rest: Term::ANYTHING, assumed: Vec::new() }
    }

    fn add(&mut self, outline: &Outline, tracked: &dyn Fn(usize) -> bool) -> usize {
        let parts: Arc<[usize]> =
            outline.children().iter().map(|part| self.add(part, tracked)).collect();
        let mut traits =
            parts.iter().fold(Traits::default(), |all, &part| all.and(self.nodes[part].1));
        let mut nullable = parts.iter().map(|&part| self.nodes[part].2);
        let (node, is_nullable) = match outline {
            Outline::Text(term, _) => {
                self.texts.push(*term);
                (Node::Text(*term), self.terms.is_nullable(*term))
            }
            Outline::Tag(tag) if tracked(*tag) => {
                traits.has_tags = true;
                (Node::Tag(*tag), true)
            }
            &Outline::Context(assertion, reach) => {
                traits.looks_back = reach > 0;
                self.assertions.push((assertion, reach));
                (Node::Context(self.assertions.len() - 1), true)
            }
            Outline::Or(_) => (Node::Or(parts.clone()), nullable.any(|it| it)),
            Outline::Repeat(_, count) => {
                (Node::Repeat(parts[0], *count), count.min == 0 || nullable.all(|it| it))
            }
            _ => (Node::Sequence(parts.clone()), nullable.all(|it| it)),
        };
        self.nodes.push((node, traits, is_nullable));
        self.nodes.len() - 1
    }

    /// The classes that the outlines tell apart.
    pub fn alphabet(&mut self) -> Result<Alphabet, Error> {
        let assertions = self.assertions.iter().map(|assertion| assertion.0);
        let sets = self.terms.sets_in(self.texts.iter().copied().chain(assertions));
        Alphabet::new(self.terms.symbols(), sets.iter().map(|set| &**set), &mut self.terms.budget)
    }

    /// Whether an `&` or a `~` has context inside it, which ways cannot follow.
    pub fn hides_context(&self) -> bool {
        self.texts.iter().any(|&text| self.terms.has_context(text))
    }

    /// Whether a tag lies anywhere ahead of `thread`.
    pub fn has_tags(&self, thread: &Thread) -> bool {
        self.ways[thread.way.0 as usize].has_tags
    }

    /// What `threads` need to remember of `symbol`, which they have just read.
    pub fn behind(&mut self, threads: &[Thread], before: Behind, symbol: u32) -> Behind {
        if !threads.iter().any(|thread| self.ways[thread.way.0 as usize].looks_back) {
            return None;
        }
        let before = before.map_or(&self.assertions, |before| &self.behinds[before]);
        let after = before.iter().map(|&(assertion, unread)| {
            (self.terms.advance(assertion, symbol), unread.saturating_sub(1))
        });
        let after = after.collect();
        Some(self.behinds.insert_full(after).0)
    }

    /// The threads after `symbol`, the best first. With no symbol, those that can end here.
    pub fn derive(&mut self, threads: &[Thread], behind: Behind, symbol: Option<u32>) -> Vec<Step> {
        let (mut steps, mut seen, mut arrived) =
            (Vec::new(), FxHashSet::default(), FxHashSet::default());
        let (mut pending, mut tags) = (Vec::new(), Vec::new());
        for (parent, thread) in threads.iter().enumerate() {
            let rest = self.after(thread.rest, symbol);
            pending.push((Thread { rest, ..thread.clone() }, 0));
            while let Some((mut thread, passed)) = pending.pop() {
                self.terms.budget.spend(4);
                if thread.rest == Term::NOTHING || !seen.insert(thread.clone()) {
                    continue;
                }
                tags.truncate(passed);
                let (head, tail) =
                    *self.ways.get_index(thread.way.0 as usize).expect("it is interned").0;
                let arrival = match head {
                    Head::End => symbol.is_none().then_some(END),
                    Head::Text(term) => symbol.and_then(|symbol| self.read(term, symbol, tail)),
                    Head::Node(node, _) | Head::Loop(node) => {
                        match self.nodes[node].0 {
                            Node::Tag(tag) => tags.push(tag),
                            Node::Context(assertion) => {
                                self.test(assertion, &mut thread, behind, symbol)
                            }
                            _ => {}
                        }
                        None
                    }
                };
                if let Some(thread) = arrival.map(|way| Thread { way, ..thread.clone() })
                    && arrived.insert(thread.clone())
                {
                    steps.push(Step { thread, parent, tags: tags.clone() });
                }
                for &way in self.fork(thread.way, head, tail).iter().rev() {
                    pending.push((Thread { way, ..thread.clone() }, tags.len()));
                }
            }
        }
        steps
    }

    fn after(&mut self, rest: Term, symbol: Option<u32>) -> Term {
        match symbol {
            Some(symbol) if rest != Term::ANYTHING => self.terms.derivative(rest, symbol),
            _ => rest,
        }
    }

    fn read(&mut self, term: Term, symbol: u32, tail: Way) -> Option<Way> {
        match self.terms.derivative(term, symbol) {
            Term::NOTHING => None,
            Term::EPSILON => Some(tail),
            rest => Some(self.way(Head::Text(rest), tail)),
        }
    }

    fn test(&mut self, assertion: usize, thread: &mut Thread, behind: Behind, symbol: Option<u32>) {
        let (known, unread) = behind.map_or(&self.assertions, |it| &self.behinds[it])[assertion];
        if unread > 0 {
            if let Err(place) = thread.assumed.binary_search(&assertion) {
                thread.assumed.insert(place, assertion);
            }
            return;
        }
        let demand = self.terms.condition(known);
        let demand = self.after(demand, symbol);
        thread.rest = self.terms.and(&[thread.rest, demand]);
    }

    /// Where `way` leads with no symbol read, the best first.
    fn fork(&mut self, way: Way, head: Head, tail: Way) -> Arc<[Way]> {
        if let Some(known) = self.forks.get(&way) {
            return known.clone();
        }
        let ways: Arc<[Way]> = match head {
            Head::Text(term) if self.terms.is_nullable(term) => [tail].into(),
            Head::End | Head::Text(_) => [].into(),
            Head::Node(node, _) | Head::Loop(node) => match self.nodes[node].0.clone() {
                Node::Sequence(parts) => {
                    [parts.iter().rev().fold(tail, |tail, &part| self.enter(part, tail))].into()
                }
                Node::Or(parts) => parts.iter().map(|&part| self.enter(part, tail)).collect(),
                Node::Repeat(body, count) => self.repeat(head, (node, body, count), tail).into(),
                _ => [tail].into(),
            },
        };
        self.forks.insert(way, ways.clone());
        ways
    }

    fn repeat(
        &mut self,
        head: Head,
        (node, body, count): (usize, usize, Count),
        tail: Way,
    ) -> Vec<Way> {
        let (then, is_due) = match (head, count.max) {
            (Head::Node(_, done), Some(max)) if done == max => return vec![tail],
            (Head::Node(_, done), None) if done + 1 >= count.min => {
                (Head::Loop(node), done < count.min)
            }
            (Head::Node(_, done), _) => (Head::Node(node, done + 1), done < count.min),
            _ => (head, false),
        };
        let then = self.way(then, tail);
        let again = self.enter(body, then);
        match count.preference {
            _ if is_due => vec![again],
            Preference::Fewer => vec![tail, again],
            _ => vec![again, tail],
        }
    }

    fn enter(&mut self, node: usize, tail: Way) -> Way {
        match &self.nodes[node] {
            (Node::Text(term), ..) => self.way(Head::Text(*term), tail),
            (Node::Sequence(parts), ..) if parts.is_empty() => tail,
            // `x*` is the loop itself, unless `x` can be empty. Then it is `(x+)?`.
            &(Node::Repeat(body, Count { min: 0, max: None, .. }), ..) if !self.nodes[body].2 => {
                self.way(Head::Loop(node), tail)
            }
            _ => self.way(Head::Node(node, 0), tail),
        }
    }

    fn way(&mut self, head: Head, tail: Way) -> Way {
        let own = match head {
            Head::Node(node, _) | Head::Loop(node) => self.nodes[node].1,
            _ => Traits::default(),
        };
        let traits = own.and(self.ways[tail.0 as usize]);
        Way(self.ways.insert_full((head, tail), traits).0 as u32)
    }
}
