//! The match compiler behind [deepmatch](https://docs.rs/deepmatch). Depend on that crate instead.
//!
//! Data flows one way: `syntax` reads rules, `compile` builds a decision graph, and `emit` writes
//! it as Rust. `rewrite` finds the matches in the user's code and sends each through those three.

mod compile;
mod emit;
mod entry;
#[cfg(feature = "explain")]
mod explain;
mod rewrite;
mod syntax;

use proc_macro::TokenStream;

// The `deepmatch` crate documents these where it exports them.

#[allow(missing_docs)]
#[proc_macro_attribute]
pub fn deepmatch(options: TokenStream, item: TokenStream) -> TokenStream {
    entry::attribute(options.into(), item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn deep(input: TokenStream) -> TokenStream {
    entry::expression(input.into(), "deep", entry::rewritten).into()
}

#[cfg(feature = "explain")]
#[doc(hidden)]
#[proc_macro]
pub fn explain(input: TokenStream) -> TokenStream {
    entry::expression(input.into(), "explain", explain::explanation).into()
}
