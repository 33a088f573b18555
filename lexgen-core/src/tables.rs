//! Packs a lexer's automata into the tables of `lexgen_machine::table`, which describes the layout.
//!
//! The derive writes the result as constants, and the run-time lexer lends it to the same engine.
//! The derive must not wait for that crate to build, so the numbers in labels are repeated here.

use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::charset::Symbols;
use lexgen_automata::collections::Map;
use lexgen_automata::dfa::{ClassDfa, Edge, StateId};
use lexgen_automata::error::{Error, ErrorKind};
use lexgen_automata::pda::Step;
use lexgen_automata::rules::automaton::{AcceptList, Automaton, Delimiter, Recursion};
use lexgen_automata::rules::set::Action;

const NO_MATCH: u32 = Action::LIMIT.0;
const ACCEPT_LIST: u32 = 0x1_0000;
const HOLDS_AT_END: u32 = 1;
const HOLDS_ALWAYS: u32 = 2;
const CLOSER: u32 = 1;
const OPENER: u32 = 2;
const RUN: u32 = 1 << 24;
const PUSH: u32 = 0xFE * RUN;
const POP: u32 = 0xFF * RUN;
const FURTHER: u32 = u32::MAX;

/// With more ranges of characters than this, an index of blocks pays for its 2 kB.
const FEW_RANGES: usize = 8;

/// A row of up to this many columns is dense, however few its edges are. The engine counts on that
/// where all characters past ASCII have one column.
const FEW_COLUMNS: u32 = 256;

/// The bytes in a cell and the logarithm of the rows' alignment. The first that fits is taken.
const LAYOUTS: [(u8, u8); 7] = [(1, 0), (1, 1), (1, 2), (1, 3), (2, 0), (2, 2), (4, 0)];

/// The owned form of the engine's `Tables`, with the same names.
#[derive(Debug, Default)]
pub struct Tables {
    pub columns: Columns,
    pub rows: Vec<u8>,
    pub cell_bytes: u8,
    pub row_shift: u8,
    pub starts: Vec<u32>,
    /// `Lookbehind::by_last`. It is empty if no rule can tell one text before a token from another.
    pub by_last: Vec<u32>,
    /// `Lookbehind::start`.
    pub behind_start: u32,
    pub accept_lists: Vec<[u32; 2]>,
    pub closers: Vec<[u32; 2]>,
    /// `Recursions::rules`.
    pub recursive_rules: Vec<[u32; 4]>,
    /// `Recursions::beats`.
    pub beats: Vec<u32>,
    /// The start state of each lookahead.
    pub lookaheads: Vec<u32>,
    /// The offset of each list in `accept_lists`.
    list_offsets: Map<AcceptList, u32>,
}

/// The owned form of the engine's `Columns`.
#[derive(Debug, Default)]
pub struct Columns {
    pub bytes: Vec<u8>,
    pub range_starts: Vec<u32>,
    pub range_columns: Vec<u32>,
    pub blocks: Vec<u16>,
}

/// What a state accepts.
#[derive(Clone, Copy, Debug)]
pub enum Accepts {
    Always(Action),
    /// What the accept list at this offset decides.
    List(u32),
}

/// The states of all automata, numbered in one series that begins with the dead state.
struct Rows<'a>(Vec<Row<'a>>);

struct Row<'a> {
    label: u32,
    edges: &'a [Edge],
    /// What a target of those edges is added to, for its number in the series.
    base: u32,
}

impl Tables {
    /// `modes` has the automaton of each mode. For a state of a recursive rule, `run_of` gives the
    /// number of the class of bytes that it passes over with vectors, or 0.
    pub fn new(
        automaton: &Automaton,
        modes: &[&ClassDfa<AcceptList>],
        run_of: &mut dyn FnMut(&Recursion, StateId) -> u32,
    ) -> Result<Tables, Error> {
        let mut tables = Tables { columns: Columns::new(&automaton.alphabet), ..Tables::default() };
        let mut rows = Rows(vec![Row { label: NO_MATCH, edges: &[], base: 0 }]);
        for (index, dfa) in automaton.lookaheads.iter().enumerate() {
            let starts = rows.add(dfa, &mut |id| match dfa[id].label {
                true if automaton.always_holds(index, id) => HOLDS_ALWAYS,
                true => HOLDS_AT_END,
                false => 0,
            });
            tables.lookaheads.push(starts[0]);
        }
        for (action, dfa) in &automaton.closers {
            let starts = rows.add(dfa, &mut |id| match dfa[id].label {
                Some(Delimiter::Closer) => CLOSER,
                Some(Delimiter::Opener) => OPENER,
                None => 0,
            });
            tables.closers.push([action.0, starts[0]]);
        }
        for (dfa, mode) in modes.iter().zip(&automaton.modes) {
            tables.add_recursions(&mode.recursions, dfa.starts.len(), &mut rows, run_of)?;
            let mut starts = rows.add(dfa, &mut |id| tables.label(&dfa[id].label));
            tables.starts.append(&mut starts);
        }
        let behind = &automaton.behind;
        if behind.examples.len() > 1 {
            for kind in &behind.by_last {
                tables.by_last.push(if let Some(kind) = *kind { kind as u32 } else { FURTHER });
            }
            if behind.by_last.contains(&None) {
                tables.behind_start =
                    rows.add(&behind.dfa, &mut |id| behind.dfa[id].label as u32)[0];
            }
        }
        tables.pack(&rows)?;
        Ok(tables)
    }

    /// What a state with this list of matches accepts.
    pub fn accepts(&mut self, matches: &AcceptList) -> Accepts {
        match matches[..] {
            [] => Accepts::Always(Action(NO_MATCH)),
            [(None, action)] => Accepts::Always(action),
            _ => Accepts::List(self.accept_list(matches)),
        }
    }

    /// The offset in `accept_lists` of matches that depend on lookahead. They are added if new.
    pub fn accept_list(&mut self, matches: &AcceptList) -> u32 {
        if let Some(&known) = self.list_offsets.get(matches) {
            return known;
        }
        let (offset, mut otherwise) = (self.accept_lists.len() as u32, NO_MATCH);
        for &(lookahead, action) in matches {
            match lookahead {
                Some(index) => self.accept_lists.push([self.lookaheads[index], action.0]),
                None => otherwise = action.0,
            }
        }
        self.accept_lists.push([0, otherwise]);
        self.list_offsets.intern(matches.clone(), offset);
        offset
    }

    fn label(&mut self, matches: &AcceptList) -> u32 {
        match self.accepts(matches) {
            Accepts::Always(action) => action.0,
            Accepts::List(offset) => ACCEPT_LIST + offset,
        }
    }

    /// Adds the recursive rules of the next mode, which has this many start states.
    fn add_recursions<'a>(
        &mut self,
        rules: &'a [Recursion],
        start_count: usize,
        rows: &mut Rows<'a>,
        run_of: &mut dyn FnMut(&Recursion, StateId) -> u32,
    ) -> Result<(), Error> {
        let first = self.recursive_rules.len();
        self.recursive_rules.resize(first + start_count * rules.len(), [0; 4]);
        for (number, rule) in rules.iter().enumerate() {
            let mut greatest_frame = 0;
            let starts = rows.add(&rule.pushdown, &mut |id| match &rule.pushdown[id].label {
                Step::Read(matches) => run_of(rule, id) * RUN + self.label(matches),
                Step::Push(frame) => {
                    greatest_frame = greatest_frame.max(*frame);
                    PUSH | *frame
                }
                Step::Pop => POP,
            });
            if greatest_frame > u16::MAX.into() {
                let message = "a recursive rule passes the limit of 65536 kinds of frame";
                return Err(Error::new(ErrorKind::Limit, message).help("simplify the rule"));
            }
            let first_beaten = self.beats.len() as u32;
            for action in &rule.beats {
                self.beats.push(action.0);
            }
            for (kind, &state) in starts.iter().enumerate() {
                let index = (self.starts.len() + kind) as u32;
                self.recursive_rules[first + kind * rules.len() + number] =
                    [index, state, first_beaten, self.beats.len() as u32];
            }
        }
        Ok(())
    }

    /// Writes the rows with the narrowest cells that fit. Until now, a state has been its number
    /// in `rows`, and from here on it is the place of its row.
    fn pack(&mut self, rows: &Rows) -> Result<(), Error> {
        let mut states = None;
        for layout in LAYOUTS {
            if states.is_none() {
                ((self.cell_bytes, self.row_shift), states) = (layout, rows.place(layout));
            }
        }
        let Some(states) = states else {
            let message = "the lexer's tables pass the limit of 4 GiB";
            return Err(Error::new(ErrorKind::Limit, message).help("simplify the rules"));
        };
        let mut cells = Vec::new();
        for (row, &state) in rows.0.iter().zip(&states) {
            self.rows.resize((state as usize) << self.row_shift, 0);
            self.rows.extend_from_slice(&row.label.to_le_bytes());
            row.write_cells(&states, &mut cells);
            for cell in &cells {
                self.rows.extend_from_slice(&cell.to_le_bytes()[..self.cell_bytes as usize]);
            }
        }
        self.rows.extend_from_slice(&[0; 6]);

        let place = |state: &mut u32| *state = states[*state as usize];
        place(&mut self.behind_start);
        for list in [&mut self.starts, &mut self.lookaheads] {
            list.iter_mut().for_each(place);
        }
        self.accept_lists.iter_mut().for_each(|[state, _]| place(state));
        self.closers.iter_mut().for_each(|[_, state]| place(state));
        self.recursive_rules.iter_mut().for_each(|[_, state, ..]| place(state));
        Ok(())
    }
}

impl<'a> Rows<'a> {
    /// Adds the states of `dfa`, and returns the numbers of its start states.
    fn add<L>(&mut self, dfa: &'a ClassDfa<L>, label: &mut dyn FnMut(StateId) -> u32) -> Vec<u32> {
        let (base, mut starts) = (self.0.len() as u32 - 1, Vec::new());
        for index in 1..dfa.states.len() {
            let label = label(StateId(index as u32));
            self.0.push(Row { label, edges: &dfa.states[index].edges, base });
        }
        for &start in &dfa.starts {
            starts.push(if start == StateId::DEAD { 0 } else { base + start.0 });
        }
        starts
    }

    /// The state that each row is in a layout, unless some number does not fit a cell.
    fn place(&self, (cell_bytes, row_shift): (u8, u8)) -> Option<Vec<u32>> {
        // All ones marks a sparse row, and so cannot be a column.
        let (all_ones, mut states, mut state) = ((1u64 << (8 * cell_bytes)) - 1, Vec::new(), 0);
        for row in &self.0 {
            let (first, count) = row.band();
            if state > all_ones || u64::from(first + count) >= all_ones {
                return None;
            }
            states.push(state as u32);
            let cells = 2 + if row.is_sparse() { 2 * row.range_count() } else { count };
            state += (4 + u64::from(cells) * u64::from(cell_bytes)).div_ceil(1 << row_shift);
        }
        Some(states)
    }
}

impl Row<'_> {
    /// The first column with an edge, and the number of columns from there to the last.
    fn band(&self) -> (u32, u32) {
        match (self.edges.first(), self.edges.last()) {
            (Some(first), Some(last)) => (first.first, last.last - first.first + 1),
            _ => (0, 0),
        }
    }

    /// Thousands of Chinese keywords beside a rule for words would give every state a wide band.
    fn is_sparse(&self) -> bool {
        self.band().1 > FEW_COLUMNS.max(4 * self.range_count())
    }

    /// The ranges of a sparse row: each edge, the gap before each, and all that is left.
    fn range_count(&self) -> u32 {
        2 * self.edges.len() as u32 + 1
    }

    /// Sets `cells` to all that follows the label. `states` is the result of [`Rows::place`].
    fn write_cells(&self, states: &[u32], cells: &mut Vec<u32>) {
        let ((first, count), is_sparse) = (self.band(), self.is_sparse());
        cells.clear();
        cells.extend_from_slice(&if is_sparse {
            [u32::MAX, self.range_count()]
        } else {
            [first, count]
        });
        for edge in self.edges {
            let target = states[(self.base + edge.target.0) as usize];
            if is_sparse {
                // Nothing lies before column 0, so that edge stands for its own gap.
                let gap = if edge.first == 0 { [0, target] } else { [edge.first - 1, 0] };
                cells.extend_from_slice(&[gap[0], gap[1], edge.last, target]);
            } else {
                cells.resize(2 + (edge.first - first) as usize, 0);
                cells.resize(2 + (edge.last - first) as usize + 1, target);
            }
        }
        if is_sparse {
            cells.extend_from_slice(&[u32::MAX, 0]);
        }
    }
}

impl Columns {
    /// Each class of `alphabet` is a column.
    pub fn new(alphabet: &Alphabet) -> Columns {
        let (mut columns, is_text) = (Columns::default(), alphabet.symbols() == Symbols::Chars);
        // Classes are numbered by least member, so that of a byte fits a byte.
        for byte in 0..if is_text { 0x80 } else { 0x100 } {
            columns.bytes.push(alphabet.class_of(byte) as u8);
        }
        if !is_text {
            return columns;
        }
        (columns.range_starts, columns.range_columns) = (vec![0x80], vec![alphabet.class_of(0x80)]);
        for &(start, class) in alphabet.ranges() {
            if start > 0x80 && columns.range_columns.last() != Some(&class) {
                columns.range_starts.push(start);
                columns.range_columns.push(class);
            }
        }
        let (starts, mut range) = (&columns.range_starts, 0);
        for block in 0..if starts.len() > FEW_RANGES { 0x1_0000 / 64 } else { 0 } {
            while range + 1 < starts.len() && starts[range + 1] <= 64 * block {
                range += 1;
            }
            columns.blocks.push(range as u16);
        }
        columns
    }
}
