// Loops that can fail after any length of text.
rule_set! {
    #[token("a")] A,
    #[regex("a+b")] ManyA,
    #[token("xyz")] Xyz,
    #[regex("(xyz)*w")] ManyXyz,
}
