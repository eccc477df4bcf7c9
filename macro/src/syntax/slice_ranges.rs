//! `[..=9]` and `[..10]` are patterns to rustc, but syn reads them only in parentheses.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser as _};

use super::tokens::{generated_at, grouped, is_sign};

/// Runs `parser`, and if it fails runs it again with such ranges in parentheses.
pub fn parse<T>(
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
    tokens: TokenStream,
) -> syn::Result<T> {
    parser.parse2(tokens.clone()).or_else(|_| parser.parse2(enclosed(tokens, false)))
}

fn enclosed(tokens: TokenStream, is_in_brackets: bool) -> TokenStream {
    let inside = |token: TokenTree| match token {
        TokenTree::Group(group) => {
            let stream = enclosed(group.stream(), group.delimiter() == Delimiter::Bracket);
            grouped(group.delimiter(), stream, group.span())
        }
        other => other,
    };
    let tokens: Vec<TokenTree> = tokens.into_iter().map(inside).collect();
    let mut output = TokenStream::new();
    for piece in tokens
        .split_inclusive(|token| is_sign(token, ',') || is_sign(token, '|') || is_sign(token, '@'))
    {
        let ends_in_separator = matches!(piece.last(), Some(TokenTree::Punct(_)));
        let (element, separator) = piece.split_at(piece.len() - usize::from(ends_in_separator));
        match element {
            [first, second, _, ..]
                if is_in_brackets && is_sign(first, '.') && is_sign(second, '.') =>
            {
                output.extend([grouped(
                    Delimiter::Parenthesis,
                    element.iter().cloned().collect(),
                    generated_at(first.span()),
                )]);
            }
            _ => output.extend(element.iter().cloned()),
        }
        output.extend(separator.iter().cloned());
    }
    output
}
