//! An automaton that is built only as far as the input leads.
//!
//! A state is a derivative, and has a row in a table. A transition is worked out the first time
//! that it is taken. When the table and the terms pass a size, all is forgotten but the state in
//! hand, so `(a|b)*a(a|b){30}` runs in bounded memory though it has 2³¹ states.

use std::sync::{Arc, Mutex, PoisonError};

use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::collections::Interner;
use lexgen_automata::limits::Budget;
use lexgen_automata::term::{Term, Terms};

/// The bytes that may be added to what the pattern and the state in hand need.
const CACHE_SIZE: usize = 16 << 20;

/// A state, as the offset of its row. It holds only until the next step.
pub(super) type Row = u32;

/// In the table, a transition that has not been worked out.
const UNKNOWN: Row = 0;

/// The column that is always [`UNKNOWN`], so that one test stops the fast loop for any reason.
const NOT_ASCII: u32 = 0;
/// The column that tells whether the state accepts.
const ACCEPTS: u32 = 1;
/// The column of class 0.
const CLASSES: u32 = 2;

/// What all automata of one pattern have in common.
struct Seed {
    terms: Terms,
    root: Term,
    alphabet: Alphabet,
    byte_columns: [u32; 256],
}

#[derive(Clone)]
pub(super) struct LazyDfa {
    seed: Arc<Seed>,
    terms: Terms,
    table: Vec<Row>,
    /// The term of each row.
    states: Interner<Term>,
    start: Row,
    /// The column of each character below U+10000 that has been seen, and else [`NOT_ASCII`].
    char_columns: Vec<u32>,
    max_memory: usize,
}

impl LazyDfa {
    /// The state of ∅. The table's first entry is a filler, so that no row is [`UNKNOWN`].
    pub const DEAD: Row = 1;

    fn new(seed: Arc<Seed>) -> LazyDfa {
        let mut dfa = LazyDfa {
            terms: seed.terms.clone(),
            table: vec![UNKNOWN],
            states: Interner::default(),
            start: Self::DEAD,
            char_columns: Vec::new(),
            max_memory: 0,
            seed,
        };
        dfa.row(Term::NOTHING);
        dfa.start = dfa.row(dfa.seed.root);
        dfa.leave_room();
        dfa
    }

    pub fn start(&self) -> Row {
        self.start
    }

    pub fn accepts(&self, state: Row) -> bool {
        self.table[(state + ACCEPTS) as usize] != 0
    }

    pub fn term(&self, state: Row) -> Term {
        self.states[(state - Self::DEAD) as usize / self.width()]
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.seed.alphabet
    }

    /// The state after `text`. `visit` is told, after each character, whether the state accepts
    /// and how many bytes have been read.
    #[inline]
    pub fn run(&mut self, mut state: Row, text: &str, mut visit: impl FnMut(bool, usize)) -> Row {
        let mut at = 0;
        loop {
            let (table, columns) = (&self.table[..], &self.seed.byte_columns);
            let mut row = state as usize;
            for &byte in &text.as_bytes()[at..] {
                let next = table[row + columns[usize::from(byte)] as usize];
                if next <= Self::DEAD {
                    break;
                }
                (row, at) = (next as usize, at + 1);
                visit(table.get(row + ACCEPTS as usize).is_some_and(|&flag| flag != 0), at);
            }
            state = row as Row;
            let Some(c) = text[at..].chars().next() else { return state };
            (state, at) = (self.step(state, c), at + c.len_utf8());
            if state == Self::DEAD {
                return state;
            }
            visit(self.accepts(state), at);
        }
    }

    #[inline]
    pub fn step(&mut self, state: Row, c: char) -> Row {
        let column = match self.char_columns.get(c as usize) {
            Some(&column) if column != NOT_ASCII => column,
            _ => self.find_column(c),
        };
        match self.table[(state + column) as usize] {
            UNKNOWN => self.add_transition(state, column, c),
            next => next,
        }
    }

    fn find_column(&mut self, c: char) -> u32 {
        let column = CLASSES + self.seed.alphabet.class_of(c.into());
        if c <= '\u{FFFF}' {
            self.char_columns.resize(self.char_columns.len().max(c as usize + 1), NOT_ASCII);
            self.char_columns[c as usize] = column;
        }
        column
    }

    #[cold]
    fn add_transition(&mut self, mut state: Row, column: u32, c: char) -> Row {
        if self.memory() > self.max_memory {
            let mut fresh = LazyDfa::new(self.seed.clone());
            let term = fresh.terms.copy(&self.terms, self.term(state));
            state = fresh.row(term);
            fresh.leave_room();
            *self = fresh;
        }
        let derivative = self.terms.derivative(self.term(state), c.into());
        let next = self.row(derivative);
        self.table[(state + column) as usize] = next;
        next
    }

    fn row(&mut self, term: Term) -> Row {
        let known = self.states.len();
        let index = self.states.intern(term);
        let row = Self::DEAD as usize + index * self.width();
        if index == known {
            self.table.resize(row + self.width(), UNKNOWN);
            self.table[row + ACCEPTS as usize] = self.terms.is_nullable(term).into();
        }
        row as Row
    }

    fn width(&self) -> usize {
        CLASSES as usize + self.seed.alphabet.classes().len()
    }

    /// Twice what is there, so that starting afresh never costs more than the work since the last time.
    fn leave_room(&mut self) {
        self.max_memory = 2 * self.memory() + CACHE_SIZE;
    }

    fn memory(&self) -> usize {
        self.terms.memory() + size_of_val(&self.table[..])
    }
}

/// The automata of one pattern: one for each thread that is matching it at the same time.
pub(super) struct Pool {
    seed: Arc<Seed>,
    first: Mutex<Option<LazyDfa>>,
    spare: Mutex<Vec<LazyDfa>>,
}

impl Pool {
    pub fn new((mut terms, root): (Terms, Term)) -> Box<Pool> {
        terms.budget = Budget::unlimited();
        let alphabet = Alphabet::of_term(root, &mut terms).expect("there is no limit");
        let byte_columns = std::array::from_fn(|byte| match byte {
            0..0x80 => CLASSES + alphabet.class_of(byte as u32),
            _ => NOT_ASCII,
        });
        let seed = Arc::new(Seed { terms, root, alphabet, byte_columns });
        Box::new(Pool { seed, first: Mutex::default(), spare: Mutex::default() })
    }

    /// An automaton that knows no transitions yet.
    pub fn fresh(&self) -> LazyDfa {
        LazyDfa::new(self.seed.clone())
    }

    /// Lends an automaton that no other thread is using.
    pub fn with<R>(&self, work: impl FnOnce(&mut LazyDfa) -> R) -> R {
        if let Ok(mut first) = self.first.try_lock() {
            return work(first.get_or_insert_with(|| self.fresh()));
        }
        let spare = || self.spare.lock().unwrap_or_else(PoisonError::into_inner);
        let idle = spare().pop();
        let mut dfa = idle.unwrap_or_else(|| self.fresh());
        let result = work(&mut dfa);
        spare().push(dfa);
        result
    }
}
