#[derive(lexgen::Lexer)]
#[lexer(skip " *")]
enum Token {
    #[token("")]
    Nothing,
    #[regex("<", until = ">?")]
    Closer,
}

fn main() {}
