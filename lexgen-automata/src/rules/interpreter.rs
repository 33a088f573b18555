//! Runs the minimal automata of a set of rules, one symbol a step and with no tricks.
//!
//! This is the definition that generated lexers and the library's scanner are tested against. It
//! remembers nothing, so some inputs take it quadratic time: it is for tests, and not for users.

mod parts;
mod recursion;

use std::ops::Range;

use rustc_hash::FxHashMap;

pub use recursion::Reach;

use crate::engine::charset::{CharSet, Symbols};
use crate::engine::dfa::{ClassDfa, State, StateId};
use crate::rules::automaton::{Automaton, Delimiter, Match, Parts, Verdict};
use crate::rules::set::{Action, MAX_MODE_DEPTH, ModeChange, ModeId, RuleSet};
use crate::rules::situations::{Kind, Situation};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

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

/// Where an [`Interpreter`] stands in its input.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Position {
    pub offset: usize,
    mode: ModeId,
    outer_modes: Vec<ModeId>,
    /// The kind of the previous token.
    pub previous: Kind,
    /// Once a rule for the end has been taken, the actions of those that are left, the next one last.
    pub ends: Option<Vec<Action>>,
}

impl Position {
    /// The start of the input, in `mode`.
    pub fn in_mode(mode: ModeId) -> Position {
        Position { mode, ..Position::default() }
    }

    /// The mode that the next piece is read in.
    pub fn mode(&self) -> ModeId {
        self.mode
    }

    /// How many modes have been pushed and not popped.
    pub fn depth(&self) -> usize {
        self.outer_modes.len()
    }

    /// Goes to `offset`, in the same modes.
    pub fn move_to(&mut self, offset: usize) {
        self.offset = offset;
    }

    /// Forgets all but the offset, and whether the end has been met, as a lexer does in a `morph`.
    pub fn morph(&mut self) {
        let ends = self.ends.as_ref().map(|_| Vec::new());
        *self = Position { offset: self.offset, ends, ..Position::default() };
    }

    /// Returns whether the change is within the limit of depth. If not, it is not made.
    pub fn change_mode(&mut self, change: ModeChange) -> bool {
        match change {
            ModeChange::Push(_) | ModeChange::SwitchAndPush(..)
                if self.depth() == MAX_MODE_DEPTH =>
            {
                return false;
            }
            ModeChange::Push(mode) => {
                self.outer_modes.push(std::mem::replace(&mut self.mode, mode))
            }
            ModeChange::Pop => self.mode = self.outer_modes.pop().unwrap_or(self.mode),
            ModeChange::Switch(mode) => self.mode = mode,
            ModeChange::SwitchAndPush(back, mode) => {
                self.outer_modes.push(back);
                self.mode = mode;
            }
            ModeChange::PopAndSwitch(mode) => {
                self.outer_modes.pop();
                self.mode = mode;
            }
        }
        true
    }
}

/// A lexer that needs no compiling. A lexer of text must be given valid UTF-8.
#[derive(Debug)]
pub struct Interpreter {
    /// The rules.
    pub set: RuleSet,
    /// Their automata.
    pub automaton: Automaton,
    /// The minimal automaton of each mode.
    pub minimal: Vec<ClassDfa<Verdict>>,
    changes: FxHashMap<Action, ModeChange>,
    fallbacks: FxHashMap<Situation, Action>,
}

impl Interpreter {
    /// `automaton` must have been built from `set`.
    pub fn new(set: RuleSet, automaton: Automaton) -> Self {
        let changes = (set.rules.iter().map(|rule| (rule.action, rule.change)))
            .chain(set.specials().map(|rule| (rule.action, rule.change)));
        let fallbacks = Situation::all(&set, &automaton.kinds)
            .filter_map(|it| Some((it, it.fallback(&set, &automaton.kinds)?.action)));
        Interpreter {
            minimal: (0..set.modes.len()).map(|mode| automaton.minimal(mode)).collect(),
            changes: changes.filter_map(|(action, change)| Some((action, change?))).collect(),
            fallbacks: fallbacks.collect(),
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
        let start = position.offset;
        let Some((_, first_end)) = self.symbols(input, start).next() else {
            return self.next_end(position);
        };
        let (mut outcome, mut end) = match self.text_start(input) {
            text_start if start < text_start => (Outcome::Match(Action::SKIP), text_start),
            _ => self.longest_match(input, position),
        };
        if let Outcome::Match(action) = outcome {
            match self.token_end(action, input, start..end) {
                Some(closed) => end = closed,
                None => (outcome, end) = (Outcome::Unterminated, input.len()),
            }
        }
        Some(self.conclude(outcome, end.max(first_end), position))
    }

    /// The next piece at the end of the input. Which there are is settled before the first.
    pub fn next_end(&self, position: &mut Position) -> Option<Piece> {
        if position.ends.is_none() {
            let situation = Situation { mode: position.mode, previous: position.previous };
            let ends = situation.ends(&self.set, &self.automaton.kinds);
            position.ends =
                (!ends.is_empty()).then(|| ends.iter().rev().map(|it| it.action).collect());
        }
        let action = position.ends.as_mut()?.pop()?;
        Some(self.conclude(Outcome::Match(action), position.offset, position))
    }

    /// The piece from `position` to `end`. It moves the one to the other, with all that follows.
    pub fn conclude(&self, found: Outcome, end: usize, position: &mut Position) -> Piece {
        let Position { offset: start, mode, previous, .. } = *position;
        let mut outcome = match (found, self.fallbacks.get(&Situation { mode, previous })) {
            (Outcome::Unexpected | Outcome::Unterminated, Some(&action)) => {
                Outcome::Fallback(action)
            }
            _ => found,
        };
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

    /// How to take `piece` apart, if there is anything to take.
    pub fn parts(&self, piece: &Piece) -> Option<&Parts> {
        let Outcome::Match(action) = piece.outcome else { return None };
        self.automaton.parts.get(&action)
    }

    /// The span of each group that the rule of `piece` captures, if the group takes part.
    pub fn groups(&self, input: &[u8], piece: &Piece) -> Vec<Option<Range<usize>>> {
        let Piece { mode, previous, .. } = *piece;
        let position = Position { offset: piece.span.start, previous, ..Position::in_mode(mode) };
        let (_, opened) = self.longest_match(input, &position);
        self.parts(piece).map_or(Vec::new(), |parts| parts.spans(input, piece.span.clone(), opened))
    }

    /// Each rule that matches where `piece` starts, with the end of its longest match, best first.
    pub fn candidates(&self, input: &[u8], piece: &Piece) -> Vec<(usize, usize)> {
        let mut found =
            self.candidates_by(input, piece, |context, end| self.holds(context, input, end));
        let reaches = self.reaches(input, piece.span.start, piece.mode, piece.previous);
        self.add_candidates(piece.mode, &reaches, &mut found);
        found
    }

    /// Those that are not recursive, with `holds` to tell whether a context holds at an offset.
    pub fn candidates_by(
        &self,
        input: &[u8],
        piece: &Piece,
        mut holds: impl FnMut(Option<usize>, usize) -> bool,
    ) -> Vec<(usize, usize)> {
        let dfa = &self.automaton.modes[piece.mode].dfa;
        let mut found: Vec<(usize, usize)> = Vec::new();
        // No match is longer than the winner's.
        let walk = self.walk_token(dfa, input, piece.span.start, piece.previous);
        for (state, end) in walk.take_while(|&(_, end)| end <= piece.span.end) {
            for &Match { rule, context } in dfa[state].label.iter().rev() {
                if holds(context, end) {
                    found.retain(|(known, _)| *known != rule);
                    found.push((rule, end));
                }
            }
        }
        found.reverse();
        found
    }

    /// The longest match, or else the longest stretch that could have begun one.
    fn longest_match(&self, input: &[u8], position: &Position) -> (Outcome, usize) {
        let (dfa, start) = (&self.minimal[position.mode], position.offset);
        let (mut best, mut last) = (None, None);
        for (state, end) in self.walk_token(dfa, input, start, position.previous) {
            let mut entries = dfa[state].label.iter();
            if let Some(&(_, action)) = entries.find(|entry| self.holds(entry.0, input, end)) {
                best = Some((Outcome::Match(action), end));
            }
            last = Some((state, end));
        }
        let plain = best.unwrap_or_else(|| match last {
            Some((state, end)) => self.unmatched(input, &dfa[state], end),
            None => (Outcome::Unexpected, start),
        });
        let reaches = self.reaches(input, start, position.mode, position.previous);
        self.contest(position.mode, plain, &reaches, input)
    }

    /// The error for a stretch that leads to `state`, ends at `end`, and cannot go on.
    pub fn unmatched(&self, input: &[u8], state: &State<Verdict>, end: usize) -> (Outcome, usize) {
        let Some((_, next_end)) = self.symbols(input, end).next() else {
            return (Outcome::Unterminated, end);
        };
        let is_begun = self.set.errors_take_begun_character && next_end > end + 1 && {
            let begun = CharSet::with_first_byte(input[end]);
            let mut live = state.edges.iter().flat_map(|edge| edge.first..=edge.last);
            let classes = self.automaton.alphabet.classes();
            live.any(|class| !classes[class as usize].intersect(&begun).is_empty())
        };
        (Outcome::Unexpected, if is_begun { next_end } else { end })
    }

    fn holds(&self, context: Option<usize>, input: &[u8], at: usize) -> bool {
        let Some(context) = context else { return true };
        let dfa = &self.automaton.contexts[context];
        let mut state = dfa.starts[0];
        for (class, _) in self.symbols(input, at) {
            if state == StateId::DEAD || self.automaton.always_holds(context, state) {
                break;
            }
            state = dfa[state].next(class);
        }
        dfa[state].label
    }

    /// The end of a token whose own pattern has matched `opener`, unless its closer is missing.
    fn token_end(&self, action: Action, input: &[u8], opener: Range<usize>) -> Option<usize> {
        if let Some(parts) = self.automaton.searched(action) {
            return Some(opener.start + parts.closer(&input[opener.start..], opener.len())?.end);
        }
        let mut at = opener.end;
        let Some((_, dfa)) = self.automaton.closers.iter().find(|closer| closer.0 == action) else {
            return Some(at);
        };
        let mut depth = 1usize;
        while depth > 0 {
            let mut steps = self.walk(dfa, dfa.starts[0], input, at);
            let (delimiter, end) = steps.find_map(|(state, end)| Some((dfa[state].label?, end)))?;
            match delimiter {
                Delimiter::Opener => depth += 1,
                Delimiter::Closer => depth -= 1,
            }
            at = end;
        }
        Some(at)
    }

    /// Whether a match with this action is a whole token, and leaves the mode as it is.
    pub fn only_matches(&self, action: Action) -> bool {
        let is_rule = action < Action::LIMIT || action == Action::SKIP;
        is_rule && !self.automaton.has_closer(action) && !self.changes.contains_key(&action)
    }

    /// The offset after a byte-order mark that is skipped, or else 0.
    #[inline]
    pub fn text_start(&self, input: &[u8]) -> usize {
        let is_skipped = self.set.skip_bom && input.starts_with(BYTE_ORDER_MARK);
        if is_skipped { BYTE_ORDER_MARK.len() } else { 0 }
    }

    /// The text before `end` that a rule can look back at.
    #[inline]
    pub fn text_behind(&self, input: &[u8], end: usize) -> Range<usize> {
        let is_boundary =
            |&at: &usize| self.set.symbols == Symbols::Bytes || input[at] & 0xC0 != 0x80;
        let starts = (self.text_start(input)..end).rev().filter(is_boundary);
        starts.take(self.automaton.behind.reach).last().unwrap_or(end)..end
    }

    /// Walks an automaton of a mode, from the start state for what stands before `start`.
    fn walk_token<L>(
        &self,
        dfa: &ClassDfa<L>,
        input: &[u8],
        start: usize,
        previous: Kind,
    ) -> impl Iterator<Item = (StateId, usize)> {
        self.walk(dfa, self.start_state(dfa, input, start, previous), input, start)
    }

    fn start_state<L>(
        &self,
        dfa: &ClassDfa<L>,
        input: &[u8],
        start: usize,
        previous: Kind,
    ) -> StateId {
        let before = self.symbols(&input[..start], self.text_behind(input, start).start);
        let kind = self.automaton.behind.kind(before.map(|(class, _)| class));
        self.automaton.start(dfa, previous, kind)
    }

    /// The live state and the offset after each symbol.
    fn walk<L>(
        &self,
        dfa: &ClassDfa<L>,
        mut state: StateId,
        input: &[u8],
        at: usize,
    ) -> impl Iterator<Item = (StateId, usize)> {
        self.symbols(input, at).map_while(move |(class, end)| {
            state = dfa[state].next(class);
            (state != StateId::DEAD).then_some((state, end))
        })
    }

    /// The class and the end of each symbol from `at` on.
    fn symbols(&self, input: &[u8], mut at: usize) -> impl Iterator<Item = (u32, usize)> {
        std::iter::from_fn(move || {
            let (mut symbol, mut width) = (u32::from(*input.get(at)?), 1);
            if self.set.symbols == Symbols::Chars && symbol >= 0x80 {
                width = input[at].leading_ones() as usize;
                symbol = str::from_utf8(input.get(at..at + width)?).ok()?.chars().next()?.into();
            }
            at += width;
            Some((self.automaton.alphabet.class_of(symbol), at))
        })
    }
}
