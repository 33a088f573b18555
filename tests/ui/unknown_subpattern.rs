#[derive(lexgen::Lexer)]
#[lexer(subpattern number = "(?&digits)", subpattern letter = "[a-z]")]
enum Token {
    #[regex("(?&leter)+")]
    Word,
}

fn main() {}
