#[derive(lexgen::Lexer)]
#[lexer(modes(Inner: Initial), skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z]+", mode = Inner)]
    Argument,
    #[token("-")]
    Minus,
    #[token("-", not_after(Name, Argument))]
    Sign,
    #[token("(", switch = Initial, push = Inner)]
    Open,
    #[trivia]
    #[token("#")]
    Note,
    #[fallback(mode = Inner, pop)]
    #[end(mode = Inner, pop)]
    Broken,
    #[end]
    End,
}
