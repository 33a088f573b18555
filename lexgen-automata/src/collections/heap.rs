//! A binary heap that takes its order as a function, and compiles to less than `BinaryHeap`.

/// A priority queue.
pub struct Heap<T> {
    /// No item goes before its parent, which is at `(index - 1) / 2`.
    items: Vec<T>,
    goes_first: fn(&T, &T) -> bool,
}

impl<T> Heap<T> {
    /// An empty queue, which gives out `a` before `b` if `goes_first(a, b)`.
    pub fn new(goes_first: fn(&T, &T) -> bool) -> Self {
        Heap { items: Vec::new(), goes_first }
    }

    /// Adds an item.
    pub fn push(&mut self, item: T) {
        let mut at = self.items.len();
        self.items.push(item);
        let items = self.items.as_mut_slice();
        while at > 0 && (self.goes_first)(&items[at], &items[(at - 1) / 2]) {
            items.swap(at, (at - 1) / 2);
            at = (at - 1) / 2;
        }
    }

    /// Takes out the item that goes first.
    pub fn pop(&mut self) -> Option<T> {
        let items = self.items.as_mut_slice();
        let last = items.len().checked_sub(1)?;
        items.swap(0, last);
        let (mut at, mut child) = (0, 1);
        while child < last {
            if child + 1 < last && (self.goes_first)(&items[child + 1], &items[child]) {
                child += 1;
            }
            if !(self.goes_first)(&items[child], &items[at]) {
                break;
            }
            items.swap(at, child);
            (at, child) = (child, 2 * child + 1);
        }
        self.items.pop()
    }
}
