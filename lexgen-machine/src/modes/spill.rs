//! The outer part of a deep stack of modes, in full blocks on the heap.
//!
//! `peek`, `checkpoint` and a callback on a partial input each save the stack. So the blocks are a
//! linked list that clones share, and never change. A target with no `Arc` copies them instead.

#[cfg(not(target_has_atomic = "ptr"))]
pub(super) use copied::Blocks;
#[cfg(target_has_atomic = "ptr")]
pub(super) use shared::Blocks;

type Block = [u8; super::BLOCK];

#[cfg(target_has_atomic = "ptr")]
mod shared {
    use alloc::sync::Arc;

    use super::Block;

    #[derive(Clone, Default)]
    pub struct Blocks(Option<Arc<Node>>);

    struct Node {
        block: Block,
        /// The blocks up to and including this one.
        count: usize,
        earlier: Blocks,
    }

    impl Blocks {
        #[inline]
        pub fn len(&self) -> usize {
            self.0.as_ref().map_or(0, |node| node.count)
        }

        #[cold]
        pub fn push(&mut self, block: Block) {
            let (count, earlier) = (self.len() + 1, Blocks(self.0.take()));
            self.0 = Some(Arc::new(Node { block, count, earlier }));
        }

        #[cold]
        pub fn pop(&mut self) -> Option<Block> {
            let last = self.0.take()?;
            self.0.clone_from(&last.earlier.0);
            Some(last.block)
        }

        #[inline]
        pub fn last_to_first(&self) -> impl Iterator<Item = &Block> {
            let nodes = core::iter::successors(self.0.as_deref(), |it| it.earlier.0.as_deref());
            nodes.map(|node| &node.block)
        }
    }

    /// A loop, since dropping the nodes one inside another would recurse.
    impl Drop for Node {
        fn drop(&mut self) {
            while let Some(mut node) = self.earlier.0.take().and_then(Arc::into_inner) {
                self.earlier.0 = node.earlier.0.take();
            }
        }
    }
}

#[cfg(not(target_has_atomic = "ptr"))]
mod copied {
    use super::Block;

    #[derive(Clone, Default)]
    pub struct Blocks(alloc::vec::Vec<Block>);

    impl Blocks {
        pub fn len(&self) -> usize {
            self.0.len()
        }

        pub fn push(&mut self, block: Block) {
            self.0.push(block);
        }

        pub fn pop(&mut self) -> Option<Block> {
            self.0.pop()
        }

        pub fn last_to_first(&self) -> impl Iterator<Item = &Block> {
            self.0.iter().rev()
        }
    }
}
