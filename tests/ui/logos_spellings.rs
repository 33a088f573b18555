#[derive(lexgen::Lexer)]
#[logos(skip " ", extras = u32)]
#[lexer(source = [u8], export_dir = "graphs")]
enum Token {
    #[error]
    Error,
    #[token(b"\xFF")]
    Byte,
}

fn main() {
    let _: u32 = Token::lexer(b"").extras;
}
