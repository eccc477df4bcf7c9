//! `explain!`: compiles a match and yields a description of the result.

use proc_macro2::TokenStream;
use quote::{ToTokens as _, quote};
use syn::visit_mut::VisitMut as _;
use syn::{Error, Expr};

use crate::compile::display;
use crate::emit::report;
use crate::rewrite::{Built, Rewriter};
use crate::syntax::options::Options;

pub fn explanation(root: &TokenStream, mut expr: Expr) -> TokenStream {
    if !matches!(expr, Expr::Match(_)) {
        return report::unqualified(&Error::new_spanned(
            expr,
            "`explain!` takes a `match` expression",
        ));
    }
    let shown_root = quote!(deepmatch);
    let mut rewriter = Rewriter::new(&shown_root, Options::default(), None);
    rewriter.explain_next_site();
    rewriter.visit_expr_mut(&mut expr);
    let explained = rewriter.take_explained();
    let errors = report::raise(rewriter.finish());
    let Some(Built { lowered, compiled, .. }) = explained else {
        let error =
            Error::new(proc_macro2::Span::call_site(), "deepmatch leaves this match to rustc");
        return if errors.is_empty() {
            report::unqualified(&error)
        } else {
            quote!({ #errors #root::__private::impossible() })
        };
    };
    let (table, graph) = (&lowered.table, &compiled.graph);
    let (strategy, measures) = (compiled.strategy.name(), graph.measures(&table.tree));
    let figures = [measures.switches, measures.longest_path];
    let texts = [
        display::and_or_tree(table),
        display::text(table, graph),
        display::dot(table, graph),
        pretty(&expr),
    ];
    quote!({ #errors #root::__private::explanation(#strategy, [#(#figures),*], [#(#texts),*]) })
}

fn pretty(expr: &Expr) -> String {
    let Ok(file) = syn::parse2(quote!(fn wrapper() { #expr })) else {
        return expr.to_token_stream().to_string();
    };
    let text = prettyplease::unparse(&file);
    let lines: Vec<&str> = text.lines().collect();
    let inside = lines.get(1..lines.len() - 1).unwrap_or_default();
    inside.iter().flat_map(|line| [line.strip_prefix("    ").unwrap_or(line), "\n"]).collect()
}
