#[derive(lexgen::Lexer)]
#[lexer(modes(Text))]
enum Token {
    #[token("'", push = Text)]
    Open,
    #[token("'", mode = Text, pop)]
    Close,
    #[token("'", mode = Text)]
    Apostrophe,
}

fn main() {}
