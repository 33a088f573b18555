use logos::Logos;

#[derive(Logos)]
#[logos(source = u32)]
enum OwnSource {}

#[derive(Logos)]
enum Mistakes {
    #[token("a", push = Inner)]
    A,
    #[error]
    Error,
}

#[derive(Clone, Debug, Default)]
struct Incomparable;

#[derive(Logos)]
#[logos(error = Incomparable)]
enum Bounds {}

fn main() {}
