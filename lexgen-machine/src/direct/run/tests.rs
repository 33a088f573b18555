//! Each kind of vector against a plain loop.

use std::boxed::Box;
use std::vec;

use super::*;
use crate::raw::Words;

struct Name;
struct Quoted;
struct Comment;
struct Blank;
struct Digit;

impl Class for Blank {
    const PEEKS: usize = 1;
    const TRIES_SPACES: bool = true;

    fn holds<V: Lanes>(here: V, _: V) -> V {
        here.is(b' ') | here.is(0)
    }
}

impl Class for Digit {
    const PEEKS: usize = 2;

    fn holds<V: Lanes>(here: V, _: V) -> V {
        here.within(b'0', b'9')
    }
}

impl Class for Name {
    fn holds<V: Lanes>(here: V, _: V) -> V {
        here.lowered().within(b'a', b'z') | here.within(b'0', b'9') | here.is(b'_')
    }
}

impl Class for Quoted {
    const IS_LONG: bool = true;

    fn holds<V: Lanes>(here: V, _: V) -> V {
        !(here.within(0, 0x1F) | here.is(b'"'))
    }
}

impl Class for Comment {
    const LOOKS_AHEAD: bool = true;
    const IS_LONG: bool = true;

    fn holds<V: Lanes>(here: V, next: V) -> V {
        !(here.is(b'*') & next.is(b'/'))
    }
}

/// Runs from every offset, in inputs of every length with `stop` at every place.
fn check_runs<V: Vector, C: Class>(filler: &[u8], stop: &[u8], goes_on: fn(&[u8]) -> bool) {
    for length in 0..=70 {
        for place in 0..=length {
            // Allocated to the byte, so that valgrind sees a read past either end.
            let mut input: Box<[u8]> = filler.iter().copied().cycle().take(length).collect();
            input[place..].iter_mut().zip(stop).for_each(|(byte, stop)| *byte = *stop);
            for at in 0..=length {
                let expected = (at..length).find(|&at| !goes_on(&input[at..])).unwrap_or(length);
                assert_eq!(run_on::<V, C>(&input, at), expected, "{input:?} from {at}");
            }
            for at in [length + 1, usize::MAX - 16, usize::MAX] {
                assert_eq!(run_on::<V, C>(&input, at), at);
            }
        }
    }
}

fn is_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn check_vector<V: Vector>() {
    check_runs::<V, Name>(b"aZ_09zA", b"@", |rest| is_name(rest[0]));
    check_runs::<V, Quoted>(b" \xFF\x80a\x7F", b"\x1F", |rest| rest[0] > 0x1F && rest[0] != b'"');
    check_runs::<V, Comment>(b"/ **\0", b"*/", |rest| !rest.starts_with(b"*/"));
    check_runs::<V, Blank>(b"\0 \0                    ", b"!", |rest| rest[0] <= b' ');
    check_runs::<V, Digit>(b"059", b":", |rest| rest[0].is_ascii_digit());

    let all: [u8; 256] = core::array::from_fn(|index| (index * 77) as u8);
    let lanes = |answers: V| {
        let misses = answers.misses();
        core::array::from_fn(|lane| misses >> (lane as u32 * V::BITS_PER_LANE) & 1 == 0)
    };
    for bytes in all.as_chunks::<16>().0 {
        let vector = V::load(bytes);
        assert_eq!(lanes(Name::holds(vector, vector)), bytes.map(is_name));
        assert_eq!(lanes(Nothing::holds(vector, vector)), [false; 16]);
        for first in 0..=255 {
            assert_eq!(lanes(vector.is(first)), bytes.map(|byte| byte == first));
            let mut lasts =
                vec![first, first.saturating_add(1), first.saturating_add(127), 127, 128, 254, 255];
            lasts.retain(|&last| first <= last && (first, last) != (0, 255));
            for last in lasts {
                let expected = bytes.map(|byte| (first..=last).contains(&byte));
                assert_eq!(lanes(vector.within(first, last)), expected, "{first}..={last}");
            }
        }
    }
}

#[test]
fn native_vectors_agree_with_a_plain_loop() {
    check_vector::<Native>();
}

#[test]
fn portable_vectors_agree_with_a_plain_loop() {
    check_vector::<Words>();
}
