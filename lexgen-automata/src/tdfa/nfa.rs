//! The NFA of a pattern, and the step of a Pike VM over it.
//!
//! A state is a partial derivative (Antimirov): all that is left of the pattern on one path, made on
//! demand. Threads are kept in order of preference. After `a`, the pattern `(?<x>a|ab)b?` has a
//! thread at `b?`, past the end of `x`, and then one at `bb?`, before it. Where two threads meet, only
//! the better one goes on, so they are few. Loops are cut where the regex crate cuts them.

use crate::alphabet::Alphabet;
use crate::collections::{Interner, Map, sort_dedup};
use crate::dfa::Live;
use crate::error::Error;
use crate::pattern::Outline;
use crate::term::{Count, Preference, Term, Terms, any};

/// The number of a state in [`Nfa::states`].
type NfaState = usize;

const END: NfaState = 0;

/// A state, with the lookaround that was passed before it and is still undecided.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Thread {
    state: NfaState,
    /// What the rest of the input must match.
    pub rest: Term,
    /// The assertions that were taken to hold, as they are about text that was not read.
    assumed: Vec<usize>,
}

impl Thread {
    /// Whether no lookaround is undecided.
    pub fn is_certain(&self) -> bool {
        self.rest == Term::ANYTHING && self.assumed.is_empty()
    }
}

/// A thread after a symbol, where it came from, and the tags that it passed.
pub struct Step {
    /// The new thread.
    pub thread: Thread,
    /// The index of the thread that it came from.
    pub parent: usize,
    /// The tags that it passed, all before the symbol.
    pub tags: Vec<usize>,
}

/// The number in `Nfa::behinds` of what the lookbehinds have read. There is none at the start, nor
/// where no thread can come to a lookbehind.
pub type Behind = Option<usize>;

#[derive(Clone, Debug)]
enum Node {
    Text(Term),
    Tag(usize),
    Lookaround(usize),
    Sequence(Vec<usize>),
    Or(Vec<usize>),
    Repeat(usize, Count),
}

#[derive(Clone, Copy, Debug, Default)]
struct Properties {
    has_tags: bool,
    looks_back: bool,
}

impl Properties {
    fn and(self, other: Properties) -> Properties {
        Properties {
            has_tags: self.has_tags || other.has_tags,
            looks_back: self.looks_back || other.looks_back,
        }
    }
}

/// What a state must match first. Its tail is the state for the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Head {
    End,
    Text(Term),
    /// A node. For a repetition, with the number of times that it has matched.
    Node(usize, u32),
    /// The choice between going round a repetition with no bound again, and leaving it.
    Loop(usize),
}

/// The states of some outlines, as far as they have been needed.
#[derive(Clone, Debug)]
pub struct Nfa {
    /// The arena of the outlines' terms. Its budget also counts the work done here.
    pub terms: Terms,
    /// Each node, its properties, and whether it can match the empty string.
    nodes: Vec<(Node, Properties, bool)>,
    /// Each assertion, after how many symbols it can look back.
    assertions: Live,
    texts: Vec<Term>,
    /// Each state, as a head and a tail.
    states: Map<(Head, NfaState), Properties>,
    /// The ε-transitions of each state, the best first.
    forks: Map<NfaState, Vec<NfaState>>,
    /// The assertions after some text, each after how many more symbols it must read to be decided.
    behinds: Interner<Live>,
}

impl Nfa {
    /// An automaton with only the final state.
    pub fn new(terms: Terms) -> Nfa {
        let mut states = Map::default();
        states.intern((Head::End, END), Properties::default());
        Nfa {
            terms,
            nodes: Vec::new(),
            assertions: Vec::new(),
            texts: Vec::new(),
            states,
            forks: Map::default(),
            behinds: Interner::default(),
        }
    }

    /// The thread at the start of `outline`. It passes only the tags that are `tracked`.
    pub fn start(&mut self, outline: &Outline, tracked: &dyn Fn(usize) -> bool) -> Thread {
        let node = self.add(outline, tracked);
        Thread { state: self.enter(node, END), rest: Term::ANYTHING, assumed: Vec::new() }
    }

    fn add(&mut self, outline: &Outline, tracked: &dyn Fn(usize) -> bool) -> usize {
        let (mut parts, mut properties, mut nullable) = (Vec::new(), Properties::default(), 0);
        for child in outline.children() {
            let part = self.add(child, tracked);
            properties = properties.and(self.nodes[part].1);
            nullable += usize::from(self.nodes[part].2);
            parts.push(part);
        }
        let are_all_nullable = nullable == parts.len();
        let (node, is_nullable) = match outline {
            Outline::Text(term, _) => {
                self.texts.push(*term);
                (Node::Text(*term), self.terms.is_nullable(*term))
            }
            Outline::Tag(tag) if tracked(*tag) => {
                properties.has_tags = true;
                (Node::Tag(*tag), true)
            }
            &Outline::Lookaround(assertion, reach) => {
                properties.looks_back = reach > 0;
                self.assertions.push((reach as u32, assertion));
                (Node::Lookaround(self.assertions.len() - 1), true)
            }
            Outline::Or(_) => (Node::Or(parts), nullable > 0),
            Outline::Repeat(_, count) => {
                (Node::Repeat(parts[0], *count), count.min == 0 || are_all_nullable)
            }
            _ => (Node::Sequence(parts), are_all_nullable),
        };
        self.nodes.push((node, properties, is_nullable));
        self.nodes.len() - 1
    }

    /// The classes that the outlines tell apart.
    pub fn alphabet(&mut self) -> Result<Alphabet, Error> {
        let mut roots = self.texts.clone();
        for &(_, assertion) in &self.assertions {
            roots.push(assertion);
        }
        Alphabet::of_terms(roots, &mut self.terms)
    }

    /// Whether an `&` or a `~` has lookaround inside it, which threads cannot follow.
    pub fn hides_lookaround(&self) -> bool {
        any(&self.texts, &|text| self.terms.has_lookaround(text))
    }

    /// Whether a tag lies anywhere ahead of `thread`.
    pub fn has_tags(&self, thread: &Thread) -> bool {
        self.states.values()[thread.state].has_tags
    }

    /// What `threads` need to remember of `symbol`, which they have just read.
    pub fn behind(&mut self, threads: &[Thread], before: Behind, symbol: u32) -> Behind {
        if !threads.iter().any(|thread| self.states.values()[thread.state].looks_back) {
            return None;
        }
        let mut after = Live::new();
        for &(unread, assertion) in &self.assertions_at(before).clone() {
            after.push((unread.saturating_sub(1), self.terms.advance(assertion, symbol)));
        }
        Some(self.behinds.intern(after))
    }

    fn assertions_at(&self, behind: Behind) -> &Live {
        match behind {
            Some(number) => &self.behinds[number],
            None => &self.assertions,
        }
    }

    /// The threads after `symbol`, the best first. With no symbol, those that can end here.
    pub fn derive(&mut self, threads: &[Thread], behind: Behind, symbol: Option<u32>) -> Vec<Step> {
        let (mut steps, mut seen, mut arrived) =
            (Vec::new(), Interner::default(), Interner::default());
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
                let (head, tail) = self.states.keys()[thread.state];
                let arrival = match head {
                    Head::End => symbol.is_none().then_some(END),
                    Head::Text(term) => symbol.and_then(|symbol| self.read(term, symbol, tail)),
                    Head::Node(node, _) | Head::Loop(node) => {
                        match self.nodes[node].0 {
                            Node::Tag(tag) => tags.push(tag),
                            Node::Lookaround(assertion) => {
                                self.test(assertion, &mut thread, behind, symbol)
                            }
                            _ => {}
                        }
                        None
                    }
                };
                if let Some(state) = arrival {
                    let thread = Thread { state, ..thread.clone() };
                    if arrived.insert(thread.clone()) {
                        steps.push(Step { thread, parent, tags: tags.clone() });
                    }
                }
                let mut forks = self.fork(thread.state, head, tail);
                while let [better @ .., state] = forks {
                    pending.push((Thread { state: *state, ..thread.clone() }, tags.len()));
                    forks = better;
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

    fn read(&mut self, term: Term, symbol: u32, tail: NfaState) -> Option<NfaState> {
        match self.terms.derivative(term, symbol) {
            Term::NOTHING => None,
            Term::EPSILON => Some(tail),
            rest => Some(self.state(Head::Text(rest), tail)),
        }
    }

    fn test(&mut self, assertion: usize, thread: &mut Thread, behind: Behind, symbol: Option<u32>) {
        let (unread, known) = self.assertions_at(behind)[assertion];
        if unread > 0 {
            thread.assumed.push(assertion);
            sort_dedup(&mut thread.assumed);
            return;
        }
        let demand = self.terms.condition(known);
        let demand = self.after(demand, symbol);
        thread.rest = self.terms.and(&[thread.rest, demand]);
    }

    /// Where `state` leads with no symbol read, the best first.
    fn fork(&mut self, state: NfaState, head: Head, tail: NfaState) -> &[NfaState] {
        if let Some(known) = self.forks.find(&state) {
            return &self.forks.values()[known];
        }
        let mut forks = Vec::new();
        match head {
            Head::Text(term) if self.terms.is_nullable(term) => forks.push(tail),
            Head::End | Head::Text(_) => {}
            Head::Node(node, _) | Head::Loop(node) => match self.nodes[node].0.clone() {
                Node::Sequence(mut parts) => {
                    let mut first = tail;
                    while let Some(part) = parts.pop() {
                        first = self.enter(part, first);
                    }
                    forks.push(first);
                }
                Node::Or(parts) => {
                    for &part in &parts {
                        forks.push(self.enter(part, tail));
                    }
                }
                Node::Repeat(body, count) => forks = self.repeat(head, (node, body, count), tail),
                _ => forks.push(tail),
            },
        }
        self.forks.get_or_insert(state, forks).as_slice()
    }

    fn repeat(
        &mut self,
        head: Head,
        (node, body, count): (usize, usize, Count),
        tail: NfaState,
    ) -> Vec<NfaState> {
        let (then, is_due) = match (head, count.max) {
            (Head::Node(_, done), Some(max)) if done == max => return vec![tail],
            (Head::Node(_, done), None) if done + 1 >= count.min => {
                (Head::Loop(node), done < count.min)
            }
            (Head::Node(_, done), _) => (Head::Node(node, done + 1), done < count.min),
            _ => (head, false),
        };
        let then = self.state(then, tail);
        let again = self.enter(body, then);
        match count.preference {
            _ if is_due => vec![again],
            Preference::Fewer => vec![tail, again],
            _ => vec![again, tail],
        }
    }

    fn enter(&mut self, node: usize, tail: NfaState) -> NfaState {
        match &self.nodes[node] {
            (Node::Text(term), ..) => self.state(Head::Text(*term), tail),
            (Node::Sequence(parts), ..) if parts.is_empty() => tail,
            // `x*` is the loop itself, unless `x` can be empty. Then it is `(x+)?`.
            &(Node::Repeat(body, Count { min: 0, max: None, .. }), ..) if !self.nodes[body].2 => {
                self.state(Head::Loop(node), tail)
            }
            _ => self.state(Head::Node(node, 0), tail),
        }
    }

    fn state(&mut self, head: Head, tail: NfaState) -> NfaState {
        let own = match head {
            Head::Node(node, _) | Head::Loop(node) => self.nodes[node].1,
            _ => Properties::default(),
        };
        let properties = own.and(self.states.values()[tail]);
        self.states.intern((head, tail), properties)
    }
}
