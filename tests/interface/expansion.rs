//! One whole expansion, so that a change to the emitter is read as `cargo expand` would show it.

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
