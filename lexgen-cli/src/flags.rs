//! Tests the command's arguments against `tests/flags.txt`, since scripts depend on them.

use std::collections::BTreeSet;

use clap::{Arg, CommandFactory};

const LISTING: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/flags.txt");

/// One line for each thing that a user may write, so that a new one changes no old line.
fn lines(argument: &Arg) -> Vec<String> {
    let name = match argument.get_index() {
        Some(index) => format!("argument {index}"),
        None => format!("--{}", argument.get_long().unwrap_or_default()),
    };
    let need = if argument.is_required_set() { "required" } else { "optional" };
    let mut facts = vec![format!("is {need}, to {:?}", argument.get_action())];
    let shorts = argument.get_short_and_visible_aliases().unwrap_or_default();
    facts.extend(shorts.iter().map(|short| format!("is also -{short}")));
    facts.extend(argument.get_value_delimiter().map(|mark| format!("is split at {mark:?}")));
    facts.extend(argument.is_allow_hyphen_values_set().then(|| "may begin with '-'".into()));
    for value in argument.get_possible_values() {
        facts.extend(value.get_name_and_aliases().map(|word| format!("may be {word}")));
    }
    facts.iter().map(|fact| format!("{name} {fact}")).collect()
}

#[test]
fn the_arguments_are_those_of_the_listing() {
    let mut root = crate::Command::command();
    root.build();
    let mut found = BTreeSet::new();
    for command in root.get_subcommands().chain([&root]) {
        let lines = command.get_arguments().flat_map(lines);
        found.extend(lines.map(|line| format!("{} {line}", command.get_name())));
    }
    let listed: BTreeSet<String> =
        std::fs::read_to_string(LISTING).unwrap().lines().map(String::from).collect();

    let gone = Vec::from_iter(listed.difference(&found).cloned()).join("\n");
    assert!(gone.is_empty(), "these are gone, and scripts may break:\n{gone}");
    let new = Vec::from_iter(found.difference(&listed).cloned()).join("\n");
    assert!(new.is_empty(), "add these to {LISTING}:\n{new}");
}
