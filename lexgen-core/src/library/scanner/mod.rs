//! Cuts input by rules that are known only at run time, in linear time on any input.
//!
//! The [fused table loop](fused) finds the common tokens, a batch at a time. It gives up at a token
//! that needs backtracking, a long lookahead, a closer or a change of mode, and at an error. The
//! table [engine] of generated lexers then reads that one piece.

mod classes;
mod engine;
mod fused;
mod inspect;
mod position;

use std::iter::FusedIterator;
use std::ops::Range;

use lexgen_automata::charset::Symbols;
use lexgen_automata::error::Error;
use lexgen_automata::rules::automaton::Automaton;
use lexgen_automata::rules::set::{Action, ModeChange, ModeId, RuleSet};
use lexgen_automata::rules::start_conditions::{Kind, StartCondition};
use lexgen_machine::action::{TOO_DEEP, UNEXPECTED, UNTERMINATED};
use lexgen_machine::steps;
use rustc_hash::FxHashMap;

pub use position::Position;

use classes::Classes;
use engine::{Closer, Engine, SharedMemo};
use fused::{Batch, FusedTable};

/// The most cells in the fused tables of all modes. Further states are left to the table engine.
const MAX_CELLS: usize = 1 << 21;

/// What a stretch of input turned out to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// A match of a rule with this action. That of a rule for the end of the input is empty.
    Match(Action),
    /// No rule matches, or the input ended inside a token, and a fallback with this action applies.
    Fallback(Action),
    /// No rule matches.
    Unexpected,
    /// The input ended inside a token.
    Unterminated,
    /// A match that would push more modes than the limit, or a recursive rule that nests deeper.
    TooDeep,
}

/// A token, an error or skipped text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    /// What it is.
    pub outcome: Outcome,
    /// Its bytes in the input.
    pub span: Range<usize>,
    /// The mode that it was read in.
    pub mode: ModeId,
    /// The kind of token that it was read after.
    pub previous: Kind,
}

/// A set of rules, with the tables that run them.
#[derive(Debug)]
pub struct Scanner {
    /// The rules.
    pub set: RuleSet,
    automaton: Automaton,
    classes: Classes,
    /// One for each mode.
    fused: Vec<FusedTable>,
    engine: Engine,
    /// The closers that have lookaround or `\k`, by the action of their opener.
    searches: FxHashMap<Action, Closer>,
    changes: FxHashMap<Action, ModeChange>,
    fallbacks: FxHashMap<StartCondition, Action>,
}

impl Scanner {
    /// A scanner whose pieces tile the input. `automaton` must have been built from `set`.
    pub fn new(set: RuleSet, automaton: Automaton) -> Result<Scanner, Error> {
        Scanner::dropping(set, automaton, &|_| false)
    }

    /// The same, but free to leave out the matches whose action `is_unwanted`.
    pub fn dropping(
        set: RuleSet,
        automaton: Automaton,
        is_unwanted: &dyn Fn(Action) -> bool,
    ) -> Result<Scanner, Error> {
        let minimal = Vec::from_iter((0..set.modes.len()).map(|mode| automaton.minimal(mode)));
        let changes: FxHashMap<_, _> = (set.rules.iter().map(|rule| (rule.action, rule.change)))
            .chain(set.specials().map(|rule| (rule.action, rule.change)))
            .filter_map(|(action, change)| Some((action, change?)))
            .collect();
        let fallbacks = StartCondition::all(&set, &automaton.kinds)
            .filter_map(|it| Some((it, it.fallback(&set, &automaton.kinds)?.action)));
        let searches = (&automaton.parts)
            .into_iter()
            .filter_map(|(&action, parts)| Some((action, Closer::new(parts.search()?))));
        let is_plain = |action: Action| {
            let is_rule = action < Action::LIMIT || action == Action::SKIP;
            is_rule && !automaton.has_closer(action) && !changes.contains_key(&action)
        };
        let fused = minimal.iter().enumerate().map(|(mode, dfa)| {
            let dfa = automaton.hand_over(mode, dfa, [Action::LIMIT; 2]);
            FusedTable::new(&automaton, &dfa, MAX_CELLS / minimal.len(), &is_plain, is_unwanted)
        });
        Ok(Scanner {
            classes: Classes::new(&automaton.alphabet),
            fused: fused.collect(),
            engine: Engine::new(&set, &automaton, &minimal)?,
            searches: searches.collect(),
            fallbacks: fallbacks.collect(),
            changes,
            set,
            automaton,
        })
    }

    /// The pieces of `input`, beginning in `mode`. A lexer of text must be given valid UTF-8.
    #[inline]
    pub fn pieces<'a>(&'a self, input: &'a [u8], mode: ModeId) -> Pieces<'a> {
        Pieces {
            scanner: self,
            input,
            position: Position { mode, ..Position::default() },
            batch: Batch::EMPTY,
            is_stuck: self.engine.text_start(input) > 0,
            memo: SharedMemo::default(),
        }
    }

    /// The piece from `position` to `end`. It moves `position` there, in the mode that follows.
    fn conclude(&self, found: Outcome, end: usize, position: &mut Position) -> Piece {
        let Position { offset: start, mode, previous, .. } = *position;
        let mut outcome = found;
        if let Outcome::Unexpected | Outcome::Unterminated = found
            && let Some(&action) = self.fallbacks.get(&StartCondition { mode, previous })
        {
            outcome = Outcome::Fallback(action);
        }
        (position.offset, position.previous) = (end, 0);
        if let Outcome::Match(action) | Outcome::Fallback(action) = outcome {
            if self.changes.get(&action).is_none_or(|&change| position.change_mode(change)) {
                position.previous = self.automaton.kinds.of_action(action).unwrap_or(previous);
            } else {
                outcome = Outcome::TooDeep;
            }
        }
        Piece { outcome, span: start..end, mode, previous }
    }

    /// The next piece at the end of the input. Which there are is settled before the first.
    fn next_end(&self, position: &mut Position) -> Option<Piece> {
        if position.ends.is_none() {
            let start_condition =
                StartCondition { mode: position.mode, previous: position.previous };
            let ends = start_condition.ends(&self.set, &self.automaton.kinds);
            position.ends =
                (!ends.is_empty()).then(|| ends.iter().rev().map(|it| it.action).collect());
        }
        let action = position.ends.as_mut()?.pop()?;
        Some(self.conclude(Outcome::Match(action), position.offset, position))
    }
}

/// The iterator of [`Scanner::pieces`].
#[derive(Clone, Debug)]
pub struct Pieces<'a> {
    scanner: &'a Scanner,
    input: &'a [u8],
    /// After the batch, in which the mode does not change. Its previous token is the last one taken.
    position: Position,
    batch: Batch,
    /// Whether the piece at `position` is known to be one that the fused loop cannot find.
    is_stuck: bool,
    memo: SharedMemo,
}

impl Pieces<'_> {
    /// The mode that the next piece is read in.
    pub fn mode(&self) -> ModeId {
        self.position.mode
    }

    /// How many modes have been pushed and not popped.
    pub fn depth(&self) -> usize {
        self.position.outer_modes.len()
    }

    /// The position after the last piece, but at the offset 0.
    pub fn state(&self) -> Position {
        Position { offset: 0, ..self.position.clone() }
    }

    /// Goes on from `offset`, in the state of these pieces or of others of the same scanner.
    #[track_caller]
    pub fn resume(&mut self, offset: usize, state: &Position) {
        let Scanner { set, automaton, engine, .. } = self.scanner;
        let (length, is_text) = (self.input.len(), set.symbols == Symbols::Chars);
        assert!(offset <= length, "resume({offset}) is outside the input, which is 0..{length}");
        let is_inside = is_text && self.input.get(offset).is_some_and(|byte| byte & 0xC0 == 0x80);
        assert!(!is_inside, "resume({offset}) is inside a character");
        let is_ours = state.mode < set.modes.len() && state.previous < automaton.kinds.count();
        assert!(is_ours, "the state is of another lexer");
        self.position.clone_from(state);
        self.position.offset = offset;
        self.position.ends.take_if(|_| offset < length);
        self.batch = Batch::EMPTY;
        self.is_stuck = offset < engine.text_start(self.input);
        self.memo = SharedMemo::default();
    }

    fn refill(&mut self) -> Option<Piece> {
        let Scanner { automaton, classes, fused, engine, .. } = self.scanner;
        let Pieces { input, position, batch, memo, .. } = self;
        let start = position.offset;
        // The fused loop does not consult the memo, so it could repeat a long scan that has failed.
        if !memo.reaches(start) && start < input.len() && !self.is_stuck {
            let (table, behind) = (&fused[position.mode], engine.kind_before(input, start));
            let state = automaton.start(&table.starts, position.previous, behind);
            let stop = table.run(classes, input, start, state, batch);
            (position.offset, self.is_stuck) = (stop.next_token, stop.is_stuck);
            steps::count(stop.reached - start);
            if let Some(piece) = self.next_in_batch() {
                return Some(piece);
            }
        }
        self.is_stuck = false;
        if self.position.offset == self.input.len() {
            return self.scanner.next_end(&mut self.position);
        }
        let (outcome, end) = self.scan_slowly();
        Some(self.scanner.conclude(outcome, end, &mut self.position))
    }

    /// What the table engine finds at the position, and where that ends.
    fn scan_slowly(&mut self) -> (Outcome, usize) {
        let (Scanner { automaton, engine, searches, .. }, input) = (self.scanner, self.input);
        let Position { offset: start, mode, previous, .. } = self.position;
        if start < engine.text_start(input) {
            return (Outcome::Match(Action::SKIP), engine.text_start(input));
        }
        let from = (start, previous);
        match engine.run(input, from, &mut self.memo, |mut path| path.token(start, mode)) {
            (UNEXPECTED, end) => (Outcome::Unexpected, end),
            (UNTERMINATED, end) => (Outcome::Unterminated, end),
            (TOO_DEEP, end) => (Outcome::TooDeep, end),
            (action, end) => {
                let (action, outcome) = (Action(action), Outcome::Match(Action(action)));
                let Some(search) = searches.get(&action) else { return (outcome, end) };
                let groups = automaton.parts[&action].groups.find(&input[start..end]);
                match search.find(&input[start..], end - start, &groups) {
                    Some(closer) => (outcome, start + closer.end),
                    None => (Outcome::Unterminated, input.len()),
                }
            }
        }
    }

    #[inline]
    fn next_in_batch(&mut self) -> Option<Piece> {
        let (action, span) = self.batch.take()?;
        let Position { mode, previous, .. } = self.position;
        if let Some(kind) = self.scanner.automaton.kinds.of_action(action) {
            self.position.previous = kind;
        }
        Some(Piece { outcome: Outcome::Match(action), span, mode, previous })
    }
}

impl Iterator for Pieces<'_> {
    type Item = Piece;

    #[inline]
    fn next(&mut self) -> Option<Piece> {
        self.next_in_batch().or_else(|| self.refill())
    }
}

impl FusedIterator for Pieces<'_> {}
