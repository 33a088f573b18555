#[cfg_attr(not(no_lexer), derive(Debug, Lexer))]
#[cfg_attr(feature = "serde", derive(Serialize))]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[cfg(all(feature = "async", true))]
    #[token("await")]
    Await,
    #[cfg_attr(any(unix, windows), cfg_attr(unix, token("sh")))]
    Shell,
}
