//! Writes a graph in Graphviz's language.

use super::Graph;

const PREAMBLE: &str = r##"digraph {
    graph [rankdir=LR, nodesep=0.2, ranksep=0.2]
    node [fontname="Helvetica", fontsize=12, shape=box, style="rounded", margin="0.08,0.04"]
    edge [fontname="Courier", fontsize=12, arrowsize=0.7, color="#667788"]
"##;

const ACCEPTING: &str = r##", style="rounded,filled", fillcolor="#d8ecff", peripheries=2"##;

pub fn write(graph: &Graph) -> String {
    let mut dot = PREAMBLE.to_owned();
    for ((number, state), (width, height)) in graph.states.iter().enumerate().zip(sizes(graph)) {
        let lines: Vec<String> = state.label(number).iter().map(|line| escape(line)).collect();
        let style = if state.is_accepting { ACCEPTING } else { "" };
        let size = format!("width={width:.1}, height={height:.1}");
        dot += &format!("    {number} [label=\"{}\", {size}{style}]\n", lines.join("\\n"));
    }
    for (label, state) in &graph.starts {
        dot += &format!("    start{state} [shape=point, width=0.1, style=filled]\n");
        dot += &format!("    start{state} -> {state} [label=\"{}\"]\n", escape(label));
    }
    for (from, label, to) in &graph.edges {
        dot += &format!("    {from} -> {to} [label=\"{}\"]\n", escape(label));
    }
    dot + "}\n"
}

/// The least size of each state, in inches.
///
/// Graphviz leaves no room for the label of a loop, so a state is as wide as that. A state with many
/// edges is tall, so that they leave it side by side and each label is plainly on one of them.
fn sizes(graph: &Graph) -> impl Iterator<Item = (f32, f32)> {
    let mut needs = vec![(0, 0); graph.states.len()];
    for (from, label, to) in &graph.edges {
        match from == to {
            true => needs[*from].0 = label.chars().count(),
            false => needs[*from].1 += 1,
        }
    }
    needs.into_iter().map(|(characters, edges)| {
        let height = if edges > 5 { 0.55 * edges as f32 } else { 0.3 };
        ((0.1 * characters as f32).max(0.3), height)
    })
}

/// Graphviz reads escapes such as `\n` and `\N` in a label, and entities such as `&lt;`.
fn escape(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
