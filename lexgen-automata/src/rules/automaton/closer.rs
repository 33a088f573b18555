//! The automaton that runs from an opener to the next delimiter, for rules with `until`.
//!
//! It is the DFA of "anything, and then the closer", cut off at its first match: for `*/`, that of
//! `.*\*/`. With `escape`, "anything" is narrowed to the texts that do not end in an open escape.

use crate::charset::{CharSet, Symbols};
use crate::dfa::{ClassDfa, Explorer};
use crate::error::{Error, ErrorKind};
use crate::pattern::Pattern;
use crate::rules::set::Closer;
use crate::term::{Count, Term, Terms};

/// What the search for a closer has just passed. It starts afresh after each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Delimiter {
    /// A closer. It wins if an opener ends at the same place.
    Closer,
    /// An inner opener of a rule with `nested`.
    Opener,
}

/// The texts that end in a closer and, if the rule nests, those that end in an opener.
pub(super) struct Delimiters {
    pub closed: Term,
    opened: Option<Term>,
}

impl Delimiters {
    /// Unless the closer is regular, these leave out its lookaround and its references, and serve only for advice.
    pub fn new(opener: Term, closer: &Closer, terms: &mut Terms) -> Result<Self, Error> {
        let mut branches = Vec::new();
        for branch in &closer.pattern.branches()? {
            let mut segments = Vec::new();
            for (_, segment) in branch {
                segments.push(segment.lower_greedy(terms)?);
            }
            branches.push(terms.sequence(&segments));
        }
        let closing = terms.or(&branches);
        let closing = terms.without_lookaround(closing);
        if closer.is_regular() && terms.is_nullable(closing) {
            return Err(empty_closer());
        }
        let before = match &closer.escape {
            Some(escape) => unescaped(escape.as_bytes(), terms),
            None => Term::ANYTHING,
        };
        Ok(Delimiters {
            closed: terms.concat(before, closing),
            opened: closer.nested.then(|| terms.concat(before, opener)),
        })
    }

    pub fn terms(&self) -> Vec<Term> {
        match self.opened {
            Some(opened) => vec![self.closed, opened],
            None => vec![self.closed],
        }
    }

    pub fn explore(&self, explorer: &mut Explorer) -> Result<ClassDfa<Option<Delimiter>>, Error> {
        // A state's label is 0 if nothing matches, and else one more than the first tag that does.
        let dfa = explorer.together(&self.terms())?;
        let mut dfa = dfa.relabel(|live| match explorer.nullable_tags(live)[..] {
            [] => 0,
            [first, ..] => first as usize + 1,
        });
        for state in &mut dfa.states {
            if state.label != 0 {
                state.edges.clear();
            }
        }
        let delimiters = [None, Some(Delimiter::Closer), Some(Delimiter::Opener)];
        let dfa = dfa.minimize().relabel(|&label| delimiters[label]);
        let finds = |delimiter| dfa.states.iter().any(|state| state.label == Some(delimiter));
        let (message, help) = match (finds(Delimiter::Closer), finds(Delimiter::Opener)) {
            (false, false) => ("the closer matches nothing", "change `until`"),
            (false, true) => (
                "the closer is never found, as an opener always ends before it does",
                "remove `nested`, or make the opener longer",
            ),
            (true, false) if self.opened.is_some() => (
                "`nested` has no effect, as every inner opener reads as a closer",
                "remove `nested`",
            ),
            _ => return Ok(dfa),
        };
        Err(Error::new(ErrorKind::InvalidRule, message).help(help))
    }
}

/// The texts after which the next symbol is not escaped.
fn unescaped(escape: &[u8], terms: &mut Terms) -> Term {
    let symbols = terms.symbols();
    let mut spelled = vec![Term::ANYTHING];
    for (_, symbol) in symbols.decode(escape) {
        spelled.push(terms.set(&CharSet::single(symbol)));
    }
    let (found, symbol) = (terms.sequence(&spelled), terms.set(&symbols.all()));
    let past = terms.sequence(&[found, symbol, Term::ANYTHING]);
    let first = terms.minus(found, past);
    let pair = terms.concat(first, symbol);
    let pairs = terms.repeat(pair, Count::STAR);
    let escaped = terms.concat(pairs, first);
    terms.not(escaped)
}

pub(super) fn empty_closer() -> Error {
    Error::new(ErrorKind::EmptyMatch, "the closer can match the empty string")
        .help("`until` needs at least one character")
}

impl Closer {
    /// Refuses a reference that `opener` cannot serve.
    pub fn check(&self, opener: &Pattern) -> Result<(), Error> {
        self.pattern.check_references(opener)?;
        self.pattern.branches()?;
        if self.nested && !self.pattern.references().is_empty() {
            let message = "`nested` cannot be combined with `\\k`, as each inner opener would choose its own closer";
            return Err(
                Error::new(ErrorKind::InvalidRule, message).help("remove `nested`, or use a mode")
            );
        }
        Ok(())
    }

    /// Refuses an escape that no input of these `symbols` can hold.
    pub fn check_escape(escape: &[u8], symbols: Symbols) -> Result<(), Error> {
        let message = match str::from_utf8(escape) {
            Ok("") => "`escape` needs at least one character",
            Err(_) if symbols == Symbols::Chars => "in a lexer of text, `escape` must be UTF-8",
            _ => return Ok(()),
        };
        Err(Error::new(ErrorKind::InvalidRule, message))
    }
}
