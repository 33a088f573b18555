//! Assertions such as `^` and `\b`, spelled out as lookbehind and lookahead of one symbol.

use std::sync::LazyLock;

use regex_syntax::hir;

use crate::charset::{CharSet, Symbols};
use crate::error::{Error, ErrorKind};
use crate::term::{Term, Terms};
use crate::unicode::named_class;

/// The direction in which an assertion looks.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Behind,
    Ahead,
}

impl Side {
    /// Holds where a match of `body` stands on this side or, if `negated`, where none does.
    pub fn sees(self, body: Term, negated: bool, terms: &mut Terms) -> Term {
        let found = match self {
            Side::Behind => terms.concat(Term::ANYTHING, body),
            Side::Ahead => terms.concat(body, Term::ANYTHING),
        };
        let whole = if negated { terms.not(found) } else { found };
        self.is(whole, terms)
    }

    /// Holds where all the input on this side matches `whole`.
    fn is(self, whole: Term, terms: &mut Terms) -> Term {
        match self {
            Side::Behind => terms.behind(whole),
            Side::Ahead => terms.ahead(whole),
        }
    }

    /// Holds where the input ends on this side, or has the symbol `end` there.
    fn ends_at(self, end: char, terms: &mut Terms) -> Term {
        let end = terms.set(&CharSet::single(end.into()));
        let cases = [self.is(Term::EPSILON, terms), self.sees(end, false, terms)];
        terms.or(&cases)
    }
}

/// An assertion that the regex syntax has a sign for.
#[derive(Clone, Copy, Debug)]
pub struct Look(hir::Look);

impl Look {
    pub(super) fn new(look: hir::Look, symbols: Symbols) -> Result<Look, Error> {
        if Look(look).is_unicode() && symbols == Symbols::Bytes {
            let message = "a Unicode word boundary needs text, and this lexer reads bytes";
            return Err(Error::new(ErrorKind::Unsupported, message)
                .help("write `(?-u:\\b)` for an ASCII word boundary"));
        }
        Ok(Look(look))
    }

    /// Whether it depends on what stands before it.
    pub(super) fn looks_behind(self) -> bool {
        use hir::Look::*;
        !matches!(self.0, End | EndLF | WordEndHalfAscii | WordEndHalfUnicode)
    }

    pub(super) fn term(self, terms: &mut Terms) -> Term {
        use Side::*;
        use hir::Look::*;
        // Each case in which it holds says whether a word's character is before, and whether one is after.
        let (yes, no) = (Some(true), Some(false));
        let cases: &[_] = match self.0 {
            Start => return Behind.is(Term::EPSILON, terms),
            End => return Ahead.is(Term::EPSILON, terms),
            StartLF => return Behind.ends_at('\n', terms),
            EndLF => return Ahead.ends_at('\n', terms),
            StartCRLF => return line_edge((Behind, '\n'), (Ahead, '\r'), terms),
            EndCRLF => return line_edge((Ahead, '\r'), (Behind, '\n'), terms),
            WordAscii | WordUnicode => &[(yes, no), (no, yes)],
            WordAsciiNegate | WordUnicodeNegate => &[(yes, yes), (no, no)],
            WordStartAscii | WordStartUnicode => &[(no, yes)],
            WordEndAscii | WordEndUnicode => &[(yes, no)],
            WordStartHalfAscii | WordStartHalfUnicode => &[(no, None)],
            WordEndHalfAscii | WordEndHalfUnicode => &[(None, no)],
        };
        let word = self.word(terms);
        let test = |side: Side, is_word: Option<bool>, terms: &mut Terms| match is_word {
            Some(is_word) => side.sees(word, !is_word, terms),
            None => Term::EPSILON,
        };
        let mut choices = Vec::new();
        for &(before, after) in cases {
            let sides = [test(Behind, before, terms), test(Ahead, after, terms)];
            choices.push(terms.sequence(&sides));
        }
        terms.or(&choices)
    }

    fn word(self, terms: &mut Terms) -> Term {
        static WORD: LazyLock<CharSet> = LazyLock::new(|| named_class(r"\w"));
        match self.is_unicode() {
            true => terms.set(&WORD),
            false => terms.set(&CharSet::from_list(&mut [(48, 57), (65, 90), (95, 95), (97, 122)])),
        }
    }

    fn is_unicode(self) -> bool {
        hir::LookSet::singleton(self.0).contains_word_unicode()
    }
}

/// The edge of a line under `(?R)`. On `side`, the `near` half of a CRLF alcases makes one, and the
/// `far` half does unless this place is between the two.
fn line_edge((side, near): (Side, char), (other, far): (Side, char), terms: &mut Terms) -> Term {
    let plain = side.ends_at(near, terms);
    let near = terms.set(&CharSet::single(near.into()));
    let far = terms.set(&CharSet::single(far.into()));
    let alone = [side.sees(far, false, terms), other.sees(near, true, terms)];
    let alone = terms.sequence(&alone);
    terms.or(&[plain, alone])
}
