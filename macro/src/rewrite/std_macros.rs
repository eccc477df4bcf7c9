//! The macros of the standard library whose arguments are known to be expressions or patterns.

use proc_macro2::{Ident, Punct, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::ext::IdentExt as _;
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Pat, Token, parse_quote_spanned};

use crate::syntax::tokens::{Extent, generated_at};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Known {
    Expressions,
    /// These two print their arguments.
    Assert,
    Dbg,
    Matches,
    Assertion,
    Selection,
}

pub fn known(name: &str) -> Option<Known> {
    Some(match name {
        "addr_of" | "addr_of_mut" | "assert_eq" | "assert_ne" | "debug_assert_eq"
        | "debug_assert_ne" | "eprint" | "eprintln" | "format" | "format_args" | "panic"
        | "pin" | "print" | "println" | "ready" | "todo" | "try" | "r#try" | "unimplemented"
        | "unreachable" | "vec" | "write" | "writeln" => Known::Expressions,
        "assert" | "debug_assert" => Known::Assert,
        "dbg" => Known::Dbg,
        "matches" => Known::Matches,
        "assert_matches" | "debug_assert_matches" => Known::Assertion,
        "cfg_select" => Known::Selection,
        _ => return None,
    })
}

pub struct Arguments(pub Vec<Argument>);

pub struct Argument {
    /// In a format string it may be a keyword.
    name: Option<(Ident, Token![=])>,
    pub value: Expr,
    pub written: TokenStream,
    /// `,` or `;`
    separator: Option<Punct>,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut arguments = Vec::new();
        while !input.is_empty() {
            let is_named =
                input.peek(Ident::peek_any) && !input.peek(syn::Ident) && input.peek2(Token![=]);
            let name =
                if is_named { Some((Ident::parse_any(input)?, input.parse()?)) } else { None };
            let (value, written) = with_tokens(input, Expr::parse)?;
            let is_separated = input.peek(Token![,]) || input.peek(Token![;]);
            arguments.push(Argument {
                name,
                value,
                written,
                separator: is_separated.then(|| input.parse()).transpose()?,
            });
        }
        Ok(Self(arguments))
    }
}

impl ToTokens for Arguments {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for Argument { name, value, separator, .. } in &self.0 {
            let name = name.iter().map(|(name, equals)| quote!(#name #equals));
            tokens.extend(quote!(#(#name)* #value #separator));
        }
    }
}

/// What `parser` gives, and the tokens that it has read.
pub fn with_tokens<T>(
    input: ParseStream<'_>,
    parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
) -> syn::Result<(T, TokenStream)> {
    let mut cursor = input.cursor();
    let (parsed, mut tokens) = (parser(input)?, Vec::<TokenTree>::new());
    while let Some((token, rest)) = cursor.token_tree().filter(|_| cursor < input.cursor()) {
        tokens.push(token);
        cursor = rest;
    }
    Ok((parsed, tokens.into_iter().collect()))
}

/// The arguments of `matches!` and `assert_matches!`.
pub struct Matches {
    pub scrutinee: Expr,
    pub pattern: Pat,
    pub guard: Option<(Token![if], Expr)>,
    /// The pattern and the guard.
    written: TokenStream,
    pub message: TokenStream,
}

impl Parse for Matches {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let scrutinee = input.parse()?;
        input.parse::<Token![,]>()?;
        let ((pattern, guard), written) = with_tokens(input, |input| {
            let (pattern, keyword) =
                (Pat::parse_multi_with_leading_vert(input)?, input.parse::<Option<Token![if]>>()?);
            Ok((
                pattern,
                keyword
                    .map(|keyword| input.parse().map(|condition| (keyword, condition)))
                    .transpose()?,
            ))
        })?;
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        Ok(Self { scrutinee, pattern, guard, written, message: input.parse()? })
    }
}

impl ToTokens for Matches {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { scrutinee, pattern, guard, .. } = self;
        let guard = guard.iter().map(|(keyword, condition)| quote!(#keyword #condition));
        tokens.extend(quote!(#scrutinee, #pattern #(#guard)*));
    }
}

impl Matches {
    /// The `match` that `assert_matches!` stands for. Its message is that of the standard library.
    pub fn asserted(self, root: &TokenStream) -> Expr {
        let Self { scrutinee, pattern, guard, written, message } = self;
        let (first, runtime) = (Extent::of(&scrutinee).first, quote!(#root::__private));
        let left = Ident::new("left", generated_at(first));
        let guard = guard.iter().map(|(keyword, condition)| quote!(#keyword #condition));
        let message = if message.is_empty() {
            quote!(None)
        } else {
            quote!(Some(#runtime::format_args!(#message)))
        };
        // The call has the user's span, where the panic is then located.
        let mut failure = Vec::from_iter(
            quote!((#runtime::mismatch)(&#left, #runtime::stringify!(#written), #runtime::#message)),
        );
        failure.iter_mut().for_each(|it| it.set_span(first));
        let mut expr: syn::ExprMatch = parse_quote_spanned!(generated_at(first)=> match () {
            #pattern #(#guard)* => {}
            #[allow(unreachable_patterns, unused_parens)]
            ref #left => #(#failure)*,
        });
        *expr.expr = scrutinee;
        Expr::Match(expr)
    }
}
