#[derive(lexgen::Lexer)]
enum Token {
    #[token("{", push = Block)]
    Open,
    #[token("}", pop)]
    Close,
}

fn main() {}
