//! The crate that all peers of a table share: its enums, its inputs and its store.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::applied;
use crate::table::{Enum, Field, Pattern, Table, Variant};

pub fn source(table: &Table) -> TokenStream {
    let Table { enums, subject, rules } = table;
    let (declarations, randoms) = (enums.iter().map(declaration), enums.iter().map(random));
    let (indices, instances) = (0..rules.len(), rules.iter().map(instance));
    let rule_count = rules.len();
    let store = store(table);
    quote! {
        #![allow(unused)]
        use std::rc::Rc;
        use deepmatch_bench_support::{Costly, DEPTH, Random, Rng, Store, Subject};
        pub use deepmatch_bench_support::{Keep, Weigh, mix};

        #(#declarations)*
        #(#randoms)*
        #store

        impl Subject for #subject {
            type Store = Kept;

            fn instance(rng: &mut Rng) -> Self {
                match rng.usize(..#rule_count) {
                    #(#indices => #instances,)*
                    _ => unreachable!(),
                }
            }
        }
    }
}

fn field_type(Field { pointer, target }: &Field) -> TokenStream {
    pointer.as_ref().map_or_else(|| quote!(#target), |pointer| quote!(#pointer<#target>))
}

fn is_copy(declared: &Enum) -> bool {
    declared.variants.iter().all(|variant| variant.fields.is_empty())
}

fn declaration(declared: &Enum) -> TokenStream {
    let Enum { name, variants } = declared;
    let copy = is_copy(declared).then(|| quote!(Copy));
    let declarations =
        variants.iter().map(|it| applied(&it.name, it.fields.iter().map(field_type)));
    let (names, weights) = (variants.iter().map(|it| &it.name), 0..variants.len() as u64);
    quote! {
        #[derive(Clone, #copy)]
        pub enum #name { #(#declarations),* }
        pub use #name::*;

        impl Weigh for #name {
            #[inline]
            fn weight(&self) -> u64 {
                match self { #(#names { .. } => #weights,)* }
            }
        }
    }
}

/// Picks evenly among the variants, and at depth 0 among those that hold no pointer.
fn random(Enum { name, variants }: &Enum) -> TokenStream {
    let has_pointer = |variant: &&Variant| variant.fields.iter().any(|it| it.pointer.is_some());
    let (branches, leaves): (Vec<_>, Vec<_>) = variants.iter().partition(has_pointer);
    let count = variants.len();
    let count_at_bottom = if leaves.is_empty() { count } else { leaves.len() };
    let indices = 0..count;
    let values = leaves.iter().chain(&branches).map(|variant| {
        applied(&variant.name, variant.fields.iter().map(|_| quote!(Random::random(rng, depth))))
    });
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

/// An expression whose value fits the pattern.
fn instance(pattern: &Pattern) -> TokenStream {
    match pattern {
        Pattern::Wildcard | Pattern::Binding(_) => quote!(Random::random(rng, DEPTH)),
        Pattern::Literal(literal) => quote!(#literal),
        Pattern::Variant(name, fields) => applied(name, fields.iter().map(instance)),
        Pattern::Through(target) => {
            let target = instance(target);
            quote!(From::from(#target))
        }
    }
}

/// `Kept`, with a vector for each type that a binding can have and that may own memory.
fn store(table: &Table) -> TokenStream {
    let (mut copied, mut moved) = (vec![quote!(i64)], vec![quote!(String)]);
    for declared @ Enum { name, .. } in &table.enums {
        if is_copy(declared) { &mut copied } else { &mut moved }.push(quote!(#name));
        moved.push(quote!(Box<#name>));
    }
    let slots: Vec<_> = (0..moved.len()).map(|index| format_ident!("slot{index}")).collect();
    quote! {
        #[derive(Default)]
        pub struct Kept { #(#slots: Vec<#moved>),* }

        impl Store for Kept {
            fn clear(&mut self) { #(self.#slots.clear();)* }
        }
        #(impl Keep<#copied> for Kept {
            #[inline]
            fn keep(&mut self, _: #copied) {}
        })*
        #(impl Keep<#moved> for Kept {
            #[inline(never)]
            fn keep(&mut self, binding: #moved) { self.#slots.push(binding) }
        })*
    }
}
