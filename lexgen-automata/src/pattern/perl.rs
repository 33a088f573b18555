//! Perl's ways to recurse. None works here, so each is recognised and pointed to subpatterns.

use std::ops::Range;

use regex_syntax::ast::{AssertionKind, Ast, ErrorKind as Fault, GroupKind};

use super::Definer;
use crate::error::{Error, ErrorKind};

/// The error for a call in Perl's syntax, if that is what the parser found at `at`.
pub(super) fn call(source: &str, fault: &Fault, at: usize, definer: Definer) -> Option<Error> {
    let (before, rest) = source.split_at(at);
    let through = |start: usize, closers: &[u8]| {
        let length =
            source.get(start + 3..)?.as_bytes().iter().position(|it| closers.contains(it))?;
        Some(start..start + 3 + length + 1)
    };
    let span = match fault {
        Fault::RepetitionMissing if before.ends_with("(?R)") => at - 4..at,
        Fault::EscapeUnrecognized if rest.starts_with("\\g<") || rest.starts_with("\\g'") => {
            through(at, b">'")?
        }
        Fault::FlagUnrecognized => {
            let start = before.strip_suffix("-").unwrap_or(before).strip_suffix("(?")?.len();
            let is_call = matches!(rest.as_bytes(), [b'0'..=b'9', ..] | [b'+', b'0'..=b'9', ..])
                || rest.starts_with("P>")
                || rest.starts_with("(DEFINE)");
            if is_call { through(start, b")")? } else { return None }
        }
        _ => return None,
    };
    let message = format!("Perl's `{}` is not supported", &source[span.clone()]);
    Some(Error::new(ErrorKind::Syntax, message).help(help(definer)).at(span))
}

/// The first `(?R)` that seems meant to recurse. It is the flag for CRLF, so it is no error.
///
/// That is one which is a whole choice, or which governs nothing and does not lead the pattern.
pub(super) fn idle_flag(root: &Ast, source: &str) -> Option<Range<usize>> {
    let span = |ast: &Ast| ast.span().start.offset..ast.span().end.offset;
    let heeds_flag = |ast: &Ast| match ast {
        Ast::Assertion(it) => matches!(it.kind, AssertionKind::StartLine | AssertionKind::EndLine),
        // It may stand for a subpattern, which takes the flags around it.
        Ast::Group(_) => source[span(ast)].starts_with("(?&"),
        _ => matches!(ast, Ast::Dot(_)),
    };
    // From right to left, so that what a flag governs is seen before the flag.
    let (mut all, mut next_governed, mut idle) = (descendants(root), usize::MAX, None);
    while let Some((ast, end_of_scope)) = all.pop() {
        let Range { start, end } = span(ast);
        if heeds_flag(ast) {
            next_governed = start;
        } else if matches!(ast, Ast::Flags(_)) && &source[start..end] == "(?R)" {
            let is_choice = matches!(source.as_bytes()[..start], [.., b'(' | b':' | b'|'])
                && source[end..].starts_with("|");
            if is_choice || start > 0 && next_governed >= end_of_scope {
                idle = Some(start..end);
            }
        }
    }
    idle
}

pub(super) fn idle_flag_warning(definer: Definer) -> Error {
    let message = "`(?R)` does not recurse: it is the flag for CRLF line ends";
    Error::new(ErrorKind::InvalidRule, message).help(help(definer))
}

/// Whether there is a group of this name, which Perl's `(?&name)` would call.
pub(super) fn has_group(root: &Ast, wanted: &str) -> bool {
    descendants(root).iter().any(|(ast, _)| {
        let Ast::Group(group) = ast else { return false };
        matches!(&group.kind, GroupKind::CaptureName { name, .. } if name.name == wanted)
    })
}

fn help(definer: Definer) -> String {
    format!("define a subpattern, which may use itself as `(?&name)`: {}", definer("name"))
}

/// All of `root` in the order of the text, each part with the end of the group around it.
fn descendants(root: &Ast) -> Vec<(&Ast, usize)> {
    let (mut found, mut pending) = (Vec::new(), vec![(root, usize::MAX)]);
    while let Some((ast, mut end)) = pending.pop() {
        found.push((ast, end));
        let mut children: &[Ast] = match ast {
            Ast::Group(group) => {
                end = group.span.end.offset;
                std::slice::from_ref(&group.ast)
            }
            Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
            Ast::Alternation(choice) => &choice.asts,
            Ast::Concat(concat) => &concat.asts,
            _ => &[],
        };
        while let [earlier @ .., last] = children {
            pending.push((last, end));
            children = earlier;
        }
    }
    found
}
