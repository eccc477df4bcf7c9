//! The options of `#[deepmatch(…)]`, and the lint attributes that deepmatch obeys.

use proc_macro2::Ident;
use quote::ToTokens as _;
use syn::ext::IdentExt as _;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Attribute, Error, LitStr, Meta, Path, Token, parenthesized};

use super::tokens::has_word;
use crate::compile::strategy::Strategy;

const CHOICES: &str =
    "the options are `tree`, `backtrack`, `lazy`, `skip`, `using(…)` and `crate = …`";

/// What stands in the parentheses of one attribute.
#[derive(Default)]
pub struct Arguments {
    /// `skip`, or the name of a strategy.
    word: Option<Ident>,
    pub using: Vec<Path>,
    pub root: Option<Path>,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut arguments = Self::default();
        while !input.is_empty() {
            arguments.add(input)?;
            if !input.is_empty() {
                input.parse::<Token![,]>().map_err(|error| Error::new(error.span(), CHOICES))?;
            }
        }
        Ok(arguments)
    }
}

impl Arguments {
    fn add(&mut self, input: ParseStream<'_>) -> syn::Result<()> {
        let word = Ident::parse_any(input).map_err(|error| Error::new(error.span(), CHOICES))?;
        let fail = |message: String| Err(Error::new(word.span(), message));
        if word == "crate" {
            input.parse::<Token![=]>()?;
            self.root = Some(match input.parse::<Option<LitStr>>()? {
                Some(text) => text.parse_with(Path::parse_mod_style)?,
                None => Path::parse_mod_style(input)?,
            });
        } else if word == "using" {
            let paths;
            parenthesized!(paths in input);
            let paths = Punctuated::<Path, Token![,]>::parse_terminated_with(
                &paths,
                Path::parse_mod_style,
            )?;
            self.using.extend(paths);
        } else if word != "skip" && strategy_named(&word).is_none() {
            return fail(format!("unknown option `{word}`; {CHOICES}"));
        } else if let Some(first) = &self.word {
            return fail(format!("`{word}` cannot go with `{first}`; choose one option"));
        } else {
            self.word = Some(word);
        }
        Ok(())
    }

    /// `None` if the attribute is not ours.
    pub fn of(attribute: &Attribute) -> Option<syn::Result<Self>> {
        attribute.path().segments.last().filter(|it| it.ident == "deepmatch")?;
        Some(match &attribute.meta {
            Meta::Path(_) => Ok(Self::default()),
            Meta::List(list) => list.parse_args(),
            Meta::NameValue(pair) => Err(Error::new_spanned(pair, CHOICES)),
        })
    }
}

fn strategy_named(word: &Ident) -> Option<Strategy> {
    Strategy::ALL.into_iter().find(|strategy| word == strategy.name())
}

/// What holds for the matches inside an item or an expression.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub strategy: Option<Strategy>,
    pub skip: bool,
    /// The code is evaluated at compile time.
    pub is_constant: bool,
    /// The code is in an `unsafe` block or function.
    pub is_unsafe: bool,
    /// The code is sure not to be part of a future.
    pub is_synchronous: bool,
    /// Whether the code is the argument of a macro, such as `deep!` or `matches!`.
    pub is_in_macro: bool,
    /// No macro that is known here can name a local variable: all are defined outside the function.
    pub has_no_local_macro: bool,
    /// The user has set the level of `unreachable_patterns`, so redundancy is rustc's lint again.
    pub has_lint_level: bool,
}

impl Options {
    pub fn set(&mut self, arguments: &Arguments) {
        self.strategy = arguments.word.as_ref().and_then(strategy_named);
        self.skip = arguments.word.is_some() && self.strategy.is_none();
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
