//! A *gate* is an integer whose type says whether some names are copies. Each copy in a rule tells
//! that rule's gate about itself:
//!
//! ```text
//! let gate = 0;
//! if copies(gate) { copying(gate); copy(gate, field1, slot1) } else { taking(gate); /* walk */ }
//! ```
//!
//! Where the value is taken before a rule is chosen, the site has a gate too, which hears of all.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::emit::names::Names;
use crate::emit::typing::modes::FieldOfName;

pub struct Gates<'a> {
    names: Names<'a>,
    of_site: Option<Ident>,
    /// Whether only one rule binds, so that the gate of the site can serve it.
    is_alone: bool,
    /// The gates of the rules, where they are declared together. Between the variables of the arms
    /// each would take a word of stack.
    together: Option<Vec<Ident>>,
    questions: TokenStream,
}

impl<'a> Gates<'a> {
    pub fn new(
        names: Names<'a>,
        of_site: Option<Ident>,
        is_alone: bool,
        are_together: bool,
    ) -> Self {
        let together = are_together.then(Vec::new);
        Self { names, of_site, is_alone, together, questions: TokenStream::new() }
    }

    /// The gate for a rule that binds `fields`, and its declaration.
    pub fn about(&mut self, fields: &[FieldOfName<'_>]) -> (Ident, Option<TokenStream>) {
        if let Some(gate) = self.of_site.as_ref().filter(|_| self.is_alone) {
            return (gate.clone(), None);
        }
        if self.of_site.is_some() {
            self.tell_site(&quote!((#(#fields.value(),)*)));
        }
        let gate = self.names.local("gate", self.together.as_ref().map_or(0, Vec::len));
        let Some(together) = &mut self.together else {
            return (gate.clone(), Some(quote!(let #gate = 0;)));
        };
        together.push(gate.clone());
        (gate, None)
    }

    pub fn declarations(&self) -> TokenStream {
        let gates = self.together.iter().flatten();
        quote!(#(let #gates = 0;)*)
    }

    /// Tells the gate of the site its types.
    pub fn questions(&self) -> Option<TokenStream> {
        (!self.questions.is_empty()).then(|| self.names.never_run(&self.questions))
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
