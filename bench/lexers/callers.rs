// Six ways to call a lexer. This file is included beside each `Token`, so both generators get the
// same text and the same chance of being inlined. A change here rebuilds logos's slowest lexers.

use std::{hint::black_box, ops::Range};

/// Every token's kind, start and end.
pub fn tokens(source: &str) -> Vec<[usize; 3]> {
    let tokens = Token::lexer(source).spanned();
    tokens.map(|(token, span)| [kind(token.ok()), span.start, span.end]).collect()
}

fn kind(token: Option<Token>) -> usize {
    token.map_or(9999, |token| token as usize)
}

fn mix(hash: usize, token: Option<Token>, span: Range<usize>) -> usize {
    hash.wrapping_mul(3).wrapping_add(kind(token) + span.start + span.end)
}

/// One loop, into which the lexer can be inlined.
#[inline(never)]
pub fn tight(source: &str) -> usize {
    let (mut lexer, mut hash) = (Token::lexer(source), 0);
    while let Some(token) = lexer.next() {
        hash = mix(hash, token.ok(), lexer.span());
    }
    hash
}

/// Tokens into a vector, 8,192 at a time, as for a parser that reads a slice.
#[inline(never)]
pub fn collect(source: &str) -> usize {
    let (mut lexer, mut hash, mut tokens) = (Token::lexer(source).spanned(), 0, Vec::new());
    loop {
        tokens.clear();
        tokens.extend(lexer.by_ref().take(8192).map(|(token, span)| (token.ok(), span)));
        let Some((token, span)) = black_box(&tokens).last() else { return hash };
        hash = mix(hash, *token, span.clone());
    }
}

struct Parser<'s> {
    lexer: Lexer<'s, Token>,
    current: Option<Token>,
    done: bool,
}

impl Parser<'_> {
    #[inline(never)]
    fn bump(&mut self) {
        let next = self.lexer.next();
        self.done = next.is_none();
        self.current = next.and_then(Result::ok);
    }
}

/// A parser that owns its lexer, and calls it out of line.
#[inline(never)]
pub fn parser(source: &str) -> usize {
    let mut parser = Parser { lexer: Token::lexer(source), current: None, done: false };
    let mut hash = 0;
    loop {
        black_box(&mut parser).bump();
        if parser.done {
            return hash;
        }
        hash = mix(hash, parser.current, parser.lexer.span());
    }
}

#[inline(never)]
fn work<const KIND: u32>(hash: usize, span: Range<usize>) -> usize {
    hash.rotate_left(KIND + 1) ^ (span.start + span.end)
}

/// The same parser, which then branches on the token's kind, as every real one does.
#[inline(never)]
pub fn branch(source: &str) -> usize {
    let mut parser = Parser { lexer: Token::lexer(source), current: None, done: false };
    let mut hash = 0;
    loop {
        black_box(&mut parser).bump();
        if parser.done {
            return hash;
        }
        let (kind, span) = (parser.current.map_or(7, |token| token as usize), parser.lexer.span());
        // Conditional jumps, since indirect ones are slow on some virtual machines.
        macro_rules! by_bits {
            ([] $sum:expr) => { work::<{ $sum }>(hash, span) };
            ([$bit:literal $($rest:literal)*] $sum:expr) => {
                if black_box(kind) & $bit == 0 {
                    by_bits!([$($rest)*] $sum)
                } else {
                    by_bits!([$($rest)*] $sum + $bit)
                }
            };
        }
        hash = by_bits!([1 2 4] 0);
    }
}

/// `parser`, with a new lexer for each line.
#[inline(never)]
pub fn lines(lines: &[&str]) -> usize {
    lines.iter().fold(0, |hash, line| hash ^ parser(line))
}

/// A look at each token before it is taken, in the way that each manual recommends.
#[inline(never)]
pub fn peek(source: &str) -> usize {
    let (mut lexer, mut hash) = (peekable!(Token::lexer(source)), 0usize);
    while let Some(seen) = lexer.peek().map(|token| token.is_ok()) {
        hash = mix(hash + seen as usize, lexer.next().and_then(Result::ok), 0..0);
    }
    hash
}
