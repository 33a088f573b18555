//! Finds how far before its start a pattern can look, and refuses a lookbehind with no bound.

use super::lower::unsupported;
use super::{Kind, Part, Pattern};
use crate::charset::Symbols;
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_LOOKBEHIND;

/// The lengths of a part's matches, and how far before its start it can look, in symbols.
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
        // The children one after the other, as a choice, and as an intersection.
        let mut sequence = Extent::default();
        let mut any = Extent { shortest: usize::MAX, longest: 0, reach: 0 };
        let mut all = Extent { shortest: 0, longest: usize::MAX, reach: 0 };
        for child in self.children() {
            let Extent { shortest, longest, reach } = child.extent()?;
            sequence = Extent {
                shortest: sequence.shortest.saturating_add(shortest),
                longest: sequence.longest.saturating_add(longest),
                reach: sequence.reach.max(reach.saturating_sub(sequence.shortest)),
            };
            let reach = any.reach.max(reach);
            any = Extent {
                shortest: any.shortest.min(shortest),
                longest: any.longest.max(longest),
                reach,
            };
            all = Extent {
                shortest: all.shortest.max(shortest),
                longest: all.longest.min(longest),
                reach,
            };
        }
        let between = |shortest, longest| Extent { shortest, longest, reach: any.reach };
        Ok(match &self.kind {
            Kind::Set(_) => between(1, 1),
            Kind::Encoded(set) => between(1, Symbols::Chars.width(set.last().unwrap_or(0x1_0000))),
            Kind::Sequence(_) | Kind::Group { .. } => sequence,
            Kind::Or(_) => any,
            Kind::And(_) => all,
            Kind::Not(_) | Kind::Reference(_) | Kind::Call(_) => between(0, usize::MAX),
            Kind::Repeat { count, .. } => {
                let most = count.max.map_or(usize::MAX, |max| max as usize);
                let shortest = sequence.shortest.saturating_mul(count.min as usize);
                between(shortest, sequence.longest.saturating_mul(most))
            }
            Kind::Look(look) => Extent { reach: look.looks_behind().into(), ..Extent::default() },
            Kind::Ahead { .. } => between(0, 0),
            Kind::Behind { .. } => Extent { reach: self.bounded(sequence)?, ..Extent::default() },
        })
    }

    /// How far this lookbehind looks back, given the extent of its body.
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
