#[derive(lexgen::Lexer)]
enum Token {
    #[regex(r#"(['"]).*\1"#)]
    Quoted,
}

fn main() {}
