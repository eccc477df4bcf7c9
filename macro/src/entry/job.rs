//! One run of the macro, in a form that can be handed to a later one.
//!
//! A macro can neither evaluate a `cfg` nor look up a set of named patterns. So it expands to code
//! that has rustc do that, and that calls the macro again with the answer:
//!
//! ```text
//! #[configured(job)] #[cfg_attr(unix, holds = "unix")] fn f() { … }
//! arith! { [resume] job }
//! ```

use std::hash::{DefaultHasher, Hash as _, Hasher as _};

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream};
use syn::{LitBool, LitStr, Path, bracketed};

use crate::rewrite::cfg::{Answers, Question};
use crate::syntax::tokens::attribute;

#[derive(Clone)]
pub struct Job {
    /// The definitions that have been fetched.
    pub sets: TokenStream,
    /// The name of the macro that the user called, or `body` for [one function](super::bodies).
    pub name: Ident,
    /// The path of the `deepmatch` crate.
    pub root: TokenStream,
    pub arguments: TokenStream,
    pub answers: Answers,
    pub code: TokenStream,
}

impl Parse for Job {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let inside = || input.parse().map(|group: Group| group.stream());
        let (sets, name, root, arguments) = (inside()?, input.parse()?, inside()?, inside()?);
        let (list, mut answers);
        bracketed!(list in input);
        answers = Answers::new();
        while !list.is_empty() {
            answers.insert(list.parse::<LitStr>()?.value(), list.parse::<LitBool>()?.value);
        }
        Ok(Self { sets, name, root, arguments, answers, code: TokenStream::new() })
    }
}

impl Job {
    /// The code comes last, in a group, which is cheap to pass on.
    pub fn read(tokens: TokenStream) -> syn::Result<Self> {
        let mut tokens = Vec::from_iter(tokens);
        let code = tokens
            .pop_if(|it| matches!(it, TokenTree::Group(it) if it.delimiter() == Delimiter::Brace));
        let mut job: Self = syn::parse2(tokens.into_iter().collect())?;
        if let Some(TokenTree::Group(code)) = code {
            job.code = code.stream();
        }
        Ok(job)
    }

    pub fn is_attribute(&self) -> bool {
        self.name == "deepmatch"
    }

    pub fn is_item(&self) -> bool {
        self.is_attribute() || self.name == "body"
    }

    fn header(&self) -> TokenStream {
        let Self { sets, name, root, arguments, answers, .. } = self;
        let (conditions, values) = (answers.keys(), answers.values());
        quote!({ #sets } #name (#root) (#arguments) [#(#conditions #values)*])
    }

    /// Code that resumes the job with one more set.
    pub fn fetch(&self, set: &Path) -> TokenStream {
        let (root, header, code) = (&self.root, self.header(), &self.code);
        quote!(#set! { [#root::match_expansion::resume] #header { #code } })
    }

    /// Code that resumes the job with the answers to `questions`.
    pub fn ask(mut self, questions: &[Question]) -> TokenStream {
        self.answers.extend(questions.iter().map(|it| (it.key.clone(), false)));
        let markers = questions.iter().map(|Question { key, conditions }| {
            conditions.iter().rfold(quote!(holds = #key), |inner, it| quote!(cfg_attr(#it, #inner)))
        });
        let (root, header, code) = (&self.root, self.header(), &self.code);
        let attributes = quote!(#[#root::match_expansion::configured(#header)] #(#[#markers])*);
        if self.is_attribute() {
            return quote!(#attributes #code);
        }
        // An attribute cannot stand on an expression, so it defines a macro that knows the answers.
        let mut hasher = DefaultHasher::new();
        code.to_string().hash(&mut hasher);
        let callback = format_ident!("deep_{:x}", hasher.finish(), span = Span::mixed_site());
        let statements = quote!(#attributes struct #callback; #callback! { #code });
        // A block of ours would drop the temporaries of a body's tail by our edition.
        if self.is_item() { statements } else { quote!({ #statements }) }
    }

    /// Takes the markers that [`ask`](Self::ask) wrote off `item`.
    pub fn take_answers(&mut self, item: TokenStream) {
        let tokens = Vec::from_iter(item);
        let mut rest = &tokens[..];
        while let Some(key) = attribute(rest).and_then(marked_key) {
            self.answers.insert(key, true);
            rest = &rest[2..];
        }
        self.code = rest.iter().cloned().collect();
    }

    /// The macro that an expression is waiting for, once the answers are taken.
    pub fn callback(&self) -> TokenStream {
        let (root, header, name) =
            (&self.root, self.header(), self.code.clone().into_iter().nth(1));
        quote! {
            macro_rules! #name {
                ($($code:tt)*) => { #root::match_expansion::resume! { #header { $($code)* } } };
            }
        }
    }
}

/// The key in `holds = "key"`.
fn marked_key(attribute: TokenStream) -> Option<String> {
    let syn::MetaNameValue { path, value, .. } = syn::parse2(attribute).ok()?;
    let syn::Expr::Lit(syn::ExprLit { lit: syn::Lit::Str(key), .. }) = value else { return None };
    path.is_ident("holds").then(|| key.value())
}
