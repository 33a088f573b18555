//! Tells a reader of the generated code what each state is about.

use lexgen_automata::alphabet::Alphabet;
use lexgen_automata::dfa::{ClassDfa, StateId};
use lexgen_automata::rules::automaton::AcceptList;
use lexgen_automata::rules::set::Action;

use super::flow::Node;

/// The most symbols of an example that are shown.
const MAX_SHOWN: usize = 40;

#[derive(Debug)]
pub struct Label {
    /// The action of the nearest match.
    pub nearest: Option<Action>,
    /// A shortest input that leads here, as a literal. A start state has none.
    pub example: Option<String>,
}

/// A label for each node.
pub fn labels(nodes: &[Node], dfa: &ClassDfa<AcceptList>, alphabet: &Alphabet) -> Vec<Label> {
    let (paths, nearest) = (dfa.shortest_paths(), nearest_actions(dfa));
    let label = |node: &Node| {
        let input = paths.end_of_input(node.state, alphabet, MAX_SHOWN + 1);
        let (hidden, shown) = input.split_at(input.len().saturating_sub(MAX_SHOWN));
        let ellipsis = if hidden.is_empty() { "" } else { "…" };
        let example =
            (!shown.is_empty()).then(|| format!("{ellipsis}{}", alphabet.symbols().quote(shown)));
        Label { nearest: nearest[node.state.index()], example }
    };
    nodes.iter().map(label).collect()
}

fn nearest_actions(dfa: &ClassDfa<AcceptList>) -> Vec<Option<Action>> {
    let (mut sources, mut nearest) =
        (vec![Vec::new(); dfa.states.len()], vec![None; dfa.states.len()]);
    let (mut queue, mut done) = (Vec::<StateId>::new(), 0);
    for id in dfa.ids() {
        for edge in &dfa[id].edges {
            sources[edge.target.index()].push(id);
        }
        if let [(_, action), ..] = dfa[id].label[..] {
            nearest[id.index()] = Some(action);
            queue.push(id);
        }
    }
    while let Some(&id) = queue.get(done) {
        done += 1;
        for &source in &sources[id.index()] {
            if nearest[source.index()].is_none() {
                nearest[source.index()] = nearest[id.index()];
                queue.push(source);
            }
        }
    }
    nearest
}
