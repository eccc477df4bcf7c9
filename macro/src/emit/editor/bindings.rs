//! Declares each of the user's names once, in a native pattern, so that hints and rename work.
//!
//! ```text
//! Neg(x) | Add(_, x)        let ((x, _) | (_, x)) = (field1.value(), field2.value())
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote, quote_spanned};
use syn::Token;

use crate::compile::and_or::Step;
use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::emit::names::tuple;
use crate::emit::typing::modes::Modes;
use crate::syntax::pattern::{Binding, Capture};
use crate::syntax::tokens::Extent;

#[derive(Clone, Copy)]
pub struct Declarer<'a> {
    pub cx: Context<'a>,
    pub modes: &'a Modes,
    /// Whether the user's patterns stand between the brackets of a macro.
    pub is_in_macro: bool,
}

impl Declarer<'_> {
    /// For each side a pattern that declares its names, and one value for them all.
    pub fn side_by_side(self, sides: &[PatternId]) -> (Vec<TokenStream>, TokenStream) {
        if let &[only] = sides {
            let (patterns, values) = self.names_in(only).into_iter().unzip();
            return (vec![tuple(patterns)], tuple(values));
        }
        let (left, right) = sides.split_at(sides.len() / 2);
        let [(left, first), (right, second)] = [left, right].map(|it| self.side_by_side(it));
        let left = left.iter().map(|it| quote!((#it, _)));
        (left.chain(right.iter().map(|it| quote!((_, #it)))).collect(), quote!((#first, #second)))
    }

    /// Patterns for the names in `id`, each with its value.
    fn names_in(mut self, id: PatternId) -> Vec<(TokenStream, TokenStream)> {
        let node = &self.cx.patterns[id];
        self.is_in_macro |= node.is_extension();
        if node.is_alternatives() && self.cx.patterns.bindings(id).next().is_some() {
            let (sides, value) = self.side_by_side(node.parts());
            return vec![(quote!((#(#sides)|*)), value)];
        }
        let own = node.binding().map(|it| (self.pattern(id, it), self.value(id, it)));
        own.into_iter().chain(node.parts().iter().flat_map(|&it| self.names_in(it))).collect()
    }

    /// A hint needs the first and the last token of the user's.
    fn pattern(self, id: PatternId, binding: &Binding) -> TokenStream {
        let (cx, node, name) = (self.cx, &self.cx.patterns[id], &binding.name);
        let is_rest = matches!(cx.lowered.step(cx.lowered[id].position), Some(Step::Rest { .. }));
        let Extent { first, last } = cx.patterns[node.parts()[0]].extent;
        let dots = Token![..]([first, last]);
        let (end, by_ref) =
            (is_rest.then(|| quote!(@ #dots)), quote_spanned!(node.extent.first=> ref));
        // rust-analyzer types `name @ ..` outside a slice too, but finds it only in parentheses.
        match (binding.capture, self.is_in_macro) {
            // A macro has no hints, and rename would overwrite all of a pattern there with the new
            // name. With a token of ours it refuses instead.
            (Capture::MutValue(keyword), true) => quote!(#keyword #name @ _),
            (_, true) if binding.is_shorthand => quote!(#name @ _),
            (_, true) => quote!(#name),
            (Capture::Plain, _) => quote!((#name #end)),
            (Capture::MutValue(keyword), _) => quote!((#keyword #name #end)),
            (Capture::Ref, _) => quote!(&(#by_ref #name #end)),
            (Capture::RefMut, _) => quote!(&mut (#by_ref mut #name #end)),
        }
    }

    fn value(self, id: PatternId, binding: &Binding) -> TokenStream {
        match self.modes.of_name(self.cx, id, false) {
            _ if binding.fault.is_some() => self.cx.names.stand_in(),
            Some(field) => quote!(#field.value()),
            None => self.cx.names.local("sample", self.cx.lowered.shape_of(id)).into_token_stream(),
        }
    }
}
