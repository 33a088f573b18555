//! Cuts input as the [`Interpreter`] does, but fast, and in linear time on any input.
//!
//! A [`Sprint`] finds the common tokens, a batch at a time. It gives up at a token that needs
//! backing up, a long lookahead, a closer or a change of mode, and at an error. [`Careful`] then
//! reads that one piece, and keeps notes of whatever it might otherwise read again and again.

mod careful;
mod classes;
mod descent;
mod fates;
mod notes;
mod sprint;

use std::iter::FusedIterator;
use std::ops::Range;

use crate::engine::charset::Symbols;
use crate::rules::automaton::Automaton;
use crate::rules::interpreter::{Interpreter, Outcome, Piece, Position};
use crate::rules::set::{Action, ModeId, RuleSet};
use careful::{Careful, Tables};
use classes::Classes;
use notes::Memory;
use sprint::{Batch, Sprint};

/// The most transitions in all the tables of one kind. Further states keep their lists of edges.
const MAX_CELLS: usize = 1 << 21;

/// The automata of an [`Interpreter`], as tables.
#[derive(Debug)]
pub struct Scanner {
    /// The definition of what is scanned.
    pub interpreter: Interpreter,
    classes: Classes,
    /// One for each mode.
    sprints: Vec<Sprint>,
    tables: Tables,
}

impl Scanner {
    /// A scanner whose pieces tile the input.
    pub fn new(set: RuleSet, automaton: Automaton) -> Scanner {
        Scanner::dropping(set, automaton, |_| false)
    }

    /// A scanner that is free to leave out the matches whose action `is_unwanted`.
    pub fn dropping(
        set: RuleSet,
        automaton: Automaton,
        is_unwanted: impl Fn(Action) -> bool,
    ) -> Scanner {
        let interpreter = Interpreter::new(set, automaton);
        let cells = MAX_CELLS / interpreter.minimal.len();
        let sprint = |(mode, dfa)| {
            let dfa = interpreter.automaton.hand_over(mode, dfa, [Action::LIMIT; 2]);
            Sprint::new(&interpreter, &dfa, cells, &is_unwanted)
        };
        Scanner {
            classes: Classes::new(&interpreter.automaton.alphabet),
            sprints: interpreter.minimal.iter().enumerate().map(sprint).collect(),
            tables: Tables::new(&interpreter, MAX_CELLS),
            interpreter,
        }
    }

    /// The pieces of `input`, beginning in `mode`. A lexer of text must be given valid UTF-8.
    #[inline]
    pub fn pieces<'a>(&'a self, input: &'a [u8], mode: ModeId) -> Pieces<'a> {
        Pieces {
            scanner: self,
            input,
            position: Position::in_mode(mode),
            batch: Batch::EMPTY,
            is_stuck: self.interpreter.text_start(input) > 0,
            memory: Memory::default(),
        }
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
    /// Whether the piece at `position` is known to be one that a sprint cannot find.
    is_stuck: bool,
    memory: Memory,
}

impl Pieces<'_> {
    /// The mode that the next piece is read in.
    pub fn mode(&self) -> ModeId {
        self.position.mode()
    }

    /// How many modes have been pushed and not popped.
    pub fn depth(&self) -> usize {
        self.position.depth()
    }

    /// The position after the last piece, but at the offset 0.
    pub fn state(&self) -> Position {
        let mut state = self.position.clone();
        state.offset = 0;
        state
    }

    /// Goes on from `offset`, in the state of these pieces or of others of the same scanner.
    #[track_caller]
    pub fn resume(&mut self, offset: usize, state: &Position) {
        let Interpreter { set, automaton, .. } = &self.scanner.interpreter;
        let (length, is_text) = (self.input.len(), set.symbols == Symbols::Chars);
        assert!(offset <= length, "resume({offset}) is outside the input, which is 0..{length}");
        let is_inside = is_text && self.input.get(offset).is_some_and(|byte| byte & 0xC0 == 0x80);
        assert!(!is_inside, "resume({offset}) is inside a character");
        let is_ours = state.mode() < set.modes.len() && state.previous < automaton.kinds.count();
        assert!(is_ours, "the state is of another lexer");
        self.position.clone_from(state);
        self.position.offset = offset;
        self.position.ends.take_if(|_| offset < length);
        self.batch = Batch::EMPTY;
        self.is_stuck = offset < self.scanner.interpreter.text_start(self.input);
        self.memory = Memory { work: self.memory.work, ..Memory::default() };
    }

    /// How many bytes have been read, counting each time that one was.
    pub fn work(&self) -> usize {
        self.memory.work
    }

    /// [`Interpreter::candidates`], in linear time if it is asked about each piece as it comes.
    pub fn candidates(&mut self, piece: &Piece) -> Vec<(usize, usize)> {
        let Scanner { interpreter, classes, tables, .. } = self.scanner;
        if piece.span.start < interpreter.text_start(self.input) {
            return Vec::new();
        }
        let (input, memory) = (self.input, &mut self.memory);
        let mut careful = Careful { interpreter, classes, tables, input, memory };
        let mut found =
            interpreter.candidates_by(input, piece, |context, end| careful.holds(context, end));
        let reaches = careful.reaches(piece.span.start, piece.mode, piece.previous);
        interpreter.add_candidates(piece.mode, &reaches, &mut found);
        found
    }

    /// [`Interpreter::groups`] of the last piece, in linear time.
    pub fn groups(&self, piece: &Piece) -> Vec<Option<Range<usize>>> {
        let Some(parts) = self.scanner.interpreter.parts(piece) else { return Vec::new() };
        let opened = if parts.ending.is_some() { self.memory.opened } else { piece.span.end };
        parts.spans(self.input, piece.span.clone(), opened)
    }

    fn refill(&mut self) -> Option<Piece> {
        let Scanner { interpreter, classes, sprints, tables } = self.scanner;
        let Pieces { input, position, batch, memory, .. } = self;
        let start = position.offset;
        // A sprint reads no notes, so it could repeat a long scan that has failed before.
        if start < input.len() && !self.is_stuck && !memory.failures.reach(start) {
            let (sprint, behind) =
                (&sprints[position.mode()], classes.kind_before(interpreter, input, start));
            let state = interpreter.automaton.start(&sprint.starts, position.previous, behind);
            let stop = sprint.run(classes, input, start, state, batch);
            (position.offset, self.is_stuck) = (stop.next_token, stop.is_stuck);
            memory.work += stop.reached - start;
            if let Some(piece) = self.next_in_batch() {
                return Some(piece);
            }
        }
        self.is_stuck = false;
        let (input, memory) = (self.input, &mut self.memory);
        Careful { interpreter, classes, tables, input, memory }.next_piece(&mut self.position)
    }

    #[inline]
    fn next_in_batch(&mut self) -> Option<Piece> {
        let (action, span) = self.batch.take()?;
        let (mode, previous) = (self.position.mode(), self.position.previous);
        if let Some(kind) = self.scanner.interpreter.automaton.kinds.of_action(action) {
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
