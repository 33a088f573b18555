//! The type that names the modes of a lexer.

use core::fmt::Debug;

use lexgen_machine::modes::{Current, Stack};

/// The modes of a lexer: a generated enum, or `()` if there are none.
pub trait Mode: Copy + Debug + Eq + 'static {
    /// What a lexer keeps of them.
    type Stack: Current;
    /// Every mode, in order of index.
    const ALL: &'static [Self];

    /// The position in `ALL`.
    fn index(self) -> u8;
}

impl Mode for () {
    type Stack = ();
    const ALL: &'static [()] = &[()];

    fn index(self) -> u8 {
        0
    }
}

/// The modes of a lexer that has some besides `Initial`.
#[diagnostic::on_unimplemented(
    message = "this lexer has no modes",
    note = "declare them with `#[lexer(modes(…))]` on the enum"
)]
pub trait Declared: Mode<Stack = Stack> {}
