//! The derive's errors as plain values, placed in the text of a file.

use std::fmt;
use std::ops::Range;

use proc_macro2::LineColumn;

/// Why [`generate`](crate::generate()) wrote no code. It is displayed as its mistakes in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GenerateError(Vec<Mistake>);

impl GenerateError {
    pub(super) fn new(source: &str, errors: &[syn::Error]) -> Self {
        GenerateError(errors.iter().map(|error| Mistake::new(source, error)).collect())
    }

    /// All that is wrong with the source. There is at least one.
    pub fn mistakes(&self) -> &[Mistake] {
        &self.0
    }
}

impl fmt::Display for GenerateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mistakes: Vec<String> = self.0.iter().map(Mistake::to_string).collect();
        f.write_str(&mistakes.join("\n"))
    }
}

impl std::error::Error for GenerateError {}

/// One fault in a source text. It is displayed as `line:column: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    message: String,
    span: Range<usize>,
    line: usize,
    column: usize,
}

impl Mistake {
    /// Places an error in the text that it came from. Not a stable interface.
    #[doc(hidden)]
    pub fn new(source: &str, error: &syn::Error) -> Mistake {
        let span = error.span();
        // An error with no tokens of its own is about what the file lacks.
        let span = match span.source_text() {
            None => source.trim_end().len()..source.trim_end().len(),
            Some(_) => offset(source, span.start())..offset(source, span.end()),
        };
        let before = source[..span.start].trim_start_matches(BOM);
        Mistake {
            message: error.to_string(),
            line: before.split('\n').count(),
            column: before.chars().rev().take_while(|&c| c != '\n').count() + 1,
            span,
        }
    }

    /// What is wrong, as the derive says it. Further lines may show the pattern and give help.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The bytes of the source that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column at which the span starts, in characters, from 1.
    pub fn column(&self) -> usize {
        self.column
    }
}

impl fmt::Display for Mistake {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line, self.column, self.message)
    }
}

const BOM: char = '\u{FEFF}';

/// The byte offset of `place`. syn's own offsets leave out a byte-order mark, a shebang and each `\r`.
fn offset(source: &str, place: LineColumn) -> usize {
    let text = source.strip_prefix(BOM).unwrap_or(source);
    let lines = text.split_inclusive('\n').take(place.line.saturating_sub(1));
    let rest = &text[lines.map(str::len).sum()..];
    source.len() - rest.len() + rest.chars().take(place.column).map(char::len_utf8).sum::<usize>()
}
