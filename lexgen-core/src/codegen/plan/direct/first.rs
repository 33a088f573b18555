//! Plans the table that tells the common tokens apart by their first two bytes. The runtime's
//! `FirstBytes` explains it.

use lexgen_automata::collections::sort_by_key;
use lexgen_automata::dfa::{ClassDfa, StateId};
use lexgen_automata::rules::automaton::AcceptList;
use lexgen_automata::rules::set::Action;

use crate::codegen::plan::bytes::ByteSet;
use crate::codegen::plan::moves::{Encoding, Move, Moves};

/// A token with this many first bytes is taken for a name.
const LETTERS: u32 = 16;

/// The groups that the runtime has room for.
const GROUPS: usize = 6;

/// The groups that get an arm of their own. With more arms, the compiler makes a jump table.
const MAX_ARMS: usize = 3;

/// Some bytes that begin tokens alike.
#[derive(Clone, Debug, PartialEq)]
pub struct Beginning {
    pub bytes: ByteSet,
    /// What one of them is, unless one of `continuations` follows.
    pub usual: Usual,
    pub continuations: ByteSet,
    /// The number of its group, if it has an arm or any continuations.
    pub group: u8,
}

/// What a first byte usually is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Usual {
    /// A whole token with this action.
    Alone(Action),
    /// The start of a longer token, in an arm of its own.
    Longer,
    /// The start of a token like those of this arm.
    Like(u8),
}

impl Beginning {
    pub fn new(bytes: ByteSet, usual: Usual, continuations: ByteSet) -> Beginning {
        Beginning { bytes, usual, continuations, group: 0 }
    }

    pub fn needs_second_byte(&self) -> bool {
        !self.continuations.is_empty()
    }
}

/// What the table is planned from.
pub struct Planner<'a> {
    pub encoding: &'a Encoding<'a>,
    pub dfa: &'a ClassDfa<AcceptList>,
    /// The bytes that begin a run of skipped blanks.
    pub blanks: ByteSet,
    /// The first bytes for which it matters what stands before the token.
    pub asked: ByteSet,
    /// Whether the table may give an action, for a token that can or cannot be longer.
    pub may_give: &'a dyn Fn(Action, bool) -> bool,
}

impl Planner<'_> {
    /// The table for a start state with these moves, and how many of its first entries get an arm.
    /// It is empty if it would tell too little.
    pub fn beginnings(&self, moves: &Moves) -> (Vec<Beginning>, usize) {
        let longer = |bytes| Beginning::new(bytes, Usual::Longer, ByteSet::EMPTY);
        let (mut table, mut others) = (Vec::new(), Vec::new());
        if !self.blanks.is_empty() {
            table.push(longer(self.blanks));
        }
        if self.asked.len() >= LETTERS || self.asked.contains(b' ') {
            table.push(longer(self.asked));
        }
        for step in moves.listed.iter().filter(|step| !step.bytes.is_empty()) {
            let edges = &self.dfa[step.target].edges;
            let loops = edges.iter().any(|edge| edge.target == step.target);
            let is_common = loops || step.bytes.len() >= 9 && !edges.is_empty();
            let beginning = self.alone(step).unwrap_or(longer(step.bytes));
            if is_common { &mut table } else { &mut others }.push(beginning);
        }
        // Skipped blanks are commonest, then names. Blanks that are tokens take no arm when single.
        sort_by_key(&mut table, &|Beginning { bytes, .. }| match bytes.len() as usize {
            _ if *bytes == self.blanks => 0,
            length if bytes.len() >= LETTERS => 257 - length,
            _ if bytes.contains(b' ') => 257,
            length => 512 - length,
        });
        let arms = table.len().min(MAX_ARMS);
        table.append(&mut others);
        self.join_names(&mut table, arms, moves);

        // Numbers of one digit are not worth a look at every token's second byte.
        let is_number = |it: &Beginning| (it.bytes & !ByteSet::DIGITS).is_empty();
        if !table.iter().any(|it| it.needs_second_byte() && !is_number(it)) {
            for beginning in table.iter_mut().filter(|it| it.needs_second_byte()) {
                *beginning = longer(beginning.bytes);
            }
        }
        let mut index = 0;
        table.retain(|it| {
            index += 1;
            index <= arms || it.usual != Usual::Longer
        });
        if table.len() == 1 && arms == 1 {
            return (Vec::new(), 0);
        }
        assign_groups(&mut table, arms);
        (table, arms)
    }

    /// A move whose byte can be a whole token, if the table may give that.
    fn alone(&self, step: &Move) -> Option<Beginning> {
        let [(None, action)] = self.dfa[step.target].label[..] else { return None };
        let continuations = self.differences(step.target, StateId::DEAD);
        let may_be_longer = !continuations.is_empty();
        // A name of one letter is rare enough to take the arm for names.
        let is_name = may_be_longer && step.bytes.len() >= LETTERS;
        (!is_name && (self.may_give)(action, may_be_longer))
            .then(|| Beginning::new(step.bytes, Usual::Alone(action), continuations))
    }

    /// Leads the letters that may also begin something else, such as the `b` of `b"…"`, to the arm
    /// for names.
    fn join_names(&self, table: &mut [Beginning], arms: usize, moves: &Moves) {
        let target = |bytes| moves.listed.iter().find(|it| it.bytes == bytes).map(|it| it.target);
        let is_name = |it: &Beginning| it.usual == Usual::Longer && it.bytes.len() >= LETTERS;
        let Some(arm) = table[..arms].iter().position(is_name) else { return };
        let Some(name) = target(table[arm].bytes) else { return };
        for beginning in &mut table[arms..] {
            let Some(id) = target(beginning.bytes) else { continue };
            let differences = self.differences(id, name);
            if self.dfa[id].label == self.dfa[name].label
                && (1..LETTERS).contains(&(differences & ByteSet::ASCII).len())
            {
                *beginning = Beginning::new(beginning.bytes, Usual::Like(arm as u8), differences);
            }
        }
    }

    /// The first bytes of the symbols that lead two states apart.
    fn differences(&self, a: StateId, b: StateId) -> ByteSet {
        self.encoding.first_bytes(&self.encoding.differences(self.dfa, a, b))
    }
}

/// Gives a group to each of `beginnings`. The first `arms` get one each, and the others share the rest.
fn assign_groups(beginnings: &mut [Beginning], arms: usize) {
    let (own, shared) = beginnings.split_at_mut(arms);
    for (index, beginning) in own.iter_mut().enumerate() {
        beginning.group = index as u8;
    }
    let mut sets = Vec::new();
    for beginning in &*shared {
        if beginning.needs_second_byte() && !sets.contains(&beginning.continuations) {
            sets.push(beginning.continuations);
        }
    }
    while sets.len() > GROUPS - arms {
        merge_nearest(&mut sets);
    }
    for beginning in shared.iter_mut().filter(|it| it.needs_second_byte()) {
        let mut best = (u32::MAX, 0);
        for (index, &set) in sets.iter().enumerate() {
            if (beginning.continuations & !set).is_empty() {
                best = best.min((weight(set), index));
            }
        }
        (beginning.group, beginning.continuations) = ((arms + best.1) as u8, sets[best.1]);
    }
}

/// Unites the two sets that differ least. A larger set is still right, but sends more tokens the long way.
fn merge_nearest(sets: &mut Vec<ByteSet>) {
    let mut best = (u32::MAX, 0, 0);
    for (second, &b) in sets.iter().enumerate() {
        for (first, &a) in sets[..second].iter().enumerate() {
            best = best.min((weight((a | b) & !(a & b)), first, second));
        }
    }
    let merged = sets.remove(best.2);
    sets[best.1] = sets[best.1] | merged;
}

/// How often one of `bytes` follows an operator, roughly. Blanks are commonest.
fn weight(bytes: ByteSet) -> u32 {
    (bytes & ByteSet::ASCII).len() + if bytes.contains(b' ') { 50 } else { 0 }
}
