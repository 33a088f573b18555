//! Turns a term round.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Form, Term, Terms};

impl Terms {
    /// The term that matches the strings of `root`, which has no context, backwards.
    ///
    /// An order of preference cannot be read backwards, so `unordered` must give a term without
    /// one for each [`Form::First`].
    pub fn reverse(&mut self, root: Term, unordered: fn(&mut Terms, Term) -> Term) -> Term {
        let subterms = self.subterms(root);
        // A tail that is used once is reversed with its sequence, and never on its own.
        let mut uses: FxHashMap<Term, usize> = FxHashMap::default();
        let mut tails = FxHashSet::default();
        for &term in &subterms {
            for part in self.form(term).parts() {
                *uses.entry(part).or_default() += 1;
            }
            if let Form::Concat(_, tail) = *self.form(term) {
                tails.insert(tail);
            }
        }
        let mut reversed: FxHashMap<Term, Term> = FxHashMap::default();
        for term in subterms {
            let backwards = match self.form(term).clone() {
                Form::Concat(..) if tails.contains(&term) && uses[&term] == 1 => continue,
                Form::Concat(..) => {
                    let (mut rest, mut backwards) = (term, Term::EPSILON);
                    while !reversed.contains_key(&rest)
                        && let Form::Concat(head, tail) = *self.form(rest)
                    {
                        (rest, backwards) = (tail, self.join(reversed[&head], backwards));
                    }
                    self.join(reversed[&rest], backwards)
                }
                Form::First(_) => {
                    let plain = unordered(self, term);
                    self.reverse(plain, unordered)
                }
                form => self.rebuild(&form, |part| reversed[&part]),
            };
            reversed.insert(term, backwards);
        }
        reversed[&root]
    }
}
