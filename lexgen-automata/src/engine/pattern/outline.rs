//! A pattern with what a term forgets: the order of its choices, and where its groups stand.

use std::ops::Range;

use super::lower::{stopping, unsupported};
use super::{Kind, Part, Pattern};
use crate::engine::charset::Symbols;
use crate::engine::error::{Error, ErrorKind, nearest};
use crate::engine::term::{Count, Term, Terms};

/// The shape of a pattern.
#[derive(Clone, Debug)]
pub enum Outline {
    /// One symbol, or an `&` or a `~`, which takes as much as it can. With its bytes, if they are fixed.
    Text(Term, Option<usize>),
    /// Where a group starts, if the number is twice the group's, or ends, if it is one more.
    Tag(usize),
    /// A test that takes no text, and how many symbols before it can bear on it.
    Context(Term, usize),
    /// No part of a sequence is a sequence itself.
    Sequence(Vec<Outline>),
    /// The earlier choices are preferred.
    Or(Vec<Outline>),
    /// More is preferred, unless the count prefers fewer.
    Repeat(Box<Outline>, Count),
}

impl Pattern {
    /// The names of the groups, in order, each once.
    pub fn group_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for part in self.grouped.iter().flat_map(|root| root.descendants()) {
            match &part.kind {
                Kind::Group { name, .. } if !names.contains(&&**name) => names.push(&**name),
                _ => {}
            }
        }
        names
    }

    /// The name and the place of each `\k<name>`.
    pub fn references(&self) -> Vec<(&str, Range<usize>)> {
        let named = self.root.descendants().into_iter().filter_map(|part| match &part.kind {
            Kind::Reference(name) => Some((&**name, part.span.clone())),
            _ => None,
        });
        named.collect()
    }

    /// Whether the pattern has an assertion or a lookahead.
    pub fn has_context(&self) -> bool {
        self.root.descendants().into_iter().any(Part::is_context)
    }

    /// Whether every match passes through the group.
    pub fn always_takes(&self, name: &str) -> bool {
        self.grouped.as_ref().is_some_and(|root| root.always_takes(name))
    }

    /// Refuses a group that stands where its text has no meaning.
    pub fn check_group(&self, name: &str) -> Result<(), Error> {
        let parts = self.grouped.iter().flat_map(|root| root.descendants());
        let opaque = parts
            .filter(|part| part.is_context() || matches!(part.kind, Kind::And(_) | Kind::Not(_)));
        let Some(group) = opaque.flat_map(Part::descendants).find(|part| part.is_group(name))
        else {
            return Ok(());
        };
        let message = format!("the group `{name}` cannot be captured inside `&`, `~` or context");
        let help = "put the group around that part; to leave out some matches, use `except`";
        Err(unsupported(group, &message, help).in_pattern(&self.source))
    }

    /// Refuses a `\k<name>` of this closer that names no group of `opener`.
    pub fn check_references(&self, opener: &Pattern) -> Result<(), Error> {
        let known = opener.group_names();
        let Some((name, span)) = self.references().into_iter().find(|it| !known.contains(&it.0))
        else {
            return Ok(());
        };
        opener.refuse_recursive_group(name)?;
        let help = match nearest(name, known) {
            Some(similar) => format!("did you mean `\\k<{similar}>`?"),
            None => format!("write `(?<{name}>…)` in the opener"),
        };
        let error = Error::new(ErrorKind::InvalidRule, format!("the opener has no group `{name}`"));
        Err(error.help(help).at(span).in_pattern(&self.source))
    }

    /// The outline, with tags for the groups in `names`, numbered as there.
    pub fn outline(&self, names: &[String], terms: &mut Terms) -> Result<Outline, Error> {
        let root = self.grouped.as_deref().unwrap_or(&self.root);
        root.outline(names, terms).map_err(|error| error.in_pattern(&self.source))
    }

    /// The length in bytes of every match, if they all have the same.
    pub fn width(&self, symbols: Symbols) -> Option<usize> {
        self.root.width(symbols)
    }
}

impl Part {
    /// This part and all inside it, in the order of the text.
    pub(super) fn descendants(&self) -> Vec<&Part> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(part) = pending.pop() {
            found.push(part);
            pending.extend(part.children().iter().rev());
        }
        found
    }

    fn is_group(&self, wanted: &str) -> bool {
        matches!(&self.kind, Kind::Group { name, .. } if name == wanted)
    }

    fn always_takes(&self, name: &str) -> bool {
        let mut inside = self.children().iter().map(|part| part.always_takes(name));
        match &self.kind {
            Kind::Or(_) => inside.all(|it| it),
            Kind::Repeat { count: Count { min: 0, .. }, .. } => false,
            _ => self.is_group(name) || inside.any(|it| it),
        }
    }

    fn outline(&self, names: &[String], terms: &mut Terms) -> Result<Outline, Error> {
        let number = |name| names.iter().position(|known| known == name);
        let mut all = |parts: &[Part]| -> Result<Vec<_>, Error> {
            parts.iter().map(|part| part.outline(names, terms)).collect()
        };
        Ok(match &self.kind {
            Kind::Sequence(parts) => Outline::sequence(all(parts)?),
            Kind::Or(parts) => Outline::Or(all(parts)?),
            Kind::Repeat { body, count, .. } => {
                Outline::Repeat(Box::new(body.outline(names, terms)?), *count)
            }
            Kind::Group { name, body } => match (number(name), body.outline(names, terms)?) {
                (Some(group), body) => {
                    Outline::sequence([Outline::Tag(2 * group), body, Outline::Tag(2 * group + 1)])
                }
                (None, body) => body,
            },
            // Only its distance from a group is asked for.
            Kind::Call(_) => Outline::Text(Term::ANYTHING, None),
            _ if self.is_context() => {
                Outline::Context(stopping(self.items(), terms)?, self.reach()?)
            }
            _ => Outline::Text(stopping(self.items(), terms)?, self.width(terms.symbols())),
        })
    }

    fn width(&self, symbols: Symbols) -> Option<usize> {
        let mut widths = self.children().iter().map(|part| part.width(symbols));
        match &self.kind {
            Kind::Set(_) if symbols == Symbols::Bytes => Some(1),
            Kind::Set(set) | Kind::Encoded(set) => {
                let width = |symbol| Some(char::from_u32(symbol)?.len_utf8());
                same([width(set.first()?), width(set.ranges().last()?.1)].into_iter())
            }
            Kind::Sequence(_) | Kind::Group { .. } => widths.sum(),
            Kind::Or(_) => same(widths),
            Kind::And(_) => widths.find_map(|width| width),
            Kind::Repeat { count, .. } => repeated(widths.next()?, *count),
            _ => self.is_context().then_some(0),
        }
    }
}

impl Outline {
    /// Each of `parts` in turn.
    pub fn sequence(parts: impl IntoIterator<Item = Outline>) -> Outline {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Outline::Sequence(inner) => flat.extend(inner),
                part => flat.push(part),
            }
        }
        Outline::Sequence(flat)
    }

    /// The parts directly inside this one.
    pub fn children(&self) -> &[Outline] {
        match self {
            Outline::Sequence(parts) | Outline::Or(parts) => parts,
            Outline::Repeat(body, _) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    /// The length in bytes of every match, if they all have the same.
    pub fn width(&self) -> Option<usize> {
        match self {
            Outline::Text(_, width) => *width,
            Outline::Tag(_) | Outline::Context(..) => Some(0),
            Outline::Sequence(parts) => parts.iter().map(Outline::width).sum(),
            Outline::Or(parts) => same(parts.iter().map(Outline::width)),
            Outline::Repeat(body, count) => repeated(body.width(), *count),
        }
    }
}

fn same(mut widths: impl Iterator<Item = Option<usize>>) -> Option<usize> {
    let first = widths.next()?;
    first.filter(|_| widths.all(|width| width == first))
}

fn repeated(width: Option<usize>, count: Count) -> Option<usize> {
    width.filter(|_| count.max == Some(count.min))?.checked_mul(count.min as usize)
}
