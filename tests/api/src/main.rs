//! Lists the items and features of each published library, and compares them with `PACKAGE.txt`.

mod tidy;

use std::collections::{BTreeMap, BTreeSet};
use std::error::Error;
use std::path::Path;
use std::process::{Command, ExitCode, Stdio};
use std::{env, fs, io};

use serde_json::Value;

type Result<T> = std::result::Result<T, Box<dyn Error>>;
type Listing = BTreeSet<String>;

fn main() -> Result<ExitCode> {
    let records = match &Vec::from_iter(env::args().skip(1))[..] {
        [] => false,
        [flag] if flag == "--record" => true,
        _ => return Err("the only option is `--record`".into()),
    };
    let workspace: Value =
        serde_json::from_slice(&cargo("metadata --no-deps --format-version 1")?)?;
    let mut found = BTreeMap::new();
    for package in list(&workspace["packages"]).iter().filter(|it| it["publish"].is_null()) {
        if let Some(library) = list(&package["targets"]).iter().find(|it| it["kind"][0] == "lib") {
            let json = Path::new(text(&workspace["target_directory"]))
                .join(format!("doc/{}.json", text(&library["name"])));
            found.insert(text(&package["name"]), interface(package, &json)?);
        }
    }
    let errors = found.remove("lexgen-automata").ok_or("lexgen-automata is not published")?;
    let core = found.get_mut("lexgen-core").ok_or("lexgen-core is not published")?;
    *core = with_error_types(core, &errors);
    let mut passes = true;
    for (package, listing) in &found {
        passes &= compare(package, listing, records)?;
    }
    Ok(if passes { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The listing of lexgen-core, as if it defined the error types that it exports from lexgen-automata.
///
/// rustdoc's JSON does not follow an export into another crate.
fn with_error_types(core: &Listing, automata: &Listing) -> Listing {
    let is_item = |line: &&String| {
        !line.starts_with("pub use lexgen_core::Error")
            && !line.starts_with("pub mod lexgen_automata")
    };
    let rename = |line: &String| {
        line.replace("lexgen_automata::error::", "lexgen_core::")
            .replace("lexgen_automata::", "lexgen_core::")
    };
    core.iter().chain(automata).filter(is_item).map(rename).collect()
}

/// Has rustdoc write `json`, and reads it. A feature whose name begins with `_` is private.
fn interface(package: &Value, json: &Path) -> Result<Listing> {
    let features = package["features"].as_object().ok_or("a package has no table of features")?;
    let public: Vec<&str> =
        features.keys().map(String::as_str).filter(|name| !name.starts_with('_')).collect();
    cargo(&format!(
        "rustdoc --quiet --lib -p {} --features={} -Z unstable-options --output-format json",
        text(&package["name"]),
        public.join(",")
    ))?;
    let api = public_api::Builder::from_rustdoc_json(json).omit_blanket_impls(true).build()?;
    let defaults = list(&package["features"]["default"]).iter().map(text);
    Ok(tidy::lines(api.items().map(ToString::to_string).collect())
        .chain(public.iter().map(|name| format!("feature {name}")))
        .chain(defaults.map(|name| format!("feature {name} is on by default")))
        .collect())
}

/// Tells the differences, and returns whether none is left.
fn compare(package: &str, found: &Listing, records: bool) -> Result<bool> {
    let path = format!("tests/api/{package}.txt");
    let listed: Listing = match fs::read_to_string(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Listing::new(),
        read => read?.lines().map(String::from).collect(),
    };
    listed.difference(found).for_each(|line| println!("- {line}"));
    found.difference(&listed).for_each(|line| println!("+ {line}"));
    if records {
        fs::write(&path, listed.union(found).map(|line| format!("{line}\n")).collect::<String>())?;
    }
    let (has_lost, has_unlisted) =
        (!listed.is_subset(found), !records && !found.is_subset(&listed));
    if has_lost {
        println!(
            "{package}: the lines with `-` are gone. If no program can break, delete them from {path}"
        );
    } else if has_unlisted {
        println!("{package}: the lines with `+` are new. `.ci/api --record` adds them to {path}");
    } else {
        println!("{package}: {} lines, as in {path}", found.len());
    }
    Ok(!has_lost && !has_unlisted)
}

fn cargo(arguments: &str) -> Result<Vec<u8>> {
    let mut command = Command::new("cargo");
    // JSON is an unstable option of rustdoc.
    command.args(arguments.split(' ')).env("RUSTC_BOOTSTRAP", "1");
    command.env("RUSTDOCFLAGS", "--cap-lints=allow");
    let output = command.stderr(Stdio::inherit()).output()?;
    match output.status.success() {
        true => Ok(output.stdout),
        false => Err(format!("`cargo {arguments}` failed").into()),
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}
