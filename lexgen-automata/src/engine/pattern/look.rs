//! Assertions such as `^` and `\b`, spelled out as lookbehind and lookahead of one symbol.

use std::sync::LazyLock;

use regex_syntax::hir;

use crate::engine::charset::{CharSet, Symbols};
use crate::engine::error::{Error, ErrorKind};
use crate::engine::term::{Term, Terms};
use crate::engine::unicode::named_class;

/// Which way an assertion looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
        let ways = [self.is(Term::EPSILON, terms), self.sees(end, false, terms)];
        terms.or(&ways)
    }
}

/// An assertion that the regex syntax has a sign for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
        // Each way to hold says whether a word's character is before, and whether one is after.
        let (yes, no) = (Some(true), Some(false));
        let ways: &[_] = match self.0 {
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
        let mut way = |&(before, after): &(Option<bool>, Option<bool>)| {
            let sides = [(Behind, before), (Ahead, after)].map(|(side, is_word)| {
                is_word.map_or(Term::EPSILON, |is_word| side.sees(word, !is_word, terms))
            });
            terms.sequence(&sides)
        };
        let ways: Vec<Term> = ways.iter().map(&mut way).collect();
        terms.or(&ways)
    }

    fn word(self, terms: &mut Terms) -> Term {
        static WORD: LazyLock<CharSet> = LazyLock::new(|| named_class(r"\w"));
        match self.is_unicode() {
            true => terms.set(&WORD),
            false => terms.set(&CharSet::from_ranges([(48, 57), (65, 90), (95, 95), (97, 122)])),
        }
    }

    fn is_unicode(self) -> bool {
        hir::LookSet::singleton(self.0).contains_word_unicode()
    }
}

/// The edge of a line under `(?R)`. On `side`, the `near` half of a CRLF always makes one, and the
/// `far` half does unless this place is between the two.
fn line_edge((side, near): (Side, char), (other, far): (Side, char), terms: &mut Terms) -> Term {
    let plain = side.ends_at(near, terms);
    let [near, far] = [near, far].map(|half| terms.set(&CharSet::single(half.into())));
    let alone = [side.sees(far, false, terms), other.sees(near, true, terms)];
    let alone = terms.sequence(&alone);
    terms.or(&[plain, alone])
}
