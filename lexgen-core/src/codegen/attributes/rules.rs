//! Turns written rules into the engine's rules.

use lexgen_automata::charset::Symbols;
use lexgen_automata::error::ErrorKind;
use lexgen_automata::pattern::{Pattern, Reader, Text, Unreadable, escape};
use lexgen_automata::rules::set::{
    Action, Closer, ModeChange, ParsedRule, RuleSet, Special, TokenKind,
};
use proc_macro2::TokenStream;
use syn::ext::IdentExt;

use super::attribute::{RuleAttribute, RuleOptions};
use super::captures::{self, Capture};
use super::conditions::Conditions;
use super::diagnostics::{Diagnostics, report};
use super::dialect::Dialect;
use super::effects::Effects;
use super::literal::Literal;
use super::logos::Pasted;
use super::modes::Modes;
use super::settings::Settings;
use super::special::SpecialAttribute;

/// Where a rule is written.
pub(super) struct Origin {
    /// The tokens that an error or a warning about the rule underlines.
    pub literal: TokenStream,
    pub variant: Option<usize>,
}

/// What a literal of a rule stands for.
#[derive(Clone, Copy)]
enum Role {
    /// Fixed text.
    Text,
    /// The pattern of a `#[regex]`.
    Regex,
    /// The pattern of an `until`.
    Closer,
    /// Any other pattern.
    Other,
}

impl Role {
    /// How to match a malformed pattern as it stands, if it looks like an operator: `++`, `url(`.
    fn help_for_fixed_text(self, text: &Text) -> String {
        let Text::Str(text) = text else { return String::new() };
        let (mut letters, mut signs, mut has_backslash, mut has_quote) = (0, 0, false, false);
        for character in text.chars() {
            match character {
                _ if character.is_ascii_punctuation() => signs += 1,
                _ if character.is_alphanumeric() && signs == 0 => letters += 1,
                _ => return String::new(),
            }
            has_backslash |= character == '\\';
            has_quote |= character == '"';
        }
        if signs > 1 && (letters > 0 || has_backslash) {
            return String::new();
        }
        let written = match self {
            Role::Regex => format!("#[token({text:?})]"),
            _ if has_quote => format!("{:?}", escape(text)),
            _ => format!("r\"{}\"", escape(text)),
        };
        format!("\nhelp: to match this text as it stands, write `{written}`")
    }
}

pub(super) struct Rules<'a> {
    pub set: RuleSet,
    pub origins: Vec<Origin>,
    pub effects: Effects,
    pub reader: Reader,
    pub modes: Modes,
    /// The names of the subpatterns, in order.
    pub subpatterns: Vec<String>,
    dialect: Dialect,
    pasted: Pasted,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Rules<'a> {
    pub fn new(
        settings: &Settings,
        dialect: Dialect,
        tokens: Vec<TokenKind>,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let is_logos = dialect == Dialect::Logos;
        let symbols = if settings.reads_bytes { Symbols::Bytes } else { Symbols::Chars };
        let mut reader =
            Reader::new(symbols).defining_by(|name| format!("`subpattern {name} = \"…\"`"));
        if is_logos {
            reader = reader.like_logos();
        }
        for name in &settings.broken_subpatterns {
            reader.define_broken(&name.unraw().to_string());
        }
        let (mut pasted, mut subpatterns, mut texts) =
            (Pasted::new(settings.logos.is_before_16), Vec::new(), Vec::new());
        for (name, literal) in &settings.subpatterns {
            let name = name.unraw().to_string();
            texts.push((name.clone(), pasted.in_classes(&literal.text)));
            if is_logos {
                pasted.define(&name, &literal.text);
            }
            subpatterns.push(name);
        }
        for (index, error) in &reader.define(&texts) {
            let error = error.clone().about(&format!("`subpattern {}`", subpatterns[*index]));
            report!(diagnostics, &settings.subpatterns[*index].1.tokens, "{error}");
        }
        let (effects, mut set) = (Effects::new(tokens.len()), RuleSet::new(symbols));
        set.tokens = tokens;
        set.skip_bom = settings.skip_bom;
        set.errors_take_begun_character = is_logos && !settings.reads_bytes;
        set.max_states = settings.max_states.unwrap_or(set.max_states);
        let modes = Modes::new(&settings.modes, &settings.guessed_modes, diagnostics);
        let origins = Vec::new();
        Rules { set, origins, effects, reader, modes, subpatterns, dialect, pasted, diagnostics }
    }

    /// Adds the rule, or reports all that is wrong with it.
    pub fn add(&mut self, rule: &RuleAttribute) {
        let RuleAttribute { is_token, pattern: literal, options, variant, .. } = rule;
        let (role, closer_role) = match (is_token, variant) {
            (true, _) => (Role::Text, Role::Text),
            (false, Some(_)) => (Role::Regex, Role::Closer),
            (false, None) => (Role::Other, Role::Closer),
        };
        let pattern = self.read(literal, role, rule);
        let (mut except, mut closer, mut captures) = (None, None, Vec::new());
        if let Some(written) = &options.except {
            except = self.read(written, Role::Other, rule);
        }
        if let Some(until) = &options.until
            && let Some(closing) = self.read(until, closer_role, rule)
            && let Some(opener) = &pattern
        {
            closer = self.closer(rule, until, closing, opener);
        }
        if let (Some(pattern), false) = (&pattern, rule.is_broken) {
            captures = captures::resolve(rule, pattern, self.diagnostics);
        }
        let conditions =
            options.conditions.resolve(&mut self.modes, &self.set.tokens, self.diagnostics);
        // Without its groups, a callback cannot be called.
        if captures.len() < options.captures.len() {
            return;
        }
        // Even a wrong rule has its effect, so that the stub can hold its callback.
        let action = self.action(rule, change_of(&conditions), captures);
        let is_whole = !rule.is_broken
            && except.is_some() == options.except.is_some()
            && closer.is_some() == options.until.is_some();
        let (true, Some(pattern), Some(conditions), Some(action)) =
            (is_whole, pattern, conditions, action)
        else {
            return;
        };

        // Before 0.16, logos let a rule match the empty string. Its tokens are its other matches.
        if self.dialect == Dialect::Logos && pattern.default_priority() == 0 && except.is_none() {
            let empty = Literal { text: Text::Str(String::new()), tokens: TokenStream::new() };
            except = self.read(&empty, Role::Text, rule);
        }
        let priority = match options.priority {
            Some(priority) => priority,
            None if *is_token => 2 * literal.text.as_bytes().len(),
            None => pattern.default_priority(),
        };
        let mut captures = Vec::new();
        for group in &options.captures {
            captures.push(group.unraw().to_string());
        }
        let Conditions { modes, previous, change } = conditions;
        self.set.rules.push(ParsedRule {
            name: rule.name.clone(),
            priority,
            pattern,
            except,
            closer,
            captures,
            token: if action == Action::SKIP { None } else { *variant },
            modes: modes.unwrap_or_else(|| vec![0]),
            previous,
            change,
            action,
        });
        self.origins.push(Origin { literal: literal.tokens.clone(), variant: *variant });
    }

    /// Adds a rule that has no pattern. These come after all others, and the ends come last.
    pub fn add_special(&mut self, written: &SpecialAttribute) {
        let SpecialAttribute { is_end, options, is_broken, tokens, variant } = written;
        let conditions =
            options.conditions.resolve(&mut self.modes, &self.set.tokens, self.diagnostics);
        let change = change_of(&conditions);
        let action = self.effects.of_special(*is_end, *variant, &options.callback, change);
        let name = format!("`{}`", self.set.tokens[*variant].name);
        self.check_limit(action, tokens, &name);
        let (Some(Conditions { modes, previous, .. }), false) = (conditions, is_broken) else {
            return;
        };
        let list = if *is_end { &mut self.set.ends } else { &mut self.set.fallbacks };
        list.push(Special { name, action, token: Some(*variant), modes, previous, change });
        self.origins.push(Origin { literal: tokens.clone(), variant: Some(*variant) });
    }

    /// Reports the first action that is past the limit.
    fn check_limit(&mut self, action: Action, place: &TokenStream, name: &str) {
        if action == Action::LIMIT {
            let limit = action.0 as usize;
            report!(self.diagnostics, place, "{name}: the lexer passes the limit of {limit} rules");
        }
    }

    fn read(&mut self, literal: &Literal, role: Role, rule: &RuleAttribute) -> Option<Pattern> {
        let (text, case) = (&literal.text, rule.options.case.unwrap_or_default());
        let read = match role {
            Role::Text => self.reader.literal(text, case).map_err(Unreadable::Wrong),
            Role::Closer => self.reader.closer(&self.pasted.in_rule(text), case),
            _ => self.reader.pattern(&self.pasted.in_rule(text), case),
        };
        let error = match read {
            Ok(pattern) => return Some(pattern),
            Err(Unreadable::BrokenSubpattern) => return None,
            Err(Unreadable::Wrong(error)) => error.about(&rule.name),
        };
        let is_malformed = error.kind() == ErrorKind::Syntax;
        let help = if is_malformed { role.help_for_fixed_text(text) } else { String::new() };
        report!(self.diagnostics, &literal.tokens, "{error}{help}");
        None
    }

    fn closer(
        &mut self,
        rule: &RuleAttribute,
        until: &Literal,
        pattern: Pattern,
        opener: &Pattern,
    ) -> Option<Closer> {
        let RuleOptions { nested, escape, .. } = &rule.options;
        let known_errors = self.diagnostics.errors.len();
        let text = escape.as_ref().map(|escape| escape.text.clone());
        let closer = Closer { pattern, nested: nested.is_some(), escape: text };
        if let Err(error) = closer.check(opener) {
            report!(self.diagnostics, &until.tokens, "{}", error.about(&rule.name));
        }
        if let Some(escape) = escape
            && let Err(error) = Closer::check_escape(escape.text.as_bytes(), self.set.symbols)
        {
            report!(self.diagnostics, &escape.tokens, "{}", error.about(&rule.name));
        }
        if self.diagnostics.errors.len() == known_errors { Some(closer) } else { None }
    }

    fn action(
        &mut self,
        rule: &RuleAttribute,
        change: Option<ModeChange>,
        captures: Vec<Capture>,
    ) -> Option<Action> {
        let callback = &rule.options.callback;
        let only_matches = change.is_none() && rule.options.until.is_none();
        if rule.variant.is_none() && callback.is_none() && only_matches {
            return Some(Action::SKIP);
        }
        let action = self.effects.of_rule(rule, change, captures);
        self.check_limit(action, &rule.pattern.tokens, &rule.name);
        match callback {
            _ if action.0 >= Action::LIMIT.0 => None,
            // The effect stays, though it never runs, so that its variant counts as used.
            Some(callback) if only_matches && callback.only_skips(self.dialect.library()) => {
                Some(Action::SKIP)
            }
            _ => Some(action),
        }
    }
}

fn change_of(conditions: &Option<Conditions>) -> Option<ModeChange> {
    match conditions {
        Some(conditions) => conditions.change,
        None => None,
    }
}
