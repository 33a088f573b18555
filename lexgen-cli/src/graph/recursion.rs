//! Adds the automaton of a recursive rule or pattern to a [`Graph`].

use lexgen_core::internal::{CharSet, Pushdown, StateId, Step};

use super::{Graph, State};

/// Adds the states and edges of `pushdown`, with `name` on the arrow to its start.
///
/// `symbols` labels an edge on some classes, and `accepted` tells what an accepting state accepts.
/// `derivatives` has one more line of text for each state.
pub fn add<L>(
    graph: &mut Graph,
    pushdown: &Pushdown<L>,
    name: &str,
    symbols: impl Fn(&CharSet) -> String,
    accepted: impl Fn(&L) -> Option<Vec<String>>,
    derivatives: Option<Vec<String>>,
) {
    let first = graph.states.len();
    let number = |id: StateId| first + id.index() - 1;
    let starts = pushdown.ids().filter(|id| pushdown.starts.contains(id));
    graph.starts.extend(starts.map(|id| (name.to_owned(), number(id))));
    for id in pushdown.ids() {
        let step = &pushdown[id].label;
        for (target, on) in pushdown[id].targets() {
            let label = match step {
                Step::Read(_) => symbols(&on),
                Step::Push(frame) => format!("call {frame}"),
                Step::Pop => {
                    format!(
                        "return {}",
                        Vec::from_iter(on.iter().map(|it| it.to_string())).join(", ")
                    )
                }
            };
            graph.edges.push((number(id), label, number(target)));
        }
        let accepted = if let Step::Read(accepts) = step { accepted(accepts) } else { None };
        let (is_accepting, mut lines) = (accepted.is_some(), accepted.unwrap_or_default());
        lines.extend(derivatives.iter().map(|derivatives| derivatives[id.index()].clone()));
        graph.states.push(State { is_accepting, lines });
    }
}
