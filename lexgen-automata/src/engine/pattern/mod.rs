//! Patterns: from their text to a tree, and from the tree to terms.

mod branches;
mod empty;
mod equations;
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

pub use equations::UNTIL_OR_RECURSION;
pub use outline::Outline;
pub use read::{Reader, Unreadable};
pub use regex_syntax::escape;

use crate::engine::charset::CharSet;
use crate::engine::error::{Error, Origin};
use crate::engine::term::Count;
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
        self.as_bytes().windows(2).any(|pair| pair == br"\k")
    }
}

/// Which letters match their other cases.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    /// None.
    #[default]
    Exact,
    /// `a` to `z`.
    IgnoreAscii,
    /// Those that `(?i)` folds.
    Ignore,
}

/// Shows, for help, how the user defines a subpattern of this name.
pub type Definer = fn(&str) -> String;

/// A parsed pattern, with its flags applied and its subpatterns resolved.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// What the spans in the tree refer to.
    source: Arc<str>,
    root: Part,
    /// The same with its named groups, if it has any. They never change what is matched.
    grouped: Option<Box<Part>>,
    equations: Vec<equations::Equation>,
    /// Each group inside a recursive subpattern, and that subpattern.
    recursive_groups: Vec<(String, String)>,
    warning: Option<Box<Error>>,
}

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

    /// What is allowed in its text, but is likely a mistake.
    pub fn warning(&self) -> Option<&Error> {
        self.warning.as_deref()
    }

    /// The priority of a `regex` rule that states none.
    pub fn default_priority(&self) -> usize {
        self.root.priority(&self.priorities_of_equations())
    }
}

impl Part {
    fn priority(&self, calls: &[usize]) -> usize {
        let priorities = self.children().iter().map(|part| part.priority(calls));
        match &self.kind {
            Kind::Set(_) | Kind::Encoded(_) => 2,
            Kind::Call(index) => calls[*index],
            Kind::Sequence(_) => priorities.fold(0, usize::saturating_add),
            Kind::Or(_) => priorities.min().unwrap_or(0),
            Kind::And(_) => priorities.max().unwrap_or(0),
            Kind::Repeat { body, count, .. } => {
                body.priority(calls).saturating_mul(count.min as usize)
            }
            Kind::Group { body, .. } => body.priority(calls),
            Kind::Not(_)
            | Kind::Look(_)
            | Kind::Ahead { .. }
            | Kind::Behind { .. }
            | Kind::Reference(_) => 0,
        }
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

    fn is_context(&self) -> bool {
        matches!(self.kind, Kind::Look(_) | Kind::Ahead { .. } | Kind::Behind { .. })
    }
}
