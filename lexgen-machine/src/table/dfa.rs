//! The states of all automata of a lexer, packed into one string of bytes.
//!
//! Each state has a row. A row has a label of four bytes, and then cells of one, two or four bytes,
//! all little-endian. Columns that a row leaves out lead to the dead state.
//!
//! | Row | Cells |
//! |---|---|
//! | Dense | The first column, a count, and a target for that many columns. |
//! | Sparse | All ones, a count, and that many pairs: the last column of a range, and its target. |
//!
//! A state is the offset of its row, shifted right by `row_shift`. So with rows aligned to four
//! bytes, cells of one byte serve a table of 1 kB.

use super::columns::Columns;
use crate::raw::chunk;
use crate::steps;

/// The state that accepts nothing, and leads nowhere.
pub const DEAD: u32 = 0;

/// A label below this is an action. From here on, it is this plus the offset of an accept list.
pub const ACCEPT_LIST: u32 = 0x1_0000;

/// The transitions and the labels of some automata that share their columns.
#[derive(Clone, Copy, Debug)]
pub struct Dfa<'a> {
    /// The column of each symbol.
    pub columns: Columns<'a>,
    /// The rows, and six bytes more, so that any head can be loaded as twelve, and any cell as four.
    pub rows: &'a [u8],
    /// The bytes in a cell.
    pub cell_bytes: u8,
    /// The logarithm of the rows' alignment.
    pub row_shift: u8,
}

/// The head of a state's row.
#[derive(Clone, Copy)]
pub struct Row {
    pub label: u32,
    first_column: u32,
    count: u32,
    /// The offset of the cells after the count.
    cells: usize,
}

impl Dfa<'_> {
    /// What a state accepts. The meaning depends on the kind of its automaton.
    #[inline(always)]
    pub fn label(&self, state: u32) -> u32 {
        self.word((state as usize) << self.row_shift)
    }

    /// The state and the offset after the symbol at `at`.
    #[inline]
    pub fn step(&self, state: u32, input: &[u8], at: usize) -> (u32, usize) {
        self.step_from(self.row(state), input, at)
    }

    /// The same for a loop that has loaded the state's row already, to see its label.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn step_from(&self, row: Row, input: &[u8], at: usize) -> (u32, usize) {
        steps::count(1);
        let (column, width) = self.columns.at(input, at);
        (self.target(row, column), at + width)
    }

    /// Passes over the symbols of one byte from `at` on that leave `state` as it is, faster than
    /// stepping does. It may stop short.
    #[inline(never)]
    pub(super) fn pass_loop(&self, state: u32, input: &[u8], at: usize) -> usize {
        let end = match self.cell_bytes {
            1 => self.pass_loop_in::<1>(state, input, at),
            2 => self.pass_loop_in::<2>(state, input, at),
            _ => self.pass_loop_in::<4>(state, input, at),
        };
        steps::count(end - at);
        end
    }

    #[inline(always)]
    fn pass_loop_in<const CELL: usize>(&self, state: u32, input: &[u8], mut at: usize) -> usize {
        let (row, own) = (self.row(state), state.to_le_bytes());
        let cells = self.rows.get(row.cells..row.cells + row.count as usize * CELL);
        let (Some(cells), Some(own)) = (cells, own.first_chunk::<CELL>()) else { return at };
        if row.first_column == self.all_ones() {
            return at;
        }
        let first = row.first_column as usize;
        let (targets, columns) = (cells.as_chunks::<CELL>().0, self.columns.bytes);
        while at < input.len() && (input[at] as usize) < columns.len() {
            let index = (columns[input[at] as usize] as usize).wrapping_sub(first);
            if index >= targets.len() || targets[index] != *own {
                break;
            }
            at += 1;
        }
        at
    }

    /// The state that a column leads to.
    #[inline]
    pub(super) fn next(&self, state: u32, column: u32) -> u32 {
        self.target(self.row(state), column)
    }

    /// Whether any symbol leads on from `state`.
    #[inline]
    pub(super) fn has_edges(&self, state: u32) -> bool {
        self.row(state).count > 0
    }

    #[inline(always)]
    pub(super) fn row(&self, state: u32) -> Row {
        let (at, cell) = ((state as usize) << self.row_shift, self.cell_bytes as usize);
        let (label, head) = match chunk::<12>(self.rows, at) {
            Some(&[a, b, c, d, ref head @ ..]) => ([a, b, c, d], u64::from_le_bytes(*head)),
            None => ([0; 4], 0),
        };
        Row {
            label: u32::from_le_bytes(label),
            first_column: head as u32 & self.all_ones(),
            count: (head >> (8 * cell)) as u32 & self.all_ones(),
            cells: at + 4 + 2 * cell,
        }
    }

    /// The state that a column leads to from the state of `row`.
    #[inline(always)]
    pub(super) fn target(&self, row: Row, column: u32) -> u32 {
        if (column as u64).wrapping_sub(row.first_column as u64) < row.count as u64 {
            self.cell(row.cells, column - row.first_column)
        } else if self.may_be_sparse() && row.first_column == self.all_ones() {
            self.search_sparse(row.cells, row.count, column)
        } else {
            DEAD
        }
    }

    /// Only rows of more than 256 columns are sparse, and that takes several ranges of characters.
    #[inline(always)]
    fn may_be_sparse(&self) -> bool {
        self.columns.range_columns.len() > 1
    }

    /// The state that a column leads to from a row that is known to be dense.
    #[inline(always)]
    pub(super) fn dense_target(&self, row: Row, column: u32) -> u32 {
        let index = column.wrapping_sub(row.first_column);
        if index < row.count { self.cell(row.cells, index) } else { DEAD }
    }

    /// The last pair of a sparse row reaches to the greatest column, so one always has `column`.
    #[cold]
    #[inline(never)]
    fn search_sparse(&self, pairs: usize, count: u32, column: u32) -> u32 {
        let (mut low, mut high) = (0, count);
        while low < high {
            let middle = (low + high) / 2;
            if self.cell(pairs, 2 * middle) < column { low = middle + 1 } else { high = middle }
        }
        self.cell(pairs, 2 * low + 1)
    }

    #[inline(always)]
    fn all_ones(&self) -> u32 {
        ((1u64 << (8 * self.cell_bytes)) - 1) as u32
    }

    #[inline(always)]
    fn cell(&self, first: usize, index: u32) -> u32 {
        self.word(first + index as usize * self.cell_bytes as usize) & self.all_ones()
    }

    #[inline(always)]
    fn word(&self, at: usize) -> u32 {
        match chunk(self.rows, at) {
            Some(bytes) => u32::from_le_bytes(*bytes),
            None => DEAD,
        }
    }
}
