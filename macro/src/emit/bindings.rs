//! The values of the chosen rule's bindings.
//!
//! Choosing the rule left a `&` to each bound field. That serves a binding that is a `&` or a copy.
//! Any other needs a second *walk* from the matched value, which moves it or borrows it mutably.
//! Only the types tell which is needed, so both are emitted, and a `Gate` turns one of them off.

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};

use super::Emitter;
use super::reach::Reach;
use super::walk::Walk;
use crate::compile::and_or::Step;
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Binding, Capture};

/// What a rule binds, as an expression that fits its skeleton.
pub struct Values {
    /// Variables that own what was taken apart and not bound, until the rule's body ends.
    pub owners: TokenStream,
    pub value: TokenStream,
}

pub type Filter<'a> = &'a dyn Fn(&Binding) -> bool;

impl Emitter<'_> {
    /// A binding that `is_wanted` refuses gets a `()`.
    pub(super) fn values(&self, pattern: PatternId, is_wanted: Filter<'_>) -> Values {
        let (runtime, gate) = (self.names.runtime, self.names.word("gate"));
        let reach = Reach { emitter: self, is_wanted };
        let mut walk = Walk::new(reach);
        let copying = reach.start_to_copy(pattern);
        let mut types = Vec::new();
        reach.types_to_take(pattern, self.start_to_take().is_some(), &mut types);
        let value = match types.split_first() {
            None => walk.whole(pattern, copying, false, &quote!(#runtime::Live)),
            Some((first, others)) => {
                let copied = walk.whole(pattern, copying, false, &quote!(#gate.copying()));
                let taken =
                    walk.whole(pattern, self.start_to_take(), true, &quote!(#gate.taking()));
                quote!({
                    let #gate = #runtime::Gate::new(#first #(.with(#others))*, 0);
                    if #gate.copies() #copied else #taken
                })
            }
        };
        Values { owners: walk.owners, value }
    }

    /// The `Field` of a binding that has one, as that binding sees it.
    pub(super) fn field_of(
        &self,
        id: PatternId,
        binding: &Binding,
        in_guard: bool,
    ) -> Option<TokenStream> {
        let field = self.modes.field(id)?;
        let is_rest =
            matches!(self.lowered.step(self.lowered[id].position), Some(Step::Rest { .. }));
        let has_peels = !self.patterns[id].peels.is_empty();
        Some(match binding.capture {
            Capture::MutValue(_) if has_peels => quote!(#field.by_value()),
            Capture::Plain | Capture::MutValue(_) if is_rest && in_guard => {
                quote!(#field.rest_in_guard())
            }
            Capture::Plain | Capture::MutValue(_) if is_rest => quote!(#field.rest()),
            _ => field.to_token_stream(),
        })
    }

    /// A `&` to what the binding stands for, given one to the field at its position.
    pub(super) fn past_peels(&self, id: PatternId, seen: TokenStream) -> TokenStream {
        match self.modes.field(id) {
            Some(field) if !self.patterns[id].peels.is_empty() => quote!(#field.ty().view(&*#seen)),
            _ => seen,
        }
    }
}
