//! Turns a table into Rust source.

pub mod matcher;
pub mod random_rules;
pub mod types;

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

/// A variant with its fields, as a declaration, a pattern or an expression.
fn applied(variant: &Ident, fields: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let fields: Vec<_> = fields.into_iter().collect();
    if fields.is_empty() { quote!(#variant) } else { quote!(#variant(#(#fields),*)) }
}
