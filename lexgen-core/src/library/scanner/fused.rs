//! The fused table loop: it finds a batch of tokens, with no branch on where one ends.
//!
//! A loop that stops at the end of each token spends most of its time on that mispredicted stop.
//! Here the stop is a transition like any other. Where a state has no edge for a symbol but has a
//! match, its cell leads to where the symbol leads from the start, and says that a token has ended:
//! under `[a-z]+` and `[0-9]+`, a digit leads from inside a word to inside a number. Every step
//! writes a token into the batch, and only those steps move on to the next slot.

use std::hint::select_unpredictable;
use std::ops::Range;

use lexgen_automata::dfa::{ClassDfa, StateId};
use lexgen_automata::rules::automaton::{AcceptList, Automaton};
use lexgen_automata::rules::set::Action;

use super::classes::Classes;

/// The tokens in a batch. More would save little, and a short input pays for setting them all up.
const BATCH: usize = 32;

/// The row of the dead state.
const STUCK: u32 = 0;

/// What happens on a symbol, or at the end of the input. By default the loop gives up.
#[derive(Clone, Copy, Debug, Default)]
struct Cell {
    /// The offset of the next state's row.
    row: u32,
    /// The action of the token that ends before the symbol.
    action: u16,
    /// Whether a token ends there.
    ends: bool,
    /// Whether a token ends there, and is wanted.
    yields: bool,
}

/// The table of one mode: a row for each state, and a column for each class and for the end.
#[derive(Debug)]
pub(super) struct FusedTable {
    width: usize,
    cells: Vec<Cell>,
    /// The start states of its automaton, which has no others here.
    pub starts: ClassDfa<()>,
}

/// Tokens that have been found and not yet taken.
#[derive(Clone, Debug)]
pub(super) struct Batch {
    /// The action, the start and the end of each.
    tokens: [(u16, usize, usize); BATCH],
    left: Range<usize>,
}

/// Where the loop has stopped.
pub(super) struct Stop {
    /// The start of the first token that it has not found.
    pub next_token: usize,
    /// How far it has read.
    pub reached: usize,
    /// Whether it has given up on that token, and has not just filled the batch.
    pub is_stuck: bool,
}

impl Batch {
    pub const EMPTY: Batch = Batch { tokens: [(0, 0, 0); BATCH], left: 0..0 };

    #[inline]
    pub fn take(&mut self) -> Option<(Action, Range<usize>)> {
        let (action, start, end) = self.tokens[self.left.next()? % BATCH];
        Some((Action(action.into()), start..end))
    }
}

impl FusedTable {
    /// The states that do not fit into `max_cells` get no row, and the loop gives up at them. It
    /// takes only matches whose action `is_plain`: a whole token that leaves the mode as it is.
    pub fn new(
        automaton: &Automaton,
        dfa: &ClassDfa<AcceptList>,
        max_cells: usize,
        is_plain: &dyn Fn(Action) -> bool,
        is_unwanted: &dyn Fn(Action) -> bool,
    ) -> FusedTable {
        let classes = automaton.alphabet.classes().len();
        let width = classes + 1;
        let rows = dfa.states.len().min(max_cells / width);
        let row_of =
            |id: StateId| if id.index() < rows { (id.index() * width) as u32 } else { STUCK };
        let mut cells = vec![Cell::default(); rows * width];
        let starts: Vec<_> =
            (0..automaton.behind.examples.len()).map(|it| automaton.starts(dfa, it)).collect();
        let states = dfa.states.iter().zip(restarts(automaton, dfa, &starts));
        for (row, (state, restarts)) in cells.chunks_mut(width).zip(states) {
            for (cell, class) in row.iter_mut().zip((0..classes as u32).map(Some).chain([None])) {
                let after = |state: StateId| class.map_or(STUCK, |it| row_of(dfa[state].next(it)));
                match class.map_or(StateId::DEAD, |class| state.next(class)) {
                    StateId::DEAD => {
                        let Some(action) = action_before(automaton, &state.label, class) else {
                            continue;
                        };
                        if is_plain(action) {
                            // After a skip, only a symbol on which all starts agree can be followed.
                            let row = match (restarts, automaton.kinds.of_action(action)) {
                                ([], _) => STUCK,
                                (_, Some(kind)) => after(restarts[kind]),
                                ([first, others @ ..], None) => Some(after(*first))
                                    .filter(|&row| others.iter().all(|&other| after(other) == row))
                                    .unwrap_or(STUCK),
                            };
                            let yields = !is_unwanted(action);
                            *cell = Cell { row, action: action.0 as u16, ends: true, yields };
                        }
                    }
                    target => cell.row = row_of(target),
                }
            }
        }
        FusedTable {
            width,
            cells,
            starts: ClassDfa { starts: dfa.starts.clone(), states: Vec::new() },
        }
    }

    /// Fills `batch` with the tokens from `start` on, the first of which begins in `state`.
    pub fn run(
        &self,
        classes: &Classes,
        input: &[u8],
        mut start: usize,
        state: StateId,
        batch: &mut Batch,
    ) -> Stop {
        let cells = &self.cells[..];
        let (mut row, mut at, mut count) = (state.index() * self.width, start, 0);
        if row >= cells.len() {
            row = STUCK as usize;
        }
        while count < BATCH && row != STUCK as usize {
            let (column, end) = classes.at(input, at).unwrap_or((self.width as u32 - 1, at));
            // The column is found first, so that a step waits for one load and nothing else.
            let cell = cells[column as usize..][row];
            batch.tokens[count] = (cell.action, start, at);
            count += usize::from(cell.yields);
            start = select_unpredictable(cell.ends, at, start);
            (row, at) = (cell.row as usize, end);
        }
        batch.left = 0..count;
        Stop { next_token: start, reached: at, is_stuck: row == STUCK as usize }
    }
}

/// For each state, the start states of the token after one that ends there, by kind of that one.
///
/// They depend on the text before it, and `starts` has those for each kind. Where the state does not
/// tell, there are none.
fn restarts<'a>(
    automaton: &Automaton,
    dfa: &ClassDfa<AcceptList>,
    starts: &'a [Vec<StateId>],
) -> Vec<&'a [StateId]> {
    if starts.iter().all(|others| *others == starts[0]) {
        return vec![&starts[0]; dfa.states.len()];
    }
    let mut restarts = vec![None; dfa.states.len()];
    for edge in dfa.states.iter().flat_map(|state| &state.edges) {
        for kind in &automaton.behind.by_last[edge.first as usize..=edge.last as usize] {
            let found = kind.map_or(&[][..], |kind| &starts[kind]);
            let known = restarts[edge.target.index()].get_or_insert(found);
            if *known != found {
                *known = &[];
            }
        }
    }
    restarts.into_iter().map(Option::unwrap_or_default).collect()
}

/// The action of `accept_list` before a symbol of `class`, or before the end, if no more need be seen.
fn action_before(
    automaton: &Automaton,
    accept_list: &AcceptList,
    class: Option<u32>,
) -> Option<Action> {
    for &(lookahead, action) in accept_list {
        let Some(lookahead) = lookahead else { return Some(action) };
        let dfa = &automaton.lookaheads[lookahead];
        let start = &dfa[dfa.starts[0]];
        match class.map(|class| start.next(class)) {
            None if start.label => return Some(action),
            None | Some(StateId::DEAD) => {}
            Some(next) => return automaton.always_holds(lookahead, next).then_some(action),
        }
    }
    None
}
