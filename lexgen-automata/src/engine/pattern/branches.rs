//! Cuts a closer at its references, into patterns that have none.

use super::lower::{greedy, misplaced_reference};
use super::{Kind, Part, Pattern};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::term::{Term, Terms};

/// The most branches in a closer, and the most references in a branch.
const MAX_BRANCHES: usize = 8;

/// Patterns in a row. Each but the first follows the text of the group that is named with it.
pub type Segments = Vec<(Option<String>, Pattern)>;

impl Pattern {
    /// The choices that differ in their references: `a(\k<x>|b)` has `a\k<x>` and `ab`.
    pub fn branches(&self) -> Result<Vec<Segments>, Error> {
        let rows = self.root.rows().map_err(|error| error.in_pattern(&self.source))?;
        let segments = |row: Vec<&Part>| {
            let names =
                row.iter().filter_map(|part| part.reference()).map(|name| Some(name.to_owned()));
            let patterns = row.split(|part| part.reference().is_some()).map(|parts| {
                let kind = Kind::Sequence(parts.iter().copied().cloned().collect());
                Pattern {
                    root: Part { kind, span: self.root.span.clone(), origin: None },
                    ..self.clone()
                }
            });
            [None].into_iter().chain(names).zip(patterns).collect()
        };
        Ok(rows.into_iter().map(segments).collect())
    }

    /// The term for a search that stops at the earliest end, where laziness makes no difference.
    pub fn greedy_in_context(&self, terms: &mut Terms) -> Result<Term, Error> {
        greedy(self.root.items(), terms).map_err(|error| error.in_pattern(&self.source))
    }
}

impl Part {
    fn reference(&self) -> Option<&str> {
        match &self.kind {
            Kind::Reference(name) => Some(name),
            _ => None,
        }
    }

    /// Rows of parts that are a reference or have none.
    fn rows(&self) -> Result<Vec<Vec<&Part>>, Error> {
        let Some(inner) = self.descendants().into_iter().find(|part| part.reference().is_some())
        else {
            return Ok(vec![self.items().iter().collect()]);
        };
        match &self.kind {
            Kind::Reference(_) => Ok(vec![vec![self]]),
            Kind::Sequence(parts) => self.in_turn(parts.iter()),
            Kind::Or(parts) => self.any_of(parts.iter().map(Part::rows)),
            Kind::Repeat { body, count, .. } => {
                let max = count.max.ok_or_else(|| misplaced_reference(inner))?;
                let times = |times| self.in_turn(std::iter::repeat_n(&**body, times as usize));
                self.any_of((count.min..=max).map(times))
            }
            _ => Err(misplaced_reference(inner)),
        }
    }

    fn in_turn<'a>(
        &self,
        mut parts: impl Iterator<Item = &'a Part>,
    ) -> Result<Vec<Vec<&'a Part>>, Error> {
        parts.try_fold(vec![Vec::new()], |heads, part| {
            let tails = part.rows()?;
            let joined =
                |head: &Vec<_>| Ok(tails.iter().map(|tail| [&head[..], tail].concat()).collect());
            self.any_of(heads.iter().map(joined))
        })
    }

    fn any_of<'a>(
        &self,
        choices: impl Iterator<Item = Result<Vec<Vec<&'a Part>>, Error>>,
    ) -> Result<Vec<Vec<&'a Part>>, Error> {
        let mut rows = Vec::new();
        for choice in choices {
            rows.extend(choice?);
            let references =
                |row: &Vec<&Part>| row.iter().filter_map(|part| part.reference()).count();
            if rows.len() > MAX_BRANCHES || rows.iter().any(|row| references(row) > MAX_BRANCHES) {
                let message = format!(
                    "the closer passes the limit of {MAX_BRANCHES} choices around `\\k`, \
                     with {MAX_BRANCHES} of them in each"
                );
                return Err(Error::new(ErrorKind::Limit, message).at(self.span.clone()));
            }
        }
        Ok(rows)
    }
}
