//! Room for the progress of a search, whose size depends on its rule. Without `alloc` there is none.

use core::any::Any;
use core::fmt::Debug;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// A lexer has all of these traits, whatever it keeps.
pub trait Plain: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe {}

impl<T: Any + Debug + Send + Sync + UnwindSafe + RefUnwindSafe> Plain for T {}

#[derive(Debug, Default)]
pub struct Kept(#[cfg(feature = "alloc")] Option<alloc::boxed::Box<dyn Plain>>);

#[cfg(feature = "alloc")]
impl Kept {
    pub fn set<T: Plain>(&mut self, search: T) {
        match self.0.as_deref_mut().and_then(|old| (old as &mut dyn Any).downcast_mut()) {
            Some(old) => *old = search,
            None => self.0 = Some(alloc::boxed::Box::new(search)),
        }
    }

    pub fn get<T: Plain + Copy>(&self) -> Option<T> {
        (self.0.as_deref()? as &dyn Any).downcast_ref().copied()
    }
}

#[cfg(not(feature = "alloc"))]
impl Kept {
    pub fn set<T: Plain>(&mut self, _search: T) {}

    pub fn get<T: Plain + Copy>(&self) -> Option<T> {
        None
    }
}
