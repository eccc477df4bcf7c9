//! From source text to a tree, and back.

use deepmatch::deepmatch;
use proc_macro2::TokenStream;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Error, Expr, ExprField, Item, ItemMacro, LocalInit, Macro, parse_quote};

use crate::patterns::expressions;

pub fn parse(source: &str) -> syn::Result<Expr> {
    let tokens: TokenStream = source.parse().map_err(|error: proc_macro2::LexError| {
        Error::new(error.span(), "unbalanced bracket or invalid token")
    })?;
    let mut expr = syn::parse2(tokens)?;
    let mut unsupported = Unsupported(None);
    unsupported.visit_expr_mut(&mut expr);
    unsupported.0.map_or(Ok(expr), Err)
}

/// prettyplease prints whole files, so the expression goes in and out as the value of a constant.
pub fn print(mut expr: Expr) -> String {
    Parenthesize.visit_expr_mut(&mut expr);
    let mut constant: syn::ItemConst = parse_quote! { const _: () = (); };
    *constant.expr = expr;
    let mut file: syn::File = parse_quote!();
    file.items.push(Item::Const(constant));
    let text = prettyplease::unparse(&file);
    text.trim_start_matches("const _: () =").trim().trim_end_matches(';').to_owned()
}

/// The message, the line that it is about, and a mark under the place.
pub fn describe_error(error: &Error, source: &str) -> String {
    let span = error.span();
    // An error at the end of the input has no token to point at.
    let (line, column) = if span.byte_range().is_empty() && span.source_text().is_none() {
        let line = source.lines().last().unwrap_or_default();
        (line, line.chars().count())
    } else {
        (source.lines().nth(span.start().line - 1).unwrap_or_default(), span.start().column)
    };
    format!("{error}\n  {line}\n  {:column$}^", "")
}

/// Adds the parentheses that prettyplease would leave out.
struct Parenthesize;

#[deepmatch(using(expressions))]
impl VisitMut for Parenthesize {
    // `(2).0` is not `2.0`.
    fn visit_expr_field_mut(&mut self, field: &mut ExprField) {
        visit_mut::visit_expr_field_mut(self, field);
        if let ExprField { base: base @ Literal(_), .. } = field {
            *base = parse_quote!((#base));
        }
    }

    // let true = (a && b) else { … };
    fn visit_local_init_mut(&mut self, init: &mut LocalInit) {
        visit_mut::visit_local_init_mut(self, init);
        if let LocalInit { expr: expr @ (And(..) | Or(..)), diverge: Some(_), .. } = init {
            *expr = parse_quote!((#expr));
        }
    }
}

/// Finds what the rules could break or the printer cannot print.
struct Unsupported(Option<Error>);

impl VisitMut for Unsupported {
    fn visit_attribute_mut(&mut self, attribute: &mut Attribute) {
        self.0.get_or_insert(Error::new_spanned(attribute, "attributes are not supported"));
    }

    fn visit_item_macro_mut(&mut self, item: &mut ItemMacro) {
        self.0.get_or_insert(Error::new_spanned(item, "macro definitions are not supported"));
    }

    // Outside macros, syn keeps raw tokens only for syntax that it has no tree for.
    fn visit_macro_mut(&mut self, _: &mut Macro) {}

    fn visit_token_stream_mut(&mut self, tokens: &mut TokenStream) {
        if !tokens.is_empty() {
            self.0.get_or_insert(Error::new_spanned(tokens, "this syntax is not supported"));
        }
    }
}
