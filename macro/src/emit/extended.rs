//! The variables that stand for the extended temporaries of a `let … else`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Runtime;
use crate::syntax::extended::Extended;

/// The statements that declare them, and those that drop them at the start of the `else` block.
pub fn temporaries(extended: &Extended, runtime: &Runtime) -> (TokenStream, TokenStream) {
    let type_of = |owner: &Ident| format_ident!("{owner}_type", span = owner.span());
    let declarations = extended.pieces.iter().map(|(name, value)| {
        let ty = extended.owners.contains(name).then(|| type_of(name)).into_iter();
        quote!(let mut #name = #value; #(let #ty = #runtime::Type::of([&#name]);)*)
    });
    // A `&mut` has nothing to drop, and may be reborrowed for longer than the `else` block.
    let drops = extended.owners.iter().rev().map(|owner| {
        let ty = type_of(owner);
        quote!({
            use #runtime::methods::*;
            let __gate = #runtime::Gate::new(#ty.__deepmatch_owned(), 0);
            if !__gate.copies() {
                let _ = (__gate.taking(), #owner);
            }
        })
    });
    (declarations.collect(), drops.collect())
}
