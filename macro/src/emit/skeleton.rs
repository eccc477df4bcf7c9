//! Binds the user's names with a native pattern, so that rustc checks them as it always does.
//!
//! The skeleton of a pattern is what is left without its tests: a tuple of its names, with `Left`
//! and `Right` for the sides of an or-pattern.
//!
//! ```text
//! Add(Lit(0), x) | Mul(x, Lit(1))        (Left((x,)) | Right((x,)),)
//! ```

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::Emitter;
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Binding, Form};
use crate::syntax::tokens::{Extent, located};

/// rustc multiplies out the or-patterns of one pattern, so more than this many are matched in turn.
pub const MOST_ORS_AT_ONCE: usize = 2;

impl Emitter<'_> {
    /// The bindings and the or-patterns with bindings in `pattern`, but none inside those
    /// or-patterns.
    pub(super) fn items(&self, pattern: PatternId) -> Vec<PatternId> {
        let node = &self.patterns[pattern];
        let inside = || node.parts().into_iter().flat_map(|part| self.items(part));
        match node.form {
            Form::Or(_) => self.patterns.binds(pattern).then_some(pattern).into_iter().collect(),
            Form::Bind(..) => std::iter::once(pattern).chain(inside()).collect(),
            _ => inside().collect(),
        }
    }

    pub(super) fn skeleton(
        &self,
        pattern: PatternId,
        name: &dyn Fn(&Binding) -> TokenStream,
    ) -> TokenStream {
        let items = self.items(pattern).into_iter().map(|item| self.item(item, name));
        quote!((#(#items,)*))
    }

    fn item(&self, item: PatternId, name: &dyn Fn(&Binding) -> TokenStream) -> TokenStream {
        let node = &self.patterns[item];
        if let Some(binding) = node.binding() {
            return name(binding);
        }
        let sides = node.parts();
        let sides = sides
            .iter()
            .enumerate()
            .map(|(index, &side)| self.tagged(index, sides.len(), self.skeleton(side, name)));
        quote!(#(#sides)|*)
    }

    /// Marks `inner` as side `index` of `count`, by halving.
    pub(super) fn tagged(&self, index: usize, count: usize, inner: TokenStream) -> TokenStream {
        let (runtime, half) = (self.names.runtime, count / 2);
        if count == 1 {
            inner
        } else if index < half {
            let inner = self.tagged(index, half, inner);
            quote!(#runtime::Left(#inner))
        } else {
            let inner = self.tagged(index - half, count - half, inner);
            quote!(#runtime::Right(#inner))
        }
    }

    /// The value that fits the skeleton of an or-pattern, given that of each side.
    pub(super) fn chosen_side(&self, or: PatternId, sides: Vec<TokenStream>) -> TokenStream {
        let (which, count) = (self.names.local("w", or), sides.len());
        let arms = sides.into_iter().enumerate().map(|(index, side)| {
            let (value, key) = (self.tagged(index, count, side), key(index, count));
            quote!(#key => #value,)
        });
        quote!(match #which { #(#arms)* })
    }

    /// Runs `body` with the names of `pattern` bound to the parts of `value`.
    pub(super) fn with_names(
        &self,
        pattern: PatternId,
        name: &dyn Fn(&Binding) -> TokenStream,
        value: &TokenStream,
        body: &TokenStream,
    ) -> TokenStream {
        let (items, extent) = (self.items(pattern), Extent::of(body));
        if items.iter().filter(|&&item| self.patterns[item].binding().is_none()).count()
            <= MOST_ORS_AT_ONCE
        {
            let skeleton = self.skeleton(pattern, name);
            return match_at(extent, value, &quote!(#skeleton => #body));
        }
        let parts = items.iter().map(|&item| self.names.local("item", item));
        let body = items.iter().rev().fold(body.clone(), |body, &item| {
            let (part, skeleton) = (self.names.local("item", item), self.item(item, name));
            quote!(match #part { #skeleton => #body })
        });
        match_at(extent, value, &quote!((#(#parts,)*) => #body))
    }
}

/// A `match` of ours that rustc shows at `extent`, as when its type does not fit.
pub fn match_at(extent: Extent, scrutinee: &TokenStream, arms: &TokenStream) -> TokenStream {
    let (keyword, arms) =
        (located(quote!(match), extent.first), located(quote!({ #arms }), extent.last));
    quote!(#keyword #scrutinee #arms)
}

/// The pattern for arm `index` of a `match` on an integer below `count`.
pub fn key(index: usize, count: usize) -> TokenStream {
    let literal = Literal::usize_unsuffixed(index);
    if index + 1 == count { quote!(_) } else { quote!(#literal) }
}

/// `x @ _` has to have the user's span, or rustc would not warn that it is unused.
pub fn allow_sure_bindings() -> TokenStream {
    quote!(#[allow(clippy::redundant_pattern)])
}

/// `x @ _`, which unlike `x` can never be a constant.
pub fn surely_binding(binding: &Binding) -> TokenStream {
    let name = &binding.name;
    quote_spanned!(name.span()=> #name @ _)
}
