//! The parts of the item that a derive is given. rustc has parsed it, so nothing here can fail.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

use super::cursor::Cursor;
use super::grammar::Context;
use super::tokens::{flattened, trees};

/// An enum, or the struct or union that stands in its place.
pub struct Item {
    pub attributes: Vec<Attribute>,
    pub vis: TokenStream,
    pub ident: Ident,
    pub parameters: Vec<Parameter>,
    /// The parts of its `where` clause.
    pub predicates: Vec<TokenStream>,
    pub is_enum: bool,
}

/// A generic parameter.
pub struct Parameter {
    pub kind: ParameterKind,
    /// For a lifetime, without the `'`.
    pub name: Ident,
    /// As it is written in `Token<…>`.
    pub argument: TokenStream,
    /// As it is written in `impl<…>`: with its bounds, and without its default.
    pub declaration: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub enum ParameterKind {
    Lifetime,
    Type,
    Const,
}

/// A variant of the enum: one kind of token.
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// What it takes to build it.
    pub shape: Shape,
    /// Whether it is written with brackets, though they may be empty.
    pub has_brackets: bool,
    /// How `display` writes it.
    pub text: String,
    pub(crate) has_discriminant: bool,
    pub(crate) has_named_fields: bool,
    pub(crate) fields: Vec<Field>,
    pub(crate) attributes: Vec<Attribute>,
    /// The attributes of all its fields.
    pub(crate) field_attributes: Vec<Attribute>,
    /// Its `#[allow(…)]` attributes, which also hold for its rules.
    pub(crate) allowed: TokenStream,
}

/// What it takes to build a variant.
pub enum Shape {
    /// Nothing.
    Unit,
    /// One value of this type: the match, or what a callback returns.
    Value(TokenStream),
    /// A group for each field, or a callback that returns the whole token.
    Whole,
}

pub struct Field {
    pub name: Option<Ident>,
    pub ty: TokenStream,
}

pub struct Attribute {
    pub name: String,
    pub form: Form,
    /// What stands between the brackets of a [`Form::List`].
    pub arguments: TokenStream,
    /// All of it, for errors to underline.
    pub tokens: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// `#[name]`.
    Bare,
    /// `#[name(…)]`.
    List,
    /// `#[name = …]`.
    Value,
}

impl Item {
    /// The item, and its variants.
    pub fn parse(tokens: &TokenStream) -> (Item, Vec<Variant>) {
        let mut head = trees(tokens);
        if matches!(head.as_slice(), [.., TokenTree::Group(it)] if it.delimiter() == Delimiter::None)
        {
            // A macro has passed it on as an `$item`.
            head = flattened(tokens);
        }
        // The variants, the fields or a `;`.
        let body = head.pop();
        let mut input = Cursor::new(&head);
        let mut attributes = Vec::new();
        take_attributes(&mut input, &mut attributes);
        let start = input;
        while !input.is_empty() && !input.is_at_any(&["enum", "struct", "union"]) {
            input.skip();
        }
        let vis = input.since(start).to_token_stream();
        let is_enum = input.is_at("enum");
        input.skip();
        let ident = word_or_placeholder(&mut input);
        let mut item = Item {
            attributes,
            vis,
            ident,
            parameters: Vec::new(),
            predicates: Vec::new(),
            is_enum,
        };
        if let Some(mut parameters) = input.angle_brackets() {
            while let Some(parameter) = parameters.part(",") {
                item.parameters.push(Parameter::parse(Cursor::new(&flattened(&parameter))));
            }
        }
        input.part("where");
        while let Some(predicate) = input.part(",") {
            item.predicates.push(predicate.to_token_stream());
        }
        let mut variants = Vec::new();
        if is_enum && let Some(TokenTree::Group(body)) = &body {
            let trees = trees(&body.stream());
            let mut input = Cursor::new(&trees);
            while !input.is_empty() {
                variants.push(Variant::parse(&mut input));
            }
        }
        (item, variants)
    }

    pub fn parameter(&self, kind: ParameterKind, name: &str) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.kind == kind && parameter.name == name)
    }
}

impl Parameter {
    fn parse(mut input: Cursor) -> Parameter {
        input.skip_attributes();
        let declaration = { input }.until("=").to_token_stream();
        let is_const = input.eat("const");
        let start = input;
        let kind = match input.eat("'") {
            true => ParameterKind::Lifetime,
            false if is_const => ParameterKind::Const,
            false => ParameterKind::Type,
        };
        let name = word_or_placeholder(&mut input);
        Parameter { kind, name, argument: input.since(start).to_token_stream(), declaration }
    }
}

impl Variant {
    /// Takes a variant and the comma after it.
    fn parse(input: &mut Cursor) -> Variant {
        let mut attributes = Vec::new();
        take_attributes(input, &mut attributes);
        skip_visibility(input);
        let name = word_or_placeholder(input);
        let brackets = input.any_group();
        let mut variant = Variant {
            text: name.unraw().to_string(),
            name,
            shape: Shape::Unit,
            has_brackets: brackets.is_some(),
            has_discriminant: input.eat("="),
            has_named_fields: matches!(brackets, Some(it) if it.delimiter() == Delimiter::Brace),
            fields: Vec::new(),
            attributes,
            field_attributes: Vec::new(),
            allowed: TokenStream::new(),
        };
        if let Some(brackets) = brackets {
            variant.parse_fields(Cursor::new(&trees(&brackets.stream())));
        }
        if variant.has_discriminant {
            input.skip_expression(Context::Value);
        }
        while !input.is_at_end() {
            input.skip();
        }
        input.skip();
        variant
    }

    fn parse_fields(&mut self, mut input: Cursor) {
        while let Some(mut field) = input.part(",") {
            take_attributes(&mut field, &mut self.field_attributes);
            let mut name = None;
            if self.has_named_fields {
                skip_visibility(&mut field);
                name = Some(word_or_placeholder(&mut field));
                field.eat(":");
            }
            self.shape = match self.fields.is_empty() && !self.has_named_fields {
                true => Shape::Value(field.to_token_stream()),
                false => Shape::Whole,
            };
            self.fields.push(Field { name, ty: field.to_token_stream() });
        }
    }
}

/// Leaves out documentation, and attributes that are named by a longer path.
fn take_attributes(input: &mut Cursor, attributes: &mut Vec<Attribute>) {
    while input.is_at("#") {
        let start = *input;
        input.skip();
        let Some(brackets) = input.group(Delimiter::Bracket) else { return };
        let trees = flattened(&brackets.stream());
        let mut inside = Cursor::new(&trees);
        let name = match inside.word() {
            Some(name) if name != "doc" && !inside.is_at("::") => name.to_string(),
            _ => continue,
        };
        let (form, arguments) = match inside.any_group() {
            Some(list) => (Form::List, list.stream()),
            None => (if inside.is_empty() { Form::Bare } else { Form::Value }, TokenStream::new()),
        };
        let tokens = input.since(start).to_token_stream();
        attributes.push(Attribute { name, form, arguments, tokens });
    }
}

/// A macro may leave an empty `$visibility` on a variant or its field.
fn skip_visibility(input: &mut Cursor) {
    input.group(Delimiter::None);
    if input.eat("pub") {
        input.group(Delimiter::Parenthesis);
    }
}

/// An editor may expand the derive while a name is still missing.
fn word_or_placeholder(input: &mut Cursor) -> Ident {
    match input.word() {
        Some(word) => word.clone(),
        None => Ident::new("Unnamed", Span::call_site()),
    }
}
