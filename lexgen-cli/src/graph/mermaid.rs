//! Writes a graph as a Mermaid flowchart.

use super::Graph;

/// Mermaid 11 draws nothing past these limits, unless the page around it raises them.
const MAX_EDGES: usize = 500;
const MAX_LENGTH: usize = 50_000;

/// Why Mermaid will refuse `chart`, which is `graph` written out.
pub fn refusal(graph: &Graph, chart: &str) -> Option<String> {
    let (edges, length) = (graph.starts.len() + graph.edges.len(), chart.len());
    if edges > MAX_EDGES {
        Some(format!("the graph has {edges} edges, and Mermaid 11 draws at most {MAX_EDGES}"))
    } else if length > MAX_LENGTH {
        Some(format!("the chart has {length} characters, and Mermaid reads at most {MAX_LENGTH}"))
    } else {
        None
    }
}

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

/// Escapes a label. It passes through Mermaid's parser, Markdown and HTML, so no punctuation is safe as it is.
fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        // It begins Mermaid's placeholder for `;`, which is replaced even in the finished picture.
        '¶' => "#92;xB6".into(),
        _ if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    };
    // `direction TB` is a statement even between quotes.
    text.chars().map(escape).collect::<String>().replace("direction ", "direction#160;")
}
