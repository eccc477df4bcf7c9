//! A table as one peer would have it written. Every peer gets the same bodies.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::applied;
use crate::cases::{Mode, Peer};
use crate::table::{Pattern, Table};

/// The function whose instructions callgrind counts.
pub const FUNCTION: &str = "apply_rules";

/// A crate with `copies` functions that match the table, the first of them named [`FUNCTION`].
pub fn source(table: &Table, mode: Mode, peer: Peer, copies: usize) -> TokenStream {
    let feature = (peer == Peer::DerefPatterns)
        .then(|| quote!(#![feature(deref_patterns)] #![allow(incomplete_features)]));
    let attribute = match peer {
        Peer::Deepmatch => quote!(#[deepmatch::deepmatch]),
        Peer::Tree => quote!(#[deepmatch::deepmatch(tree)]),
        Peer::Backtrack => quote!(#[deepmatch::deepmatch(backtrack)]),
        _ => quote!(),
    };
    let subject = &table.subject;
    let parameters = match mode {
        Mode::Ref => quote!(value: &#subject),
        Mode::Mut => quote!(value: &mut #subject),
        Mode::Value => quote!(value: #subject, kept: &mut Kept),
    };
    let code = match peer {
        Peer::Chain => chain(table, mode),
        Peer::MatchDeref => match_deref(table),
        _ => {
            let arms = arms(table, mode, &quote!());
            quote!(match value { #arms })
        }
    };
    let names = (0..copies).map(|copy| match copy {
        0 => format_ident!("{FUNCTION}"),
        _ => format_ident!("copy{copy}"),
    });
    quote! {
        #feature
        use types::*;
        #(#attribute #[inline(never)] pub fn #names(#parameters) -> u64 { #code })*
    }
}

/// Yields the rule's number mixed with the weight of each binding.
fn body(number: usize, rule: &Pattern, mode: Mode) -> TokenStream {
    let bindings = rule.bindings();
    let number = number as u64;
    let answer = bindings.iter().fold(quote!(#number), |sum, it| quote!(mix(#sum, #it.weight())));
    if mode == Mode::Value && !bindings.is_empty() {
        quote!({ let answer = #answer; #(kept.keep(#bindings);)* answer })
    } else {
        answer
    }
}

fn arms(table: &Table, mode: Mode, marker: &TokenStream) -> TokenStream {
    let arms = table.rules.iter().enumerate().map(|(number, rule)| {
        let (pattern, body) = (nested(rule, marker), body(number, rule, mode));
        quote!(#pattern => #body,)
    });
    arms.collect()
}

/// The pattern in one piece, with `marker` at each pointer.
fn nested(pattern: &Pattern, marker: &TokenStream) -> TokenStream {
    spell(pattern, &mut |target| {
        let target = nested(target, marker);
        quote!(#marker #target)
    })
}

/// The pattern down to its first pointers; `through` spells the rest.
fn spell(pattern: &Pattern, through: &mut dyn FnMut(&Pattern) -> TokenStream) -> TokenStream {
    match pattern {
        Pattern::Wildcard => quote!(_),
        Pattern::Binding(name) => quote!(#name),
        Pattern::Literal(literal) => quote!(#literal),
        Pattern::Variant(name, fields) => applied(name, fields.iter().map(|it| spell(it, through))),
        Pattern::Through(target) => through(target),
    }
}

fn match_deref(table: &Table) -> TokenStream {
    let arms = arms(table, Mode::Ref, &quote!(Deref @));
    let fallback = (!table.has_catch_all()).then(|| quote!(_ => unreachable!(),));
    quote!(match_deref::match_deref! { match value { #arms #fallback } })
}

/// `if let Add(p0, x) = value && let Zero = &**p0 { return …; }` for each rule in turn.
fn chain(table: &Table, mode: Mode) -> TokenStream {
    let attempts = table.rules.iter().enumerate().map(|(number, rule)| {
        let body = body(number, rule, mode);
        if rule.is_catch_all() {
            let pattern = nested(rule, &quote!());
            return quote!(let #pattern = value; #body);
        }
        let lets = |root, follow| Steps::of(rule, root, follow);
        let (tests, moves) = match mode {
            Mode::Ref => (lets(quote!(value), quote!(&**)), Vec::new()),
            Mode::Mut => (lets(quote!(&mut *value), quote!(&mut **)), Vec::new()),
            // A failed attempt must move nothing, so it looks first and takes afterwards.
            Mode::Value => (lets(quote!(&value), quote!(&**)), lets(quote!(value), quote!(*))),
        };
        quote!(if #(#tests)&&* { #(#moves else { unreachable!() };)* return #body; })
    });
    let fallback = (!table.has_catch_all()).then(|| quote!(unreachable!()));
    quote!(#![allow(unused_variables, irrefutable_let_patterns)] #(#attempts)* #fallback)
}

/// A pattern cut at its pointers into `let`s, from left to right.
struct Steps {
    /// The operators that lead from a bound pointer to its target.
    follow: TokenStream,
    pointers: usize,
}

impl Steps {
    fn of(pattern: &Pattern, root: TokenStream, follow: TokenStream) -> Vec<TokenStream> {
        Self { follow, pointers: 0 }.cut(pattern, &root)
    }

    fn cut(&mut self, pattern: &Pattern, place: &TokenStream) -> Vec<TokenStream> {
        let mut steps = Vec::new();
        let level = spell(pattern, &mut |target| {
            let (follow, pointer) = (&self.follow, format_ident!("p{}", self.pointers));
            let place = quote!(#follow #pointer);
            self.pointers += 1;
            steps.extend(self.cut(target, &place));
            quote!(#pointer)
        });
        steps.insert(0, quote!(let #level = #place));
        steps
    }
}
