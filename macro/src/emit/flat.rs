//! The little that a flat match needs around rustc's own `match`.

use quote::quote;
use syn::Expr;

use super::Runtime;
use super::constructor::head;
use crate::syntax::flat::Flat;
use crate::syntax::site::Site;
use crate::syntax::subject::{Origin, Sharing};
use crate::syntax::tokens::{Extent, located};

/// The matched expression past its pointers. It spans the user's, where rustc reports a missing
/// case.
pub fn flat_subject(site: &Site, flat: Flat, runtime: &Runtime) -> Option<Expr> {
    let (Flat::Reference(lead) | Flat::Place(lead)) = flat else { return None };
    let (subject, node) = (&site.subject, &site.patterns[lead]);
    let ty = if node.is_text() {
        quote!(#runtime::Type::<#runtime::str>::INFER)
    } else {
        let (head, allow) = (head(&site.patterns, lead), site.allowance_for_patterns());
        quote! {
            match #runtime::Sought::INFER {
                #allow #runtime::Sought(__type, #runtime::Some(&(#head)) | _) => __type,
            }
        }
    };
    let (expr, Extent { first, last }) = (&subject.expr, subject.extent);
    let is_shared_variable =
        subject.sharing == Sharing::Shared && matches!(subject.origin, Origin::Variable(..));
    // The `*` also keeps the pattern's type from being expected of the user's expression.
    let borrow = if is_shared_variable { quote!(&*(#expr)) } else { quote!(&*&(#expr)) };
    let borrow = located(borrow, node.extent.first);
    let operator = if matches!(flat, Flat::Place(_)) { quote!(*) } else { quote!(&*) };
    let (operator, call) = (located(operator, first), located(quote!((#ty.view(#borrow))), last));
    Some(Expr::Verbatim(quote!(#operator #call)))
}
