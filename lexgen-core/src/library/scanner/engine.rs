//! Lends a run-time lexer's tables to the table engine that generated lexers use.

use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError};

use lexgen_automata::dfa::ClassDfa;
use lexgen_automata::error::Error;
use lexgen_automata::rules::automaton::{AcceptList, Automaton, Delimiter, Search};
use lexgen_automata::rules::set::RuleSet;
use lexgen_automata::rules::start_conditions::Kind;
use lexgen_machine::start_conditions::StartConditions;
use lexgen_machine::table::{self, Features, Memo, SlowPath};

use crate::tables::{Columns, Tables};

/// The tables of a lexer, with all that the engine is told besides.
#[derive(Debug)]
pub struct Engine {
    pub tables: Tables,
    start_conditions: StartConditions,
    /// The fields that borrow nothing.
    settings: table::Tables<'static>,
    features: Features,
}

/// The memo of one input, if it holds anything. Clones of an iterator share it, so that a clone
/// is cheap, and looking ahead with one at every token stays linear.
#[derive(Clone, Debug, Default)]
pub struct SharedMemo(Option<Arc<Mutex<Memo>>>);

impl SharedMemo {
    /// Whether a scan from `at` on has to consult the memo. If not, it is let go.
    #[inline]
    pub fn reaches(&mut self, at: usize) -> bool {
        self.0.take_if(|memo| !memo.lock().is_ok_and(|memo| memo.reaches(at)));
        self.0.is_some()
    }
}

impl Engine {
    /// `minimal` has the automaton of each mode.
    pub fn new(
        set: &RuleSet,
        automaton: &Automaton,
        minimal: &[ClassDfa<AcceptList>],
    ) -> Result<Engine, Error> {
        let mut settings = table::Tables {
            skips_bom: set.skip_bom,
            errors_take_begun_character: set.errors_take_begun_character,
            may_rescan: true,
            ..table::Tables::EMPTY
        };
        settings.behind.kinds = automaton.behind.examples.len();
        settings.behind.reach = automaton.behind.reach;
        let mut engine = Engine {
            tables: Tables::new(automaton, &Vec::from_iter(minimal), &mut |_, _| 0)?,
            start_conditions: StartConditions {
                kinds: automaton.kinds.count(),
                ..StartConditions::NONE
            },
            features: Features::of(&settings),
            settings,
        };
        engine.features = engine.lend(Features::of);
        Ok(engine)
    }

    /// The offset after a byte-order mark that is skipped, or else 0.
    #[inline]
    pub fn text_start(&self, input: &[u8]) -> usize {
        self.settings.text_start(input, 0)
    }

    /// The kind of the text before `at`, which picks the start state of a token there.
    #[inline]
    pub fn kind_before(&self, input: &[u8], at: usize) -> usize {
        match self.settings.behind.kinds {
            1 => 0,
            _ => self.lend(|tables| tables.kind_before(input, at) as usize),
        }
    }

    /// Runs `scan`, which reads `input` from `start` on, after a token of the kind `previous`.
    pub fn run<T>(
        &self,
        input: &[u8],
        (start, previous): (usize, Kind),
        shared: &mut SharedMemo,
        scan: impl FnOnce(SlowPath) -> T,
    ) -> T {
        let with_memo = |memo: &mut Memo| {
            let (features, previous) = (&self.features, previous as u16);
            self.lend(|tables| {
                scan(SlowPath { tables, features, input, is_partial: false, previous, memo })
            })
        };
        if let Some(memo) = &shared.0 {
            return with_memo(&mut memo.lock().unwrap_or_else(PoisonError::into_inner));
        }
        let mut memo = Memo::new();
        let result = with_memo(&mut memo);
        shared.0 = memo.reaches(start).then(|| Arc::new(Mutex::new(memo)));
        result
    }

    #[inline(always)]
    fn lend<T>(&self, borrower: impl FnOnce(&table::Tables) -> T) -> T {
        let Tables { columns, rows, cell_bytes, row_shift, .. } = &self.tables;
        let Tables { starts, accept_lists, closers, recursive_rules, beats, .. } = &self.tables;
        let recursions = table::Recursions { rules: recursive_rules, beats, pass: |_, _, at| at };
        borrower(&table::Tables {
            dfa: table::Dfa {
                columns: lend_columns(columns),
                rows,
                cell_bytes: *cell_bytes,
                row_shift: *row_shift,
            },
            starts,
            start_conditions: &self.start_conditions,
            behind: table::Lookbehind {
                by_last: &self.tables.by_last,
                start: self.tables.behind_start,
                ..self.settings.behind
            },
            accept_lists,
            closers,
            recursions: Some(&recursions).filter(|_| !recursive_rules.is_empty()),
            ..self.settings
        })
    }
}

fn lend_columns(columns: &Columns) -> table::Columns<'_> {
    let Columns { bytes, range_starts, range_columns, blocks } = columns;
    table::Columns { bytes, range_starts, range_columns, blocks }
}

/// The tables of a closer with lookaround or `\k`.
#[derive(Debug)]
pub struct Closer {
    columns: Columns,
    rows: Vec<u16>,
    width: usize,
    escape: Vec<u8>,
    /// For each choice, whether it is an inner opener, and its segments.
    branches: Vec<(bool, Vec<table::Segment>)>,
    /// The most states in a segment.
    threads: usize,
}

impl Closer {
    pub fn new(search: &Search) -> Closer {
        let (mut branches, mut threads) = (Vec::new(), 0);
        for (delimiter, segments) in &search.branches {
            let segments = segments.iter().map(|it| {
                threads = threads.max(it.states);
                table::Segment { group: it.group, entry: it.entries.start, reach: it.reach }
            });
            branches.push((*delimiter == Delimiter::Opener, segments.collect()));
        }
        Closer {
            columns: Columns::new(&search.alphabet),
            rows: search.rows.iter().flatten().map(|&state| state as u16).collect(),
            width: search.rows[0].len(),
            escape: search.escape.clone(),
            branches,
            threads,
        }
    }

    /// The closer in `text`, which begins with an opener of this `length` that has these `groups`.
    pub fn find(
        &self,
        text: &[u8],
        length: usize,
        groups: &[Option<Range<usize>>],
    ) -> Option<Range<usize>> {
        let bounds = |group: &Option<Range<usize>>| group.as_ref().map(|it| [it.start, it.end]);
        let groups =
            Vec::from_iter(groups.iter().map(|it| bounds(it).unwrap_or([table::UNSET; 2])));
        let branches = self.branches.iter().map(|(is_opener, segments)| table::Branch {
            is_opener: *is_opener,
            segments,
            pass: |_, range, _| range.start,
            begins: table::Begins::AtStop,
        });
        let closer = table::Closer {
            columns: lend_columns(&self.columns),
            rows: &self.rows,
            width: self.width,
            escape: &self.escape,
            branches: &Vec::from_iter(branches),
        };
        closer.find_on_heap(table::Opened::whole(text, length), &groups, self.threads)
    }
}
