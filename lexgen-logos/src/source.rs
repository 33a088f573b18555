//! The traits of input. A lexer reads bytes directly, and uses them only to cut a custom source.

// logos's interface has `unsafe` functions. Those here check their arguments where they can.
#![allow(unsafe_code)]

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Text or bytes, or a pointer to either.
///
/// To be the `source` of a lexer, a type of your own must also be `Sized`, and give its bytes through
/// `AsRef<[u8]>` or `Deref`.
#[allow(clippy::len_without_is_empty)] // A further method could clash with a user's.
pub trait Source {
    /// A part of it: `&str` or `&[u8]`.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The number of bytes.
    fn len(&self) -> usize;

    /// The byte or the array of bytes at `offset`, if all of it is inside.
    fn read<'a, Chunk>(&'a self, offset: usize) -> Option<Chunk>
    where
        Chunk: self::Chunk<'a>;

    /// The byte at `offset`.
    ///
    /// # Panics
    ///
    /// If there is none.
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is inside the source")
    }

    /// The byte at `offset`.
    ///
    /// # Safety
    ///
    /// There must be one.
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read_byte(offset)
    }

    /// The part at `range`, if both ends are boundaries and in order.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part at `range`.
    ///
    /// # Safety
    ///
    /// Both ends must be boundaries, and in order.
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range is inside the source")
    }

    /// The first boundary at or after `index`.
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether `index` is neither past the end nor, in text, inside a character.
    fn is_boundary(&self, index: usize) -> bool;
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.as_bytes().read(offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=str::len(self)).find(|&at| self.is_char_boundary(at)).unwrap_or(index)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        C::from_slice(self.get(offset..)?)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= <[u8]>::len(self)
    }
}

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    #[inline]
    fn len(&self) -> usize {
        T::Target::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// What [`Source::read`] gives: a `u8`, or a `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// The number of bytes.
    const SIZE: usize;

    /// The chunk that `bytes` begin with, if there are enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk that begins at `start`.
    ///
    /// # Safety
    ///
    /// [`SIZE`](Self::SIZE) bytes there must be readable, and stay unchanged for `'source`.
    unsafe fn from_ptr(start: *const u8) -> Self {
        // SAFETY: the caller's promise.
        let bytes = unsafe { core::slice::from_raw_parts(start, Self::SIZE) };
        Self::from_slice(bytes).expect("`SIZE` bytes make a chunk")
    }
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<u8> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
