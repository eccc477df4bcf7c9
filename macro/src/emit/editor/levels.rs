//! Each level of the user's patterns as a native one, so that its names resolve and complete.
//!
//! ```text
//! if let Size { width: _, .. } = value() {}
//! let mut level0 = value(); if let Neg(_) = level0 {} … level0 = same(*type0.any());
//! ```
//!
//! To complete, rust-analyzer expands the code again with a word at the cursor, and looks at that
//! word's offset in the first expansion. So these come before all that the word can change, in the
//! user's order, and learn their types only later.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Member;

use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::syntax::pattern::{Binding, Fields, Form, Record};

/// The word that rust-analyzer puts at the cursor.
const CURSOR: &str = "raCompletionMarker";

#[derive(Default)]
pub struct Levels {
    /// Those with named fields, where the word may add a binding. They precede even a `let`.
    pub structs: TokenStream,
    pub others: TokenStream,
    /// Gives the others their types. Follows the code of the typing.
    pub types: TokenStream,
}

impl Levels {
    pub fn of(cx: Context<'_>, rules: &[PatternId]) -> Self {
        let (mut levels, runtime) = (Self::default(), cx.names.runtime);
        let nodes = rules.iter().flat_map(|&rule| cx.patterns.within(rule));
        for (index, id) in nodes.filter(|&id| cx.patterns.head_of(id).is_some()).enumerate() {
            let (pattern, level) = (as_written(cx, id), cx.names.local("level", index));
            if let Form::Record(Record { fields: Fields::Named { fields, .. }, .. }) =
                &cx.patterns[id].form
            {
                let pattern = up_to_cursor(cx, id, fields).unwrap_or(pattern);
                levels.structs.extend(quote!(if let #pattern = #runtime::value() {}));
            } else {
                let ty = cx.tested_type(cx.lowered.shape_of(id));
                levels.others.extend(
                    quote!(let mut #level = #runtime::value(); if let #pattern = #level {}),
                );
                // The typing reports a pattern that does not fit, and a bound does not do so again.
                let pair = quote!((#runtime::Type::ANY, *#ty.any()));
                levels.types.extend(quote!(#level = #runtime::SameType::same(#pair);));
            }
        }
        levels
    }
}

/// Fields complete only if the cursor adds nothing but its word to their pattern.
fn up_to_cursor(
    cx: Context<'_>,
    id: PatternId,
    fields: &[(Member, PatternId)],
) -> Option<TokenStream> {
    let (index, name) = fields.iter().enumerate().find_map(|(index, &(_, part))| {
        let Binding { name, is_shorthand, .. } = cx.patterns[part].binding()?;
        (*is_shorthand && name.to_string().contains(CURSOR)).then_some((index, name))
    })?;
    let (path, before) = (cx.patterns.head_of(id), fields[..index].iter().map(|it| &it.0));
    Some(quote!(#path { #(#before: _,)* #name }))
}

/// A lone name loses its `::<>`, with which only names in scope would be offered.
pub fn as_written(cx: Context<'_>, id: PatternId) -> TokenStream {
    let is_lone = cx.patterns.path_of(id).is_some_and(|path| !path.contains("::"));
    match &cx.patterns[id].form {
        Form::Leaf(leaf) if is_lone => leaf.tokens.clone().into_iter().take(1).collect(),
        _ => cx.as_written(id),
    }
}
