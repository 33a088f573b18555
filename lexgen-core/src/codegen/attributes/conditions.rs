//! The options that say where a rule applies, and which mode comes after it.

use lexgen_automata::rules::set::{ModeChange, ModeId, Previous, TokenId, TokenKind};
use proc_macro2::{Delimiter, Ident};
use syn::ext::IdentExt;

use super::arguments::{Input, Key};
use super::diagnostics::{Diagnostics, refuse};
use super::modes::Modes;
use super::syntax::{any, compact};

pub const OPTIONS: &[&str] = &["mode", "after", "not_after", "push", "pop", "switch"];

/// A rule's start conditions and change of mode, by name.
#[derive(Default)]
pub struct WrittenConditions {
    modes: Vec<Ident>,
    /// Whether the rule has `mode(*)`.
    is_in_every_mode: bool,
    /// The variants of `after` or `not_after`.
    previous: Vec<Ident>,
    is_negated: bool,
    push: Option<Ident>,
    pops: bool,
    switch: Option<Ident>,
    /// The word `push` or `pop`, or else `switch`, for an error to underline.
    changing_option: Option<Ident>,
}

/// A rule's start conditions and change of mode, with the names looked up.
pub struct Conditions {
    pub modes: Option<Vec<ModeId>>,
    pub previous: Option<Previous>,
    pub change: Option<ModeChange>,
}

impl WrittenConditions {
    /// Reads what follows `key`, which is one of [`OPTIONS`].
    pub fn parse(&mut self, input: &mut Input, key: Key) -> Option<()> {
        match key.option {
            "mode" => return self.parse_modes(input, key),
            "after" | "not_after" => return self.parse_previous(input, key),
            "switch" => self.switch = Some(mode(input, key)?),
            _ if self.pops || self.push.is_some() => refuse!(
                input.diagnostics,
                key.written,
                "a rule cannot have both `push` and `pop`\n\
                 help: to replace the current mode, write `switch = …`"
            ),
            "push" => self.push = Some(mode(input, key)?),
            _ => self.pops = true,
        }
        if key.option != "switch" || self.changing_option.is_none() {
            self.changing_option = Some(Ident::new(key.option, key.written.span()));
        }
        Some(())
    }

    /// Reads `(*)`, `(A, B)` or `= A`.
    fn parse_modes(&mut self, input: &mut Input, key: Key) -> Option<()> {
        let list = { input.cursor }.group(Delimiter::Parenthesis);
        if matches!(list, Some(list) if compact(list) == "(*)") {
            input.cursor.skip();
            self.is_in_every_mode = true;
        } else if input.cursor.next().is_at("*") || any(&list, &|at| at.is_at("*")) {
            refuse!(input.diagnostics, key.written, "`*` stands alone\nhelp: write `mode(*)`")
        } else {
            self.modes = input.names(key)?;
        }
        Some(())
    }

    fn parse_previous(&mut self, input: &mut Input, key: Key) -> Option<()> {
        let is_negated = key.option == "not_after";
        if !self.previous.is_empty() && self.is_negated != is_negated {
            refuse!(
                input.diagnostics,
                key.written,
                "a rule cannot have both `after` and `not_after`\n\
                 help: list under `after` just the variants that may come before"
            )
        }
        self.previous = input.names(key)?;
        self.is_negated = is_negated;
        Some(())
    }

    /// Looks up the names, and reports all that are wrong.
    pub fn resolve(
        &self,
        known: &mut Modes,
        variants: &[TokenKind],
        diagnostics: &mut Diagnostics,
    ) -> Option<Conditions> {
        let (mut modes, mut tokens) = (Vec::new(), Vec::new());
        for name in &self.modes {
            if let Some(mode) = known.find(name, diagnostics) {
                modes.push(mode);
            }
        }
        for name in &self.previous {
            if let Some(token) = token(name, variants, diagnostics) {
                tokens.push(token);
            }
        }
        let change = self.change(known, diagnostics)?;
        if modes.len() < self.modes.len() || tokens.len() < self.previous.len() {
            return None;
        }
        if self.is_in_every_mode {
            modes = known.roots();
        }
        let previous = Previous { tokens, is_negated: self.is_negated };
        Some(Conditions {
            modes: if modes.is_empty() { None } else { Some(modes) },
            previous: if self.previous.is_empty() { None } else { Some(previous) },
            change,
        })
    }

    fn change(
        &self,
        known: &mut Modes,
        diagnostics: &mut Diagnostics,
    ) -> Option<Option<ModeChange>> {
        let mut find = |name: &Option<Ident>| match name {
            Some(name) => Some(Some(known.find(name, diagnostics)?)),
            None => Some(None),
        };
        let (push, switch) = (find(&self.push), find(&self.switch));
        let change = ModeChange::of(self.pops, switch?, push?);
        if let Some(option) = &self.changing_option
            && !known.are_declared
        {
            refuse!(
                diagnostics,
                option,
                "`{option}` needs modes\n\
                 help: declare them with `#[lexer(modes(…))]`; for a function of this name, write `callback = {option}`"
            )
        }
        Some(change)
    }
}

/// Reads `= A`.
fn mode(input: &mut Input, key: Key) -> Option<Ident> {
    input.equals(key)?;
    Some(input.name()?.clone())
}

/// The variant of this name, if it can be the previous token.
fn token(written: &Ident, tokens: &[TokenKind], diagnostics: &mut Diagnostics) -> Option<TokenId> {
    let name = written.unraw().to_string();
    let mut earlier = Vec::new();
    for token in tokens {
        if token.name != name {
            earlier.push(token.name.as_str());
        } else if token.is_trivia {
            refuse!(
                diagnostics,
                written,
                "`{name}` is trivia, so it is never the previous token\n\
                 help: remove it here, or remove its `#[trivia]`"
            )
        } else {
            return Some(earlier.len());
        }
    }
    diagnostics.unknown("variant", written, &name, &earlier);
    None
}
