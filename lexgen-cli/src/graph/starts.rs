//! Tells what leads to each start state of a lexer.

use std::collections::BTreeSet;

use lexgen_core::internal::{AcceptList, Analysis, Automaton, CharSet, ClassDfa, StateId};

use super::labels::{label, shorten};

const MAX_EXAMPLES: usize = 3;

/// The arrows to the live start states, with the mode, previous token and text that lead to each.
pub fn starts(
    Analysis { definition, automaton, .. }: &Analysis,
    dfa: &ClassDfa<AcceptList>,
    mode: Option<&str>,
) -> Vec<(String, StateId)> {
    let by_kind: Vec<&[StateId]> = dfa.starts.chunks(automaton.behind.examples.len()).collect();
    let mut arrows = Vec::new();
    for (kind, starts) in by_kind.iter().enumerate().filter(|it| !by_kind[..it.0].contains(it.1)) {
        // The first kind is that of all tokens which no rule names, so its label lists the tokens that it lacks.
        let is_named = |&(token, _): &(usize, _)| {
            automaton.kinds.of_token(token).is_some_and(|it| (by_kind[it] == *starts) == (kind > 0))
        };
        let tokens = definition.set.tokens.iter().enumerate().filter(is_named);
        let names = Vec::from_iter(tokens.map(|(_, token)| &*token.name)).join(" or ");
        let option = if kind > 0 { "after" } else { "not after" };
        let previous = (!names.is_empty()).then(|| shorten(format!("{option} {names}")));
        let conditions = Vec::from_iter(mode.map(String::from).into_iter().chain(previous));
        arrows.extend(starts_by_text(automaton, starts, &conditions));
    }
    arrows
}

/// One arrow for each live state in `starts`, labelled with the start `conditions` and the lookbehind.
fn starts_by_text(
    automaton: &Automaton,
    starts: &[StateId],
    conditions: &[String],
) -> Vec<(String, StateId)> {
    let Automaton { alphabet, behind, .. } = automaton;
    let last_class = alphabet.ranges().last().map_or(0, |range| range.1);
    let usual = starts[behind.kind(std::iter::repeat_n(last_class, behind.reach))];
    let label = |id: StateId| {
        let places = if starts.iter().all(|&start| start == id) {
            Vec::new()
        } else if id == usual && !starts.contains(&StateId::DEAD) {
            // It stands for all that the other arrows do not name.
            vec!["elsewhere".into()]
        } else {
            places(automaton, |kind| starts[kind] == id)
        };
        [conditions, &places].concat().join(", ")
    };
    let live = BTreeSet::from_iter(starts.iter().copied().filter(|&id| id != StateId::DEAD));
    live.into_iter().map(|id| (label(id), id)).collect()
}

/// Describes the texts before a token whose kind `is_meant`: as a class if lookbehind reads one
/// symbol, and otherwise by examples.
fn places(
    Automaton { alphabet, behind, .. }: &Automaton,
    is_meant: impl Fn(usize) -> bool,
) -> Vec<String> {
    let mut places = Vec::from_iter(is_meant(0).then(|| "at the start".to_owned()));
    if behind.reach == 1 {
        let classes = 0..alphabet.classes().len() as u32;
        let classes: CharSet = classes.filter(|&class| is_meant(behind.kind([class]))).collect();
        places
            .extend((!classes.is_empty()).then(|| format!("after {}", label(&classes, alphabet))));
    } else {
        let examples = behind.examples.iter().enumerate().skip(1).filter(|it| is_meant(it.0));
        let quoted = examples.map(|(_, text)| alphabet.symbols().quote(text));
        places.extend(quoted.take(MAX_EXAMPLES).map(|text| format!("as after {text}")));
    }
    places
}
