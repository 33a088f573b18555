//! No page of the manual has Rust code that `cargo test` leaves out.

use std::fs;
use std::path::Path;

#[test]
fn every_page_with_rust_code_is_a_doctest() {
    let root = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    let read = |path: &str| fs::read_to_string(root.join(path)).unwrap_or_default();
    let (ours, cores) = (read("src/manual.rs"), read("lexgen-core/src/lib.rs"));
    let names = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().file_name());
    let pages = names.map(|name| format!("docs/{}", name.display())).chain(["README.md".into()]);
    let left_out: Vec<String> = pages
        .filter(|page| read(page).contains("```rust"))
        .filter(|page| !ours.contains(&format!("\"../{page}\"")))
        .filter(|page| !cores.contains(&format!("\"../../{page}\"")))
        .collect();
    assert!(left_out.is_empty(), "add {left_out:?} to src/manual.rs");
}
