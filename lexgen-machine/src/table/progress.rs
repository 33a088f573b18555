//! How far the tables have come with a token that a partial input leaves undecided.
//!
//! All offsets count from the token's start, so they stay right when a stream drops text.

use super::tables::Search;

#[derive(Clone, Copy, Debug)]
pub(super) enum Progress {
    /// With what the recursive rules have found.
    Walking(Walk, Contest),
    Closing {
        action: u32,
        closer: u32,
        search: Search,
    },
    /// The search of this index is under way, after an opener of this length.
    Searching {
        action: u32,
        index: usize,
        length: usize,
    },
}

/// What some recursive rules have made of a token.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contest {
    /// The action and the length of the best match. The action may be `TOO_DEEP`.
    pub best: Option<(u32, usize)>,
    /// The actions that it wins a tie against.
    pub beats: &'static [u32],
    /// The length of the longest stretch that could have begun one.
    pub reached: usize,
    /// Whether much of that was read, and not known from notes.
    pub is_costly: bool,
    /// The mode, and the index of the start state in it.
    pub origin: (usize, usize),
}

#[derive(Clone, Copy, Debug)]
pub struct Walk {
    pub state: u32,
    pub length: usize,
    pub best: Option<Accepted>,
    /// The context after `length` that is still undecided.
    pub context: Option<Lookahead>,
}

#[derive(Clone, Copy, Debug)]
pub struct Accepted {
    pub action: u32,
    pub state: u32,
    pub length: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Lookahead {
    /// Its place in its verdict. The earlier ones have failed.
    pub index: usize,
    pub state: u32,
    pub length: usize,
}
