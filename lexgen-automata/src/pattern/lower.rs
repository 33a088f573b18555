//! Turns a pattern into a term.
//!
//! A pattern with no lazy repetition becomes a plain term, whose longest match wins. One that has
//! any, such as `<.*?>`, is wrapped in `First`, and keeps the order of the choices inside it.

use regex_syntax::utf8::Utf8Sequences;

use super::look::Side;
use super::{Kind, Part, Pattern, all};
use crate::charset::CharSet;
use crate::error::{Error, ErrorKind};
use crate::term::{Count, Emptiness, Preference, Term, Terms};

impl Pattern {
    /// The term for the pattern, with its lookaround. Its lookbehinds have read nothing yet, as at
    /// the start of the input.
    pub fn lower(&self, terms: &mut Terms) -> Result<Term, Error> {
        self.refuse_recursion("here", "only a rule's own pattern can hold it")?;
        self.placed(stopping(self.root.items(), terms))
    }

    /// `lowered`, with this pattern's text in its error.
    pub(super) fn placed(&self, lowered: Result<Term, Error>) -> Result<Term, Error> {
        lowered.map_err(|error| error.in_pattern(&self.source))
    }

    /// The strings that the pattern matches. Lookaround is an error.
    #[cfg(feature = "_library")]
    pub fn language(&self, terms: &mut Terms) -> Result<Term, Error> {
        self.refuse_lookaround()?;
        self.lower(terms)
    }

    #[cfg(feature = "_library")]
    pub(super) fn refuse_lookaround(&self) -> Result<(), Error> {
        let bodies = self.equations.iter().map(|equation| &equation.body);
        let Some(part) = [&self.root].into_iter().chain(bodies).find_map(last_lookaround) else {
            return Ok(());
        };
        let help = "it can stand in the pattern of a rule, and in its `except`";
        Err(unsupported(part, crate::error::MISPLACED_LOOKAROUND, help).in_pattern(&self.source))
    }
}

#[cfg(feature = "_library")]
fn last_lookaround(part: &Part) -> Option<&Part> {
    if part.is_lookaround() {
        Some(part)
    } else {
        part.children().iter().rev().find_map(last_lookaround)
    }
}

/// The term for a sequence, whose lazy repetitions stop as soon as the rest of it can match.
pub(super) fn stopping(items: &[Part], terms: &mut Terms) -> Result<Term, Error> {
    if all(items, &|item| first_lazy(item).is_none()) {
        return greedy(items, terms);
    }
    let thread = Lowering { terms, laziness: Laziness::BesideLazy }.sequence(items, true)?;
    Ok(terms.first(&[thread]))
}

/// The term for a sequence, with every repetition taken to be greedy.
pub(super) fn greedy(items: &[Part], terms: &mut Terms) -> Result<Term, Error> {
    Lowering { terms, laziness: Laziness::Greedy }.sequence(items, true)
}

/// The first lazy repetition that is not inside an operand of `&` or `~`, which stops on its own.
pub(super) fn first_lazy(part: &Part) -> Option<&Part> {
    match &part.kind {
        Kind::Repeat { count, .. } if count.preference == Preference::Fewer => Some(part),
        Kind::And(_) | Kind::Not(_) | Kind::Ahead { .. } | Kind::Behind { .. } => None,
        _ => part.children().iter().find_map(first_lazy),
    }
}

struct Lowering<'a> {
    terms: &'a mut Terms,
    laziness: Laziness,
}

/// Where a part stands, which decides whether its choices have an order.
#[derive(Clone, Copy, PartialEq)]
enum Laziness {
    /// Where no repetition is lazy.
    Greedy,
    /// In a pattern with a lazy repetition, but outside it. The longest choice wins.
    BesideLazy,
    /// In a lazy repetition. Choices are tried in order, so that `"(\\.|.)*?"` passes over `\"`.
    InsideLazy,
}

impl Lowering<'_> {
    /// `may_end` tells whether the pattern can end right after these items.
    fn sequence(&mut self, mut items: &[Part], may_end: bool) -> Result<Term, Error> {
        let mut tail = Term::EPSILON;
        while let [earlier @ .., item] = items {
            items = earlier;
            let head =
                self.part(item, may_end && self.terms.emptiness(tail) == Emptiness::Always)?;
            tail = self.terms.concat(head, tail);
        }
        Ok(tail)
    }

    fn part(&mut self, part: &Part, may_end: bool) -> Result<Term, Error> {
        Ok(match &part.kind {
            Kind::Set(set) => self.terms.set(set),
            Kind::Encoded(set) => encoded(set, self.terms),
            Kind::Call(index) => self.terms.variable(*index),
            Kind::Sequence(items) => self.sequence(items, may_end)?,
            Kind::Or(parts) => {
                let mut choices = Vec::with_capacity(parts.len());
                for part in parts {
                    choices.push(self.part(part, may_end)?);
                }
                match self.laziness {
                    Laziness::InsideLazy => self.terms.prefer(&choices),
                    _ => self.terms.or(&choices),
                }
            }
            Kind::Repeat { count, is_swapped, .. } if may_end && self.is_lazy(*count) => {
                let help = match is_swapped {
                    true => {
                        "under `(?U)`, make it greedy by adding a `?`, or add the text that it stops at"
                    }
                    false => "make it greedy by removing the `?`, or add the text that it stops at",
                };
                let message =
                    "nothing has to follow this lazy repetition, so it would always stop at once";
                return Err(unsupported(part, message, help));
            }
            Kind::Repeat { body, count, .. } => self.repeat(part, body, *count, may_end)?,
            Kind::And(_) | Kind::Not(_) if self.laziness != Laziness::Greedy => {
                return Err(unsupported(
                    part,
                    "`&` and `~` cannot stand beside a lazy repetition",
                    "say where the repetition stops with a complement, as in `~((?s:.*)END(?s:.*))END`",
                ));
            }
            Kind::And(parts) => {
                let mut operands = Vec::new();
                for part in parts {
                    operands.push(stopping(part.items(), self.terms)?);
                }
                self.terms.and(&operands)
            }
            Kind::Not(body) => {
                let body = stopping(body.items(), self.terms)?;
                self.terms.not(body)
            }
            Kind::Look(look) => look.term(self.terms),
            Kind::Ahead { body, negated } => self.lookaround(Side::Ahead, body, *negated)?,
            Kind::Behind { body, negated } => self.lookaround(Side::Behind, body, *negated)?,
            Kind::Group { body, .. } => self.part(body, may_end)?,
            Kind::Reference(_) => return Err(misplaced_reference(part)),
        })
    }

    /// Any match of `body` will do, so laziness makes no difference in it.
    fn lookaround(&mut self, side: Side, body: &Part, negated: bool) -> Result<Term, Error> {
        let body = greedy(body.items(), self.terms)?;
        Ok(side.sees(body, negated, self.terms))
    }

    fn repeat(
        &mut self,
        part: &Part,
        body: &Part,
        mut count: Count,
        may_end: bool,
    ) -> Result<Term, Error> {
        let laziness = self.laziness;
        if self.is_lazy(count) {
            self.laziness = Laziness::InsideLazy;
        } else if laziness == Laziness::InsideLazy && count.max != Some(count.min) {
            count.preference = Preference::More;
        } else {
            count.preference = Preference::None;
        }
        let body = self.part(body, may_end)?;
        self.laziness = laziness;
        let repeats = !matches!(count.max, Some(0 | 1));
        if laziness != Laziness::Greedy && repeats && self.terms.emptiness(body) != Emptiness::Never
        {
            return Err(unsupported(
                part,
                "beside a lazy repetition, a repeated part must not match the empty string",
                "make the repeated part match at least one character: `(a|b)*` for `(a*|b)*`",
            ));
        }
        Ok(self.terms.repeat(body, count))
    }

    fn is_lazy(&self, count: Count) -> bool {
        self.laziness != Laziness::Greedy && count.preference == Preference::Fewer
    }
}

/// The UTF-8 encodings of the characters in `set`.
fn encoded(set: &CharSet, terms: &mut Terms) -> Term {
    let mut encodings = Vec::new();
    for &(first, last) in set.ranges() {
        let (Some(first), Some(last)) = (char::from_u32(first), char::from_u32(last)) else {
            continue;
        };
        for sequence in Utf8Sequences::new(first, last) {
            let mut bytes = Vec::new();
            for range in sequence.as_slice() {
                bytes.push(terms.set(&CharSet::range(range.start.into(), range.end.into())));
            }
            encodings.push(terms.sequence(&bytes));
        }
    }
    terms.or(&encodings)
}

pub(super) fn misplaced_reference(part: &Part) -> Error {
    unsupported(
        part,
        "`\\k` cannot stand in `*`, `+`, `&`, `~` or lookaround",
        "it may stand in a sequence, in a choice, and under `?` or a small count",
    )
}

pub(super) fn unsupported(part: &Part, message: &str, help: &str) -> Error {
    let error = Error::new(ErrorKind::Unsupported, message);
    error.help(help).at(part.span.clone()).written_in(part.origin.clone())
}
