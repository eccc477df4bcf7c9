//! How each handle gets past its pointers. That depends only on where the handle comes from, so the
//! rules of a site share the answers.
//!
//! ```text
//! let ways0 = &mut (Infer::IT, Infer::IT);                // a closure needs one `&mut` for several
//! if false { ways0.1 = probe(&part1, type1).way(); }      // in the first rule that comes this way
//! ways0.1.open(part1)
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use crate::compile::and_or::PositionId;
use crate::compile::interner::Interner;
use crate::compile::table::PatternId;
use crate::emit::access::Start;
use crate::emit::names::Names;
use crate::syntax::tokens::Append as _;

/// Their types are large, and rustc goes through the whole type of a tuple at each use.
const WAYS_IN_A_PACK: usize = 6;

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
        ty: &impl ToTokens,
        steps: &mut TokenStream,
    ) -> TokenStream {
        let (runtime, name) = (self.names.runtime, &handle.name);
        let way = self.names.packed("ways", self.declared.intern(handle.origin), WAYS_IN_A_PACK);
        if self.found.insert(handle.origin) {
            steps.add(quote!(if false { #way = #runtime::probe(&#name, #ty).way(); }));
        }
        quote!(#way.open(#name))
    }

    /// Notes that `call` needs the runtime's traits in scope.
    pub fn by_method(&mut self, call: TokenStream) -> TokenStream {
        self.uses_methods = true;
        call
    }

    /// Unless each `&mut` is taken `at_once`, the second statements take them.
    pub fn declarations(&self, at_once: bool) -> (TokenStream, TokenStream) {
        let (runtime, mut later) = (self.names.runtime, TokenStream::new());
        let mut first = TokenStream::new();
        if self.uses_methods {
            first.add(quote!(use #runtime::{Reborrow as _, Share as _};));
        }
        // The pointers that wait in them are to be dropped from first to last.
        for (index, pack) in self.declared.values().chunks(WAYS_IN_A_PACK).enumerate().rev() {
            let [name, owner] = ["ways", "all_ways"].map(|stem| self.names.local(stem, index));
            let runtimes = vec![runtime; pack.len()];
            let ways = quote!((#(#runtimes::Infer::IT,)*));
            if at_once {
                first.add(quote!(let #name = &mut #ways;));
            } else {
                first.add(quote!(let mut #owner = #ways; let #name;));
                later.add(quote!(#name = &mut #owner;));
            }
        }
        (first, later)
    }
}
