//! Writes the state machine of one mode.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use syn::Lifetime;

use super::literals::{byte, number, pattern, size};
use super::names::{Names, label};
use crate::codegen::plan::Code;
use crate::codegen::plan::contract::CAREFUL;
use crate::codegen::plan::first::Usual;
use crate::codegen::plan::flow::{
    Advance, END_OF_INPUT, Jump, Mark, Node, NodeId, Question, Target,
};
use crate::codegen::plan::structure::{Statement, Way};
use crate::engine::charset::CharSet;
use crate::rules::set::Action;

pub struct Scan<'a> {
    pub code: &'a Code,
    pub names: &'a mut Names,
    /// The constant that holds the mode's keywords, if it has any.
    pub keywords: Option<&'a TokenStream>,
}

impl Scan<'_> {
    /// The body of a function of `input`, `at` and `previous`.
    pub fn body(&mut self) -> TokenStream {
        let nodes = &self.code.nodes;
        let is_marked = nodes.iter().flat_map(Node::jumps).any(|jump| jump.mark.is_some());
        let retreats = nodes.iter().any(|node| matches!(node.question, Question::Retreat));
        let mark = (is_marked || retreats).then(|| quote!(let mut mark = Mark::NONE;));
        let has_entries = nodes.iter().any(|node| matches!(node.question, Question::Entry));
        let entry = has_entries.then(|| quote!(let mut entry: u32;));
        let restarts = nodes.iter().flat_map(Node::jumps).any(|jump| jump.restarts);
        let mutable = restarts.then(|| quote!(mut));
        let code = self.statements(&self.code.statements);
        quote! {
            'token: loop {
                let #mutable start = at;
                #mark
                #entry
                #code
            }
        }
    }

    fn statements(&mut self, statements: &[Statement]) -> TokenStream {
        let mut code = TokenStream::new();
        for statement in statements {
            code.extend(match statement {
                Statement::Block(id, body) => {
                    let (label, body) = (self.label(*id), self.statements(body));
                    quote!(#label: { #body })
                }
                Statement::Loop(id, body) => {
                    let (label, body) = (self.label(*id), self.statements(body));
                    quote!(#label: loop { #body })
                }
                Statement::Node(id, ways) => self.node(*id, ways),
            });
        }
        code
    }

    fn node(&mut self, id: NodeId, ways: &[Way]) -> TokenStream {
        let node = &self.code.nodes[id];
        let stem = self.stem(id);
        let run = node.run.as_ref().map(|class| {
            let class = self.names.class(class, &stem);
            quote!(at = run::<#class>(input, at);)
        });
        let otherwise = self.jump(&node.otherwise, &ways[node.arms.len()]);
        if node.arms.is_empty() {
            return quote!(#run #(#otherwise;)*);
        }

        let (subject, other) = match &node.question {
            Question::Byte => (quote!(byte(input, at)), quote!(_)),
            Question::First(table) => {
                let table = self.names.first_bytes(table);
                (quote!(#table.at(input, at)), quote!(_))
            }
            Question::Column => (quote!(TABLES.character(input, at)), quote!(_)),
            Question::Text(text) => {
                let text = Literal::byte_string(text);
                (quote!(starts_with(input, at, #text)), quote!(false))
            }
            Question::Behind => (quote!(TABLES.kind_before(input, at)), quote!(_)),
            Question::Previous => (quote!(previous), quote!(_)),
            Question::Entry => (quote!(entry), quote!(_)),
            Question::Retreat => (quote!(mark.retreat(input, at)), quote!((action, end))),
            Question::Closer { start, filler } => {
                let (start, filler) = (number(*start), self.names.class(filler, "Closed"));
                (quote!(TABLES.close::<#filler>(#start, input, at)), quote!(None))
            }
        };
        let mut arms = TokenStream::new();
        for ((values, jump), way) in node.arms.iter().zip(ways) {
            let mut pattern = arm_pattern(&node.question, values, jump);
            if let Question::First(table) = &node.question
                && table
                    .iter()
                    .any(|it| matches!(it.usual, Usual::Like(arm) if values.contains(arm.into())))
            {
                let table = self.names.first_bytes(table);
                pattern.extend(quote!(if !#table.is_excepted(input, at)));
            }
            arms.extend(arm(&pattern, &self.jump(jump, way)));
        }
        arms.extend(arm(&other, &otherwise));
        let doc = self.code.landmarks[id].example.as_ref().map(|example| {
            let doc = format!(" After {example}.");
            quote!(#[doc = #doc])
        });
        quote!(#run #doc match #subject { #arms };)
    }

    /// The statements of a jump, without their semicolons.
    fn jump(&mut self, jump: &Jump, way: &Way) -> Vec<TokenStream> {
        let hint = jump.is_rare.then(|| quote!(rarely()));
        let restart = jump.restarts.then(|| quote!(start = at));
        let mark = jump.mark.map(|mark| match mark {
            Mark::Action(action) => {
                let action = self.names.action(action);
                quote!(mark = Mark(#action, at))
            }
            Mark::Verdict(offset) => {
                let offset = number(offset);
                quote!(mark = mark.or_later(TABLES.decide(VERDICT + #offset, input, at), at))
            }
        });
        let (advance, end) = match jump.advance {
            Advance::Bytes(0) => (None, quote!(at)),
            Advance::Bytes(count) => {
                let count = size(count);
                (Some(quote!(at += #count)), quote!(at + #count))
            }
            Advance::Character => (
                Some(quote!(at += character_width(input, at))),
                quote!(at + character_width(input, at)),
            ),
            Advance::Width => (Some(quote!(at += width)), quote!(at + width)),
            Advance::End => (Some(quote!(at = end)), quote!(end)),
        };
        let entry = jump.entry.map(|entry| {
            let entry = number(entry);
            quote!(entry = #entry)
        });
        let onward = match way {
            Way::Exit if jump.target == Target::Token(Action::SKIP) => {
                Some(quote!(continue 'token))
            }
            Way::Exit => {
                let found = self.found(jump.target, &end);
                return hint.into_iter().chain([quote!(return #found)]).collect();
            }
            Way::Break(id) => {
                let label = self.label(*id);
                Some(quote!(break #label))
            }
            Way::Continue(id) => {
                let label = self.label(*id);
                Some(quote!(continue #label))
            }
            Way::Nested(statements) => {
                let before = [hint, restart, mark, advance, entry].into_iter().flatten();
                let nested = self.statements(statements);
                return vec![quote!({ #(#before;)* #nested })];
            }
            Way::Onward => None,
        };
        [hint, restart, mark, advance, entry, onward].into_iter().flatten().collect()
    }

    /// The `Match` that an exit returns.
    fn found(&self, target: Target, end: &TokenStream) -> TokenStream {
        let (action, is_unit) = match target {
            Target::Token(action) | Target::Word(action) => {
                (self.names.action(action), self.names.is_unit(action))
            }
            Target::Single | Target::Marked | Target::Node(_) => (quote!(action), true),
        };
        let make = if is_unit { quote!(unit) } else { quote!(matched) };
        let found = quote!(#make(#action, start, #end));
        match self.keywords.filter(|_| matches!(target, Target::Word(_) | Target::Marked)) {
            Some(keywords) => quote!(#keywords.or(input, #found)),
            None => found,
        }
    }

    fn stem(&self, id: NodeId) -> String {
        let node = &self.code.nodes[id];
        match (&node.question, node.otherwise.target) {
            (Question::Retreat, _) => "Retreat".to_owned(),
            (Question::Closer { .. }, _) => "Close".to_owned(),
            (_, Target::Word(_)) => "Word".to_owned(),
            _ => self.names.stem(self.code.landmarks[id].nearest),
        }
    }

    fn label(&self, id: NodeId) -> Lifetime {
        label(&self.stem(id), id)
    }
}

fn arm_pattern(question: &Question, values: &CharSet, jump: &Jump) -> TokenStream {
    let numbers = || pattern(values.ranges(), number);
    match question {
        Question::Byte if values.contains(END_OF_INPUT) => quote!(None),
        Question::Byte => {
            let bytes = pattern(values.ranges(), |value| byte(value as u8));
            quote!(Some(#bytes))
        }
        Question::Column => {
            let width = if jump.advance == Advance::Width { quote!(width) } else { quote!(_) };
            let columns = numbers();
            quote!((#columns, #width))
        }
        Question::First(_) if jump.target == Target::Single => quote!(First::Alone(action)),
        Question::First(_) => {
            let group = values.first().map(|number| format_ident!("GROUP_{number}"));
            quote!(First::Longer(#group))
        }
        Question::Text(_) => quote!(true),
        Question::Behind | Question::Previous | Question::Entry => numbers(),
        Question::Retreat if values.contains(Action::SKIP.0) => quote!((SKIP, end)),
        Question::Retreat if values.contains(CAREFUL.0) => quote!((CAREFUL, end)),
        Question::Retreat => {
            let action = numbers();
            quote!((#action, end))
        }
        Question::Closer { .. } => quote!(Some(end)),
    }
}

fn arm(pattern: &TokenStream, statements: &[TokenStream]) -> TokenStream {
    match statements {
        [only] => quote!(#pattern => #only,),
        _ => quote!(#pattern => { #(#statements;)* }),
    }
}
