//! Lazy repetition against a backtracking matcher, and against the regex crate's engine.

use fastrand::Rng;
use lexgen_core::ErrorKind;
use lexgen_core::internal::Symbols;
use regex_automata::{Anchored, Input, meta};

use crate::support::Machine;
use crate::tree::{Dialect, Offsets, Tree, members, random_text, trees};

/// The ends of the whole pattern, if the part in hand ends at an offset.
type Rest<'a> = &'a dyn Fn(usize) -> Offsets;

/// The definition. A lazy repetition goes on only if the rest cannot match. Inside it, the first
/// choice that lets the rest match is taken. Outside it, every choice is.
fn ends(tree: &Tree, text: &[char], at: usize, is_inside: bool, rest: Rest) -> Offsets {
    let either =
        |in_order: bool, first: &dyn Fn() -> Offsets, second: &dyn Fn() -> Offsets| match first() {
            found @ 1.. if in_order => found,
            found => found | second(),
        };
    match tree {
        Tree::Empty | Tree::Set(..) => members(tree.ends(text, at)).next().map_or(0, rest),
        Tree::Concat(head, tail) => {
            ends(head, text, at, is_inside, &|at| ends(tail, text, at, is_inside, rest))
        }
        Tree::Or(a, b) => {
            let branch = |tree| ends(tree, text, at, is_inside, rest);
            either(is_inside, &|| branch(a), &|| branch(b))
        }
        Tree::Repeat { max: Some(0), .. } => rest(at),
        Tree::Repeat { body, min, max, .. } => {
            let lazy = is_lazy(tree);
            let (fewer, max) = (min.saturating_sub(1), max.map(|max| max - 1));
            let later = Tree::Repeat { body: body.clone(), min: fewer, max, lazy };
            let again = || {
                ends(body, text, at, is_inside || lazy, &|at| {
                    ends(&later, text, at, is_inside, rest)
                })
            };
            match (min, lazy) {
                (0, true) => either(true, &|| rest(at), &again),
                (0, false) => either(is_inside, &again, &|| rest(at)),
                _ => again(),
            }
        }
        Tree::And(..) | Tree::Not(_) => unreachable!("the dialect has neither"),
    }
}

/// A count that leaves no choice is not lazy.
fn is_lazy(tree: &Tree) -> bool {
    matches!(tree, Tree::Repeat { min, max, lazy: true, .. } if Some(*min) != *max)
}

/// Whether a part passes `test`, not counting those inside a lazy repetition.
fn has(tree: &Tree, test: &dyn Fn(&Tree) -> bool) -> bool {
    test(tree)
        || match tree {
            Tree::Concat(a, b) | Tree::Or(a, b) => has(a, test) || has(b, test),
            Tree::Repeat { body, .. } => !is_lazy(tree) && has(body, test),
            _ => false,
        }
}

fn is_choice(tree: &Tree) -> bool {
    match tree {
        Tree::Repeat { min, max, lazy, .. } => !lazy && Some(*min) != *max,
        _ => matches!(tree, Tree::Or(..)),
    }
}

/// Random patterns with a lazy repetition that are not refused.
fn lazy_patterns(count: u64) -> impl Iterator<Item = (Tree, Machine, Rng)> {
    trees(Dialect::Lazy, count).filter_map(|(head, mut rng)| {
        let depth = rng.u32(..3);
        let tail = Tree::random(&mut rng, Dialect::Plain, depth);
        let tree = Tree::Concat(Box::new(head), Box::new(tail));
        match has(&tree, &is_lazy).then(|| Machine::new(&tree.pattern(), Symbols::Chars))? {
            Err(error) if error.kind() == ErrorKind::Unsupported => None,
            machine => Some((tree, machine.unwrap(), rng)),
        }
    })
}

fn longest(machine: &Machine, text: &[char]) -> Option<usize> {
    machine.accept_lists(text).iter().rposition(|&accepts| accepts)
}

#[test]
fn laziness_decides_only_where_its_repetition_stops() {
    let mut matches = 0;
    for (tree, machine, mut rng) in lazy_patterns(4000) {
        for text in (0..40).map(|_| random_text(&mut rng, 9)) {
            let is_match =
                |end: usize| ends(&tree, &text[..end], 0, false, &|at| 1 << at) >> end == 1;
            let expected: Vec<bool> = (0..=text.len()).map(is_match).collect();
            assert_eq!(machine.accept_lists(&text), expected, "{tree} on {text:?}");
            let token = members(ends(&tree, &text, 0, false, &|at| 1 << at)).next_back();
            assert_eq!(longest(&machine, &text), token, "{tree} on {text:?}");
            matches += usize::from(token.is_some());
        }
    }
    assert!(matches > 5000, "only {matches} matches were compared");
}

#[test]
fn it_stops_where_the_regex_crate_stops_unless_a_choice_is_longer() {
    let mut equal = 0;
    for (tree, machine, mut rng) in lazy_patterns(2500) {
        let config = meta::Config::new().dfa(false);
        let reference = meta::Builder::new().configure(config).build(&tree.pattern()).unwrap();
        let has_choice = has(&tree, &is_choice);
        for text in (0..30).map(|_| random_text(&mut rng, 9)) {
            let string = String::from_iter(&text);
            let found = reference.search(&Input::new(&string).anchored(Anchored::Yes));
            let theirs = found.map(|found| string[..found.end()].chars().count());
            let ours = longest(&machine, &text);
            let is_longer = has_choice && theirs.is_some() && ours > theirs;
            assert!(ours == theirs || is_longer, "{tree} on {string:?}: {ours:?} and {theirs:?}");
        }
        equal += usize::from(!has_choice);
    }
    assert!(equal > 100, "only {equal} patterns had no choice");
}

#[test]
fn choices_stay_longest() {
    for (pattern, token, rest) in [
        ("=|==|<.*?>", "==", "="),
        ("=|==|<.*?>", "<a>", "b>"),
        ("'.*?'(i|in)?", "'a'in", "'"),
        ("(a|ab|<.*?>)+", "ab<x>ab", "x>"),
        ("(<.*?>)+;", "<a>b>;", "<c>;"),
        ("<.*?>|<<.*?>>", "<<a>b>>", ">"),
        (r#""(\\.|.)*?""#, r#""a\"b""#, r#" "c""#),
        (r#""(\\.|.)*?""#, r#""a\\""#, r#" "c""#),
    ] {
        let text: Vec<char> = token.chars().chain(rest.chars()).collect();
        let machine = Machine::new(pattern, Symbols::Chars).unwrap();
        assert_eq!(longest(&machine, &text), Some(token.len()), "{pattern}");
    }
}

#[test]
fn long_runs_of_optional_parts_need_no_stack() {
    let machine = Machine::new(&format!("{}.*?;", "a?".repeat(300)), Symbols::Chars).unwrap();
    assert_eq!(longest(&machine, &['a', 'b', ';', ';']), Some(3));
    let tangled = Machine::new(&format!("{};", "(ab|.??)".repeat(600)), Symbols::Chars);
    assert_eq!(tangled.err().map(|error| error.kind()), Some(ErrorKind::Limit));
}
