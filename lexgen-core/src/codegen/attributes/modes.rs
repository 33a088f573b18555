//! The modes that `#[lexer(modes(…))]` declares.

use lexgen_automata::rules::set::{ModeId, inherits_from_itself};
use proc_macro2::Ident;

use super::arguments::Input;
use super::diagnostics::{Diagnostics, refuse, report};

/// The runtime keeps a mode in a byte.
const MAX_MODES: usize = 256;

/// `A` or `B: A`, in `modes(…)`.
pub struct DeclaredMode {
    pub name: Ident,
    pub parent: Option<Ident>,
}

impl DeclaredMode {
    pub fn parse(input: &mut Input) -> Option<DeclaredMode> {
        let name = input.name()?;
        if !input.cursor.eat(":") {
            return Some(DeclaredMode { name: name.clone(), parent: None });
        }
        let parent = input.name()?;
        if input.cursor.is_at("+") {
            refuse!(
                input.diagnostics,
                &input.cursor.here(),
                "a mode can inherit from only one\nhelp: add `{name}` to the `mode(…)` of the other's rules"
            )
        }
        Some(DeclaredMode { name: name.clone(), parent: Some(parent.clone()) })
    }
}

pub struct Modes {
    /// `Initial` first.
    pub names: Vec<String>,
    /// For each mode, the one whose rules it inherits.
    pub parents: Vec<Option<ModeId>>,
    /// Whether the enum has `modes(…)`.
    pub are_declared: bool,
    /// Whether `modes(…)` could not be read, so that no use of a mode is known to be wrong.
    are_broken: bool,
}

impl Modes {
    /// `guessed` has the names in a `modes(…)` that could not be read.
    pub fn new(
        declared: &Option<Vec<DeclaredMode>>,
        guessed: &Option<Vec<Ident>>,
        diagnostics: &mut Diagnostics,
    ) -> Modes {
        let mut modes = Modes {
            names: Vec::new(),
            parents: Vec::new(),
            are_declared: declared.is_some(),
            are_broken: guessed.is_some(),
        };
        modes.add(String::from("Initial"));
        let Some(declared) = declared else { return modes };
        for DeclaredMode { name, .. } in declared {
            if name == "Initial" {
                report!(
                    diagnostics,
                    name,
                    "every lexer has the mode `Initial`\nhelp: list only the others"
                );
            } else if modes.position(name).is_some() {
                report!(diagnostics, name, "the mode `{name}` is given twice");
            } else if !modes.add(name.to_string()) {
                report!(
                    diagnostics,
                    name,
                    "the mode `{name}` passes the limit of {MAX_MODES} modes"
                );
                break;
            }
        }
        if let Some(guessed) = guessed {
            for guess in guessed {
                modes.find(guess, diagnostics);
            }
        }
        for DeclaredMode { name, parent } in declared {
            if let (Some(mode @ 1..), Some(parent)) = (modes.position(name), parent) {
                modes.inherit(mode, parent, diagnostics);
            }
        }
        modes
    }

    /// The modes that inherit from none. A rule that is in all of these is in every mode.
    pub fn roots(&self) -> Vec<ModeId> {
        let mut roots = Vec::new();
        for mode in 0..self.names.len() {
            if self.parents[mode].is_none() {
                roots.push(mode);
            }
        }
        roots
    }

    /// The mode of this name, or else an error.
    pub fn find(&mut self, name: &Ident, diagnostics: &mut Diagnostics) -> Option<ModeId> {
        if let Some(mode) = self.position(name) {
            return Some(mode);
        }
        if self.are_broken {
            // So that the stub has it.
            self.add(name.to_string());
        } else if self.names.len() == 1 {
            report!(
                diagnostics,
                name,
                "unknown mode `{name}`\nhelp: declare it with `#[lexer(modes({name}))]`"
            );
        } else {
            let mut known = Vec::new();
            for name in &self.names {
                known.push(name.as_str());
            }
            diagnostics.unknown("mode", name, &name.to_string(), &known);
        }
        None
    }

    fn inherit(&mut self, mode: ModeId, parent: &Ident, diagnostics: &mut Diagnostics) {
        self.parents[mode] = self.find(parent, diagnostics);
        if inherits_from_itself(&self.parents, mode) {
            self.parents[mode] = None;
            report!(
                diagnostics,
                parent,
                "the mode `{}` inherits from itself\n\
                 help: for rules that two modes share, write `mode(A, B)`, or let both inherit from a third",
                self.names[mode]
            );
        }
    }

    fn position(&self, name: &Ident) -> Option<ModeId> {
        self.names.iter().position(|known| name == known.as_str())
    }

    /// Returns whether there was room for it.
    fn add(&mut self, name: String) -> bool {
        let has_room = self.names.len() < MAX_MODES;
        if has_room {
            self.names.push(name);
            self.parents.push(None);
        }
        has_room
    }
}
