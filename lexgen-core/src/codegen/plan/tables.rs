//! Lays out the tables of a generated lexer, within a limit on their size.

pub use crate::tables::{Accepts, Tables};

use lexgen_automata::dfa::ClassDfa;
use lexgen_automata::error::{Error, ErrorKind};
use lexgen_automata::limits::DEFAULT_MAX_STATES;
use lexgen_automata::rules::automaton::AcceptList;
use lexgen_automata::rules::set::RuleSet;

use super::moves::Encoding;
use super::recursion::Recursions;

/// The bytes of table for each allowed state. All of them end up in the user's program.
const BYTES_PER_STATE: usize = 32;

/// The tables, and the code of the recursive rules. `modes` has the automaton of each mode.
pub fn lay_out(
    set: &RuleSet,
    encoding: &Encoding,
    modes: &[&ClassDfa<AcceptList>],
) -> Result<(Tables, Recursions), Error> {
    let mut recursions = Recursions::default();
    let mut tables =
        Tables::new(encoding.automaton, modes, &mut |rule, id| recursions.run(rule, id, encoding))?;
    let limit = set.max_states.max(DEFAULT_MAX_STATES).saturating_mul(BYTES_PER_STATE);
    if tables.rows.len() > limit {
        let message = format!("the lexer's tables pass the limit of {limit} bytes");
        return Err(
            Error::new(ErrorKind::Limit, message).help("simplify the rules, or raise `max_states`")
        );
    }
    recursions.add_descents(encoding, &mut tables);
    Ok((tables, recursions))
}
