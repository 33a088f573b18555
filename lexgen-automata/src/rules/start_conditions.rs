//! Start conditions, which decide what rules apply: the mode, and the previous token.
//!
//! Tokens that no `after` or `not_after` tells apart are of one *kind*. With `after(A, B)` and
//! `not_after(B)` there are three: `A`, `B`, and all others together with no token at all. A mode's
//! automaton has start states for each kind, so a condition costs nothing once the start is chosen.

use crate::collections::Interner;
use crate::error::{Error, ErrorKind};
use crate::rules::set::{Action, ModeId, Previous, Rank, RuleSet, Special, TokenId};

/// A kind of previous token. At the start and after an error it is 0.
pub type Kind = usize;

/// The kinds of previous token of a set of rules.
#[derive(Debug)]
pub struct Kinds {
    /// The kind of each token. Trivia have none.
    of_tokens: Vec<Option<Kind>>,
    /// The first token of each kind, or none for kind 0.
    examples: Vec<Option<TokenId>>,
    /// The kind after each action. It is empty if there is only one.
    of_actions: Vec<Option<Kind>>,
}

impl Kinds {
    /// Groups the tokens by the `after` and `not_after` options that list them.
    pub fn new(set: &RuleSet) -> Kinds {
        let mut all = Vec::new();
        for rule in &set.rules {
            all.push((rule.action, rule.token, &rule.previous));
        }
        for rule in set.specials() {
            all.push((rule.action, rule.token, &rule.previous));
        }
        let mut mentions = vec![Vec::new(); set.tokens.len()];
        for (index, (.., previous)) in all.iter().enumerate() {
            let Some(previous) = previous else { continue };
            for &token in &previous.tokens {
                mentions[token].push(index);
            }
        }

        let mut kinds =
            Kinds { of_tokens: Vec::new(), examples: vec![None], of_actions: Vec::new() };
        let mut distinct = Interner::of(Vec::new());
        for (token, mentions) in mentions.iter().enumerate() {
            let kind = distinct.intern(mentions.clone());
            if kind == kinds.examples.len() {
                kinds.examples.push(Some(token));
            }
            kinds.of_tokens.push(if set.tokens[token].is_trivia { None } else { Some(kind) });
        }
        for &(action, token, _) in &all {
            if let Some(token) = token
                && kinds.count() > 1
            {
                while kinds.of_actions.len() <= action.0 as usize {
                    kinds.of_actions.push(None);
                }
                kinds.of_actions[action.0 as usize] = kinds.of_tokens[token];
            }
        }
        kinds
    }

    /// The number of kinds: 1 if no rule asks for the previous token.
    pub fn count(&self) -> usize {
        self.examples.len()
    }

    /// The kind of a token, unless it is trivia.
    pub fn of_token(&self, token: TokenId) -> Option<Kind> {
        self.of_tokens[token]
    }

    /// The kind after a match with this action, unless that leaves it as it is.
    #[inline]
    pub fn of_action(&self, action: Action) -> Option<Kind> {
        *self.of_actions.get(action.0 as usize)?
    }

    /// Whether a rule with this condition, if it has one, applies after a token of `kind`.
    pub fn meets(&self, kind: Kind, condition: &Option<Previous>) -> bool {
        let Some(Previous { tokens, is_negated }) = condition else { return true };
        matches!(&self.examples[kind], Some(token) if tokens.contains(token)) != *is_negated
    }

    /// Words for a kind in a message, such as ``after `Name` ``.
    pub fn describe(&self, set: &RuleSet, kind: Kind) -> String {
        match self.examples[kind] {
            Some(token) => format!("after `{}`", set.tokens[token].name),
            None => "with no previous token".into(),
        }
    }
}

/// A start condition: all that decides which rules apply at the start of a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct StartCondition {
    /// The current mode.
    pub mode: ModeId,
    /// The kind of the previous token.
    pub previous: Kind,
}

impl StartCondition {
    /// Every start condition, by mode and then by kind. The runtime numbers them in this order.
    pub fn all(set: &RuleSet, kinds: &Kinds) -> impl Iterator<Item = StartCondition> + use<> {
        let count = kinds.count();
        let numbers = 0..set.modes.len() * count;
        numbers.map(move |number| StartCondition { mode: number / count, previous: number % count })
    }

    /// The rule for unmatched input.
    pub fn fallback<'a>(self, set: &'a RuleSet, kinds: &Kinds) -> Option<&'a Special> {
        Some(&set.fallbacks[*self.best_fallbacks(set, kinds).first()?])
    }

    /// The rules for an input that ends here, in the order in which they are taken.
    pub fn ends<'a>(self, set: &'a RuleSet, kinds: &Kinds) -> Vec<&'a Special> {
        let (mut ends, mut unconditional) = (Vec::new(), Vec::new());
        for end in &set.ends {
            if !end.has_conditions() {
                unconditional.push(end);
            } else if self.allows(end, set, kinds) {
                ends.push(end);
            }
        }
        ends.append(&mut unconditional);
        ends
    }

    fn allows(self, rule: &Special, set: &RuleSet, kinds: &Kinds) -> bool {
        rule.modes.as_ref().is_none_or(|modes| set.nearness(modes, self.mode).is_some())
            && kinds.meets(self.previous, &rule.previous)
    }

    /// The indices of the fallbacks that apply, and that no other goes before.
    pub(super) fn best_fallbacks(self, set: &RuleSet, kinds: &Kinds) -> Vec<usize> {
        let mut best = Vec::new();
        let mut best_rank = Rank { priority: 0, nearness: None, has_previous: false };
        for index in 0..set.fallbacks.len() {
            let rule = &set.fallbacks[index];
            let nearness = rule.modes.as_ref().and_then(|modes| set.nearness(modes, self.mode));
            let rank = Rank { priority: 0, nearness, has_previous: rule.previous.is_some() };
            if self.allows(rule, set, kinds) && rank >= best_rank {
                if rank != best_rank {
                    best.clear();
                }
                best.push(index);
                best_rank = rank;
            }
        }
        best
    }

    /// The error for two fallbacks of which neither goes first here.
    pub(super) fn tie(self, [a, b]: [&Special; 2], set: &RuleSet, kinds: &Kinds) -> Error {
        let mut message = format!("{} and {} both take unmatched input", a.name, b.name);
        if a.modes.is_some() {
            message += &format!(" in the mode `{}`", set.modes[self.mode]);
        }
        if a.previous.is_some() {
            message += &format!(" {}", kinds.describe(set, self.previous));
        }
        Error::new(ErrorKind::Conflict, message)
            .help("tell them apart with `mode`, `after` or `not_after`")
    }
}
