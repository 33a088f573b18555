#[derive(lexgen::Lexer)]
enum Repetitions {
    #[regex("(a{1000}){1000}")]
    Million,
}

#[derive(lexgen::Lexer)]
#[lexer(max_states = 50)]
enum States {
    #[token("c")]
    Harmless,
    #[regex("[ab]*a[ab]{8}")]
    Explosive,
}

fn main() {}
