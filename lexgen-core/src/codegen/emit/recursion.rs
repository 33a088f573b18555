//! Writes what a machine has for its recursive rules, if there are any.

use lexgen_automata::charset::CharSet;
use lexgen_automata::dfa::StateId;
use lexgen_automata::rules::set::{Action, ModeId};
use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{byte, number, pattern};
use super::names::Names;
use crate::codegen::plan::Plan;
use crate::codegen::plan::recursion::Recursions;
use crate::codegen::plan::recursion::descent::{Descent, Onward, Reading};
use crate::codegen::plan::tables::Accepts;

/// The field `recursions` of the tables, if any rule is recursive.
pub fn field(
    Plan { tables, recursions: plan, .. }: &Plan,
    names: &mut Names,
) -> Option<TokenStream> {
    tables.recursive_rules.first()?;
    let mut runs = TokenStream::new();
    for (index, class) in plan.runs.iter().enumerate() {
        let (run, class) = (number(index as u32 + 1), names.class(class, "recursion"));
        runs.extend(quote!(#run => run::<#class>(input, at),));
    }
    let pass = match runs.is_empty() {
        true => quote!(|_, _, at| at),
        false => quote!(|entry, input, at| match entry { #runs _ => at }),
    };
    let (mut rules, mut beats) = (TokenStream::new(), TokenStream::new());
    for rule in &tables.recursive_rules {
        let [index, state, first, end] = rule.map(number);
        rules.extend(quote!([#index, #state, #first, #end],));
    }
    for &action in &tables.beats {
        let action = names.action(Action(action));
        beats.extend(quote!(#action,));
    }
    Some(quote!(recursions: Some(&Recursions { rules: &[#rules], beats: &[#beats], pass: #pass }),))
}

/// The body of a mode's `scan`, around `body`, which hands over to its recursive rules.
pub fn scan(plan: &Recursions, mode: ModeId, body: TokenStream, names: &mut Names) -> TokenStream {
    let mut rules = None;
    for descent in &plan.descents[mode] {
        let rule = rule(descent, names);
        rules = Some(rules.map_or(quote!(#rule), |earlier| quote!(longer(#earlier, #rule))));
    }
    let Some(rules) = rules else { return body };
    quote! {
        with_recursion(input, at, #[inline(never)] |input, start| #rules, #[inline(always)] |input, start| {
            at = start;
            #body
        })
    }
}

/// What a rule finds from `start` on.
fn rule(Descent { start, states }: &Descent, names: &mut Names) -> TokenStream {
    let (start, mut arms) = (number(start.0), TokenStream::new());
    for reading in states {
        let (id, body) = (number(reading.id.0), state(reading, names));
        arms.extend(quote!(#id => loop { #body },));
    }
    quote! {
        'rule: {
            let mut frames = Shallow::ROOM;
            let mut frames = Shallow::new(&mut frames);
            let (mut entry, mut at, mut last_accept) = (#start, start, (NO_MATCH, start));
            'reading: loop {
                match entry { #arms _ => break 'rule (GIVE_UP, start) }
            }
            settle(last_accept, input, start, at)
        }
    }
}

fn state(Reading { id, run, accepts, bytes, wide }: &Reading, names: &mut Names) -> TokenStream {
    let run = run.as_ref().map(|class| {
        let class = names.class(class, "recursion");
        quote!(at = run::<#class>(input, at);)
    });
    let last_accept = accepts.map(|accepts| match accepts {
        Accepts::List(offset) => {
            let offset = number(offset);
            quote! {
                match TABLES.decide(#offset, input, at) {
                    NO_MATCH => {}
                    GIVE_UP => break 'rule (GIVE_UP, start),
                    action => last_accept = (action, at),
                }
            }
        }
        Accepts::Always(action) => {
            let action = names.action(action);
            quote!(last_accept = (#action, at);)
        }
    });
    let (mut arms, mut wide_arms) = (TokenStream::new(), TokenStream::new());
    for (bytes, then) in bytes {
        let bytes = pattern(CharSet::from(*bytes).ranges(), &|value| byte(value as u8));
        let then = onward(then, *id);
        arms.extend(quote!(Some(#bytes) => { at += 1; #then }));
    }
    for (classes, then) in wide {
        let (classes, then) = (pattern(classes.ranges(), &number), onward(then, *id));
        wide_arms.extend(quote!((#classes, width) => { at += width; #then }));
    }
    if !wide.is_empty() {
        arms.extend(quote!(Some(0x80..) => match TABLES.character(input, at) { #wide_arms _ => break 'reading },));
    }
    quote!(#run #last_accept match input.get(at) { #arms _ => break 'reading })
}

/// Statements in the loop of the state `from`.
fn onward(then: &Onward, from: StateId) -> TokenStream {
    match then {
        Onward::Read(id) if *id == from => TokenStream::new(),
        Onward::Read(id) => {
            let id = number(id.0);
            quote!(entry = #id; continue 'reading;)
        }
        Onward::Push(frame, then) => {
            let (frame, then) = (number(*frame), onward(then, from));
            quote!(if !frames.push(#frame) { break 'rule (GIVE_UP, start); } #then)
        }
        Onward::Pop(choices) => {
            let mut arms = TokenStream::new();
            for (frames, then) in choices {
                let (frames, then) = (pattern(frames.ranges(), &number), onward(then, from));
                arms.extend(quote!(Some(#frames) => { #then }));
            }
            quote!(match frames.pop() { #arms _ => break 'rule (GIVE_UP, start) })
        }
        Onward::GiveUp => quote!(break 'rule (GIVE_UP, start);),
    }
}
