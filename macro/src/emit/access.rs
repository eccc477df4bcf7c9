//! How the expansion holds the matched expression, and gets back to it for the chosen rule.
//!
//! ```text
//! match &(e) { at0 => … }                                        // a variable, named again later
//! match &mut Held::Full(f()) { it => { held = it; … } }          // a temporary
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens as _, quote, quote_spanned};

use super::names::Names;
use super::typing::modes::Modes;
use crate::compile::and_or::ROOT;
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Capture, Form};
use crate::syntax::scrutinee::{Captured, Holds, Origin, Scrutinee, Sharing};
use crate::syntax::site::{self, Site};
use crate::syntax::tokens::{generated_at, located, spanned_like};

pub struct Access<'a> {
    names: Names<'a>,
    scrutinee: &'a Scrutinee,
    kind: Kind,
    /// Whether some rule has a `ref mut`.
    is_unique: bool,
    may_be_unsized: bool,
    /// Whether the value is a reference that is not needed once a rule is chosen.
    is_passing: bool,
    /// The rules that can take their fields straight from the variable.
    open: Vec<PatternId>,
    /// Whether a guard may assign to the place, which rustc is to refuse.
    is_watched: bool,
    /// Whether names that an `if let` guard has bound may hide the variable.
    may_be_hidden: bool,
    /// Whether a `&` to the value itself is used after its statement, which no temporary outlives.
    outlasts_statement: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// A place in a variable. It is borrowed to choose a rule, and named again to bind.
    Place(Holds, Captured),
    /// A temporary that a rule may take.
    Held,
    /// Borrowed once.
    Borrowed,
    /// Held if some rule has to take it, and else borrowed. That suits a place and a value alike.
    Either,
}

/// What a walk to the bindings starts from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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

/// Evaluates the matched expression once, and puts a `&` to it in `at0`.
pub struct Evaluation {
    value: TokenStream,
    pattern: TokenStream,
    receive: Option<TokenStream>,
    /// Where the code runs in a guard: the variable for its result, a last use of `at0`, a panic.
    watch: Option<(Ident, TokenStream, TokenStream)>,
}

impl Evaluation {
    /// Whether `at0` is in scope in an arm, where a rule's body may stand too.
    pub fn is_arm(&self) -> bool {
        self.watch.is_none()
    }

    pub fn around(&self, code: &TokenStream) -> TokenStream {
        let Self { value, pattern, receive, watch } = self;
        match watch {
            None => quote!(match #value { #pattern => { #receive #code } }),
            Some((result, last_use, changed)) => quote!(match #value {
                #pattern if { #result = { #code }; #last_use; true } => #result,
                _ => #changed
            }),
        }
    }
}

impl<'a> Access<'a> {
    pub fn of(names: Names<'a>, site: &'a Site, modes: &Modes) -> Self {
        let scrutinee = &site.scrutinee;
        let has_at_top = |test: fn(&Form) -> bool| {
            site.rules.iter().any(|rule| site.patterns.has_at_top(rule.pattern, test))
        };
        // Even a branch that never runs may not pass a slice by value.
        let may_be_unsized =
            scrutinee.is_dereference() && has_at_top(|it| matches!(it, Form::Vector(_)));
        let may_take = !modes.only_borrows() && site.binds_by_value();
        let is_unique = site.captures().any(|capture| matches!(capture, Capture::RefMut));
        let kind = match scrutinee.origin {
            Origin::Variable(holds, captured) => Kind::Place(holds, captured),
            Origin::Temporary
                if may_take
                    || (!modes.only_borrows() && is_unique && !scrutinee.is_projected()) =>
            {
                Kind::Held
            }
            Origin::Unknown(_) if may_take && !may_be_unsized => Kind::Either,
            _ => Kind::Borrowed,
        };
        let keeps_root =
            |form: &Form| matches!(form, Form::Bind(..) | Form::View(..) | Form::Take(..));
        let outlasts_statement =
            matches!(site.kind, site::Kind::LetElse(..) | site::Kind::Irrefutable)
                && site.patterns.has_at_top(site.rules[0].pattern, keeps_root);
        let can_open = matches!(kind, Kind::Place(_, Captured::No));
        let mut guards = site.rules.iter().filter_map(|rule| rule.guard.as_ref());
        Self {
            names,
            scrutinee,
            kind,
            is_unique,
            may_be_unsized,
            outlasts_statement,
            open: site
                .rules
                .iter()
                .map(|rule| rule.pattern)
                .filter(|&it| can_open && site.is_its_struct(it))
                .collect(),
            is_passing: !has_at_top(keeps_root)
                && (scrutinee.sharing == Sharing::Shared
                    || can_open && scrutinee.declared.holds == Holds::Unique),
            may_be_hidden: matches!(kind, Kind::Place(..))
                && !modes.only_borrows()
                && guards.clone().any(|it| it.bound.is_some()),
            is_watched: guards.any(|guard| site.may_be_changed_by(&guard.condition)),
        }
    }

    pub fn declarations(&self) -> TokenStream {
        let (names, expr) = (self.names, &self.scrutinee.expr);
        let has_unique = self.is_unique && matches!(self.kind, Kind::Borrowed | Kind::Either);
        let variables = [
            matches!(self.kind, Kind::Held | Kind::Either).then(|| names.word("held")),
            has_unique.then(|| names.word("unique")),
            self.is_watched.then(|| names.word("chosen")),
        ];
        let variables = variables.into_iter().flatten();
        let gate = self.gate().into_iter();
        // A name in a macro means what it meant where the macro was defined.
        let place = self.may_be_hidden.then(|| names.word("place")).into_iter();
        quote! {
            #(let #variables;)* #(let #gate = 0;)*
            #(#[allow(unused_macros)] macro_rules! #place { () => { #expr } })*
        }
    }

    /// A `&` to the matched value, for code that is never run.
    pub fn sample(&self) -> TokenStream {
        let expr = &self.scrutinee.expr;
        if self.is_passing && self.scrutinee.sharing != Sharing::Shared {
            return quote!(&(#expr));
        }
        self.names.local("at", ROOT).into_token_stream()
    }

    /// Each of `memos` gets a temporary.
    pub fn evaluation(&self, memos: &[Ident]) -> Evaluation {
        let (names, runtime, scrutinee) = (self.names, self.names.runtime, self.scrutinee);
        let (expr, span) = (&scrutinee.expr, generated_at(scrutinee.extent.first));
        let (root, changed) = (names.local("at", ROOT), names.changed());
        let [it, held, unique, chosen] =
            ["it", "held", "unique", "chosen"].map(|it| names.word(it));
        let (value, receive) = match self.kind {
            // In a guard of its own `match`, rustc lets nothing change the place.
            Kind::Place(..) if self.is_watched => {
                return Evaluation {
                    value: expr.to_token_stream(),
                    pattern: quote!(ref #root),
                    receive: None,
                    watch: Some((chosen, quote!(#runtime::drop(#root)), changed)),
                };
            }
            // A future would keep a reference that is borrowed for as long as its variable lasts.
            Kind::Place(..) | Kind::Borrowed if self.is_passing => {
                (quote_spanned!(span=> &*(#expr)), Some(quote!(let #root = &#it;)))
            }
            // A closure then captures what the reference points to, as it would for `match`.
            Kind::Place(..) if scrutinee.sharing == Sharing::Shared && !self.outlasts_statement => {
                (quote_spanned!(span=> &&*(#expr)), None)
            }
            Kind::Borrowed if self.is_unique => (
                quote_spanned!(span=> &mut (#expr)),
                Some(quote!(#unique = #it; let #root = &*#unique;)),
            ),
            Kind::Place(..) | Kind::Borrowed => (quote_spanned!(span=> &(#expr)), None),
            Kind::Held => {
                let (base, place) = (scrutinee.base(), scrutinee.rebased(quote!((*#held.get()))));
                // With the user's span, the lints about editions see when it is dropped.
                let full = spanned_like(quote!(#runtime::Held::Full((#base))), scrutinee.extent);
                (quote!(&mut #full), Some(quote!(#held = #it; let #root = &#place;)))
            }
            Kind::Either => self.place_or_value(),
        };
        let name = if receive.is_some() { it } else { root };
        if memos.is_empty() {
            return Evaluation { value, pattern: name.into_token_stream(), receive, watch: None };
        }
        let (empty, pointers) =
            (memos.iter().map(|_| quote!(&mut #runtime::Memo::EMPTY)), names.word("memos"));
        Evaluation {
            value: quote!((#value, (#(#empty,)*))),
            pattern: quote!((#name, #pointers)),
            receive: Some(quote!((#(#memos,)*) = #pointers; #receive)),
            watch: None,
        }
    }

    fn place_or_value(&self) -> (TokenStream, Option<TokenStream>) {
        let (names, runtime, expr) = (self.names, self.names.runtime, &self.scrutinee.expr);
        let ([it, held, unique], gate) =
            (["it", "held", "unique"].map(|it| names.word(it)), self.gate());
        let (root, changed, mutable) =
            (names.local("at", ROOT), names.changed(), self.is_unique.then(|| quote!(mut)));
        let value = quote! {(
            match (#expr) {
                ref #mutable #it if #runtime::copies(#gate) => #runtime::Left(#it),
                #[allow(unreachable_code)]
                #it if { #runtime::taking(#gate); true } => #runtime::Right(#it),
                _ => #changed,
            },
            &mut #runtime::Held::Empty,
        )};
        let keep = self.is_unique.then(|| quote!(#unique = #root; let #root = &*#unique;));
        let receive = quote! {
            #held = #it.1;
            #[allow(unreachable_code)]
            let #root = match #it.0 {
                #runtime::Left(#it) => #it,
                #runtime::Right(#it) => { #runtime::taking(#gate); #held.fill(#it) }
            };
            #keep
        };
        (value, Some(receive))
    }

    /// The gate for all the rules, if the value may be taken before one is chosen.
    pub fn gate(&self) -> Option<Ident> {
        (self.kind == Kind::Either).then(|| self.names.word("site_gate"))
    }

    /// Whether the value can change after the match, while a `ref` binding of another rule lives.
    pub fn may_change(&self) -> bool {
        matches!(self.kind, Kind::Place(holds, _) if holds != Holds::Shared)
    }

    /// Whether a binding of the whole value is simply that value.
    pub fn can_give_whole(&self) -> bool {
        matches!(self.kind, Kind::Place(..)) || self.kind == Kind::Held && !self.is_projected()
    }

    /// Whether the matched place is what `pattern` takes apart, with no pointer between. The rule
    /// then leaves the other fields alone, as under `match`.
    pub fn is_open(&self, pattern: PatternId) -> bool {
        self.open.contains(&pattern)
    }

    pub fn is_projected(&self) -> bool {
        self.scrutinee.is_projected()
    }

    /// Where a walk starts if a binding has to be moved or to be a `&mut`.
    pub fn start_to_take(&self) -> Option<Start> {
        match self.kind {
            Kind::Borrowed => self.is_unique.then_some(Start::BorrowUniquely),
            Kind::Place(Holds::Shared, _) => None,
            Kind::Place(_, Captured::ByUse) => Some(Start::Lend),
            Kind::Place(Holds::Unique, _) => Some(Start::BorrowUniquely),
            _ if self.may_be_unsized => Some(Start::BorrowUniquely),
            Kind::Place(..) | Kind::Held | Kind::Either => Some(Start::Take),
        }
    }

    /// The matched expression as a place that can be changed. rustc shows it at `span`.
    pub fn place(&self, span: Span) -> TokenStream {
        let [held, unique, place] = ["held", "unique", "place"].map(|it| self.names.word(it));
        let place = match self.kind {
            Kind::Place(..) if self.may_be_hidden => quote!(#place!()),
            Kind::Place(..) => located(self.scrutinee.expr.to_token_stream(), span),
            Kind::Held => self.scrutinee.rebased(quote!((*#held.get_mut()))),
            Kind::Borrowed | Kind::Either => quote!(*#unique),
        };
        quote_spanned!(generated_at(span)=> (#place))
    }

    /// The matched value, to be moved or copied. A temporary that it is part of waits in `owner`.
    pub fn value(&self, span: Span, owner: impl FnOnce() -> Ident) -> TokenStream {
        let held = self.names.word("held");
        match self.kind {
            Kind::Held if self.is_projected() => {
                let owner = owner();
                let place = self.scrutinee.rebased(owner.to_token_stream());
                quote!({ #owner = #held.take(); #place })
            }
            Kind::Held | Kind::Either => quote!(#held.take()),
            Kind::Place(..) | Kind::Borrowed => self.place(span),
        }
    }

    /// Whether a declaration shows that the matched value itself is a `&mut`.
    pub fn is_plainly_unique(&self) -> bool {
        self.scrutinee.declared.holds == Holds::Unique && !self.is_projected()
    }
}
