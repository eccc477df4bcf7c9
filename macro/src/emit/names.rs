//! The names that an expansion uses. Hygiene keeps them apart from the user's.
//!
//! | name | holds |
//! |---|---|
//! | `type3` | the type that patterns test at shape 3 |
//! | `at5` | a `&` to the field at position 5 |
//! | `slot5` | the same in an `Option`, for use outside the block that found it |
//! | `past5` | that field past its pointers; `cache5`, the same for use outside its block |
//! | `memo4` | the result of a view |
//! | `sides` | the alternative that each or-pattern took |
//! | `field2` | a field's type and binding mode |
//! | `gate1` | whether a rule's bindings are copied or taken |
//! | `ways0` | how each handle gets past its pointers |

use std::fmt::Display;

use proc_macro2::{Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, TokenStreamExt as _, quote, quote_spanned};
use syn::Lifetime;

use crate::syntax::tokens::token_at;

/// The runtime's `Infer` and `Pack` cover tuples up to this length. rustc goes through the whole
/// type of a tuple at each use.
pub const LONGEST_TUPLE: usize = 16;

/// The path of the runtime's support module. Splicing single tokens costs far less than a stream.
pub struct Runtime(Vec<TokenTree>);

impl Runtime {
    pub fn under(root: &TokenStream) -> Self {
        Self(quote!(#root::__private).into_iter().collect())
    }

    /// A shorter path for one site, and the import that it needs.
    pub fn abbreviated(&self, site: usize) -> (Self, TokenStream) {
        let mut name = Names { runtime: self, site, at: Span::call_site() }.word("runtime");
        // A call that had the very span of a variable would draw rustc's advice to clone that.
        name.set_span(Span::call_site());
        (Self(vec![name.clone().into()]), quote!(use #self as #name;))
    }

    /// The same path, shown at `span`.
    pub fn at(&self, span: Span) -> Self {
        Self(self.0.iter().cloned().map(|token| token_at(token, span)).collect())
    }

    pub fn root(&self) -> TokenStream {
        self.0[..self.0.len() - 3].iter().cloned().collect()
    }
}

impl ToTokens for Runtime {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}

/// A variable, or one field of it.
pub struct Place(pub Ident, pub Option<usize>);

impl ToTokens for Place {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
        if let Some(index) = self.1 {
            tokens.append(Punct::new('.', Spacing::Alone));
            tokens.append(number(index));
        }
    }
}

#[derive(Clone, Copy)]
pub struct Names<'a> {
    pub runtime: &'a Runtime,
    /// Tells apart the sites of one run of the macro, whose variables may share a scope.
    pub site: usize,
    /// Where a panic is located.
    pub at: Span,
}

impl Names<'_> {
    pub fn local(self, stem: &str, index: impl Into<usize>) -> Ident {
        self.word(format_args!("{stem}{}", index.into()))
    }

    pub fn word(self, word: impl Display) -> Ident {
        let name =
            if self.site == 0 { format!("__{word}") } else { format!("__{word}_{}", self.site) };
        Ident::new(&name, Span::mixed_site())
    }

    /// Number `index` of some values that are kept in tuples of this `length`.
    pub fn packed(self, stem: &str, index: usize, length: usize) -> Place {
        Place(self.local(stem, index / length), Some(index % length))
    }

    pub fn label(self, word: impl Display) -> Lifetime {
        Lifetime { apostrophe: Span::mixed_site(), ident: self.word(word) }
    }

    /// Panics, where a second look at the value disagrees with the first.
    pub fn changed(self) -> TokenStream {
        let runtime = self.runtime;
        quote_spanned!(self.at=> (#runtime::changed)())
    }

    /// An expression of any type, in place of a match that is refused.
    pub fn stand_in(self) -> TokenStream {
        let runtime = self.runtime;
        quote!(match () { () => #runtime::value() })
    }

    /// For a closure that only gives unoptimised code a stack frame of its own.
    pub fn inlined() -> TokenStream {
        quote!(#[cfg_attr(not(debug_assertions), inline(always))])
    }

    /// A statement that has rustc type-check `code`, and neither run it nor borrow-check it.
    pub fn never_run(self, code: &TokenStream) -> TokenStream {
        let runtime = self.runtime;
        quote!(#[allow(unreachable_code)] if false { #runtime::never(); #code })
    }

    /// The same for code that declares `types`, and after which `fields` can be given their values:
    /// a pattern for them all, and its value. rustc is slow while many types are open, so they are
    /// not declared first.
    pub fn found_by(
        self,
        code: &TokenStream,
        types: &[Ident],
        (fields, values): (Vec<Ident>, Vec<TokenStream>),
    ) -> (TokenStream, TokenStream) {
        let runtime = self.runtime;
        let names = [types, &fields].concat();
        let values: Vec<&dyn ToTokens> =
            types.iter().map(|it| it as _).chain(values.iter().map(|it| it as _)).collect();
        let (pattern, found) = (in_tuples(&names), in_tuples(&values));
        let empty = tuple(vec![quote!(#runtime::Infer::IT); names.len().div_ceil(LONGEST_TUPLE)]);
        let dead = quote!(#[allow(unreachable_code)] { #runtime::never(); #code #found });
        (pattern, quote!(if false { #dead } else { #empty }))
    }

    /// Marks `inner` as side `index` of `count`, by halving.
    pub fn tagged(self, index: usize, count: usize, inner: TokenStream) -> TokenStream {
        let (runtime, half) = (self.runtime, count / 2);
        if count == 1 {
            inner
        } else if index < half {
            let inner = self.tagged(index, half, inner);
            quote!(#runtime::Left(#inner))
        } else {
            let inner = self.tagged(index - half, count - half, inner);
            quote!(#runtime::Right(#inner))
        }
    }
}

/// One part stands for itself, which spares a temporary.
pub fn tuple(mut parts: Vec<TokenStream>) -> TokenStream {
    if parts.len() == 1 { parts.remove(0) } else { quote!((#(#parts),*)) }
}

/// A tuple of `parts`, or of tuples if they are many.
fn in_tuples(parts: &[impl ToTokens]) -> TokenStream {
    tuple(
        parts
            .chunks(LONGEST_TUPLE)
            .map(|parts| if let [only] = parts { quote!(#only) } else { quote!((#(#parts),*)) })
            .collect(),
    )
}

/// The pattern for arm `index` of a `match` on an integer below `count`.
pub fn key(index: usize, count: usize) -> TokenStream {
    if index + 1 == count { quote!(_) } else { number(index).into_token_stream() }
}

pub fn number(index: usize) -> Literal {
    Literal::usize_unsuffixed(index)
}

/// A place expression for `*reference` that starts and ends with these spans, so that rustc shows
/// all between them. Stable Rust cannot join two spans.
pub fn spanning(first: Span, reference: &TokenStream, last: Span) -> TokenStream {
    let (place, field) = (quote_spanned!(first=> *(#reference,)), quote_spanned!(last=> .0));
    quote!(#place #field)
}
