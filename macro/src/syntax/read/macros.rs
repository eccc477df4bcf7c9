//! Reads the patterns that are written as macros.

use proc_macro2::{Ident, TokenTree};
use quote::ToTokens as _;
use syn::{Expr, Macro};

use super::{Context, Reader};
use crate::compile::choice::Choice;
use crate::compile::table::PatternId;
use crate::syntax::forms::{self, Invocation};
use crate::syntax::pattern::{Form, Peel};
use crate::syntax::tokens::{Extent, any_token, name_of};

impl<'a> Reader<'a> {
    pub(super) fn invocation(
        &mut self,
        invocation: &Macro,
        at: &Context<'a>,
    ) -> syn::Result<PatternId> {
        let (extent, here) = (Extent::of(invocation), at.same_position(None));
        let function = |function: Expr| match &at.frame {
            Some(frame) => frame.function(function).map(Box::new),
            None => Ok(Box::new(function)),
        };
        let form = forms::classify(invocation, &self.around.sources, &self.around.crate_name)?;
        if !matches!(form, Invocation::Foreign) {
            self.patterns.forms.extend(invocation.path.get_ident().cloned());
        }
        let form = match form {
            Invocation::Deref(inner) => {
                let id = self.node(&inner, &at.same_position(Some(Peel::Pointer(extent.first))));
                self.patterns[id].extent = extent;
                return Ok(id);
            }
            Invocation::Not(inner) => {
                let inner = self.node(&inner, &here);
                let negation = self.add(Form::Not(inner), extent, at);
                return Ok(self.patterns.refuse_bindings_in(negation));
            }
            Invocation::All(parts) => {
                let parts = parts.iter().map(|part| self.node(part, &here)).collect();
                self.patterns.conjunction(parts)
            }
            Invocation::View(f, result) => {
                Form::View(function(f)?, self.node(&result, &at.field()))
            }
            Invocation::Take(f, inner) => Form::Take(function(f)?, self.node(&inner, &at.field())),
            Invocation::Foreign => return self.foreign_macro(invocation, at),
        };
        Ok(self.add(form, extent, at))
    }

    /// A macro is a test of its own, as a constant is. Only rustc can handle one that binds.
    fn foreign_macro(&mut self, invocation: &Macro, at: &Context<'a>) -> syn::Result<PatternId> {
        let is_parameter =
            |name: &Ident| at.frame.as_ref().is_some_and(|it| it.argument(name).is_some());
        let holds = |test: &dyn Fn(&Ident) -> bool| {
            let mut test =
                |token: &TokenTree| matches!(token, TokenTree::Ident(name) if test(name));
            any_token(invocation.tokens.clone(), &mut test)
        };
        if holds(&is_parameter) {
            return Err(
                Extent::of(invocation).error("a parameter cannot stand inside another macro")
            );
        }
        self.patterns.is_foreign |= holds(&|name| {
            let text = name_of(name);
            syn::parse2::<Ident>(name.to_token_stream()).is_ok()
                && !text.starts_with(char::is_uppercase)
                && (text.starts_with('_') || (self.is_used)(&text))
        });
        // Two copies of `line!()` differ.
        let text = format!("{}\n{}", invocation.to_token_stream(), self.patterns.len());
        Ok(self.leaf(invocation, Choice::Opaque(text), at))
    }
}
