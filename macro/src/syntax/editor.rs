//! Expanding for rust-analyzer, which types the code but never runs it.

use std::sync::LazyLock;

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};

use super::tokens::{grouped, is_sign};

/// Whether this process is rust-analyzer's macro server. rustc's is never taken for it.
pub fn is_editor() -> bool {
    static IS_EDITOR: LazyLock<bool> = LazyLock::new(|| {
        let program = std::env::current_exe().unwrap_or_default();
        program.file_name().is_some_and(|name| name.to_string_lossy().starts_with("rust-analyzer"))
    });
    *IS_EDITOR
}

/// Puts a name after each `.` or `::` that lacks one. rust-analyzer does so for attributes only.
pub fn complete_names(tokens: TokenStream) -> TokenStream {
    let mut completed: Vec<TokenTree> = Vec::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        completed.push(match token {
            TokenTree::Group(group) if group.delimiter() != Delimiter::None => {
                grouped(group.delimiter(), complete_names(group.stream()), group.span())
            }
            other => other,
        });
        let wants_a_name = match &completed[..] {
            [.., before, last] if is_sign(last, '.') => !is_sign(before, '.'),
            [.., TokenTree::Punct(before), last] if is_sign(last, ':') => {
                before.as_char() == ':' && before.spacing() == Spacing::Joint
            }
            _ => false,
        };
        if wants_a_name
            && tokens.peek().is_none_or(|next| [',', ';', '='].iter().any(|&it| is_sign(next, it)))
        {
            completed.push(Ident::new("__missing", Span::mixed_site()).into());
        }
    }
    completed.into_iter().collect()
}
