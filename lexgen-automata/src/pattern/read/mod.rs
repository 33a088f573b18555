//! Reads the literals and patterns of a lexer, and keeps its subpatterns.

mod walk;

use std::cell::OnceCell;

use super::equations::{self, UNTIL_OR_RECURSION};
use super::leaf::{self, Flags, Leaves};
use super::syntax::{Extension, Syntax, back_reference, reference_span};
use super::{Case, Definer, Kind, Part, Pattern, Text};
use crate::charset::{CharSet, Symbols};
use crate::collections::sort_by_key;
use crate::error::{Error, ErrorKind};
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
pub struct Reader {
    symbols: Symbols,
    is_like_logos: bool,
    definer: Definer,
    /// In order of definition. A broken one has only its name.
    subpatterns: Vec<(String, Option<Subpattern>)>,
    leaves: Leaves,
}

/// A subpattern's text, and its syntax.
struct Subpattern {
    text: Text,
    syntax: Syntax,
    /// The syntax under `(?x)`, the one flag that changes how a text is parsed.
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

    /// Sets how help texts spell the definition of a subpattern. At first, it is as in a `Grammar`.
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
    #[cfg(feature = "_library")]
    pub fn standalone(text: &Text, case: Case, symbols: Symbols) -> Result<Pattern, Error> {
        Reader::new(symbols).pattern(text, case).map_err(Unreadable::into_error)
    }

    /// Makes each `(?&name)` stand for its text, in these subpatterns and in all later patterns.
    ///
    /// Returns the index and the error of each that is wrong.
    pub fn define(&mut self, subpatterns: &[(String, Text)]) -> Vec<(usize, Error)> {
        let (first, mut errors, mut uses) = (self.subpatterns.len(), Vec::new(), Vec::new());
        for (name, text) in subpatterns {
            let (mut parsed, mut used) = (None, Vec::new());
            match self.parse(text) {
                Ok(syntax) => {
                    used = uses_of(&syntax, subpatterns);
                    let (text, spaced) = (text.clone(), OnceCell::new());
                    parsed = Some(Subpattern { text, syntax, spaced, is_recursive: false });
                }
                Err(error) => errors.push((uses.len(), error)),
            }
            uses.push(used);
            self.subpatterns.push((name.clone(), parsed));
        }
        // Each after those that it writes out, so that a fault is reported where it lies.
        let mut order = Vec::new();
        for index in 0..subpatterns.len() {
            let (is_recursive, reached) = equations::reach(index, &uses);
            if let Some(subpattern) = &mut self.subpatterns[first + index].1 {
                subpattern.is_recursive = is_recursive;
            }
            order.push((reached + usize::from(is_recursive), index));
        }
        sort_by_key(&mut order, &|entry| entry.0);
        for &(_, index) in &order {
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
        sort_by_key(&mut errors, &|error| error.0);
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
        let part = |kind| Part { kind, span: 0..0, origin: None };
        let mut parts = Vec::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            for c in chunk.valid().chars() {
                parts.push(part(leaf::character(c, case, self.symbols)));
            }
            for &byte in chunk.invalid() {
                parts.push(part(leaf::bytes(CharSet::single(byte.into()), self.symbols)?));
            }
        }
        Ok(Pattern::new("".into(), part(Kind::Sequence(parts))))
    }

    fn parse(&self, text: &Text) -> Result<Syntax, Error> {
        Syntax::parse(text, false, self.definer)
    }

    fn build(&self, syntax: &Syntax, case: Case, is_closer: bool) -> Result<Pattern, Unreadable> {
        let mut found = Found::default();
        let read = Walk::new(self, syntax, case, &mut found).pattern().and_then(|pattern| {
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
        let mut found = Found::default();
        let pattern = Walk::new(self, syntax, Case::Exact, &mut found).own_text()?;
        Ok(check_references(syntax, &pattern, false)?)
    }
}

/// Refuses a `\k<name>` outside a closer, and one in a class, which has left no part in `pattern`.
fn check_references(syntax: &Syntax, pattern: &Pattern, is_closer: bool) -> Result<(), Error> {
    let read = if is_closer { pattern.references() } else { Vec::new() };
    // The parser stops at its first fault, so these are in the order of the text.
    for (&offset, extension) in &syntax.extensions {
        let Extension::Reference(name) = extension else { continue };
        let span = reference_span(offset, name);
        if !is_closer {
            return Err(back_reference().at(span));
        } else if !read.iter().any(|(_, known)| *known == span) {
            return Err(Error::new(ErrorKind::Syntax, "`\\k` cannot stand in a class").at(span));
        }
    }
    Ok(())
}

/// The index of each of `subpatterns` that `syntax` uses.
fn uses_of(syntax: &Syntax, subpatterns: &[(String, Text)]) -> Vec<usize> {
    let mut uses = Vec::new();
    for extension in syntax.extensions.values() {
        if let Extension::Subpattern(used) = extension
            && let Some(index) = subpatterns.iter().position(|it| it.0 == *used)
        {
            uses.push(index);
        }
    }
    uses
}
