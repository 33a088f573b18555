//! What decides which rules apply: the mode, and the previous token.
//!
//! Tokens that no condition tells apart are of one *kind*. With `after(A, B)` and `not_after(B)`
//! there are three: `A`, `B`, and all others together with no token at all. A mode's automaton has
//! start states for each kind, so a condition costs nothing once the start is chosen.

use crate::engine::error::{Error, ErrorKind};
use crate::engine::intern::InternedMap;
use crate::rules::set::{Action, ModeId, Previous, RuleSet, Special, TokenId};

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
    /// Parts the tokens by the conditions that they meet.
    pub fn new(set: &RuleSet) -> Kinds {
        let rules = set.rules.iter().map(|rule| (rule.action, rule.token, &rule.previous));
        let specials = set.specials().map(|rule| (rule.action, rule.token, &rule.previous));
        let all: Vec<_> = rules.chain(specials).collect();
        let mut mentions = vec![Vec::new(); set.tokens.len()];
        for (index, (.., previous)) in all.iter().enumerate() {
            for &token in previous.iter().flat_map(|previous| &previous.tokens) {
                mentions[token].push(index);
            }
        }

        let mut kinds = InternedMap::from_iter([(Vec::new(), None)]);
        let kind_of = |(token, mentions): (TokenId, Vec<usize>)| {
            let entry = kinds.entry(mentions);
            let kind = entry.index();
            entry.or_insert(Some(token));
            Some(kind).filter(|_| !set.tokens[token].is_trivia)
        };
        let of_tokens: Vec<_> = (0..set.tokens.len()).zip(mentions).map(kind_of).collect();
        let mut of_actions = Vec::new();
        for &(action, token, _) in all.iter().filter(|_| kinds.len() > 1) {
            if let Some(token) = token {
                of_actions.resize(of_actions.len().max(action.0 as usize + 1), None);
                of_actions[action.0 as usize] = of_tokens[token];
            }
        }
        Kinds { of_tokens, examples: kinds.into_values().collect(), of_actions }
    }

    /// How many there are: 1 if no rule asks for the previous token.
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
        condition.as_ref().is_none_or(|Previous { tokens, is_negated }| {
            self.examples[kind].is_some_and(|token| tokens.contains(&token)) != *is_negated
        })
    }

    /// ``after `Name` ``, for an example.
    pub fn describe(&self, set: &RuleSet, kind: Kind) -> String {
        match self.examples[kind] {
            Some(token) => format!("after `{}`", set.tokens[token].name),
            None => "with no previous token".into(),
        }
    }
}

/// All that conditions can ask about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Situation {
    /// The current mode.
    pub mode: ModeId,
    /// The kind of the previous token.
    pub previous: Kind,
}

impl Situation {
    /// Each one, by mode and then by kind. The runtime numbers them in this order.
    pub fn all(set: &RuleSet, kinds: &Kinds) -> impl Iterator<Item = Situation> + use<> {
        let count = kinds.count();
        (0..set.modes.len())
            .flat_map(move |mode| (0..count).map(move |previous| Situation { mode, previous }))
    }

    /// The rule for unmatched input.
    pub fn fallback<'a>(self, set: &'a RuleSet, kinds: &Kinds) -> Option<&'a Special> {
        self.best_fallbacks(set, kinds).first().map(|&index| &set.fallbacks[index])
    }

    /// The rules for an input that ends here, in the order in which they are taken.
    pub fn ends<'a>(self, set: &'a RuleSet, kinds: &Kinds) -> Vec<&'a Special> {
        let mut ends: Vec<_> = set.ends.iter().filter(|end| self.allows(end, set, kinds)).collect();
        ends.sort_by_key(|end| !end.has_conditions());
        ends
    }

    fn allows(self, rule: &Special, set: &RuleSet, kinds: &Kinds) -> bool {
        rule.modes.as_ref().is_none_or(|modes| set.nearness(modes, self.mode).is_some())
            && kinds.meets(self.previous, &rule.previous)
    }

    /// The indices of the fallbacks that apply, and that no other goes before.
    pub(super) fn best_fallbacks(self, set: &RuleSet, kinds: &Kinds) -> Vec<usize> {
        let rank = |rule: &Special| {
            let nearness = rule.modes.as_ref().and_then(|modes| set.nearness(modes, self.mode));
            self.allows(rule, set, kinds).then_some((nearness, rule.previous.is_some()))
        };
        let ranks: Vec<_> = set.fallbacks.iter().map(rank).collect();
        let best = ranks.iter().max().filter(|best| best.is_some());
        (0..ranks.len()).filter(|&index| Some(&ranks[index]) == best).collect()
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
