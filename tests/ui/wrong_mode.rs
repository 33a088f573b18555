#[derive(lexgen::Lexer)]
#[lexer(modes(Text, Initial, Text))]
enum Token {
    #[token("a", mode = Test)]
    Misspelt,
    #[token("b", push = Comment)]
    Unknown,
    #[token("c", switch = TokenMode::Text)]
    Path,
    #[token("d", push = Text, pop)]
    TwoChanges,
}

fn main() {
    Token::lexer("").switch_mode(TokenMode::Text);
}
