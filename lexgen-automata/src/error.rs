//! The error of every stage that knows nothing of Rust syntax.

use std::fmt::{self, Write};
use std::ops::Range;
use std::sync::Arc;

/// The message for bytes in a pattern over text.
#[doc(hidden)]
pub const INVALID_UTF8: &str = "this can match invalid UTF-8";

/// The message for lookaround in a pattern that must stand for a set of whole strings.
#[doc(hidden)]
pub const MISPLACED_LOOKAROUND: &str = "lookaround cannot stand here";

/// What is wrong with a pattern or a set of rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    #[doc(hidden)]
    pub message: String,
    help: Option<Box<str>>,
    span: Option<Range<usize>>,
    pattern: Option<Box<str>>,
    origin: Option<Arc<Origin>>,
    #[doc(hidden)]
    pub rule: Option<u32>,
}

/// A place in the text of a subpattern.
#[derive(Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Origin {
    /// The name of the subpattern.
    pub subpattern: Arc<str>,
    /// The text of the subpattern.
    pub text: Arc<str>,
    /// The offsets of the place in `text`.
    pub span: Range<usize>,
}

/// The cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The pattern is not well formed.
    Syntax,
    /// The pattern is well formed, but a construct in it cannot be honoured where it stands.
    Unsupported,
    /// A limit on states, work, nesting or repetition was passed.
    Limit,
    /// A rule, or its closer, can match the empty string.
    EmptyMatch,
    /// Two rules match the same text, and neither wins.
    Conflict,
    /// A rule's options are wrong, or do not fit together.
    InvalidRule,
}

impl Error {
    #[doc(hidden)]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error {
            kind,
            message: message.into(),
            help: None,
            span: None,
            pattern: None,
            origin: None,
            rule: None,
        }
    }

    #[doc(hidden)]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into().into());
        self
    }

    #[doc(hidden)]
    pub fn at(mut self, span: Range<usize>) -> Self {
        self.span = Some(span);
        self
    }

    /// Records where in a subpattern the fault lies, when the span only points at a `(?&name)`.
    #[doc(hidden)]
    pub fn written_in(self, origin: Option<Arc<Origin>>) -> Self {
        Error { origin, ..self }
    }

    /// Points the error into the subpattern that is at fault, which the message calls a `noun`.
    #[cfg(feature = "_library")]
    #[doc(hidden)]
    pub fn traced(mut self, noun: &str) -> Self {
        let Some(origin) = self.origin.take() else { return self };
        let subject = format!("{noun} `{}`", origin.subpattern);
        self.about(&subject).at(origin.span.clone()).in_pattern(&origin.text)
    }

    /// Drops the span and the text, for a pattern that the user did not write.
    #[cfg(feature = "_library")]
    #[doc(hidden)]
    pub fn unplaced(self) -> Self {
        Error { span: None, pattern: None, ..self }
    }

    /// Puts `subject`, such as the name of a rule, in front of the message.
    #[doc(hidden)]
    pub fn about(mut self, subject: &str) -> Self {
        self.message = format!("{subject}: {}", self.message);
        self
    }

    /// Keeps the text that the span refers to, so that the error can draw it.
    #[doc(hidden)]
    pub fn in_pattern(mut self, pattern: &str) -> Self {
        self.pattern = Some(pattern.into());
        self
    }

    /// The cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The bytes of the pattern that are at fault, if the fault lies in one place.
    pub fn span(&self) -> Option<Range<usize>> {
        self.span.clone()
    }

    /// Which rule of a lexer is at fault, counting rules and skips from 0 in the order given.
    pub fn rule(&self) -> Option<usize> {
        Some(self.rule? as usize)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        if let (Some(pattern), Some(span)) = (&self.pattern, &self.span) {
            draw_carets(f, pattern, span)?;
        }
        match &self.help {
            Some(help) => write!(f, "\nhelp: {help}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

/// Draws the pattern around `span` on one line, and carets under the span.
fn draw_carets(f: &mut fmt::Formatter<'_>, pattern: &str, span: &Range<usize>) -> fmt::Result {
    const SHOWN: usize = 40;
    let mut line = visible(pattern, 0..span.start);
    let excess = width(&line).saturating_sub(SHOWN);
    if excess > 0 {
        line = format!("…{}", &line[offset_of(&line, excess)..]);
    }
    let indent = width(&line);
    let carets = width(&visible(pattern, span.clone())).clamp(1, SHOWN);
    let rest = visible(pattern, span.start..pattern.len());
    let end = offset_of(&rest, carets + SHOWN);
    let cut = if end < rest.len() { "…" } else { "" };
    write!(f, "\n    {line}{}{cut}\n    {:indent$}{:^<carets$}", &rest[..end], "", "")
}

/// A part of `pattern`, with its control characters escaped.
fn visible(pattern: &str, range: Range<usize>) -> String {
    let mut shown = String::new();
    for c in pattern.get(range).unwrap_or("").chars() {
        if c.is_control() {
            let _ = write!(shown, "{}", c.escape_debug());
        } else {
            shown.push(c);
        }
    }
    shown
}

fn width(text: &str) -> usize {
    text.chars().count()
}

/// The offset after `count` characters of `text`, or its end.
fn offset_of(text: &str, count: usize) -> usize {
    let mut rest = text.chars();
    for _ in 0..count {
        rest.next();
    }
    text.len() - rest.as_str().len()
}

/// The candidate that `name` is most likely a misspelling of.
#[doc(hidden)]
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (mut best, mut least) = (None, usize::MAX);
    for candidate in candidates {
        if let Some(distance) = misspelling(name, candidate)
            && (distance < least || distance == least && Some(candidate) < best)
        {
            (best, least) = (Some(candidate), distance);
        }
    }
    best
}

/// The edit distance from `name` to `meant`, if it is small enough for a misspelling.
fn misspelling(name: &str, meant: &str) -> Option<usize> {
    let allowed = (name.len() / 3).clamp(2, 4);
    if meant.len().abs_diff(name.len()) > allowed {
        return None;
    }
    let distance = edit_distance(name.as_bytes(), meant.as_bytes());
    if distance <= allowed && distance < name.len() { Some(distance) } else { None }
}

fn edit_distance(a: &[u8], b: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..b.len() + 1).collect();
    for x in a {
        let mut diagonal = row[0];
        row[0] += 1;
        for j in 0..b.len() {
            let replaced = diagonal + usize::from(!x.eq_ignore_ascii_case(&b[j]));
            diagonal = row[j + 1];
            row[j + 1] = replaced.min(row[j] + 1).min(diagonal + 1);
        }
    }
    row[b.len()]
}
