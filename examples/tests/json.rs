//! The JSON lexer, and through it the command line that the examples share.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};

use super::Token::{self, Number};
use super::{SAMPLE, common, list};

fn whole(text: &str) -> Option<Token> {
    let mut lexer = Token::lexer(text);
    lexer.next()?.ok().filter(|_| lexer.slice() == text)
}

#[test]
fn numbers_follow_the_standard() {
    for text in ["0", "-0", "10", "1.50", "1e9", "-0.1E-07", "2e+3"] {
        assert_eq!(whole(text), Some(Number), "{text}");
    }
    for text in ["01", "+1", "-", "1.", ".5", "1e", "0x1", "١", "NaN"] {
        assert_eq!(whole(text), None, "{text}");
    }
}

#[test]
fn strings_follow_the_standard() {
    for text in [r#""""#, r#""\"\\\/\b\f\n\r\t""#, r#""\u00e9""#, "\"é😀\x7F\""] {
        assert_eq!(whole(text), Some(Token::String), "{text}");
    }
    for text in [r#""\""#, r#""\x41""#, r#""\u00e""#, "\"\t\"", "\"\n\"", "'a'"] {
        assert_eq!(whole(text), None, "{text}");
    }
}

#[test]
fn a_bad_escape_spoils_only_its_own_string() {
    let found = Token::lexer(r#""a\qb" 1 "c""#).spanned().map(|(item, span)| (item.ok(), span));
    assert_eq!(
        found.collect::<Vec<_>>(),
        [(None, 0..6), (Some(Number), 7..8), (Some(Token::String), 9..12)]
    );
}

/// The exit status, the output and the messages.
fn run(arguments: &[OsString], sample: &str) -> (u8, String, String) {
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let status = common::run(arguments, sample, list, &mut output, &mut errors);
    (status, String::from_utf8(output).unwrap(), String::from_utf8(errors).unwrap())
}

#[test]
fn the_sample_is_valid() {
    let (status, output, errors) = run(&[], SAMPLE);
    assert_eq!((status, output.lines().count(), &*errors), (0, 21, ""));
    common::assert_crlf_lists_as_lf(SAMPLE, list);
}

#[test]
fn a_bad_token_is_reported_and_the_listing_goes_on() {
    let output = "\
1:1     OpenBracket    [
2:1     String         \"é\\u{9b}\"
2:8     CloseBracket   ]
";
    let errors = "<sample>:2:6: unexpected input: `\\u{1b}`\n";
    assert_eq!(run(&[], "[\n\"é\u{9B}\" \x1B ]"), (1, output.into(), errors.into()));
}

#[test]
fn a_long_bad_token_is_cut_short() {
    let (_, _, errors) = run(&[], &format!("\"{}", "é".repeat(100)));
    let start = "é".repeat(39);
    assert_eq!(errors, format!("<sample>:1:1: the input ends inside a token: `\"{start}…`\n"));
}

#[test]
fn a_file_gives_the_same_listing_however_it_was_saved() {
    let path = std::env::temp_dir().join(format!("lexgen-example-{}.json", std::process::id()));
    let windows = format!("\u{FEFF}{}", SAMPLE.replace('\n', "\r\n"));
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [SAMPLE.into(), windows.into_bytes(), utf16] {
        std::fs::write(&path, bytes).unwrap();
        let found = run(&[path.clone().into()], "");
        std::fs::remove_file(&path).unwrap();
        assert_eq!(found, run(&[], SAMPLE));
    }
}

#[test]
fn a_missing_file_and_a_surplus_argument_are_named() {
    let (status, output, errors) = run(&["no/such.json".into()], SAMPLE);
    assert_eq!((status, &*output), (2, ""));
    assert!(errors.starts_with("error: no/such.json: "), "{errors}");

    let (status, output, errors) = run(&["a".into(), "b".into()], SAMPLE);
    assert_eq!((status, &*output), (2, ""));
    assert!(errors.starts_with("error: unexpected argument \"b\"\nusage: json [FILE]"), "{errors}");
}

#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    struct Failing(ErrorKind);

    impl Write for Failing {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(self.0.into())
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    for (kind, status) in [(ErrorKind::BrokenPipe, 0), (ErrorKind::StorageFull, 2)] {
        let mut errors = Vec::new();
        assert_eq!(common::run(&[], SAMPLE, list, &mut Failing(kind), &mut errors), status);
        assert_eq!(errors.is_empty(), status == 0);
    }
}
