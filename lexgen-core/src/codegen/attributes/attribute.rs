//! One rule as it is written: `#[token(…)]`, `#[regex(…)]` or `skip(…)`.

use lexgen_automata::pattern::Case;
use proc_macro2::{Delimiter, Ident, TokenStream};

use super::arguments::{self, Input, Key};
use super::callback::Callback;
use super::conditions::{self, WrittenConditions};
use super::diagnostics::{Diagnostics, refuse, similar};
use super::literal::Literal;
use super::syntax::{Cursor, any};

pub const OPTIONS: &[&str] = &[
    "callback",
    "priority",
    "ignore",
    "except",
    "until",
    "nested",
    "escape",
    "capture",
    "mode",
    "after",
    "not_after",
    "push",
    "pop",
    "switch",
    "allow_greedy",
];

/// The options that need no value.
const FLAGS: &[&str] = &["nested", "pop", "allow_greedy"];

/// A rule, with those of its arguments that are well formed.
pub struct RuleAttribute {
    /// Whether the pattern and the closer are literal text.
    pub is_token: bool,
    pub pattern: Literal,
    pub options: RuleOptions,
    /// Whether an argument was wrong. The others are still checked, but they make no rule.
    pub is_broken: bool,
    /// What messages call it.
    pub name: String,
    /// The index of its variant, or nothing for a skip rule.
    pub variant: Option<usize>,
}

#[derive(Default)]
pub struct RuleOptions {
    pub callback: Option<Callback>,
    pub priority: Option<usize>,
    pub case: Option<Case>,
    pub except: Option<Literal>,
    pub until: Option<Literal>,
    pub nested: Option<Ident>,
    pub escape: Option<Literal>,
    /// The names in `capture(…)`, or those of the fields.
    pub captures: Vec<Ident>,
    pub conditions: WrittenConditions,
    /// The names of the options read so far.
    given: Vec<String>,
}

impl RuleAttribute {
    /// A skip rule with no options.
    pub fn new(pattern: Literal) -> Self {
        RuleAttribute {
            is_token: false,
            name: format!("`skip {}`", pattern.tokens),
            pattern,
            options: RuleOptions::default(),
            is_broken: false,
            variant: None,
        }
    }

    /// Reads a literal and its options, as a skip rule. There is no rule if the literal is wrong.
    pub fn parse(arguments: &TokenStream, diagnostics: &mut Diagnostics) -> Option<Self> {
        let (mut pattern, mut options, mut is_first) = (None, RuleOptions::default(), true);
        let mut is_right = arguments::for_each(arguments, diagnostics, &mut |input| {
            if !is_first {
                return options.parse_argument(input);
            }
            is_first = false;
            pattern = Some(input.literal()?);
            Some(())
        });
        is_right = is_right && options.check_closer(diagnostics).is_some();
        is_right &= options.check_callback(diagnostics);
        let mut rule = RuleAttribute::new(pattern?);
        (rule.options, rule.is_broken) = (options, !is_right);
        Some(rule)
    }
}

/// Whether the argument at `cursor` is a callback, and no option.
pub fn is_callback(mut cursor: Cursor) -> bool {
    let Some(name) = cursor.word() else { return !cursor.is_at_end() };
    let name = &*name.to_string();
    if let Some(group) = cursor.group(Delimiter::Parenthesis) {
        let inside = group.stream();
        let has_literal = any(&inside, &|at| at.is_at_literal());
        let has_only_names =
            !any(&inside, &|at| { at }.name().is_none() && !at.is_at_any(&[",", "*"]));
        return match name {
            "capture" | "captures" | "after" => has_literal,
            "escape" => true,
            _ if OPTIONS.contains(&name) => false,
            // `ignor(case)` is a misspelt option, and `code(50)` is a call.
            _ => {
                !has_only_names
                    || similar(name, &["ignore", "mode", "not_after", "push", "switch"]).is_none()
            }
        };
    }
    if cursor.is_at_end() {
        // These options mean nothing alone, and are likely names of functions.
        return !OPTIONS.contains(&name)
            || ["callback", "ignore", "escape", "capture", "after"].contains(&name);
    }
    !cursor.is_at("=") && !cursor.is_at_literal()
}

impl RuleOptions {
    /// Reads a callback or an option.
    pub fn parse_argument(&mut self, input: &mut Input) -> Option<()> {
        if is_callback(input.cursor) {
            return self.parse_callback(input);
        }
        let key = input.key(OPTIONS)?;
        if input.cursor.is_at_end() && !FLAGS.contains(&key.option) {
            refuse!(
                input.diagnostics,
                key.written,
                "`{key}` needs a value\n\
                 help: write `{key} = …`; for a function of this name, write `callback = {key}`"
            )
        }
        input.once(key, &mut self.given)?;
        match key.option {
            "callback" => {
                input.equals(key)?;
                self.parse_callback(input)?;
            }
            "priority" => self.priority = Some(input.number(key)?),
            "ignore" => self.case = Some(case(input, key)?),
            "except" => self.except = Some(input.literal_value(key)?),
            "until" => self.until = Some(input.literal_value(key)?),
            "nested" => self.nested = Some(key.written.clone()),
            "escape" => self.escape = Some(input.literal_value(key)?),
            "capture" => self.captures = input.names(key)?,
            option if conditions::OPTIONS.contains(&option) => self.conditions.parse(input, key)?,
            _ if input.cursor.is_at_end() => {}
            _ => _ = input.boolean(key)?,
        }
        Some(())
    }

    fn parse_callback(&mut self, input: &mut Input) -> Option<()> {
        let callback = Callback::parse(input)?;
        let Some(first) = &self.callback else {
            self.callback = Some(callback);
            return Some(());
        };
        // One of the two may be a misspelt option.
        for suspect in [&callback, first] {
            if let Some(flag) = similar(&suspect.text(), FLAGS) {
                refuse!(
                    input.diagnostics,
                    suspect,
                    "a rule can have only one callback\nhelp: did you mean the option `{flag}`?"
                )
            }
        }
        refuse!(input.diagnostics, &callback, "a rule can have only one callback")
    }

    /// Drops a closure that has the wrong number of parameters, and then returns `false`.
    pub fn check_callback(&mut self, diagnostics: &mut Diagnostics) -> bool {
        if let Some(callback) = &self.callback
            && callback.check_parameters(&self.captures, diagnostics).is_none()
        {
            self.callback = None;
            return false;
        }
        true
    }

    /// Refuses the options that mean nothing without `until`.
    fn check_closer(&self, diagnostics: &mut Diagnostics) -> Option<()> {
        match (&self.until, &self.nested, &self.escape) {
            (None, Some(nested), _) => refuse!(
                diagnostics,
                nested,
                "`nested` needs a closer\n\
                 help: add `until = \"…\"`; for a function of this name, write `callback = nested`"
            ),
            (None, _, Some(escape)) => refuse!(
                diagnostics,
                &escape.tokens,
                "`escape` needs a closer\nhelp: add `until = \"…\"`"
            ),
            _ => Some(()),
        }
    }
}

/// Reads the flag of `ignore`.
fn case(input: &mut Input, key: Key) -> Option<Case> {
    let flags = input.names(key)?;
    let [first, ..] = flags.as_slice() else { return None };
    for flag in &flags {
        if flag != first {
            refuse!(input.diagnostics, flag, "`ignore` takes one flag: `case` or `ascii_case`")
        }
    }
    match &*first.to_string() {
        "case" => Some(Case::Ignore),
        "ascii_case" => Some(Case::IgnoreAscii),
        other => {
            input.diagnostics.unknown("flag", first, other, &["case", "ascii_case"]);
            None
        }
    }
}
