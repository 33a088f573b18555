// A template language as two enums, with a `morph` at each end of a piece of code.
lexer! {
    #[options()]
    #[derive(Clone, Copy)]
    pub enum Outer {
        #[regex("[^<]+")] Text,
        #[token("<")] Angle,
        #[token("<?")] Open,
    }
}

lexer! {
    #[options(skip r"[ \t\r\n]+")]
    #[derive(Clone, Copy)]
    pub enum Code {
        #[token("?>")] Close = 3,
        #[token("else")] Else,
        #[token("false")] False,
        #[token("fn")] Fn,
        #[token("for")] For,
        #[token("if")] If,
        #[token("in")] In,
        #[token("let")] Let,
        #[token("return")] Return,
        #[token("true")] True,
        #[token("while")] While,
        #[token("(")] OpenParen,
        #[token(")")] CloseParen,
        #[token("{")] OpenBrace,
        #[token("}")] CloseBrace,
        #[token(";")] Semicolon,
        #[token(",")] Comma,
        #[token(".")] Dot,
        #[token("|")] Pipe,
        #[token("=")] Assign,
        #[token("==")] Equal,
        #[token("+=")] PlusAssign,
        #[token("<")] Less,
        #[token("+")] Plus,
        #[token("*")] Star,
        #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
        #[regex("[0-9]+")] Number,
        #[regex(r#""[^"\n]*""#)] Quoted,
    }
}

enum Either<'s> {
    Outer(Lexer<'s, Outer>),
    Code(Lexer<'s, Code>),
}

impl Either<'_> {
    #[inline]
    fn next(&mut self) -> Option<Result<u8, ()>> {
        match self {
            Self::Outer(lexer) => {
                let token = lexer.next()?;
                if let Ok(Outer::Open) = token {
                    *self = Self::Code(lexer.clone().morph());
                }
                Some(token.map(|token| token as u8).map_err(drop))
            }
            Self::Code(lexer) => {
                let token = lexer.next()?;
                if let Ok(Code::Close) = token {
                    *self = Self::Outer(lexer.clone().morph());
                }
                Some(token.map(|token| token as u8).map_err(drop))
            }
        }
    }

    #[inline]
    fn span(&self) -> std::ops::Range<usize> {
        match self {
            Self::Outer(lexer) => lexer.span(),
            Self::Code(lexer) => lexer.span(),
        }
    }
}

behind_a_parser!(Either<'s>, u8, |text| Either::Outer(Outer::lexer(text)), |kind| *kind as usize);
