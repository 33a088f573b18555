//! Gives each distinct effect of a match an action, the number that a scan returns.

use std::fmt::Write;

use lexgen_automata::pattern::Text;
use lexgen_automata::rules::set::{Action, ModeChange};

use super::attribute::RuleAttribute;
use super::callback::Callback;
use super::captures::Capture;
use super::literal::Literal;

/// What the lexer does on a match.
pub struct Effect {
    /// Its number. The first effect of a variant has the variant's index, which makes the step from
    /// action to token free.
    pub action: Action,
    /// The index of the variant, or nothing for a skip rule.
    pub variant: Option<usize>,
    /// What is called.
    pub callback: Option<Callback>,
    /// The groups that go to the callback, or else to the fields.
    pub captures: Vec<Capture>,
    /// The change of mode.
    pub change: Option<ModeChange>,
    /// The callback, the closer and the groups as text. Equal effects have equal keys.
    key: String,
}

impl Effect {
    /// Whether a match is sure to be taken, with no code of the user's run.
    pub fn is_certain(&self) -> bool {
        self.callback.is_none() && self.captures.is_empty()
    }
}

/// The effects so far. The rules of one variant must be added in a row, and so must the skip rules.
pub(super) struct Effects {
    pub list: Vec<Effect>,
    /// The first action that is neither taken nor a variant's index.
    next_action: u32,
}

impl Effects {
    pub fn new(variants: usize) -> Effects {
        Effects { list: Vec::new(), next_action: variants as u32 }
    }

    /// The action of a rule that has a pattern.
    pub fn of_rule(
        &mut self,
        rule: &RuleAttribute,
        change: Option<ModeChange>,
        captures: Vec<Capture>,
    ) -> Action {
        let (variant, callback) = (rule.variant, rule.options.callback.clone());
        let is_first = !matches!(self.list.as_slice(), [.., last] if last.variant == variant);
        let action = match variant {
            Some(index) if is_first => Action(index as u32),
            _ => Action(self.next_action),
        };
        self.intern(Effect { action, variant, callback, captures, change, key: key(rule) })
    }

    /// The action of an `#[end]` or a `#[fallback]`.
    pub fn of_special(
        &mut self,
        is_end: bool,
        variant: usize,
        callback: &Option<Callback>,
        change: Option<ModeChange>,
    ) -> Action {
        self.intern(Effect {
            action: Action(self.next_action),
            variant: Some(variant),
            callback: callback.clone(),
            captures: Vec::new(),
            change,
            key: format!("{} {}", if is_end { "#end" } else { "#fallback" }, text(callback)),
        })
    }

    /// The action of an effect that is equal to `new`, which is added if there is none.
    fn intern(&mut self, new: Effect) -> Action {
        let mut earlier = self.list.as_slice();
        while let [rest @ .., known] = earlier
            && known.variant == new.variant
        {
            if known.change == new.change && known.key == new.key {
                return known.action;
            }
            earlier = rest;
        }
        let action = new.action;
        self.next_action += u32::from(action.0 == self.next_action);
        self.list.push(new);
        action
    }
}

fn text(callback: &Option<Callback>) -> String {
    match callback {
        Some(callback) => callback.text(),
        None => String::new(),
    }
}

fn key(rule: &RuleAttribute) -> String {
    let RuleAttribute { is_token, pattern, options, .. } = rule;
    let mut key = text(&options.callback);
    // Inner openers are the rule's own matches, and groups are parts of them.
    let depends_on_pattern = options.nested.is_some()
        || matches!(&options.until, Some(until) if until.text.may_have_reference())
        || !options.captures.is_empty();
    if depends_on_pattern || options.until.is_some() {
        _ = write!(key, " {is_token} {:?}", options.case);
        write_literal(&mut key, options.until.as_ref());
        write_literal(&mut key, options.escape.as_ref());
    }
    if depends_on_pattern {
        write_literal(&mut key, Some(pattern));
        write_literal(&mut key, options.except.as_ref());
        key.push_str(if options.nested.is_some() { " nested" } else { " flat" });
        for group in &options.captures {
            _ = write!(key, " {group}");
        }
    }
    key
}

fn write_literal(key: &mut String, literal: Option<&Literal>) {
    let Some(Literal { text, .. }) = literal else { return key.push_str(" none") };
    let prefix = if let Text::Bytes(_) = text { "b" } else { "" };
    _ = write!(key, " {prefix}\"{}\"", text.as_bytes().escape_ascii());
}
