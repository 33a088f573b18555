//! Cuts a closer at its references, into patterns that have none.
//!
//! A reference, `\k<name>`, is no regular language, so it cannot be part of a term. The closer is
//! multiplied out into branches, each a plain row of patterns and references: `a(\k<x>|b)` has the
//! branches `a\k<x>` and `ab`.

use super::lower::{greedy, misplaced_reference};
use super::{Kind, Part, Pattern};
use crate::error::{Error, ErrorKind};
use crate::term::{Count, Term, Terms};

/// The most branches in a closer, and the most references in a branch.
const MAX_BRANCHES: usize = 8;

/// Patterns in a row. Each but the first follows the text of the group that is named with it.
pub type Segments = Vec<(Option<String>, Pattern)>;

impl Pattern {
    /// The branches of this closer, each cut at its references.
    pub fn branches(&self) -> Result<Vec<Segments>, Error> {
        let mut branches = Vec::new();
        for row in &self.root.rows().map_err(|error| error.in_pattern(&self.source))? {
            let (mut segments, mut group, mut parts) = (Segments::new(), None, Vec::new());
            for &part in row {
                if let Kind::Reference(name) = &part.kind {
                    segments.push((group, self.segment(parts)));
                    (group, parts) = (Some(name.clone()), Vec::new());
                } else {
                    parts.push(part.clone());
                }
            }
            segments.push((group, self.segment(parts)));
            branches.push(segments);
        }
        Ok(branches)
    }

    /// A pattern for a sequence of this one's parts.
    fn segment(&self, parts: Vec<Part>) -> Pattern {
        let root = Part { kind: Kind::Sequence(parts), span: self.root.span.clone(), origin: None };
        Pattern::new(self.source.clone(), root)
    }

    /// The term for a search that stops at the earliest end, where laziness makes no difference.
    pub fn lower_greedy(&self, terms: &mut Terms) -> Result<Term, Error> {
        self.placed(greedy(self.root.items(), terms))
    }
}

/// Parts in turn, each of which is a reference or has none.
type Row<'a> = Vec<&'a Part>;

impl Part {
    fn is_reference(&self) -> bool {
        matches!(self.kind, Kind::Reference(_))
    }

    /// The rows that this part is a choice of.
    fn rows(&self) -> Result<Vec<Row<'_>>, Error> {
        let Some(inner) = self.find(&mut Part::is_reference) else {
            let mut row = Row::new();
            for item in self.items() {
                row.push(item);
            }
            return Ok(vec![row]);
        };
        let mut rows = Vec::new();
        match &self.kind {
            Kind::Reference(_) => rows.push(vec![self]),
            Kind::Sequence(parts) => {
                rows.push(Row::new());
                for part in parts {
                    rows = self.product(&rows, &part.rows()?)?;
                }
            }
            Kind::Or(parts) => {
                for part in parts {
                    rows.append(&mut part.rows()?);
                    self.check_limits(&rows)?;
                }
            }
            &Kind::Repeat { ref body, count: Count { min, max: Some(max), .. }, .. } => {
                let mut repeated = vec![Row::new()];
                for times in 0..max + 1 {
                    if times > 0 {
                        repeated = self.product(&repeated, &body.rows()?)?;
                    }
                    if times >= min {
                        rows.append(&mut repeated.clone());
                        self.check_limits(&rows)?;
                    }
                }
            }
            _ => return Err(misplaced_reference(inner)),
        }
        Ok(rows)
    }

    /// Each of `heads`, followed by each of `tails`.
    fn product<'a>(&self, heads: &[Row<'a>], tails: &[Row<'a>]) -> Result<Vec<Row<'a>>, Error> {
        let mut rows = Vec::new();
        for head in heads {
            for tail in tails {
                let mut row = head.clone();
                row.append(&mut tail.clone());
                rows.push(row);
            }
        }
        self.check_limits(&rows)?;
        Ok(rows)
    }

    fn check_limits(&self, rows: &[Row]) -> Result<(), Error> {
        let mut most = rows.len();
        for row in rows {
            let mut references = 0;
            for part in row {
                references += usize::from(part.is_reference());
            }
            most = most.max(references);
        }
        if most <= MAX_BRANCHES {
            return Ok(());
        }
        let message = format!(
            "the closer passes the limit of {MAX_BRANCHES} choices around `\\k`, \
             with {MAX_BRANCHES} of them in each"
        );
        Err(Error::new(ErrorKind::Limit, message).at(self.span.clone()))
    }
}
