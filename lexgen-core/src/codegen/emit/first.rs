//! Writes the table that tells the common tokens apart by their first two bytes.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::{byte_ranges, number};
use super::names::Names;
use crate::codegen::plan::first::Beginning;

/// A constant expression of the runtime's `FirstBytes`.
pub fn table(beginnings: &[Beginning], names: &Names) -> TokenStream {
    let (mut table, mut seconds, mut done) = (quote!(FirstBytes::EMPTY), TokenStream::new(), 0);
    for beginning @ Beginning { bytes, action, continuations, group } in beginnings {
        let (bytes, bit) = (byte_ranges(*bytes), number(*group));
        let action = action.map(|action| names.action(action));
        table.extend(match action {
            None => quote!(.longer(#bit, #bytes)),
            Some(_) if beginning.needs_second_byte() => {
                quote!(.alone_unless(#bit, #bytes, #action))
            }
            Some(_) => quote!(.alone(#bytes, #action)),
        });
        if beginning.needs_second_byte() && done >> group & 1 == 0 {
            let continuations = byte_ranges(*continuations);
            seconds.extend(quote!(.continued(#bit, #continuations)));
            done |= 1 << group;
        }
    }
    quote!(#table #seconds)
}
