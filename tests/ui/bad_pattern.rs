#[derive(lexgen::Lexer)]
#[lexer(skip "[ ", subpattern digit = "[9-0]")]
enum Token {
    #[regex("(a|b")]
    Group,
    #[regex("x")]
    #[regex(r"y\p{Klingon}+")]
    Class,
    #[regex("[a-z]+", except = "if|*")]
    Except,
    #[regex("<", until = ">{2,1}")]
    Closer,
    #[regex("(?&digit)+")]
    UsesBrokenSubpattern,
}

fn main() {
    Token::lexer("").next();
}
