//! Rules like a programming language's, which the runs and the keyword hash are made for.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::draft::{Draft, Rule, one_in, pick};
use crate::tangle;

const NAMES: &[&str] = &[
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_][a-zA-Z0-9_]*",
    "[a-zA-Z_@`][a-zA-Z0-9_@`\\x00\\x10-\\x19\\x7F]*",
    "[a-z]+",
    "[a-zA-Z][a-zA-Z0-9_]*[?!]?",
    "[a-zA-Z_]+(?:-[a-z0-9]+)*",
    "[a-zA-Z0-9_]+",
    "[a-zA-Z_][a-zA-Z0-9_]+",
    "[a-zA-Z_][a-zA-Z0-9_]*(?!:)",
    "[a-zA-Z_éſ\u{212A}][a-zA-Z0-9_éſ\u{212A}]*",
];
const TEXT_NAMES: &[&str] = &[
    "[_\\p{XID_Start}]\\p{XID_Continue}*",
    "[a-zA-Z_[^\\x00-\\x7F]][a-zA-Z0-9_[^\\x00-\\x7F]]*",
    "[a-zA-Z_À-\\x{2FFF}][a-zA-Z0-9_À-\\x{2FFF}]*",
    "[^ \t\r\n()\"]+",
];
const BYTE_NAMES: &[&str] = &["(?-u)[a-zA-Z_\\x80-\\xFF][a-zA-Z0-9_\\x80-\\xFF]*"];
const BLANKS: &[&[&str]] = &[
    &["[ \t\r\n]+"],
    &["[ \t\r\n]+"],
    &["[ \t\n]"],
    &[" +", "\r?\n"],
    &[" +", "\t+", "\n"],
    &["[ \t\u{A0}\u{2028}]+"],
    &["(?:[ \t]|\\\\\n)+"],
    &["[ \n]+(?:#[^\n]*)?"],
    &[" +", "\n *"],
    &[" +", " +;"],
    &["(?m:^) +", " "],
    &[" +(?!\n)"],
    &["  ", "\t"],
    &[],
];
const OTHERS: &[&str] = &[
    "[0-9]+",
    "[0-9]+(?:\\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
    "0x[0-9a-fA-F]+",
    "[0-9]+\\.(?![.a-z])",
    "[0-9][a-zA-Z0-9_]*",
    "\"(?:[^\"\\\\\n]|\\\\.)*\"",
    "[bru]?'(?:[^']|'')*'",
    "'[a-z]+",
    "\"[^\"]*\"",
    "\"(?:[^\"]|\"\")*\"[a-z]?",
    "-?(?:0|[1-9][0-9]*)(?:\\.[0-9]+)?",
    "[0-9a-f]{2}",
    "[A-Z][a-zA-Z0-9_]*",
    "[a-z]+(?=\\()",
    "[a-z]+(?= *=>)",
    "(?m:^)#[a-z]+",
    "(?m:^)[a-z]+:",
    "\\$[a-z]+\\b",
    "[ \t]+(?m:$)",
    "\n[ \t]*",
    "[-+*/<=>]+",
    "(?s:.)",
];
const COMMENTS: &[&str] = &[
    "//[^\n]*",
    "#.*",
    "/\\*(?:[^*]|\\*+[^*/])*\\*+/",
    "(?b)/\\*~((?s:.*)\\*/(?s:.*))\\*/",
    "<!--(?s:.)*?-->",
    "\\{-(?:[^-]|-+[^-}])*-+\\}",
    "\"\"\"(?s:.*?)\"\"\"",
];
/// An opener, a closer, and whether they can nest.
const DELIMITERS: &[(&str, &str, bool)] = &[
    ("/*", "*/", true),
    ("(*", "*)", true),
    ("«", "»", true),
    ("\"\"\"", "\"\"\"", false),
    ("<![CDATA[", "]]>", false),
    ("begin", "end", true),
    ("--", "\n", false),
    ("%", "\0\0", false),
];

pub fn draw(rng: &mut Rng) -> Draft {
    let mut draft = Draft::new(rng);
    let special = if draft.is_bytes { BYTE_NAMES } else { TEXT_NAMES };
    let names = if one_in(rng, 3) { special } else { NAMES };
    let mut name = Rule::regex(pick(rng, names)).with("priority = 1");
    if one_in(rng, 12) {
        name = name.with_text("except", &word(rng, 3));
    }
    draft.add(draft.varied(name, rng));

    let skips_blanks = !one_in(rng, 4);
    for blank in pick(rng, BLANKS) {
        let rule = draft.ranked(Rule::regex(blank));
        let rule = draft.varied(rule, rng);
        if skips_blanks { draft.skip(rule) } else { draft.add(rule) }
    }
    add_keywords(&mut draft, rng);
    let operator = |rng: &mut Rng| {
        (0..pick(rng, &[1, 1, 1, 2, 3])).map(|_| pick(rng, b"+-*/<=>.(:;!") as char).collect()
    };
    for operator in (0..rng.usize(..12)).map(|_| operator(rng)).collect::<BTreeSet<String>>() {
        draft.add(draft.varied(Rule::token(&operator), rng));
    }
    for _ in 0..rng.usize(..4) {
        let rule = draft.ranked(Rule::regex(pick(rng, OTHERS)));
        draft.add(draft.varied(rule, rng));
    }
    add_comments(&mut draft, rng);
    if one_in(rng, 4) {
        tangle::add_rule(&mut draft, rng);
    }
    draft
}

fn add_comments(draft: &mut Draft, rng: &mut Rng) {
    if rng.bool() {
        let rule = draft.ranked(Rule::regex(pick(rng, COMMENTS)));
        let rule = draft.varied(rule, rng);
        if rng.bool() { draft.skip(rule) } else { draft.add(rule) }
    }
    if one_in(rng, 3) {
        let ((opener, closer, can_nest), is_skipped) = (pick(rng, DELIMITERS), rng.bool());
        let escape = |text: &str| {
            text.chars().map(|c| format!("\\x{{{:X}}}", u32::from(c))).collect::<String>()
        };
        let rule = match is_skipped {
            true => Rule::regex(&escape(opener)).with_text("until", &escape(closer)),
            false => Rule::token(opener).with_text("until", closer),
        };
        let rule =
            draft.varied(if can_nest && rng.bool() { rule.with("nested") } else { rule }, rng);
        if is_skipped { draft.skip(rule) } else { draft.add(rule) }
    }
}

/// Few letters, so that words share their beginnings. `s` and `k` have a third case each.
pub fn word(rng: &mut Rng, longest: usize) -> String {
    (0..rng.usize(1..=longest)).map(|_| pick(rng, b"abeksz") as char).collect()
}

fn add_keywords(draft: &mut Draft, rng: &mut Rng) {
    let count = pick(rng, &[0, 1, 2, 3, 3, 5, 5, 8, 8, 12, 20, 90]);
    let (longest, shares_heads) = (pick(rng, &[3, 8, 8, 12]), one_in(rng, 4));
    let keyword = |rng: &mut Rng| match rng.u32(..12) {
        0..=2 if shares_heads => format!("keyssake{}", word(rng, 2)),
        3 if shares_heads => format!("keyssake{}zebrasks", word(rng, 1)),
        4 => word(rng, 2) + pick(rng, &["_", "0", "é", "Z", "@", "-a", "!"]) + &word(rng, 7),
        _ => word(rng, longest),
    };
    let (usual_style, is_mixed) = (rng.u32(..6), one_in(rng, 3));
    for keyword in (0..count).map(|_| keyword(rng)).collect::<BTreeSet<_>>() {
        let rule = match if is_mixed { rng.u32(..9) } else { usual_style } {
            0 => Rule::token(&keyword).with("ignore(case)"),
            1 => Rule::token(&keyword).with("ignore(ascii_case)"),
            2 => Rule::regex(&format!("(?i){keyword}")),
            6 => draft.ranked(Rule::regex(&format!("{keyword}[0-2]?|{}", word(rng, 5)))),
            7 => Rule::regex(&format!("{keyword}(?!\\()")),
            8 => Rule::token(&keyword.to_uppercase()),
            _ => Rule::token(&keyword),
        };
        let rule = draft.varied(rule, rng);
        if one_in(rng, 6) { draft.add_to_last(rule) } else { draft.add(rule) }
    }
}
