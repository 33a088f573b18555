//! Whole expansions, so that a change to the emitter is read as `cargo expand` would show it.

#[test]
fn a_small_lexer() {
    let source = r#"
        #[derive(Lexer)]
        #[lexer(skip " +")]
        enum Token {
            #[token("let")] Let,
            #[token("=")] Equals,
            #[regex("[a-z]+")] Name,
            #[regex(r"[0-9]+(\.[0-9]+)?", |lex| lex.slice().parse().ok())] Number(f64),
        }
    "#;
    insta::assert_snapshot!(lexgen_core::generate(source).unwrap());
}

#[test]
fn a_mode_a_closer_and_a_capture() {
    let source = r#"
        #[derive(Lexer)]
        #[lexer(modes(Tag))]
        enum Token<'s> {
            #[regex("[^<]+")] Text(&'s str),
            #[token("<!--", until = "-->")] Comment,
            #[token("<", push = Tag)] Open,
            #[regex("(?<name>[a-z]+)=[0-9]+ ?", mode = Tag)] Attribute { name: &'s str },
            #[token(">", mode = Tag, pop)] Close,
        }
    "#;
    insta::assert_snapshot!(lexgen_core::generate(source).unwrap());
}
