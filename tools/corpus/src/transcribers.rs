//! Reads the right-hand sides of a `macro_rules!` as plain Rust, so that the functions which it
//! writes are annotated too. Every token keeps its place in the file.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::parse::Parser as _;
use syn::{Block, Stmt};

/// The statements of each rule that parses once `$x` is a name and `$(…)*` runs once.
pub fn transcribers(rules: TokenStream) -> Vec<Vec<Stmt>> {
    let groups: Vec<Group> = rules
        .into_iter()
        .filter_map(|token| if let TokenTree::Group(group) = token { Some(group) } else { None })
        .collect();
    let read = |[matcher, transcriber]: &[Group; 2]| {
        let plain = instantiate(transcriber.stream(), &visibilities(matcher.stream()));
        Block::parse_within.parse2(plain).ok()
    };
    groups.as_chunks().0.iter().filter_map(read).collect()
}

/// The names that a matcher declares as `$name:vis`.
fn visibilities(matcher: TokenStream) -> Vec<Ident> {
    let tokens: Vec<TokenTree> = matcher.into_iter().collect();
    let declared_at = |index| match &tokens[index..] {
        [TokenTree::Group(group), ..] => visibilities(group.stream()),
        [TokenTree::Ident(name), _, TokenTree::Ident(kind), ..] if kind == "vis" => {
            vec![name.clone()]
        }
        _ => Vec::new(),
    };
    (0..tokens.len()).flat_map(declared_at).collect()
}

fn instantiate(transcriber: TokenStream, visibilities: &[Ident]) -> TokenStream {
    let mut plain = Vec::new();
    let mut tokens = transcriber.into_iter();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Punct(dollar) if dollar.as_char() == '$' => match tokens.next() {
                Some(TokenTree::Ident(name)) => {
                    let word = if visibilities.contains(&name) { "pub" } else { "fragment" };
                    plain.push(Ident::new(word, dollar.span()).into());
                }
                Some(TokenTree::Group(body)) if body.delimiter() == Delimiter::Parenthesis => {
                    plain.extend(instantiate(body.stream(), visibilities));
                    tokens.find(is_repetition_operator);
                }
                other => plain.extend(other),
            },
            TokenTree::Group(group) => {
                let inside = instantiate(group.stream(), visibilities);
                let mut copy = Group::new(group.delimiter(), inside);
                copy.set_span(group.span());
                plain.push(copy.into());
            }
            other => plain.push(other),
        }
    }
    plain.into_iter().collect()
}

fn is_repetition_operator(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if "*+?".contains(punct.as_char()))
}
