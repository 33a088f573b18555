//! Finds how far each rule matches at a place. The order of a state's matches is never looked at.

use lexgen_core::internal::{CharSet, ClassDfa, MAX_MODE_DEPTH, Match, Run, StateId};

use crate::Interpreter;
use crate::text::Text;

/// A rule, and the end of its longest match.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Candidate {
    pub rule: usize,
    pub end: usize,
}

/// What all rules make of the text at one place.
pub struct Matches {
    pub candidates: Vec<Candidate>,
    /// The end of the longest stretch that could have begun a token.
    pub reached: usize,
    /// Whether an error also takes the character after that, as it does in logos.
    pub takes_next: bool,
    /// The end of the opener at which a recursive rule nests too deep.
    pub too_deep: Option<usize>,
}

impl Matches {
    fn add(&mut self, rule: usize, end: usize) {
        match self.candidates.iter_mut().find(|known| known.rule == rule) {
            Some(known) => known.end = end,
            None => self.candidates.push(Candidate { rule, end }),
        }
    }
}

/// For each state, whether it or some later state has a match.
pub fn viable(dfa: &ClassDfa<Vec<Match>>) -> Vec<bool> {
    let mut sources = vec![Vec::new(); dfa.states.len()];
    for id in dfa.ids() {
        dfa[id].edges.iter().for_each(|edge| sources[edge.target.index()].push(id));
    }
    let mut viable = vec![false; dfa.states.len()];
    let mut pending = Vec::from_iter(dfa.ids().filter(|&id| !dfa[id].label.is_empty()));
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut viable[id.index()], true) {
            pending.extend(&sources[id.index()]);
        }
    }
    viable
}

impl Interpreter {
    pub(crate) fn matches(
        &self,
        text: Text,
        start: usize,
        mode: usize,
        previous: usize,
    ) -> Matches {
        let (automaton, viable) = (&self.automaton, &self.viable[mode]);
        let class_of = |symbol| automaton.alphabet.class_of(symbol);
        let behind =
            automaton.behind.kind(text.before(start, automaton.behind.reach).map(class_of));
        let mut found =
            Matches { candidates: Vec::new(), reached: start, takes_next: false, too_deep: None };

        let dfa = &automaton.modes[mode].dfa;
        let mut state = &dfa[automaton.start(dfa, previous, behind)];
        for (symbol, end) in text.after(start) {
            let next = state.next(class_of(symbol));
            if !viable[next.index()] {
                let is_wide = end > found.reached + 1;
                found.takes_next = self.set.errors_take_begun_character && is_wide && {
                    let alike = CharSet::with_first_byte(text.bytes[found.reached]);
                    (0..).zip(automaton.alphabet.classes()).any(|(class, members)| {
                        viable[state.next(class).index()] && !members.intersect(&alike).is_empty()
                    })
                };
                break;
            }
            (state, found.reached) = (&dfa[next], end);
            for &Match { rule, lookahead } in &state.label {
                if self.holds(lookahead, text, end) {
                    found.add(rule, end);
                }
            }
        }

        for recursion in &automaton.modes[mode].recursions {
            let pushdown = &recursion.pushdown;
            let mut run = Run::new(automaton.start(pushdown, previous, behind));
            for (symbol, end) in text.after(start) {
                if pushdown[run.state].next(class_of(symbol)) == StateId::DEAD {
                    break;
                }
                if end > found.reached {
                    (found.reached, found.takes_next) = (end, false);
                }
                // The outermost level has no frame.
                if run.step(pushdown, class_of(symbol)) + 1 > MAX_MODE_DEPTH {
                    found.too_deep.get_or_insert(end);
                    break;
                }
                if recursion.accept_list(run.state).iter().any(|it| self.holds(it.0, text, end)) {
                    found.add(recursion.rule, end);
                }
            }
        }
        found
    }

    /// Whether the input from `at` on is as a lookahead demands, if there is one.
    fn holds(&self, lookahead: Option<usize>, text: Text, at: usize) -> bool {
        let Some(lookahead) = lookahead else { return true };
        let dfa = &self.automaton.lookaheads[lookahead];
        let mut state = dfa.starts[0];
        for (symbol, _) in text.after(at) {
            if state == StateId::DEAD || self.automaton.always_holds(lookahead, state) {
                break;
            }
            state = dfa[state].next(self.automaton.alphabet.class_of(symbol));
        }
        dfa[state].label
    }
}
