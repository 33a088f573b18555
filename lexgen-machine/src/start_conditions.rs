//! What depends on the mode and on the previous token, besides the start states.
//!
//! Tokens that no rule tells apart are of one *kind*. A mode and a kind together are a *start condition*.

use crate::action::NO_MATCH;

/// A kind of previous token. At the start and after an error it is 0.
pub type Kind = u16;

/// In place of a kind: the action skips or yields trivia, so the previous token stays.
pub const KEPT: Kind = Kind::MAX;

/// A list of actions ends with `NO_MATCH`. A table is empty if the lexer has no use for it.
#[derive(Debug)]
pub struct StartConditions {
    /// The number of kinds.
    pub kinds: usize,
    /// The kind after each action. A variant's index is that of an action which yields it.
    pub after: &'static [Kind],
    /// Whether any of those is [`KEPT`].
    pub keeps: bool,
    /// For each start condition, the action for unmatched input, or `NO_MATCH`.
    pub fallbacks: &'static [u32],
    /// For each start condition, where its list begins in `ends`.
    pub first_ends: &'static [u32],
    /// Lists of actions for the end of the input.
    pub ends: &'static [u32],
}

impl StartConditions {
    /// Those of a lexer with no conditions, no fallback and no end.
    pub const NONE: StartConditions = StartConditions {
        kinds: 1,
        after: &[],
        keeps: false,
        fallbacks: &[],
        first_ends: &[],
        ends: &[],
    };

    /// Whether any rule asks for the previous token.
    #[inline(always)]
    pub const fn has_previous(&self) -> bool {
        self.kinds > 1
    }

    /// Whether there is any fallback or end.
    #[inline(always)]
    pub const fn has_specials(&self) -> bool {
        !self.fallbacks.is_empty() || !self.first_ends.is_empty()
    }

    /// The number of a start condition.
    #[inline(always)]
    pub fn index(&self, mode: usize, previous: Kind) -> usize {
        mode * self.kinds + usize::from(previous)
    }

    /// The kind after `action`, unless that leaves the previous token as it is.
    #[inline(always)]
    pub fn kind_after(&self, action: u32) -> Option<Kind> {
        let kind = self.after.get(action as usize).copied().unwrap_or(0);
        Some(kind).filter(|_| !self.keeps || kind != KEPT)
    }

    #[inline(always)]
    pub fn fallback(&self, mode: usize, previous: Kind) -> Option<u32> {
        self.fallbacks.get(self.index(mode, previous)).copied().filter(|&it| it != NO_MATCH)
    }

    /// The place in `ends` of the first action for an input that ends here.
    #[inline(always)]
    pub fn first_end(&self, mode: usize, previous: Kind) -> Option<u32> {
        self.first_ends.get(self.index(mode, previous)).copied()
    }

    /// The action at that place, unless the list is at its end.
    #[inline(always)]
    pub fn end(&self, place: u32) -> Option<u32> {
        self.ends.get(place as usize).copied().filter(|&action| action != NO_MATCH)
    }
}
