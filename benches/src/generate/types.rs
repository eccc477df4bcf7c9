//! A table's types, and the code that makes random values of them.

use anyhow::Result;
use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};
use syn::{Data, DeriveInput, Fields};

use super::instance::instance;
use crate::table::{Table, constructors};
use crate::variation::Mode;

/// Nothing can be changed or moved through an `Rc`, so those modes get a `Box` for it.
pub fn needs_boxes(table: &Table, mode: Mode) -> bool {
    let mut all = table.types.iter().flat_map(constructors);
    mode != Mode::Ref && all.any(|(_, fields)| holds(fields, "Rc"))
}

/// The types with their variants in scope, and `Subject` for the one that is matched.
pub fn declarations(table: &Table, mode: Mode) -> TokenStream {
    declarations_under(&quote!(), table, mode)
}

/// The crate that all peers of a table share.
pub fn with_inputs(table: &Table, mode: Mode) -> Result<String> {
    let declarations = declarations_under(&quote!(#[derive(Clone)]), table, mode);
    let randoms = table.types.iter().map(random);
    let instances = table.rules.iter().map(|rule| instance(table, &rule.pattern));
    let instances = instances.collect::<Result<Vec<_>>>()?;
    let (count, indices) = (instances.len(), 0..instances.len());
    let code = quote! {
        #![allow(unused)]
        use deepmatch_bench_support::{DEPTH, Random, Rng};
        #declarations
        #(#randoms)*

        pub fn instance(rng: &mut Rng) -> Subject {
            match rng.usize(..#count) {
                #(#indices => #instances,)*
                _ => unreachable!(),
            }
        }
    };
    Ok(code.to_string())
}

fn declarations_under(attribute: &TokenStream, table: &Table, mode: Mode) -> TokenStream {
    let rc = if needs_boxes(table, mode) { quote!(Box) } else { quote!(std::rc::Rc) };
    let enums = table.types.iter().filter(|it| matches!(it.data, Data::Enum(_)));
    let (Table { types, subject, .. }, enums) = (table, enums.map(|it| &it.ident));
    quote! {
        type Rc<T> = #rc<T>;
        #(#attribute pub #types)*
        #(pub use #enums::*;)*
        pub type Subject = #subject;
    }
}

fn holds(fields: &Fields, pointer: &str) -> bool {
    fields.to_token_stream().to_string().contains(&format!("{pointer} <"))
}

/// Picks evenly among the constructors, and at depth 0 among those that hold no `Box` or `Rc`.
fn random(declared: &DeriveInput) -> TokenStream {
    let (branches, leaves): (Vec<_>, Vec<_>) = constructors(declared)
        .into_iter()
        .partition(|(_, fields)| holds(fields, "Box") || holds(fields, "Rc"));
    let count = leaves.len() + branches.len();
    let count_at_bottom = if leaves.is_empty() { count } else { leaves.len() };
    let values = leaves.iter().chain(&branches).map(|(name, fields)| {
        let members = fields.members();
        quote!(#name { #(#members: Random::random(rng, depth)),* })
    });
    let (name, indices) = (&declared.ident, 0..count);
    quote! {
        impl Random for #name {
            fn random(rng: &mut Rng, depth: u32) -> Self {
                let count = if depth == 0 { #count_at_bottom } else { #count };
                match rng.usize(..count) {
                    #(#indices => #values,)*
                    _ => unreachable!(),
                }
            }
        }
    }
}
