//! The rules of a lexer, free of Rust syntax.

use std::cmp::Reverse;

use crate::charset::Symbols;
use crate::limits::DEFAULT_MAX_STATES;
use crate::pattern::{Pattern, Text};

/// What a lexer does on a match. Rules with the same action have the same effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Action(pub u32);

impl Action {
    /// Passes over the match, and does nothing else. The runtime has the same number for it.
    pub const SKIP: Action = Action(0xFFFF);
    /// All other actions are below this one. The runtime has its own above it.
    pub const LIMIT: Action = Action(0xFFF0);
}

/// The index of a mode. `Initial` is 0.
pub type ModeId = usize;

/// The index of a variant, or of a token of the library's lexer.
pub type TokenId = usize;

/// The deepest that modes can be pushed. The runtime has the same limit.
pub const MAX_MODE_DEPTH: usize = 65_536;

/// The change of mode after a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// Enters a mode, and remembers the present one.
    Push(ModeId),
    /// Returns to the last mode remembered, if there is one.
    Pop,
    /// Enters a mode in place of the present one.
    Switch(ModeId),
    /// Enters the second mode, and remembers the first in place of the present one.
    SwitchAndPush(ModeId, ModeId),
    /// Drops the last mode remembered, if there is one, and enters a mode.
    PopAndSwitch(ModeId),
}

impl ModeChange {
    /// The change of a rule with these options. It must not both pop and push.
    pub fn of(pops: bool, switch: Option<ModeId>, push: Option<ModeId>) -> Option<ModeChange> {
        Some(match (switch, push) {
            (Some(back), Some(to)) => ModeChange::SwitchAndPush(back, to),
            (None, Some(to)) => ModeChange::Push(to),
            (Some(to), None) if pops => ModeChange::PopAndSwitch(to),
            (Some(to), None) => ModeChange::Switch(to),
            (None, None) => return pops.then_some(ModeChange::Pop),
        })
    }
}

/// What a lexer can yield.
#[derive(Clone, Debug)]
pub struct TokenKind {
    /// How messages refer to it, without quotes.
    pub name: String,
    /// Whether it leaves the previous token as it is.
    pub is_trivia: bool,
}

/// The option `after` or `not_after`.
#[derive(Clone, Debug)]
pub struct Previous {
    /// The tokens that it lists. None is trivia.
    pub tokens: Vec<TokenId>,
    /// Whether it is `not_after`.
    pub is_negated: bool,
}

/// A rule with no pattern: a fallback for unmatched input, or a rule for the end of the input.
#[derive(Clone, Debug)]
pub struct Special {
    /// How messages refer to it, quotes included.
    pub name: String,
    /// Its effect, which no rule with a pattern has.
    pub action: Action,
    /// What it yields, unless it skips.
    pub token: Option<TokenId>,
    /// The modes that it names. If it names none, it applies in all.
    pub modes: Option<Vec<ModeId>>,
    /// What the previous token must be.
    pub previous: Option<Previous>,
    /// The change of mode after its token.
    pub change: Option<ModeChange>,
}

impl Special {
    /// Whether it asks for a mode or a previous token.
    pub fn has_conditions(&self) -> bool {
        self.modes.is_some() || self.previous.is_some()
    }
}

/// Decides among equally long matches. The greatest wins, by the first field that differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    /// The rule's priority.
    pub priority: usize,
    /// See [`RuleSet::nearness`].
    pub nearness: Option<Reverse<usize>>,
    /// Whether the rule has `after` or `not_after`.
    pub has_previous: bool,
}

/// What ends a token whose rule has `until`.
#[derive(Clone, Debug)]
pub struct Closer {
    /// The token runs to the earliest end of a match of this.
    pub pattern: Pattern,
    /// Whether inner openers are counted.
    pub nested: bool,
    /// The text after which no closer and no inner opener begins.
    pub escape: Option<Text>,
}

impl Closer {
    /// Whether it is a set of strings, with no lookaround and no reference to its opener.
    pub fn is_regular(&self) -> bool {
        !self.pattern.has_lookaround() && self.pattern.references().is_empty()
    }
}

/// One rule.
#[derive(Clone, Debug)]
pub struct ParsedRule {
    /// How messages refer to the rule, quotes included.
    pub name: String,
    /// What it matches, or its opener.
    pub pattern: Pattern,
    /// What it does not match.
    pub except: Option<Pattern>,
    /// What ends the token, if the pattern is only an opener.
    pub closer: Option<Closer>,
    /// The groups that are taken out of its token.
    pub captures: Vec<String>,
    /// Its rank among equally long matches.
    pub priority: usize,
    /// Its effect. Rules that share one have the same closer, groups and change of mode.
    pub action: Action,
    /// What it yields, unless it skips.
    pub token: Option<TokenId>,
    /// The modes that it names. It also applies in those that inherit from them.
    pub modes: Vec<ModeId>,
    /// What the previous token must be.
    pub previous: Option<Previous>,
    /// The change of mode after its token.
    pub change: Option<ModeChange>,
}

/// All that decides how input is cut into tokens.
#[derive(Clone, Debug)]
pub struct RuleSet {
    /// Whether the input is text or bytes.
    pub symbols: Symbols,
    /// The rules. Their order does not matter.
    pub rules: Vec<ParsedRule>,
    /// The names of the modes, `Initial` first.
    pub modes: Vec<String>,
    /// For each mode, or just for the first ones, the mode whose rules it has too.
    pub parents: Vec<Option<ModeId>>,
    /// All that the rules yield or name.
    pub tokens: Vec<TokenKind>,
    /// The rules for unmatched input.
    pub fallbacks: Vec<Special>,
    /// The rules for the end of the input, in order.
    pub ends: Vec<Special>,
    /// Whether a byte-order mark at the start is passed over.
    pub skip_bom: bool,
    /// Whether unmatched text also takes in the character after it, if that character's first byte
    /// could have gone on. That is where logos, which reads bytes, ends an error.
    pub errors_take_begun_character: bool,
    /// The limit on the states of each automaton.
    pub max_states: usize,
}

impl RuleSet {
    /// A set with no rules and one mode.
    pub fn new(symbols: Symbols) -> RuleSet {
        RuleSet {
            symbols,
            rules: Vec::new(),
            modes: vec!["Initial".into()],
            parents: Vec::new(),
            tokens: Vec::new(),
            fallbacks: Vec::new(),
            ends: Vec::new(),
            skip_bom: false,
            errors_take_begun_character: false,
            max_states: DEFAULT_MAX_STATES,
        }
    }

    /// The fallbacks, and then the ends.
    pub fn specials(&self) -> impl Iterator<Item = &Special> {
        self.fallbacks.iter().chain(&self.ends)
    }

    /// Whether a rule is one of a mode's own, or is inherited by it.
    pub fn applies(&self, rule: &ParsedRule, mode: ModeId) -> bool {
        self.nearness(&rule.modes, mode).is_some()
    }

    /// How many steps of inheritance lie between `mode` and the nearest of the modes `named`, if it
    /// is or inherits from one of them. Fewer steps compare as greater.
    pub fn nearness(&self, named: &[ModeId], mode: ModeId) -> Option<Reverse<usize>> {
        let (mut ancestor, mut steps) = (mode, 0);
        while !named.contains(&ancestor) {
            (ancestor, steps) = ((*self.parents.get(ancestor)?)?, steps + 1);
        }
        Some(Reverse(steps))
    }

    /// The rank in `mode` of the rule with this index.
    pub fn rank(&self, rule: usize, mode: ModeId) -> Rank {
        let ParsedRule { priority, modes, previous, .. } = &self.rules[rule];
        let nearness = self.nearness(modes, mode);
        Rank { priority: *priority, nearness, has_previous: previous.is_some() }
    }
}

/// A mode, its parent, and so on.
pub fn lineage(parents: &[Option<ModeId>], mode: ModeId) -> impl Iterator<Item = ModeId> {
    std::iter::successors(Some(mode), |&mode| *parents.get(mode)?)
}

/// Whether `mode` is its own ancestor. No other mode may be, unless it lies on the same cycle.
pub fn inherits_from_itself(parents: &[Option<ModeId>], mode: ModeId) -> bool {
    let mut ancestor = mode;
    while let Some(&Some(parent)) = parents.get(ancestor) {
        if parent == mode {
            return true;
        }
        ancestor = parent;
    }
    false
}
