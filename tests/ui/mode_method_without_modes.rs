#[derive(lexgen::Lexer)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    Token::lexer("").pop_mode();
}
