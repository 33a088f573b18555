//! Parses our few additions to the regex syntax with regex-syntax itself.
//!
//! The parser rejects lookaround, `(?&name)` and `\k<name>`, and says where. Each is then rewritten
//! to a plain group, which keeps every offset, and noted, and the pattern is parsed again. Whether
//! such text stands in a class, an escape or a comment is thus never our guess.

use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;

use regex_syntax::ast::{self, Ast, ErrorKind as Fault};

use super::{Definer, Text, foreign, perl};
use crate::collections::Map;
use crate::error::{Error, ErrorKind};
use crate::limits::MAX_NESTING;

/// The most text that is parsed again, in all, for one pattern.
const MAX_REPARSED: usize = 4_000_000;

/// What a group that now reads `(?:` was written as.
pub(super) enum Extension {
    Ahead {
        negated: bool,
    },
    /// `(?<=` is a byte longer than `(?:`, so it is rewritten to `(?u:`, and that flag is ignored.
    Behind {
        negated: bool,
    },
    Subpattern(String),
    Reference(String),
}

/// A pattern as regex-syntax sees it, and what it could not see.
pub(super) struct Syntax {
    pub source: Arc<str>,
    pub ast: Ast,
    /// The rewritten groups, by the offset after their `?`.
    pub extensions: Map<usize, Extension>,
    /// Whether the text begins with `(?b)`, which makes `&` and `~` operators.
    pub boolean: bool,
    /// Whether the text is a string, and not a byte string.
    pub unicode: bool,
    /// A `(?R)` that seems meant to recurse.
    pub idle_flag: Option<Range<usize>>,
}

impl Syntax {
    /// `is_spaced` tells whether the text stands under `(?x)`.
    pub fn parse(text: &Text, is_spaced: bool, definer: Definer) -> Result<Syntax, Error> {
        let source: Arc<str> = match text {
            Text::Str(text) => text.as_str().into(),
            Text::Bytes(bytes) => escape_high_bytes(bytes).into(),
        };
        let unicode = matches!(text, Text::Str(_));
        let mut rewritten = source.to_string();
        let boolean = rewritten.starts_with("(?b)");
        if boolean {
            // Any flag will do that has one letter. The reader passes over it.
            rewritten.replace_range(2..3, "u");
        }
        let mut extensions = Map::default();
        let mut reparsed = 0;
        loop {
            let mut parser = ast::parse::ParserBuilder::new()
                .nest_limit(MAX_NESTING)
                .ignore_whitespace(is_spaced)
                .build();
            let fault = match parser.parse(&rewritten) {
                Ok(ast) => {
                    let idle_flag = perl::idle_flag(&ast, &source);
                    return Ok(Syntax { source, ast, extensions, boolean, unicode, idle_flag });
                }
                Err(fault) => fault,
            };
            let span = byte_range(fault.span());
            if let Some(error) = perl::call(&source, fault.kind(), span.start, definer) {
                return Err(error.in_pattern(&source));
            }
            if let Fault::UnsupportedBackreference = fault.kind()
                && let Some(error) = foreign::octal(&source, span.start)
            {
                return Err(error.in_pattern(&source));
            }
            reparsed += span.end;
            let found = if reparsed > MAX_REPARSED {
                let message = "the pattern passes the limit on lookarounds and subpatterns";
                Err(Error::new(ErrorKind::Limit, message).help("split it into subpatterns"))
            } else {
                extension(&source, fault.kind(), &span)
            };
            let (offset, extension) = found.map_err(|error| error.at(span).in_pattern(&source))?;
            let plain = if let Extension::Behind { .. } = extension { "u:" } else { ":" };
            rewritten.replace_range(offset..offset + plain.len(), plain);
            if let Extension::Reference(name) = &extension {
                rewritten.replace_range(reference_span(offset, name), &format!("(?:{name})"));
            }
            extensions.insert(offset, extension);
        }
    }
}

/// All of the `\k<name>` whose `<` is at `offset`.
pub(super) fn reference_span(offset: usize, name: &str) -> Range<usize> {
    offset - 2..offset + name.len() + 2
}

pub(super) fn byte_range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// The extension that the parser stumbled over and the offset of its sign, or else the real error.
fn extension(
    source: &str,
    fault: &Fault,
    span: &Range<usize>,
) -> Result<(usize, Extension), Error> {
    let (before, text) = (&source[..span.start], &source[span.clone()]);
    let error = match fault {
        Fault::UnsupportedLookAround if text.ends_with("<=") || text.ends_with("<!") => {
            let negated = text.ends_with("!");
            return Ok((span.end - 2, Extension::Behind { negated }));
        }
        Fault::UnsupportedLookAround => {
            let negated = text.ends_with("!");
            return Ok((span.end - 1, Extension::Ahead { negated }));
        }
        Fault::FlagUnrecognized if text == "&" && before.ends_with("?") => {
            if let Some(name) = name_before(')', &source[span.end..]) {
                return Ok((span.start, Extension::Subpattern(name.to_owned())));
            }
            Error::new(ErrorKind::Syntax, "expected a subpattern, as in `(?&name)`")
        }
        Fault::EscapeUnrecognized if text == "\\k" => {
            if let Some(rest) = source[span.end..].strip_prefix("<")
                && let Some(name) = name_before('>', rest)
            {
                return Ok((span.end, Extension::Reference(name.to_owned())));
            }
            Error::new(ErrorKind::Syntax, "expected the name of a group, as in `\\k<name>`")
        }
        Fault::FlagUnrecognized if text == "b" => {
            Error::new(ErrorKind::Syntax, "the flag `b` cannot stand here")
                .help("write `(?b)`, on its own, at the very start of the pattern")
        }
        Fault::UnsupportedBackreference => back_reference(),
        Fault::NestLimitExceeded(_) => too_deep(),
        _ => Error::new(ErrorKind::Syntax, fault.to_string()),
    };
    Err(error)
}

/// The name that `text` begins with, if `closer` follows it.
fn name_before(closer: char, text: &str) -> Option<&str> {
    let mut length = 0;
    for c in text.chars() {
        if c == closer && length > 0 {
            return Some(&text[..length]);
        } else if c != '_' && !c.is_alphanumeric() {
            break;
        }
        length += c.len_utf8();
    }
    None
}

pub(super) fn back_reference() -> Error {
    Error::new(ErrorKind::Unsupported, "back-references are not supported").help(
        "let the pattern be only the opener, and repeat its group with `until = r\"\\k<name>\"`",
    )
}

pub(super) fn too_deep() -> Error {
    let message = format!("the pattern passes the nesting limit of {MAX_NESTING}");
    Error::new(ErrorKind::Limit, message)
        .help("each group, repetition, complement, sequence and choice is one level")
}

/// The text of a byte-string pattern. The parser reads only UTF-8.
fn escape_high_bytes(bytes: &[u8]) -> String {
    let mut text = String::new();
    let mut escaped = false;
    for &byte in bytes {
        if byte.is_ascii() {
            text.push(byte.into());
        } else {
            let backslash = if escaped { "" } else { "\\" };
            let _ = write!(text, "{backslash}x{byte:02X}");
        }
        escaped = byte == b'\\' && !escaped;
    }
    text
}
