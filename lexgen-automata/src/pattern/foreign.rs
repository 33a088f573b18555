//! Recognises syntax that other tools have, and that means something else here, or nothing.
//!
//! Each function gives the message for one such construct, with what to write in its place.
//! Perl's ways to recurse are in `perl`.

use std::ops::Range;

use regex_syntax::ast::{Ast, Repetition, RepetitionKind, RepetitionRange, Span};

use crate::error::{Error, ErrorKind};

/// The warning for `x++`, `x*+`, `x?+` or `x{m,n}+`, and the place of the two operators.
///
/// In Perl the `+` makes the repetition possessive. Here it repeats it.
pub(super) fn possessive(outer: &Repetition, source: &str) -> Option<(Error, Range<usize>)> {
    let Ast::Repetition(inner) = &*outer.ast else { return None };
    let text = |span: &Span| &source[span.start.offset..span.end.offset];
    let span = inner.op.span.start.offset..outer.op.span.end.offset;
    if text(&outer.op.span) != "+" || !inner.greedy {
        return None;
    }
    let (body, repeated) = (text(inner.ast.span()), text(&inner.span));
    let instead = match inner.op.kind {
        RepetitionKind::ZeroOrOne => format!("(?:{body}|(?!{body}))"),
        RepetitionKind::Range(RepetitionRange::Exactly(_)) => repeated.to_owned(),
        RepetitionKind::Range(RepetitionRange::Bounded(_, max)) => {
            format!("(?:{body}{{{max}}}|{repeated}(?!{body}))")
        }
        _ => format!("{repeated}(?!{body})"),
    };
    let message =
        format!("`{}` is not possessive: the `+` repeats the repetition", &source[span.clone()]);
    let help =
        format!("to give nothing back, write `{instead}`; to repeat it, write `(?:{repeated})+`");
    Some((Error::new(ErrorKind::InvalidRule, message).help(help), span))
}

/// The warning for a use of the subpattern `name` in the class at `class`, and the place of that use.
pub(super) fn subpattern_in_class(
    name: &str,
    class: Range<usize>,
    source: &str,
) -> Option<(Error, Range<usize>)> {
    let (usage, bytes) = (format!("(?&{name})"), &source.as_bytes()[..class.end]);
    let mut at = class.start;
    while !bytes.get(at..)?.starts_with(usage.as_bytes()) {
        at += if let Some(b'\\') = bytes.get(at) { 2 } else { 1 };
    }
    let message =
        format!("in a class, `{usage}` is not the subpattern, but each of its characters");
    let help = match bytes[class.start + 1] {
        b'^' => format!("move it in front of the class: `(?!{usage})[^…]`"),
        _ => format!("move it out of the class: `(?:[…]|{usage})`"),
    };
    Some((Error::new(ErrorKind::InvalidRule, message).help(help), at..at + usage.len()))
}

/// The error for an octal escape of flex or C, if the `\` at `at` begins one.
///
/// A single digit other than 0 is more likely a back-reference.
pub(super) fn octal(source: &str, at: usize) -> Option<Error> {
    let (mut end, mut value) = (at + 1, 0);
    while end < at + 4
        && let Some(&digit @ b'0'..=b'7') = source.as_bytes().get(end)
    {
        (end, value) = (end + 1, 8 * value + u32::from(digit - b'0'));
    }
    if end == at + 1 || end == at + 2 && value != 0 {
        return None;
    }
    let hex = if value > 0xFF { format!("\\x{{{value:X}}}") } else { format!("\\x{value:02X}") };
    let error = Error::new(ErrorKind::Unsupported, "octal escapes are not supported");
    Some(error.help(format!("write `{hex}` for `{}`", &source[at..end])).at(at..end))
}
