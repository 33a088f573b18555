#[derive(lexgen::Lexer)]
enum Token {
    #[regex("[0-9a-f]+")]
    Hex,
    #[regex("[a-z]+")]
    Word,
}

fn main() {
    Token::lexer("").next();
}
