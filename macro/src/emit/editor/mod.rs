//! The expansion that rust-analyzer gets. It has the types of the real one and is never run, so it
//! neither chooses a rule nor takes a value apart.
//!
//! ```text
//! match ({
//!     if let Neg(_) = level0 {} …                           // levels
//!     match { let sample0 = &(e); /* typing */ … } { … }    // outline
//!     let (Neg(..) | Lit(..)) = *type0.any();               // faults
//!     (field1.value(), ())                                  // bindings
//! }) {
//!     (x, _) if guard => body,
//!     (_, ()) => body,
//! }
//! ```
//!
//! Completion offers whatever is in scope, hygiene or not, so all that is ours stands in the
//! matched expression.

mod bindings;
pub mod faults;
mod levels;
mod outline;

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::bind::declare::Bindings;
use super::expansion::{Arm, Expansion};
use super::level::Context;
use super::memos::Memos;
use super::names::Names;
use super::typing::Typing;
use super::typing::modes::Modes;
use crate::compile::findings::Findings;
use crate::syntax::lower::Lowered;
use crate::syntax::rule::Rule;
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::Site;
use bindings::Declarer;
use levels::Levels;

pub fn expand(names: Names<'_>, site: &Site, lowered: &Lowered, findings: &Findings) -> Expansion {
    let (cx, runtime) = (Context { names, patterns: &site.patterns, lowered }, names.runtime);
    let modes = Modes::of(cx, &site.scrutinee.sharing);
    let Typing { variables, code: typing, .. } = Typing::new(cx).all_shapes();
    let memos = Memos::new(cx, site, &[]).passing();

    let rules: Vec<_> = site.rules.iter().map(|rule| rule.pattern).collect();
    let is_in_macro = site.options.is_in_macro;
    let (patterns, value) = Declarer { cx, modes: &modes, is_in_macro }.side_by_side(&rules);
    let Levels { structs: mut declarations, others, types } = Levels::of(cx, &rules);
    let guards = site.rules.iter().filter_map(|rule| rule.guard.as_ref());
    declarations.extend(guards.map(|guard| guard.declarations.clone()));

    let (sample, values) = (names.local("sample", ROOT_SHAPE), names.word("values"));
    let (expr, faults) = (&site.scrutinee.expr, faults::of(cx, site, findings));
    let (moding, (fields, field_values)) = (&modes.code, modes.fields(names));
    let typed = quote! {
        (#(#variables,)*) = {
            let #sample = &(#expr); #typing #moding #(let #fields = #field_values;)*
            #types #values = #value;
            (#(#variables,)*)
        };
    };
    let (typed, links) = (outline::around(cx, site, typed), site.patterns.uses.iter().map(link));
    let choice = quote!(({
        #others
        use #runtime::NoReference as _;
        #(let #variables;)* #memos let #values;
        #typed #faults #(#links)*
        #values
    }));
    Expansion { declarations, choice, arms: arms(names, site, patterns), ..Expansion::default() }
}

fn arms(names: Names<'_>, site: &Site, patterns: Vec<TokenStream>) -> Vec<Arm> {
    // A missing case is reported in the user's words, and must not be in ours too.
    let (has_gap, changed) = (site.rules.iter().all(|rule| rule.guard.is_some()), names.changed());
    let mut catch_all = has_gap.then(|| quote!(_ => #changed,));
    let arm = |(leader, (rule, pattern)): (usize, (&Rule, TokenStream))| {
        let (before, attributes) = (catch_all.take(), &rule.attributes);
        let guard = rule.guard.iter().map(|guard| &guard.condition);
        let key = Some(quote!(#pattern #(if #guard)*));
        Arm {
            attributes: quote!(#before #(#attributes)*),
            key,
            leader,
            bindings: Bindings::default(),
        }
    };
    site.rules.iter().zip(patterns).enumerate().map(arm).collect()
}

/// Leads from the use of a named pattern to its definition, by way of an item that stands there.
fn link((used, defined): &(Ident, Ident)) -> TokenStream {
    let span = defined.span().resolved_at(used.span());
    let mut defined = defined.clone();
    defined.set_span(span);
    quote_spanned!(span=> { #[allow(non_camel_case_types)] struct #defined; #used; };)
}
