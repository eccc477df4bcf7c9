//! What can be learnt from tokens without parsing them.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt as _;
use syn::{Error, Expr, Result};

/// syn parses by recursion, and in users' builds it runs unoptimised on rustc's stack.
const DEEPEST_BRACKETS: usize = 128;
const LONGEST_PREFIX: usize = 500;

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

    pub fn error(self, message: impl std::fmt::Display) -> Error {
        let ends = [self.first, self.last].map(|span| TokenTree::from(Ident::new("_", span)));
        Error::new_spanned(TokenStream::from_iter(ends), message)
    }
}

pub fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

pub fn name_of(ident: &Ident) -> String {
    ident.unraw().to_string()
}

/// Whether `test` holds of some token that is no group.
pub fn any_token(tokens: TokenStream, test: &impl Fn(&TokenTree) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Group(group) => any_token(group.stream(), test),
        other => test(&other),
    })
}

pub fn has_word(tokens: TokenStream, words: &[&str]) -> bool {
    any_token(
        tokens,
        &|token| matches!(token, TokenTree::Ident(ident) if words.contains(&&*ident.to_string())),
    )
}

/// Whether `code` may use the variable `name`, in a format string too.
pub fn mentions(code: &impl ToTokens, name: &str) -> bool {
    any_token(code.to_token_stream(), &|token| match token {
        TokenTree::Ident(ident) => name_of(ident) == name,
        TokenTree::Literal(literal) => {
            let text = literal.to_string();
            text.contains(&format!("{{{name}")) || text.contains(&format!("{name}$"))
        }
        _ => false,
    })
}

/// Readies the macro's input for parsing: refuses it if it nests too deeply, and keeps the
/// precedence of the fragments that `macro_rules!` has put in it.
pub fn prepare(tokens: TokenStream) -> Result<TokenStream> {
    Ok(with_visible_fragments(tokens.clone(), 0)?.unwrap_or(tokens))
}

/// rustc forgets the invisible brackets around `$e` once a procedural macro has returned it, so
/// `$e * 2` would change its meaning. `None` if nothing needs parentheses.
fn with_visible_fragments(stream: TokenStream, depth: usize) -> Result<Option<TokenStream>> {
    let mut tokens: Vec<TokenTree> = stream.into_iter().collect();
    let mut has_changed = false;
    let mut prefixes = 0;
    for index in 0..tokens.len() {
        prefixes = count_prefixes(prefixes, &tokens[index])?;
        let TokenTree::Group(group) = &tokens[index] else { continue };
        if depth == DEEPEST_BRACKETS {
            let message = format!("deepmatch reads brackets at most {DEEPEST_BRACKETS} deep");
            return Err(Error::new(group.span_open(), message));
        }
        let inner = with_visible_fragments(group.stream(), depth + 1)?;
        let needs_parentheses = group.delimiter() == Delimiter::None
            && is_operand(&tokens[..index], &tokens[index + 1..])
            && has_loose_operator(group.stream(), &tokens[index + 1..]);
        if inner.is_some() || needs_parentheses {
            let stream = inner.unwrap_or_else(|| group.stream());
            tokens[index] = if needs_parentheses {
                grouped(Delimiter::Parenthesis, stream, generated_at(group.span()))
            } else {
                grouped(group.delimiter(), stream, group.span())
            };
            has_changed = true;
        }
    }
    Ok(has_changed.then(|| tokens.into_iter().collect()))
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

fn is_operand(before: &[TokenTree], after: &[TokenTree]) -> bool {
    let is_one_of = |token: Option<&TokenTree>, signs: &str| {
        token.is_some_and(|token| signs.chars().any(|sign| is_sign(token, sign)))
    };
    let follows_comparison = is_one_of(before.last(), "=<>")
        && (is_one_of(before.last(), "<") || is_one_of(before.iter().nth_back(1), "=!<>"));
    let starts_comparison = is_one_of(after.first(), "=") && is_one_of(after.get(1), "=");
    is_one_of(before.last(), "+-*/%^!&|.@")
        || follows_comparison
        || starts_comparison
        || is_one_of(after.first(), "+-*/%^!&|<>")
        || is_postfix(after)
        || matches!(after.first(), Some(TokenTree::Ident(word)) if word == "as")
}

fn is_postfix(after: &[TokenTree]) -> bool {
    match after {
        [TokenTree::Punct(_), TokenTree::Punct(dot), ..] if dot.as_char() == '.' => false,
        [TokenTree::Punct(punct), ..] => matches!(punct.as_char(), '.' | '?'),
        [TokenTree::Group(group), ..] => {
            matches!(group.delimiter(), Delimiter::Parenthesis | Delimiter::Bracket)
        }
        _ => false,
    }
}

/// An or-pattern or a range pattern reads as such an expression too.
fn has_loose_operator(fragment: TokenStream, after: &[TokenTree]) -> bool {
    match syn::parse2(fragment) {
        Ok(
            Expr::Binary(_) | Expr::Cast(_) | Expr::Range(_) | Expr::Closure(_) | Expr::Assign(_),
        ) => true,
        Ok(Expr::Unary(_) | Expr::Reference(_) | Expr::Field(_)) => is_postfix(after),
        _ => false,
    }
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

/// An editor would take a moved token for the user's own, and show it on hover.
fn moved_to(generated: Span, span: Span) -> Span {
    if super::editor::is_editor() { generated } else { generated.located_at(span) }
}

/// Moves the outermost tokens of generated code to `span`. Each keeps its hygiene.
pub fn located(code: TokenStream, span: Span) -> TokenStream {
    let moved = |mut token: TokenTree| {
        token.set_span(moved_to(token.span(), span));
        token
    };
    code.into_iter().map(moved).collect()
}
