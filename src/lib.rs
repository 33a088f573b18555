//! A fast lexer generator.
