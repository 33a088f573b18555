//! What is known of each term from the moment it is built.

use super::{Form, Term, Terms};
use crate::collections::sort_dedup;

/// Whether a term matches the empty string.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emptiness {
    /// It does so nowhere in the input.
    Never,
    /// It does so where its [condition](Terms::condition) holds.
    Depends,
    /// It does so everywhere.
    Always,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Properties {
    emptiness: Emptiness,
    is_nullable: bool,
    has_lookaround: bool,
    /// The index in [`Terms::behind_lists`] of the term's lookbehinds. The empty list is 0.
    behinds: u32,
}

impl Terms {
    /// Whether `term` matches the empty string. Lookahead is taken to see the end of the input.
    #[inline]
    pub fn is_nullable(&self, term: Term) -> bool {
        self.properties[term.index()].is_nullable
    }

    /// Whether `term` matches the empty string always, never, or as its lookaround decides.
    #[inline]
    pub fn emptiness(&self, term: Term) -> Emptiness {
        self.properties[term.index()].emptiness
    }

    pub(super) fn may_be_empty(&self, term: Term) -> bool {
        self.emptiness(term) != Emptiness::Never
    }

    pub(super) fn can_always_be_empty(&self, term: Term) -> bool {
        self.emptiness(term) == Emptiness::Always
    }

    /// The least and the greatest emptiness among `terms`.
    pub(super) fn emptiness_range(&self, terms: &[Term]) -> (Emptiness, Emptiness) {
        let (mut least, mut greatest) = (Emptiness::Always, Emptiness::Never);
        for &term in terms {
            let emptiness = self.emptiness(term);
            (least, greatest) = (least.min(emptiness), greatest.max(emptiness));
        }
        (least, greatest)
    }

    /// Whether `term` has a lookahead or a lookbehind.
    #[inline]
    pub fn has_lookaround(&self, term: Term) -> bool {
        self.properties[term.index()].has_lookaround
    }

    /// The body of each lookbehind in `term` that is not inside another, sorted.
    pub fn behinds(&self, term: Term) -> &[Term] {
        &self.behind_lists[self.properties[term.index()].behinds as usize]
    }

    pub(super) fn properties_of(&mut self, form: &Form) -> Properties {
        let of = |term: &Term| self.properties[term.index()];
        let leaf = |emptiness, is_nullable| Properties {
            emptiness,
            is_nullable,
            has_lookaround: false,
            behinds: 0,
        };
        let lookaround =
            |body| Properties { emptiness: Emptiness::Depends, has_lookaround: true, ..of(body) };
        match form {
            Form::Set(_) | Form::Variable(_) => leaf(Emptiness::Never, false),
            Form::Epsilon => leaf(Emptiness::Always, true),
            Form::Concat(head, tail) => self.joint_properties(&[*head, *tail], true),
            Form::And(parts) => self.joint_properties(parts, true),
            Form::Or(parts) | Form::Prefer(parts) | Form::First(parts) => {
                self.joint_properties(parts, false)
            }
            Form::Repeat(body, count) if count.min > 0 => of(body),
            Form::Repeat(body, _) => {
                Properties { emptiness: Emptiness::Always, is_nullable: true, ..of(body) }
            }
            Form::Not(body) => {
                let emptiness = match of(body).emptiness {
                    Emptiness::Never => Emptiness::Always,
                    Emptiness::Depends => Emptiness::Depends,
                    Emptiness::Always => Emptiness::Never,
                };
                Properties { emptiness, is_nullable: !of(body).is_nullable, ..of(body) }
            }
            Form::Ahead(body) => lookaround(body),
            Form::Behind(body) => {
                let properties = lookaround(body);
                Properties { behinds: self.behind_list(vec![*body]), ..properties }
            }
        }
    }

    /// The properties of a term that matches the empty string if all of `parts` do, or else if any does.
    fn joint_properties(&mut self, parts: &[Term], needs_all: bool) -> Properties {
        let mut joint = self.properties[parts[0].index()];
        for &part in &parts[1..] {
            let properties = self.properties[part.index()];
            (joint.emptiness, joint.is_nullable) = match needs_all {
                true => (
                    joint.emptiness.min(properties.emptiness),
                    joint.is_nullable & properties.is_nullable,
                ),
                false => (
                    joint.emptiness.max(properties.emptiness),
                    joint.is_nullable | properties.is_nullable,
                ),
            };
            joint.has_lookaround |= properties.has_lookaround;
            if joint.behinds == 0 {
                joint.behinds = properties.behinds;
            } else if properties.behinds != 0 && properties.behinds != joint.behinds {
                let mut both = self.behind_lists[joint.behinds as usize].clone();
                both.extend_from_slice(self.behinds(part));
                joint.behinds = self.behind_list(both);
            }
        }
        joint
    }

    fn behind_list(&mut self, mut bodies: Vec<Term>) -> u32 {
        self.budget.spend(bodies.len());
        sort_dedup(&mut bodies);
        self.behind_lists.intern(bodies) as u32
    }
}
