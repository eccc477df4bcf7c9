//! How each handle gets past its pointers. That depends only on where the handle comes from, so the
//! rules of a site share the answers.
//!
//! ```text
//! let ways = &mut (Infer::IT, Infer::IT);                 // a closure needs one `&mut` for all
//! if false { ways.1 = probe(&part1, type1).way(); }       // in the first rule that comes this way
//! ways.1.open(part1)
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::compile::and_or::PositionId;
use crate::compile::interner::Interner;
use crate::compile::table::PatternId;
use crate::emit::access::Start;
use crate::emit::names::{Names, number};
use crate::syntax::tokens::Append as _;

/// A variable that holds a value or a reference to it, as only the types tell.
#[derive(Clone)]
pub struct Handle {
    pub name: Ident,
    /// Whether it is known to be a reference.
    pub is_reference: bool,
    /// The same for all the handles of one origin, which have one type.
    pub origin: usize,
}

/// The last step in the origin of a handle. The flags say whether it was borrowed there.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Link {
    Start(Start),
    Fields(Start),
    View(PositionId, bool),
    Take(PatternId),
    Part(PositionId, bool),
    Kept(PatternId),
    Peeled(PatternId),
}

pub struct Ways<'a> {
    names: Names<'a>,
    origins: Interner<usize, (Option<usize>, Link)>,
    /// The origin of each way.
    declared: Interner<usize, usize>,
    /// Those that the code so far has had rustc find.
    pub found: BTreeSet<usize>,
    /// The origins whose parts are known to be bindings.
    pub checked: BTreeSet<Option<usize>>,
    uses_methods: bool,
}

impl<'a> Ways<'a> {
    pub fn new(names: Names<'a>) -> Self {
        let (origins, declared, found, checked) = Default::default();
        Self { names, origins, declared, found, checked, uses_methods: false }
    }

    pub fn first(&mut self, name: Ident, link: Link, is_reference: bool) -> Handle {
        Handle { name, is_reference, origin: self.origins.intern((None, link)) }
    }

    pub fn next(&mut self, before: &Handle, name: Ident, link: Link, is_reference: bool) -> Handle {
        Handle { name, is_reference, origin: self.origins.intern((Some(before.origin), link)) }
    }

    /// The origin of what `handle` was taken from.
    pub fn before(&self, handle: &Handle) -> Option<usize> {
        self.origins[handle.origin].0
    }

    /// Carries `handle` to the type `ty`.
    pub fn open(
        &mut self,
        handle: &Handle,
        ty: &TokenStream,
        steps: &mut TokenStream,
    ) -> TokenStream {
        let (runtime, ways, name) = (self.names.runtime, self.names.word("ways"), &handle.name);
        let index = number(self.declared.intern(handle.origin));
        if self.found.insert(handle.origin) {
            steps.add(quote!(if false { #ways.#index = #runtime::probe(&#name, #ty).way(); }));
        }
        quote!(#ways.#index.open(#name))
    }

    /// Notes that `call` needs the runtime's traits in scope.
    pub fn by_method(&mut self, call: TokenStream) -> TokenStream {
        self.uses_methods = true;
        call
    }

    /// Unless the `&mut` is taken `at_once`, the second statement takes it.
    pub fn declarations(&self, at_once: bool) -> (TokenStream, TokenStream) {
        let (runtime, name) = (self.names.runtime, self.names.word("ways"));
        let import = self.uses_methods.then(|| quote!(use #runtime::{Reborrow as _, Share as _};));
        let ways = self.declared.values().iter().map(|_| quote!(#runtime::Infer::IT));
        let (ways, owner) = (quote!((#(#ways,)*)), self.names.word("all_ways"));
        match (self.declared.values(), at_once) {
            ([], _) => (quote!(#import), quote!()),
            (_, true) => (quote!(#import let #name = &mut #ways;), quote!()),
            (_, false) => {
                (quote!(#import let mut #owner = #ways; let #name;), quote!(#name = &mut #owner;))
            }
        }
    }
}
