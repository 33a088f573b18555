#[derive(lexgen::Lexer)]
#[lexer(display)]
struct Token;

fn main() {
    Token::lexer("").next();
}
