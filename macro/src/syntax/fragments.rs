//! Keeps the grouping of what `macro_rules!` has put in the code.
//!
//! rustc forgets the invisible brackets around `$e` once a procedural macro has returned it, so
//! `$e * 2` would change its meaning. The arguments of other macros are left as they are.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;
use syn::token::Paren;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, ExprParen, Type, TypeParen, parse_quote};

use super::tokens::{generated_at, grouped, is_sign};

/// Takes the invisible brackets out of a syntax tree. syn then prints real ones where they are
/// needed.
pub struct Fragments;

impl VisitMut for Fragments {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        let Expr::Group(group) = expr else { return };
        let (attrs, inner) = (
            std::mem::take(&mut group.attrs),
            std::mem::replace(&mut *group.expr, Expr::PLACEHOLDER),
        );
        let paren_token = Paren(generated_at(group.group_token.span));
        *expr = match inner {
            _ if attrs.is_empty() => inner,
            // As a statement these need no `;`, which they would in parentheses.
            Expr::Block(_)
            | Expr::ForLoop(_)
            | Expr::If(_)
            | Expr::Loop(_)
            | Expr::Match(_)
            | Expr::Unsafe(_)
            | Expr::While(_) => parse_quote!(#(#attrs)* #inner),
            _ => Expr::Paren(ExprParen { attrs, paren_token, expr: Box::new(inner) }),
        };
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

/// Mends what syn would misread. It does not see such brackets in a pattern, so `x @ $p` and `&$p`
/// get real ones. And it takes a `let` inside them for an expression.
pub fn prepare(tokens: TokenStream) -> TokenStream {
    prepared(tokens.clone()).unwrap_or(tokens)
}

/// `None` if nothing changes. A group that is built anew loses the brackets of its fragments.
fn prepared(tokens: TokenStream) -> Option<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let changes: Vec<Option<TokenStream>> =
        (0..tokens.len()).map(|index| in_place_of(&tokens, index)).collect();
    let has_changed = changes.iter().any(Option::is_some);
    has_changed.then(|| {
        changes
            .into_iter()
            .zip(tokens)
            .map(|(new, old)| new.unwrap_or_else(|| old.into()))
            .collect()
    })
}

fn in_place_of(tokens: &[TokenTree], index: usize) -> Option<TokenStream> {
    let TokenTree::Group(group) = &tokens[index] else { return None };
    let is_word =
        |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(it) if it == word);
    let (is_operand, is_argument) = match &tokens[..index] {
        [.., TokenTree::Ident(_), bang] if is_sign(bang, '!') => (false, true),
        [.., sign, word] if is_word(word, "mut") => (is_sign(sign, '&'), false),
        [.., rules, _, _] if is_word(rules, "macro_rules") => (false, true),
        [.., sign] => (is_sign(sign, '@') || is_sign(sign, '&'), false),
        [] => (false, false),
    };
    let is_fragment = group.delimiter() == Delimiter::None;
    if is_argument && !is_fragment {
        return None;
    }
    let inner = prepared(group.stream());
    let stream = || inner.clone().unwrap_or_else(|| group.stream());
    if is_fragment && is_operand && is_loose(group.stream()) {
        Some(grouped(Delimiter::Parenthesis, stream(), generated_at(group.span())).into())
    } else if is_fragment && group.stream().into_iter().next().is_some_and(|it| is_word(&it, "let"))
    {
        let is_ended = [group.stream().into_iter().last().as_ref(), tokens.get(index + 1)]
            .into_iter()
            .flatten()
            .any(|it| is_sign(it, ';'));
        Some(
            stream()
                .into_iter()
                .chain((!is_ended).then(|| quote!(;)).into_iter().flatten())
                .collect(),
        )
    } else {
        inner.map(|stream| grouped(group.delimiter(), stream, group.span()).into())
    }
}

/// Whether the tokens may be alternatives or a range, or turn a `&` before them into `&mut`.
fn is_loose(fragment: TokenStream) -> bool {
    match &Vec::from_iter(fragment)[..] {
        [TokenTree::Group(only)] => only.delimiter() == Delimiter::None && is_loose(only.stream()),
        [first, second] if is_sign(first, '.') && is_sign(second, '.') => false,
        [TokenTree::Ident(word), ..] if word == "mut" => true,
        tokens => {
            tokens.iter().any(|it| is_sign(it, '|'))
                || tokens.windows(2).any(|it| it.iter().all(|it| is_sign(it, '.')))
        }
    }
}
