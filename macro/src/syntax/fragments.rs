//! Keeps the grouping of what `macro_rules!` has put in the code.
//!
//! rustc forgets the invisible brackets around `$e` once a procedural macro has returned it, so
//! `$e * 2` would change its meaning. The arguments of other macros are left as they are.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::token::Paren;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Type, TypeParen};

use super::tokens::{generated_at, grouped, is_sign};

/// Takes the invisible brackets out of a syntax tree. syn then prints real ones where they are
/// needed.
pub struct Fragments;

impl VisitMut for Fragments {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::Group(group) = expr {
            *expr = std::mem::replace(&mut *group.expr, Expr::PLACEHOLDER);
        }
    }

    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        let Type::Group(group) = ty else { return };
        let (elem, paren_token) = (group.elem.clone(), Paren(generated_at(group.group_token.span)));
        *ty = match &*elem {
            Type::TraitObject(syn::TypeTraitObject { bounds, .. })
            | Type::ImplTrait(syn::TypeImplTrait { bounds, .. })
                if bounds.len() > 1 =>
            {
                Type::Paren(TypeParen { attrs: Vec::new(), paren_token, elem })
            }
            _ => *elem,
        };
    }
}

/// syn does not see such brackets in a pattern, so `x @ $p` and `&$p` get real ones before parsing.
pub fn enclose_patterns(tokens: TokenStream) -> TokenStream {
    enclosed(tokens.clone()).unwrap_or(tokens)
}

/// `None` if nothing changes. A group that is built anew loses the brackets of its fragments.
fn enclosed(tokens: TokenStream) -> Option<TokenStream> {
    let (mut tokens, mut has_changed) = (Vec::from_iter(tokens), false);
    for index in 0..tokens.len() {
        let TokenTree::Group(group) = &tokens[index] else { continue };
        let (is_operand, is_argument) = match &tokens[..index] {
            [.., TokenTree::Ident(_), bang] if is_sign(bang, '!') => (false, true),
            [.., sign, TokenTree::Ident(word)] => {
                (word == "mut" && is_sign(sign, '&'), word != "mut" && is_sign(sign, '!'))
            }
            [.., sign] => (is_sign(sign, '@') || is_sign(sign, '&'), false),
            [] => (false, false),
        };
        if is_argument && group.delimiter() != Delimiter::None {
            continue;
        }
        let inner = enclosed(group.stream());
        if is_operand && group.delimiter() == Delimiter::None && is_loose(group.stream()) {
            let (stream, span) =
                (inner.unwrap_or_else(|| group.stream()), generated_at(group.span()));
            (tokens[index], has_changed) = (grouped(Delimiter::Parenthesis, stream, span), true);
        } else if let Some(stream) = inner {
            (tokens[index], has_changed) = (grouped(group.delimiter(), stream, group.span()), true);
        }
    }
    has_changed.then(|| tokens.into_iter().collect())
}

/// Whether the tokens may be alternatives or a range.
fn is_loose(fragment: TokenStream) -> bool {
    match &Vec::from_iter(fragment)[..] {
        [TokenTree::Group(only)] => only.delimiter() == Delimiter::None && is_loose(only.stream()),
        [first, second] if is_sign(first, '.') && is_sign(second, '.') => false,
        tokens => {
            tokens.iter().any(|it| is_sign(it, '|'))
                || tokens.windows(2).any(|it| it.iter().all(|it| is_sign(it, '.')))
        }
    }
}
