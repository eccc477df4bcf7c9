//! The match compiler behind `deepmatch`. Depend on that crate instead.
//!
//! Data flows one way: `syntax` reads rules, `compile` builds a decision graph, and `emit` writes
//! it as Rust. `rewrite` finds the matches in the user's code and sends each through those three.
//! `entry` is where each macro starts, and `host` is what it can learn of its surroundings.

mod compile;
mod emit;
mod entry;
mod host;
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
pub fn resume(job: TokenStream) -> TokenStream {
    entry::resume(job.into()).into()
}

#[doc(hidden)]
#[proc_macro_attribute]
pub fn configured(job: TokenStream, item: TokenStream) -> TokenStream {
    entry::configured(job.into(), item.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn patterns(sets: TokenStream) -> TokenStream {
    entry::sets::define(sets.into()).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn placed(expansion: TokenStream) -> TokenStream {
    emit::placing::place(expansion.into()).into()
}
