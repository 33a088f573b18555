//! Writes a graph in Graphviz's language.

use super::Graph;

const PREAMBLE: &str = r##"digraph {
    graph [rankdir=LR, nodesep=0.2, ranksep=0.2]
    node [fontname="Helvetica", fontsize=12, shape=box, style="rounded", height=0.3, margin="0.08,0.04"]
    edge [fontname="Courier", fontsize=12, arrowsize=0.7, color="#667788"]
"##;

const ACCEPTING: &str = r##", style="rounded,filled", fillcolor="#d8ecff", peripheries=2"##;

/// In inches: the width of one character of an edge's label, and the least width of a state.
const CHARACTER: f32 = 0.1;
const SMALLEST: f32 = 0.3;

/// The facts about a state's outgoing edges that decide its layout hints.
#[derive(Clone, Default)]
struct Exits {
    /// The length of its loop's label. The state is made as wide, or other edges would cross that.
    loop_label: usize,
    others: usize,
}

pub fn write(graph: &Graph) -> String {
    let mut exits = vec![Exits::default(); graph.states.len()];
    for (from, label, to) in &graph.edges {
        match from == to {
            true => exits[*from].loop_label = label.chars().count(),
            false => exits[*from].others += 1,
        }
    }

    let mut dot = PREAMBLE.to_owned();
    for (number, state) in graph.states.iter().enumerate() {
        let lines: Vec<String> = state.label(number).iter().map(|line| escape(line)).collect();
        let width = SMALLEST.max(CHARACTER * exits[number].loop_label as f32);
        let style = if state.is_accepting { ACCEPTING } else { "" };
        dot +=
            &format!("    {number} [label=\"{}\", width={width:.1}{style}]\n", lines.join("\\n"));
    }
    for (label, state) in &graph.starts {
        dot += &format!("    start{state} [shape=point, width=0.1, height=0.1, style=filled]\n");
        dot += &format!("    start{state} -> {state} [label=\"{}\"]\n", escape(label));
    }
    for (from, label, to) in &graph.edges {
        let layout = match exits[*from] {
            _ if from == to => "",
            // The edges of a fan have spread out before their labels, so each label is plainly on one.
            Exits { others: 6.., .. } => ", minlen=2",
            Exits { loop_label: 8.., .. } => ", tailport=e",
            _ => "",
        };
        dot += &format!("    {from} -> {to} [label=\"{}\"{layout}]\n", escape(label));
    }
    dot + "}\n"
}

/// Escapes a label, in which Graphviz would read escapes such as `\N`, and entities such as `&lt;`.
fn escape(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}
