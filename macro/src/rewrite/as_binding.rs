//! ML's `x as p`, which `deep!` reads as `x @ p`.
//!
//! It is not Rust, so it is rewritten on tokens. Casts in guards, bodies and views stay as they
//! are.

use proc_macro2::{Delimiter, Punct, Spacing, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser as _};
use syn::{Attribute, Expr, Token};

use crate::syntax::tokens::{grouped, is_sign};

/// Rewrites the arms of the `match` that ends `expression`. Anything else comes back unchanged.
pub fn rewrite(expression: TokenStream) -> TokenStream {
    let mut tokens: Vec<TokenTree> = expression.into_iter().collect();
    let is_match =
        tokens.iter().any(|token| matches!(token, TokenTree::Ident(word) if word == "match"));
    if let (true, Some(TokenTree::Group(braces))) = (is_match, tokens.last()) {
        if let (Delimiter::Brace, Ok(arms)) = (braces.delimiter(), arms.parse2(braces.stream())) {
            let braces = grouped(Delimiter::Brace, arms, braces.span());
            tokens.pop();
            tokens.push(braces);
        }
    }
    tokens.into_iter().collect()
}

fn arms(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let mut output = TokenStream::new();
    while !input.is_empty() {
        output.extend(verbatim(input, |input| input.call(Attribute::parse_outer).map(drop))?);
        let mut head = Vec::new();
        while !input.peek(Token![if]) && !input.peek(Token![=>]) {
            head.push(input.parse()?);
        }
        output.extend(pattern(head));
        output.extend(verbatim(input, |input| {
            while !input.peek(Token![=>]) {
                input.parse::<TokenTree>()?;
            }
            input.parse::<Token![=>]>()?;
            Expr::parse_with_earlier_boundary_rule(input)?;
            input.parse::<Option<Token![,]>>().map(drop)
        })?);
    }
    Ok(output)
}

/// The tokens that `skip` passes over.
fn verbatim(
    input: ParseStream<'_>,
    skip: impl FnOnce(ParseStream<'_>) -> syn::Result<()>,
) -> syn::Result<Vec<TokenTree>> {
    let mut cursor = input.cursor();
    skip(input)?;
    let mut tokens = Vec::new();
    while let Some((token, rest)) = cursor.token_tree().filter(|_| cursor < input.cursor()) {
        tokens.push(token);
        cursor = rest;
    }
    Ok(tokens)
}

fn pattern(mut tokens: Vec<TokenTree>) -> Vec<TokenTree> {
    // In a view only what follows `=>` is a pattern.
    let arrow = tokens.windows(2).position(|pair| is_sign(&pair[0], '=') && is_sign(&pair[1], '>'));
    let mut open_angles = 0_usize;
    for token in &mut tokens[arrow.map_or(0, |index| index + 2)..] {
        match token {
            TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
                let inner = pattern(group.stream().into_iter().collect());
                *token = grouped(group.delimiter(), inner.into_iter().collect(), group.span());
            }
            // `<T as Trait>::CONSTANT` has its own `as`.
            TokenTree::Ident(word) if word == "as" && open_angles == 0 => {
                let mut at = Punct::new('@', Spacing::Alone);
                at.set_span(word.span());
                *token = at.into();
            }
            _ if is_sign(token, '<') => open_angles += 1,
            _ if is_sign(token, '>') => open_angles = open_angles.saturating_sub(1),
            _ => {}
        }
    }
    tokens
}
