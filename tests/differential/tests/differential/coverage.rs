//! Fails if a change to the random rule sets, or to the plan, leaves a feature or a shape untested.

use lexgen_core::internal::first::{Beginning, Usual};
use lexgen_core::internal::flow::{Advance, Jump, LastAccept, Node, Question, Target};
use lexgen_core::internal::hash::{Key, Table};
use lexgen_core::internal::{Backtrack, contract};
use lexgen_differential::Reference;

use super::{REFERENCES, SUBJECTS};

#[test]
fn rule_sets_have_every_option() {
    let features = [
        "(?b)",
        "except =",
        "until =",
        "nested",
        "*?",
        "(?=",
        "(?!",
        "(?<=",
        "(?<!",
        "(?m:^)",
        "(?m:$)",
        "\\\\b",
        "push =",
        "pop",
        "switch =",
        "utf8 = false",
        "skip_bom",
        "ignore(case)",
        "(?i)",
        "ignore(ascii_case)",
        "callback =",
        "#[fallback]",
        "#[end]",
        "#[fallback(mode",
        "#[end(mode",
        " after(",
        "not_after(",
        "#[trivia]",
        "mode(*)",
        "Second: Initial",
        ", push =",
        "pop, switch =",
        "waver",
        "subpattern",
    ];
    for feature in features {
        assert!(SUBJECTS.iter().any(|subject| subject.source.contains(feature)), "no {feature}");
    }
}

/// A name, and whether an item has that shape.
type Shape<T> = (&'static str, fn(&T) -> bool);

/// Each of `shapes` must be had by one of `items`.
#[track_caller]
fn assert_all_occur<T: ?Sized>(items: &[&T], shapes: &[Shape<T>]) {
    for (shape, has) in shapes {
        let count = items.iter().filter(|item| has(item)).count();
        println!("{count:6} times {shape}");
        assert!(count > 0, "no rule set has {shape}");
    }
}

fn nodes() -> Vec<&'static Node> {
    REFERENCES.iter().flat_map(|set| &set.plan.modes).flat_map(|mode| &mode.scan.nodes).collect()
}

#[test]
fn rule_sets_have_every_kind_of_automaton() {
    /// The number of recursive rules in the mode that has most.
    fn recursive_rules(set: &Reference) -> usize {
        let modes = set.interpreter.automaton.modes.iter();
        modes.map(|mode| mode.recursions.len()).max().unwrap_or(0)
    }
    assert_all_occur::<Reference>(
        &Vec::from_iter(REFERENCES.iter()),
        &[
            ("mostly errors", |set| set.plan.modes.iter().any(|mode| mode.is_sparse)),
            ("backtracking of any distance", |set| set.plan.backtrack == Backtrack::Unbounded),
            ("a lookbehind that the last symbol does not decide", |set| {
                set.interpreter.automaton.behind.by_last.contains(&None)
            }),
            ("one recursive rule", |set| recursive_rules(set) == 1),
            ("recursive rules that compete", |set| recursive_rules(set) > 1),
            ("a recursive rule beside keywords", |set| {
                recursive_rules(set) > 0 && set.plan.keyword_count() > 0
            }),
        ],
    );
}

#[test]
fn rule_sets_have_every_kind_of_hash() {
    let modes = REFERENCES.iter().flat_map(|set| &set.plan.modes);
    assert_all_occur::<Table>(
        &Vec::from_iter(modes.filter_map(|mode| mode.keywords.as_ref())),
        &[
            ("a hash of the first bytes", |table| table.key == Key::Head),
            ("a hash of the length too", |table| table.key == Key::Length),
            ("a hash of the last bytes too", |table| table.key == Key::Tail),
            ("a hash that ignores case", |table| table.ignores_case),
            ("a hash with displacements", |table| !table.displacements.is_empty()),
        ],
    );
}

#[test]
fn rule_sets_have_every_kind_of_node() {
    assert_all_occur::<Node>(
        &nodes(),
        &[
            ("a run that tries spaces first", |it| {
                it.run.as_ref().is_some_and(|it| it.tries_spaces)
            }),
            ("a run that tests bytes first", |it| it.run.as_ref().is_some_and(|it| it.peeks == 2)),
            ("a long run", |it| it.run.as_ref().is_some_and(|it| it.is_long())),
            ("a run that looks at two bytes", |it| it.run.iter().any(|it| !it.stops.is_empty())),
            ("a chain", |it| matches!(it.question, Question::Text(_))),
            ("a decoded character", |it| matches!(it.question, Question::Column)),
            ("a choice of start state", |it| matches!(it.question, Question::Behind)),
            ("a question for the previous token", |it| matches!(it.question, Question::Previous)),
            ("a loop with several entries", |it| matches!(it.question, Question::Entry)),
            ("a closer", |it| matches!(it.question, Question::Closer { .. })),
            ("backtracking", |it| matches!(it.question, Question::Backtrack)),
        ],
    );
}

#[test]
fn rule_sets_have_every_kind_of_jump() {
    fn gives_up(jump: &Jump) -> bool {
        jump.target == Target::Token(contract::GIVE_UP)
    }
    assert_all_occur::<Jump>(
        &Vec::from_iter(nodes().into_iter().flat_map(Node::jumps)),
        &[
            ("blanks that need no loop", |it| it.restarts),
            ("a character passed undecoded", |it| it.advance == Advance::Character),
            ("a lookahead of several symbols", |it| {
                matches!(it.last_accept, Some(LastAccept::AcceptList(_)))
            }),
            ("a keyword with a third case", |it| gives_up(it) && it.advance == Advance::Width),
            ("a state past the budget for code", |it| {
                gives_up(it) && it.advance == Advance::Bytes(1)
            }),
            ("a way into the recursive rules", |it| {
                it.target == Target::Token(contract::RECURSIVE)
            }),
        ],
    );
}

#[test]
fn rule_sets_have_every_kind_of_first_byte() {
    let beginnings = nodes().into_iter().flat_map(|node| match &node.question {
        Question::First(table) => &table[..],
        _ => &[],
    });
    fn is_alone(beginning: &Beginning) -> bool {
        matches!(beginning.usual, Usual::Alone(_))
    }
    assert_all_occur::<Beginning>(
        &Vec::from_iter(beginnings),
        &[
            ("a token of one byte", |it| is_alone(it) && !it.needs_second_byte()),
            ("an operator that may be longer", |it| is_alone(it) && it.needs_second_byte()),
            ("a single blank as a token", |it| it.needs_second_byte() && it.bytes.contains(b' ')),
            ("a letter that may be a prefix", |it| matches!(it.usual, Usual::Like(_))),
        ],
    );
}
