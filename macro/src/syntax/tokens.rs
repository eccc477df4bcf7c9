//! What can be learnt from tokens without parsing them.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Error;

use crate::host::compiler::is_editor;

/// The first and last token of some syntax. Stable Rust cannot join them into one span.
#[derive(Clone, Copy)]
pub struct Extent {
    pub first: Span,
    pub last: Span,
}

impl Extent {
    pub fn at(span: Span) -> Self {
        Self { first: span, last: span }
    }

    pub fn of(syntax: &impl ToTokens) -> Self {
        let mut spans = syntax.to_token_stream().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self { first, last: spans.last().unwrap_or(first) }
    }

    pub fn resolved_at(self, span: Span) -> Self {
        Self { first: self.first.resolved_at(span), last: self.last.resolved_at(span) }
    }

    pub fn error(self, message: impl std::fmt::Display) -> Error {
        let ends = [self.first, self.last].map(|span| TokenTree::from(Ident::new("_", span)));
        Error::new_spanned(TokenStream::from_iter(ends), message)
    }
}

/// Joins two streams in rustc. `extend` would fetch each token of the second, and send it back.
pub trait Append {
    fn add(&mut self, code: TokenStream);
}

impl Append for TokenStream {
    fn add(&mut self, code: TokenStream) {
        if self.is_empty() {
            *self = code;
        } else if !code.is_empty() {
            self.extend([code]);
        }
    }
}

pub fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// What is inside the brackets, if `tokens` start with an outer attribute.
pub fn attribute(tokens: &[TokenTree]) -> Option<TokenStream> {
    match tokens {
        [hash, TokenTree::Group(inside), ..] if is_sign(hash, '#') => Some(inside.stream()),
        _ => None,
    }
}

pub fn name_of(ident: &Ident) -> String {
    let text = ident.to_string();
    text.strip_prefix("r#").map(str::to_owned).unwrap_or(text)
}

/// Whether `test` holds of some token that is no group.
pub fn any_token(tokens: TokenStream, test: &mut impl FnMut(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        other => test(&other),
    })
}

pub fn has_word(tokens: TokenStream, words: &[&str]) -> bool {
    any_token(
        tokens,
        &mut |token| matches!(token, TokenTree::Ident(ident) if words.contains(&&*ident.to_string())),
    )
}

/// Whether `code` may use the variable `name`, in a format string too.
pub fn mentions(code: TokenStream, name: &str) -> bool {
    // In `a.name` it is a field, but not in `a..name`.
    let mut dots = 0;
    code.into_iter().any(|token| {
        let is_field = dots == 1;
        dots = if is_sign(&token, '.') { dots + 1 } else { 0 };
        match token {
            TokenTree::Group(group) => mentions(group.stream(), name),
            TokenTree::Ident(ident) => !is_field && name_of(&ident) == name,
            TokenTree::Literal(literal) => {
                let text = literal.to_string();
                text.contains(name)
                    && (text.contains(&format!("{{{name}")) || text.contains(&format!("{name}$")))
            }
            TokenTree::Punct(_) => false,
        }
    })
}

pub fn has_attribute(syntax: &impl ToTokens) -> bool {
    syntax.to_token_stream().into_iter().next().is_some_and(|first| is_sign(&first, '#'))
}

pub fn is_capitalised(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

/// `tokens` with each token that is no group changed, and each group moved to `brackets`.
pub fn map_tokens(
    tokens: TokenStream,
    brackets: Option<Span>,
    change: &impl Fn(TokenTree) -> TokenTree,
) -> TokenStream {
    let map = |token: TokenTree| match token {
        TokenTree::Group(group) => {
            let inside = map_tokens(group.stream(), brackets, change);
            grouped(group.delimiter(), inside, brackets.unwrap_or(group.span()))
        }
        other => change(other),
    };
    tokens.into_iter().map(map).collect()
}

/// `tokens` as if all were written at `span`. `$crate` keeps its meaning.
pub fn respanned(tokens: TokenStream, span: Span) -> TokenStream {
    map_tokens(tokens, Some(span), &|mut token| {
        let is_crate = matches!(&token, TokenTree::Ident(name) if name == "$crate");
        token.set_span(if is_crate { token.span().located_at(span) } else { span });
        token
    })
}

pub fn grouped(delimiter: Delimiter, stream: TokenStream, span: Span) -> TokenTree {
    let mut group = Group::new(delimiter, stream);
    group.set_span(span);
    group.into()
}

/// A span that errors show at `span`, but that lints know as generated code.
pub fn generated_at(span: Span) -> Span {
    moved_to(Span::mixed_site(), span)
}

/// The same with the hygiene that `quote!` gives.
pub fn shown_at(span: Span) -> Span {
    moved_to(Span::call_site(), span)
}

/// An editor would take a moved token for the user's own, and show it on hover.
fn moved_to(generated: Span, span: Span) -> Span {
    if is_editor() { generated } else { generated.located_at(span) }
}

/// Moves the outermost tokens of generated code to `span`. Each keeps its hygiene.
pub fn located(code: TokenStream, span: Span) -> TokenStream {
    code.into_iter().map(|token| token_at(token, span)).collect()
}

pub fn token_at(mut token: TokenTree, span: Span) -> TokenTree {
    token.set_span(moved_to(token.span(), span));
    token
}

/// Gives the first and the last token the user's spans, so that rustc takes the whole for theirs.
pub fn spanned_like(code: TokenStream, extent: Extent) -> TokenStream {
    let mut tokens = Vec::from_iter(code);
    tokens.first_mut().into_iter().for_each(|first| first.set_span(extent.first));
    tokens.last_mut().into_iter().for_each(|last| last.set_span(extent.last));
    tokens.into_iter().collect()
}

/// `compile_error!` without the `::core` that a crate of the 2015 edition cannot resolve.
pub fn compile_error(error: &Error) -> TokenStream {
    let is_path = |token: &TokenTree| token.to_string() != "compile_error";
    error.to_compile_error().into_iter().skip_while(is_path).collect()
}

/// Items that raise `errors`. Each has a body of its own, so the code around it is still checked.
pub fn raise(errors: impl IntoIterator<Item = Error>) -> TokenStream {
    let errors = errors.into_iter().flatten().map(|error| compile_error(&error));
    quote!(#(const _: () = { #errors };)*)
}
