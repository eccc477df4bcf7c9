//! Makes debuggers and coverage tools see an expansion at the user's `match`.
//!
//! rustc gives generated code the line of the macro call that made it, which is the attribute's. So
//! where it records lines, each expansion passes through a second macro, called at the `match`:
//!
//! ```text
//! deepmatch::match_expansion::placed! { sample sample expansion }
//! ```

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use crate::host::compiler::records_lines;
use crate::host::hygiene::is_from_source;
use crate::syntax::tokens::{grouped, is_sign};

pub fn invocation(
    root: &TokenStream,
    expansion: &TokenStream,
    keyword: Span,
) -> Option<TokenStream> {
    let mut path = Vec::from_iter(root.clone());
    if !records_lines() || !is_from_source(keyword) || path[0].to_string() == "$crate" {
        return None;
    }
    path.iter_mut().for_each(|token| token.set_span(keyword));
    let samples = [Span::call_site(), Span::mixed_site()].map(|span| Ident::new("sample", span));
    let input = grouped(Delimiter::Brace, quote!(#(#samples)* #expansion), keyword);
    Some(quote_spanned!(keyword=> #(#path)*::match_expansion::placed! #input))
}

/// The second macro. It makes its own all tokens that come from the same call as the samples.
pub fn place(input: TokenStream) -> TokenStream {
    let mut tokens = input.into_iter();
    let samples: Vec<String> =
        tokens.by_ref().take(2).map(|it| format!("{:?}", it.span())).collect();
    let expansion: TokenStream = tokens.collect();
    placed(expansion.clone(), &samples).unwrap_or(expansion)
}

/// `None` if nothing changes, so that the user's own groups stay whole.
fn placed(tokens: TokenStream, samples: &[String]) -> Option<TokenStream> {
    let (mut tokens, mut has_changed) = (Vec::from_iter(tokens), false);
    for index in 0..tokens.len() {
        let (before, [token, ..]) = tokens.split_at_mut(index) else { break };
        // A label may be that of a loop outside the expansion, and an inner one places itself.
        let is_exempt = match before {
            [.., TokenTree::Ident(name), bang] if is_sign(bang, '!') => name == "placed",
            _ => before.last().into_iter().chain([&*token]).any(|it| is_sign(it, '\'')),
        };
        if is_exempt {
            continue;
        }
        let span = own_span(token, samples);
        has_changed |= span.is_some();
        if let TokenTree::Group(group) = token {
            if let Some(inside) = placed(group.stream(), samples) {
                (*token, has_changed) = (grouped(group.delimiter(), inside, group.span()), true);
            }
        }
        span.into_iter().for_each(|span| token.set_span(span));
    }
    has_changed.then(|| tokens.into_iter().collect())
}

/// A span prints as its context and then its place, such as `#4 bytes(10..22)`.
fn own_span(token: &TokenTree, samples: &[String]) -> Option<Span> {
    let text = format!("{:?}", token.span());
    let index =
        samples.iter().position(|sample| sample.split(' ').next() == text.split(' ').next())?;
    let own = if index == 0 { Span::call_site() } else { Span::mixed_site() };
    match token {
        // A parameter is declared outside it too.
        TokenTree::Ident(name) if name.to_string().starts_with("__argument") => None,
        _ if text == samples[index] => Some(own),
        _ => Some(own.located_at(token.span())),
    }
}
