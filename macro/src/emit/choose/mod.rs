//! The decision graph as code: a labelled block that yields the number of the chosen rule. It holds
//! nothing but shared borrows, so a guard that fails has moved nothing.
//!
//! ```text
//! 'choose: {
//!     let Neg(ref at1) = *type0.view(at0) else { break 'choose 1 };
//!     match *type1.view(at1) { Lit(ref at2) => { slot2 = Some(at2); 0 } _ => 1 }
//! }
//! ```

mod alternatives;
mod followed;
pub mod guard;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote};

use super::level::{Context, operand};
use super::names::number;
use super::store::Store;
use super::typing::calls;
use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::choice::ChoiceId;
use crate::compile::interner::Map;
use crate::compile::layout::{Arm, Opened, Statement};
use crate::compile::strategy::Compiled;
use crate::compile::table::Alternative;
use crate::syntax::pattern::Form;
use crate::syntax::site::Site;
use crate::syntax::tokens::Append as _;
use alternatives::Enumerated;
use followed::{Followed, Look, Repeats};

/// Unoptimised, each temporary has a stack slot of its own. From this many switches the choice goes
/// into a closure, whose frame is gone before a body recurses.
const SWITCHES_FOR_A_FRAME: usize = 3;

/// No code of the user's may stand in that closure.
pub fn needs_frame(site: &Site, compiled: &Compiled) -> bool {
    site.options.is_synchronous
        && site.rules.iter().all(|rule| rule.guard.is_none())
        && !site.has(|form| matches!(form, Form::View(..) | Form::Take(..)))
        && compiled.measures.switches >= SWITCHES_FOR_A_FRAME
}

pub struct Chooser<'a> {
    cx: Context<'a>,
    compiled: &'a Compiled,
    store: &'a Store<'a>,
    /// The code of each guard.
    guards: &'a Map<usize, TokenStream>,
    repeats: Repeats,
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
        let mut repeats = Repeats::default();
        Followed::default().find_repeats(&compiled.layout.statements, &mut repeats);
        repeats.cached.retain(|&position| !cx.lowered.table.tree.is_view(position));
        let enumerated = Enumerated::new(cx, &compiled.graph);
        Self { cx, compiled, store, guards, repeats, enumerated }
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
        let caches = self.repeats.cached.iter().map(|&position| names.local("cache", position));
        let statements =
            self.statements(&self.compiled.layout.statements, &Followed::default(), true);
        let (label, root, enumerated) =
            (names.label("choose"), self.keep(&[ROOT]), self.enumerated.declarations());
        quote!(#label: { #(let mut #caches = #runtime::None;)* #enumerated #root #statements })
    }

    /// With `yields` their value is that of the whole choice, so a rule needs no `break`.
    fn statements(
        &self,
        statements: &[Statement],
        outside: &Followed,
        yields: bool,
    ) -> TokenStream {
        let (mut followed, mut code) = (outside.clone(), TokenStream::new());
        let (before, switch, exit) = match statements {
            [before @ .., Statement::Switch { position, arms }, exit] => {
                (before, Some((position, arms)), exit)
            }
            [before @ .., exit] => (before, None, exit),
            [] => return code,
        };
        before.iter().for_each(|statement| code.add(self.statement(statement, &mut followed)));
        let exit = match exit {
            Statement::Accept(rule) if yields => number(*rule).into_token_stream(),
            other => self.statement(other, &mut followed),
        };
        code.add(match switch {
            Some((&position, arms)) => self.switch(position, arms, &exit, &mut followed, yields),
            None => exit,
        });
        code
    }

    fn statement(&self, statement: &Statement, followed: &mut Followed) -> TokenStream {
        let names = self.cx.names;
        match statement {
            Statement::Block { label, body } => {
                let code = self.statements(body, followed, false);
                let label = names.label(format_args!("join{}", label.0));
                followed.pass(body);
                quote!(#label: { #code })
            }
            Statement::Jump(label) => {
                let label = names.label(format_args!("join{}", label.0));
                quote!(break #label)
            }
            Statement::Fail => names.changed(),
            Statement::Accept(rule) => guard::accept(names, *rule),
            Statement::Guard(rule) => {
                let guard = self.guards.get(rule).cloned().unwrap_or_default();
                self.enumerated.for_each_way(*rule, self.store, guard)
            }
            Statement::Note(alternative) => self.note(*alternative),
            Statement::Switch { position, arms } => {
                self.switch(*position, arms, &quote!({}), followed, false)
            }
            Statement::Require { position, opens, .. }
                if self.cx.lowered.table.tree.is_view(*position) =>
            {
                opens.iter().map(|result| self.call_once(*position, result.position)).collect()
            }
            Statement::Require { position, choice, opens, otherwise } => {
                let (pattern, others) = self.opening(*position, *choice, opens);
                let (mut code, place) = self.look(*position, *choice, !others.is_empty(), followed);
                let (pattern, otherwise) =
                    (operand(pattern), self.statements(otherwise, followed, false));
                code.add(quote!(let #pattern = #place else { #otherwise };));
                code.add(self.open(opens, &others, &place));
                code
            }
        }
    }

    fn switch(
        &self,
        position: PositionId,
        arms: &[Arm],
        otherwise: &TokenStream,
        followed: &mut Followed,
        yields: bool,
    ) -> TokenStream {
        let openings: Vec<_> =
            arms.iter().map(|arm| self.opening(position, arm.choices[0], &arm.opens)).collect();
        let has_others = openings.iter().any(|(_, others)| !others.is_empty());
        let (mut code, place) = self.look(position, arms[0].choices[0], has_others, followed);
        let mut inside = TokenStream::new();
        for (arm, (pattern, others)) in arms.iter().zip(openings) {
            inside.add(pattern);
            let alternatives = arm.choices[1..].iter().map(|&it| self.opening(position, it, &[]).0);
            let mut body = self.open(&arm.opens, &others, &place);
            let is_exit = body.is_empty() && arm.body.len() == 1;
            body.add(self.statements(&arm.body, followed, yields));
            inside.add(match is_exit {
                true => quote!(#(| #alternatives)* => #body,),
                false => quote!(#(| #alternatives)* => { #body }),
            });
        }
        code.add(quote!(match #place { #inside _ => #otherwise }));
        code
    }

    /// A `&` to a field, from its slot if it was found in a block that has ended.
    fn field(&self, position: PositionId) -> (Option<TokenStream>, Ident) {
        let (names, is_hoisted) = (self.cx.names, self.compiled.layout.hoisted.contains(&position));
        let (field, filled) = (names.local("at", position), || self.store.filled(position));
        (is_hoisted.then(filled).map(|filled| quote!(let #field = #filled;)), field)
    }

    /// Follows the pointers at `position`, if that is not done. Gives that code, and the place to
    /// test. With `is_repeated` the place is written more than once.
    fn look(
        &self,
        position: PositionId,
        choice: ChoiceId,
        is_repeated: bool,
        followed: &mut Followed,
    ) -> (TokenStream, TokenStream) {
        let (cx, runtime, shape) =
            (self.cx, self.cx.names.runtime, self.cx.lowered.shape_at(position));
        let is_apart = cx.lowered.case(position, choice).is_some_and(|it| cx.is_apart(shape, it));
        let (past, look) = (cx.names.local("past", position), followed.look(position));
        let mut code = TokenStream::new();
        if look != Look::Again {
            let ((fetch, field), ty) = (self.field(position), cx.tested_type(shape));
            if !(is_repeated || is_apart || self.repeats.all.contains(position)) {
                return (fetch.unwrap_or_default(), quote!(*#ty.view(#field)));
            }
            let is_cached = self.repeats.cached.contains(&position);
            let cache = is_cached.then(|| cx.names.local("cache", position));
            let mut view = quote!(#ty.view(#field));
            if look == Look::Perhaps {
                view = quote!(match #cache { #runtime::Some(#past) => #past, #runtime::None => #view });
            }
            let keep = cache.map(|cache| quote!(#cache = #runtime::Some(#past);));
            code = quote!(#fetch let #past = #view; #keep);
        }
        if is_apart {
            let constant = cx.names.local("constant", shape);
            return (code, quote!(*#constant.view(#past)));
        }
        (code, quote!(*#past))
    }

    /// The pattern that tests `choice`, and others for what it cannot borrow of `opens` itself.
    fn opening(
        &self,
        position: PositionId,
        choice: ChoiceId,
        opens: &[Opened],
    ) -> (TokenStream, Vec<TokenStream>) {
        let Context { names, lowered, .. } = self.cx;
        let Some(case) = lowered.case(position, choice) else { return Default::default() };
        let parts = opens
            .iter()
            .filter_map(|it| Some((lowered.step(it.position)?, names.local("at", it.position))));
        self.cx.opening(case, &parts.collect::<Vec<_>>())
    }

    /// The statements that follow such a pattern.
    fn open(&self, opens: &[Opened], others: &[TokenStream], place: &TokenStream) -> TokenStream {
        let mut code = TokenStream::new();
        for pattern in others {
            let changed = self.cx.names.changed();
            code.add(quote!(let #pattern = #place else { #changed };));
        }
        let is_kept =
            |it: &&Opened| it.is_bound || self.compiled.layout.hoisted.contains(&it.position);
        code.add(self.keep(&Vec::from_iter(opens.iter().filter(is_kept).map(|it| it.position))));
        code
    }

    fn call_once(&self, call: PositionId, result: PositionId) -> TokenStream {
        let (Context { names, lowered, .. }, runtime) = (self.cx, self.cx.names.runtime);
        let (memo, found) = (names.local("memo", result), names.local("at", result));
        let (fetch, input) = self.field(lowered.table.tree.input(call));
        let (call, keep) =
            (calls::view(self.cx, lowered.first_at(call), &input), self.keep(&[result]));
        quote! {
            #fetch
            let #found = match #memo.known() {
                #runtime::Some(#found) => #found,
                #runtime::None => #memo.remember(#call),
            };
            #keep
        }
    }

    /// Fills the slots of fields that have just been found, if they have any.
    fn keep(&self, positions: &[PositionId]) -> TokenStream {
        let (names, runtime) = (self.cx.names, self.cx.names.runtime);
        let kept = positions.iter().filter(|&&it| self.store.has_slot(it));
        let (slots, fields) =
            (kept.clone().map(|&it| self.store.slot(it)), kept.map(|&it| names.local("at", it)));
        quote!(#(#slots = #runtime::Some(#fields);)*)
    }

    fn note(&self, alternative: Alternative) -> TokenStream {
        self.enumerated.note(alternative).unwrap_or_else(|| {
            let (side, index) = (self.store.side(alternative.or), number(alternative.index));
            quote!(#side = #index;)
        })
    }
}
