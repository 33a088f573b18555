//! Writes a graph as a Mermaid flowchart.

use super::Graph;

pub fn write(graph: &Graph) -> String {
    let mut chart = "flowchart LR\n".to_owned();
    chart += "    classDef accepting fill:#d8ecff,color:#000,stroke-width:3px\n";
    for (number, state) in graph.states.iter().enumerate() {
        let lines: Vec<String> = state.label(number).iter().map(|line| escape(line)).collect();
        let class = if state.is_accepting { ":::accepting" } else { "" };
        chart += &format!("    s{number}(\"{}\"){class}\n", lines.join("<br>"));
    }
    for (label, state) in &graph.starts {
        let label = if label.is_empty() { "start".into() } else { escape(label) };
        chart += &format!("    start{state}>\"{label}\"] --> s{state}\n");
    }
    for (from, label, to) in &graph.edges {
        chart += &format!("    s{from} -->|\"{}\"| s{to}\n", escape(label));
    }
    chart
}

/// A label passes through Mermaid's parser, Markdown and HTML, so no punctuation is safe as it is.
fn escape(text: &str) -> String {
    let escape = |c: char| match c.is_ascii_punctuation() {
        true => format!("#{};", u32::from(c)),
        false => c.to_string(),
    };
    text.chars().map(escape).collect()
}
