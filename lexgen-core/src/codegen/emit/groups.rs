//! Writes the functions that find the groups of a token.

use lexgen_automata::charset::CharSet;
use lexgen_automata::rules::automaton::Parts;
use lexgen_automata::rules::set::Action;
use lexgen_automata::tdfa::{Groups, Move, TagPlace, Tagged};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::closer::search;
use super::literals::{byte, number, pattern, size};
use super::names::{Actions, Names};
use super::tables::columns;
use crate::codegen::plan::bytes::Class;
use crate::codegen::plan::captures::{Case, Statement, blocks, common_run, targets};
use crate::tables::Columns;

/// The functions of one action: for its groups, its closer and its captures.
pub fn functions(action: Action, parts: &Parts, names: &mut Names) -> TokenStream {
    let stem = names.actions.stem(Some(action));
    let mut code = groups(action, &parts.groups, stem, names);
    code.extend(parts.search().map(|found| search(action, found, &parts.groups, stem, names)));
    code.extend((!parts.captured.is_empty()).then(|| captures(action, parts, names.actions)));
    code
}

fn captures(action: Action, parts: &Parts, actions: &Actions) -> TokenStream {
    let (name, groups, count) = (
        actions.function("captures", action),
        actions.function("groups", action),
        size(parts.captured.len()),
    );
    let (mut opener, mut inside, mut reads_again) =
        (quote!(context.length()), TokenStream::new(), false);
    if let Some(ending) = &parts.ending {
        opener = ending
            .opener_width
            .map(size)
            .map_or(quote!(context.opener_length()), ToTokens::into_token_stream);
        let closer = actions.function("closer", action);
        let end = match &ending.closer_width {
            Some((fixed, repeated)) => {
                let (fixed, repeated) = (size(*fixed), repeated.iter().map(|&group| size(group)));
                quote!(context.length() - #fixed #(- length_of(entry[#repeated]))*)
            }
            None => quote!(context.closer_start(#closer, end)),
        };
        inside = quote!([end, #end]);
        reads_again = ending.opener_width.is_none();
    }
    let (mut bounds, mut is_used) = (TokenStream::new(), false);
    for group in &parts.captured {
        is_used |= group.is_some();
        bounds.extend(group.map(size).map_or(quote!(#inside,), |group| quote!(entry[#group],)));
    }
    if let Some(Some((_, repeated))) = parts.ending.as_ref().map(|it| &it.closer_width) {
        is_used |= !repeated.is_empty();
    }
    let found = if is_used { quote!(entry) } else { quote!(_) };
    let (mutable, doc) =
        (reads_again.then(|| quote!(mut)), format!(" Captures `{}`.", parts.names.join("`, `")));
    quote! {
        impl __Machine {
            #[doc = #doc]
            #[inline(always)]
            fn #name(#mutable context: CaptureContext<'_>) -> [Bounds; #count] {
                let end = #opener;
                let #found = #groups(context.input(), end);
                [#bounds]
            }
        }
    }
}

fn groups(action: Action, groups: &Groups, stem: &str, names: &mut Names) -> TokenStream {
    let place = |place: &TagPlace| match *place {
        TagPlace::Start(distance) => size(distance).into_token_stream(),
        TagPlace::End(0) => quote!(end),
        TagPlace::End(distance) => {
            let distance = size(distance);
            quote!(end - #distance)
        }
        TagPlace::Register(register, distance) => {
            let (register, distance) = (size(register), size(distance));
            quote!(tags.get(#register, #distance))
        }
    };
    let (mut bounds, mut is_fixed) = (TokenStream::new(), true);
    for [start, end] in &groups.places {
        is_fixed &= matches!((start, end), (TagPlace::Start(_), TagPlace::Start(_)));
        let (start, end) = (place(start), place(end));
        bounds.extend(quote!([#start, #end],));
    }
    let end = if is_fixed { quote!(_) } else { quote!(end) };
    let input = if groups.automaton().is_some() { quote!(input) } else { quote!(_) };
    let automaton = groups.automaton().map(|tagged| automaton(tagged, stem, names));
    let (name, count) = (names.actions.function("groups", action), size(groups.places.len()));
    quote! {
        #[inline]
        fn #name(#input: &[u8], #end: usize) -> [Bounds; #count] {
            #automaton
            [#bounds]
        }
    }
}

fn automaton(tagged: &Tagged, stem: &str, names: &mut Names) -> TokenStream {
    let blocks = blocks(tagged);
    let loops = blocks.iter().any(|block| !targets(&block.1).is_empty());
    let mut writer = Writer { names, stem, loops, common: common_run(&blocks), has_columns: false };
    let (mut arms, mut body) = (TokenStream::new(), TokenStream::new());
    for (index, (id, code)) in blocks.iter().enumerate() {
        let pattern =
            if index + 1 < blocks.len() { size(*id).into_token_stream() } else { quote!(_) };
        body = writer.code(code);
        arms.extend(quote!(#pattern => { #body }));
    }
    if loops {
        body = quote!(let mut entry = 0; loop { match entry { #arms } });
    }
    let columns = writer
        .has_columns
        .then(|| columns(&Columns::new(&tagged.alphabet)))
        .map(|it| quote!(const COLUMNS: Columns = #it;));
    let registers = size(tagged.registers);
    quote! {
        #columns
        let mut tags = Tags::<#registers>::new(input, end);
        #body
    }
}

struct Writer<'a, 'n> {
    names: &'a mut Names<'n>,
    stem: &'a str,
    /// Whether the code has several blocks.
    loops: bool,
    common: Option<&'a Class>,
    has_columns: bool,
}

impl Writer<'_, '_> {
    fn code(&mut self, code: &[Statement]) -> TokenStream {
        let mut tokens = TokenStream::new();
        for statement in code {
            tokens.extend(self.statement(statement));
        }
        tokens
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        let call = |method: TokenStream, arguments: &[usize]| {
            let arguments = arguments.iter().map(|&argument| size(argument));
            quote!(tags.#method(#(#arguments),*);)
        };
        match statement {
            Statement::Move(Move { to, from: None }) => call(quote!(set), &[*to]),
            Statement::Move(Move { to, from: Some(from) }) => call(quote!(copy), &[*to, *from]),
            Statement::Pass(count) => call(quote!(pass), &[*count]),
            Statement::PassCharacter => call(quote!(pass_character), &[]),
            Statement::PassRun(class) => {
                let method = if self.common == Some(class) {
                    quote!(pass_common_run)
                } else {
                    quote!(pass_run)
                };
                let class = self.names.class(class, self.stem);
                call(quote!(#method::<#class>), &[])
            }
            Statement::Choose(arms) => {
                let mut tokens = TokenStream::new();
                for (index, (case, code)) in arms.iter().enumerate() {
                    let code = self.code(code);
                    let case = if index + 1 < arms.len() { self.case(case) } else { quote!(_) };
                    tokens.extend(quote!(#case => { #code }));
                }
                quote!(match tags.byte() { #tokens })
            }
            Statement::Go(Some(target)) => {
                let target = size(*target);
                quote!(entry = #target;)
            }
            Statement::Go(None) if self.loops => quote!(break;),
            Statement::Go(None) => TokenStream::new(),
        }
    }

    fn case(&mut self, case: &Case) -> TokenStream {
        match case {
            Case::End => quote!(None),
            Case::Bytes(bytes) => {
                let bytes = pattern(CharSet::from(*bytes).ranges(), &|it| byte(it as u8));
                quote!(Some(#bytes))
            }
            Case::Wide(classes) => {
                self.has_columns = true;
                let classes = pattern(classes.ranges(), &number);
                quote!(Some(0x80..) if ::core::matches!(tags.column(&COLUMNS), #classes))
            }
        }
    }
}
