//! Reads the literals and patterns of a lexer, and keeps its subpatterns.

mod walk;

use std::cell::OnceCell;

use super::equations::{self, UNTIL_OR_RECURSION};
use super::leaf::{self, Flags, Leaves};
use super::syntax::{Extension, Syntax, back_reference, reference_span};
use super::{Case, Definer, Kind, Part, Pattern, Text};
use crate::engine::charset::{CharSet, Symbols};
use crate::engine::error::{Error, ErrorKind};
use walk::{Found, Walk};

/// Why a text gave no pattern.
#[derive(Debug)]
pub enum Unreadable {
    /// The text is at fault.
    Wrong(Error),
    /// It uses a subpattern whose own error has been returned already.
    BrokenSubpattern,
}

impl Unreadable {
    /// The error, for a caller that stops at the first one.
    pub fn into_error(self) -> Error {
        match self {
            Unreadable::Wrong(error) => error,
            Unreadable::BrokenSubpattern => {
                Error::new(ErrorKind::Syntax, "the pattern uses a subpattern that has an error")
            }
        }
    }
}

impl From<Error> for Unreadable {
    fn from(error: Error) -> Self {
        Unreadable::Wrong(error)
    }
}

/// Reads the literals and patterns of one lexer.
#[derive(Debug)]
pub struct Reader {
    symbols: Symbols,
    is_like_logos: bool,
    definer: Definer,
    /// In order of definition. A broken one has only its name.
    subpatterns: Vec<(String, Option<Subpattern>)>,
    leaves: Leaves,
}

/// A subpattern's text, parsed in each way that the flags around a use call for.
#[derive(Debug)]
struct Subpattern {
    text: Text,
    syntax: Syntax,
    /// Under `(?x)`, the one flag that changes how a text is parsed.
    spaced: OnceCell<Result<Syntax, Error>>,
    is_recursive: bool,
}

impl Subpattern {
    fn under(&self, flags: Flags, definer: Definer) -> Result<&Syntax, Error> {
        if !flags.ignore_whitespace {
            return Ok(&self.syntax);
        }
        let spaced = self.spaced.get_or_init(|| Syntax::parse(&self.text, true, definer));
        spaced.as_ref().map_err(Error::clone)
    }
}

impl Reader {
    /// A reader that knows no subpatterns.
    pub fn new(symbols: Symbols) -> Self {
        Reader {
            symbols,
            is_like_logos: false,
            definer: |name| format!("the equation `(\"{name}\", \"…\")` in a `Grammar`"),
            subpatterns: Vec::new(),
            leaves: Leaves::default(),
        }
    }

    /// Lets help show another way to define a subpattern than an equation of a `Grammar`.
    #[must_use]
    pub fn defining_by(self, definer: Definer) -> Self {
        Reader { definer, ..self }
    }

    /// Reads as logos does: no repetition is lazy, and a string that ignores case folds as `(?i)`.
    #[must_use]
    pub fn like_logos(self) -> Self {
        Reader { is_like_logos: true, ..self }
    }

    /// Whether the patterns are about characters or bytes.
    pub fn symbols(&self) -> Symbols {
        self.symbols
    }

    /// Reads a pattern that uses no subpatterns.
    pub fn standalone(text: &Text, case: Case, symbols: Symbols) -> Result<Pattern, Error> {
        Reader::new(symbols).pattern(text, case).map_err(Unreadable::into_error)
    }

    /// Makes each `(?&name)` stand for its text, in these subpatterns and in all later patterns.
    ///
    /// Returns the index and the error of each that is wrong.
    pub fn define(&mut self, subpatterns: &[(String, Text)]) -> Vec<(usize, Error)> {
        let (first, mut errors, mut uses) = (self.subpatterns.len(), Vec::new(), Vec::new());
        for (index, (name, text)) in subpatterns.iter().enumerate() {
            let syntax = self.parse(text).map_err(|error| errors.push((index, error))).ok();
            let extensions = syntax.iter().flat_map(|syntax| syntax.extensions.values());
            uses.push(Vec::from_iter(extensions.filter_map(|extension| match extension {
                Extension::Subpattern(used) => subpatterns.iter().position(|it| it.0 == *used),
                _ => None,
            })));
            let (text, spaced) = (text.clone(), OnceCell::new());
            let parsed =
                syntax.map(|syntax| Subpattern { text, syntax, spaced, is_recursive: false });
            self.subpatterns.push((name.clone(), parsed));
        }
        let reach = equations::reach(&uses);
        for ((_, subpattern), (is_recursive, _)) in self.subpatterns[first..].iter_mut().zip(&reach)
        {
            subpattern.iter_mut().for_each(|subpattern| subpattern.is_recursive = *is_recursive);
        }
        // Each after those that it writes out, so that a fault is reported where it lies.
        let mut order = Vec::from_iter(0..subpatterns.len());
        order.sort_by_key(|&index| reach[index].1 + usize::from(reach[index].0));
        for index in order {
            let Some(Subpattern { syntax, .. }) = &self.subpatterns[first + index].1 else {
                continue;
            };
            if let Err(fault) = self.check(syntax) {
                if let Unreadable::Wrong(error) = fault {
                    errors.push((index, error.in_pattern(&syntax.source)));
                }
                self.subpatterns[first + index].1 = None;
            }
        }
        errors.sort_by_key(|(index, _)| *index);
        errors
    }

    /// Makes `(?&name)` a subpattern whose error has been reported already.
    pub fn define_broken(&mut self, name: &str) {
        self.subpatterns.push((name.to_owned(), None));
    }

    /// Reads a regular expression.
    pub fn pattern(&self, text: &Text, case: Case) -> Result<Pattern, Unreadable> {
        self.build(&self.parse(text)?, case, false)
    }

    /// Reads a regular expression in which `\k<name>` may stand.
    pub fn closer(&self, text: &Text, case: Case) -> Result<Pattern, Unreadable> {
        self.build(&self.parse(text)?, case, true)
    }

    /// The pattern that matches `text` as it stands.
    pub fn literal(&self, text: &Text, mut case: Case) -> Result<Pattern, Error> {
        let bytes = text.as_bytes();
        // So that the Kelvin sign never spells an ASCII keyword.
        let is_ascii_word = bytes.is_ascii() && !self.is_like_logos;
        if case == Case::Ignore && (is_ascii_word || matches!(text, Text::Bytes(_))) {
            case = Case::IgnoreAscii;
        }
        let mut kinds = Vec::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            kinds.extend((chunk.valid().chars()).map(|c| leaf::character(c, case, self.symbols)));
            for &byte in chunk.invalid() {
                kinds.push(leaf::bytes(CharSet::single(byte.into()), self.symbols)?);
            }
        }
        let part = |kind| Part { kind, span: 0..0, origin: None };
        Ok(Pattern::new("".into(), part(Kind::Sequence(kinds.into_iter().map(part).collect()))))
    }

    fn parse(&self, text: &Text) -> Result<Syntax, Error> {
        Syntax::parse(text, false, self.definer)
    }

    fn build(&self, syntax: &Syntax, case: Case, is_closer: bool) -> Result<Pattern, Unreadable> {
        let found = Found::default();
        let read = Walk::new(self, syntax, case, &found).pattern().and_then(|pattern| {
            check_references(syntax, &pattern, is_closer)?;
            if is_closer {
                pattern.refuse_recursion("in `until`", UNTIL_OR_RECURSION)?;
            }
            Ok(pattern)
        });
        match read {
            Err(Unreadable::Wrong(error)) => Err(error.in_pattern(&syntax.source).into()),
            other => other,
        }
    }

    /// Reads a subpattern's own text, and not that of the recursive ones that it uses.
    fn check(&self, syntax: &Syntax) -> Result<(), Unreadable> {
        let found = Found::default();
        let pattern = Walk::new(self, syntax, Case::Exact, &found).own_text()?;
        Ok(check_references(syntax, &pattern, false)?)
    }
}

/// Refuses a `\k<name>` outside a closer, and one in a class, which has left no part in `pattern`.
fn check_references(syntax: &Syntax, pattern: &Pattern, is_closer: bool) -> Result<(), Error> {
    let written = syntax.extensions.iter().filter_map(|(&offset, extension)| match extension {
        Extension::Reference(name) => Some(reference_span(offset, name)),
        _ => None,
    });
    let read = if is_closer { pattern.references() } else { Vec::new() };
    let stray = written.filter(|span| read.iter().all(|(_, known)| known != span));
    match stray.min_by_key(|span| span.start) {
        None => Ok(()),
        Some(span) if is_closer => {
            Err(Error::new(ErrorKind::Syntax, "`\\k` cannot stand in a class").at(span))
        }
        Some(span) => Err(back_reference().at(span)),
    }
}
