#[derive(lexgen::Lexer)]
enum Token {
    #[token]
    Bare,
    #[token = "a"]
    Assigned,
    #[token('b')]
    Character,
    #[token("c", "d")]
    TwoPatterns,
    #[token("e" priority = 1)]
    NoComma,
    #[token("f", priority = -1)]
    Negative,
    #[token("g", priority)]
    NoValue,
    #[token("h", priority = 1, priority = 2)]
    Twice,
    #[token("i", || true)]
    NoParameter,
    #[token("j", |_| true, |_| false)]
    TwoCallbacks,
    #[token("/*", nested)]
    NoCloser,
}

fn main() {}
