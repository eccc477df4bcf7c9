//! Makes the code in an editor parse, so that all but the part being typed is still rewritten.
//!
//! An arm is completed. A statement or a member is set aside, and put back as it was:
//!
//! ```text
//! Neg(x) if            Neg(x) if __missing => __missing,
//! fn f(&self) ->       __aside! { fn f(&self) -> }
//! ```

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::parse::discouraged::Speculative as _;
use syn::parse::{Parse, ParseStream, Parser as _};
use syn::{Arm, Expr, ImplItem, Item, Pat, Stmt, Token};

use crate::syntax::tokens::{grouped, is_capitalised, is_sign, respanned};

/// What stands between a pair of braces.
#[derive(Clone, Copy)]
enum List {
    Members,
    Statements,
    Arms,
}

pub fn recover(tokens: TokenStream) -> TokenStream {
    let (mut output, mut start) = (Vec::new(), 0);
    for token in tokens {
        let is_end = is_sign(&token, ';')
            || matches!(&token, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace);
        output.push(match token {
            TokenTree::Group(group) if !output.last().is_some_and(|it| is_sign(it, '!')) => {
                let inside = recover(group.stream());
                let list = List::after(&output[start..]).filter(|_| is_end);
                let mend =
                    |list: List| (|it: ParseStream<'_>| list.mend(it)).parse2(inside.clone());
                let mended = list.and_then(|list| mend(list).ok());
                grouped(group.delimiter(), mended.unwrap_or(inside), group.span())
            }
            other => other,
        });
        start = if is_end { output.len() } else { start };
    }
    output.into_iter().collect()
}

impl List {
    /// `None` for fields and the like.
    fn after(header: &[TokenTree]) -> Option<Self> {
        let words: Vec<String> = header.iter().map(ToString::to_string).collect();
        let has = |wanted: &[&str]| words.iter().any(|it| wanted.contains(&&**it));
        if has(&["match"]) {
            Some(Self::Arms)
        } else if has(&["fn"]) {
            Some(Self::Statements)
        } else if has(&["impl", "trait", "mod"]) {
            Some(Self::Members)
        } else {
            let is_record = words.last().is_some_and(|it| is_capitalised(it));
            (!is_record && !has(&["struct", "enum", "use"])).then_some(Self::Statements)
        }
    }

    /// What does not parse reaches up to the next element that does.
    fn mend(self, input: ParseStream<'_>) -> syn::Result<TokenStream> {
        let (mut output, mut broken) = (TokenStream::new(), Vec::new());
        while !input.is_empty() {
            match self.element(input) {
                Some(whole) => output.extend([self.stand_in(&broken.split_off(0)), whole]),
                None => broken.push(input.parse()?),
            }
        }
        output.extend(self.stand_in(&broken));
        Ok(output)
    }

    fn element(self, input: ParseStream<'_>) -> Option<TokenStream> {
        match self {
            Self::Members => take::<ImplItem>(input).or_else(|| take::<Item>(input)),
            Self::Statements if input.peek(Token![let]) => take::<Stmt>(input),
            Self::Statements => take::<Stmt>(input).or_else(|| {
                let ahead = input.fork();
                take::<Expr>(&ahead).filter(|_| ahead.is_empty()).and_then(|_| take::<Expr>(input))
            }),
            Self::Arms => take::<Arm>(input),
        }
    }

    fn stand_in(self, broken: &[TokenTree]) -> TokenStream {
        match self {
            Self::Arms => completed_arm(broken).unwrap_or_default(),
            _ if broken.is_empty() => TokenStream::new(),
            _ => quote!(__aside! { #(#broken)* }),
        }
    }
}

/// `None` if not even the pattern parses.
fn completed_arm(arm: &[TokenTree]) -> Option<TokenStream> {
    let arm = arm.split_last().filter(|it| is_sign(it.0, ',')).map_or(arm, |it| it.1);
    let arrow = arm.windows(2).position(|it| is_sign(&it[0], '=') && is_sign(&it[1], '>'));
    let (head, body) = arrow.map_or((arm, &[][..]), |at| (&arm[..at], &arm[at + 2..]));
    let mut pieces = head.splitn(2, |it| it.to_string() == "if");
    let pattern = Pat::parse_multi.parse2(pieces.next()?.iter().cloned().collect()).ok()?;
    let expression = |tokens: &[TokenTree]| match syn::parse2::<Expr>(quote!(#(#tokens)*)) {
        Ok(whole) => whole.into_token_stream(),
        Err(_) if tokens.is_empty() => missing().into_token_stream(),
        Err(_) => quote!(__aside! { #(#tokens)* }),
    };
    // A pattern that may go on gets a guard, so that it makes no other arm unreachable.
    let guard = pieces.next().or(arrow.is_none().then_some(&[])).map(expression).into_iter();
    let body = expression(body);
    Some(quote!(#pattern #(if #guard)* => #body,))
}

fn take<T: Parse + ToTokens>(input: ParseStream<'_>) -> Option<TokenStream> {
    let ahead = input.fork();
    let element = ahead.parse::<T>().ok()?;
    input.advance_to(&ahead);
    Some(element.into_token_stream())
}

/// Gives code the user's tokens again, among them those that [`recover`] has set aside.
pub fn restore(tokens: TokenStream) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for token in tokens {
        match (&output[..], token) {
            ([.., TokenTree::Ident(name), _], TokenTree::Group(it)) if name == "__aside" => {
                output.splice(output.len() - 2.., restore(it.stream()));
            }
            (_, TokenTree::Group(it)) => {
                output.push(grouped(it.delimiter(), restore(it.stream()), it.span()));
            }
            // syn has made one token of `-7`, which rust-analyzer cannot pass on to a macro.
            (_, TokenTree::Literal(it)) if it.to_string().starts_with('-') => {
                let digits = it.to_string()[1..].parse::<TokenStream>().unwrap_or_default();
                output.extend(respanned(quote!(-#digits), it.span()));
            }
            (_, other) => output.push(other),
        }
    }
    output.into_iter().collect()
}

fn missing() -> Ident {
    Ident::new("__missing", Span::mixed_site())
}

/// Puts a name after each `.` or `::` that lacks one. rust-analyzer does so for attributes only.
pub fn complete_names(tokens: TokenStream) -> TokenStream {
    let mut completed: Vec<TokenTree> = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        completed.push(match token {
            TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
                grouped(group.delimiter(), complete_names(group.stream()), group.span())
            }
            other => other,
        });
        let wants_a_name = match &completed[..] {
            [.., before, last] if is_sign(last, '.') => !is_sign(before, '.'),
            [.., TokenTree::Punct(before), last] if is_sign(last, ':') => {
                before.as_char() == ':' && before.spacing() == Spacing::Joint
            }
            _ => false,
        };
        if wants_a_name
            && tokens.peek().is_none_or(|next| [',', ';', '='].iter().any(|&it| is_sign(next, it)))
        {
            completed.push(missing().into());
        }
    }
    completed.into_iter().collect()
}
