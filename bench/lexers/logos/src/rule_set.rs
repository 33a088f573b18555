/// Turns a file of `rules/` into an enum `Token` with a logos lexer.
macro_rules! rule_set {
    ($(skip $skip:tt;)? # $($variants:tt)*) => {
        use logos::Logos;

        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        $(#[logos(skip $skip)])?
        pub enum Token { # $($variants)* }
    };
}
