//! Tells whether a value of any type is of a certain one. `Any` can do that only for `'static` types.

use core::any::TypeId;
use core::marker::PhantomData;

/// A type that stays the same whatever is done to lifetimes.
///
/// # Safety
///
/// It must have no generic parameters.
pub unsafe trait Timeless: Copy + 'static {}

/// `value`, if it is a `T`. The test is made at compile time.
#[inline(always)]
pub fn cast<F, T: Timeless>(value: &F) -> Option<T> {
    trait Marker {
        fn id(&self) -> TypeId
        where
            Self: 'static;
    }

    impl<F> Marker for PhantomData<F> {
        #[inline(always)]
        fn id(&self) -> TypeId
        where
            Self: 'static,
        {
            TypeId::of::<F>()
        }
    }

    // SAFETY: the marker holds no data, and its method only names a type, without its lifetimes.
    let marker: &(dyn Marker + 'static) =
        unsafe { core::mem::transmute(&PhantomData::<F> as &dyn Marker) };
    // SAFETY: `F` differs from `T` in lifetimes at most, and `T` has none.
    (marker.id() == TypeId::of::<T>()).then(|| unsafe { *(value as *const F as *const T) })
}
