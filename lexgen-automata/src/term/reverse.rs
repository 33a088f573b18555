//! Reverses a term: `ab*c` becomes `cb*a`.

use super::{Form, Term, Terms};
use crate::collections::{Interner, Map};

impl Terms {
    /// The term that matches the strings of `root`, which has no lookaround, backwards.
    ///
    /// An order of preference cannot be read backwards, so `unordered` must give a term without
    /// one for each [`Form::First`].
    pub fn reverse(&mut self, root: Term, unordered: fn(&mut Terms, Term) -> Term) -> Term {
        let subterms = self.subterms(root);
        // A tail that is used once is reversed with its sequence, and never on its own.
        let mut uses: Map<Term, usize> = Map::default();
        let mut tails = Interner::default();
        for &term in &subterms {
            for part in self.form(term).parts() {
                *uses.get_or_insert(part, 0) += 1;
            }
            if let Form::Concat(_, tail) = *self.form(term) {
                tails.insert(tail);
            }
        }
        let mut reversed: Map<Term, Term> = Map::default();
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
                form => self.rebuild(&form, &mut |part| reversed[&part]),
            };
            reversed.insert(term, backwards);
        }
        reversed[&root]
    }
}
