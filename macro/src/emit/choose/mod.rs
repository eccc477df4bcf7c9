//! The decision graph as code: a labelled block that yields the number of the chosen rule. It holds
//! nothing but shared borrows, so a guard that fails has moved nothing.
//!
//! ```text
//! 'choose: {
//!     let past0 = type0.view(at0);
//!     let Neg(ref at1) = *past0 else { break 'choose 1 };
//!     slot1 = Some(at1);
//!     break 'choose 0
//! }
//! ```

mod alternatives;
mod followed;
pub mod guard;

use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};

use super::level::{Context, operand};
use super::names::number;
use super::store::Store;
use super::typing::calls;
use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::choice::ChoiceId;
use crate::compile::interner::Map;
use crate::compile::layout::{Arm, Statement};
use crate::compile::strategy::Compiled;
use crate::compile::table::Alternative;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::Form;
use crate::syntax::site::Site;
use alternatives::Enumerated;
use followed::{Followed, Look};

/// Unoptimised, each temporary has a stack slot of its own. From this many switches the choice goes
/// into a closure, whose frame is gone before a body recurses.
const SWITCHES_FOR_A_FRAME: usize = 3;

/// No code of the user's may stand in that closure.
pub fn needs_frame(site: &Site, lowered: &Lowered, compiled: &Compiled) -> bool {
    site.options.is_synchronous
        && site.rules.iter().all(|rule| rule.guard.is_none())
        && !site.has(|form| matches!(form, Form::View(..) | Form::Take(..)))
        && compiled.graph.measures(&lowered.table.tree).switches >= SWITCHES_FOR_A_FRAME
}

pub struct Chooser<'a> {
    cx: Context<'a>,
    compiled: &'a Compiled,
    store: &'a Store<'a>,
    /// The code of each guard.
    guards: &'a Map<usize, TokenStream>,
    /// The positions whose pointers one block follows and a later one may need.
    cached: BTreeSet<PositionId>,
    enumerated: Enumerated<'a>,
}

impl<'a> Chooser<'a> {
    pub fn new(
        cx: Context<'a>,
        compiled: &'a Compiled,
        store: &'a Store<'a>,
        guards: &'a Map<usize, TokenStream>,
    ) -> Self {
        compiled.layout.hoisted.iter().for_each(|&position| drop(store.slot(position)));
        let mut cached = BTreeSet::new();
        Followed::default().find_uncertain(&compiled.layout.statements, &mut cached);
        cached.retain(|&position| !cx.lowered.table.tree.is_view(position));
        Self {
            cx,
            compiled,
            store,
            guards,
            cached,
            enumerated: Enumerated::new(cx, &compiled.graph),
        }
    }

    /// Declares `rule`, the number of the chosen one.
    pub fn statement_for_rule(&self) -> TokenStream {
        let (rule, block) = (self.cx.names.word("rule"), self.store.lent_to(self.block()));
        quote! {
            #[allow(unreachable_code, unreachable_patterns)]
            #[allow(clippy::unnested_or_patterns, clippy::manual_range_patterns)]
            let #rule = #block;
        }
    }

    fn block(&self) -> TokenStream {
        let (names, runtime) = (self.cx.names, self.cx.names.runtime);
        let caches = self.cached.iter().map(|&position| names.local("cache", position));
        // clippy objects to a block that does nothing but leave.
        let statements = match self.compiled.layout.statements[..] {
            [Statement::Accept(rule)] => number(rule).into_token_stream(),
            ref all => self.statements(all, &Followed::default()),
        };
        let (label, root, enumerated) =
            (names.label("choose"), self.keep(ROOT), self.enumerated.declarations());
        quote!(#label: { #(let mut #caches = #runtime::None;)* #enumerated #root #statements })
    }

    fn statements(&self, statements: &[Statement], outside: &Followed) -> TokenStream {
        let (mut followed, mut code) = (outside.clone(), TokenStream::new());
        statements
            .iter()
            .for_each(|statement| code.extend(self.statement(statement, &mut followed)));
        code
    }

    fn statement(&self, statement: &Statement, followed: &mut Followed) -> TokenStream {
        let names = self.cx.names;
        match statement {
            Statement::Block { label, body } => {
                let (label, code) =
                    (names.label(format_args!("join{}", label.0)), self.statements(body, followed));
                followed.pass(body);
                quote!(#label: { #code })
            }
            Statement::Jump(label) => {
                let label = names.label(format_args!("join{}", label.0));
                quote!(break #label;)
            }
            Statement::Fail => {
                let changed = names.changed();
                quote!(#changed;)
            }
            Statement::Accept(rule) => {
                let accept = guard::accept(names, *rule);
                quote!(#accept;)
            }
            Statement::Guard(rule) => {
                let guard = self.guards.get(rule).cloned().unwrap_or_default();
                self.enumerated.for_each_way(*rule, self.store, guard)
            }
            Statement::Note(alternative) => self.note(*alternative),
            Statement::Switch { position, arms } => self.switch(*position, arms, followed),
            Statement::Require { position, opens, .. }
                if self.cx.lowered.table.tree.is_view(*position) =>
            {
                opens.iter().map(|&result| self.call_once(*position, result)).collect()
            }
            Statement::Require { position, choice, opens, otherwise } => {
                let (look, place) = self.look(*position, *choice, followed);
                let (pattern, opened) = self.open(*position, *choice, opens, &place);
                let otherwise = self.statements(otherwise, followed);
                let pattern = operand(pattern);
                quote!(#look let #pattern = #place else { #otherwise }; #opened)
            }
        }
    }

    fn switch(&self, position: PositionId, arms: &[Arm], followed: &mut Followed) -> TokenStream {
        let (look, place) = self.look(position, arms[0].choices[0], followed);
        let arms = arms.iter().map(|arm| {
            let (first, opened) = self.open(position, arm.choices[0], &arm.opens, &place);
            let others =
                arm.choices[1..].iter().map(|&choice| self.open(position, choice, &[], &place).0);
            let body = self.statements(&arm.body, followed);
            quote!(#first #(| #others)* => { #opened #body })
        });
        quote!(#look match #place { #(#arms)* _ => {} })
    }

    /// A `&` to a field, from its slot if it was found in a block that has ended.
    fn field(&self, position: PositionId) -> (Option<TokenStream>, proc_macro2::Ident) {
        let (names, is_hoisted) = (self.cx.names, self.compiled.layout.hoisted.contains(&position));
        let (field, filled) = (names.local("at", position), || self.store.filled(position));
        (is_hoisted.then(filled).map(|filled| quote!(let #field = #filled;)), field)
    }

    /// Follows the pointers at `position`, if that is not done. Gives that code, and the place to
    /// test.
    fn look(
        &self,
        position: PositionId,
        choice: ChoiceId,
        followed: &mut Followed,
    ) -> (TokenStream, TokenStream) {
        let (cx, runtime, shape) =
            (self.cx, self.cx.names.runtime, self.cx.lowered.shape_at(position));
        let (past, look) = (cx.names.local("past", position), followed.look(position));
        let mut code = TokenStream::new();
        if look != Look::Again {
            let ((fetch, field), ty) = (self.field(position), cx.tested_type(shape));
            let cache = self.cached.contains(&position).then(|| cx.names.local("cache", position));
            let mut view = quote!(#ty.view(#field));
            if look == Look::Perhaps {
                view = quote!(match #cache { #runtime::Some(#past) => #past, #runtime::None => #view });
            }
            let keep = cache.map(|cache| quote!(#cache = #runtime::Some(#past);));
            code = quote!(#fetch let #past = #view; #keep);
        }
        if cx.lowered.case(position, choice).is_some_and(|case| cx.is_apart(shape, case)) {
            let constant = cx.names.local("constant", shape);
            return (code, quote!(*#constant.view(#past)));
        }
        (code, quote!(*#past))
    }

    /// The pattern that tests `choice`, and the statements that finish borrowing `opens`.
    fn open(
        &self,
        position: PositionId,
        choice: ChoiceId,
        opens: &[PositionId],
        place: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let Context { names, lowered, .. } = self.cx;
        let Some(case) = lowered.case(position, choice) else { return Default::default() };
        let parts = opens.iter().filter_map(|&it| Some((lowered.step(it)?, names.local("at", it))));
        let (pattern, others) = self.cx.opening(case, &parts.collect::<Vec<_>>());
        let others = others.into_iter().map(|pattern| {
            let changed = names.changed();
            quote!(let #pattern = #place else { #changed };)
        });
        (pattern, others.chain(opens.iter().filter_map(|&part| self.keep(part))).collect())
    }

    fn call_once(&self, call: PositionId, result: PositionId) -> TokenStream {
        let (Context { names, lowered, .. }, runtime) = (self.cx, self.cx.names.runtime);
        let (memo, found) = (names.local("memo", result), names.local("at", result));
        let (fetch, input) = self.field(lowered.table.tree.input(call));
        let (call, keep) =
            (calls::view(self.cx, lowered.first_at(call), &input), self.keep(result));
        quote! {
            #fetch
            let #found = match #memo.known() {
                #runtime::Some(#found) => #found,
                #runtime::None => #memo.remember(#call),
            };
            #keep
        }
    }

    /// Fills the slot of a field that has just been found, if it has one.
    fn keep(&self, position: PositionId) -> Option<TokenStream> {
        let (names, runtime) = (self.cx.names, self.cx.names.runtime);
        self.store.has_slot(position).then(|| {
            let (slot, field) = (self.store.slot(position), names.local("at", position));
            quote!(#slot = #runtime::Some(#field);)
        })
    }

    fn note(&self, alternative: Alternative) -> TokenStream {
        self.enumerated.note(alternative).unwrap_or_else(|| {
            let (side, index) = (self.store.side(alternative.or), number(alternative.index));
            quote!(#side = #index;)
        })
    }
}
