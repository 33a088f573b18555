//! The offset, the modes and the previous token of a run-time lexer.

use lexgen_automata::rules::set::{Action, MAX_MODE_DEPTH, ModeChange, ModeId};
use lexgen_automata::rules::start_conditions::Kind;

/// Where a scan stands in its input.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Position {
    pub(super) offset: usize,
    pub(super) mode: ModeId,
    /// The modes that have been pushed and not popped.
    pub(super) outer_modes: Vec<ModeId>,
    /// The kind of the previous token.
    pub(super) previous: Kind,
    /// Once a rule for the end has been taken, the actions of those that are left, the next one last.
    pub(super) ends: Option<Vec<Action>>,
}

impl Position {
    /// Makes the change and returns `true`, unless it would pass the limit of depth.
    pub(super) fn change_mode(&mut self, change: ModeChange) -> bool {
        let is_full = self.outer_modes.len() == MAX_MODE_DEPTH;
        self.mode = match change {
            ModeChange::Push(_) | ModeChange::SwitchAndPush(..) if is_full => return false,
            ModeChange::Push(mode) => {
                self.outer_modes.push(self.mode);
                mode
            }
            ModeChange::Pop => self.outer_modes.pop().unwrap_or(self.mode),
            ModeChange::Switch(mode) => mode,
            ModeChange::SwitchAndPush(back, mode) => {
                self.outer_modes.push(back);
                mode
            }
            ModeChange::PopAndSwitch(mode) => {
                self.outer_modes.pop();
                mode
            }
        };
        true
    }
}
