#![deny(warnings)]

#[derive(lexgen::Lexer)]
#[lexer(skip("_", priority = 1))]
enum Token {
    #[regex("[a-z_]+", priority = 9)]
    Name,
    #[token("if")]
    If,
    #[allow(deprecated)]
    #[token("do")]
    Do,
}

fn main() {
    Token::lexer("").next();
}
