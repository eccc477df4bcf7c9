//! Bindings from the slots, and the choice among alternatives that every source of bindings needs.
//!
//! ```text
//! let name0;
//! match sides.0 { 0 => { name0 = filled(slot1); } _ => { name0 = filled(slot2); } }
//! ```

use std::collections::BTreeSet;

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens as _, TokenStreamExt as _, format_ident, quote, quote_spanned};

use crate::compile::interner::Map;
use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::emit::names::key;
use crate::emit::store::Store;
use crate::emit::typing::calls;
use crate::emit::typing::modes::{FieldOfName, Modes};
use crate::syntax::pattern::Form;
use crate::syntax::rule::Variable;
use crate::syntax::tokens::{Append as _, compile_error, grouped, located, shown_at};

/// Statements, and then the value of each binding.
#[derive(Default)]
pub struct Values {
    pub steps: TokenStream,
    pub of: Vec<(PatternId, TokenStream)>,
}

pub struct Slots<'a> {
    pub cx: Context<'a>,
    pub modes: &'a Modes,
    store: &'a Store<'a>,
    /// For each binding, the place of its name among those of the rule.
    index: Map<PatternId, usize>,
}

impl<'a> Slots<'a> {
    pub fn new(
        cx: Context<'a>,
        modes: &'a Modes,
        store: &'a Store<'a>,
        variables: &[Variable],
    ) -> Self {
        let bindings = variables
            .iter()
            .enumerate()
            .flat_map(|(index, it)| it.bindings.iter().map(move |&id| (id, index)));
        Self { cx, modes, store, index: bindings.collect() }
    }

    /// The variable of ours in which the value of a binding can wait.
    pub fn name(&self, binding: PatternId) -> Ident {
        self.cx.names.local("name", self.index.get(&binding).copied().unwrap_or(0))
    }

    pub fn count_names(&self, bindings: &[PatternId]) -> usize {
        bindings.iter().map(|id| self.index.get(id)).collect::<BTreeSet<_>>().len()
    }

    pub fn in_order(&self, mut values: Vec<(PatternId, TokenStream)>) -> Vec<TokenStream> {
        values.sort_by_key(|it| self.index.get(&it.0).copied());
        values.into_iter().map(|it| it.1).collect()
    }

    /// Adds the value of each binding in `id` for which `value` gives one.
    pub fn collect(
        &self,
        id: PatternId,
        value: &mut dyn FnMut(PatternId) -> Option<TokenStream>,
        values: &mut Values,
    ) {
        let node = &self.cx.patterns[id];
        if let Form::Or(sides) = &node.form {
            let mut side = |&side: &PatternId| {
                let mut values = Values::default();
                self.collect(side, value, &mut values);
                values
            };
            return self.alternatives(id, sides.iter().map(&mut side).collect(), values);
        }
        if let Some((binding, value)) = node.binding().and_then(|it| Some((it, value(id)?))) {
            values.of.push((id, binding.fault.as_ref().map_or(value, compile_error)));
        }
        node.parts().iter().for_each(|&part| self.collect(part, value, values));
    }

    /// Runs the side that the or-pattern took, and adds its values.
    pub fn alternatives(&self, or: PatternId, sides: Vec<Values>, values: &mut Values) {
        if sides.iter().all(|side| side.of.is_empty() && side.steps.is_empty()) {
            return;
        }
        let (runtime, which, count) = (self.cx.names.runtime, self.store.side(or), sides.len());
        let name =
            |id: PatternId| self.cx.names.word(format_args!("side{}_{}", or.0, self.index[&id]));
        let type_of = |name: &Ident| format_ident!("{name}_type", span = name.span());
        let own: Vec<(PatternId, Ident)> =
            sides[0].of.iter().map(|it| (it.0, name(it.0))).collect();
        let arms = sides.into_iter().enumerate().map(|(index, Values { steps, of })| {
            let assignments = of.into_iter().map(|(id, value)| {
                // An assignment alone would coerce one type to another.
                let (name, ty) = (name(id), type_of(&name(id)));
                let value = match index {
                    0 => quote!(#ty.pass(#value)),
                    _ => self.call_at(
                        id,
                        ["SameType", "same"],
                        |span| quote_spanned!(span=> (#ty, #value)),
                    ),
                };
                quote!(#name = #value;)
            });
            let key = key(index, count);
            quote!(#key => { #steps #(#assignments)* })
        });
        let (names, types) = (own.iter().map(|it| &it.1), own.iter().map(|it| type_of(&it.1)));
        values.steps.add(
            quote!(#(let #names; let #types = #runtime::Type::ANY;)* match #which { #(#arms)* }),
        );
        values.of.extend(own.into_iter().map(|(id, name)| (id, name.into_token_stream())));
    }

    /// Calls a method of one of the runtime's traits, so that rustc shows an error at the name.
    fn call_at(
        &self,
        id: PatternId,
        path: [&str; 2],
        argument: impl FnOnce(Span) -> TokenStream,
    ) -> TokenStream {
        let node = &self.cx.patterns[id];
        let span = shown_at(node.binding().map_or(node.extent.first, |it| it.name.span()));
        let (runtime, [name, method]) =
            (self.cx.names.runtime.at(span), path.map(|it| Ident::new(it, span)));
        let mut call = quote_spanned!(span=> #runtime::#name::#method);
        call.append(grouped(Delimiter::Parenthesis, argument(span), span));
        call
    }

    /// The `Field` of a binding that has one.
    pub fn field(&self, id: PatternId, is_in_guard: bool) -> Option<FieldOfName<'a>> {
        self.modes.of_name(self.cx, id, is_in_guard)
    }

    /// A `&` to what a binding stands for, given one to the field at its position.
    pub fn past_peels(&self, id: PatternId, field: TokenStream) -> TokenStream {
        match self.modes.is_result(id).then(|| self.modes.field(id)).flatten() {
            Some(own) => quote!(#own.ty().view(&*#field)),
            None => calls::past_peels(self.cx, id, field),
        }
    }

    pub fn seen(&self, id: PatternId) -> TokenStream {
        self.past_peels(id, self.store.filled(self.cx.lowered[id].position))
    }

    /// Makes a binding of a handle. `conversion` is the trait whose message suits a failure.
    pub fn convert(&self, id: PatternId, conversion: &str, handle: TokenStream) -> TokenStream {
        let Some(field) = self.field(id, false) else { return handle };
        self.call_at(id, [conversion, "bind"], |span| quote_spanned!(span=> (#handle, #field)))
    }

    /// The same for an expression that gives the handle and its field.
    pub fn converted(&self, id: PatternId, pair: TokenStream) -> TokenStream {
        self.call_at(id, ["Movable", "bind"], |span| located(pair, span))
    }

    /// A binding where `gate` says that it is `Copy`.
    pub fn copied(&self, id: PatternId, gate: &Ident) -> TokenStream {
        let (runtime, field) = (self.cx.names.runtime, self.field(id, false));
        if self.cx.patterns[id].peels.is_empty() {
            let slot = self.store.slot(self.cx.lowered[id].position);
            return quote!(#runtime::copy(#gate, #field, #slot));
        }
        let seen = self.seen(id);
        quote!(#runtime::copy(#gate, #field, #runtime::Some(#seen)))
    }

    /// For a guard: statements, and a reference to a place of each name's type.
    pub fn lend(&self, root: PatternId, variables: &[Variable]) -> TokenStream {
        let cx = self.cx;
        let (runtime, mut lenders, mut values) = (cx.names.runtime, Vec::new(), Values::default());
        let unread: Vec<PatternId> = variables
            .iter()
            .filter(|it| !it.is_in_guard)
            .flat_map(|it| it.bindings.clone())
            .collect();
        let mut lend = |id: PatternId| {
            if unread.contains(&id) {
                return Some(quote!(&#runtime::Unread));
            }
            let (lender, seen) = (cx.names.local("lender", id), self.seen(id));
            let seen = quote!({ #lender = #seen; &#lender });
            lenders.push(lender);
            Some(self.field(id, true).map_or(seen.clone(), |field| quote!(#field.lend(#seen))))
        };
        self.collect(root, &mut lend, &mut values);
        let (steps, lent, values) = (values.steps, cx.names.word("lent"), self.in_order(values.of));
        quote!(#(let #lenders;)* #steps let #lent = (#(#values,)*);)
    }
}
