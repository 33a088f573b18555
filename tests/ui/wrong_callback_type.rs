use lexgen::Lexer;

fn length(text: &str) -> usize {
    text.len()
}

#[derive(Lexer)]
enum Token {
    #[token("a", |lex| lex.slice())]
    WrongValue(u64),
    #[token("b", |lex| lex.slice().len())]
    NoField,
    #[token("c", |lex| lex.slice().size())]
    WrongInside(usize),
    #[token("d", length)]
    WrongParameter(usize),
    #[token("e", lenght)]
    Misspelt(usize),
}

fn main() {}
