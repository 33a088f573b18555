//! Small minimal automata, written out.

use insta::assert_snapshot;

use super::regex;

fn dfa(pattern: &str) -> String {
    regex(pattern).to_dfa().unwrap().to_string()
}

#[test]
fn words_share_their_ends() {
    assert_snapshot!(dfa("foo|bar|baz"), @r"
    0: b → 1, f → 2
    1: a → 3
    2: o → 4
    3: [rz] → 5
    4: o → 5
    5 accepts
    ");
}

#[test]
fn a_comment_by_complement() {
    assert_snapshot!(dfa(r"(?b)(?s)/\*~(.*\*/.*)\*/"), @r"
    0: / → 1
    1: \* → 2
    2: [^*] → 2, \* → 3
    3: [^*/] → 2, \* → 3, / → 4
    4 accepts
    ");
}

#[test]
fn a_lazy_repetition_stops() {
    assert_snapshot!(dfa("<.*?>>"), @r"
    0: < → 1
    1: [^\n>] → 1, > → 2
    2: [^\n>] → 1, > → 3
    3 accepts
    ");
}

#[test]
fn a_unicode_name_has_two_states() {
    assert_snapshot!(dfa(r"[\p{XID_Start}_]\p{XID_Continue}*"), @r"
    0: [\p{XID_Start}_] → 1
    1 accepts: \p{XID_Continue} → 1
    ");
}
