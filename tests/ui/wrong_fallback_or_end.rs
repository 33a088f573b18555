#[derive(lexgen::Lexer)]
enum Token {
    #[fallback]
    Unknown,
    #[fallback]
    Other,
    #[end(true)]
    End,
    #[end]
    Pair(u8, u8),
}

fn main() {}
