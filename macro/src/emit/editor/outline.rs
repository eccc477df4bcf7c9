//! The `match` in which "Add missing match arms" finds the type and the variants that have an arm.
//!
//! ```text
//! match { let sample0 = &(e); …; *type0.any() } { Neg { .. } => (), _ => (()), }
//! ```
//!
//! The action takes the shortest `match` around the cursor's token, and edits where its arms come
//! from. So no token between the braces may have a span of ours.

use proc_macro2::{Delimiter, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::levels;
use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::syntax::pattern::Form;
use crate::syntax::shape::ROOT_SHAPE;
use crate::syntax::site::{Kind, Site};
use crate::syntax::tokens::{grouped, respanned};

/// `typing` has the matched expression.
pub fn around(cx: Context<'_>, site: &Site, typing: &TokenStream) -> TokenStream {
    let Kind::Match { keyword, braces, last_arms, closing_brace, lacks_comma } = &site.kind else {
        return typing.clone();
    };
    let (keyword, braces, end) = (*keyword, *braces, *closing_brace);
    let unguarded = site.rules.iter().filter(|rule| rule.guard.is_none());
    let heads = unguarded.flat_map(|rule| heads(cx, rule.pattern, end));
    // The action puts a comma after an arm that lacks one, and removes a `_` whose body is `()`.
    let last = match last_arms.last() {
        Some(arm) if *lacks_comma => quote_spanned!(arm.last=> _ => (())),
        _ => quote_spanned!(end=> _ => (()),),
    };
    let arms = quote_spanned!(end=> #(#heads => (),)* #last);
    let (arms, ty) = (grouped(Delimiter::Brace, arms, braces), cx.tested_type(ROOT_SHAPE));
    let value = (!cx.lowered[ROOT_SHAPE].cases.is_empty()).then(|| quote!(*#ty.any()));
    let keyword = quote_spanned!(keyword=> match);
    quote!(#keyword ({ #typing #value }) #arms;)
}

fn heads(cx: Context<'_>, id: PatternId, end: Span) -> Vec<TokenStream> {
    let (patterns, node) = (cx.patterns, &cx.patterns[id]);
    let head = match &node.form {
        Form::Or(_) | Form::Bind(..) => {
            return node.parts().into_iter().flat_map(|it| heads(cx, it, end)).collect();
        }
        Form::Record(record) => {
            let Some(path) = patterns.head_of(id) else { return Vec::new() };
            quote_spanned!(record.brackets=> #path { .. })
        }
        Form::Leaf(_) if !node.is_constant() => levels::as_written(cx, id),
        _ => return Vec::new(),
    };
    let is_named = patterns.fixed.contains(&id) || patterns.written.contains_key(&id);
    vec![if is_named { respanned(head, end) } else { head }]
}
