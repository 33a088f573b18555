//! How far a lexer has come with the rules that have `#[end]`.

use core::fmt;

use lexgen_machine::start_conditions::{Kind, StartConditions};

/// An input ends once, whatever its lexer is morphed to.
///
/// Between `AHEAD` and `PASSED`, it is 2 more than twice a place in the lists of [`StartConditions::ends`], so the
/// start condition at the end decides for all of them. 1 is added once that rule is the current token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Ending(u32);

impl Ending {
    pub const AHEAD: Ending = Ending(0);
    const FIRST_PLACE: u32 = 2;
    const PASSED: Ending = Ending(u32::MAX - 3);
    /// By the lexer that this one was morphed from.
    pub const PASSED_BY_OTHER: Ending = Ending(u32::MAX - 1);

    /// Moves to the next of the rules, and returns its action.
    #[inline(always)]
    pub fn advance(&mut self, table: &StartConditions, mode: usize, previous: Kind) -> Option<u32> {
        let first = table.first_end(mode, previous)?;
        let place = match *self {
            Ending::AHEAD => table.end(first).map(|_| first)?,
            Ending::PASSED | Ending::PASSED_BY_OTHER => return None,
            Ending(number) => (number - Ending::FIRST_PLACE).div_ceil(2),
        };
        let action = table.end(place);
        *self = if action.is_some() {
            Ending(Ending::FIRST_PLACE + 2 * place + 1)
        } else {
            Ending::PASSED
        };
        action
    }

    /// Makes the rule of the current token apply once more, if it is one of them.
    #[inline(always)]
    pub fn give_back(&mut self) {
        self.0 &= !1;
    }
}

impl fmt::Debug for Ending {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Ending::AHEAD => f.write_str("Ahead"),
            Ending::PASSED => f.write_str("Passed"),
            Ending::PASSED_BY_OTHER => f.write_str("PassedByOther"),
            Ending(number) => {
                let name = if number % 2 == 1 { "At" } else { "Before" };
                f.debug_tuple(name).field(&((number - Ending::FIRST_PLACE) / 2)).finish()
            }
        }
    }
}
