//! Finds how far before its start a pattern can look, and refuses a lookbehind with no bound.

use super::lower::unsupported;
use super::{Kind, Part, Pattern};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::limits::MAX_LOOKBEHIND;

/// The lengths of a part's matches, and its reach, in symbols.
#[derive(Clone, Copy, Default)]
struct Extent {
    shortest: usize,
    /// `usize::MAX` if there is no bound.
    longest: usize,
    reach: usize,
}

impl Pattern {
    /// How many symbols before a match can bear on it: 1 for `\bx`, 2 for `(?<=ab)x`, 0 for `x\b`.
    pub fn reach(&self) -> Result<usize, Error> {
        self.root.reach().map_err(|error| error.in_pattern(&self.source))
    }
}

impl Part {
    pub(super) fn reach(&self) -> Result<usize, Error> {
        Ok(self.extent()?.reach)
    }

    fn extent(&self) -> Result<Extent, Error> {
        let parts = self.children().iter().map(Part::extent).collect::<Result<Vec<_>, _>>()?;
        let reach = parts.iter().map(|part| part.reach).max().unwrap_or(0);
        let shortest = || parts.iter().map(|part| part.shortest);
        let longest = || parts.iter().map(|part| part.longest);
        let between = |shortest: Option<usize>, longest: Option<usize>| Extent {
            shortest: shortest.unwrap_or(0),
            longest: longest.unwrap_or(usize::MAX),
            reach,
        };
        Ok(match &self.kind {
            Kind::Set(_) => between(Some(1), Some(1)),
            Kind::Encoded(set) => {
                let last = set.ranges().last().and_then(|range| char::from_u32(range.1));
                between(Some(1), Some(last.map_or(4, char::len_utf8)))
            }
            Kind::Sequence(_) | Kind::Group { .. } => {
                parts.iter().fold(Extent::default(), |before, part| Extent {
                    shortest: before.shortest.saturating_add(part.shortest),
                    longest: before.longest.saturating_add(part.longest),
                    reach: before.reach.max(part.reach.saturating_sub(before.shortest)),
                })
            }
            Kind::Or(_) => between(shortest().min(), longest().max()),
            Kind::And(_) => between(shortest().max(), longest().min()),
            Kind::Not(_) | Kind::Reference(_) | Kind::Call(_) => between(None, None),
            Kind::Repeat { count, .. } => {
                let most = count.max.map_or(usize::MAX, |max| max as usize);
                let shortest = parts[0].shortest.saturating_mul(count.min as usize);
                between(Some(shortest), Some(parts[0].longest.saturating_mul(most)))
            }
            Kind::Look(look) => Extent { reach: look.looks_behind().into(), ..Extent::default() },
            Kind::Ahead { .. } => Extent { reach, ..Extent::default() },
            Kind::Behind { .. } => Extent { reach: self.bounded(parts[0])?, ..Extent::default() },
        })
    }

    /// The reach of this lookbehind.
    fn bounded(&self, body: Extent) -> Result<usize, Error> {
        if body.longest == usize::MAX {
            return Err(unsupported(
                self,
                "a lookbehind needs a bound on its length",
                "give each repetition in it a greatest count, as in `{0,8}` for `*`, or use a mode",
            ));
        }
        let reach = body.longest.saturating_add(body.reach);
        if reach > MAX_LOOKBEHIND {
            let message = format!("the lookbehind passes the limit of {MAX_LOOKBEHIND} characters");
            let error = Error::new(ErrorKind::Limit, message).at(self.span.clone());
            return Err(error.help("to remember what lies further back, use a mode"));
        }
        Ok(reach)
    }
}
