use lexgen::Lexer;

#[derive(Lexer, Debug, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+", modes(Text))]
pub enum Token {
    #[token("if")]
    If,
    #[token("x")]
    X,
    #[regex(r"[a-zäöü]+")]
    Name,
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>().is_ok())]
    Int,
    #[token("=")]
    Assign,
    #[token("==")]
    Equal,
    #[regex("#.*")]
    LineComment,
    #[token("/*", until = "*/", nested)]
    Comment,
    #[token("\"", push = Text)]
    Open,
    #[regex("[^\"]+", mode = Text)]
    Content,
    #[token("\"", mode = Text, pop)]
    Close,
    #[end]
    End,
}
