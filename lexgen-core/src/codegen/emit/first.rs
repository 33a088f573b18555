//! Writes the table that tells the common tokens apart by their first two bytes.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{byte_ranges, number};
use super::names::Names;
use crate::codegen::plan::first::{Beginning, Usual};

/// A constant expression of the runtime's `FirstBytes`.
pub fn table(beginnings: &[Beginning], names: &Names) -> TokenStream {
    let (mut table, mut seconds, mut done) = (quote!(FirstBytes::EMPTY), TokenStream::new(), 0);
    for beginning @ Beginning { bytes, usual, continuations, group } in beginnings {
        let (bytes, bit) = (byte_ranges(*bytes), number(*group));
        table.extend(match *usual {
            Usual::Longer => quote!(.longer(#bit, #bytes)),
            Usual::Like(arm) => {
                let arm = number(arm);
                quote!(.longer_unless(#arm, #bit, #bytes))
            }
            Usual::Alone(action) => {
                let action = names.action(action);
                match beginning.needs_second_byte() {
                    true => quote!(.alone_unless(#bit, #bytes, #action)),
                    false => quote!(.alone(#bytes, #action)),
                }
            }
        });
        if beginning.needs_second_byte() && done >> group & 1 == 0 {
            let continuations = byte_ranges(*continuations);
            seconds.extend(quote!(.continued(#bit, #continuations)));
            done |= 1 << group;
        }
    }
    quote!(#table #seconds)
}
