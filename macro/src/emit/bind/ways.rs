//! How each handle gets past its pointers. That depends only on where the handle comes from, so the
//! rules of a site share the answers.
//!
//! ```text
//! if false { way1 = probe(&part1, type1).way(); }       // in the first rule that comes this way
//! way1.open(part1)
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use crate::compile::and_or::PositionId;
use crate::compile::interner::Map;
use crate::compile::table::PatternId;
use crate::emit::access::Start;
use crate::emit::names::Names;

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
    origins: Map<(Option<usize>, Link), usize>,
    declared: BTreeSet<usize>,
    /// Those that the code so far has had rustc find.
    pub found: BTreeSet<usize>,
    /// The origins whose handles are known to be bindings.
    pub checked: BTreeSet<usize>,
    uses_methods: bool,
    /// Where the rules share next to nothing: the ways of the rule at hand. rustc is slow while the
    /// types of many variables are open, so they are declared as late as they can be.
    own: Option<Vec<Ident>>,
}

impl<'a> Ways<'a> {
    pub fn new(names: Names<'a>, are_shared: bool) -> Self {
        let (origins, declared, found, checked) = Default::default();
        Self {
            names,
            origins,
            declared,
            found,
            checked,
            uses_methods: false,
            own: (!are_shared).then(Vec::new),
        }
    }

    pub fn first(&mut self, name: Ident, link: Link, is_reference: bool) -> Handle {
        Handle { name, is_reference, origin: self.origin(None, link) }
    }

    pub fn next(&mut self, before: &Handle, name: Ident, link: Link, is_reference: bool) -> Handle {
        Handle { name, is_reference, origin: self.origin(Some(before.origin), link) }
    }

    fn origin(&mut self, before: Option<usize>, link: Link) -> usize {
        let count = self.origins.len();
        *self.origins.entry((before, link)).or_insert(count)
    }

    /// Carries `handle` to the type `ty`.
    pub fn open(
        &mut self,
        handle: &Handle,
        ty: &TokenStream,
        steps: &mut TokenStream,
    ) -> TokenStream {
        let (runtime, way, name) =
            (self.names.runtime, self.names.local("way", handle.origin), &handle.name);
        let find = |way: &Ident| quote!(if false { #way = #runtime::probe(&#name, #ty).way(); });
        let Some(own) = self.own.as_mut().filter(|_| handle.origin > 0) else {
            self.declared.insert(handle.origin);
            steps.extend(self.found.insert(handle.origin).then(|| find(&way)));
            return quote!(#way.open(#name));
        };
        // A reference leaves nothing in its way that would have to last.
        if handle.is_reference {
            steps.extend(self.names.inferred(std::slice::from_ref(&way)));
        } else if !own.contains(&way) {
            own.push(way.clone());
        }
        steps.extend(find(&way));
        quote!(#way.open(#name))
    }

    /// Declares the ways that only the last rule has.
    pub fn take_own(&mut self) -> TokenStream {
        self.names.inferred(&self.own.as_mut().map(std::mem::take).unwrap_or_default())
    }

    /// Notes that `call` needs the runtime's traits in scope.
    pub fn by_method(&mut self, call: TokenStream) -> TokenStream {
        self.uses_methods = true;
        call
    }

    pub fn declarations(&self) -> TokenStream {
        let runtime = self.names.runtime;
        let ways: Vec<Ident> =
            self.declared.iter().map(|&origin| self.names.local("way", origin)).collect();
        let import = self.uses_methods.then(|| quote!(use #runtime::{Reborrow as _, Share as _};));
        import.into_iter().chain([self.names.inferred(&ways)]).collect()
    }
}
