//! Refuses input that would overflow the stack. syn parses by recursion, and in users' builds it
//! runs unoptimised on rustc's stack.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::{Error, Result};

use crate::syntax::tokens::{compile_error, grouped};

pub const DEEPEST_BRACKETS: usize = 128;
const LONGEST_PREFIX: usize = 500;

/// Also says whether the tokens hold a fragment of `macro_rules!`, which spares another pass.
pub fn survey(tokens: TokenStream, depth: usize) -> Result<bool> {
    let (mut prefixes, mut has_fragments) = (0, false);
    for token in tokens {
        prefixes = count_prefixes(prefixes, &token)?;
        let TokenTree::Group(group) = token else { continue };
        if depth == DEEPEST_BRACKETS {
            let message = format!("deepmatch reads brackets at most {DEEPEST_BRACKETS} deep");
            return Err(Error::new(group.span_open(), message));
        }
        has_fragments |= survey(group.stream(), depth + 1)? || group.delimiter() == Delimiter::None;
    }
    Ok(has_fragments)
}

/// `&&&…p` and `a @ b @ … p` nest with no brackets.
fn count_prefixes(count: usize, token: &TokenTree) -> Result<usize> {
    match token {
        TokenTree::Punct(_) if count == LONGEST_PREFIX => Err(Error::new(
            token.span(),
            format!("deepmatch reads at most {LONGEST_PREFIX} `&` and `@` in a row"),
        )),
        TokenTree::Punct(punct) if matches!(punct.as_char(), '&' | '@') => Ok(count + 1),
        TokenTree::Ident(_) => Ok(count),
        _ => Ok(0),
    }
}

/// `item` with an error in place of the body of each function that passes a limit. Their patterns
/// could only add errors, and their callers still find them.
pub fn refused(item: TokenStream, depth: usize) -> TokenStream {
    let mut is_function = false;
    let replace = |token: TokenTree| match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
            let inside = match survey(group.stream(), depth + 1) {
                Err(error) if is_function || depth + 1 == DEEPEST_BRACKETS => compile_error(&error),
                Err(_) => refused(group.stream(), depth + 1),
                Ok(_) => group.stream(),
            };
            is_function = false;
            grouped(Delimiter::Brace, inside, group.span())
        }
        other => {
            is_function |= matches!(&other, TokenTree::Ident(word) if word == "fn");
            other
        }
    };
    item.into_iter().map(replace).collect()
}
