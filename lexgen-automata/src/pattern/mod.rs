//! Patterns: from their text to a tree, and from the tree to terms.
//!
//! `syntax` parses the text with regex-syntax, `read` builds a [`Pattern`] from that, and `lower`
//! turns it into a term. The other files answer questions about the tree, which still knows the
//! spans, the groups and the order of choices that a term forgets.

mod branches;
mod empty;
mod equations;
mod foreign;
mod leaf;
mod look;
mod lower;
mod outline;
mod perl;
mod reach;
mod read;
mod syntax;

use std::ops::Range;
use std::sync::Arc;

pub use branches::Segments;
pub use equations::UNTIL_OR_RECURSION;
pub use outline::Outline;
pub(crate) use outline::index_of;
pub use read::{Reader, Unreadable};
pub use regex_syntax::escape;

use crate::charset::CharSet;
use crate::error::{Error, Origin};
use crate::term::Count;
use look::Look;

/// The text of a literal or a pattern, as the user wrote it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Text {
    /// A string. In a pattern, Unicode mode is on.
    Str(String),
    /// A byte string. In a pattern, Unicode mode is off.
    Bytes(Vec<u8>),
}

impl Text {
    /// The bytes of the text.
    pub fn as_bytes(&self) -> &[u8] {
        match self {
            Text::Str(text) => text.as_bytes(),
            Text::Bytes(bytes) => bytes,
        }
    }

    /// Whether a closer with this text may depend on its opener.
    pub fn may_have_reference(&self) -> bool {
        let mut rest = self.as_bytes();
        while !rest.is_empty() && !matches!(rest, [b'\\', b'k', ..]) {
            rest = &rest[1..];
        }
        !rest.is_empty()
    }
}

/// Which letters match their other cases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    /// No letter does.
    #[default]
    Exact,
    /// `a` to `z`.
    IgnoreAscii,
    /// Those that `(?i)` folds.
    Ignore,
}

/// Writes the definition of a subpattern with the given name, in the user's syntax, for a help text.
pub type Definer = fn(&str) -> String;

/// A parsed pattern, with its flags applied and its subpatterns resolved.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What the spans in the tree refer to.
    source: Arc<str>,
    root: Part,
    /// The tree with its named groups, if it has any. They never change what is matched.
    grouped: Option<Box<Part>>,
    equations: Vec<equations::Equation>,
    /// Each group inside a recursive subpattern, and that subpattern.
    recursive_groups: Vec<(String, String)>,
    warning: Option<Box<Error>>,
}

/// A node of a pattern's tree.
#[derive(Clone, Debug)]
struct Part {
    kind: Kind,
    span: Range<usize>,
    /// Where it is written, if that is in a subpattern.
    origin: Option<Arc<Origin>>,
}

#[derive(Clone, Debug)]
enum Kind {
    /// One symbol.
    Set(CharSet),
    /// One character in a lexer of bytes: its UTF-8 encoding.
    Encoded(CharSet),
    /// No part of a sequence is a sequence itself.
    Sequence(Vec<Part>),
    Or(Vec<Part>),
    And(Vec<Part>),
    Not(Box<Part>),
    Repeat {
        body: Box<Part>,
        count: Count,
        /// Whether it stands under `(?U)`, where a `?` makes it greedy.
        is_swapped: bool,
    },
    /// A use of the recursive subpattern with this index in the pattern's equations.
    Call(usize),
    Look(Look),
    Ahead {
        body: Box<Part>,
        negated: bool,
    },
    Behind {
        body: Box<Part>,
        negated: bool,
    },
    /// A named group. Only [`Pattern::grouped`] has these.
    Group {
        name: String,
        body: Box<Part>,
    },
    /// `\k<name>` in a closer.
    Reference(String),
}

impl Pattern {
    fn new(source: Arc<str>, root: Part) -> Pattern {
        let (equations, recursive_groups) = (Vec::new(), Vec::new());
        Pattern { source, root, grouped: None, equations, recursive_groups, warning: None }
    }

    /// The first thing in the pattern's text that is allowed, but is likely a mistake.
    pub fn warning(&self) -> Option<&Error> {
        self.warning.as_deref()
    }

    /// The priority of a `regex` rule that states none.
    pub fn default_priority(&self) -> usize {
        self.root.priority(&self.priorities_of_equations())
    }
}

impl Part {
    /// `calls` has the priority of each equation.
    fn priority(&self, calls: &[usize]) -> usize {
        let (mut sum, mut least, mut greatest) = (0usize, usize::MAX, 0);
        for part in self.children() {
            let own = part.priority(calls);
            (sum, least, greatest) = (sum.saturating_add(own), least.min(own), greatest.max(own));
        }
        match &self.kind {
            Kind::Set(_) | Kind::Encoded(_) => 2,
            Kind::Call(index) => calls[*index],
            Kind::Sequence(_) | Kind::Group { .. } => sum,
            Kind::Or(_) => least,
            Kind::And(_) => greatest,
            Kind::Repeat { count, .. } => sum.saturating_mul(count.min as usize),
            Kind::Not(_)
            | Kind::Look(_)
            | Kind::Ahead { .. }
            | Kind::Behind { .. }
            | Kind::Reference(_) => 0,
        }
    }

    /// The first part that passes `test`, of this one and all inside it, in the order of the text.
    fn find<'a>(&'a self, test: &mut dyn FnMut(&'a Part) -> bool) -> Option<&'a Part> {
        if test(self) {
            return Some(self);
        }
        for part in self.children() {
            if let Some(found) = part.find(test) {
                return Some(found);
            }
        }
        None
    }

    /// This part and all inside it, in the order of the text.
    fn descendants(&self) -> Vec<&Part> {
        let mut all = Vec::new();
        self.find(&mut |part| {
            all.push(part);
            false
        });
        all
    }

    fn children(&self) -> &[Part] {
        match &self.kind {
            Kind::Set(_)
            | Kind::Encoded(_)
            | Kind::Look(_)
            | Kind::Reference(_)
            | Kind::Call(_) => &[],
            Kind::Sequence(parts) | Kind::Or(parts) | Kind::And(parts) => parts,
            Kind::Not(body)
            | Kind::Repeat { body, .. }
            | Kind::Ahead { body, .. }
            | Kind::Behind { body, .. }
            | Kind::Group { body, .. } => std::slice::from_ref(body),
        }
    }

    /// The parts of a sequence, or else this part alone.
    fn items(&self) -> &[Part] {
        match &self.kind {
            Kind::Sequence(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    fn is_lookaround(&self) -> bool {
        matches!(self.kind, Kind::Look(_) | Kind::Ahead { .. } | Kind::Behind { .. })
    }
}

/// Whether each of `parts` passes `test`. Unlike `Iterator::all`, it is compiled once.
fn all(parts: &[Part], test: &dyn Fn(&Part) -> bool) -> bool {
    parts.iter().all(test)
}
