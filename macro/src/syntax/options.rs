//! The options of `#[deepmatch(…)]`, and the lint attributes that deepmatch obeys.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens as _;
use syn::ext::IdentExt as _;
use syn::parse::{ParseStream, Parser as _};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, Meta, Token};

use super::tokens::has_word;
use crate::compile::strategy::Strategy;

const CHOICES: &str = "the options are `tree`, `backtrack`, `lazy` and `skip`";

/// What holds for the matches inside an item or an expression.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub strategy: Option<Strategy>,
    pub skip: bool,
    /// The code is evaluated at compile time.
    pub is_constant: bool,
    /// The code is in an `unsafe` block or function.
    pub is_unsafe: bool,
    /// The user has set the level of `unreachable_patterns`, so redundancy is rustc's lint again.
    pub has_lint_level: bool,
}

impl Options {
    /// Replaces the option with that in `arguments`.
    pub fn set(&mut self, arguments: TokenStream) -> syn::Result<()> {
        let list = |input: ParseStream<'_>| {
            Punctuated::<Ident, Token![,]>::parse_terminated_with(input, Ident::parse_any)
        };
        let words = list.parse2(arguments).map_err(|error| Error::new(error.span(), CHOICES))?;
        (self.strategy, self.skip) = (None, false);
        for (index, word) in words.iter().enumerate() {
            let strategy = Strategy::ALL.into_iter().find(|strategy| word == strategy.name());
            if strategy.is_none() && word != "skip" {
                return Err(Error::new(word.span(), format!("unknown option `{word}`; {CHOICES}")));
            }
            if index > 0 {
                let message = format!("`{word}` cannot go with `{}`; choose one option", words[0]);
                return Err(Error::new(word.span(), message));
            }
            (self.strategy, self.skip) = (strategy, strategy.is_none());
        }
        Ok(())
    }

    /// Takes in what `attributes` say, and removes the `#[deepmatch]` among them.
    pub fn absorb(&mut self, attributes: &mut Vec<Attribute>, errors: &mut Vec<Error>) {
        self.has_lint_level |= attributes.iter().any(sets_lint_level);
        attributes.retain(|attribute| {
            let is_ours =
                attribute.path().segments.last().is_some_and(|it| it.ident == "deepmatch");
            let outcome = match &attribute.meta {
                _ if !is_ours => Ok(()),
                Meta::Path(_) => self.set(TokenStream::new()),
                Meta::List(list) => self.set(list.tokens.clone()),
                Meta::NameValue(pair) => Err(Error::new_spanned(pair, CHOICES)),
            };
            errors.extend(outcome.err());
            !is_ours
        });
    }
}

/// Whether the attribute allows, expects or warns of `unreachable_patterns`.
pub fn sets_lint_level(attribute: &Attribute) -> bool {
    lowers(attribute, &["unreachable_patterns", "unused"])
}

pub fn allows_deprecated(attribute: &Attribute) -> bool {
    lowers(attribute, &["deprecated"])
}

fn lowers(attribute: &Attribute, lints: &[&str]) -> bool {
    ["allow", "expect", "warn", "cfg_attr"].iter().any(|level| attribute.path().is_ident(level))
        && has_word(attribute.meta.to_token_stream(), lints)
}

/// The attribute for one of several copies. Only one could fulfil an `expect`, so it becomes
/// `allow`.
pub fn for_one_copy(attribute: &Attribute) -> Attribute {
    let mut copy = attribute.clone();
    if let Meta::List(list) = &mut copy.meta {
        if list.path.is_ident("expect") {
            list.path = Ident::new("allow", list.path.segments[0].ident.span()).into();
        }
    }
    copy
}
