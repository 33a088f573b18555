#[derive(lexgen::Lexer)]
#[lexer(extras = Vec<u8)]
enum Token {
    #[token("a", |lex| lex.)]
    Incomplete,
    #[token("b", |_| true priority = 3)]
    NoComma,
    #[token("c", |_| true, until = "d", nestd)]
    Misspelt,
    #[token("e", callback = ?)]
    NoExpression,
}

#[derive(lexgen::Lexer)]
enum Inside {
    #[token("a", |lex| lex.bump(1 +))]
    Brackets,
}

fn main() {
    Token::lexer("").next();
    Inside::lexer("").next();
}
