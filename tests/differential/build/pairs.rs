//! Writes an enum for each pair of features, in which one rule has both.

use std::fmt::Write;

use lexgen_core::internal::analyse;

/// The rule is `<tag>` and what its features add. Other rules take its text piece by piece.
#[derive(Clone, Copy)]
enum Feature {
    Before(&'static str),
    After(&'static str),
    Option(&'static str),
    Skip,
}

const FEATURES: [Feature; 12] = [
    Feature::After("(?&group)"),
    Feature::After("([a-z <>()]*!)?"),
    Feature::After("(?=[a-z <>()]*[=;])"),
    Feature::Before("(?<![a-z])"),
    Feature::Option(r#"until = ";""#),
    Feature::Option(r#"until = ";", nested"#),
    Feature::Option(r#"until = r"\k<tag>;""#),
    Feature::Option(r#"except = "<a*x>.*""#),
    Feature::Option("not_after(Word)"),
    Feature::Option("push = Inner"),
    Feature::Option("callback = act"),
    Feature::Skip,
];

/// At most `count` of the enums, and a list of them.
pub fn code(count: u64) -> String {
    let pairs = FEATURES.iter().enumerate().flat_map(|(index, &first)| {
        FEATURES[index + 1..].iter().map(move |&second| [first, second])
    });
    let sources = pairs.enumerate().map(|(index, pair)| (index, source(index, pair)));
    // The derive refuses a few, such as two closers.
    let valid = sources.filter(|(_, it)| analyse(&syn::parse_str(it).expect(it)).is_ok());
    let valid: Vec<_> = valid.take(count as usize).collect();
    assert!(valid.len() as u64 >= count.min(56), "only {} pairs are accepted", valid.len());
    let (mut code, mut list) = (String::new(), String::new());
    for (index, source) in valid {
        writeln!(code, "#[derive(lexgen::Lexer)]\n{source}").unwrap();
        writeln!(list, "({source:?}, |text, way, habits| lex::<Pair{index}>(text, way, habits)),")
            .unwrap();
    }
    code + &format!("static PAIRS: &[(&str, Lexing)] = &[\n{list}];")
}

fn source(index: usize, pair: [Feature; 2]) -> String {
    let (mut pattern, mut options, mut is_skip) =
        (String::from("<(?<tag>[a-z]+)>"), String::new(), false);
    for feature in pair {
        match feature {
            Feature::Before(text) => pattern.insert_str(0, text),
            Feature::After(text) => pattern += text,
            Feature::Option(text) => options += &format!(", {text}"),
            Feature::Skip => is_skip = true,
        }
    }
    if !options.contains(r"\k") {
        pattern = pattern.replace("?<tag>", "");
    }
    let rule = format!("({pattern:?}{options})");
    let (skip, variant) = match is_skip {
        true => (format!(", skip{rule}"), String::new()),
        false => (String::new(), format!("#[regex{rule}] Both,")),
    };
    format!(
        r#"#[lexer(extras = Habits, modes(Inner: Initial), skip " +"{skip})]
#[lexer(subpattern group = r"\(([^()]|(?&group))*\)")]
enum Pair{index} {{ {variant} #[regex("[a-z]+")] Word, #[regex("[<>()!=;]")] Sign }}"#
    )
}
