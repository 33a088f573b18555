struct Plain;

#[derive(lexgen::Lexer)]
#[lexer(error = Plain)]
enum NoDefault {}

#[derive(lexgen::Lexer)]
#[lexer(error(Plain, |lex| lex.span()))]
enum WrongCallback {}

#[derive(Default)]
struct Fault;

#[derive(lexgen::Lexer)]
#[lexer(error = Fault)]
enum NoConversion {
    #[regex("[0-9]+", |lex| lex.slice().parse())]
    Number(u8),
}

fn main() {}
