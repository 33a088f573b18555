//! Plans the table that tells the common tokens apart by their first two bytes. The runtime's
//! `FirstBytes` explains it.

use super::bytes::ByteSet;
use crate::rules::set::Action;

/// The groups that the runtime has room for.
const GROUPS: usize = 6;

/// The groups that get an arm of their own. With more arms, the compiler makes a jump table.
pub const MAX_ARMS: usize = 3;

/// Some bytes that begin tokens alike.
#[derive(Clone, Debug, PartialEq)]
pub struct Beginning {
    pub bytes: ByteSet,
    /// The action if one of them can be a whole token.
    pub action: Option<Action>,
    /// The second bytes with which that token may be longer.
    pub continuations: ByteSet,
    /// The number of its group, unless it is always a whole token.
    pub group: u8,
}

impl Beginning {
    pub fn needs_second_byte(&self) -> bool {
        self.action.is_some() && !self.continuations.is_empty()
    }
}

/// Gives a group to each of `beginnings`. The first `arms` get one each, and the others share the rest.
pub fn assign_groups(beginnings: &mut [Beginning], arms: usize) {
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
