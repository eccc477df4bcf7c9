//! What the choice leaves for the bindings: a *slot* with a `&` to each field that is read later,
//! and which side each or-pattern took.
//!
//! ```text
//! slot5 = Some(at5); sides.0 = 1;
//! slots0.2 = Some(at5);                // packed, so that a closure needs one `&mut` for all
//! ```

use std::cell::RefCell;

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};

use super::level::Context;
use super::names::{Names, number, tuple};
use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::interner::Interner;
use crate::compile::table::PatternId;

/// rustc goes through the whole type of a tuple at each use.
const SLOTS_IN_A_PACK: usize = 16;

/// An entry exists once some code has asked for it.
pub struct Store<'a> {
    names: Names<'a>,
    slots: RefCell<Interner<usize, PositionId>>,
    ors: RefCell<Interner<usize, PatternId>>,
    /// The borrows of packed slots all last as long as any of them.
    is_packed: bool,
    /// Whether the bindings can see `at0`, which then needs no slot.
    sees_root: bool,
}

impl<'a> Store<'a> {
    pub fn new(names: Names<'a>, is_packed: bool, sees_root: bool) -> Self {
        Self { names, slots: RefCell::default(), ors: RefCell::default(), is_packed, sees_root }
    }

    pub fn slot(&self, position: PositionId) -> TokenStream {
        let index = self.slots.borrow_mut().intern(position);
        if !self.is_packed {
            return self.names.local("slot", position).into_token_stream();
        }
        let (pack, index) =
            (self.names.local("slots", index / SLOTS_IN_A_PACK), number(index % SLOTS_IN_A_PACK));
        quote!(#pack.#index)
    }

    pub fn has_slot(&self, position: PositionId) -> bool {
        self.slots.borrow().contains(&position)
    }

    /// The `&` that a slot is known to hold.
    pub fn filled(&self, position: PositionId) -> TokenStream {
        if position == ROOT && self.sees_root {
            return self.names.local("at", ROOT).into_token_stream();
        }
        let (runtime, slot) = (self.names.runtime, self.slot(position));
        quote!(#runtime::filled(#slot))
    }

    pub fn side(&self, or: PatternId) -> TokenStream {
        let (sides, index) = (self.names.word("sides"), number(self.ors.borrow_mut().intern(or)));
        quote!(#sides.#index)
    }

    /// Each variable with its value, given that of each slot.
    fn variables(
        &self,
        value: impl Fn(PositionId) -> TokenStream,
    ) -> (Vec<TokenStream>, Vec<TokenStream>) {
        let (positions, ors) = (self.slots.borrow().values().to_vec(), self.ors.borrow());
        let mut all = Vec::new();
        if self.is_packed {
            all.extend(positions.chunks(SLOTS_IN_A_PACK).enumerate().map(|(index, pack)| {
                let values = pack.iter().copied().map(&value);
                (self.names.local("slots", index).into_token_stream(), quote!((#(#values,)*)))
            }));
        } else {
            all.extend(positions.into_iter().map(|it| (self.slot(it), value(it))));
        }
        if !ors.values().is_empty() {
            let zeros = ors.values().iter().map(|_| number(0));
            all.push((self.names.word("sides").into_token_stream(), quote!((#(#zeros,)*))));
        }
        all.into_iter().unzip()
    }

    pub fn declarations(&self) -> TokenStream {
        let (places, _) = self.variables(|_| TokenStream::new());
        quote!(#(let mut #places;)*)
    }

    /// If the slots are packed, `choice` in a closure that borrows them and copies all else.
    pub fn lent_to(&self, choice: TokenStream) -> TokenStream {
        if !self.is_packed {
            return choice;
        }
        let (runtime, (places, _)) = (self.names.runtime, self.variables(|_| TokenStream::new()));
        let borrows = tuple(places.iter().map(|it| quote!(&mut #it)).collect());
        let (inlined, places) = (Names::inlined(), tuple(places));
        quote!(#runtime::apart(#borrows, #inlined move |#places| #choice))
    }

    /// Gives each slot its type, though no path may fill it. Follows the code of the typing.
    pub fn typing(&self, cx: Context<'_>) -> TokenStream {
        let (places, values) = self.variables(|position| {
            let (runtime, shape) = (self.names.runtime, cx.lowered.shape_at(position));
            let sample = self.names.local("sample", shape);
            quote!(#runtime::Some(#sample))
        });
        quote!(#(#places = #values;)*)
    }

    pub fn emptying(&self) -> TokenStream {
        let runtime = self.names.runtime;
        let (places, values) = self.variables(|_| quote!(#runtime::None));
        quote!(#(#places = #values;)*)
    }
}
