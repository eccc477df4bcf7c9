//! Mends code that does not parse, so that one slip gives one error.

use proc_macro2::{Delimiter, Punct, Spacing, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser as _};
use syn::{Error, Expr, Pat, Token};

use crate::syntax::tokens::{grouped, is_sign};

/// Puts in the commas that are missing between arms, with an error for each.
pub fn arms(tokens: TokenStream, errors: &mut Vec<Error>) -> TokenStream {
    let mut follows_bang = false;
    let mend = |token: TokenTree| {
        let is_argument = std::mem::replace(&mut follows_bang, is_sign(&token, '!'));
        match token {
            TokenTree::Group(it) if !is_argument => {
                grouped(it.delimiter(), arms(it.stream(), errors), it.span())
            }
            other => other,
        }
    };
    let mut tokens: Vec<TokenTree> = tokens.into_iter().map(mend).collect();
    let is_arrow = |&at: &usize| is_sign(&tokens[at - 1], '=') && is_sign(&tokens[at], '>');
    let arrows: Vec<usize> = (1..tokens.len()).filter(is_arrow).collect();
    for pair in arrows.windows(2).rev() {
        let start = pair[0] + 1;
        if let Some(end) = end_of_body(&tokens[start..pair[1] - 1]) {
            let span = tokens[start + end - 1].span();
            errors.push(Error::new(span, "expected `,` following `match` arm"));
            tokens.insert(start + end, Punct::new(',', Spacing::Alone).into());
        }
    }
    tokens.into_iter().collect()
}

/// Where the next arm starts in what stands between two `=>`, if it lacks a comma before it.
fn end_of_body(between: &[TokenTree]) -> Option<usize> {
    let stream = |tokens: &[TokenTree]| tokens.iter().cloned().collect::<TokenStream>();
    let head = |input: ParseStream<'_>| {
        Pat::parse_multi(input)?;
        input.parse::<Option<Token![if]>>()?.map(|_| input.parse::<Expr>()).transpose()
    };
    let is_split = |&at: &usize| {
        syn::parse2::<Expr>(stream(&between[..at])).is_ok()
            && head.parse2(stream(&between[at..])).is_ok()
    };
    let end = (1..between.len()).take_while(|&at| !is_sign(&between[at], ',')).find(is_split)?;
    let is_block =
        matches!(&between[end - 1], TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
    (!is_block).then_some(end)
}
