//! A gate knows from the types whether some names are copies. Rules that bind the same fields share
//! one.
//!
//! ```text
//! let gate0 = Gate::new(0);
//! gate0.ask((field1.value(), field2.value()));       // never run
//! ```

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::compile::interner::Map;
use crate::emit::names::Names;

pub struct Gates<'a> {
    names: Names<'a>,
    /// The gate for each list of fields.
    of: Map<String, Ident>,
    are_shared: bool,
    /// The gate that decides whether the value is taken before a rule is chosen, if there is one.
    of_site: Option<Ident>,
    pub declarations: TokenStream,
    /// Code that tells each gate its types. It is never run.
    pub questions: TokenStream,
}

impl<'a> Gates<'a> {
    pub fn new(names: Names<'a>, are_shared: bool, site_has_one: bool) -> Self {
        let of_site = site_has_one.then(|| names.word("gate"));
        let declarations = of_site.iter().map(|gate| declare(names, gate)).collect();
        Self {
            names,
            of: Map::default(),
            are_shared,
            of_site,
            declarations,
            questions: TokenStream::new(),
        }
    }

    /// The gate for `fields`, and the statements that its rule needs for it.
    pub fn about(&mut self, fields: &[TokenStream]) -> (Ident, TokenStream) {
        let (names, types, count) = (self.names, quote!((#(#fields.value(),)*)), self.of.len());
        let gate = self.of.entry(types.to_string()).or_insert(names.local("gate", count)).clone();
        let (is_new, question) = (self.of.len() > count, quote!(#gate.ask(#types);));
        self.questions
            .extend(self.of_site.iter().filter(|_| is_new).map(|it| quote!(#it.ask(#types);)));
        if !self.are_shared {
            return (
                gate.clone(),
                TokenStream::from_iter([declare(names, &gate), names.never_run(&question)]),
            );
        }
        if is_new {
            self.declarations.extend(declare(names, &gate));
            self.questions.extend(question);
        }
        (gate, TokenStream::new())
    }

    /// Some rule takes the value whatever the types are.
    pub fn always_take(&mut self) {
        let runtime = self.names.runtime;
        self.questions
            .extend(self.of_site.iter().map(|gate| quote!(#gate.ask(#runtime::Held::Full(()));)));
    }
}

fn declare(names: Names<'_>, gate: &Ident) -> TokenStream {
    let runtime = names.runtime;
    quote!(let #gate = #runtime::Gate::new(0);)
}
