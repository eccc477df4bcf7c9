//! A guard runs once for each way in which its rule matches. Where those ways are too many for the
//! graph, it notes every alternative that matches, and one loop tries their combinations:
//!
//! ```text
//! while alternatives2.advance() { sides.0 = alternatives2.chosen(0); /* the guard */ }
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use crate::compile::graph::Graph;
use crate::compile::table::{Alternative, Pattern};
use crate::emit::level::Context;
use crate::emit::names::Names;
use crate::emit::store::Store;

type Ors<'a> = Vec<(&'a Pattern, Option<Alternative>)>;

/// Such rules, each with its or-patterns.
pub struct Enumerated<'a>(Names<'a>, Vec<(usize, Ors<'a>)>);

impl<'a> Enumerated<'a> {
    pub fn new(cx: Context<'a>, graph: &Graph) -> Self {
        let ors = |&rule: &usize| (rule, cx.lowered.table.rules[rule].pattern.or_patterns());
        Self(cx.names, graph.enumerated.iter().map(ors).collect())
    }

    pub fn declarations(&self) -> TokenStream {
        let runtime = self.0.runtime;
        let declare = |(rule, ors): &(usize, Ors<'_>)| {
            let within =
                ors.iter().map(|(_, within)| match within.and_then(|it| locate(ors, it)) {
                    Some((or, index)) => quote!(#runtime::Some((#or, #index))),
                    None => quote!(#runtime::None),
                });
            let (count, widest) = (ors.len(), ors.iter().map(|it| it.0.parts().len()).max());
            let all = self.0.local("alternatives", *rule);
            quote!(let mut #all = #runtime::Alternatives::<#count, #widest>::new([#(#within),*]);)
        };
        self.1.iter().map(declare).collect()
    }

    /// Notes that an alternative matches, if it belongs to such a rule.
    pub fn note(&self, alternative: Alternative) -> Option<TokenStream> {
        self.1.iter().find_map(|(rule, ors)| {
            let ((or, index), all) =
                (locate(ors, alternative)?, self.0.local("alternatives", *rule));
            Some(quote!(#all.note(#or, #index);))
        })
    }

    pub fn for_each_way(&self, rule: usize, store: &Store<'_>, guard: TokenStream) -> TokenStream {
        let Some((_, ors)) = self.1.iter().find(|it| it.0 == rule) else { return guard };
        let all = self.0.local("alternatives", rule);
        let choices =
            ors.iter().enumerate().filter(|(_, (or, _))| or.binds()).map(|(index, (or, _))| {
                let side = store.side(or.id);
                quote!(#side = #all.chosen(#index);)
            });
        // The label makes a stray `continue` an error, where it would have meant this loop.
        let label = self.0.label("way");
        quote!(while #all.advance() { #(#choices)* #label: #guard })
    }
}

/// An alternative as the runtime counts it: its or-pattern among `ors`, and its index there.
fn locate(ors: &Ors<'_>, alternative: Alternative) -> Option<(usize, usize)> {
    Some((ors.iter().position(|it| it.0.id == alternative.or)?, alternative.index))
}
