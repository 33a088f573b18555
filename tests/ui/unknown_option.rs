#[derive(lexgen::Lexer)]
#[lexer(extra = u32, colour, priority = 3)]
enum Token {
    #[token("a", priorty = 3)]
    A,
    #[token("b", ignor(case))]
    B,
    #[token("c", ignore(cases))]
    C,
    #[regex("(d", weight = 3)]
    D,
}

fn main() {
    let _: u32 = Token::lexer("").extras;
}
