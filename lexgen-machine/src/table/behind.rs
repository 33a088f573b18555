//! The kinds of the text before a token, which pick the token's start state.

/// In place of a kind, for a symbol that does not tell it alone.
pub const FURTHER: u32 = u32::MAX;

/// What the rules of a lexer can tell about the text before a token.
#[derive(Debug)]
pub struct Behind {
    /// How many kinds of text there are. The start of the input is of kind 0.
    pub kinds: usize,
    /// How many of its last symbols can matter.
    pub reach: usize,
    /// The kind of a text that ends in each column, or [`FURTHER`] if earlier symbols can matter.
    pub by_last: &'static [u32],
    /// For `FURTHER`, the start state of an automaton whose labels are kinds.
    pub start: u32,
}

impl Behind {
    /// That of a lexer in which no rule looks back.
    pub const BLIND: Behind = Behind { kinds: 1, reach: 0, by_last: &[], start: 0 };
}
