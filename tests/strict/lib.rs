//! Lexers without `alloc`.

#![cfg_attr(not(test), no_std)]

pub mod lexers;

/// The compiler excuses a macro's code from many lints, and a build script's from none.
#[deny(warnings)]
pub mod generated {
    include!(concat!(env!("OUT_DIR"), "/lexers.rs"));
}

#[cfg(test)]
mod tests {
    use lexgen::ErrorKind;

    use crate::lexers::Token;

    #[test]
    fn the_stack_holds_64_modes() {
        let text = "{".repeat(65);
        let errors: Vec<_> = Token::lexer(&text).filter_map(Result::err).collect();
        let [error] = errors[..] else { panic!("{errors:?}") };
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 64..65));
    }

    #[test]
    fn a_long_failed_scan_backs_up() {
        let text = "<".repeat(300);
        assert!(Token::lexer(&text).eq([Ok(Token::Less); 300].into_iter().chain([Ok(Token::End)])));
    }
}
