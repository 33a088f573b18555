//! The previous token, modes that inherit, fallbacks, ends and states in a lexer of run time.

use fastrand::Rng;
use lexgen_core::{Lexer, LexerBuilder, LexerState, Rule};

fn lexer() -> Lexer<&'static str> {
    let builder = Lexer::builder()
        .rule("end", Rule::end())
        .rule("unclosed", Rule::end().mode("Call").pop())
        .rule("broken", Rule::fallback().mode("Call").pop().switch("Initial"))
        .skip(Rule::regex(" +").every_mode())
        .rule("name", Rule::regex("[a-z]+"))
        .rule("argument", Rule::regex("[a-z]+").mode("Call"))
        .rule("minus", Rule::token("-"))
        .rule("sign", Rule::token("-"))
        .not_after(["name", "argument"])
        .rule("open", Rule::token("(").switch("Initial").push("Call"))
        .after(["name", "argument"])
        .rule("close", Rule::token(")").mode("Call").pop())
        .rule("note", Rule::token("#"))
        .trivia("note")
        .inherit("Call", "Initial");
    builder.build().unwrap()
}

#[test]
fn they_mean_what_they_do_in_the_derive() {
    let lexer = lexer();
    let tokens =
        |input| Vec::from_iter(lexer.tokens(input).map(|it| it.0.unwrap_or("error"))).join(" ");
    assert_eq!(tokens("-a #- ("), "sign name note minus error end");
    assert_eq!(tokens("f(g(a) b"), "name open argument open argument close name end");
    assert_eq!(tokens("f(? f("), "name open broken name open unclosed end");
}

#[test]
fn resuming_from_every_state_gives_the_rest() {
    let (lexer, mut rng) = (lexer(), Rng::with_seed(0));
    for _ in 0..40 {
        let input: String = (0..rng.usize(..100))
            .map(|_| rng.choice("aa -()#é".chars().collect::<Vec<_>>()).unwrap())
            .collect();
        let all = Vec::from_iter(lexer.tokens(&input));
        let (mut tokens, mut other) = (lexer.tokens(&input), lexer.tokens(&input));
        assert_eq!(tokens.state(), LexerState::default());
        for (index, (_, span)) in all.iter().enumerate() {
            tokens.next();
            other.resume(span.end, &tokens.state());
            assert_eq!(Vec::from_iter(&mut other), all[index + 1..], "{input:?} from {span:?}");
        }
    }
}

#[test]
fn mistakes_are_named_and_placed() {
    let base = || Lexer::builder().rule(0, Rule::end()).rule(1, Rule::token("a"));
    let cases: [(LexerBuilder<u8>, Option<usize>, &str); 9] = [
        (Lexer::builder().after([1]).rule(1, Rule::token("a")), None, "`after` must follow a rule"),
        (base().after([2]), Some(1), "`after` names a token that no rule yields"),
        (base().not_after([1]).trivia(1), Some(1), "`not_after` names trivia"),
        (base().after([1]).not_after([0]), Some(1), "its second condition"),
        (base().trivia(2), None, "`trivia` names a token that no rule yields"),
        (base().inherit("A", "A"), None, "the mode `A` inherits from itself"),
        (base().rule(2, Rule::fallback().priority(1)), Some(2), "it has no pattern"),
        (base().rule(2, Rule::end()), Some(2), "both come last at the end"),
        (
            base().after([1]).rule(2, Rule::token("a")).after([1]),
            Some(2),
            r#"both match "a" after"#,
        ),
    ];
    for (builder, rule, message) in cases {
        let error = builder.build().unwrap_err();
        assert!(error.to_string().contains(message) && error.rule() == rule, "{error:?}");
    }
}
