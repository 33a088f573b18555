//! One stable merge sort for items of every type.
//!
//! It sorts indices, and then swaps the items into that order. Runs that are in order already are
//! merged as they stand, so sorted input takes one comparison an item and no allocation.

/// Sorts `items`. Equal ones keep their order.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, &T::lt);
}

/// Sorts `items`, and keeps one of each.
pub fn sort_dedup<T: Ord + Copy>(items: &mut Vec<T>) {
    let all = items.as_mut_slice();
    sort(all);
    let (mut kept, mut next) = (0, 0);
    while next < all.len() {
        if kept == 0 || all[kept - 1] != all[next] {
            all[kept] = all[next];
            kept += 1;
        }
        next += 1;
    }
    items.truncate(kept);
}

/// Sorts `items` by a number, which is worked out at each comparison. Equal ones keep their order.
pub fn sort_by_key<T>(items: &mut [T], key: &dyn Fn(&T) -> usize) {
    sort_by(items, &|a, b| key(a) < key(b));
}

/// Sorts `items` by a strict order. Equal ones keep their order.
pub fn sort_by<T>(items: &mut [T], is_less: &dyn Fn(&T, &T) -> bool) {
    if let Some(mut order) = sorted_indices(items.len(), &|a, b| is_less(&items[a], &items[b])) {
        permute(&mut order, &mut |a, b| items.swap(a, b));
    }
}

/// The indices below `length` in sorted order, unless that is the order they have.
fn sorted_indices(length: usize, is_less: &dyn Fn(usize, usize) -> bool) -> Option<Vec<usize>> {
    let mut run_ends = Vec::new();
    let mut index = 1;
    while index < length {
        if is_less(index, index - 1) {
            run_ends.push(index);
        }
        index += 1;
    }
    if run_ends.is_empty() {
        return None;
    }
    run_ends.push(length);
    let (mut order, mut merged): (Vec<usize>, _) = ((0..length).collect(), vec![0; length]);
    while run_ends.len() > 1 {
        let (mut start, pairs) = (0, run_ends.len().div_ceil(2));
        for pair in 0..pairs {
            let middle = run_ends[2 * pair];
            let end = *run_ends.get(2 * pair + 1).unwrap_or(&middle);
            merge(&order[start..middle], &order[middle..end], &mut merged[start..end], is_less);
            (run_ends[pair], start) = (end, end);
        }
        run_ends.truncate(pairs);
        (order, merged) = (merged, order);
    }
    Some(order)
}

fn merge(
    left: &[usize],
    right: &[usize],
    merged: &mut [usize],
    is_less: &dyn Fn(usize, usize) -> bool,
) {
    let (mut i, mut j) = (0, 0);
    while i + j < merged.len() {
        if i == left.len() || j < right.len() && is_less(right[j], left[i]) {
            merged[i + j] = right[j];
            j += 1;
        } else {
            merged[i + j] = left[i];
            i += 1;
        }
    }
}

/// Brings the item at `order[i]` to `i`, by walking each cycle of the permutation once.
fn permute(order: &mut [usize], swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut at = start;
        while order[at] != start {
            let from = order[at];
            swap(at, from);
            (order[at], at) = (at, from);
        }
        order[at] = at;
    }
}
