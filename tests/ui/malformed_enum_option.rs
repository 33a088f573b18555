#[derive(lexgen::Lexer)]
#[lexer(skip = " ", extras = "u32", error(3), utf8 = "false", subpattern digit = [0 - 9])]
#[lexer(display, display, lifetime = a, modes("Text"))]
enum Token<'a, 'b> {
    #[regex(b"(?&digit)", push = Text)]
    A(&'a [u8]),
    #[token(b"\xFF", mode = Text)]
    B(&'b [u8]),
}

fn main() {
    let mut lexer = Token::lexer(b"");
    lexer.extras += 1;
    lexer.switch_mode(TokenMode::Text);
    let _: Option<Result<_, String>> = lexer.next();
}
