//! An error of the lexer or of a parser, and its picture on the source.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use lexgen::{ErrorKind, Span};

#[derive(Debug)]
pub struct SyntaxError {
    pub span: Span,
    pub message: String,
}

impl From<lexgen::Error> for SyntaxError {
    fn from(error: lexgen::Error) -> Self {
        let message = match error.kind() {
            // The only callback is the one that reads a number.
            ErrorKind::Rejected => "the number is too large",
            _ => "no token begins like this",
        };
        SyntaxError { span: error.span(), message: message.into() }
    }
}

impl SyntaxError {
    /// A span is a range of bytes, which is what libraries for diagnostics take.
    pub fn draw(&self, source: &str) -> String {
        let underline = AnnotationKind::Primary.span(self.span.clone());
        let snippet = Snippet::source(source).annotation(underline);
        Renderer::plain().render(&[Level::ERROR.primary_title(&self.message).element(snippet)])
    }
}
