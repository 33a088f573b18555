#[derive(lexgen::Lexer)]
#[regex(" +")]
enum Token<'s> {
    #[lexer(skip)]
    Blank,
    Word(#[regex("[a-z]+")] &'s str),
}

fn main() {}
