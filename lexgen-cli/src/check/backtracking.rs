//! Finds the rules that make a lexer backtrack: those that read past a match and can still fail.

use std::collections::BTreeMap;
use std::collections::hash_map::{Entry, HashMap};

use lexgen_core::internal::{Automaton, ClassDfa, Match, StateId};

/// How many undecided lookaheads a [`Stretch`] follows, and how many stretches may follow any.
/// Past either limit a lookahead is assumed to fail, which can only overstate a distance.
const MAX_UNDECIDED: usize = 4;
const MAX_STRETCHES: usize = 1 << 16;

/// A rule that can fail after a shorter match.
pub struct Cause {
    /// Whether it can read any length of text before it fails.
    pub is_unbounded: bool,
    /// What has to stand before the token.
    pub before: Vec<u32>,
    /// A shortest input after which it can fail, reaching a loop if the distance is unbounded.
    pub input: Vec<u32>,
    /// The length of the last match in that input.
    pub matched: usize,
}

/// A state of the automaton before minimising, and a shortest input that reaches it.
struct Visit {
    state: StateId,
    /// The state that the same input reaches in the minimal automaton. It is dead if nothing can match.
    minimal: StateId,
    /// The index of its start state.
    kind: usize,
    /// The visit before this one, and the symbol between them.
    from: Option<(usize, u32)>,
    length: usize,
    /// The length of the last match on the way here.
    matched: Option<usize>,
}

/// The causes in all modes, by the index of their rule.
pub fn causes(automaton: &Automaton) -> BTreeMap<usize, Cause> {
    let mut causes: BTreeMap<usize, Cause> = BTreeMap::new();
    for mode in &automaton.modes {
        let dfa = mode.with_recursions();
        let visits = visits(automaton, dfa);
        let can_fail = |visit: &&Visit| {
            let always_matches = dfa[visit.state].label.iter().any(|it| it.lookahead.is_none());
            visit.matched.is_some() && !always_matches
        };
        let failing: Vec<&Visit> = visits.iter().filter(can_fail).collect();
        let is_far = far_from_match(automaton, dfa, &failing);
        for visit in failing {
            let is_unbounded = is_far[visit.state.index()];
            for rule in mode.running(visit.state) {
                if causes.get(&rule).is_none_or(|known| is_unbounded && !known.is_unbounded) {
                    let (input, matched) = (input(&visits, visit), visit.matched.unwrap_or(0));
                    let texts = &automaton.behind.examples;
                    let before = texts[visit.kind % texts.len()].clone();
                    causes.insert(rule, Cause { is_unbounded, before, input, matched });
                }
            }
        }
    }
    causes
}

/// Searches breadth first. Each state is visited once before any match, and once after one.
fn visits(automaton: &Automaton, dfa: &ClassDfa<Vec<Match>>) -> Vec<Visit> {
    let minimal = dfa.relabel(|matches| !matches.is_empty()).minimize();
    let (mut visits, mut seen) = (Vec::new(), vec![[false; 2]; dfa.states.len()]);
    let mut add = |visits: &mut Vec<Visit>, visit: Visit| {
        let seen = &mut seen[visit.state.index()][usize::from(visit.matched.is_some())];
        if visit.minimal != StateId::DEAD && !std::mem::replace(seen, true) {
            visits.push(visit);
        }
    };
    for (kind, (&state, &minimal)) in dfa.starts.iter().zip(&minimal.starts).enumerate() {
        add(&mut visits, Visit { state, minimal, kind, from: None, length: 0, matched: None });
    }
    let mut next = 0;
    while let Some(&Visit { state, minimal: source, kind, length, matched, .. }) = visits.get(next)
    {
        let matched = if dfa[state].label.is_empty() { matched } else { Some(length) };
        for (state, classes) in dfa[state].targets() {
            let Some(symbol) = automaton.alphabet.example(&classes) else { continue };
            let minimal = minimal[source].next(automaton.alphabet.class_of(symbol));
            let from = Some((next, symbol));
            add(&mut visits, Visit { state, minimal, kind, from, length: length + 1, matched });
        }
        next += 1;
    }
    visits
}

fn input<'a>(visits: &'a [Visit], mut visit: &'a Visit) -> Vec<u32> {
    let mut symbols = Vec::new();
    while let Some((before, symbol)) = visit.from {
        symbols.push(symbol);
        visit = &visits[before];
    }
    symbols.reverse();
    symbols
}

/// Text read since the last match: its last state, and each lookahead on the way that is still
/// undecided, with the state of its automaton. If one of those holds, there was a later match.
type Stretch = (StateId, Vec<(usize, StateId)>);

/// For each state, whether a scan can be in it any distance after its last match.
///
/// That takes a loop of `failing` states along which every lookahead can fail. In `([^$]|\$(?!\{))+`
/// the state after `$` loops, but the second `$` proves the lookahead of the first, so it is bounded.
fn far_from_match(
    automaton: &Automaton,
    dfa: &ClassDfa<Vec<Match>>,
    failing: &[&Visit],
) -> Vec<bool> {
    let mut can_fail = vec![false; dfa.states.len()];
    failing.iter().for_each(|visit| can_fail[visit.state.index()] = true);
    let mut stretches: Vec<Stretch> =
        dfa.ids().filter(|id| can_fail[id.index()]).map(|id| (id, Vec::new())).collect();
    let mut numbers: HashMap<Stretch, usize> = stretches.iter().cloned().zip(0..).collect();
    let mut successors: Vec<Vec<usize>> = Vec::new();
    while let Some((state, mut undecided)) = stretches.get(successors.len()).cloned() {
        let lookaheads = dfa[state].label.iter().filter_map(|found| found.lookahead);
        undecided.extend(lookaheads.map(|index| (index, automaton.lookaheads[index].starts[0])));
        let mut targets = Vec::new();
        for edge in dfa[state].edges.iter().filter(|edge| can_fail[edge.target.index()]) {
            let last = if undecided.is_empty() { edge.first } else { edge.last };
            for class in edge.first..=last {
                let Some(mut next) = advance(automaton, &undecided, class) else { continue };
                next.truncate(if stretches.len() < MAX_STRETCHES { MAX_UNDECIDED } else { 0 });
                targets.push(match numbers.entry((edge.target, next)) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(new) => {
                        stretches.push(new.key().clone());
                        *new.insert(stretches.len() - 1)
                    }
                });
            }
        }
        successors.push(targets);
    }
    let mut is_far = vec![false; dfa.states.len()];
    for ((state, _), is_after_loop) in stretches.iter().zip(after_loop(&successors)) {
        is_far[state.index()] |= is_after_loop;
    }
    is_far
}

/// The lookaheads that are undecided after one more symbol, or `None` if it makes one hold.
fn advance(
    automaton: &Automaton,
    undecided: &[(usize, StateId)],
    class: u32,
) -> Option<Vec<(usize, StateId)>> {
    let mut remaining = Vec::new();
    for &(index, state) in undecided {
        let next = automaton.lookaheads[index][state].next(class);
        if automaton.always_holds(index, next) {
            return None;
        }
        if next != StateId::DEAD && !remaining.contains(&(index, next)) {
            remaining.push((index, next));
        }
    }
    Some(remaining)
}

/// For each node of a graph, whether it is on a cycle or can be reached from one.
fn after_loop(successors: &[Vec<usize>]) -> Vec<bool> {
    let mut in_degrees = vec![0; successors.len()];
    successors.iter().flatten().for_each(|&target| in_degrees[target] += 1);
    let mut free: Vec<usize> = (0..successors.len()).filter(|&id| in_degrees[id] == 0).collect();
    while let Some(node) = free.pop() {
        for &target in &successors[node] {
            in_degrees[target] -= 1;
            free.extend((in_degrees[target] == 0).then_some(target));
        }
    }
    in_degrees.into_iter().map(|degree| degree > 0).collect()
}
