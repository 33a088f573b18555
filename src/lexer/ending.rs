//! How far a lexer has come with the rules that have `#[end]`.

use lexgen_machine::situations::{Kind, Situations};

/// An input ends once, whatever its lexer is morphed to. The numbers are places in the lists of
/// [`Situations::ends`], so the situation at the end decides for all of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Ending {
    Ahead,
    /// This one is the current token.
    At(u32),
    /// This one has been given back.
    Before(u32),
    Passed,
    /// By the lexer that this one was morphed from.
    PassedByOther,
}

impl Ending {
    /// Moves to the next of the rules, and returns its action.
    #[inline(always)]
    pub fn advance(&mut self, table: &Situations, mode: usize, previous: Kind) -> Option<u32> {
        let first = table.first_end(mode, previous)?;
        let place = match *self {
            Ending::Ahead => table.end(first).map(|_| first)?,
            Ending::At(place) => place + 1,
            Ending::Before(place) => place,
            Ending::Passed | Ending::PassedByOther => return None,
        };
        let action = table.end(place);
        *self = if action.is_some() { Ending::At(place) } else { Ending::Passed };
        action
    }

    #[inline(always)]
    pub fn give_back(&mut self) {
        if let Ending::At(place) = *self {
            *self = Ending::Before(place);
        }
    }

    #[inline(always)]
    pub fn is_passed_by_other(&self) -> bool {
        matches!(self, Ending::PassedByOther)
    }
}
