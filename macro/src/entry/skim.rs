//! Spares syn the code that holds no site. In users' builds it runs unoptimised.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::Parse;
use syn::{ImplItem, Item, TraitItem};

use super::limits::{self, DEEPEST_BRACKETS};
use crate::rewrite::std_macros::{Known, known};
use crate::syntax::forms;
use crate::syntax::tokens::{attribute, grouped, has_word, is_sign};

/// Whether `tokens` are a function that the rewriter would leave as it is.
pub fn is_idle_function(tokens: &TokenStream) -> bool {
    let tokens = Vec::from_iter(tokens.clone());
    let is_word =
        |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(it) if it == word);
    let is_function =
        |pair: &[TokenTree]| is_word(&pair[0], "fn") && matches!(pair[1], TokenTree::Ident(_));
    tokens.windows(2).any(is_function) && !has_work(&tokens, 0)
}

/// An `impl`, a `trait` or a `mod` whose idle members are not parsed. `None` for any other item,
/// and for one with fragments or past a limit.
pub fn container(tokens: &TokenStream) -> Option<Item> {
    let mut header = Vec::from_iter(tokens.clone());
    let TokenTree::Group(braces) = header.pop()? else { return None };
    if header.iter().any(|it| matches!(it, TokenTree::Ident(word) if word == "fn")) {
        return None;
    }
    header.push(grouped(braces.delimiter(), TokenStream::new(), braces.span()));
    let (mut item, inside) = (parsed(header.into_iter().collect(), 0)?, braces.stream());
    match &mut item {
        Item::Impl(it) => it.items = members(inside, ImplItem::Verbatim)?,
        Item::Trait(it) => it.items = members(inside, TraitItem::Verbatim)?,
        Item::Mod(it) => it.content.as_mut()?.1 = members(inside, Item::Verbatim)?,
        _ => return None,
    }
    Some(item)
}

fn parsed<T: Parse>(tokens: TokenStream, depth: usize) -> Option<T> {
    let has_fragments = limits::survey(tokens.clone(), depth).ok()?;
    if has_fragments { None } else { syn::parse2(tokens).ok() }
}

/// Braces may end a piece before its member does. If the rest has work, it then does not parse.
fn members<T: Parse>(tokens: TokenStream, verbatim: fn(TokenStream) -> T) -> Option<Vec<T>> {
    let is_last = |token: &TokenTree| match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        other => is_sign(other, ';'),
    };
    let mut members = Vec::new();
    for piece in Vec::from_iter(tokens).split_inclusive(is_last) {
        let (documentation, member) = split_documentation(piece);
        members.push(verbatim(documentation.iter().cloned().collect()));
        let member = without_bare_attribute(member);
        let (is_idle, member) = (!has_work(&member, 1), TokenStream::from_iter(member));
        members.push(if is_idle { verbatim(member) } else { parsed(member, 1)? });
    }
    Some(members)
}

/// Each line of a doc comment is an attribute.
fn split_documentation(member: &[TokenTree]) -> (&[TokenTree], &[TokenTree]) {
    let is_line = |pair: &&[TokenTree]| {
        let first = attribute(pair).and_then(|inside| inside.into_iter().next());
        matches!(first, Some(TokenTree::Ident(it)) if it == "doc")
    };
    member.split_at(2 * member.chunks(2).take_while(is_line).count())
}

/// Inside annotated code, a `#[deepmatch]` with no options says nothing.
fn without_bare_attribute(member: &[TokenTree]) -> Vec<TokenTree> {
    let is_bare = |pair: &[TokenTree]| {
        let last = attribute(pair).and_then(|inside| inside.into_iter().last());
        matches!(last, Some(TokenTree::Ident(it)) if it == "deepmatch")
    };
    let mut member = member.to_vec();
    if let Some(index) = member.windows(2).position(is_bare) {
        member.drain(index..index + 2);
    }
    member
}

/// Never `false` for code with a site, a pattern form or an attribute that bears on them, nor
/// for a fragment or brackets past the limit.
fn has_work(tokens: &[TokenTree], depth: usize) -> bool {
    let mut is_in_let = false;
    tokens.iter().enumerate().any(|(index, token)| {
        let before = index.checked_sub(1).map(|it| &tokens[it]);
        match token {
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::None || depth == DEEPEST_BRACKETS =>
            {
                true
            }
            TokenTree::Group(group) if before.is_some_and(|it| is_sign(it, '#')) => {
                has_word(group.stream(), &["deepmatch"])
            }
            TokenTree::Group(group) => has_work(&Vec::from_iter(group.stream()), depth + 1),
            TokenTree::Punct(sign) => match (sign.as_char(), before) {
                ('!', Some(TokenTree::Ident(name))) => is_work(&name.to_string()),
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

/// Whether a macro of this name is a site or a pattern, or may hide one.
fn is_work(name: &str) -> bool {
    matches!(known(name), Some(Known::Matches | Known::Assertion))
        || forms::NAMES.contains(&name)
        || name == "macro_rules"
}
