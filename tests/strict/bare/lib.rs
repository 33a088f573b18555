//! A static library does not build if anything in it needs an allocator.

#![no_std]

#[path = "../lexers.rs"]
pub mod lexers;

#[cfg(not(test))]
#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
