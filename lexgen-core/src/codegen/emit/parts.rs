//! Writes the functions that find the groups of a token, and those that search for a closer.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::literals::{byte, number, numbers, pattern, size};
use super::names::{Actions, Names};
use super::tables::columns;
use crate::codegen::plan::bytes::Class;
use crate::codegen::plan::groups::{Case, Statement, blocks, common_run, targets};
use crate::codegen::plan::search::filler;
use crate::engine::charset::CharSet;
use crate::engine::groups::{Groups, Move, Place, Tagged};
use crate::rules::automaton::{Delimiter, Parts, Search, Segment};
use crate::rules::set::Action;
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
    let bounds = parts
        .captured
        .iter()
        .map(|group| group.map(size).map_or(inside.clone(), |group| quote!(entry[#group])));
    let bounds = quote!([#(#bounds),*]);
    let is_used = parts.captured.iter().any(Option::is_some)
        || parts.ending.iter().flat_map(|it| &it.closer_width).any(|width| !width.1.is_empty());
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
                #bounds
            }
        }
    }
}

fn groups(action: Action, groups: &Groups, stem: &str, names: &mut Names) -> TokenStream {
    let place = |place: &Place| match *place {
        Place::Start(distance) => size(distance).into_token_stream(),
        Place::End(0) => quote!(end),
        Place::End(distance) => {
            let distance = size(distance);
            quote!(end - #distance)
        }
        Place::Register(register, distance) => {
            let (register, distance) = (size(register), size(distance));
            quote!(mark.get(#register, #distance))
        }
    };
    let bounds = groups
        .places
        .iter()
        .map(|ends| ends.each_ref().map(place))
        .map(|[start, end]| quote!([#start, #end]));
    let is_fixed = groups.places.iter().flatten().all(|place| matches!(place, Place::Start(_)));
    let end = if is_fixed { quote!(_) } else { quote!(end) };
    let input = if groups.automaton().is_some() { quote!(input) } else { quote!(_) };
    let automaton = groups.automaton().map(|tagged| automaton(tagged, stem, names));
    let (name, count) = (names.actions.function("groups", action), size(groups.places.len()));
    quote! {
        #[inline]
        fn #name(#input: &[u8], #end: usize) -> [Bounds; #count] {
            #automaton
            [#(#bounds),*]
        }
    }
}

fn automaton(tagged: &Tagged, stem: &str, names: &mut Names) -> TokenStream {
    let blocks = blocks(tagged);
    let loops = blocks.iter().any(|block| !targets(&block.1).is_empty());
    let mut writer = Writer { names, stem, loops, common: common_run(&blocks), has_columns: false };
    let mut arms: Vec<_> = blocks.iter().map(|(id, code)| (size(*id), writer.code(code))).collect();
    let last = arms.pop().map(|arm| arm.1);
    let (ids, codes): (Vec<_>, Vec<_>) = arms.into_iter().unzip();
    let body = match loops {
        true => {
            quote!(let mut entry = 0; loop { match entry { #(#ids => { #codes })* _ => { #last } } })
        }
        false => quote!(#last),
    };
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
        code.iter().map(|statement| self.statement(statement)).collect()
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
                let codes: Vec<_> = arms.iter().map(|arm| self.code(&arm.1)).collect();
                let cases =
                    arms[..arms.len() - 1].iter().map(|arm| self.case(&arm.0)).chain([quote!(_)]);
                quote!(match mark.byte() { #(#cases => { #codes })* })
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
    let branches = search.branches.iter().map(|(delimiter, segments)| {
        let (class, begins) = filler(search, segments);
        let (class, begins) = (names.class(&class, stem), format_ident!("{}", format!("{begins:?}")));
        let is_opener = *delimiter == Delimiter::Opener;
        let segments = segments.iter().map(|Segment { group, entries, reach, .. }| {
            let group = group.map(size).map_or(quote!(None), |group| quote!(Some(#group)));
            let (entry, reach) = (number(entries.start), size(*reach));
            quote!(Segment { group: #group, entry: #entry, reach: #reach })
        });
        quote!(Branch { is_opener: #is_opener, segments: &[#(#segments),*], pass: pass::<#class>, begins: Begins::#begins })
    });
    let branches: Vec<_> = branches.collect();
    let all = || search.branches.iter().map(|branch| &branch.1);
    let sizes = [
        branches.len(),
        all().map(Vec::len).max().unwrap_or(0),
        all().flatten().map(|segment| segment.states).max().unwrap_or(0),
        groups.places.len(),
    ]
    .map(size);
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
                branches: &[#(#branches),*],
            };
            CLOSER.find::<#(#sizes),*>(input, #groups)
        }
    }
}
