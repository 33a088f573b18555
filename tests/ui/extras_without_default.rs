struct Interner;

#[derive(lexgen::Lexer)]
#[lexer(extras = Interner)]
enum Token {}

fn main() {
    Token::lexer("");
}
