//! Generates the same lexers as a user's build script would.

use std::path::Path;

fn main() {
    let is_item = |line: &&str| !line.starts_with("#![") && !line.starts_with("//!");
    let items: Vec<_> = include_str!("lexers.rs").lines().filter(is_item).collect();
    let code = lexgen_core::generate(&items.join("\n")).unwrap();
    let path = Path::new(&std::env::var_os("OUT_DIR").unwrap()).join("lexers.rs");
    std::fs::write(path, code).unwrap();
}
