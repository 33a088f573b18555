#[derive(lexgen::Lexer)]
enum Token {
    #[token(b"\xFF")]
    Byte,
    #[regex("(?-u)#.")]
    AnyByte,
}

fn main() {}
