//! Writes the table that tells the common tokens apart by their first two bytes.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::literals::{byte_ranges, number};
use super::names::Names;
use crate::codegen::plan::direct::first::{Beginning, Usual};

/// A constant of the runtime's `FirstBytes`, and the constants of its groups.
pub struct FirstBytes<'a> {
    pub beginnings: &'a [Beginning],
    pub name: Ident,
    /// By number.
    pub groups: Vec<Option<Ident>>,
    pub definitions: TokenStream,
}

impl<'a> FirstBytes<'a> {
    /// `arms` has a stem for each group that has an arm.
    pub fn new(beginnings: &'a [Beginning], arms: &[&str], names: &mut Names) -> Self {
        let (mut groups, mut definitions) = (vec![None; 8], TokenStream::new());
        let (mut firsts, mut seconds) = (TokenStream::new(), TokenStream::new());
        for (index, beginning) in beginnings.iter().enumerate() {
            let group = usize::from(beginning.group);
            if (index < arms.len() || beginning.needs_second_byte()) && groups[group].is_none() {
                let stem = match beginning.usual {
                    _ if index < arms.len() => arms[index],
                    Usual::Alone(action) => names.actions.stem(Some(action)),
                    _ => "prefix",
                };
                let (name, number) =
                    (names.constant(&format!("begins_{stem}")), number(beginning.group));
                definitions.extend(quote!(const #name: u32 = group(#number);));
                if beginning.needs_second_byte() {
                    let continuations = byte_ranges(beginning.continuations);
                    seconds.extend(quote!(.continued(#name, #continuations)));
                }
                groups[group] = Some(name);
            }
            let (bytes, group) = (byte_ranges(beginning.bytes), &groups[group]);
            firsts.extend(match beginning.usual {
                Usual::Longer => quote!(.longer(#group, #bytes)),
                Usual::Like(arm) => {
                    let arm = &groups[usize::from(arm)];
                    quote!(.longer_unless(#arm, #group, #bytes))
                }
                Usual::Alone(action) => {
                    let action = names.action(action);
                    match beginning.needs_second_byte() {
                        true => quote!(.alone_unless(#group, #bytes, #action)),
                        false => quote!(.alone(#bytes, #action)),
                    }
                }
            });
        }
        let name = names.constant("first_bytes");
        let definitions = quote! {
            /// What a token's first byte tells: that it is a whole token, or how it goes on.
            const #name: &FirstBytes = &FirstBytes::EMPTY #firsts #seconds;
            #definitions
        };
        FirstBytes { beginnings, name, groups, definitions }
    }
}
