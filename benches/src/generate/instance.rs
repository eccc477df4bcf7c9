//! An expression whose value fits a pattern.
//!
//! It needs no types, because `From` puts a value behind whatever pointer its field has:
//! `Neg(Lit(_))` becomes `From::from(Neg(From::from(Lit(random))))`.

use anyhow::{Context as _, Result, bail};
use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};
use syn::{Pat, PatSlice, PatStruct};

use crate::table::{Table, constructors, is_binding};

pub fn instance(table: &Table, pattern: &Pat) -> Result<TokenStream> {
    let value = match pattern {
        Pat::Wild(_) => return Ok(random()),
        Pat::Paren(it) => return instance(table, &it.pat),
        Pat::Ident(it) if is_binding(it) => {
            return it.subpat.as_ref().map_or(Ok(random()), |(_, inner)| instance(table, inner));
        }
        Pat::Or(it) => return Ok(any_of(&instances(table, &it.cases)?)),
        Pat::Slice(it) => return vector(table, it),
        Pat::Range(range) => return Ok(quote!(rng.choice(#range).unwrap())),
        Pat::Tuple(it) => {
            let fields = instances(table, &it.elems)?;
            return Ok(quote!((#(#fields),*)));
        }
        Pat::Ident(_) | Pat::Lit(_) => pattern.to_token_stream(),
        Pat::TupleStruct(it) => {
            let (name, fields) = (&it.path, instances(table, &it.elems)?);
            quote!(#name(#(#fields),*))
        }
        Pat::Struct(it) => record(table, it)?,
        _ => bail!("cannot make a value that fits `{}`", pattern.to_token_stream()),
    };
    Ok(quote!(From::from(#value)))
}

fn instances<'a>(
    table: &Table,
    patterns: impl IntoIterator<Item = &'a Pat>,
) -> Result<Vec<TokenStream>> {
    patterns.into_iter().map(|pattern| instance(table, pattern)).collect()
}

fn random() -> TokenStream {
    quote!(Random::random(rng, DEPTH))
}

fn any_of(values: &[TokenStream]) -> TokenStream {
    let (count, indices) = (values.len(), 0..values.len());
    quote!(match rng.usize(..#count) { #(#indices => #values,)* _ => unreachable!() })
}

/// `..` stands for up to two elements.
fn vector(table: &Table, pattern: &PatSlice) -> Result<TokenStream> {
    let with_rest_of = |length| {
        let mut elements = Vec::new();
        for element in &pattern.elems {
            match element {
                Pat::Rest(_) => elements.extend(vec![random(); length]),
                _ => elements.push(instance(table, element)?),
            }
        }
        Ok(quote!(vec![#(#elements),*]))
    };
    let has_rest = pattern.elems.iter().any(|it| matches!(it, Pat::Rest(_)));
    let lengths = 0..if has_rest { 3 } else { 1 };
    Ok(any_of(&lengths.map(with_rest_of).collect::<Result<Vec<_>>>()?))
}

fn record(table: &Table, pattern: &PatStruct) -> Result<TokenStream> {
    let mut all = table.types.iter().flat_map(constructors);
    let (name, declared) = all
        .find(|(name, _)| pattern.path.is_ident(*name))
        .with_context(|| format!("`{}` is not declared", pattern.path.to_token_stream()))?;
    let mut fields = Vec::new();
    for member in declared.members() {
        let tested = pattern.fields.iter().find(|field| field.member == member);
        let value = tested.map_or(Ok(random()), |field| instance(table, &field.pat))?;
        fields.push(quote!(#member: #value));
    }
    Ok(quote!(#name { #(#fields),* }))
}
