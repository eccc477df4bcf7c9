//! The `match` in which "Add missing match arms" finds the type and the variants that have an arm.
//!
//! ```text
//! match { let sample0 = &(e); …; *type0.any() } { Neg { .. } => (), _ => (()), }
//! ```
//!
//! The action takes the innermost `match` around the cursor's token, and edits where its arms come
//! from. So no token between the braces may have a span of ours.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::levels;
use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::syntax::pattern::Form;
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::{Kind, Site};

/// `typing` has the matched expression.
pub fn around(cx: Context<'_>, site: &Site, typing: TokenStream) -> TokenStream {
    let Kind::Match { keyword, braces, ref last_arms, lacks_comma } = site.kind else {
        return typing;
    };
    let unguarded = site.rules.iter().filter(|rule| rule.guard.is_none());
    let heads = unguarded.flat_map(|rule| heads(cx, rule.pattern));
    // The action puts a comma after an arm that lacks one, and removes a `_` whose body is `()`.
    let last = match last_arms.last() {
        Some(arm) if lacks_comma => quote_spanned!(arm.last=> _ => (())),
        _ => quote_spanned!(braces=> _ => (()),),
    };
    let (arms, ty) =
        (quote_spanned!(braces=> { #(#heads => (),)* #last }), cx.tested_type(ROOT_SHAPE));
    let has_names =
        cx.lowered[ROOT_SHAPE].nodes.iter().any(|&it| cx.patterns.head_of(it).is_some());
    let value = has_names.then(|| quote!(*#ty.any()));
    let keyword = quote_spanned!(keyword=> match);
    quote!(#keyword ({ #typing #value }) #arms;)
}

fn heads(cx: Context<'_>, id: PatternId) -> Vec<TokenStream> {
    let (patterns, node) = (cx.patterns, &cx.patterns[id]);
    let is_in_definition = patterns.fixed.contains(&id) || patterns.written.contains_key(&id);
    match (&node.form, patterns.head_of(id)) {
        _ if is_in_definition => Vec::new(),
        (Form::Or(_) | Form::Bind(..), _) => {
            node.parts().iter().flat_map(|&part| heads(cx, part)).collect()
        }
        (Form::Record(it), Some(path)) => vec![quote_spanned!(it.brackets=> #path { .. })],
        (Form::Leaf(_), _) if !node.is_constant() => vec![levels::as_written(cx, id)],
        _ => Vec::new(),
    }
}
