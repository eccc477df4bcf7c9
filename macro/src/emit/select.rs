//! The decision graph as code: a labelled block that yields the index of the chosen rule.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::sight::{Look, Sight};
use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::choice::ChoiceId;
use crate::compile::layout::{Arm, Statement};
use crate::compile::table::Alternative;

impl Emitter<'_> {
    pub(super) fn select(&self) -> TokenStream {
        let (label, runtime) = (self.names.label("select"), self.names.runtime);
        let caches = self.cached.iter().map(|&position| self.names.local("cache", position));
        let statements = self.statements(&self.compiled.layout.statements, &Sight::default());
        let (root, offers) = (self.keep(ROOT), self.declare_offers());
        quote!(#label: { #(let mut #caches = #runtime::None;)* #offers #root #statements })
    }

    fn statements(&self, statements: &[Statement], outside: &Sight) -> TokenStream {
        let mut sight = outside.clone();
        statements.iter().map(|statement| self.statement(statement, &mut sight)).collect()
    }

    fn statement(&self, statement: &Statement, sight: &mut Sight) -> TokenStream {
        match statement {
            Statement::Block { label, body } => {
                let label = self.names.label(&format!("join{}", label.0));
                let code = self.statements(body, sight);
                sight.pass(body);
                quote!(#label: { #code })
            }
            Statement::Jump(label) => {
                let label = self.names.label(&format!("join{}", label.0));
                quote!(break #label;)
            }
            Statement::Fail => {
                let impossible = self.names.impossible();
                quote!(#impossible;)
            }
            Statement::Accept(rule) => {
                let accept = self.accept(*rule);
                quote!(#accept;)
            }
            Statement::Guard(rule) => self.guard(*rule),
            Statement::Note(alternative) => self.note(*alternative),
            Statement::Switch { position, arms } => self.switch(*position, arms, sight),
            Statement::Require { position, opens, .. }
                if self.lowered.table.tree.is_view(*position) =>
            {
                opens.iter().map(|&result| self.call_once(*position, result)).collect()
            }
            Statement::Require { position, choice, opens, otherwise } => {
                let (look, place) = self.look(*position, *choice, sight);
                let (pattern, opened) = self.open(*position, *choice, opens, &place);
                let otherwise = self.statements(otherwise, sight);
                quote!(#look let (#pattern) = #place else { #otherwise }; #opened)
            }
        }
    }

    pub(super) fn accept(&self, rule: usize) -> TokenStream {
        let (label, rule) = (self.names.label("select"), Literal::usize_unsuffixed(rule));
        quote!(break #label #rule)
    }

    fn switch(&self, position: PositionId, arms: &[Arm], sight: &mut Sight) -> TokenStream {
        let (look, place) = self.look(position, arms[0].choices[0], sight);
        let arms = arms.iter().map(|arm| {
            let (first, opened) = self.open(position, arm.choices[0], &arm.opens, &place);
            let others =
                arm.choices[1..].iter().map(|&choice| self.open(position, choice, &[], &place).0);
            let body = self.statements(&arm.body, sight);
            quote!(#first #(| #others)* => { #opened #body })
        });
        quote!(#look match #place { #(#arms)* _ => {} })
    }

    /// Brings back the variable of a field that was found in a block that has ended.
    fn fetch(&self, position: PositionId) -> Option<TokenStream> {
        self.compiled.layout.hoisted.contains(&position).then(|| {
            let (field, slot) = (self.names.local("p", position), self.names.local("s", position));
            let filled = self.names.filled(&slot);
            quote!(let #field = #filled;)
        })
    }

    /// Follows the pointers at `position`, if that is not done. Gives that code, and the place to
    /// test.
    fn look(
        &self,
        position: PositionId,
        choice: ChoiceId,
        sight: &mut Sight,
    ) -> (TokenStream, TokenStream) {
        let (names, runtime, shape) =
            (self.names, self.names.runtime, self.lowered.shape_at(position));
        let (viewed, cache) = (names.local("v", position), names.local("cache", position));
        let look = sight.look(position);
        let mut code = TokenStream::new();
        if look != Look::Again {
            let mut view = self.view(shape, &names.local("p", position), false);
            if look == Look::Perhaps {
                view = quote! {
                    match #cache { #runtime::Some(#viewed) => #viewed, #runtime::None => #view }
                };
            }
            let fetch = self.fetch(position);
            let keep =
                self.cached.contains(&position).then(|| quote!(#cache = #runtime::Some(#viewed);));
            code = quote!(#fetch let #viewed = #view; #keep);
        }
        let is_apart =
            self.lowered.case(position, choice).is_some_and(|case| self.is_apart(shape, case));
        let tested = if is_apart { self.view(shape, &viewed, true) } else { quote!(#viewed) };
        (code, self.scrutinee(shape, &tested))
    }

    /// The pattern that tests `choice`, and the statements that finish borrowing `opens`.
    fn open(
        &self,
        position: PositionId,
        choice: ChoiceId,
        opens: &[PositionId],
        place: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let Some(case) = self.lowered.case(position, choice) else { return Default::default() };
        let parts = opens
            .iter()
            .filter_map(|&it| Some((self.lowered.step(it)?, self.names.local("p", it))));
        let (pattern, others) = self.opening(case, &parts.collect::<Vec<_>>());
        let impossible = self.names.impossible();
        let kept = opens.iter().map(|&part| self.keep(part));
        (pattern, quote!(#(let #others = #place else { #impossible };)* #(#kept)*))
    }

    fn call_once(&self, call: PositionId, result: PositionId) -> TokenStream {
        let (names, runtime, input) =
            (self.names, self.names.runtime, self.lowered.table.tree.input(call));
        let (memo, field) = (names.local("memo", result), names.local("p", result));
        let call = self.call(self.lowered.first_at(call), &names.local("p", input));
        let (fetch, kept) = (self.fetch(input), self.keep(result));
        quote! {
            #fetch
            let #field = match #memo.known() {
                #runtime::Some(#field) => #field,
                #runtime::None => #memo.remember(#call),
            };
            #kept
        }
    }

    /// Fills the slot of a field that has just been found, if it has one.
    fn keep(&self, position: PositionId) -> Option<TokenStream> {
        self.kept.contains(&position).then(|| {
            let (slot, field) = (self.names.local("s", position), self.names.local("p", position));
            let runtime = self.names.runtime;
            quote!(#slot = #runtime::Some(#field);)
        })
    }

    fn note(&self, alternative: Alternative) -> TokenStream {
        self.offer(alternative).unwrap_or_else(|| {
            let which = self.names.local("w", alternative.or);
            let index = Literal::usize_unsuffixed(alternative.index);
            quote!(#which = #index;)
        })
    }
}
