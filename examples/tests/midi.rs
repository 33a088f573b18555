use super::Message::{self, *};
use super::{Notes, SAMPLE, list};

#[test]
fn the_sample_plays_two_notes() {
    let third = || Notes { channel: 1, keys: vec![60, 64] };
    let expected = [Exclusive(&SAMPLE[..6]), Program(24), NotesOn(third()), NotesOff(third())];
    assert!(Message::lexer(SAMPLE).eq(expected.map(Ok)));
}

#[test]
fn a_message_that_is_cut_short_is_an_error() {
    let mut output = Vec::new();
    assert!(!list(&b"\x93\x3C\xFA\xF0\x01"[..], &mut output).unwrap());
    let expected = "000000 error: unexpected input at bytes 0..2\n\
                    000002 System([250])\n\
                    000003 error: unterminated token at bytes 3..5\n";
    assert_eq!(String::from_utf8(output).unwrap(), expected);
}
