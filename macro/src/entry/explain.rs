//! `explain!`: compiles a match and yields a description of the result.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Error;

use crate::compile::display;
use crate::rewrite::Built;
use crate::syntax::tokens::{compile_error, raise};

pub fn explanation(
    root: &TokenStream,
    expansion: &impl ToTokens,
    built: Option<Built>,
    errors: Vec<Error>,
) -> TokenStream {
    let Some(Built { lowered, compiled }) = built else {
        let left = || Error::new(Span::call_site(), "deepmatch leaves this match to rustc");
        return compile_error(&errors.into_iter().next().unwrap_or_else(left));
    };
    let errors = raise(errors);
    let (table, graph) = (&lowered.table, &compiled.graph);
    let (strategy, measures) = (compiled.strategy.name(), graph.measures(&table.tree));
    let figures = [measures.switches, measures.longest_path];
    let texts = [
        display::and_or_tree(table),
        display::text(table, graph),
        display::dot(table, graph),
        pretty(expansion),
    ];
    quote!({ #errors #root::__private::explanation(#strategy, [#(#figures),*], [#(#texts),*]) })
}

fn pretty(expr: &impl ToTokens) -> String {
    let Ok(file) = syn::parse2(quote!(fn wrapper() { #expr })) else {
        return expr.to_token_stream().to_string();
    };
    let text = prettyplease::unparse(&file);
    let lines: Vec<&str> = text.lines().collect();
    let inside = lines.get(1..lines.len() - 1).unwrap_or_default();
    inside.iter().flat_map(|line| [line.strip_prefix("    ").unwrap_or(line), "\n"]).collect()
}
