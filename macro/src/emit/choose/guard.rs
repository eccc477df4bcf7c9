//! Guards, which run while the rule is still being chosen.
//!
//! A guard has to see `s: String` although only a `&String` is at hand. A native guard can: it
//! reads `s` in place, and the move happens once it has passed. This one leaves by `break` instead
//! of passing, so the move is never made, nor checked.
//!
//! ```text
//! match lent { (&s,) if s.is_empty() && break 'choose 2 => …, _ => {} }
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;

use crate::emit::names::{Names, number};
use crate::syntax::rule::{Guard, Variable};

pub struct GuardCode<'a> {
    pub guard: &'a Guard,
    pub attributes: &'a [Attribute],
    pub variables: &'a [Variable],
    /// Statements that leave a reference for each variable in `lent`.
    pub lending: TokenStream,
}

impl GuardCode<'_> {
    /// Goes on to the dispatch if the guard passes.
    pub fn accepting(&self, names: Names<'_>, rule: usize) -> TokenStream {
        let (condition, accept) = (&self.guard.condition, accept(names, rule));
        self.with(names, &quote!((#condition) && #accept))
    }

    /// What an `if let` guard binds must reach the body, so the body stands inside it.
    pub fn running(&self, names: Names<'_>, body: &TokenStream) -> TokenStream {
        let (condition, done) = (&self.guard.condition, names.label("done"));
        self.with(names, &quote!(#condition && break #done (#body)))
    }

    fn with(&self, names: Names<'_>, passes: &TokenStream) -> TokenStream {
        let Self { guard: Guard { declarations, .. }, attributes, lending, .. } = self;
        let variables: Vec<_> = self.variables.iter().map(|it| &it.name).collect();
        let (lent, changed) = (names.word("lent"), names.changed());
        quote!({
            #declarations
            #lending
            match #lent {
                #(#attributes)*
                (#(&#variables,)*) if { #(let _ = #variables;)* true } && #passes => #changed,
                _ => {}
            }
        })
    }
}

pub fn accept(names: Names<'_>, rule: usize) -> TokenStream {
    let (label, rule) = (names.label("choose"), number(rule));
    quote!(break #label #rule)
}
