//! The macros of the standard library whose arguments are known to be expressions or patterns.

use proc_macro2::{Punct, TokenStream};
use quote::{ToTokens, TokenStreamExt as _};
use syn::parse::{Parse, ParseStream};
use syn::{Expr, Macro, Pat, Token};

const TAKE_EXPRESSIONS: [&str; 20] = [
    "assert",
    "assert_eq",
    "assert_ne",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "panic",
    "print",
    "println",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

/// The name of the macro, unless its path leads to another crate.
pub fn std_name(invocation: &Macro) -> Option<String> {
    let segments = &invocation.path.segments;
    let is_std =
        segments.len() == 1 || ["std", "core", "alloc"].iter().any(|it| segments[0].ident == it);
    segments.last().filter(|_| is_std).map(|segment| segment.ident.to_string())
}

pub fn takes_expressions(name: &str) -> bool {
    TAKE_EXPRESSIONS.contains(&name)
}

/// Expressions, each with the `,` or `;` after it.
pub struct Arguments(pub Vec<(Expr, Option<Punct>)>);

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut arguments = Vec::new();
        while !input.is_empty() {
            let argument = input.parse()?;
            let is_separated = input.peek(Token![,]) || input.peek(Token![;]);
            arguments.push((argument, is_separated.then(|| input.parse()).transpose()?));
        }
        Ok(Self(arguments))
    }
}

impl ToTokens for Arguments {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        for (argument, separator) in &self.0 {
            argument.to_tokens(tokens);
            tokens.append_all(separator);
        }
    }
}

/// The arguments of `matches!`.
pub struct Matches {
    pub subject: Expr,
    pub pattern: Pat,
    pub guard: Option<(Token![if], Expr)>,
}

impl Parse for Matches {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let subject = input.parse()?;
        input.parse::<Token![,]>()?;
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        let guard = match input.parse::<Option<Token![if]>>()? {
            Some(keyword) => Some((keyword, input.parse()?)),
            None => None,
        };
        input.parse::<Option<Token![,]>>()?;
        Ok(Self { subject, pattern, guard })
    }
}

impl ToTokens for Matches {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self { subject, pattern, guard } = self;
        tokens.extend(quote::quote!(#subject, #pattern));
        if let Some((keyword, condition)) = guard {
            tokens.extend(quote::quote!(#keyword #condition));
        }
    }
}
