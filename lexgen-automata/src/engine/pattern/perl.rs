//! Perl's ways to recurse. None works here, so each is recognised and pointed to subpatterns.

use std::ops::Range;

use regex_syntax::ast::{AssertionKind, Ast, ErrorKind as Fault, GroupKind};

use super::Definer;
use crate::engine::error::{Error, ErrorKind};

/// The error for a call in Perl's syntax, if that is what the parser found at `at`.
pub(super) fn call(source: &str, fault: &Fault, at: usize, definer: Definer) -> Option<Error> {
    let (before, rest) = source.split_at(at);
    let through = |start: usize, closers: &[char]| {
        Some(start..start + 3 + source.get(start + 3..)?.find(closers)? + 1)
    };
    let span = match fault {
        Fault::RepetitionMissing if before.ends_with("(?R)") => at - 4..at,
        Fault::EscapeUnrecognized if rest.starts_with("\\g<") || rest.starts_with("\\g'") => {
            through(at, &['>', '\''])?
        }
        Fault::FlagUnrecognized => {
            let start = before.strip_suffix('-').unwrap_or(before).strip_suffix("(?")?.len();
            let number = rest.strip_prefix('+').unwrap_or(rest);
            let is_call = number.starts_with(|c: char| c.is_ascii_digit())
                || rest.starts_with("P>")
                || rest.starts_with("(DEFINE)");
            is_call.then(|| through(start, &[')']))??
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
    if !source.contains("(?R)") {
        return None;
    }
    let span = |ast: &Ast| ast.span().start.offset..ast.span().end.offset;
    let is_flag = |ast: &Ast| matches!(ast, Ast::Flags(_)) && &source[span(ast)] == "(?R)";
    let heeds_flag = |ast: &Ast| match ast {
        Ast::Assertion(it) => matches!(it.kind, AssertionKind::StartLine | AssertionKind::EndLine),
        // It may stand for a subpattern, which takes the flags around it.
        Ast::Group(_) => source[span(ast)].starts_with("(?&"),
        _ => matches!(ast, Ast::Dot(_)),
    };
    let all = descendants(root);
    let governed = Vec::from_iter(all.iter().filter(|it| heeds_flag(it.0)).map(|it| span(it.0)));
    let is_idle = |flag: Range<usize>, end_of_scope: usize| {
        let next = governed.get(governed.partition_point(|it| it.start < flag.end));
        let is_choice =
            source[..flag.start].ends_with(['(', ':', '|']) && source[flag.end..].starts_with('|');
        is_choice || flag.start > 0 && next.is_none_or(|next| next.start >= end_of_scope)
    };
    all.iter().find(|it| is_flag(it.0) && is_idle(span(it.0), it.1)).map(|it| span(it.0))
}

pub(super) fn idle_flag_warning(definer: Definer) -> Error {
    let message = "`(?R)` does not recurse: it is the flag for CRLF line ends";
    Error::new(ErrorKind::InvalidRule, message).help(help(definer))
}

/// Whether there is a group of this name, which Perl's `(?&name)` would call.
pub(super) fn has_group(root: &Ast, wanted: &str) -> bool {
    descendants(root).into_iter().any(|(ast, _)| {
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
    while let Some(next @ (ast, end)) = pending.pop() {
        found.push(next);
        match ast {
            Ast::Group(group) => pending.push((&group.ast, group.span.end.offset)),
            Ast::Repetition(repetition) => pending.push((&repetition.ast, end)),
            Ast::Alternation(choice) => {
                pending.extend(choice.asts.iter().rev().map(|it| (it, end)))
            }
            Ast::Concat(concat) => pending.extend(concat.asts.iter().rev().map(|it| (it, end))),
            _ => {}
        }
    }
    found
}
