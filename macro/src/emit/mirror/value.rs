//! The value that the mirror check matches on, and the enums that it is made of.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens as _, format_ident, quote, quote_spanned};

use super::Mirror;
use super::pattern::with_columns;
use super::plan::Role;
use crate::compile::choice::Choice;
use crate::emit::typing::Tested;
use crate::syntax::pattern::Form;
use crate::syntax::shape::{ROOT_SHAPE, ShapeId};
use crate::syntax::tokens::Extent;

impl Mirror<'_> {
    /// Has the span of the matched expression. Behind a reference an empty type still needs its
    /// arm.
    pub fn scrutinee(&self, items: &mut TokenStream) -> TokenStream {
        let (emitter, plan) = (self.emitter, &self.plans[ROOT_SHAPE.0]);
        let Extent { first, last } = emitter.site.subject.extent;
        let value = self.value(ROOT_SHAPE, items);
        if !emitter.site.subject.is_behind_reference() {
            let (tuple, field) = (quote_spanned!(first=> (#value,)), quote_spanned!(last=> .0));
            return quote!(#tuple #field);
        }
        let is_reference = self.may_be_unsized(ROOT_SHAPE)
            && plan.name.is_none()
            && plan.width() == 1
            && plan.views.is_empty();
        let borrow = (!is_reference).then(|| quote!(&));
        let (star, reference) =
            (quote_spanned!(first=> *), quote_spanned!(last=> { #borrow #value }));
        quote!(#star #reference)
    }

    /// Only a struct can be, and a struct is the one case of its shape.
    fn may_be_unsized(&self, shape: ShapeId) -> bool {
        let emitter = self.emitter;
        let [only] = &emitter.lowered[shape].cases[..] else { return false };
        shape == ROOT_SHAPE
            && emitter.site.subject.is_behind_reference()
            && matches!(&emitter.patterns[only.nodes[0]].form, Form::Record(it) if it.path.is_some())
    }

    /// An expression of the mirror type. The enums that it needs are added to `items`.
    fn value(&self, shape: ShapeId, items: &mut TokenStream) -> TokenStream {
        let real = self.real_value(shape, items);
        let real = self.enum_value(shape, real, items);
        let beside = self.plans[shape.0]
            .roles
            .iter()
            .enumerate()
            .filter(|it| matches!(it.1, Role::Beside(_)));
        let beside = beside.map(|(case, _)| {
            let fields = self.field_values(shape, case, items);
            quote!((#(#fields,)*))
        });
        let own = with_columns(real, beside.collect());
        let views =
            self.plans[shape.0].views.iter().map(|&result| self.value(result, items)).collect();
        with_columns(own, views)
    }

    fn real_value(&self, shape: ShapeId, items: &mut TokenStream) -> TokenStream {
        let (emitter, plan) = (self.emitter, &self.plans[shape.0]);
        let (own, ty) = (&emitter.lowered[shape], emitter.names.local("t", shape));
        match plan.roles.iter().position(|role| matches!(role, Role::Structure)) {
            Some(case) if emitter.lowered.table.tree[own.cases[case].choice] == Choice::Tuple => {
                let fields = self.field_values(shape, case, items);
                quote!((#(#fields,)*))
            }
            Some(_) => {
                let element = own.element().map_or_else(|| quote!(()), |it| self.value(it, items));
                // The other lengths that a negation lists would not fit an array.
                if plan.is_negated {
                    quote!(&[#element][..])
                } else {
                    quote!(#ty.any().__deepmatch_mirror(#element))
                }
            }
            None if own.cases.is_empty() => quote!(()),
            None if emitter.tested(shape) == Tested::Text || self.may_be_unsized(shape) => {
                quote!(#ty.any())
            }
            None => quote!(#ty.value()),
        }
    }

    fn field_values(
        &self,
        shape: ShapeId,
        case: usize,
        items: &mut TokenStream,
    ) -> Vec<TokenStream> {
        let columns = self.plans[shape.0].columns[case].iter();
        columns
            .map(|(_, field)| field.map_or_else(|| quote!(()), |it| self.value(it, items)))
            .collect()
    }

    fn enum_value(
        &self,
        shape: ShapeId,
        real: TokenStream,
        items: &mut TokenStream,
    ) -> TokenStream {
        let (plan, runtime, span) =
            (&self.plans[shape.0], self.emitter.names.runtime, Span::mixed_site());
        let Some(name) = &plan.name else { return real };
        let (mut parameters, mut samples) = (Vec::new(), Vec::new());
        let mut variants: Vec<TokenStream> =
            plan.bounds.iter().map(|it| it.variant.to_token_stream()).collect();
        for (case, role) in plan.roles.iter().enumerate() {
            let Role::Variant(variant) = role else { continue };
            let values = self.field_values(shape, case, items);
            let start = parameters.len();
            parameters.extend(
                (start..start + values.len()).map(|it| format_ident!("T{it}").into_token_stream()),
            );
            let declared = self.fields(shape, case, &parameters[start..], span);
            let sample = self.fields(shape, case, &values, span);
            variants.push(quote!(#variant #declared));
            samples.push(quote!(#name::#variant #sample));
        }
        items.extend(quote!(enum #name<Real, #(#parameters),*> { Is(Real), #(#variants),* }));
        quote!(#runtime::one_of([#name::Is(#real), #(#samples),*]))
    }
}
