//! A *gate* is an integer whose type says whether some names are copies. Each copy in a rule tells
//! that rule's gate about itself:
//!
//! ```text
//! let gate = 0;
//! if copies(gate) { copy(gate, field1, slot1) } else { taking(gate); /* walk */ }
//! ```
//!
//! Where the value is taken before a rule is chosen, the site has a gate too, which hears of all.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::names::Names;

pub struct Gates<'a> {
    names: Names<'a>,
    of_site: Option<Ident>,
    /// Whether only one rule binds, so that the gate of the site can serve it.
    is_alone: bool,
    /// Code that tells the gate of the site its types. It is never run.
    pub questions: TokenStream,
}

impl<'a> Gates<'a> {
    pub fn new(names: Names<'a>, of_site: Option<Ident>, is_alone: bool) -> Self {
        Self { names, of_site, is_alone, questions: TokenStream::new() }
    }

    /// The gate for a rule that binds `fields`, and its declaration.
    pub fn about(&mut self, fields: &[TokenStream]) -> (Ident, Option<TokenStream>) {
        if let Some(gate) = self.of_site.as_ref().filter(|_| self.is_alone) {
            return (gate.clone(), None);
        }
        self.tell_site(&quote!((#(#fields.value(),)*)));
        let gate = self.names.word("gate");
        (gate.clone(), Some(quote!(let #gate = 0;)))
    }

    /// Some rule takes the value whatever the types are.
    pub fn always_take(&mut self) {
        let runtime = self.names.runtime;
        self.tell_site(&quote!(#runtime::Held::Full(())));
    }

    fn tell_site(&mut self, bindings: &TokenStream) {
        let runtime = self.names.runtime;
        self.questions
            .extend(self.of_site.iter().map(|gate| quote!(#runtime::ask(#gate, #bindings);)));
    }
}
