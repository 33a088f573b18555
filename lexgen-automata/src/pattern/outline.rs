//! A pattern with what a term forgets: the order of its choices, and where its groups stand.

use std::ops::Range;

use super::lower::{stopping, unsupported};
use super::{Kind, Part, Pattern, all};
use crate::charset::Symbols;
use crate::error::{Error, ErrorKind, nearest};
use crate::term::{Count, Term, Terms};

/// The tree of a pattern, with terms for leaves and tags for groups. Groups are found from it.
#[derive(Clone, Debug)]
pub enum Outline {
    /// One symbol, or an `&` or a `~`, which takes as much as it can; and its length in bytes, if fixed.
    Text(Term, Option<usize>),
    /// An end of a group. Group `n` starts at the tag `2 * n`, and ends at `2 * n + 1`.
    Tag(usize),
    /// An assertion, and how many symbols it can look back.
    Lookaround(Term, usize),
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
        for part in &self.with_groups().descendants() {
            match &part.kind {
                Kind::Group { name, .. } if !names.contains(&&**name) => names.push(&**name),
                _ => {}
            }
        }
        names
    }

    /// The name and the place of each `\k<name>`.
    pub fn references(&self) -> Vec<(&str, Range<usize>)> {
        let mut references = Vec::new();
        for part in &self.root.descendants() {
            if let Kind::Reference(name) = &part.kind {
                references.push((&**name, part.span.clone()));
            }
        }
        references
    }

    /// Whether the pattern has a lookahead, a lookbehind, or an assertion such as `\b`.
    pub fn has_lookaround(&self) -> bool {
        self.root.find(&mut Part::is_lookaround).is_some()
    }

    /// Whether every match passes through the group.
    pub fn always_takes(&self, name: &str) -> bool {
        self.with_groups().always_takes(name)
    }

    /// Refuses a group that stands where its text has no meaning.
    pub fn check_group(&self, name: &str) -> Result<(), Error> {
        let mut hidden = None;
        self.with_groups().find(&mut |part| {
            if part.is_lookaround() || matches!(part.kind, Kind::And(_) | Kind::Not(_)) {
                hidden = part.find(&mut |inner| inner.is_group(name));
            }
            hidden.is_some()
        });
        let Some(group) = hidden else { return Ok(()) };
        let message =
            format!("the group `{name}` cannot be captured inside `&`, `~` or lookaround");
        let help = "put the group around that part; to leave out some matches, use `except`";
        Err(unsupported(group, &message, help).in_pattern(&self.source))
    }

    /// Refuses a `\k<name>` of this closer that names no group of `opener`.
    pub fn check_references(&self, opener: &Pattern) -> Result<(), Error> {
        let known = opener.group_names();
        let mut is_unknown =
            |part: &Part| matches!(&part.kind, Kind::Reference(name) if !known.contains(&&**name));
        let Some(Part { kind: Kind::Reference(name), span, .. }) = self.root.find(&mut is_unknown)
        else {
            return Ok(());
        };
        opener.refuse_recursive_group(name)?;
        let help = match nearest(name, known) {
            Some(similar) => format!("did you mean `\\k<{similar}>`?"),
            None => format!("write `(?<{name}>…)` in the opener"),
        };
        let error = Error::new(ErrorKind::InvalidRule, format!("the opener has no group `{name}`"));
        Err(error.help(help).at(span.clone()).in_pattern(&self.source))
    }

    /// The outline, with tags for the groups in `names`, numbered as there.
    pub fn outline(&self, names: &[String], terms: &mut Terms) -> Result<Outline, Error> {
        self.with_groups().outline(names, terms).map_err(|error| error.in_pattern(&self.source))
    }

    fn with_groups(&self) -> &Part {
        match &self.grouped {
            Some(root) => root,
            None => &self.root,
        }
    }

    /// The length in bytes of every match, if they all have the same.
    pub fn width(&self, symbols: Symbols) -> Option<usize> {
        self.root.width(symbols)
    }
}

impl Part {
    fn is_group(&self, wanted: &str) -> bool {
        matches!(&self.kind, Kind::Group { name, .. } if name == wanted)
    }

    fn always_takes(&self, name: &str) -> bool {
        match &self.kind {
            Kind::Or(parts) => all(parts, &|part| part.always_takes(name)),
            Kind::Repeat { count: Count { min: 0, .. }, .. } => false,
            _ => self.is_group(name) || !all(self.children(), &|part| !part.always_takes(name)),
        }
    }

    fn outline(&self, names: &[String], terms: &mut Terms) -> Result<Outline, Error> {
        Ok(match &self.kind {
            Kind::Sequence(parts) => {
                let mut items = Vec::new();
                for part in parts {
                    part.outline(names, terms)?.append_to(&mut items);
                }
                Outline::Sequence(items)
            }
            Kind::Or(parts) => {
                let mut choices = Vec::new();
                for part in parts {
                    choices.push(part.outline(names, terms)?);
                }
                Outline::Or(choices)
            }
            Kind::Repeat { body, count, .. } => {
                Outline::Repeat(Box::new(body.outline(names, terms)?), *count)
            }
            Kind::Group { name, body } => {
                let body = body.outline(names, terms)?;
                let Some(group) = index_of(names, name) else { return Ok(body) };
                let mut items = vec![Outline::Tag(2 * group)];
                body.append_to(&mut items);
                items.push(Outline::Tag(2 * group + 1));
                Outline::Sequence(items)
            }
            // Only its distance from a group is asked for.
            Kind::Call(_) => Outline::Text(Term::ANYTHING, None),
            _ if self.is_lookaround() => {
                Outline::Lookaround(stopping(self.items(), terms)?, self.reach()?)
            }
            _ => Outline::Text(stopping(self.items(), terms)?, self.width(terms.symbols())),
        })
    }

    fn width(&self, symbols: Symbols) -> Option<usize> {
        let parts = self.children();
        let width = |index: usize| parts[index].width(symbols);
        match &self.kind {
            Kind::Set(_) if symbols == Symbols::Bytes => Some(1),
            Kind::Set(set) | Kind::Encoded(set) => {
                let least = Symbols::Chars.width(set.first()?);
                if least == Symbols::Chars.width(set.last()?) { Some(least) } else { None }
            }
            Kind::Sequence(_) | Kind::Group { .. } => sum(parts.len(), &width),
            Kind::Or(_) => same(parts.len(), &width),
            Kind::And(_) => parts.iter().find_map(|part| part.width(symbols)),
            Kind::Repeat { count, .. } => repeated(width(0)?, *count),
            _ => self.is_lookaround().then_some(0),
        }
    }
}

impl Outline {
    /// Adds this to the `items` of a sequence, in which no sequence may stand.
    fn append_to(self, items: &mut Vec<Outline>) {
        match self {
            Outline::Sequence(mut inner) => items.append(&mut inner),
            item => items.push(item),
        }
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
            Outline::Tag(_) | Outline::Lookaround(..) => Some(0),
            Outline::Sequence(parts) => sum(parts.len(), &|index| parts[index].width()),
            Outline::Or(parts) => same(parts.len(), &|index| parts[index].width()),
            Outline::Repeat(body, count) => repeated(body.width()?, *count),
        }
    }
}

/// The position of a group's name in `names`.
pub(crate) fn index_of(names: &[String], name: &str) -> Option<usize> {
    names.iter().position(|known| known == name)
}

/// The width of a sequence of `count` parts, given that of each.
fn sum(count: usize, width: &dyn Fn(usize) -> Option<usize>) -> Option<usize> {
    let mut sum = 0;
    for index in 0..count {
        sum += width(index)?;
    }
    Some(sum)
}

/// The width of a choice of `count` parts, given that of each.
fn same(count: usize, width: &dyn Fn(usize) -> Option<usize>) -> Option<usize> {
    let first = width(0)?;
    for index in 1..count {
        if width(index)? != first {
            return None;
        }
    }
    Some(first)
}

fn repeated(width: usize, count: Count) -> Option<usize> {
    if count.max? == count.min { width.checked_mul(count.min as usize) } else { None }
}
