#[derive(lexgen::Lexer)]
enum Token {
    #[regex("a(?=b)c")]
    Inside,
    #[regex("(?<=a)b")]
    Behind,
    #[regex("x^y")]
    Start,
    #[regex("<.*?")]
    Lazy,
    #[regex("(?b)a&")]
    And,
}

fn main() {}
