//! Reads the items inside macros that only put them under a `cfg`, such as tokio's `cfg_rt!`.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{File, Item};

/// Goes by the name, since any other macro may refuse an attribute on what looks like an item.
pub fn passes_items_on(name: &str) -> bool {
    name.starts_with("cfg_") || name == "feature"
}

/// The tokens as items or, failing that, the items in each of their braces, as `cfg_if!` has them.
pub fn items(tokens: TokenStream) -> Vec<Item> {
    if let Ok(file) = syn::parse2::<File>(tokens.clone()) {
        return file.items;
    }
    let in_braces = |token| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            syn::parse2::<File>(group.stream()).ok()
        }
        _ => None,
    };
    tokens.into_iter().filter_map(in_braces).flat_map(|file| file.items).collect()
}
