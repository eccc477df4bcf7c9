//! A guard runs once for each way in which its rule matches. Where those ways are too many for the
//! graph, it notes every alternative that matches, and one loop tries their combinations.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::compile::table::{Alternative, Pattern};

type Ors<'a> = Vec<(&'a Pattern, Option<Alternative>)>;

impl Emitter<'_> {
    fn enumerated(&self) -> impl Iterator<Item = (usize, Ors<'_>)> {
        let rules = &self.lowered.table.rules;
        self.compiled.graph.enumerated.iter().map(|&rule| (rule, rules[rule].pattern.or_patterns()))
    }

    pub(super) fn declare_offers(&self) -> TokenStream {
        let runtime = self.names.runtime;
        let declare = |(rule, ors): (usize, Ors<'_>)| {
            let within =
                ors.iter().map(|(_, within)| match within.and_then(|it| locate(&ors, it)) {
                    Some((or, index)) => quote!(#runtime::Some((#or, #index))),
                    None => quote!(#runtime::None),
                });
            let (offers, widest) =
                (self.names.local("offers", rule), ors.iter().map(|it| it.0.parts().len()).max());
            quote!(let mut #offers = #runtime::Offers::<_, #widest>::new([#(#within),*]);)
        };
        self.enumerated().map(declare).collect()
    }

    /// Notes that an alternative matches, if it belongs to such a rule.
    pub(super) fn offer(&self, alternative: Alternative) -> Option<TokenStream> {
        self.enumerated().find_map(|(rule, ors)| {
            let ((or, index), offers) =
                (locate(&ors, alternative)?, self.names.local("offers", rule));
            Some(quote!(#offers.offer(#or, #index);))
        })
    }

    pub(super) fn for_each_offer(&self, rule: usize, test: TokenStream) -> TokenStream {
        let Some((_, ors)) = self.enumerated().find(|it| it.0 == rule) else { return test };
        let offers = self.names.local("offers", rule);
        let choices =
            ors.iter().enumerate().filter(|(_, (or, _))| or.binds()).map(|(index, (or, _))| {
                let which = self.names.local("w", or.id);
                quote!(#which = #offers.chosen(#index);)
            });
        // The label makes a stray `continue` an error, where it would have meant this loop.
        let label = self.names.label("offer");
        quote!(while #offers.advance() { #(#choices)* #label: #test })
    }
}

/// An alternative as the runtime counts it: its or-pattern among `ors`, and its index there.
fn locate(ors: &Ors<'_>, alternative: Alternative) -> Option<(usize, usize)> {
    Some((ors.iter().position(|it| it.0.id == alternative.or)?, alternative.index))
}
