//! How the expansion holds the matched expression, and gets back to it for the chosen rule.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens as _, quote, quote_spanned};

use super::Emitter;
use super::modes::Modes;
use super::typing::Tested;
use crate::compile::and_or::ROOT;
use crate::syntax::pattern::Capture;
use crate::syntax::scope::{Captured, Holds};
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::Site;
use crate::syntax::subject::{Origin, Sharing};
use crate::syntax::tokens::generated_at;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    /// A place in a variable. It is borrowed to choose a rule, and named again to bind.
    Place(Holds, Captured),
    /// A temporary that a rule may take.
    Held,
    /// Borrowed once, as `&`.
    Borrowed,
    /// Borrowed once, as `&mut`.
    BorrowedUniquely,
}

/// What a walk to the bindings starts from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Start {
    /// A new `&`. One taken only for the chosen rule may outlive the match without binding the
    /// others.
    Borrow,
    /// A `&mut` to the value, or the value reborrowed if it is one.
    BorrowUniquely,
    /// The same if the value is a `&mut`, else a `&`.
    Lend,
    /// The value itself, or reborrowed if it is a `&mut`.
    Take,
}

impl Access {
    pub fn of(site: &Site, modes: &Modes) -> Self {
        let subject = &site.subject;
        let has_ref_mut = site.captures().any(|capture| matches!(capture, Capture::RefMut));
        let borrowed = if has_ref_mut { Self::BorrowedUniquely } else { Self::Borrowed };
        match subject.origin {
            Origin::Variable(holds, captured) => Self::Place(holds, captured),
            _ if modes.root.is_none() => Self::Borrowed,
            Origin::Index => borrowed,
            Origin::Macro if !site.binds_by_value() => borrowed,
            Origin::Temporary if subject.is_projected() && !site.binds_by_value() => borrowed,
            Origin::Temporary | Origin::Macro => Self::Held,
        }
    }

    pub fn has_variable(self) -> bool {
        matches!(self, Self::Held | Self::BorrowedUniquely)
    }
}

impl Emitter<'_> {
    /// The one evaluation of the matched expression.
    pub(super) fn evaluate(&self) -> TokenStream {
        let (subject, runtime) = (&self.site.subject, self.names.runtime);
        let (expr, base, span) =
            (&subject.expr, subject.base(), generated_at(subject.extent.first));
        match self.access {
            // A closure then captures what the reference points to, as it would for `match`.
            Access::Place(..) if subject.sharing == Sharing::Shared => {
                quote_spanned!(span=> &&*(#expr))
            }
            Access::Place(..) | Access::Borrowed => quote_spanned!(span=> &(#expr)),
            Access::BorrowedUniquely => quote_spanned!(span=> &mut (#expr)),
            Access::Held => quote!(&mut #runtime::Held::Full(#base)),
        }
    }

    /// Sets up the root of the tests, given the result of [`evaluate`](Self::evaluate).
    pub(super) fn receive(&self, evaluated: &Ident) -> TokenStream {
        let (root, held) = (self.names.local("p", ROOT), self.names.word("held"));
        match self.access {
            Access::Place(..) | Access::Borrowed => quote!(let #root = #evaluated;),
            Access::BorrowedUniquely => quote!(#held = #evaluated; let #root = &*#held;),
            Access::Held => {
                let place = self.site.subject.rebased(quote!((*#held.get())));
                quote!(#held = #evaluated; let #root = &#place;)
            }
        }
    }

    /// Where a walk starts if a binding has to be moved or to be a `&mut`.
    pub(super) fn start_to_take(&self) -> Option<Start> {
        let subject = &self.site.subject;
        // Even a branch that never runs may not pass a slice by value.
        let may_be_unsized = subject.is_dereference() && self.tested(ROOT_SHAPE) == Tested::Vector;
        match self.access {
            Access::Borrowed | Access::Place(Holds::Shared, _) => None,
            Access::Place(_, Captured::ByUse) => Some(Start::Lend),
            Access::BorrowedUniquely | Access::Place(Holds::Unique, _) => {
                Some(Start::BorrowUniquely)
            }
            Access::Place(..) | Access::Held if may_be_unsized => Some(Start::BorrowUniquely),
            Access::Place(..) | Access::Held => Some(Start::Take),
        }
    }

    /// The matched expression as a place that can be changed.
    fn unique_place(&self) -> TokenStream {
        let (subject, held) = (&self.site.subject, self.names.word("held"));
        match self.access {
            Access::Place(..) => subject.expr.to_token_stream(),
            Access::Held => subject.rebased(quote!((*#held.get_mut()))),
            Access::BorrowedUniquely => quote!(*#held),
            Access::Borrowed => {
                let root = self.names.filled(&self.names.local("s", ROOT));
                quote!(*#root)
            }
        }
    }

    /// The matched value, to be moved or copied. A temporary that it is part of waits in `owner`.
    pub(super) fn whole_value(&self, owner: impl FnOnce() -> Ident) -> TokenStream {
        let (subject, held) = (&self.site.subject, self.names.word("held"));
        match self.access {
            Access::Held if subject.is_projected() => {
                let owner = owner();
                let place = subject.rebased(owner.to_token_stream());
                quote!({ #owner = #held.take(); #place })
            }
            Access::Held => quote!(#held.take()),
            _ => self.unique_place(),
        }
    }

    /// The value of `ref x` or `ref mut x` as a whole pattern.
    pub(super) fn whole_borrow(&self, capture: Capture) -> TokenStream {
        let (place, span) = (self.unique_place(), generated_at(self.site.subject.extent.first));
        match capture {
            Capture::RefMut => quote_spanned!(span=> &mut (#place)),
            _ => quote_spanned!(span=> &(#place)),
        }
    }

    pub(super) fn first_handle(&self, start: Start, owner: impl FnOnce() -> Ident) -> TokenStream {
        let (place, span) = (self.unique_place(), generated_at(self.site.subject.extent.first));
        match start {
            Start::Borrow => self.whole_borrow(Capture::Ref),
            Start::BorrowUniquely => quote_spanned!(span=> (#place).__deepmatch_borrow()),
            Start::Lend => quote_spanned!(span=> (#place).__deepmatch_lend()),
            Start::Take => {
                let (root, value) = (&self.modes.root, self.whole_value(owner));
                quote!(#root.ty().pass(#value))
            }
        }
    }
}
