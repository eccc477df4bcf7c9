//! Guards, which run while the rule is still being chosen.
//!
//! A guard has to see `s: String` although only a `&String` is at hand. A native guard can: it
//! reads `s` in place, and the move happens once it has passed. This one leaves by `break` instead
//! of passing, so the move is never made, nor checked.
//!
//! ```text
//! match (slot,) { (&s,) if s.is_empty() && break 'select 2 => …, _ => {} }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use super::skeleton::surely_binding;
use crate::compile::table::PatternId;
use crate::syntax::editor::is_editor;
use crate::syntax::pattern::{Binding, Form};

impl Emitter<'_> {
    pub(super) fn guard(&self, index: usize) -> TokenStream {
        let rule = &self.site.rules[index];
        let Some(guard) = rule.guard.as_ref().filter(|_| !is_editor()) else {
            return TokenStream::new();
        };
        let (condition, impossible) = (&guard.condition, self.names.impossible());
        let passes = match guard.bound {
            None => {
                let accept = self.accept(index);
                quote!((#condition) && #accept)
            }
            // What an `if let` guard binds must reach the body, so the body stands inside it.
            Some(_) => {
                let (done, body) = (self.names.label("done"), self.body(index));
                quote!(#condition && break #done (#body))
            }
        };
        let bindings = self.patterns.distinct_bindings(rule.pattern);
        let names: Vec<_> = bindings.iter().map(|binding| &binding.name).collect();
        let patterns = bindings.iter().map(|binding| surely_binding(binding));
        let (attributes, mut lenders) = (self.arm_attributes(index), guard.declarations.clone());
        let arms = quote! {
            #(#attributes)*
            (#(&(#patterns),)*) if { #(let _ = #names;)* true } && #passes => #impossible,
            _ => {}
        };
        let lent = self.lent(rule.pattern, &mut lenders);
        let has_sides =
            self.items(rule.pattern).iter().any(|&item| self.patterns[item].binding().is_none());
        let test = if has_sides {
            self.with_names(
                rule.pattern,
                &surely_binding,
                &lent,
                &quote!(match (#(#names,)*) { #arms }),
            )
        } else {
            quote!(match #lent { #arms })
        };
        self.for_each_offer(index, quote!({ #lenders #test }))
    }

    /// A reference to a place of each binding's type, in the form of the skeleton.
    fn lent(&self, pattern: PatternId, lenders: &mut TokenStream) -> TokenStream {
        let items = self.items(pattern).into_iter().map(|item| match &self.patterns[item].form {
            Form::Bind(Binding { fault: Some(error), .. }, _) => super::report::unqualified(error),
            Form::Bind(binding, _) => {
                let (lender, slot) = (
                    self.names.local("lender", item),
                    self.names.local("s", self.lowered[item].position),
                );
                let seen = self.past_peels(item, self.names.filled(&slot));
                lenders.extend(quote!(let #lender;));
                let seen = quote!({ #lender = #seen; &#lender });
                match self
                    .field_of(item, binding, true)
                    .filter(|_| !binding.capture.is_by_reference())
                {
                    Some(field) => quote!(#field.lend(#seen)),
                    None => seen,
                }
            }
            _ => {
                let sides =
                    self.patterns[item].parts().into_iter().map(|side| self.lent(side, lenders));
                self.chosen_side(item, sides.collect())
            }
        });
        quote!((#(#items,)*))
    }
}
