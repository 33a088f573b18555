//! What is printed reads back.

use lexgen_core::internal::{Case, CharSet, Reader, Symbols, Text};

use super::{assert_equivalent, regex, regexes};
use crate::support::term;
use crate::tree::{Dialect, trees};

#[test]
fn patterns_and_their_derivatives_read_back() {
    for source in regexes(500) {
        for prefix in ["", "a", "b", "ab", "ba", "aab"] {
            let derivative = source.derivative_str(prefix);
            assert_equivalent(&regex(&derivative.to_string()), &derivative);
        }
    }
}

#[test]
fn simple_patterns_print_as_people_write_them() {
    for pattern in [
        "foo|bar|baz",
        r"[a-z]+(\.[0-9]{2,4})?",
        "(?b)[a-z]+&~(if|else)",
        r"(?b)\&~(\~)",
        "a&b~",
        "<<.*?>>",
        r"[\p{XID_Start}_]\p{XID_Continue}*",
        r"[\w--e][^\d]\s",
        r#"[^\n"\\]é\u{301}"#,
    ] {
        assert_eq!(regex(pattern).to_string(), pattern);
    }
    assert_eq!(regex("foo|bar|baz").derivative('b').to_string(), "ar|az");
    assert_eq!(regex("<<.*?>>").derivative_str("<<>").to_string(), ">|.*?>>");
}

#[test]
fn classes_read_back() {
    let mut rng = fastrand::Rng::with_seed(0);
    let awkward = "\0\t\n\r !#&-.[\\]^_a~\u{7F}\u{A0}é\u{301}\u{D7FF}\u{E000}\u{10FFFF}";
    let awkward: Vec<u32> = awkward.chars().map(u32::from).collect();
    for _ in 0..300 {
        let mut class =
            rng.choice(["[", "[^", "[", "[^", r"[\s", r"[^\d", r"[\d--"]).unwrap().to_owned();
        for _ in 0..rng.usize(1..4) {
            let [a, b] = [(); 2].map(|()| *rng.choice(&awkward).unwrap());
            let last = if rng.bool() { a.min(b) } else { a.max(b) };
            class += &format!(r"\x{{{:X}}}-\x{{{last:X}}}", a.min(b));
        }
        let source = regex(&(class + "]"));
        assert_equivalent(&regex(&source.to_string()), &source);
    }
}

#[test]
fn terms_over_bytes_read_back_as_byte_patterns() {
    for (tree, _) in trees(Dialect::Boolean, 200) {
        let (mut terms, source) = term(&tree.pattern(), Symbols::Bytes).unwrap();
        for source in [source, terms.derivative(source, 0xC3)] {
            let text = terms.display(source).to_string();
            let read =
                Reader::standalone(&Text::Bytes(text.clone().into()), Case::Exact, Symbols::Bytes);
            let read = read.unwrap().language(&mut terms).unwrap();
            let differences = [terms.minus(source, read), terms.minus(read, source)];
            let difference = terms.or(&differences);
            let machine = crate::support::Machine::of_term(terms.clone(), difference).unwrap();
            assert_eq!(machine.minimal.states.len(), 1, "{tree} gave {text}");
        }
    }
}

#[test]
fn labels_are_short() {
    let odd: CharSet = (0x61..0x200).step_by(2).collect();
    let label = odd.label(Symbols::Chars);
    assert!(label.starts_with("[acegi") && label.ends_with("…]"), "{label}");
    assert!(label.chars().count() <= 48);
    assert_eq!(CharSet::range(0x80, 0xBF).label(Symbols::Bytes), r"[\x80-\xBF]");
}
