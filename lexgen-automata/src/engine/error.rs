//! The error of every stage that knows nothing of Rust syntax.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// The message for bytes in a pattern over text.
pub const INVALID_UTF8: &str = "this can match invalid UTF-8";

/// The message for an assertion where a pattern stands for whole texts.
pub const MISPLACED_CONTEXT: &str = "context cannot stand here";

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
pub struct Origin {
    /// Its name.
    pub subpattern: Arc<str>,
    /// Its pattern.
    pub text: Arc<str>,
    /// The bytes in `text`.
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

    /// Notes the place in a subpattern, if the span is only that of its use.
    #[doc(hidden)]
    pub fn written_in(self, origin: Option<Arc<Origin>>) -> Self {
        Error { origin, ..self }
    }

    /// Moves the error from the use of a subpattern to the fault in it, and calls that a `noun`.
    #[cfg(feature = "_library")]
    #[doc(hidden)]
    pub fn traced(mut self, noun: &str) -> Self {
        let Some(origin) = self.origin.take() else { return self };
        let subject = format!("{noun} `{}`", origin.subpattern);
        self.about(&subject).at(origin.span.clone()).in_pattern(&origin.text)
    }

    /// Drops the place, for a pattern that the user did not write.
    #[cfg(feature = "_library")]
    #[doc(hidden)]
    pub fn unplaced(self) -> Self {
        Error { span: None, pattern: None, ..self }
    }

    /// Names what the error is found in.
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
        self.rule.map(|rule| rule as usize)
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
    let visible = |range: Range<usize>| {
        let mut shown = Vec::new();
        for c in pattern.get(range).unwrap_or_default().chars() {
            if c.is_control() {
                shown.extend(c.escape_debug());
            } else {
                shown.push(c);
            }
        }
        shown
    };
    let mut before = visible(0..span.start);
    if before.len() > SHOWN {
        before.splice(..before.len() - SHOWN, ['…']);
    }
    let carets = "^".repeat(visible(span.clone()).len().clamp(1, SHOWN));
    let mut rest = visible(span.start..pattern.len());
    if rest.len() > carets.len() + SHOWN {
        rest.splice(carets.len() + SHOWN.., ['…']);
    }
    let line: String = before.iter().chain(&rest).collect();
    write!(f, "\n    {line}\n    {}{carets}", " ".repeat(before.len()))
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (name.len() / 3).clamp(2, 4);
    let scored = candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (edit_distance(name, candidate), candidate));
    let (distance, candidate) = scored.min()?;
    (distance <= allowed && distance < name.len()).then_some(candidate)
}

fn edit_distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (i, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], i + 1);
        for (j, y) in b.bytes().enumerate() {
            let replaced = diagonal + usize::from(!x.eq_ignore_ascii_case(&y));
            diagonal = row[j + 1];
            row[j + 1] = replaced.min(row[j] + 1).min(diagonal + 1);
        }
    }
    row[b.len()]
}
