#[derive(lexgen::Lexer)]
enum Ambiguous<'a, 'b> {
    Both(&'a str, &'b str),
}

#[derive(lexgen::Lexer)]
#[lexer(lifetime = 'text, type N = u8)]
enum Undeclared<'a> {
    Word(&'a str),
}

fn main() {}
