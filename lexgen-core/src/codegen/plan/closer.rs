//! Finds the bytes that the search for a closer can pass over, sixteen at a step.

use lexgen_automata::charset::CharSet;
use lexgen_automata::rules::automaton::{Search, Segment};

use super::bytes::{ByteSet, Class};
use super::moves::Classes;

/// With no more than this many bytes that a branch can follow, as the ends of lines, it looks for those.
const FEW_BYTES: u32 = 4;

/// Where a branch can begin. The runtime has the same names.
#[derive(Clone, Copy, Debug)]
pub enum Begins {
    AtStop,
    AtStopOrText,
    AfterStop,
}

/// The bytes that are passed in the search for a branch, and where it then can begin.
pub fn filler(search: &Search, segments: &[Segment]) -> (Class, Begins) {
    let classes = Classes::new(&search.alphabet);
    let first_bytes = |test: &dyn Fn(usize) -> bool| {
        let members: CharSet = (0..search.alphabet.classes().len())
            .filter(|&it| test(it))
            .map(|it| it as u32)
            .collect();
        classes.first_bytes(&members)
    };
    let next = |state: u32, class: usize| search.rows[state as usize][class];
    let entries = &segments[0].entries;
    let before =
        first_bytes(&|class| entries.clone().any(|entry| next(entry, class) != Search::DEAD));
    let (stops, begins) = if segments[0].reach > 0 && before.len() <= FEW_BYTES {
        (before, Begins::AfterStop)
    } else {
        let mut starts: Vec<u32> = entries.clone().map(|entry| search.exit(entry)).collect();
        let lookaheads: Vec<u32> = starts.iter().map(|&start| search.exit(start)).collect();
        let may_be_empty = lookaheads.iter().any(|&lookahead| lookahead != Search::DEAD);
        if segments.len() == 1 {
            starts.extend(lookaheads);
        }
        let stops =
            first_bytes(&|class| starts.iter().any(|&start| next(start, class) != Search::DEAD));
        (
            stops,
            if may_be_empty && segments.len() > 1 { Begins::AtStopOrText } else { Begins::AtStop },
        )
    };
    // The place after an escape has to be seen, to know that it is escaped.
    let class = Class::of(
        !(stops | search.escape.last().map_or(ByteSet::EMPTY, |&it| ByteSet::single(it))),
    );
    (if class.members.is_cheap() { class } else { Class::of(ByteSet::EMPTY) }, begins)
}
