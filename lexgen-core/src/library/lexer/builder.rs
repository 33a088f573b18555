//! Gathers the rules of a run-time lexer, checks them, and builds its automata.

use std::hash::Hash;
use std::marker::PhantomData;

use lexgen_automata::charset::Symbols;
use lexgen_automata::collections::Interner;
use lexgen_automata::error::{Error, ErrorKind, INVALID_UTF8};
use lexgen_automata::limits::DEFAULT_MAX_STATES;
use lexgen_automata::pattern::Reader;
use lexgen_automata::rules::automaton::{Automaton, Finding};
use lexgen_automata::rules::set::{
    Action, ModeChange, Previous, RuleSet, Special, TokenKind, inherits_from_itself, lineage,
};

use super::Lexer;
use super::rule::{Role, Rule, invalid, mode_id};
use crate::library::scanner::Scanner;
use crate::library::subpatterns;

/// Gathers the rules of a [`Lexer`]. Their order never matters.
#[derive(Clone, Debug)]
#[must_use]
pub struct LexerBuilder<T> {
    /// Each rule, after its token. A skip has none.
    rules: Vec<(Option<T>, Rule)>,
    conditions: Vec<Condition<T>>,
    trivia: Vec<T>,
    /// Each mode that inherits, and its parent.
    parents: Vec<(String, String)>,
    subpatterns: Vec<(String, String)>,
    skip_bom: bool,
    max_states: usize,
}

/// A call of `after` or `not_after`.
#[derive(Clone, Debug)]
struct Condition<T> {
    /// The index of the rule, if there was one.
    rule: Option<usize>,
    tokens: Vec<T>,
    is_negated: bool,
}

impl<T> Default for LexerBuilder<T> {
    fn default() -> Self {
        LexerBuilder {
            rules: Vec::new(),
            conditions: Vec::new(),
            trivia: Vec::new(),
            parents: Vec::new(),
            subpatterns: Vec::new(),
            skip_bom: false,
            max_states: DEFAULT_MAX_STATES,
        }
    }
}

impl<T: Clone + Eq + Hash> LexerBuilder<T> {
    /// Adds a rule that yields `token`. Several rules may yield the same one.
    pub fn rule(mut self, token: T, rule: Rule) -> Self {
        self.rules.push((Some(token), rule));
        self
    }

    /// Adds a rule that yields nothing.
    pub fn skip(mut self, rule: Rule) -> Self {
        self.rules.push((None, rule));
        self
    }

    /// Lets the rule that was added last apply only if the previous token is one of these.
    ///
    /// At the start and after an error there is none. The rule wins a tie with one that has no such
    /// condition.
    pub fn after(self, tokens: impl IntoIterator<Item = T>) -> Self {
        self.condition(tokens, false)
    }

    /// The same, but only if the previous token is none of these.
    pub fn not_after(self, tokens: impl IntoIterator<Item = T>) -> Self {
        self.condition(tokens, true)
    }

    fn condition(mut self, tokens: impl IntoIterator<Item = T>, is_negated: bool) -> Self {
        let (rule, tokens) = (self.rules.len().checked_sub(1), tokens.into_iter().collect());
        self.conditions.push(Condition { rule, tokens, is_negated });
        self
    }

    /// Lets `token` be yielded, but never be the previous token.
    pub fn trivia(mut self, token: T) -> Self {
        self.trivia.push(token);
        self
    }

    /// Gives `mode` all rules of `parent`. Its own win ties.
    pub fn inherit(mut self, mode: &str, parent: &str) -> Self {
        self.parents.push((mode.into(), parent.into()));
        self
    }

    /// Makes `(?&name)` stand for `pattern`, in all rules and subpatterns.
    pub fn subpattern(mut self, name: &str, pattern: &str) -> Self {
        self.subpatterns.push((name.into(), pattern.into()));
        self
    }

    /// Passes over a byte-order mark at the start. Spans stay true offsets.
    pub fn skip_bom(self) -> Self {
        LexerBuilder { skip_bom: true, ..self }
    }

    /// Moves the limit on the size of the automaton. The default is 100,000.
    pub fn max_states(self, max_states: usize) -> Self {
        LexerBuilder { max_states, ..self }
    }

    /// A lexer of text.
    ///
    /// # Errors
    ///
    /// The first of the faults that the derive would report: a bad pattern, a rule that can match
    /// the empty string, a conflict, a mode with no rules, or a limit. [`Error::rule`] tells where.
    pub fn build(&self) -> Result<Lexer<T>, Error> {
        self.build_for(Symbols::Chars).map_err(|error| {
            if error.message.ends_with(INVALID_UTF8) {
                error.help("to lex bytes, call `build_bytes`")
            } else {
                error
            }
        })
    }

    /// A lexer of bytes, whose patterns may match invalid UTF-8, as `(?-u:\xFF)` does.
    ///
    /// # Errors
    ///
    /// As for [`build`](Self::build).
    pub fn build_bytes(&self) -> Result<Lexer<T, [u8]>, Error> {
        self.build_for(Symbols::Bytes)
    }

    fn build_for<Input: ?Sized>(&self, symbols: Symbols) -> Result<Lexer<T, Input>, Error> {
        let reader =
            Reader::new(symbols).defining_by(|name| format!("`.subpattern(\"{name}\", \"…\")`"));
        let reader = subpatterns::define(reader, "subpattern", &self.subpatterns)?;
        let mut set = RuleSet {
            skip_bom: self.skip_bom,
            max_states: self.max_states,
            ..RuleSet::new(symbols)
        };
        self.add_modes(&mut set)?;
        let tokens = self.add_tokens(&mut set)?;
        let mut previous = self.previous(&tokens, &set)?;
        let mut effects = Interner::default();
        // The index of each rule, in the order in which findings count them.
        let mut order = Vec::from_iter(0..self.rules.len());
        order.sort_by_key(|&index| self.rules[index].1.role);
        for &index in &order {
            let (token, rule) = &self.rules[index];
            let action = Action(effects.intern((token, rule.sequel())) as u32);
            if action >= Action::LIMIT {
                let message = format!("the lexer passes the limit of {} tokens", Action::LIMIT.0);
                return Err(Error::new(ErrorKind::Limit, message));
            }
            let located = |error: Error| blame(index, error.about(&rule.name()));
            let conditions = Special {
                token: token.as_ref().and_then(|token| tokens.find(&token)),
                previous: previous[index].take(),
                ..rule.conditions(action, &set).map_err(located)?
            };
            match rule.role {
                Role::Match => set.rules.push(rule.resolve(conditions, &reader).map_err(located)?),
                Role::Fallback => set.fallbacks.push(conditions),
                Role::End => set.ends.push(conditions),
            }
        }
        check_modes(&set, &order)?;
        let located = |finding: &Finding| blame(order[finding.rule], finding.error.clone());
        let automaton = Automaton::new(&set).map_err(|findings| located(&findings[0]))?;
        let tokens: Vec<Option<T>> = effects.iter().map(|&(token, _)| token.clone()).collect();
        let is_skip = |action: Action| tokens[action.0 as usize].is_none();
        Ok(Lexer {
            warnings: automaton.warnings.iter().map(located).collect(),
            scanner: Scanner::dropping(set, automaton, &is_skip)?,
            tokens,
            input: PhantomData,
        })
    }

    fn add_modes(&self, set: &mut RuleSet) -> Result<(), Error> {
        let named = self.rules.iter().flat_map(|(_, rule)| rule.mode_names());
        let named = named.chain(self.parents.iter().map(|(mode, _)| mode)).map(String::as_str);
        let modes: Interner<&str> = ["Initial"].into_iter().chain(named).collect();
        set.modes = modes.iter().copied().map(String::from).collect();
        set.parents = vec![None; set.modes.len()];
        for (name, parent) in &self.parents {
            let (mode, parent) = (mode_id(name, &set.modes)?, mode_id(parent, &set.modes)?);
            if set.parents[mode].replace(parent).is_some() {
                return Err(invalid(format!("the mode `{name}` can inherit from only one")));
            } else if inherits_from_itself(&set.parents, mode) {
                return Err(invalid(format!("the mode `{name}` inherits from itself")));
            }
        }
        Ok(())
    }

    /// Numbers the tokens. Messages call each by its first rule.
    fn add_tokens(&self, set: &mut RuleSet) -> Result<Interner<&T>, Error> {
        let mut tokens = Interner::default();
        for (token, rule) in &self.rules {
            if token.as_ref().is_some_and(|token| tokens.insert(token)) {
                let name = rule.name().trim_matches('`').to_owned();
                set.tokens.push(TokenKind { name, is_trivia: false });
            }
        }
        for token in &self.trivia {
            let index = tokens.find(&token);
            let index =
                index.ok_or_else(|| invalid("`trivia` names a token that no rule yields"))?;
            set.tokens[index].is_trivia = true;
        }
        Ok(tokens)
    }

    /// The condition of each rule on the previous token.
    fn previous(
        &self,
        known: &Interner<&T>,
        set: &RuleSet,
    ) -> Result<Vec<Option<Previous>>, Error> {
        let mut found = vec![None; self.rules.len()];
        for &Condition { rule, ref tokens, is_negated } in &self.conditions {
            let option = if is_negated { "not_after" } else { "after" };
            let rule = rule.ok_or_else(|| invalid(format!("`{option}` must follow a rule")))?;
            let refuse = |fault: &str| {
                blame(
                    rule,
                    invalid(format!("`{option}` {fault}")).about(&self.rules[rule].1.name()),
                )
            };
            let find = |token| match known.find(&token) {
                None => Err(refuse("names a token that no rule yields")),
                Some(index) if set.tokens[index].is_trivia => {
                    Err(refuse("names trivia, which is never the previous token"))
                }
                Some(index) => Ok(index),
            };
            let tokens = tokens.iter().map(find).collect::<Result<_, _>>()?;
            if found[rule].replace(Previous { tokens, is_negated }).is_some() {
                return Err(refuse("is its second condition on the previous token"));
            }
        }
        Ok(found)
    }
}

/// Modes are not declared, so a misspelt one shows as a mode that nothing enters.
fn check_modes(set: &RuleSet, order: &[usize]) -> Result<(), Error> {
    let is_empty = |&mode: &usize| !set.rules.iter().any(|rule| set.applies(rule, mode));
    if let Some(mode) = (0..set.modes.len()).find(is_empty) {
        return Err(invalid(format!("no rule applies in the mode `{}`", set.modes[mode])));
    }
    let rules = set.rules.iter().map(|rule| (&rule.name, &rule.modes[..], rule.change));
    let specials =
        set.specials().map(|it| (&it.name, it.modes.as_deref().unwrap_or(&[]), it.change));
    let all: Vec<_> = rules.chain(specials).collect();
    let entered = all.iter().flat_map(|(.., change)| match *change {
        None | Some(ModeChange::Pop) => [0, 0],
        Some(ModeChange::Push(to) | ModeChange::Switch(to) | ModeChange::PopAndSwitch(to)) => {
            [0, to]
        }
        Some(ModeChange::SwitchAndPush(back, to)) => [back, to],
    });
    let mut is_used = vec![false; set.modes.len()];
    entered
        .chain([0])
        .flat_map(|mode| lineage(&set.parents, mode))
        .for_each(|it| is_used[it] = true);
    let Some(mode) = is_used.iter().position(|is_used| !is_used) else { return Ok(()) };
    let error = invalid(format!("no rule enters the mode `{}`", set.modes[mode]));
    let error = error.help("use `push` or `switch`");
    Err(match all.iter().position(|(_, modes, _)| modes.contains(&mode)) {
        Some(rule) => blame(order[rule], error.about(all[rule].0)),
        None => error,
    })
}

fn blame(rule: usize, mut error: Error) -> Error {
    error.rule = Some(rule as u32);
    error
}
