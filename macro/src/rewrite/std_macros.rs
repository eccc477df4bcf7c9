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
            let value = input.parse()?;
            let is_separated = input.peek(Token![,]) || input.peek(Token![;]);
            arguments.push(Argument {
                name,
                value,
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

/// The branches of `cfg_select!`: all up to the `=>`, the code, and a comma.
pub struct Selection(pub Vec<(TokenStream, Expr, Option<Token![,]>)>);

impl Parse for Selection {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut branches = Vec::new();
        while !input.is_empty() {
            let mut head = TokenStream::new();
            while !input.peek(Token![=>]) {
                head.extend([input.parse::<TokenTree>()?]);
            }
            input.parse::<Token![=>]>()?.to_tokens(&mut head);
            branches.push((head, Expr::parse_with_earlier_boundary_rule(input)?, input.parse()?));
        }
        Ok(Self(branches))
    }
}

/// The arguments of `matches!` and `assert_matches!`.
pub struct Matches {
    pub scrutinee: Expr,
    pub pattern: Pat,
    pub guard: Option<(Token![if], Expr)>,
    pub message: TokenStream,
}

impl Parse for Matches {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let scrutinee = input.parse()?;
        input.parse::<Token![,]>()?;
        let pattern = Pat::parse_multi_with_leading_vert(input)?;
        let guard = match input.parse::<Option<Token![if]>>()? {
            Some(keyword) => Some((keyword, input.parse()?)),
            None => None,
        };
        if !input.is_empty() {
            input.parse::<Token![,]>()?;
        }
        Ok(Self { scrutinee, pattern, guard, message: input.parse()? })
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
    pub fn asserted(self, root: &TokenStream, written: &TokenStream) -> Expr {
        let Self { scrutinee, pattern, guard, message } = self;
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
            quote!((#runtime::mismatch)(&#left, #runtime::written!(pattern #written), #runtime::#message)),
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
