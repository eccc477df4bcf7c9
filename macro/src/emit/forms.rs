//! Puts the parts of an expansion together as a `match`, the condition of an `if`, or a `let …
//! else`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::{Attribute, Token};

use super::Emitter;
use super::access::Access;
use super::bindings::Values;
use super::body::declared;
use super::skeleton::{allow_sure_bindings, key, match_at};
use crate::syntax::editor::is_editor;
use crate::syntax::options::for_one_copy;
use crate::syntax::pattern::Form;

/// What replaces one `let` in a condition.
pub struct Condition {
    /// Statements for before the `if`.
    pub declarations: TokenStream,
    pub test: TokenStream,
}

impl Emitter<'_> {
    pub fn as_match(&self) -> TokenStream {
        if is_editor() {
            return self.match_for_editor();
        }
        let (evaluated, chosen) = (self.names.word("subject"), self.names.word("rule"));
        let (subject, declarations) = (self.evaluate(), self.declarations());
        let choice = self.choose(&evaluated);
        let has_let = |rule: &usize| {
            self.site.rules[*rule].guard.as_ref().is_some_and(|it| it.bound.is_some())
        };
        let (inlined, dispatched): (Vec<usize>, Vec<usize>) =
            (0..self.site.rules.len()).partition(has_let);
        let count = dispatched.last().map_or(0, |last| last + 1);
        let arms = dispatched.iter().map(|&rule| {
            let (key, attributes, body) =
                (key(rule, count), self.arm_attributes(rule), self.body(rule));
            quote!(#(#attributes)* #key => #body,)
        });
        let no_arm = dispatched.is_empty().then(|| self.names.impossible()).into_iter();
        let allow = self.site.captures().next().map(|_| allow_sure_bindings());
        let label = (!inlined.is_empty()).then(|| self.names.label("done")).into_iter();
        let extent = self.site.subject.extent;
        let dispatch = match_at(extent, &quote!(#chosen), &quote!(#(#arms)* #(_ => #no_arm,)*));
        let arm = quote! {
            #allow
            #evaluated => #(#label:)* {
                #declarations
                let #chosen = { #choice };
                #dispatch
            }
        };
        match_at(extent, &subject, &arm)
    }

    /// For a lone `let`. Gives the condition, and `then` inside the names, if there are any.
    pub fn as_condition(
        &self,
        keyword: Token![let],
        then: &TokenStream,
    ) -> (Condition, Option<TokenStream>) {
        if is_editor() {
            return (self.condition_for_editor(keyword), None);
        }
        let (matches, pattern) = (self.matches(), self.site.rules[0].pattern);
        let test = quote!(#keyword 0 = #matches);
        (
            Condition { declarations: self.declarations(), test },
            self.patterns.binds(pattern).then(|| self.bound_in(pattern, then)),
        )
    }

    /// For a `let` in a chain, where the next link needs the names.
    pub fn as_link(&self, keyword: Token![let]) -> Condition {
        if is_editor() {
            return self.condition_for_editor(keyword);
        }
        let (runtime, pattern) = (self.names.runtime, self.site.rules[0].pattern);
        let matches = self.matches();
        // The span of a `let` runs to its last token, and chains need the user's edition there.
        let users = |inner: TokenStream| quote_spanned!(keyword.span=> (#inner,).0);
        let first = users(matches);
        let mut test = quote!(#keyword 0 = #first);
        if self.patterns.binds(pattern) {
            let Values { owners, value } = self.values(pattern, &|_| true);
            let skeleton = self.skeleton(pattern, &declared);
            let value = users(quote!(#runtime::Some({ #owners #value })));
            test.extend(quote!(&& #keyword #runtime::Some(#skeleton) = #value));
        }
        Condition { declarations: self.declarations(), test }
    }

    /// Statements that replace `let … else`.
    pub fn as_let_else(&self, attributes: &[Attribute], otherwise: &TokenStream) -> TokenStream {
        if is_editor() {
            return self.let_else_for_editor(attributes, otherwise);
        }
        let (runtime, pattern) = (self.names.runtime, self.site.rules[0].pattern);
        let (evaluated, subject) = (self.names.word("subject"), self.evaluate());
        let (declarations, choice) = (self.declarations(), self.choose(&evaluated));
        let skeleton = self.skeleton(pattern, &declared);
        let Values { owners, value } = self.values(pattern, &|_| true);
        let allow = allow_sure_bindings();
        // A variable is named again only once the `else` is passed, and a view's result must last.
        let outlives_statement = matches!(self.access, Access::Place(..))
            || self.patterns.nodes().any(|node| matches!(node.form, Form::View(..)));
        if outlives_statement {
            let attributes: Vec<Attribute> = attributes.iter().map(for_one_copy).collect();
            return quote! {
                #(#attributes)* let #evaluated = #subject;
                #declarations
                #(#attributes)* let 0 = ({ #choice }) else #otherwise;
                #owners
                #(#attributes)* #allow let #skeleton = #value;
            };
        }
        quote! {
            #(#attributes)* #allow
            let #runtime::Some(#skeleton) = (match #subject {
                #evaluated => {
                    #declarations
                    match { #choice } {
                        0 => { #owners #runtime::Some(#value) }
                        _ => #runtime::None,
                    }
                }
            }) else #otherwise;
        }
    }

    /// The index of the chosen rule. The temporaries of the subject belong to the enclosing
    /// expression.
    fn matches(&self) -> TokenStream {
        let (evaluated, subject) = (self.names.word("subject"), self.evaluate());
        let choice = self.choose(&evaluated);
        quote!(match #subject { #evaluated => { #choice } })
    }
}
