//! A naive interpreter of lexer rules: the definition that the fast engines are tested against.
//!
//! It is written from the manual. From the generator it takes only which rule matches which text:
//! derivatives, and the automata before they are ranked or minimised. The choice among matches, the
//! search for a closer and the groups are its own, so that a fault in the shipped ones shows as a
//! difference. It remembers nothing about the input, and may take quadratic time.

mod closer;
mod groups;
mod matches;
mod position;
mod ranking;
mod text;

use std::ops::Range;
use std::sync::Mutex;

use lexgen_core::internal::{
    AcceptList, Action, Automaton, Budget, ClassDfa, ModeChange, Outcome, ParsedRule, Piece,
    RuleSet, Terms,
};

use closer::Delimiters;
use groups::Program;
use matches::Candidate;
pub use position::Position;
use text::Text;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// A lexer that needs no compiling. A lexer of text must be given valid UTF-8.
pub struct Interpreter {
    /// The rules.
    pub set: RuleSet,
    /// Their automata.
    pub automaton: Automaton,
    /// The minimal automaton of each mode, for tests that make up input. Lexing does not use it.
    pub minimal: Vec<ClassDfa<AcceptList>>,
    /// For each mode and each state of its automaton, whether some match lies ahead.
    viable: Vec<Vec<bool>>,
    /// For each rule, what ends its token if it has `until`.
    delimiters: Vec<Option<Delimiters>>,
    /// For each rule, what finds its groups if they matter.
    programs: Vec<Option<Program>>,
    /// The arena of the terms in those two, and of their derivatives.
    terms: Mutex<Terms>,
    inclusions: ranking::Inclusions,
}

impl Interpreter {
    /// `automaton` must have been built from `set`.
    pub fn new(set: RuleSet, automaton: Automaton) -> Self {
        let mut terms = Terms::new(set.symbols, Budget::unlimited());
        Interpreter {
            minimal: (0..set.modes.len()).map(|mode| automaton.minimal(mode)).collect(),
            viable: automaton.modes.iter().map(|mode| matches::viable(&mode.dfa)).collect(),
            delimiters: set.rules.iter().map(|rule| Delimiters::new(rule, &mut terms)).collect(),
            programs: set.rules.iter().map(|rule| Program::new(rule, &mut terms)).collect(),
            terms: Mutex::new(terms),
            inclusions: ranking::Inclusions::default(),
            set,
            automaton,
        }
    }

    /// The pieces that tile `input`.
    pub fn pieces(&self, input: &[u8]) -> impl Iterator<Item = Piece> {
        let mut position = Position::default();
        std::iter::from_fn(move || self.next_piece(input, &mut position))
    }

    /// The piece at `position`, which is moved past it.
    pub fn next_piece(&self, input: &[u8], position: &mut Position) -> Option<Piece> {
        let (start, mode, previous) = (position.offset, position.mode(), position.previous);
        let text = self.text(input);
        let (mut outcome, end, change) = if start == input.len() {
            self.next_end(position)?
        } else if start < text.first {
            (Outcome::Match(Action::SKIP), text.first, None)
        } else {
            self.token(text, start, mode, previous)
        };
        if change.is_some_and(|change| !position.change_mode(change)) {
            outcome = Outcome::TooDeep;
        }
        position.offset = end;
        position.previous = match outcome {
            Outcome::Match(action) | Outcome::Fallback(action) => {
                self.automaton.kinds.of_action(action).unwrap_or(previous)
            }
            _ => 0,
        };
        Some(Piece { outcome, span: start..end, mode, previous })
    }

    /// The span of each group that the rule of `piece` captures, if the group takes part.
    pub fn groups(&self, input: &[u8], piece: &Piece) -> Vec<Option<Range<usize>>> {
        let (text, start) = (self.text(input), piece.span.start);
        if !matches!(piece.outcome, Outcome::Match(_)) || start < text.first {
            return Vec::new();
        }
        let found = self.matches(text, start, piece.mode, piece.previous).candidates;
        let Some(Candidate { rule, end }) = self.winner(piece.mode, &found) else {
            return Vec::new();
        };
        let groups = self.named_groups(rule, text, start..end);
        let inside = self.closer(rule, text, start..end).map(|closer| end..closer.start);
        let span = |name: &String| match &inside {
            Some(inside) if name == "inside" => Some(inside.clone()),
            _ => groups.get(name).cloned(),
        };
        self.set.rules[rule].captures.iter().map(span).collect()
    }

    /// Panics unless `listed` has each rule that matches where `piece` starts, with the end of its
    /// longest match, and no rule stands before one that beats it.
    #[track_caller]
    pub fn assert_candidates(&self, input: &[u8], piece: &Piece, listed: &[(usize, usize)]) {
        let listed = Vec::from_iter(listed.iter().map(|&(rule, end)| Candidate { rule, end }));
        let case = || format!("{listed:?} at {piece:?} of \"{}\"", input.escape_ascii());
        let text = self.text(input);
        let found = self.matches(text, piece.span.start, piece.mode, piece.previous);
        let [mut ours, mut theirs] = [found.candidates, listed.clone()];
        // No rule competes for a byte-order mark, or past an opener that nests too deep.
        ours.retain(|it| text.first <= piece.span.start && it.end <= piece.span.end);
        ours.sort();
        theirs.sort();
        assert_eq!(theirs, ours, "{}", case());
        for (place, earlier) in listed.iter().enumerate() {
            let is_better = |later: &Candidate| self.beats(piece.mode, *later, *earlier);
            assert!(!listed[place..].iter().any(is_better), "{}", case());
        }
    }

    fn text<'a>(&self, input: &'a [u8]) -> Text<'a> {
        let has_mark = self.set.skip_bom && input.starts_with(BYTE_ORDER_MARK);
        let first = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        Text { bytes: input, first, symbols: self.set.symbols }
    }

    /// What stands at `start`, where that ends, and what it does to the mode.
    fn token(
        &self,
        text: Text,
        start: usize,
        mode: usize,
        previous: usize,
    ) -> (Outcome, usize, Option<ModeChange>) {
        let found = self.matches(text, start, mode, previous);
        let (error, end) = match (found.too_deep, self.winner(mode, &found.candidates)) {
            (Some(end), _) => return (Outcome::TooDeep, end, None),
            (None, Some(Candidate { rule, end })) => {
                let ParsedRule { action, change, closer, .. } = &self.set.rules[rule];
                match (closer, self.closer(rule, text, start..end)) {
                    (None, _) => return (Outcome::Match(*action), end, *change),
                    (_, Some(closer)) => return (Outcome::Match(*action), closer.end, *change),
                    (_, None) => (Outcome::Unterminated, text.bytes.len()),
                }
            }
            (None, None) => match text.symbol(found.reached) {
                None => (Outcome::Unterminated, found.reached),
                Some((_, end)) if found.reached == start || found.takes_next => {
                    (Outcome::Unexpected, end)
                }
                Some(_) => (Outcome::Unexpected, found.reached),
            },
        };
        match self.fallback(mode, previous) {
            Some(fallback) => (Outcome::Fallback(fallback.action), end, fallback.change),
            None => (error, end, None),
        }
    }

    /// The same for the next rule for the end of the input. Which apply is settled before the first.
    fn next_end(&self, position: &mut Position) -> Option<(Outcome, usize, Option<ModeChange>)> {
        if position.ends.is_none() {
            let ends = self.ends(position.mode(), position.previous);
            position.ends = Some(ends).filter(|ends| !ends.is_empty());
        }
        let rule = &self.set.ends[position.ends.as_mut()?.pop_front()?];
        Some((Outcome::Match(rule.action), position.offset, rule.change))
    }
}
