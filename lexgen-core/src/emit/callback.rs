//! Calls a user's callback, so that its types are inferred and its errors point to it.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{Expr, ExprClosure, ReturnType, Stmt};

/// A call of `callback`. `error` is the error type for a closure that can only guess at one.
pub fn call(
    callback: &Expr,
    lexer: &Ident,
    private: &TokenStream,
    error: Option<&TokenStream>,
) -> TokenStream {
    let function = match (callback, error) {
        (Expr::Closure(closure), Some(error)) if names_no_error(closure) => {
            let ExprClosure { inputs, body, .. } = closure;
            let statements = match &**body {
                Expr::Block(body) if body.label.is_none() => quote!(#body),
                _ => quote!({ #body }),
            };
            quote!(|#inputs| -> ::core::result::Result<_, #error> #statements)
        }
        _ => callback.to_token_stream(),
    };
    let span = span(callback);
    let private = private.clone().into_iter().map(|mut tree| {
        tree.set_span(tree.span().located_at(span));
        tree
    });
    quote_spanned!(span=> #(#private)*::call(#lexer, #function))
}

/// Errors with this span point to the callback, while lints know the code for a macro's.
pub fn span(callback: &Expr) -> Span {
    Span::call_site().located_at(callback.span())
}

/// Whether every result of the closure is written `Ok(…)`, as in `|lex| Ok(lex.slice().parse()?)`.
fn names_no_error(closure: &ExprClosure) -> bool {
    let mut last = &*closure.body;
    while let Expr::Block(block) = last
        && let Some(Stmt::Expr(tail, None)) = block.block.stmts.last()
    {
        last = tail;
    }
    let is_ok = matches!(last, Expr::Call(call) if matches!(&*call.func, Expr::Path(path) if path.path.is_ident("Ok")));
    is_ok
        && matches!(closure.output, ReturnType::Default)
        && returns_only_ok(closure.body.to_token_stream())
}

fn returns_only_ok(tokens: TokenStream) -> bool {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    trees.iter().enumerate().all(|(index, tree)| match tree {
        TokenTree::Group(group) => returns_only_ok(group.stream()),
        TokenTree::Ident(word) if word == "return" => {
            matches!(&trees[index + 1..], [TokenTree::Ident(name), TokenTree::Group(_), ..] if name == "Ok")
        }
        _ => true,
    })
}
