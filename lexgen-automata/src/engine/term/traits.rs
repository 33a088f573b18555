//! What is known of each term from the moment it is built.

use std::sync::Arc;

use super::{Form, Term, Terms};

/// Whether a term matches the empty string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emptiness {
    /// Nowhere.
    Never,
    /// Where its [condition](Terms::condition) holds.
    Depends,
    /// Everywhere.
    Always,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Traits {
    emptiness: Emptiness,
    is_nullable: bool,
    has_context: bool,
    /// The index in [`Terms::behind_lists`] of the term's lookbehinds. The empty list is 0.
    behinds: u32,
}

impl Terms {
    /// Whether `term` matches the empty string. With context: if the input ends here.
    pub fn is_nullable(&self, term: Term) -> bool {
        self.forms[term.index()].is_nullable
    }

    /// Whether `term` matches the empty string, whatever stands around it.
    pub fn emptiness(&self, term: Term) -> Emptiness {
        self.forms[term.index()].emptiness
    }

    pub(super) fn may_be_empty(&self, term: Term) -> bool {
        self.emptiness(term) != Emptiness::Never
    }

    pub(super) fn can_always_be_empty(&self, term: Term) -> bool {
        self.emptiness(term) == Emptiness::Always
    }

    /// Whether `term` has a lookahead or a lookbehind.
    pub fn has_context(&self, term: Term) -> bool {
        self.forms[term.index()].has_context
    }

    /// The body of each lookbehind in `term` that is not inside another, sorted.
    pub fn behinds(&self, term: Term) -> &[Term] {
        &self.behind_lists[self.forms[term.index()].behinds as usize]
    }

    pub(super) fn traits_of(&mut self, form: &Form) -> Traits {
        let of = |term: &Term| self.forms[term.index()];
        let leaf = |emptiness, is_nullable| Traits {
            emptiness,
            is_nullable,
            has_context: false,
            behinds: 0,
        };
        let context =
            |body| Traits { emptiness: Emptiness::Depends, has_context: true, ..of(body) };
        match form {
            Form::Set(_) | Form::Variable(_) => leaf(Emptiness::Never, false),
            Form::Epsilon => leaf(Emptiness::Always, true),
            Form::Concat(head, tail) => self.joint_traits(&[*head, *tail], true),
            Form::And(parts) => self.joint_traits(parts, true),
            Form::Or(parts) | Form::Prefer(parts) | Form::First(parts) => {
                self.joint_traits(parts, false)
            }
            Form::Repeat(body, count) if count.min > 0 => of(body),
            Form::Repeat(body, _) => {
                Traits { emptiness: Emptiness::Always, is_nullable: true, ..of(body) }
            }
            Form::Not(body) => {
                let emptiness = match of(body).emptiness {
                    Emptiness::Never => Emptiness::Always,
                    Emptiness::Depends => Emptiness::Depends,
                    Emptiness::Always => Emptiness::Never,
                };
                Traits { emptiness, is_nullable: !of(body).is_nullable, ..of(body) }
            }
            Form::Ahead(body) => context(body),
            Form::Behind(body) => {
                let traits = context(body);
                Traits { behinds: self.behind_list(vec![*body]), ..traits }
            }
        }
    }

    /// The traits of a term that matches the empty string if all of `parts` do, or else if any does.
    fn joint_traits(&mut self, parts: &[Term], needs_all: bool) -> Traits {
        let mut joint = self.forms[parts[0].index()];
        for &part in &parts[1..] {
            let traits = self.forms[part.index()];
            (joint.emptiness, joint.is_nullable) = match needs_all {
                true => {
                    (joint.emptiness.min(traits.emptiness), joint.is_nullable & traits.is_nullable)
                }
                false => {
                    (joint.emptiness.max(traits.emptiness), joint.is_nullable | traits.is_nullable)
                }
            };
            joint.has_context |= traits.has_context;
            if joint.behinds == 0 {
                joint.behinds = traits.behinds;
            } else if traits.behinds != 0 && traits.behinds != joint.behinds {
                let both = [&self.behind_lists[joint.behinds as usize], self.behinds(part)];
                joint.behinds = self.behind_list(both.concat());
            }
        }
        joint
    }

    fn behind_list(&mut self, mut bodies: Vec<Term>) -> u32 {
        self.budget.spend(bodies.len());
        bodies.sort_unstable();
        bodies.dedup();
        self.behind_lists.insert_full(Arc::from(bodies)).0 as u32
    }
}
