// One error each, whichever comes first.
#[derive(lexgen::Lexer)]
#[lexer(modes(Text), mode = Text)]
enum After {
    #[token("a", mode(*))]
    A,
}

#[derive(lexgen::Lexer)]
#[lexer(mode = Text, modes(Text))]
enum Before {
    #[token("a", push = Text)]
    A,
}

#[derive(lexgen::Lexer)]
#[lexer(mode(Text), extra = u8, extras = u8)]
enum Instead {
    #[token("a", push = Text, priority = 1, priorty = 2)]
    A,
}

fn main() {}
