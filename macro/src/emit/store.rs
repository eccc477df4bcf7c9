//! What the choice leaves for the bindings: a *slot* with a `&` to each field that is read later,
//! and which side each or-pattern took.
//!
//! ```text
//! slot5 = Some(at5); sides.0 = 1;
//! slots0.2 = Some(at5);                // packed, so that a closure needs one `&mut` for all
//! ```

use std::cell::RefCell;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::level::Context;
use super::names::{LONGEST_TUPLE, Names, Place, number, tuple};
use crate::compile::and_or::{PositionId, ROOT};
use crate::compile::interner::Interner;
use crate::compile::table::PatternId;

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

    pub fn slot(&self, position: PositionId) -> Place {
        let index = self.slots.borrow_mut().intern(position);
        if !self.is_packed {
            return Place(self.names.local("slot", position), None);
        }
        self.names.packed("slots", index, LONGEST_TUPLE)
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

    pub fn side(&self, or: PatternId) -> Place {
        Place(self.names.word("sides"), Some(self.ors.borrow_mut().intern(or)))
    }

    /// Each variable for slots, with the positions that it holds.
    fn holders(&self) -> Vec<(Ident, Vec<PositionId>)> {
        let (names, slots) = (self.names, self.slots.borrow());
        if !self.is_packed {
            return slots.values().iter().map(|&it| (names.local("slot", it), vec![it])).collect();
        }
        let packs = slots.values().chunks(LONGEST_TUPLE).enumerate();
        packs.map(|(index, pack)| (names.local("slots", index), pack.to_vec())).collect()
    }

    /// The variable for the sides, if there is an or-pattern.
    fn sides(&self) -> Option<Ident> {
        (!self.ors.borrow().values().is_empty()).then(|| self.names.word("sides"))
    }

    fn names(&self) -> Vec<Ident> {
        self.holders().into_iter().map(|it| it.0).chain(self.sides()).collect()
    }

    /// `value` gives that of the holder for some positions. The sides start at 0.
    fn assignments(&self, value: impl Fn(&[PositionId]) -> TokenStream) -> TokenStream {
        let holders = self.holders().into_iter().map(|(name, positions)| {
            let value = value(&positions);
            quote!(#name = #value;)
        });
        let zeros = vec![number(0); self.ors.borrow().values().len()];
        holders.chain(self.sides().map(|name| quote!(#name = (#(#zeros,)*);))).collect()
    }

    pub fn declarations(&self) -> TokenStream {
        let names = self.names();
        quote!(#(let mut #names;)*)
    }

    /// If the slots are packed, `choice` in a closure that borrows them and copies all else.
    pub fn lent_to(&self, choice: TokenStream) -> TokenStream {
        if !self.is_packed {
            return choice;
        }
        let (runtime, names, inlined) = (self.names.runtime, self.names(), Names::inlined());
        let borrows = tuple(names.iter().map(|it| quote!(&mut #it)).collect());
        let names = tuple(names.iter().map(ToTokens::to_token_stream).collect());
        quote!(#runtime::apart(#borrows, #inlined move |#names| #choice))
    }

    /// Gives each slot its type, though no path may fill it. Follows the code of the typing.
    pub fn typing(&self, cx: Context<'_>) -> TokenStream {
        let runtime = self.names.runtime;
        self.assignments(|positions| {
            let samples =
                positions.iter().map(|&it| cx.names.local("sample", cx.lowered.shape_at(it)));
            if self.is_packed {
                quote!(#runtime::pack((#(#samples,)*)))
            } else {
                quote!(#runtime::Some(#(#samples)*))
            }
        })
    }

    pub fn emptying(&self) -> TokenStream {
        let runtime = self.names.runtime;
        self.assignments(|_| {
            if self.is_packed { quote!(#runtime::Infer::IT) } else { quote!(#runtime::None) }
        })
    }
}
