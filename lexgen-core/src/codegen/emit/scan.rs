//! Writes the direct code of one mode.

use lexgen_automata::charset::CharSet;
use lexgen_automata::dfa::StateId;
use lexgen_automata::rules::set::Action;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::first::FirstBytes;
use super::literals::{byte, number, pattern, size};
use super::names::{Actions, Names, Scope};
use crate::codegen::plan::contract::{END, GIVE_UP, UNEXPECTED};
use crate::codegen::plan::direct::Code;
use crate::codegen::plan::direct::first::Usual;
use crate::codegen::plan::direct::flow::{
    Advance, END_OF_INPUT, Jump, LastAccept, NodeId, Question, Target,
};
use crate::codegen::plan::direct::structure::{Route, Statement};

/// The body of a function of `input`, `at` and `previous`. The constants that it needs are added
/// to `data`. `keywords` is the one that holds the mode's keywords, if it has any.
pub fn body(
    code: &Code,
    keywords: Option<&Ident>,
    names: &mut Names,
    data: &mut TokenStream,
) -> TokenStream {
    let (mut tables, mut variables) = (Vec::<FirstBytes>::new(), [false; 3]);
    for node in &code.nodes {
        for jump in node.jumps() {
            variables[0] |= jump.restarts;
            variables[1] |= jump.last_accept.is_some();
        }
        match &node.question {
            Question::Backtrack => variables[1] = true,
            Question::Entry => variables[2] = true,
            Question::First(table) if !tables.iter().any(|it| it.beginnings == table) => {
                let mut arms = Vec::new();
                for (_, jump) in &node.arms[1..] {
                    arms.push(match jump.target {
                        Target::Node(id) => stem(code, id, names.actions),
                        Target::Token(action) | Target::Word(action) => {
                            names.actions.stem(Some(action))
                        }
                        _ => "token",
                    });
                }
                let table = FirstBytes::new(table, &arms, names);
                data.extend(table.definitions.clone());
                tables.push(table);
            }
            _ => {}
        }
    }
    let [restarts, has_marks, has_entries] = variables;
    let mut declarations =
        if restarts { quote!(let mut start = at;) } else { quote!(let start = at;) };
    if has_marks {
        declarations.extend(quote!(let mut last_accept = LastAccept::NONE;));
    }
    if has_entries {
        declarations.extend(quote!(let mut entry: u32;));
    }
    let labels = vec![None; code.nodes.len()];
    let mut writer = Writer { code, names, keywords, tables, labels, scope: Scope::default() };
    let statements = writer.statements(&code.statements);
    quote!('token: loop { #declarations #statements })
}

/// A word for what the node `id` reads.
fn stem<'a>(code: &Code, id: NodeId, actions: &'a Actions) -> &'a str {
    let node = &code.nodes[id];
    match node.otherwise.target {
        Target::Word(action) => actions.stem(Some(action)),
        _ if node.state == StateId::DEAD && node.run.is_some() => "blanks",
        _ => actions.stem(code.labels[id].nearest),
    }
}

struct Writer<'a, 'n> {
    code: &'a Code,
    names: &'a mut Names<'n>,
    keywords: Option<&'a Ident>,
    tables: Vec<FirstBytes<'a>>,
    /// The label of each node that has needed one so far.
    labels: Vec<Option<Lifetime>>,
    scope: Scope,
}

impl Writer<'_, '_> {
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
                Statement::Node(id, routes) => self.node(*id, routes),
            });
        }
        code
    }

    fn node(&mut self, id: NodeId, routes: &[Route]) -> TokenStream {
        let (node, mut code) = (&self.code.nodes[id], TokenStream::new());
        if let Some(class) = &node.run {
            let class = self.names.class(class, stem(self.code, id, self.names.actions));
            code.extend(quote!(at = run::<#class>(input, at);));
        }
        if node.arms.is_empty() {
            code.extend(self.jump(&node.otherwise, &routes[0]).statements);
            return code;
        }
        let (subject, other) = self.subject(&node.question);
        let mut arms = TokenStream::new();
        for ((values, jump), route) in node.arms.iter().zip(routes) {
            let pattern = self.arm_pattern(&node.question, values, jump);
            arms.extend(self.jump(jump, route).into_arm(pattern));
        }
        arms.extend(self.jump(&node.otherwise, &routes[node.arms.len()]).into_arm(other));
        if let Some(example) = &self.code.labels[id].example {
            let doc = format!(" After {example}.");
            code.extend(quote!(#[doc = #doc]));
        }
        quote!(#code match #subject { #arms };)
    }

    /// What a node's `match` is on, and the pattern of its last arm.
    fn subject(&mut self, question: &Question) -> (TokenStream, TokenStream) {
        let subject = match question {
            Question::Byte => quote!(byte(input, at)),
            Question::First(_) => {
                let table = &self.table(question).name;
                quote!(#table.at(input, at))
            }
            Question::Column => quote!(TABLES.character(input, at)),
            Question::Behind => quote!(TABLES.kind_before(input, at)),
            Question::Previous => quote!(previous),
            Question::Entry => quote!(entry),
            Question::Text(text) => {
                let text = Literal::byte_string(text);
                return (quote!(starts_with(input, at, #text)), quote!(false));
            }
            Question::Backtrack => {
                return (quote!(last_accept.backtrack(input, at)), quote!((action, end)));
            }
            Question::Closer { start, filler } => {
                let (start, filler) = (number(*start), self.names.class(filler, "delimited"));
                return (quote!(TABLES.close::<#filler>(#start, input, at)), quote!(None));
            }
        };
        (subject, quote!(_))
    }

    fn table(&self, question: &Question) -> &FirstBytes<'_> {
        let is_asked =
            |it: &&FirstBytes| matches!(question, Question::First(table) if it.beginnings == table);
        self.tables.iter().find(is_asked).unwrap_or(&self.tables[0])
    }

    fn arm_pattern(&self, question: &Question, values: &CharSet, jump: &Jump) -> TokenStream {
        let first = values.first().unwrap_or(0);
        match question {
            Question::Byte if first == END_OF_INPUT => quote!(None),
            Question::Byte => {
                let bytes = pattern(values.ranges(), &|value| byte(value as u8));
                quote!(Some(#bytes))
            }
            Question::Column => {
                let width = if jump.advance == Advance::Width { quote!(width) } else { quote!(_) };
                let columns = pattern(values.ranges(), &number);
                quote!((#columns, #width))
            }
            Question::First(_) if jump.target == Target::Single => quote!(First::Alone(action)),
            Question::First(beginnings) => {
                let FirstBytes { name, groups, .. } = self.table(question);
                let group = &groups[first as usize];
                match beginnings.iter().any(|it| it.usual == Usual::Like(first as u8)) {
                    true => quote!(First::Longer(#group) if !#name.is_excepted(input, at)),
                    false => quote!(First::Longer(#group)),
                }
            }
            Question::Text(_) => quote!(true),
            Question::Behind | Question::Previous | Question::Entry => {
                pattern(values.ranges(), &number)
            }
            Question::Backtrack => {
                let action = self.names.action(Action(first));
                quote!((#action, end))
            }
            Question::Closer { .. } => quote!(Some(end)),
        }
    }

    fn jump(&mut self, jump: &Jump, route: &Route) -> Steps {
        let mut steps = Steps::default();
        let (advance, end) = match jump.advance {
            Advance::Bytes(0) => (None, quote!(at)),
            Advance::End => (Some(quote!(at = end)), quote!(end)),
            Advance::Bytes(count) => {
                let count = size(count);
                (Some(quote!(at += #count)), quote!(at + #count))
            }
            Advance::Width => (Some(quote!(at += width)), quote!(at + width)),
            Advance::Character => {
                let width = quote!(character_width(input, at));
                (Some(quote!(at += #width)), quote!(at + #width))
            }
        };
        // These say for themselves that they are rare.
        let rare_exit = match jump.target {
            Target::Token(GIVE_UP) => Some(quote!(return give_up(start, #end))),
            Target::Token(END) => Some(quote!(return end_of_input(at))),
            Target::Token(UNEXPECTED) if jump.is_rare => {
                Some(quote!(return unexpected(start, #end)))
            }
            _ => None,
        };
        if rare_exit.is_some() {
            steps.add(rare_exit);
            return steps;
        }
        steps.add(jump.is_rare.then(|| quote!(rarely())));
        if matches!(route, Route::Exit) && jump.target != Target::Token(Action::SKIP) {
            let found = self.found(jump.target, &end);
            steps.add(Some(quote!(return #found)));
            return steps;
        }
        steps.add(jump.restarts.then(|| quote!(start = at)));
        steps.add(jump.last_accept.map(|last_accept| self.note(last_accept)));
        steps.add(advance);
        if let Some(entry) = jump.entry {
            let entry = number(entry);
            steps.add(Some(quote!(entry = #entry)));
        }
        match route {
            Route::Exit => steps.add(Some(quote!(continue 'token))),
            Route::Break(id) => {
                let label = self.label(*id);
                steps.add(Some(quote!(break #label)));
            }
            Route::Continue(id) => {
                let label = self.label(*id);
                steps.add(Some(quote!(continue #label)));
            }
            Route::Nested(statements) => {
                steps.statements.extend(self.statements(statements));
                steps.only = None;
            }
            Route::Onward => {}
        }
        steps
    }

    /// The statement that notes the last accepting point.
    fn note(&self, last_accept: LastAccept) -> TokenStream {
        match last_accept {
            LastAccept::Action(action) => {
                let action = self.names.action(action);
                quote!(last_accept = LastAccept(#action, at))
            }
            LastAccept::AcceptList(offset) => {
                let offset = number(offset);
                quote!(last_accept = last_accept.or_later(TABLES.decide(#offset, input, at), at))
            }
        }
    }

    /// The `Match` that an exit returns.
    fn found(&self, target: Target, end: &TokenStream) -> TokenStream {
        let (action, is_unit) = match target {
            Target::Token(action) | Target::Word(action) => {
                (self.names.action(action), self.names.actions.is_unit(action))
            }
            Target::Single | Target::Marked | Target::Node(_) => (quote!(action), true),
        };
        let make = if is_unit { quote!(unit) } else { quote!(matched) };
        let found = quote!(#make(#action, start, #end));
        match (self.keywords, target) {
            (Some(keywords), Target::Word(_) | Target::Marked) => {
                quote!(#keywords.or(input, #found))
            }
            _ => found,
        }
    }

    /// The label of the jumps to a node, which says what the node does.
    fn label(&mut self, id: NodeId) -> Lifetime {
        if let Some(label) = &self.labels[id] {
            return label.clone();
        }
        let (node, stem) = (&self.code.nodes[id], stem(self.code, id, self.names.actions));
        let name = match (&node.question, node.otherwise.target) {
            (Question::Backtrack, _) => "backtrack".to_owned(),
            (Question::Closer { .. }, _) => "find_closer".to_owned(),
            (Question::Column, _) => format!("decode_in_{stem}"),
            (Question::Behind, _) => "by_text_before".to_owned(),
            (Question::Previous, _) => "by_previous_token".to_owned(),
            (_, Target::Word(_)) if node.run.is_none() => format!("keyword_or_{stem}"),
            (_, Target::Token(UNEXPECTED)) => "other_first_byte".to_owned(),
            _ => format!("in_{stem}"),
        };
        let label = Lifetime::new(&format!("'{}", self.scope.fresh(&name)), Span::call_site());
        self.labels[id].insert(label).clone()
    }
}

/// The statements of a jump.
#[derive(Default)]
struct Steps {
    statements: TokenStream,
    /// The statement without its semicolon, if there is just one.
    only: Option<TokenStream>,
}

impl Steps {
    fn add(&mut self, statement: Option<TokenStream>) {
        let Some(statement) = statement else { return };
        let is_first = self.statements.is_empty();
        self.statements.extend(quote!(#statement;));
        self.only = is_first.then_some(statement);
    }

    fn into_arm(self, pattern: TokenStream) -> TokenStream {
        match self {
            Steps { only: Some(only), .. } => quote!(#pattern => #only,),
            Steps { statements, .. } => quote!(#pattern => { #statements }),
        }
    }
}
