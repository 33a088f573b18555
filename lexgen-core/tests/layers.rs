//! Imports run one way: never in a circle, and never from a layer to one above it.
//!
//! A module is part of its parent, and may use the parent's own items. So an import counts between
//! the two siblings that hold its ends: `a::b::c` using `a::d::E` is an import of `a::d` by `a::b`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

#[test]
fn the_generator_s_imports_run_one_way() {
    let automata: &[&[&str]] = &[
        &["collections", "error"],
        &["charset", "limits"],
        &["unicode"],
        &["term"],
        &["alphabet"],
        &["dfa"],
        &["grammar"],
        &["pattern", "pda"],
        &["tdfa"],
        &["rules"],
    ];
    assert_eq!(Crate::read("../lexgen-automata/src").faults(automata), [""; 0]);
    let layers: &[&[&str]] = &[&["tables"], &["codegen", "library"], &["generate"]];
    assert_eq!(Crate::read("src").faults(layers), [""; 0]);
}

#[test]
fn the_runtime_s_imports_run_one_way() {
    let layers: &[&[&str]] = &[
        &["buffer", "advice"],
        &["source"],
        &["cursor", "location"],
        &["error", "mode", "file", "starvation"],
        &["lexer"],
        &["callback", "streamable", "logos_layout"],
        &["stream"],
        &["__private"],
    ];
    assert_eq!(Crate::read("../src").faults(layers), [""; 0]);
    let layers: &[&[&str]] = &[
        &["modes", "raw", "steps"],
        &["action"],
        &["direct", "start_conditions"],
        &["table"],
        &["generated"],
    ];
    assert_eq!(Crate::read("../lexgen-machine/src").faults(layers), [""; 0]);
}

#[test]
fn circles_and_upward_imports_are_found() {
    let faults = |source: &str| {
        let mut read = Crate::default();
        read.scan(&[], source.parse().unwrap());
        read.faults(&[&["low"], &["high", "beside"]])
    };
    let circle = ["low::a → low::b → low::a"];
    assert_eq!(faults("mod low { mod a { use super::b::B; } mod b { use super::Own; } }"), [""; 0]);
    assert_eq!(
        faults("mod low { mod a { use super::b::B; } mod b { use super::{a::A}; } }"),
        circle
    );
    let through_parent = "mod low { use a::A as Again;
        mod a { fn f() { crate::low::b::g() } } mod b { mod c { use super::super::Again; } } }";
    assert_eq!(faults(through_parent), circle);
    assert_eq!(faults("mod low { use crate::high::*; } mod high {}"), ["low imports high"]);
    assert_eq!(faults("mod beside { use crate::high; } mod high {}"), ["beside imports high"]);
    assert_eq!(faults("mod other {}"), ["other is in no layer"]);
}

/// A module or an item, from the crate's root.
type Name = Vec<String>;

#[derive(Default)]
struct Crate {
    modules: BTreeSet<Name>,
    /// Each module with each path that it mentions.
    mentions: Vec<(Name, Name)>,
    /// What each name that a `use` brings in stands for.
    aliases: BTreeMap<Name, Name>,
}

impl Crate {
    /// `folder` is relative to this package.
    fn read(folder: &str) -> Crate {
        let mut read = Crate::default();
        read.read_folder(&[], &Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
        assert!(!read.mentions.is_empty(), "{folder} has no imports");
        read
    }

    fn read_folder(&mut self, module: &[String], folder: &Path) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let module = match path.file_stem().unwrap().to_str().unwrap() {
                "lib" | "mod" => module.to_vec(),
                name => child(module, name),
            };
            if path.is_dir() {
                self.read_folder(&module, &path);
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                self.scan(&module, fs::read_to_string(&path).unwrap().parse().unwrap());
            }
        }
    }

    fn scan(&mut self, module: &[String], tokens: TokenStream) {
        self.modules.insert(module.to_vec());
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        while let [first, later @ ..] = rest {
            rest = match (first, later) {
                (TokenTree::Ident(word), [name, TokenTree::Group(body), later @ ..])
                    if word == "mod" =>
                {
                    self.scan(&child(module, &name.to_string()), body.stream());
                    later
                }
                (TokenTree::Ident(word), _) if word == "use" => {
                    self.path(module, module, later, true)
                }
                (TokenTree::Ident(word), [TokenTree::Punct(colon), ..])
                    if (word == "crate" || word == "super") && colon.as_char() == ':' =>
                {
                    self.path(module, module, rest, false)
                }
                (TokenTree::Group(group), _) => {
                    self.scan(module, group.stream());
                    later
                }
                _ => later,
            };
        }
    }

    /// Notes the path or the tree of paths that `tokens` begin with, and returns what follows it.
    fn path<'t>(
        &mut self,
        module: &[String],
        prefix: &[String],
        mut tokens: &'t [TokenTree],
        is_use: bool,
    ) -> &'t [TokenTree] {
        let is = |token: &TokenTree, text: &str| token.to_string() == text;
        let mut path = prefix.to_vec();
        loop {
            match tokens {
                [TokenTree::Group(list), later @ ..] if list.delimiter() == Delimiter::Brace => {
                    let list: Vec<TokenTree> = list.stream().into_iter().collect();
                    for branch in list.split(|token| is(token, ",")).filter(|it| !it.is_empty()) {
                        self.path(module, &path, branch, is_use);
                    }
                    return later;
                }
                [TokenTree::Ident(word), ..] if word == "crate" => path.clear(),
                [TokenTree::Ident(word), ..] if word == "super" => _ = path.pop(),
                [TokenTree::Ident(word), ..] if word == "self" => {}
                [TokenTree::Ident(word), ..] => path.push(word.to_string()),
                _ => break,
            }
            tokens = &tokens[1..];
            match tokens {
                [first, second, later @ ..] if is(first, ":") && is(second, ":") => tokens = later,
                _ => break,
            }
        }
        let name = match tokens {
            [word, name, ..] if is(word, "as") => Some(name.to_string()),
            _ => path.last().cloned(),
        };
        if let Some(name) = name.filter(|_| is_use) {
            self.aliases.insert(child(module, &name), path.clone());
        }
        self.mentions.push((module.to_vec(), path));
        tokens
    }

    /// The module that defines what `path` names, wherever it is exported again.
    fn home(&self, path: &[String]) -> Name {
        let depth = (0..=path.len()).rfind(|&depth| self.modules.contains(&path[..depth])).unwrap();
        match path.get(..=depth).and_then(|item| self.aliases.get(item)) {
            Some(origin) if !origin.starts_with(&path[..=depth]) => {
                self.home(&[origin, &path[depth + 1..]].concat())
            }
            _ => path[..depth].to_vec(),
        }
    }

    /// For each module, the siblings that it imports.
    fn imports(&self) -> BTreeMap<String, BTreeSet<String>> {
        let mut imports: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (from, path) in &self.mentions {
            let to = self.home(path);
            if let Some(depth) = from.iter().zip(&to).position(|(ours, theirs)| ours != theirs) {
                imports
                    .entry(from[..=depth].join("::"))
                    .or_default()
                    .insert(to[..=depth].join("::"));
            }
        }
        imports
    }

    /// `layers` lists the top modules, the lowest first. With none, only circles are looked for.
    fn faults(&self, layers: &[&[&str]]) -> Vec<String> {
        let imports = self.imports();
        let mut faults: Vec<String> = circle(&imports).into_iter().collect();
        let height = |name: &str| layers.iter().position(|layer| layer.contains(&name));
        let tops = self.modules.iter().filter(|module| module.len() == 1 && !layers.is_empty());
        // These two only list what the others define.
        for top in
            tops.map(|module| &module[0]).filter(|top| *top != "internal" && *top != "manual")
        {
            faults.extend(height(top).is_none().then(|| format!("{top} is in no layer")));
            let upward =
                imports.get(top).into_iter().flatten().filter(|to| height(to) >= height(top));
            faults.extend(upward.map(|to| format!("{top} imports {to}")));
        }
        faults
    }
}

fn child(module: &[String], name: &str) -> Name {
    [module, &[name.to_owned()]].concat()
}

/// A circle of imports, if there is one.
fn circle(imports: &BTreeMap<String, BTreeSet<String>>) -> Option<String> {
    let mut left: BTreeSet<&String> = imports.keys().collect();
    let next = |module: &String, left: &BTreeSet<&String>| {
        imports[module].iter().find(|imported| left.contains(imported))
    };
    while let Some(&end) = left.iter().find(|module| next(module, &left).is_none()) {
        left.remove(end);
    }
    // Each module that is left imports another, so a walk among them must come round.
    let mut walk = vec![left.first()?.as_str()];
    let mut module = *left.first()?;
    loop {
        module = next(module, &left)?;
        let seen = walk.iter().position(|earlier| earlier == module);
        walk.push(module);
        if let Some(first) = seen {
            return Some(walk[first..].join(" → "));
        }
    }
}
