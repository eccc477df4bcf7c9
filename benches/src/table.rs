//! Reads a file of `tables/`: some enums, then `match Type { pattern, … }`.
//!
//! Unlike the macro, the generator knows the types, so it can mark each pointer in a pattern.

use anyhow::{Context as _, Result};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Lit, Token, braced, parenthesized, token};

pub struct Table {
    pub enums: Vec<Enum>,
    pub subject: Ident,
    pub rules: Vec<Pattern>,
}

pub struct Enum {
    pub name: Ident,
    pub variants: Vec<Variant>,
}

pub struct Variant {
    pub name: Ident,
    pub fields: Vec<Field>,
}

/// `Target` or `Pointer<Target>`.
pub struct Field {
    pub pointer: Option<Ident>,
    pub target: Ident,
}

pub enum Pattern {
    Wildcard,
    Binding(Ident),
    Literal(Lit),
    Variant(Ident, Vec<Pattern>),
    /// A test of what a pointer or a `String` points to.
    Through(Box<Pattern>),
}

impl Table {
    pub fn load(name: &str) -> Result<Self> {
        syn::parse_str(&Self::text(name)?).with_context(|| format!("in tables/{name}.table"))
    }

    pub fn text(name: &str) -> Result<String> {
        let path = format!("{}/tables/{name}.table", env!("CARGO_MANIFEST_DIR"));
        std::fs::read_to_string(&path).with_context(|| format!("cannot read {path}"))
    }

    /// Makes every pointer in the enums a `pointer`.
    pub fn set_pointer(&mut self, pointer: &Ident) {
        let variants = self.enums.iter_mut().flat_map(|it| &mut it.variants);
        for field in variants.flat_map(|it| &mut it.fields).filter(|it| it.pointer.is_some()) {
            field.pointer = Some(pointer.clone());
        }
    }

    pub fn has_catch_all(&self) -> bool {
        self.rules.last().is_some_and(Pattern::is_catch_all)
    }

    fn pattern(&self, input: ParseStream<'_>) -> syn::Result<Pattern> {
        if input.parse::<Option<Token![_]>>()?.is_some() {
            return Ok(Pattern::Wildcard);
        }
        if !input.peek(Ident) {
            return input.parse().map(Pattern::Literal);
        }
        let name: Ident = input.parse()?;
        let mut variants = self.enums.iter().flat_map(|it| &it.variants);
        let Some(variant) = variants.find(|it| it.name == name) else {
            if name.to_string().starts_with(char::is_uppercase) {
                return Err(Error::new(name.span(), format!("unknown variant `{name}`")));
            }
            return Ok(Pattern::Binding(name));
        };
        let mut fields = Vec::new();
        if !variant.fields.is_empty() {
            let content;
            parenthesized!(content in input);
            for field in &variant.fields {
                let pattern = self.pattern(&content)?;
                content.parse::<Option<Token![,]>>()?;
                let is_through = field.pointer.is_some() || field.target == "String";
                fields.push(if is_through && !pattern.is_catch_all() {
                    Pattern::Through(Box::new(pattern))
                } else {
                    pattern
                });
            }
        }
        Ok(Pattern::Variant(name, fields))
    }
}

impl Pattern {
    pub fn is_catch_all(&self) -> bool {
        matches!(self, Self::Wildcard | Self::Binding(_))
    }

    /// The names that it binds, from left to right.
    pub fn bindings(&self) -> Vec<&Ident> {
        match self {
            Self::Wildcard | Self::Literal(_) => Vec::new(),
            Self::Binding(name) => vec![name],
            Self::Variant(_, fields) => fields.iter().flat_map(Self::bindings).collect(),
            Self::Through(target) => target.bindings(),
        }
    }
}

impl Parse for Table {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut enums = Vec::new();
        while input.peek(Token![enum]) {
            enums.push(input.parse()?);
        }
        input.parse::<Token![match]>()?;
        let mut table = Self { enums, subject: input.parse()?, rules: Vec::new() };
        let content;
        braced!(content in input);
        while !content.is_empty() {
            table.rules.push(table.pattern(&content)?);
            content.parse::<Token![,]>()?;
        }
        Ok(table)
    }
}

impl Parse for Enum {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        input.parse::<Token![enum]>()?;
        let name = input.parse()?;
        let content;
        braced!(content in input);
        Ok(Self { name, variants: list(&content)? })
    }
}

impl Parse for Variant {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name = input.parse()?;
        if !input.peek(token::Paren) {
            return Ok(Self { name, fields: Vec::new() });
        }
        let content;
        parenthesized!(content in input);
        Ok(Self { name, fields: list(&content)? })
    }
}

impl Parse for Field {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let name = input.parse()?;
        if input.parse::<Option<Token![<]>>()?.is_none() {
            return Ok(Self { pointer: None, target: name });
        }
        let target = input.parse()?;
        input.parse::<Token![>]>()?;
        Ok(Self { pointer: Some(name), target })
    }
}

fn list<T: Parse>(input: ParseStream<'_>) -> syn::Result<Vec<T>> {
    Ok(input.parse_terminated(T::parse, Token![,])?.into_iter().collect())
}
