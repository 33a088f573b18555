//! Rebuilds a term: in another arena, or backwards. Nothing here recurses.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Node, Term, Terms};

impl Terms {
    /// `root` and all terms below it, each after its parts.
    pub fn subterms(&self, root: Term) -> Vec<Term> {
        let mut seen = FxHashSet::from_iter([root]);
        let mut found = vec![root];
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            found.extend(self.node(term).parts().into_iter().filter(|&part| seen.insert(part)));
            next += 1;
        }
        found.sort_unstable();
        found
    }

    /// The term of this arena for `root`, a term of `other`.
    pub fn copy(&mut self, other: &Terms, root: Term) -> Term {
        let mut copies = FxHashMap::default();
        for term in other.subterms(root) {
            let copy = match other.node(term) {
                Node::Set(set) => self.set(other.members(*set)),
                node => self.rebuild(node, |part| copies[&part]),
            };
            copies.insert(term, copy);
        }
        copies[&root]
    }

    /// The term that matches the strings of `root` backwards.
    ///
    /// An order of preference cannot be read backwards, so `unordered` must give a term without
    /// one for each [`Node::First`].
    pub fn reverse(&mut self, root: Term, unordered: fn(&mut Terms, Term) -> Term) -> Term {
        let subterms = self.subterms(root);
        // A tail that is used once is reversed with its sequence, and never on its own.
        let mut uses: FxHashMap<Term, usize> = FxHashMap::default();
        let mut tails = FxHashSet::default();
        for &term in &subterms {
            for part in self.node(term).parts() {
                *uses.entry(part).or_default() += 1;
            }
            if let Node::Concat(_, tail) = *self.node(term) {
                tails.insert(tail);
            }
        }
        let mut reversed: FxHashMap<Term, Term> = FxHashMap::default();
        for term in subterms {
            let backwards = match self.node(term).clone() {
                Node::Concat(..) if tails.contains(&term) && uses[&term] == 1 => continue,
                Node::Concat(..) => {
                    let (mut rest, mut backwards) = (term, Term::EPSILON);
                    while !reversed.contains_key(&rest)
                        && let Node::Concat(head, tail) = *self.node(rest)
                    {
                        (rest, backwards) = (tail, self.join(reversed[&head], backwards));
                    }
                    self.join(reversed[&rest], backwards)
                }
                Node::First(_) => {
                    let plain = unordered(self, term);
                    self.reverse(plain, unordered)
                }
                node => self.rebuild(&node, |part| reversed[&part]),
            };
            reversed.insert(term, backwards);
        }
        reversed[&root]
    }

    /// A term like `node`, with other parts.
    fn rebuild(&mut self, node: &Node, replace: impl Fn(Term) -> Term) -> Term {
        let parts: Vec<Term> = node.parts().into_iter().map(replace).collect();
        match node {
            Node::Set(_) | Node::Epsilon => self.intern(node.clone()),
            Node::Concat(..) => self.join(parts[0], parts[1]),
            Node::Repeat(_, count) => self.repeat(parts[0], *count),
            Node::Or(_) => self.or(&parts),
            Node::And(_) => self.and(&parts),
            Node::Not(_) => self.not(parts[0]),
            Node::Prefer(_) => self.prefer(&parts),
            Node::First(_) => self.first(&parts),
        }
    }
}
