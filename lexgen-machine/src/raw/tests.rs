//! Quick operations against their plain definitions.

#[test]
#[cfg(panic = "unwind")]
fn cutting_agrees_with_indexing() {
    let text = "aé€😀z";
    for (start, end) in (0..14).flat_map(|start| (0..14).map(move |end| (start, end))) {
        let outcome = std::panic::catch_unwind(|| super::cut(text, start..end));
        assert_eq!(outcome.ok(), text.get(start..end), "{start}..{end}");
    }
}
