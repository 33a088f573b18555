//! Context-free grammars: terms whose variables stand for other terms.
//!
//! The subpattern `x = <(?&x)*>` is one equation, with the body `<X*>` for a variable `X`.

use crate::collections::{Heap, Map};
use crate::error::Error;
use crate::term::{Emptiness, Form, Term, Terms};

/// A term, and the equations of its variables. It means their least solution.
#[derive(Clone, Debug)]
pub struct Equations {
    /// What is matched.
    pub start: Term,
    /// The name and the body of each variable.
    pub named: Vec<(String, Term)>,
}

/// A shortest match of each term that has one.
pub struct Shortest {
    /// The terms of the equations.
    nodes: Map<Term, Node>,
}

#[derive(Default)]
struct Node {
    /// The terms that have this one as a part.
    users: Vec<Term>,
    /// The length of a shortest match, and the part that settled it.
    shortest: Option<(u64, Term)>,
    /// The match itself, for a term that is not taken apart.
    text: Option<Vec<u32>>,
}

/// Gives a shortest match of a term that is no sequence, choice, repetition or variable.
pub type Leaf = fn(&mut Terms, Term) -> Result<Option<Vec<u32>>, Error>;

impl Equations {
    /// The start, and each body.
    pub fn terms(&self) -> Vec<Term> {
        let mut terms = vec![self.start];
        for (_, body) in &self.named {
            terms.push(*body);
        }
        terms
    }

    /// For each variable, a term without variables that matches some of its texts.
    ///
    /// The equations are substituted into themselves, from ∅, until each matches something, and
    /// then once more.
    pub fn unrolled(&self, terms: &mut Terms) -> Map<Term, Term> {
        let mut values = Map::default();
        for index in 0..self.named.len() {
            values.insert(terms.variable(index), Term::NOTHING);
        }
        for _ in 0..self.named.len() + 1 {
            let is_last = !values.values().contains(&Term::NOTHING);
            let shallower = values.clone();
            for index in 0..self.named.len() {
                values.values_mut()[index] = terms.replace(self.named[index].1, shallower.clone());
            }
            if is_last || terms.budget.is_spent() {
                break;
            }
        }
        values
    }

    /// The symbols of a shortest match, if there is any.
    #[cfg(feature = "_library")]
    pub fn example(&self, terms: &mut Terms) -> Result<Option<Vec<u32>>, Error> {
        /// With n equations, the shortest match can have 2ⁿ symbols.
        const MAX_EXAMPLE: u64 = 1 << 24;
        let shortest = self.shortest(terms, Terms::shortest_match)?;
        let Some(length) = shortest.length(self.start) else { return Ok(None) };
        if length > MAX_EXAMPLE {
            let message =
                format!("the shortest match passes the limit of {MAX_EXAMPLE} characters");
            return Err(Error::new(crate::ErrorKind::Limit, message));
        }
        let (mut symbols, mut pending) = (Vec::new(), vec![self.start]);
        while let Some(term) = pending.pop() {
            let node = &shortest.nodes[&term];
            match (node.shortest, &node.text, terms.form(term)) {
                (None | Some((0, _)), ..) => {}
                (_, Some(leaf), _) => symbols.extend(leaf),
                (.., Form::Concat(head, tail)) => pending.extend([tail, head]),
                (.., Form::Repeat(body, count)) => pending.extend((0..count.min).map(|_| body)),
                (Some((_, part)), ..) => pending.push(part),
            }
        }
        Ok(Some(symbols))
    }

    /// Finds a shortest match of every term, in order of length, by Knuth's generalisation of
    /// Dijkstra's algorithm.
    pub fn shortest(&self, terms: &mut Terms, leaf: Leaf) -> Result<Shortest, Error> {
        let mut nodes = Map::default();
        for &term in &self.terms() {
            nodes.intern(term, Node::default());
        }
        // A length, the term that has a match so long, and the part that gives it that.
        let mut offers = Heap::new(|a: &(u64, Term, Term), b| a < b);
        let mut next = 0;
        while let Some(&term) = nodes.keys().get(next) {
            let (parts, text) = match terms.form(term) {
                Form::Variable(index) => (vec![self.named[*index as usize].1], None),
                Form::Repeat(body, count) => (vec![*body], (count.min == 0).then(Vec::new)),
                form @ (Form::Concat(..) | Form::Or(_)) => (form.parts(), None),
                Form::Set(set) => (Vec::new(), terms.members(*set).example().map(|it| vec![it])),
                _ => (Vec::new(), leaf(terms, term)?),
            };
            for &part in &parts {
                nodes.get_or_insert(part, Node::default()).users.push(term);
            }
            if let Some(text) = &text {
                offers.push((text.len() as u64, term, term));
            }
            nodes.values_mut()[next].text = text;
            next += 1;
        }
        let mut found = Shortest { nodes };
        while let Some((length, term, through)) = offers.pop() {
            if found.length(term).is_some() {
                continue;
            }
            found.nodes.get_or_insert(term, Node::default()).shortest = Some((length, through));
            for &user in &found.nodes[&term].users {
                let total = match *terms.form(user) {
                    Form::Concat(head, tail) => match (found.length(head), found.length(tail)) {
                        (Some(head), Some(tail)) => head.saturating_add(tail),
                        _ => continue,
                    },
                    Form::Repeat(_, count) => length.saturating_mul(count.min.into()),
                    _ => length,
                };
                offers.push((total, user, term));
            }
        }
        Ok(found)
    }

    /// Like [`shortest`](Self::shortest), but takes a leaf that needs any symbols to need just one.
    /// That takes no search, and is still right about which terms match the empty string.
    pub fn roughly_shortest(&self, terms: &mut Terms) -> Shortest {
        let leaf = |terms: &mut Terms, term| {
            Ok(Some(vec![0; usize::from(terms.emptiness(term) == Emptiness::Never)]))
        };
        let Ok(shortest) = self.shortest(terms, leaf) else { unreachable!("only a leaf can fail") };
        shortest
    }
}

impl Shortest {
    /// The length of a shortest match of `term`, which is in the equations.
    pub fn length(&self, term: Term) -> Option<u64> {
        Some(self.nodes.get(&term)?.shortest?.0)
    }
}
