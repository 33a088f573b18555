//! Lets a lexer run on any [`Source`], though lexgen's own reads only `str` and `[u8]`.
//!
//! A *custom* source, such as `String` or `Rc<[u8]>`, is lexed as the bytes that it holds. The lexer
//! also keeps a reference to the source itself, to cut slices from. Callbacks need that too, so in
//! lexgen's lexer it follows the extras. For `str` and `[u8]` it takes no room and no time.

use core::panic::{RefUnwindSafe, UnwindSafe};

use lexgen::Span;

use crate::source::Source;

/// A source that a lexer can read: `str`, `[u8]`, or a custom one that is `Sized`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the source of a lexer",
    note = "it must be `str`, `[u8]`, or a `Sized` type that implements `logos::Source`"
)]
pub trait Readable<'s>: Source + 's {
    /// What lexgen's lexer reads.
    type __Native: lexgen::Source + Sync + RefUnwindSafe + ?Sized;
    /// `&'s Self` for a custom source, and else `()`.
    type __Reference: Copy;
    /// The extras of lexgen's lexer: an `E`, and then the reference.
    type __Extras<E>;

    fn __reference(&'s self) -> Self::__Reference;

    /// The source, given `native`, which is all of it.
    fn __whole(reference: Self::__Reference, native: &'s Self::__Native) -> &'s Self;

    /// The slice at `span`, given `native`, which is that part of it.
    fn __part(
        reference: Self::__Reference,
        native: &'s Self::__Native,
        span: Span,
    ) -> Self::Slice<'s>;
}

macro_rules! native {
    ($source:ty) => {
        #[diagnostic::do_not_recommend]
        impl<'s> Readable<'s> for $source {
            type __Native = Self;
            type __Reference = ();
            type __Extras<E> = E;

            #[inline(always)]
            fn __reference(&'s self) {}

            #[inline(always)]
            fn __whole((): (), native: &'s Self) -> &'s Self {
                native
            }

            #[inline(always)]
            fn __part((): (), native: &'s Self, _: Span) -> &'s Self {
                native
            }
        }
    };
}

native!(str);
native!([u8]);

#[diagnostic::do_not_recommend]
impl<'s, S: Source + 's> Readable<'s> for S {
    type __Native = [u8];
    type __Reference = &'s S;
    type __Extras<E> = WithSource<'s, S, E>;

    #[inline(always)]
    fn __reference(&'s self) -> &'s S {
        self
    }

    #[inline(always)]
    fn __whole(source: &'s S, _: &'s [u8]) -> &'s S {
        source
    }

    #[inline]
    fn __part(source: &'s S, _: &'s [u8], span: Span) -> S::Slice<'s> {
        source.slice(span).expect("a token begins and ends on boundaries of its source")
    }
}

/// The extras of lexgen's lexer on a custom source. They have the layout of a `Lexer`'s first fields.
#[repr(C)]
pub struct WithSource<'s, S, E> {
    extras: E,
    source: &'s S,
}

impl<S, E: Clone> Clone for WithSource<'_, S, E> {
    fn clone(&self) -> Self {
        WithSource { extras: self.extras.clone(), source: self.source }
    }
}

/// The extras of lexgen's lexer, for a source `S` and the user's extras `E`.
pub type Extras<'s, S, E> = <S as Readable<'s>>::__Extras<E>;

/// Holds [`Readable::__Reference`], with the auto traits of `&S`, which generic code could not infer.
#[repr(transparent)]
pub(crate) struct Reference<'s, S: Readable<'s> + ?Sized>(pub S::__Reference);

// SAFETY: it is `()` or `&S`, since no other crate can name `Readable` to implement it.
#[allow(unsafe_code)]
const _: () = {
    unsafe impl<'s, S: Readable<'s> + Sync + ?Sized> Send for Reference<'s, S> {}
    unsafe impl<'s, S: Readable<'s> + Sync + ?Sized> Sync for Reference<'s, S> {}
};
impl<'s, S: Readable<'s> + ?Sized> Unpin for Reference<'s, S> {}
impl<'s, S: Readable<'s> + RefUnwindSafe + ?Sized> UnwindSafe for Reference<'s, S> {}
impl<'s, S: Readable<'s> + RefUnwindSafe + ?Sized> RefUnwindSafe for Reference<'s, S> {}

/// Generated code calls this as a method, so that rustc follows `Deref` until it finds bytes.
pub trait HoldsBytes {
    /// All bytes of a custom source.
    fn text_or_bytes_of_source(&self) -> &[u8];
}

impl<S: AsRef<[u8]> + ?Sized> HoldsBytes for S {
    #[inline(always)]
    fn text_or_bytes_of_source(&self) -> &[u8] {
        self.as_ref()
    }
}
