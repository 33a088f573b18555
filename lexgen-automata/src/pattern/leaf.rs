//! Turns a literal, a class or an assertion into a set or a look. regex-syntax does the Unicode.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, HirKind, translate::TranslatorBuilder};
use std::cell::RefCell;

use super::syntax::byte_range;
use super::{Case, Kind, Look};
use crate::charset::{CharSet, Symbols};
use crate::collections::Map;
use crate::error::{Error, ErrorKind, INVALID_UTF8};
use crate::unicode::unicode_set;

/// The flags in force at some place in a pattern.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub case: Case,
    pub unicode: bool,
    pub swap_greed: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    pub crlf: bool,
    pub ignore_whitespace: bool,
}

impl Flags {
    pub fn new(case: Case, unicode: bool) -> Self {
        Flags { case, unicode, ..Flags::default() }
    }

    pub fn apply(&mut self, flags: &ast::Flags) {
        use ast::Flag::*;
        let set = |flag, value: &mut bool| *value = flags.flag_state(flag).unwrap_or(*value);
        set(Unicode, &mut self.unicode);
        set(SwapGreed, &mut self.swap_greed);
        set(MultiLine, &mut self.multi_line);
        set(DotMatchesNewLine, &mut self.dot_matches_new_line);
        set(CRLF, &mut self.crlf);
        set(IgnoreWhitespace, &mut self.ignore_whitespace);
        match flags.flag_state(CaseInsensitive) {
            Some(true) => self.case = Case::Ignore,
            Some(false) => self.case = Case::Exact,
            None => {}
        }
    }
}

/// The classes read so far, by text and flags. Unoptimised, folding `\w` takes milliseconds.
#[derive(Default)]
pub(super) struct Leaves(RefCell<Map<(String, Flags), Kind>>);

impl Leaves {
    /// The meaning of an `ast` that has no pattern inside it.
    pub fn read(
        &self,
        ast: &Ast,
        source: &str,
        flags: Flags,
        symbols: Symbols,
    ) -> Result<Kind, Error> {
        if matches!(ast, Ast::Literal(_)) && flags.case != Case::Ignore {
            return leaf(ast, source, flags, symbols);
        }
        let key = (source[byte_range(ast.span())].to_owned(), flags);
        let mut cache = self.0.borrow_mut();
        if let Some(known) = cache.get(&key) {
            return Ok(known.clone());
        }
        let kind = leaf(ast, source, flags, symbols)?;
        cache.intern(key, kind.clone());
        Ok(kind)
    }
}

fn leaf(ast: &Ast, source: &str, flags: Flags, symbols: Symbols) -> Result<Kind, Error> {
    if let Ast::Literal(literal) = ast
        && (flags.unicode || literal.c.is_ascii())
    {
        let case = match flags.case {
            Case::Ignore if !flags.unicode => Case::IgnoreAscii,
            case => case,
        };
        return Ok(character(literal.c, case, symbols));
    }
    let translate = |ignore_case| {
        let hir = TranslatorBuilder::new()
            .utf8(false)
            .unicode(flags.unicode)
            .case_insensitive(ignore_case)
            .multi_line(flags.multi_line)
            .dot_matches_new_line(flags.dot_matches_new_line)
            .crlf(flags.crlf)
            .build()
            .translate(source, ast)
            .map_err(|fault| Error::new(ErrorKind::Syntax, fault.kind().to_string()))?;
        from_hir(hir.kind(), symbols)
    };
    let mut kind = translate(flags.case == Case::Ignore)?;
    if flags.case == Case::IgnoreAscii
        && let Kind::Set(exact) | Kind::Encoded(exact) = &mut kind
        && let Kind::Set(folded) | Kind::Encoded(folded) = translate(true)?
    {
        *exact = fold_ascii(exact, &folded);
    }
    Ok(kind)
}

/// One character, in the cases that `case` allows.
pub(super) fn character(c: char, case: Case, symbols: Symbols) -> Kind {
    let set = match case {
        Case::IgnoreAscii if c.is_ascii_alphabetic() => {
            let mut set = CharSet::single(c.to_ascii_uppercase().into());
            let lower = c.to_ascii_lowercase().into();
            set.push(lower, lower);
            set
        }
        Case::Exact | Case::IgnoreAscii => CharSet::single(c.into()),
        Case::Ignore => {
            let mut class = hir::ClassUnicode::empty();
            class.push(hir::ClassUnicodeRange::new(c, c));
            class.case_fold_simple();
            unicode_set(&class)
        }
    };
    characters(set, symbols)
}

fn from_hir(hir: &HirKind, symbols: Symbols) -> Result<Kind, Error> {
    match hir {
        // One character, or one byte that is not ASCII.
        HirKind::Literal(hir::Literal(literal)) => {
            if let Ok(text) = str::from_utf8(literal)
                && let Some(c) = text.chars().next()
            {
                return Ok(character(c, Case::Exact, symbols));
            }
            bytes(CharSet::single(literal[0].into()), symbols)
        }
        HirKind::Class(hir::Class::Unicode(class)) => Ok(characters(unicode_set(class), symbols)),
        HirKind::Class(hir::Class::Bytes(class)) => {
            let mut set = CharSet::default();
            for range in class.ranges() {
                set.push(range.start().into(), range.end().into());
            }
            bytes(set, symbols)
        }
        HirKind::Look(look) => Ok(Kind::Look(Look::new(*look, symbols)?)),
        _ => Ok(Kind::Sequence(Vec::new())),
    }
}

fn characters(set: CharSet, symbols: Symbols) -> Kind {
    match symbols {
        Symbols::Bytes if !is_ascii(&set) => Kind::Encoded(set),
        _ => Kind::Set(set),
    }
}

pub(super) fn bytes(set: CharSet, symbols: Symbols) -> Result<Kind, Error> {
    if symbols == Symbols::Chars && !is_ascii(&set) {
        return Err(Error::new(ErrorKind::Unsupported, INVALID_UTF8)
            .help("to lex bytes, put `#[lexer(utf8 = false)]` on the enum"));
    }
    Ok(Kind::Set(set))
}

fn is_ascii(set: &CharSet) -> bool {
    set.last().unwrap_or(0) < 0x80
}

/// `exact`, with each letter that it has in one case alone settled as in `folded`.
///
/// Adding the other case would be wrong for a negated class: `[^a]` must lose `A`.
fn fold_ascii(exact: &CharSet, folded: &CharSet) -> CharSet {
    let mut split = Vec::new();
    for upper in u32::from('A')..u32::from('Z') + 1 {
        let lower = upper | 0x20;
        if exact.contains(upper) != exact.contains(lower) {
            split.extend_from_slice(&[(upper, upper), (lower, lower)]);
        }
    }
    let split = CharSet::from_list(&mut split);
    exact.minus(&split).union(&folded.intersect(&split))
}
