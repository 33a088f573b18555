#[derive(Lexer)]
enum Refused {
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("[a-z]+")]
    Word,
    #[regex("ü(b")]
    Open,
}

#[derive(Lexer)]
enum Suspicious {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    If,
}
