//! Spans that differ in an editor, which takes every token with a span of the user's for theirs.

use proc_macro2::Span;
use syn::{FieldPat, Member};

use crate::host::compiler::is_editor;

/// The `width` of `Size { width }` is only a variable. Inside a macro rust-analyzer cannot spell
/// the shorthand out for a field, so it would rename both at once, and the variable's uses not.
pub fn field_name(field: &FieldPat) -> Member {
    let mut member = field.member.clone();
    if let (Member::Named(name), None, true) = (&mut member, field.colon_token, is_editor()) {
        name.set_span(Span::mixed_site());
    }
    member
}

/// For the tokens that a named pattern stands for. Its use should lead to none of them.
pub fn of_definition(used: Span) -> Span {
    if is_editor() { used.located_at(Span::mixed_site()) } else { used }
}
