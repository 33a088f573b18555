//! Writes the functions that find the groups of a token, and those that search for a closer.

use lexgen_automata::charset::CharSet;
use lexgen_automata::rules::automaton::{Delimiter, Parts, Search, Segment};
use lexgen_automata::rules::set::Action;
use lexgen_automata::tdfa::{Groups, Move, TagPlace, Tagged};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::literals::{byte, number, numbers, pattern, size};
use super::names::{Actions, Names, ident};
use super::tables::columns;
use crate::codegen::plan::bytes::Class;
use crate::codegen::plan::groups::{Case, Statement, blocks, common_run, targets};
use crate::codegen::plan::search::filler;
use crate::tables::Columns;

/// All functions of one action.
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
        (quote!(mark.length()), TokenStream::new(), false);
    if let Some(ending) = &parts.ending {
        opener = ending
            .opener_width
            .map(size)
            .map_or(quote!(mark.opener_length()), ToTokens::into_token_stream);
        let closer = actions.function("closer", action);
        let end = match &ending.closer_width {
            Some((fixed, repeated)) => {
                let (fixed, repeated) = (size(*fixed), repeated.iter().map(|&group| size(group)));
                quote!(mark.length() - #fixed #(- length_of(entry[#repeated]))*)
            }
            None => quote!(mark.closer_start(#closer, end)),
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
            fn #name(#mutable mark: CaptureContext<'_>) -> [Bounds; #count] {
                let end = #opener;
                let #found = #groups(mark.input(), end);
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
            quote!(mark.get(#register, #distance))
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
        let mut mark = Tags::<#registers>::new(input, end);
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
            quote!(mark.#method(#(#arguments),*);)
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
                quote!(match mark.byte() { #tokens })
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
                quote!(Some(0x80..) if ::core::matches!(mark.column(&COLUMNS), #classes))
            }
        }
    }
}

fn search(
    action: Action,
    search: &Search,
    groups: &Groups,
    stem: &str,
    names: &mut Names,
) -> TokenStream {
    let (mut branches, mut most_segments, mut most_states) = (TokenStream::new(), 0, 0);
    for (delimiter, segments) in &search.branches {
        let (class, begins) = filler(search, segments);
        let (class, begins) = (names.class(&class, stem), ident(&format!("{begins:?}")));
        let (is_opener, mut list) = (*delimiter == Delimiter::Opener, TokenStream::new());
        for Segment { group, entries, reach, states, .. } in segments {
            let group = group.map(size).map_or(quote!(None), |group| quote!(Some(#group)));
            let (entry, reach) = (number(entries.start), size(*reach));
            list.extend(quote!(Segment { group: #group, entry: #entry, reach: #reach },));
            most_states = most_states.max(*states);
        }
        most_segments = most_segments.max(segments.len());
        branches.extend(quote! {
            Branch { is_opener: #is_opener, segments: &[#list], pass: pass::<#class>, begins: Begins::#begins },
        });
    }
    let (count, groups) = (size(search.branches.len()), size(groups.places.len()));
    let (most_segments, most_states) = (size(most_segments), size(most_states));
    let sizes = quote!(#count, #most_segments, #most_states, #groups);
    let (columns, rows) =
        (columns(&Columns::new(&search.alphabet)), numbers(&search.rows.concat()));
    let (width, escape) = (size(search.rows[0].len()), Literal::byte_string(&search.escape));
    let (name, groups) =
        (names.actions.function("closer", action), names.actions.function("groups", action));
    quote! {
        fn #name(input: Opened<'_>) -> Closed {
            const CLOSER: Closer = Closer {
                columns: #columns,
                rows: #rows,
                width: #width,
                escape: #escape,
                branches: &[#branches],
            };
            CLOSER.find::<#sizes>(input, #groups)
        }
    }
}
