#[derive(lexgen::Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number(u64),
}

#[derive(lexgen::Lexer)]
enum Named<'s> {
    #[regex("[a-z]+")]
    Word { text: &'s str },
}

fn main() {}
