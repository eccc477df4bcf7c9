//! Spares syn the code that holds no site. In users' builds it runs unoptimised.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{ImplItem, Item, TraitItem};

use crate::syntax::tokens::{grouped, has_word, is_sign};

/// The macros that are sites or patterns, and `macro_rules!`, which may hide one of them.
const MACROS: [&str; 9] = [
    "matches",
    "assert_matches",
    "debug_assert_matches",
    "all",
    "deref",
    "not",
    "take",
    "view",
    "macro_rules",
];

/// Whether `tokens` are a function that the rewriter would leave as it is.
pub fn is_idle_function(tokens: &TokenStream) -> bool {
    let tokens = Vec::from_iter(tokens.clone());
    let is_word =
        |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(it) if it == word);
    let is_function =
        |pair: &[TokenTree]| is_word(&pair[0], "fn") && matches!(pair[1], TokenTree::Ident(_));
    tokens.windows(2).any(is_function) && !has_work(&tokens)
}

/// An `impl`, a `trait` or a `mod` whose idle members are not parsed. `None` for any other item.
pub fn container(tokens: &TokenStream) -> Option<Item> {
    let mut header = Vec::from_iter(tokens.clone());
    let TokenTree::Group(braces) = header.pop()? else { return None };
    if header.iter().any(|it| matches!(it, TokenTree::Ident(word) if word == "fn")) {
        return None;
    }
    header.push(grouped(braces.delimiter(), TokenStream::new(), braces.span()));
    let (mut item, inside) = (syn::parse2(header.into_iter().collect()).ok()?, braces.stream());
    match &mut item {
        Item::Impl(it) => it.items = members(inside, ImplItem::Verbatim)?,
        Item::Trait(it) => it.items = members(inside, TraitItem::Verbatim)?,
        Item::Mod(it) => it.content.as_mut()?.1 = members(inside, Item::Verbatim)?,
        _ => return None,
    }
    Some(item)
}

/// Braces may end a piece before its member does. If the rest has work, it then does not parse.
fn members<T: Parse>(tokens: TokenStream, verbatim: fn(TokenStream) -> T) -> Option<Vec<T>> {
    let is_last = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        other => is_sign(other, ';'),
    };
    let member = |piece: &[TokenTree]| {
        let piece = without_bare_attribute(piece);
        let (is_idle, piece) = (!has_work(&piece), TokenStream::from_iter(piece));
        if is_idle { Some(verbatim(piece)) } else { syn::parse2(piece).ok() }
    };
    Vec::from_iter(tokens).split_inclusive(is_last).map(member).collect()
}

/// Inside annotated code, a `#[deepmatch]` with no options says nothing.
fn without_bare_attribute(member: &[TokenTree]) -> Vec<TokenTree> {
    let is_bare = |pair: &[TokenTree]| match pair {
        [hash, TokenTree::Group(inside)] if is_sign(hash, '#') => {
            matches!(inside.stream().into_iter().last(), Some(TokenTree::Ident(it)) if it == "deepmatch")
        }
        _ => false,
    };
    let mut member = member.to_vec();
    if let Some(index) = member.windows(2).position(is_bare) {
        member.drain(index..index + 2);
    }
    member
}

/// Never `false` for code with a site, a pattern form or an attribute that bears on them.
fn has_work(tokens: &[TokenTree]) -> bool {
    let mut is_in_let = false;
    tokens.iter().enumerate().any(|(index, token)| {
        let before = index.checked_sub(1).map(|it| &tokens[it]);
        match token {
            TokenTree::Group(group) if before.is_some_and(|it| is_sign(it, '#')) => {
                has_word(group.stream(), &["deepmatch"])
            }
            TokenTree::Group(group) => has_work(&Vec::from_iter(group.stream())),
            TokenTree::Punct(sign) => match (sign.as_char(), before) {
                ('!', Some(TokenTree::Ident(name))) => MACROS.contains(&&*name.to_string()),
                ('!', Some(before)) => is_sign(before, '#'),
                (sign, _) => {
                    is_in_let &= sign != ';';
                    false
                }
            },
            TokenTree::Ident(word) => match &*word.to_string() {
                "let" => {
                    is_in_let = true;
                    // Any other stands in a condition.
                    before.is_some_and(|it| !is_sign(it, ';') && !matches!(it, TokenTree::Group(_)))
                }
                word => word == "match" || (word == "else" && is_in_let),
            },
            TokenTree::Literal(_) => false,
        }
    })
}
