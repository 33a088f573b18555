//! Turns written rules into the engine's rules, and gives each distinct effect an action.

use proc_macro2::TokenStream;
use quote::ToTokens;
use rustc_hash::FxHashMap;
use syn::Expr;
use syn::ext::IdentExt;

use super::attribute::{RuleAttribute, RuleOptions};
use super::captures::{self, Capture};
use super::conditions::Conditions;
use super::diagnostics::Diagnostics;
use super::dialect::Dialect;
use super::literal::Literal;
use super::logos::Pasted;
use super::modes::Modes;
use super::settings::Settings;
use super::special::SpecialAttribute;
use crate::engine::charset::Symbols;
use crate::engine::error::ErrorKind;
use crate::engine::limits::DEFAULT_MAX_STATES;
use crate::engine::pattern::{Case, Pattern, Reader, Text, Unreadable};
use crate::rules::set::{Action, Closer, ModeChange, ParsedRule, RuleSet, Special, TokenKind};

/// What the lexer does on a match.
pub struct Effect {
    /// Its number. The first effect of a variant has the variant's index, which makes the step from
    /// action to token free.
    pub action: Action,
    /// The index of the variant, or nothing for a skip rule.
    pub variant: Option<usize>,
    /// What is called.
    pub callback: Option<Expr>,
    /// The groups that go to the callback, or else to the fields.
    pub captures: Vec<Capture>,
    /// The change of mode.
    pub change: Option<ModeChange>,
}

impl Effect {
    /// Whether a match is sure to be taken, with no code of the user's run.
    pub fn is_certain(&self) -> bool {
        self.callback.is_none() && self.captures.is_empty()
    }
}

/// What makes effects equal: the variant, the change of mode, and the callback, closer and groups as text.
type EffectKey = (Option<usize>, Option<ModeChange>, String);

/// Where a rule is written.
pub(super) struct Origin {
    /// What findings about the rule point to.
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
    fn help_for_fixed_text(self, text: &Text) -> Option<String> {
        let Text::Str(text) = text else { return None };
        let signs = text.trim_start_matches(char::is_alphanumeric);
        let is_operator = signs.len() == text.len() && !signs.contains('\\');
        if !signs.chars().all(|sign| sign.is_ascii_punctuation()) || !is_operator && signs.len() > 1
        {
            return None;
        }
        let written = match self {
            Role::Regex => format!("#[token({text:?})]"),
            _ if text.contains('"') => format!("{:?}", crate::engine::pattern::escape(text)),
            _ => format!("r\"{}\"", crate::engine::pattern::escape(text)),
        };
        Some(format!("\nhelp: to match this text as it stands, write `{written}`"))
    }
}

pub(super) struct Rules<'a> {
    pub set: RuleSet,
    pub origins: Vec<Origin>,
    pub effects: Vec<Effect>,
    pub reader: Reader,
    dialect: Dialect,
    pub modes: Modes,
    pasted: Pasted,
    actions: FxHashMap<EffectKey, Action>,
    has_effect: Vec<bool>,
    next_action: u32,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Rules<'a> {
    pub fn new(
        settings: &Settings,
        dialect: Dialect,
        tokens: Vec<TokenKind>,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        let symbols = if settings.is_utf8 == Some(false) { Symbols::Bytes } else { Symbols::Chars };
        let mut reader =
            Reader::new(symbols).defining_by(|name| format!("`subpattern {name} = \"…\"`"));
        if dialect == Dialect::Logos {
            reader = reader.like_logos();
        }
        for name in &settings.broken_subpatterns {
            reader.define_broken(&name.unraw().to_string());
        }
        let mut pasted = Pasted::default();
        let mut subpatterns = Vec::new();
        for (name, literal) in &settings.subpatterns {
            let name = name.unraw().to_string();
            let text = pasted.in_classes(&literal.text);
            if dialect == Dialect::Logos {
                pasted.define(&name, &literal.text);
            }
            subpatterns.push((name, text));
        }
        for (index, error) in reader.define(&subpatterns) {
            let subject = format!("`subpattern {}`", subpatterns[index].0);
            diagnostics.error(&settings.subpatterns[index].1.tokens, error.about(&subject));
        }
        let guessed = settings.has_broken_modes.then_some(&settings.guessed_modes[..]);
        let modes = Modes::new(settings.modes.as_deref(), guessed, diagnostics);
        let variants = tokens.len();
        let set = RuleSet {
            tokens,
            skip_bom: settings.skip_bom.is_some(),
            errors_take_begun_character: dialect == Dialect::Logos && symbols == Symbols::Chars,
            max_states: settings.max_states.unwrap_or(DEFAULT_MAX_STATES),
            ..RuleSet::new(symbols)
        };
        Rules {
            set,
            origins: Vec::new(),
            effects: Vec::new(),
            reader,
            dialect,
            modes,
            pasted,
            actions: FxHashMap::default(),
            has_effect: vec![false; variants],
            next_action: variants as u32,
            diagnostics,
        }
    }

    /// Adds the rule, or reports all that is wrong with it.
    pub fn add(
        &mut self,
        written: RuleAttribute,
        name: String,
        variant: Option<usize>,
    ) -> Option<()> {
        let RuleAttribute { is_token, pattern: literal, options, is_broken } = &written;
        let case = options.case.unwrap_or_default();
        let role = match (is_token, variant) {
            (true, _) => Role::Text,
            (false, Some(_)) => Role::Regex,
            (false, None) => Role::Other,
        };
        let closer_role = if *is_token { Role::Text } else { Role::Closer };
        let pattern = self.read(literal, role, case, &name);
        let except =
            options.except.as_ref().map(|except| self.read(except, Role::Other, case, &name));
        let until = options.until.as_ref().map(|until| self.read(until, closer_role, case, &name));
        let closer = until.map(|until| self.closer(&written, until?, pattern.as_ref()?, &name));
        let captures = pattern.as_ref().filter(|_| !is_broken);
        let captures = captures
            .and_then(|pattern| captures::resolve(&written, pattern, &name, self.diagnostics));
        let groups: Option<Vec<String>> =
            captures.as_ref().map(|all| all.iter().map(|it| it.name.unraw().to_string()).collect());
        let conditions =
            options.conditions.resolve(&mut self.modes, &self.set.tokens, self.diagnostics);
        let change = conditions.as_ref().and_then(|conditions| conditions.change);
        // Even a wrong rule has its effect, so that the stub can hold its callback.
        let action = self.action(&written, &name, variant, change, captures);

        let (pattern, Conditions { modes, previous, .. }) =
            (pattern.filter(|_| !is_broken)?, conditions?);
        let default_priority =
            if *is_token { 2 * literal.text.as_bytes().len() } else { pattern.default_priority() };
        let mut except = present(except)?;
        // Before 0.16, logos let a rule match the empty string. Its tokens are its other matches.
        if self.dialect == Dialect::Logos && pattern.default_priority() == 0 && except.is_none() {
            except = self.reader.literal(&Text::Str(String::new()), case).ok();
        }
        let rule = ParsedRule {
            name,
            priority: options.priority.unwrap_or(default_priority),
            pattern,
            except,
            closer: present(closer)?,
            captures: groups?,
            token: variant.filter(|_| action != Some(Action::SKIP)),
            modes: modes.unwrap_or_else(|| vec![0]),
            previous,
            change,
            action: action?,
        };
        self.set.rules.push(rule);
        self.origins.push(Origin { literal: written.pattern.tokens, variant });
        Some(())
    }

    /// Adds a rule that has no pattern. These come after all others, and the ends come last.
    pub fn add_special(
        &mut self,
        written: SpecialAttribute,
        name: String,
        variant: usize,
    ) -> Option<()> {
        let SpecialAttribute { is_end, options, is_broken, tokens } = written;
        let conditions =
            options.conditions.resolve(&mut self.modes, &self.set.tokens, self.diagnostics);
        let (token, change) = (Some(variant), conditions.as_ref().and_then(|it| it.change));
        let key = format!("#[{is_end}] {}", options.callback.to_token_stream());
        let action = *self.actions.entry((token, change, key)).or_insert_with(|| {
            let action = Action(self.next_action);
            self.next_action += 1;
            self.effects.push(Effect {
                action,
                variant: token,
                callback: options.callback,
                captures: Vec::new(),
                change,
            });
            action
        });
        if action == Action::LIMIT {
            self.refuse_too_many(&tokens, &name);
        }
        let Conditions { modes, previous, .. } = conditions.filter(|_| !is_broken)?;
        let list = if is_end { &mut self.set.ends } else { &mut self.set.fallbacks };
        list.push(Special { name, action, token, modes, previous, change });
        self.origins.push(Origin { literal: tokens, variant: token });
        Some(())
    }

    fn refuse_too_many(&mut self, place: &TokenStream, name: &str) {
        let message = format!("{name}: the lexer passes the limit of {} rules", Action::LIMIT.0);
        self.diagnostics.error(place, message);
    }

    fn read(&mut self, literal: &Literal, role: Role, case: Case, rule: &str) -> Option<Pattern> {
        let pattern = match role {
            Role::Text => self.reader.literal(&literal.text, case).map_err(Unreadable::Wrong),
            Role::Closer => self.reader.closer(&self.pasted.in_classes(&literal.text), case),
            _ => self.reader.pattern(&self.pasted.in_classes(&literal.text), case),
        };
        if let Err(Unreadable::Wrong(error)) = &pattern {
            let help = role
                .help_for_fixed_text(&literal.text)
                .filter(|_| error.kind() == ErrorKind::Syntax);
            let message = format!("{}{}", error.clone().about(rule), help.unwrap_or_default());
            self.diagnostics.error(&literal.tokens, message);
        }
        pattern.ok()
    }

    fn closer(
        &mut self,
        written: &RuleAttribute,
        pattern: Pattern,
        opener: &Pattern,
        rule: &str,
    ) -> Option<Closer> {
        let RuleOptions { until, nested, escape, .. } = &written.options;
        let text = escape.as_ref().map(|escape| escape.text.clone());
        let closer = Closer { pattern, nested: nested.is_some(), escape: text };
        let checks = [
            until.as_ref().map(|until| (until, closer.check(opener))),
            escape
                .as_ref()
                .map(|it| (it, Closer::check_escape(it.text.as_bytes(), self.set.symbols))),
        ];
        let mut is_right = true;
        for (literal, error) in checks
            .into_iter()
            .flatten()
            .filter_map(|(literal, check)| Some((literal, check.err()?)))
        {
            self.diagnostics.error(&literal.tokens, error.about(rule));
            is_right = false;
        }
        is_right.then_some(closer)
    }

    fn action(
        &mut self,
        written: &RuleAttribute,
        name: &str,
        variant: Option<usize>,
        change: Option<ModeChange>,
        captures: Option<Vec<Capture>>,
    ) -> Option<Action> {
        let RuleAttribute { is_token, pattern, options, .. } = written;
        // Without its groups, a callback cannot be called.
        let captures = captures.or(options.captures.is_none().then(Vec::new))?;
        let callback = options.callback.to_token_stream().to_string();
        let mut text = callback.clone();
        let until = options.until.as_ref().map(|until| &until.text);
        // Inner openers are the rule's own matches, and groups are parts of them.
        let own = options.nested.is_some()
            || until.is_some_and(Text::may_have_reference)
            || !captures.is_empty();
        if own || until.is_some() {
            let texts = [&options.escape, &options.except].map(|it| it.as_ref().map(|it| &it.text));
            let groups: Vec<String> = captures.iter().map(|it| it.name.to_string()).collect();
            let own = own.then_some((&pattern.text, texts[1], groups, options.nested.is_some()));
            text += &format!("{:?}", (until, texts[0], is_token, options.case, own));
        }
        let only_matches = change.is_none() && until.is_none();
        if variant.is_none() && callback.is_empty() && only_matches {
            return Some(Action::SKIP);
        }
        let action = *self.actions.entry((variant, change, text)).or_insert_with(|| {
            let action = match variant {
                Some(index) if !std::mem::replace(&mut self.has_effect[index], true) => {
                    Action(index as u32)
                }
                _ => {
                    self.next_action += 1;
                    Action(self.next_action - 1)
                }
            };
            self.effects.push(Effect {
                action,
                variant,
                callback: options.callback.clone(),
                captures,
                change,
            });
            action
        });
        if action == Action::LIMIT {
            self.refuse_too_many(&pattern.tokens, name);
        }
        // The effect stays, though it never runs, so that its variant counts as used.
        let always_skips = only_matches && self.is_skip(&callback);
        (action < Action::LIMIT).then_some(if always_skips { Action::SKIP } else { action })
    }

    /// Whether the text of a callback shows that it does nothing but skip.
    fn is_skip(&self, callback: &str) -> bool {
        let (callback, library) = (callback.replace(' ', ""), self.dialect.library());
        let (path, name) = match callback.strip_prefix("|_|") {
            Some(value) => (value, "Skip"),
            None => (callback.as_str(), "skip"),
        };
        path.trim_start_matches("::") == format!("{library}::{name}")
    }
}

/// Turns an optional part that may have failed into a failure that may hold a part.
fn present<T>(part: Option<Option<T>>) -> Option<Option<T>> {
    part.map_or(Some(None), |part| part.map(Some))
}
