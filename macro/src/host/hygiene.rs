//! Which macro expansion a token comes from. Two variables of one name differ if that does.
//!
//! Stable Rust shows this only in the `Debug` text of a span.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};

use super::compiler::is_editor;

/// The same text for all the tokens of one expansion.
pub fn context(span: Span) -> String {
    format!("{:?}", Span::call_site().resolved_at(span))
}

pub fn is_same_variable(a: &Ident, b: &Ident) -> bool {
    a == b && context(a.span()) == context(b.span())
}

/// Whether the token is sure to come from no macro. An editor does not tell, and runs nothing.
pub fn is_from_source(span: Span) -> bool {
    !proc_macro::is_available() || is_editor() || format!("{span:?}").starts_with("#0 ")
}

/// Tells the tokens about which rustc is sure to raise lints. It raises none about a macro of
/// another crate.
#[derive(Default)]
pub struct Linted {
    /// A file of this crate. Its macros are this crate's too.
    own_file: Option<String>,
}

impl Linted {
    pub fn beside(input: TokenStream) -> Self {
        let own_file = input.into_iter().find_map(|token| match token {
            _ if is_from_source(token.span()) => Some(token.span().unwrap().file()),
            TokenTree::Group(group) => Self::beside(group.stream()).own_file,
            _ => None,
        });
        Self { own_file }
    }

    pub fn covers(&self, path: &TokenStream) -> bool {
        path.clone().into_iter().all(|token| match token {
            TokenTree::Group(group) => self.covers(&group.stream()),
            TokenTree::Ident(name) if !is_from_source(name.span()) => {
                name != "$crate" && self.own_file == Some(name.span().unwrap().file())
            }
            _ => true,
        })
    }
}
