//! Callbacks that change modes, look ahead, take more text and give some back.
//!
//! A stream or a partial lexer runs them again whenever they run out of input. The lexer of the
//! whole input never does, so its items are the reference.

use std::cell::Cell;

use lexgen::__private::Mode;
use lexgen::Lexer;
use lexgen_core::internal::ModeChange;

use crate::check::{Reads, Trial};
use crate::reference::Reference;
use crate::subject::{Generated, Input, Item};

thread_local! {
    /// While it is set, it picks what each callback does.
    static SEED: Cell<Option<u64>> = const { Cell::new(None) };
}

pub(crate) fn is_on() -> bool {
    SEED.get().is_some()
}

/// Does up to three things, which depend only on the token's place and on what follows it.
pub(crate) fn roam<'s, T: Generated<'s>>(lexer: &mut Lexer<'s, T>) {
    let span = lexer.span();
    if span.is_empty() {
        return;
    }
    let mut rng = fastrand::Rng::with_seed(SEED.get().unwrap_or(0) ^ span.start as u64);
    for _ in 0..rng.u32(..4) {
        let mode = rng.usize(..T::Mode::ALL.len());
        match rng.u32(..16) {
            0..3 => T::change(lexer, ModeChange::Push(mode)),
            3..7 => T::change(lexer, ModeChange::Pop),
            7 => T::change(lexer, ModeChange::Switch(mode)),
            8..11 => lexer.give_back(lexer.slice().spare()),
            11 => _ = lexer.bump_until(lexer.slice()),
            12 => {
                if let Some((Ok(_), next)) = lexer.lookahead(0) {
                    lexer.bump(next.end - lexer.span().end);
                }
            }
            13 => {
                if let Some(Ok(_)) = lexer.clone().next() {
                    lexer.give_back(lexer.slice().spare());
                }
            }
            14 if lexer.location_of(lexer.span().end).line.is_multiple_of(2) => {
                T::change(lexer, ModeChange::Push(mode));
            }
            _ => {}
        }
    }
}

impl Reference {
    /// With such callbacks, a stream gives all items of the whole input, and a part of the input
    /// gives the first ones.
    pub fn check_roaming(&self, input: &[u8], mode: usize, seed: u64) {
        struct SwitchOff;
        impl Drop for SwitchOff {
            fn drop(&mut self) {
                SEED.set(None);
            }
        }

        let _guards = (Trial { reference: self, input, mode }, SwitchOff);
        SEED.set(Some(seed));
        let items = |input, is_partial| -> Vec<Item> {
            let mut lexer = (self.subject.open)(input, mode, is_partial);
            std::iter::from_fn(|| lexer.next()).collect()
        };
        let whole = items(input, false);
        for size in [1, 3, 17] {
            let reads = &mut Reads { input, first: size, later: size };
            assert_eq!((self.subject.stream)(reads, mode), whole, "seed {seed}, reads of {size}");
        }
        for cut in self.boundaries(input) {
            let first = items(&input[..cut], true);
            assert!(whole.starts_with(&first), "seed {seed}, cut at {cut}: {first:?}\n{whole:?}");
        }
    }
}
