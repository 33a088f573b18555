/// Turns a file of `rules/` into an enum `Token` with a lexgen lexer.
macro_rules! rule_set {
    ($(skip $skip:tt;)? # $($variants:tt)*) => {
        #[derive(lexgen::Lexer, Clone, Copy, Debug, PartialEq)]
        $(#[lexer(skip $skip)])?
        pub enum Token { # $($variants)* }
    };
}
