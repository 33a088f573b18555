//! Takes keywords out of the automaton.
//!
//! If `[a-z]+` matches wherever `"if"` does, the machine finds the same ends of tokens without
//! `"if"`. So it scans for the wider rule, the *host*, and then looks the text up in a hash table.

pub mod hash;
mod literals;

use lexgen_automata::charset::Symbols;
use lexgen_automata::collections::{Interner, sort_dedup};
use lexgen_automata::dfa::{ClassDfa, Edge, State, StateId};
use lexgen_automata::rules::automaton::{AcceptList, Automaton, Match};
use lexgen_automata::rules::set::{Action, ModeId, RuleSet};

use super::contract::{GIVE_UP, MAX_KEYWORD_LEN};
use hash::{Key, Keyword, Table};
use literals::{Literal, literals};

/// More would not fit the table's 16-bit slot numbers.
const MAX_KEYWORDS: usize = 40_000;

/// The texts for a mode's hash table.
pub struct Vocabulary {
    pub keywords: Vec<Keyword>,
    ignores_case: bool,
    keys: Interner<u64>,
}

impl Vocabulary {
    /// Adds all of `keywords`, or none if the hash could not tell one of them from another.
    fn add(&mut self, mut keywords: Vec<Keyword>) -> bool {
        let fits = self.keywords.len() + keywords.len() <= MAX_KEYWORDS
            && keywords
                .iter()
                .all(|new| self.keys.insert(Key::Tail.of(&new.text, self.ignores_case)));
        if fits {
            self.keywords.append(&mut keywords);
        }
        fits
    }

    pub fn into_table(self, symbols: Symbols) -> Option<Table> {
        Table::new(self.keywords, self.ignores_case, symbols)
    }
}

/// The rules of one mode, parted into keywords and the rest.
pub struct Split {
    pub vocabulary: Vocabulary,
    /// The actions whose text may turn out to be a keyword.
    pub hosts: Vec<Action>,
    /// The automaton that generated code follows.
    pub direct: ClassDfa<AcceptList>,
    /// The automaton for the tables, if it has to know more than that.
    pub slow: Option<ClassDfa<AcceptList>>,
}

impl Split {
    pub fn new(set: &RuleSet, automaton: &Automaton, mode: ModeId) -> Split {
        let (mut candidates, mut ignores_case) = (Vec::new(), false);
        for rule in 0..set.rules.len() {
            let texts = literals_of(set, automaton, mode, rule);
            ignores_case |= texts.iter().any(|text| text.ignores_case);
            candidates.push(texts);
        }
        let (dfa, recursions) = (&automaton.modes[mode].dfa, &automaton.modes[mode].recursions);
        let mut vocabulary =
            Vocabulary { keywords: Vec::new(), ignores_case, keys: Interner::default() };
        let (mut is_keyword, mut states) = (vec![false; candidates.len()], Vec::new());
        for (rule, texts) in candidates.iter().enumerate() {
            let (mut ends, mut keywords) = (Vec::new(), Vec::new());
            for text in texts {
                ends.append(&mut walk(dfa, automaton, text, &mut |_| {}));
                let (bytes, action) = (set.symbols.encode(&text.symbols), set.rules[rule].action);
                keywords.push(Keyword { text: bytes, ignores_case: text.ignores_case, action });
            }
            let is_hosted = |id: &StateId| {
                let host = dfa[*id].label.iter().find(|found| candidates[found.rule].is_empty());
                dfa[*id].label.first() == Some(&Match { rule, lookahead: None })
                    && host.is_some_and(|host| {
                        let rule = &set.rules[host.rule];
                        host.lookahead.is_none()
                            && rule.action != Action::SKIP
                            && rule.closer.is_none()
                    })
            };
            // Any other rule stays in the automaton.
            if !texts.is_empty()
                && !recursions.iter().any(|it| it.rivals.contains(&rule))
                && ends.iter().all(is_hosted)
                && vocabulary.add(keywords)
            {
                is_keyword[rule] = true;
                states.append(&mut ends);
            }
        }

        let mut hosts = Vec::new();
        for &id in &states {
            if let Some(host) = dfa[id].label.iter().find(|found| !is_keyword[found.rule]) {
                hosts.push(set.rules[host.rule].action);
            }
        }
        sort_dedup(&mut hosts);

        let mut direct = automaton.minimal_without(mode, |rule| is_keyword[rule]);
        let mut exotic = Vec::new();
        for (rule, texts) in candidates.iter().enumerate() {
            let count = exotic.len();
            for text in texts {
                if is_keyword[rule] && !text.exotic.is_empty() {
                    exotic.push(text);
                }
            }
            // The tables find such a keyword by its states, and not by the hash.
            is_keyword[rule] &= exotic.len() == count;
        }
        let slow = (!exotic.is_empty()).then(|| {
            hand_over(&mut direct, automaton, &exotic);
            automaton.minimal_without(mode, |rule| is_keyword[rule])
        });
        Split { vocabulary, hosts, direct, slow }
    }
}

/// The texts of a rule that could be a keyword in `mode`, or else none.
fn literals_of(set: &RuleSet, automaton: &Automaton, mode: ModeId, rule: usize) -> Vec<Literal> {
    let applies = set.applies(&set.rules[rule], mode) && set.rules[rule].action != Action::SKIP;
    let Some(term) = automaton.plain_terms[rule].filter(|_| applies) else { return Vec::new() };
    let texts = literals(term, &automaton.terms).unwrap_or_default();
    let is_short = |text: &Literal| set.symbols.encode(&text.symbols).len() <= MAX_KEYWORD_LEN;
    if texts.iter().all(is_short) { texts } else { Vec::new() }
}

/// The states that `text` can lead to. `visit` sees those before its end.
fn walk<L>(
    dfa: &ClassDfa<L>,
    automaton: &Automaton,
    text: &Literal,
    visit: &mut dyn FnMut(StateId),
) -> Vec<StateId> {
    let (mut states, mut next) = (dfa.starts.clone(), Vec::new());
    for &symbol in &text.symbols {
        let has_capital = text.ignores_case && (0x61..=0x7A).contains(&symbol);
        let small = automaton.alphabet.class_of(symbol);
        let capital = if has_capital { automaton.alphabet.class_of(symbol - 0x20) } else { small };
        for &id in &states {
            visit(id);
            next.push(dfa[id].next(small));
            if capital != small {
                next.push(dfa[id].next(capital));
            }
        }
        if next.len() > 1 {
            sort_dedup(&mut next);
        }
        std::mem::swap(&mut states, &mut next);
        next.clear();
    }
    states
}

/// Leaves a token to the tables when an exotic symbol turns up where it could spell a keyword.
fn hand_over(dfa: &mut ClassDfa<AcceptList>, automaton: &Automaton, literals: &[&Literal]) {
    let mut places = Vec::new();
    for literal in literals {
        walk(dfa, automaton, literal, &mut |id| {
            for &symbol in &literal.exotic {
                places.push((id, automaton.alphabet.class_of(symbol)));
            }
        });
    }
    sort_dedup(&mut places);
    let target = StateId(dfa.states.len() as u32);
    dfa.states.push(State { label: vec![(None, GIVE_UP)], edges: Vec::new() });
    for &(id, class) in &places {
        let (mut below, mut above) = (Vec::new(), Vec::new());
        for &edge in &dfa[id].edges {
            if edge.first < class {
                below.push(Edge { last: edge.last.min(class - 1), ..edge });
            }
            if edge.last > class {
                above.push(Edge { first: edge.first.max(class + 1), ..edge });
            }
        }
        below.push(Edge { first: class, last: class, target });
        below.append(&mut above);
        dfa.states[id.index()].edges = below;
    }
}
