#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Packet {
    #[token(b"\xFF\xFE")]
    Magic,
    #[token("\r\n")]
    Break,
    #[regex("[a-z]+")]
    Word,
    #[fallback]
    Noise,
}
