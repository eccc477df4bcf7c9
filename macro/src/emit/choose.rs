//! All that comes before the body: the variables, the checks, and the choice of a rule.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::typing::Tested;
use super::{Emitter, report};
use crate::syntax::editor::is_editor;

impl Emitter<'_> {
    /// The variables that pass from choosing a rule to binding its names.
    pub(super) fn declarations(&self) -> TokenStream {
        let (names, runtime) = (self.names, self.names.runtime);
        let looks_up_methods = !self.modes.variables.is_empty()
            || self
                .lowered
                .shapes()
                .any(|it| !self.lowered[it].cases.is_empty() && self.tested(it) != Tested::Named);
        let methods = looks_up_methods.then(|| quote!(use #runtime::methods::*;));
        let types = self.type_variables();
        let slots = self.slots.iter().map(|&position| names.local("s", position));
        let fields = self.modes.variables.iter().map(|(name, _)| name);
        let held = self.access.has_variable().then(|| names.word("held")).into_iter();
        let mut code = quote! {
            #methods #types #(let mut #slots = #runtime::None;)* #(let #fields;)* #(let #held;)*
        };
        for (_, result) in self.lowered.shapes().flat_map(|shape| self.lowered[shape].views()) {
            let ty = names.local("r", result);
            let memos = self.lowered[result]
                .positions
                .iter()
                .map(|&position| names.local("memo", position));
            code.extend(quote! {
                let #ty = #runtime::Type::INFER;
                #(let mut #memos = #runtime::Memo::new(#ty);)*
            });
        }
        let ors = self.lowered.table.rules.iter().flat_map(|rule| rule.pattern.or_patterns());
        let which = ors.filter(|(or, _)| or.binds()).map(|(or, _)| names.local("w", or.id));
        code.extend(quote!(#(let mut #which = 0;)*));
        code
    }

    /// The inside of a block that yields the index of the chosen rule.
    pub(super) fn choose(&self, evaluated: &Ident) -> TokenStream {
        let (receive, typing, select) = (self.receive(evaluated), self.typing(), self.select());
        let fields = self.modes.variables.iter().map(|(name, value)| quote!(#name = #value;));
        let checks = Some(&self.modes.checks).filter(|checks| !checks.is_empty()).into_iter();
        let chosen = self.names.word("rule");
        // The mirror is for rustc: an editor would quote its types in errors.
        let mirror = (!is_editor()).then(|| self.mirror()).flatten().into_iter();
        let allow = self.site.allowance_for_patterns();
        let warning = self
            .compiled
            .lacks_direction
            .then(|| report::lack_of_direction(self.site.subject.extent.first));
        quote! {
            #receive
            #allow #typing
            #(#allow #mirror)*
            #warning
            #(#fields)*
            #(if false { #checks })*
            #allow
            #[allow(unreachable_code, unreachable_patterns)]
            #[allow(overlapping_range_endpoints, non_contiguous_range_endpoints)]
            #[allow(clippy::unneeded_wildcard_pattern, clippy::unnested_or_patterns)]
            #[allow(clippy::manual_range_patterns)]
            let #chosen = #select;
            #chosen
        }
    }
}
