//! `peek`, `checkpoint` and `rewind`.

use lexgen::{Lexer, Location, Span};

use crate::kinds;

/// Words, blanks, keywords, modes, context and a closer, so that every way to find a token is used.
#[derive(Lexer, Debug, PartialEq, Clone)]
#[lexer(skip_bom, extras = usize, modes(Text), skip "[ \n]+")]
enum Token<'s> {
    #[regex("[a-zé]+")]
    Word(&'s str),
    #[token("if")]
    #[token("else")]
    Keyword,
    #[regex("[0-9]+", |lex| { lex.extras += 1; lex.extras })]
    Numbered(usize),
    #[token(";")]
    #[token(",")]
    #[regex("(?m:^)#")]
    #[regex("<[^>]*>")]
    #[token("/*", until = "*/", nested)]
    Other,
    #[token("'", push = Text)]
    #[token("{", mode = Text, push = Initial)]
    Open,
    #[token("'", mode = Text, pop)]
    #[token("}", pop)]
    Close,
    #[regex("[^'{]+", mode = Text)]
    Text,
    #[end]
    End,
}

#[test]
fn peek_leaves_the_lexer_as_it_is() {
    let mut lexer = Token::lexer("a 1'");
    lexer.next();
    assert_eq!([lexer.peek(), lexer.peek()], [const { Some(Ok(Token::Numbered(1))) }; 2]);
    assert_eq!((lexer.span(), lexer.slice(), lexer.extras), (0..1, "a", 0));
    lexer.next();
    assert_eq!((lexer.peek(), lexer.mode()), (Some(Ok(Token::Open)), TokenMode::Initial));
}

#[test]
fn any_walk_sees_what_one_pass_sees() {
    let pieces = [
        "if", "else", "word", "é", " ", " ", "\n", "12", ";", ",", "#", "<", "/*", "*/", "'", "{",
        "}", "?",
    ];
    fn state<'s>(lexer: &mut Lexer<'s, Token<'s>>) -> (Span, TokenMode, usize, usize, Location) {
        (lexer.span(), lexer.mode(), lexer.mode_depth(), lexer.extras, lexer.location())
    }
    for seed in 0..200 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (mark, kinds) = (["", "\u{FEFF}"][random.usize(..2)], random.usize(8..=pieces.len()));
        let text: String =
            (0..random.usize(..150)).map(|_| pieces[random.usize(..kinds)]).collect();
        let input = format!("{mark}{text}");

        let mut lexer = Token::lexer(&input);
        let (mut items, mut states) = (Vec::new(), vec![state(&mut lexer)]);
        while let Some(item) = lexer.next() {
            items.push(item);
            states.push(state(&mut lexer));
        }

        let (mut lexer, mut place) = (Token::lexer(&input), 0);
        let mut checkpoints = vec![(lexer.checkpoint(), 0)];
        for _ in 0..400 {
            match random.u8(..20) {
                0 => {
                    let (checkpoint, at) = &checkpoints[random.usize(..checkpoints.len())];
                    lexer.rewind(checkpoint);
                    place = *at;
                }
                1 => lexer = lexer.clone(),
                2..5 => checkpoints.push((lexer.checkpoint(), place)),
                5..9 => assert_eq!(lexer.peek().as_ref(), items.get(place), "seed {seed}"),
                _ => {
                    assert_eq!(lexer.next().as_ref(), items.get(place), "seed {seed}");
                    place = items.len().min(place + 1);
                }
            }
            assert_eq!(state(&mut lexer), states[place], "seed {seed}");
        }
    }
}

#[test]
fn a_callback_may_peek() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " ")]
    enum Call {
        #[token("f", |lex| lex.peek() == Some(Ok(Call::Open)))]
        Name(bool),
        #[token("(")]
        Open,
        #[token("<", |lex| { lex.bump_until(">"); lex.peek(); })]
        Tag,
    }
    assert_eq!(
        kinds(Call::lexer("f (f")),
        [Call::Name(true), Call::Open, Call::Name(false)].map(Ok)
    );
    assert_eq!(kinds(Lexer::<Call>::new_partial("<a>(<b")), [Call::Tag, Call::Open].map(Ok));
    // What the first callback peeks at is undecided, and so is its own token.
    assert_eq!(kinds(Lexer::<Call>::new_partial("<a><b")), []);
}

#[test]
#[should_panic = "the checkpoint is of another input"]
fn a_checkpoint_of_another_input_is_refused() {
    let input = "ab";
    Token::lexer(&input[..1]).rewind(Token::lexer(input).checkpoint());
}

#[test]
fn a_callback_that_only_slices_is_not_run() {
    #[derive(Default)]
    struct Uncloned;
    impl Clone for Uncloned {
        fn clone(&self) -> Self {
            panic!("only a callback needs a copy of the extras")
        }
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = Uncloned)]
    enum Word<'s> {
        #[regex("[a-z]+", |lex| lex.slice())]
        Small(&'s str),
    }
    let mut lexer = Word::lexer("ab");
    assert_eq!([lexer.peek(), lexer.next()], [const { Some(Ok(Word::Small("ab"))) }; 2]);
}
