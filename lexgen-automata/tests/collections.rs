//! The shared sort and tables, against those of `std`.

use std::collections::BTreeMap;

use lexgen_automata::collections::{Heap, Interner, Map, sort_by_key, sort_dedup};

/// Every list of up to six numbers below four, and some long ones with runs and repeats.
fn lists() -> Vec<Vec<usize>> {
    let digits = |length: u32, code: usize| (0..length).map(move |at| code >> (2 * at) & 3);
    let short = (0..=6).flat_map(|n| (0..4usize.pow(n)).map(move |it| digits(n, it).collect()));
    let long = [1, 7, 500, 1008].map(|step| (0..3000).map(|at| at * step % 1009).collect());
    short.chain(long).collect()
}

#[test]
fn the_sort_is_stable() {
    for list in lists() {
        let mut ours: Vec<(usize, usize)> = list.into_iter().enumerate().collect();
        let mut expected = ours.clone();
        sort_by_key(&mut ours, &|item| item.1);
        expected.sort_by_key(|item| item.1);
        assert_eq!(ours, expected);
    }
}

#[test]
fn repeats_are_dropped() {
    for mut ours in lists() {
        let mut expected = ours.clone();
        sort_dedup(&mut ours);
        expected.sort();
        expected.dedup();
        assert_eq!(ours, expected);
    }
}

#[test]
fn members_are_numbered_in_order_of_arrival() {
    for list in lists() {
        let (mut interner, mut numbers) = (Interner::default(), BTreeMap::new());
        for text in list.iter().map(usize::to_string) {
            assert_eq!(interner.find(text.as_str()), numbers.get(&text).copied());
            let next = numbers.len();
            let number = *numbers.entry(text.clone()).or_insert(next);
            assert_eq!(interner.intern(text.clone()), number);
            assert_eq!(interner[number], text);
        }
        assert_eq!(interner.len(), numbers.len());
    }
}

#[test]
fn only_insert_replaces_a_value() {
    let mut map = Map::default();
    assert_eq!([map.intern('b', 1), map.intern('a', 2), map.intern('b', 3)], [0, 1, 0]);
    *map.get_or_insert('a', 100) += 10;
    assert_eq!((map[&'b'], map.get(&'a'), map.get(&'c')), (1, Some(&12), None));
    map.insert('b', 4);
    map.insert('c', 5);
    assert_eq!(map.into_vecs(), (vec!['b', 'a', 'c'], vec![4, 12, 5]));
}

#[test]
fn the_heap_gives_out_its_items_in_order() {
    for mut list in lists() {
        let mut heap = Heap::new(usize::lt);
        list.iter().for_each(|&item| heap.push(item));
        list.sort();
        assert_eq!(Vec::from_iter(std::iter::from_fn(|| heap.pop())), list);
    }
}
