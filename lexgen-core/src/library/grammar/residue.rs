//! Turns a derivative into equations again, and keeps those few and readable.

use lexgen_automata::collections::Interner;
use lexgen_automata::grammar::Equations;
use lexgen_automata::limits::Budget;
use lexgen_automata::term::{Count, Form, Term, Terms};
use rustc_hash::{FxHashMap, FxHashSet};

use super::derivative::{Derivative, END, Item, Sequel};

/// What the equation of a sequel is called, with a number after it.
const SEQUEL: &str = "then";

/// The most parts of a sequel that are written out where it is used.
const SHORT: usize = 24;

/// The derivative as equations. Each sequel becomes one, unless it is short.
pub(super) fn equations(mut derivative: Derivative) -> (Terms, Equations) {
    let mut sequels: Interner<Sequel> = derivative.items.iter().map(|item| item.1).collect();
    let mut next = 0;
    while let Some(&sequel) = sequels.get(next) {
        if sequel != END {
            for &(_, later) in derivative.items_of(sequel) {
                sequels.insert(later);
            }
        }
        next += 1;
    }
    let mut sequels = sequels.into_vec();
    sequels.sort_unstable();

    let mut named = derivative.equations.named.clone();
    let mut meanings = FxHashMap::from_iter([(END, Term::EPSILON)]);
    for sequel in sequels.into_iter().filter(|&sequel| sequel != END) {
        let (loops, exits): (Vec<Item>, Vec<Item>) =
            derivative.items_of(sequel).iter().partition(|item| item.1 == sequel);
        let terms = &mut derivative.terms;
        let mut declare = |terms: &mut Terms| {
            named.push((SEQUEL.to_owned(), Term::NOTHING));
            terms.variable(named.len() - 1)
        };
        for (_, later) in &exits {
            meanings.entry(*later).or_insert_with(|| declare(terms));
        }
        // Arden's rule: the least solution of `k = a k | b` is `a* b`.
        let again = terms.or(&Vec::from_iter(loops.iter().map(|item| item.0)));
        let (again, exit) = (terms.repeat(again, Count::STAR), choice(&exits, &meanings, terms));
        let body = terms.join(again, exit);
        if !meanings.contains_key(&sequel) && is_short(body, terms) {
            meanings.insert(sequel, body);
            continue;
        }
        let variable = *meanings.entry(sequel).or_insert_with(|| declare(terms));
        named[terms.variables(variable)[0]].1 = body;
    }
    let start = choice(&derivative.items, &meanings, &mut derivative.terms);
    (derivative.terms, Equations { start, named })
}

fn choice(items: &[Item], meanings: &FxHashMap<Sequel, Term>, terms: &mut Terms) -> Term {
    let mut items = items.to_vec();
    items.sort_unstable_by_key(|item| item.1);
    let choices = items.chunk_by(|a, b| a.1 == b.1).map(|run| {
        let heads = terms.or(&Vec::from_iter(run.iter().map(|item| item.0)));
        terms.join(heads, meanings[&run[0].1])
    });
    let choices: Vec<Term> = choices.collect();
    terms.or(&choices)
}

/// Whether the text of `term` is short. A part counts each time that it is used.
fn is_short(term: Term, terms: &Terms) -> bool {
    let mut pending = vec![term];
    for _ in 0..SHORT {
        let Some(part) = pending.pop() else { return true };
        pending.extend(terms.form(part).parts());
    }
    false
}

/// The equations that the start reaches, in a new arena.
pub(super) fn tidy(terms: &Terms, equations: &Equations) -> (Terms, Equations) {
    let mut own = Terms::new(terms.symbols(), Budget::unlimited());
    let mut reached = Interner::default();
    let mut copy = |term: Term, reached: &mut Interner<usize>| {
        let renumbered = (terms.variables(term).into_iter())
            .map(|old| (own.variable(old), own.variable(reached.intern(old))))
            .collect();
        let copy = own.copy(terms, term);
        own.replace(copy, renumbered)
    };
    let (start, mut named) = (copy(equations.start, &mut reached), Vec::new());
    while let Some(&old) = reached.get(named.len()) {
        let (name, body) = &equations.named[old];
        named.push((name.clone(), copy(*body, &mut reached)));
    }
    (own, Equations { start, named })
}

/// `name = pattern` for the start and for each equation, with names that differ.
pub(super) fn lines(mut terms: Terms, equations: &Equations) -> Vec<String> {
    terms.budget = Budget::unlimited();
    let mut named: Vec<(&str, Term)> = equations.named.iter().map(|it| (&*it.0, it.1)).collect();
    let needs_start = *terms.form(equations.start) != Form::Variable(0);
    named.extend(needs_start.then_some(("start", equations.start)));
    let (mut taken, mut numbers) = (FxHashSet::default(), FxHashMap::<&str, usize>::default());
    let names: Vec<String> = (named.iter())
        .map(|&(stem, _)| {
            let (mut name, number) = (stem.to_owned(), numbers.entry(stem).or_insert(1));
            while !taken.insert(name.clone()) {
                *number += 1;
                name = format!("{stem}{number}");
            }
            name
        })
        .collect();
    let line = |(name, (_, body)): (&String, &(&str, Term))| {
        let used = terms.variables(*body).into_iter();
        let used: Vec<_> =
            used.map(|index| (names[index].clone(), terms.variable(index))).collect();
        format!("{name} = {}", terms.display_with_names(*body, &used))
    };
    let mut lines: Vec<String> = names.iter().zip(&named).map(line).collect();
    lines.rotate_right(needs_start.into());
    lines
}
