//! `patterns!`. Each set becomes a macro that hands its definitions to the job that asks for them:
//!
//! ```text
//! macro_rules! __deepmatch_arith { ([resume] { sets } job) => { resume! { { sets arith { … } } job } } }
//! pub(crate) use __deepmatch_arith as arith;
//! ```

use std::hash::{DefaultHasher, Hash as _, Hasher as _};

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::parse::{Parse, ParseStream, Parser as _};
use syn::{Attribute, Error, Pat, Visibility, parse_quote};

use super::{limits, parse};
use crate::syntax::named::{Definition, Frame, Set};
use crate::syntax::read::{Surroundings, read_alone};
use crate::syntax::tokens::{Extent, compile_error, grouped, is_sign, mentions, name_of};

struct Declaration {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    set: Set,
}

impl Parse for Declaration {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        Ok(Self {
            attributes: input.call(Attribute::parse_outer)?,
            visibility: input.parse()?,
            set: input.parse()?,
        })
    }
}

pub fn define(input: TokenStream) -> TokenStream {
    let declarations: syn::Result<Vec<Declaration>> =
        limits::survey(input.clone(), 0).and_then(|_| parse::all.parse2(input));
    match declarations {
        Ok(declarations) => declarations.into_iter().map(definition).collect(),
        Err(error) => compile_error(&error),
    }
}

fn definition(Declaration { attributes, visibility, set }: Declaration) -> TokenStream {
    let mut around = Surroundings {
        sets: vec![set],
        crate_name: "deepmatch".to_owned(),
        ..Surroundings::default()
    };
    let mut errors = TokenStream::new();
    for index in 0..around.sets[0].definitions.len() {
        let Err(error) = check(&around, index) else { continue };
        errors.extend(compile_error(&error));
        around.sets[0].definitions[index].fault = Some(error);
    }
    let (Set { name, definitions }, is_public) =
        (&around.sets[0], matches!(visibility, Visibility::Public(_)));
    let definitions = definitions.iter().map(|Definition { name, parameters, body, fault }| {
        let body = match fault {
            Some(error) => {
                let (Extent { first, last }, message) =
                    (Extent::of(&compile_error(error)), error.to_string());
                let ends = [first, last].map(|span| Ident::new("fault", span));
                quote!(! #(#ends)* #message)
            }
            None if is_public => with_own_crate(body.clone()),
            None => body.clone(),
        };
        quote!(#name(#(#parameters),*) = #body;)
    });
    let definitions: TokenStream = definitions.collect();
    // An exported macro lands in the crate's root, beside those of all other sets.
    let (mut hasher, place) = (DefaultHasher::new(), name.span().unwrap());
    (definitions.to_string(), place.file(), place.line(), place.column()).hash(&mut hasher);
    let hidden =
        format_ident!("__deepmatch_{name}_{:x}", hasher.finish(), span = Span::call_site());
    let export = is_public.then(|| quote!(#[macro_export]));
    let conditions = attributes.iter().filter(|it| it.path().is_ident("cfg"));
    quote! {
        #errors
        #(#conditions)*
        #export
        #[doc(hidden)]
        #[allow(non_local_definitions)]
        macro_rules! #hidden {
            ([$($resume:tt)*] { $($sets:tt)* } $($job:tt)*) => {
                $($resume)*! { { $($sets)* #name { #definitions } } $($job)* }
            };
        }
        #(#attributes)*
        #[doc(inline)]
        #visibility use #hidden as #name;
    }
}

/// Reads one definition with `_` for each argument, so that a slip is reported where it stands.
fn check(around: &Surroundings, index: usize) -> syn::Result<()> {
    let set = &around.sets[0];
    let Definition { name, parameters, body, .. } = &set.definitions[index];
    let fail = |at: &Ident, message: String| Err(Error::new(at.span(), message));
    if set.definitions[..index].iter().any(|it| it.name == *name) {
        return fail(name, format!("`{name}` is defined twice in `{}`", set.name));
    }
    for (place, parameter) in parameters.iter().enumerate() {
        if parameters[..place].contains(parameter) {
            return fail(parameter, format!("`{name}` has two parameters named `{parameter}`"));
        }
        if !mentions(body.clone(), &name_of(parameter)) {
            return fail(
                parameter,
                format!("the definition of `{name}` does not use `{parameter}`"),
            );
        }
    }
    if let Some(keyword) =
        body.clone().into_iter().find(|it| matches!(it, TokenTree::Ident(word) if word == "if"))
    {
        let message = "a named pattern cannot have a guard; test with `view!`, as in \
                       `view!(|n| *n > 0 => true)`";
        return Err(Error::new(keyword.span(), message));
    }
    let wild: Pat = parse_quote!(_);
    let frame = Frame { set, index, arguments: vec![wild; parameters.len()], outer: None };
    let (patterns, _) = read_alone(&frame.body_at(None)?, Some(frame), around);
    patterns.errors.into_iter().next().map_or(Ok(()), Err)
}

/// `crate::` means the defining crate, wherever the set is used.
fn with_own_crate(tokens: TokenStream) -> TokenStream {
    let mut output: Vec<TokenTree> = Vec::new();
    for token in tokens {
        match &token {
            TokenTree::Group(group) => {
                output.push(grouped(
                    group.delimiter(),
                    with_own_crate(group.stream()),
                    group.span(),
                ));
                continue;
            }
            TokenTree::Ident(word)
                if word == "crate" && !output.last().is_some_and(|it| is_sign(it, '$')) =>
            {
                output.push(Punct::new('$', Spacing::Alone).into());
            }
            _ => {}
        }
        output.push(token);
    }
    output.into_iter().collect()
}
