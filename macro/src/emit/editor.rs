//! The expansion that rust-analyzer gets. It has the types of the real one, and is never run.
//!
//! Rename needs each name declared once, for guard and body alike, and completion offers whatever
//! is in scope, hygiene or not. So all that is ours goes into the matched expression:
//!
//! ```text
//! match { …; Left((value,)) or Right(()) } { Left((x,)) if guard => body, Right(()) => body }
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Token};

use super::bindings::Values;
use super::body::declared;
use super::skeleton::key;
use super::{Condition, Emitter};

impl Emitter<'_> {
    pub(super) fn match_for_editor(&self) -> TokenStream {
        let arms = self.site.rules.iter().enumerate().map(|(index, rule)| {
            let (pattern, body) = (self.pattern_for_editor(index), &rule.body);
            let guard = rule.guard.iter().map(|guard| &guard.condition);
            let attributes = self.arm_attributes(index);
            quote!(#(#attributes)* #pattern #(if #guard)* => #body,)
        });
        let (value, impossible) = (self.value_for_editor(), self.names.impossible());
        quote!(match #value { #(#arms)* _ => #impossible })
    }

    pub(super) fn condition_for_editor(&self, keyword: Token![let]) -> Condition {
        let (pattern, value) = (self.pattern_for_editor(0), self.value_for_editor());
        Condition { declarations: TokenStream::new(), test: quote!(#keyword #pattern = #value) }
    }

    pub(super) fn let_else_for_editor(
        &self,
        attributes: &[Attribute],
        otherwise: &TokenStream,
    ) -> TokenStream {
        let (pattern, value) = (self.pattern_for_editor(0), self.value_for_editor());
        quote!(#(#attributes)* let #pattern = #value else #otherwise;)
    }

    fn pattern_for_editor(&self, rule: usize) -> TokenStream {
        let skeleton = self.skeleton(self.site.rules[rule].pattern, &declared);
        self.tagged(rule, self.site.rules.len(), skeleton)
    }

    fn value_for_editor(&self) -> TokenStream {
        let (evaluated, count) = (self.names.word("subject"), self.site.rules.len());
        let (subject, declarations) = (self.evaluate(), self.declarations());
        let choice = self.choose(&evaluated);
        let arms = self.site.rules.iter().enumerate().map(|(index, rule)| {
            let Values { owners, value } = self.values(rule.pattern, &|_| true);
            let (key, value) = (key(index, count), self.tagged(index, count, value));
            quote!(#key => { #owners #value })
        });
        quote!((match #subject { #evaluated => { #declarations match { #choice } { #(#arms)* } } }))
    }
}
