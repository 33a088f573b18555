use lexgen::Lexer as Tokenize;

#[derive(Tokenize)]
enum Token {
    #[token("a")]
    Top,
}

mod inner {
    #[derive(Debug, lexgen::Lexer)]
    enum Token {
        #[token("a")]
        InModule,
    }

    impl Token {
        fn method() {
            #[cfg(unix)]
            #[derive(::lexgen::Lexer)]
            enum Local {
                #[token("a")]
                InMethod,
            }
        }
    }
}

#[derive(Debug)]
enum NoLexer {}
