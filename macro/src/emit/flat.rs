//! The little that a flat match needs around rustc's own `match`: its value, past the pointers.
//!
//! ```text
//! match *match &(e) { it => { /* typing */ type0.view(it) } } { Lit(_) => … }
//! ```
//!
//! A temporary is opened instead, so that its names can be moved out. Past an `Rc` that leaves a
//! `&` where the user has a copy, and the binder mends that:
//!
//! ```text
//! match … way.open(f()) { Some(name0) => match Movable::bind(binder.of(name0)) { x => … } }
//! ```

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote, quote_spanned};

use super::bind::declare::{self, Bindings};
use super::bind::slots::Slots;
use super::check::spellings;
use super::expansion::{Arm, Expansion};
use super::level::{Context, Hole};
use super::names::{Names, spanning, tuple};
use super::store::Store;
use super::typing::Typing;
use super::typing::modes::Modes;
use crate::compile::table::PatternId;
use crate::syntax::flat::Flat;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Capture, Form};
use crate::syntax::rule::Rule;
use crate::syntax::scrutinee::Sharing;
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::Site;
use crate::syntax::tokens::{Extent, generated_at};

/// Statements that find `type0`, given a `&` to the value, and then run `more`.
fn typing(
    cx: Context<'_>,
    site: &Site,
    reference: &TokenStream,
    more: &TokenStream,
) -> TokenStream {
    let mut typing = Typing::new(cx);
    typing.find_type(ROOT_SHAPE);
    let (sample, code, allow) =
        (cx.names.local("sample", ROOT_SHAPE), typing.code, site.allowance_for_patterns());
    let code = quote!(let #sample = #reference; #code #more);
    let (variables, values) = cx.names.found_by(&code, &typing.variables, Default::default());
    quote!(#allow let #variables = #values;)
}

/// The matched expression past its pointers. It spans the user's, where rustc reports a missing
/// case.
pub fn scrutinee(
    names: Names<'_>,
    site: &Site,
    lowered: &Lowered,
    flat: Flat,
    placed: impl FnOnce(TokenStream) -> TokenStream,
) -> TokenStream {
    let (cx, scrutinee) = (Context { names, patterns: &site.patterns, lowered }, &site.scrutinee);
    let (expr, Extent { first, last }, it) = (&scrutinee.expr, scrutinee.extent, names.word("it"));
    // A closure or a future then holds what the reference points to, as it would for `match`.
    let star = (scrutinee.sharing == Sharing::Shared).then(|| quote!(*));
    let borrow = quote_spanned!(generated_at(first)=> &#star(#expr));
    let (typing, ty) =
        (typing(cx, site, &it.to_token_stream(), &TokenStream::new()), cx.tested_type(ROOT_SHAPE));
    let place =
        spanning(first, &placed(quote!(match #borrow { #it => { #typing #ty.view(#it) } })), last);
    let borrow = (flat == Flat::Reference).then(|| quote_spanned!(first=> &));
    quote!(#borrow #place)
}

pub fn opened(names: Names<'_>, site: &Site, lowered: &Lowered) -> Expansion {
    let (cx, runtime) = (Context { names, patterns: &site.patterns, lowered }, names.runtime);
    let [it, way, binder] = ["it", "way", "binder"].map(|it| names.word(it));
    let (ty, binds) = (cx.tested_type(ROOT_SHAPE), site.captures().next().is_some());
    let find_binder = binds.then(|| quote!(#binder = #way.binder();));
    let (variables, expr) = (spellings::variables(cx, site), &site.scrutinee.expr);
    let more = quote!(*#way = #runtime::probe(&#it, #ty).way(); #find_binder #variables);
    let typing = typing(cx, site, &quote!(&#it), &more);
    // The way is a temporary too, so a pointer that waits in it lasts as long as under `match`.
    let choice = quote! {
        match ((#expr), &mut #runtime::Infer::IT) {
            #it => { let (#it, #way) = #it; #typing #way.open(#it) }
        }
    };
    let mut declarations =
        if binds { quote!(let mut #binder = #runtime::Infer::IT;) } else { TokenStream::new() };
    let (modes, store) = (Modes::default(), Store::new(names, false, false));
    let arm = |(leader, rule): (usize, &Rule)| {
        let variables = rule.variables(cx.patterns, false);
        let slots = Slots::new(cx, &modes, &store, &variables);
        let declared = declare::declarations(cx, rule, &variables, &mut declarations);
        let values = variables.iter().zip(&declared).map(|(variable, declaration)| {
            let (id, name) = (variable.bindings[0], slots.name(variable.bindings[0]));
            declaration.fitted(match is_mutable(cx, id) {
                true => name.into_token_stream(),
                false => slots.converted(id, quote!(#binder.of(#name))),
            })
        });
        let value = tuple(values.collect());
        let pattern = if variables.is_empty() {
            TokenStream::new()
        } else {
            tuple(declared.into_iter().map(|it| it.pattern).collect())
        };
        let own = &rule.attributes;
        let bindings = Bindings { value, pattern, ..Bindings::default() }.in_tuple();
        Arm {
            attributes: quote!(#(#own)*),
            key: Some(with_handles(cx, &slots, rule.pattern)),
            leader,
            bindings,
        }
    };
    let arms = site.rules.iter().enumerate().map(arm).collect();
    Expansion { declarations, choice, arms, ..Expansion::default() }
}

/// `mut x` binds by value in any mode.
fn is_mutable(cx: Context<'_>, id: PatternId) -> bool {
    cx.patterns[id].binding().is_some_and(|it| matches!(it.capture, Capture::MutValue(_)))
}

/// The user's pattern with our names for theirs.
fn with_handles(cx: Context<'_>, slots: &Slots<'_>, id: PatternId) -> TokenStream {
    let node = &cx.patterns[id];
    let hole = |part: PatternId| match cx.patterns[part].binding() {
        None => Hole::Ignored,
        Some(_) if is_mutable(cx, part) => Hole::Mutable(slots.name(part)),
        Some(_) => Hole::Taken(slots.name(part)),
    };
    match &node.form {
        Form::Or(sides) => {
            let sides = sides.iter().map(|&side| with_handles(cx, slots, side));
            quote!((#(#sides)|*))
        }
        Form::Wild => quote_spanned!(node.extent.first=> _),
        _ => cx.level(id, &hole, false),
    }
}
