#[derive(lexgen::Lexer)]
#[lexer(modes(Text))]
enum Token {
    #[token("'", push = Text)]
    Quote,
}

#[derive(lexgen::Lexer)]
#[lexer(modes(Text))]
enum NoInitial {
    #[token("a", mode = Text)]
    A,
}

fn main() {}
