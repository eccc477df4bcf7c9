//! Reads a file of `tables/`: some enums and structs, then `match Type { pattern, … }`.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context as _, Result};
use syn::parse::{Parse, ParseStream};
use syn::visit::{self, Visit};
use syn::{Data, DeriveInput, Expr, Fields, Ident, Pat, PatIdent, Token, Type, braced};

pub struct Table {
    pub types: Vec<DeriveInput>,
    pub subject: Type,
    pub rules: Vec<Rule>,
}

pub struct Rule {
    pub pattern: Pat,
    pub guard: Option<Expr>,
}

fn folder() -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tables"].iter().collect()
}

impl Table {
    pub fn names() -> Result<Vec<String>> {
        let mut names = Vec::new();
        for file in fs::read_dir(folder())? {
            let file = file?.file_name();
            names.extend(file.to_string_lossy().strip_suffix(".table").map(str::to_owned));
        }
        names.sort();
        Ok(names)
    }

    pub fn load(name: &str) -> Result<Self> {
        syn::parse_str(&Self::text(name)?).with_context(|| format!("in tables/{name}.table"))
    }

    pub fn text(name: &str) -> Result<String> {
        let path = folder().join(format!("{name}.table"));
        fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))
    }
}

/// The variants of an enum, or a struct itself.
pub fn constructors(declared: &DeriveInput) -> Vec<(&Ident, &Fields)> {
    match &declared.data {
        Data::Enum(it) => it.variants.iter().map(|it| (&it.ident, &it.fields)).collect(),
        Data::Struct(it) => vec![(&declared.ident, &it.fields)],
        Data::Union(_) => Vec::new(),
    }
}

/// In a table, variants are capitalised and bindings are not.
pub fn is_binding(pattern: &PatIdent) -> bool {
    !pattern.ident.to_string().starts_with(char::is_uppercase)
}

impl Rule {
    /// The names that it binds, from left to right.
    pub fn bindings(&self) -> Vec<&Ident> {
        let mut bindings = Bindings(Vec::new());
        bindings.visit_pat(&self.pattern);
        bindings.0
    }
}

struct Bindings<'a>(Vec<&'a Ident>);

impl<'a> Visit<'a> for Bindings<'a> {
    fn visit_pat_ident(&mut self, pattern: &'a PatIdent) {
        // Each alternative binds the same names again.
        if is_binding(pattern) && !self.0.contains(&&pattern.ident) {
            self.0.push(&pattern.ident);
        }
        visit::visit_pat_ident(self, pattern);
    }
}

impl Parse for Table {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let mut types = Vec::new();
        while input.parse::<Option<Token![match]>>()?.is_none() {
            types.push(input.parse()?);
        }
        let subject = input.parse()?;
        let content;
        braced!(content in input);
        let rules = content.parse_terminated(Rule::parse, Token![,])?.into_iter().collect();
        Ok(Self { types, subject, rules })
    }
}

impl Parse for Rule {
    fn parse(input: ParseStream<'_>) -> syn::Result<Self> {
        let pattern = Pat::parse_multi(input)?;
        let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse()).transpose()?;
        Ok(Self { pattern, guard })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_table_parses() {
        for name in Table::names().unwrap() {
            assert!(Table::load(&name).unwrap().rules.len() > 1, "{name}");
        }
    }

    #[test]
    fn a_rule_lists_each_binding_once() {
        let rule: Rule = syn::parse_str("A(x, Nil, n @ 1..) | B { n, y: [x, ..] } if g").unwrap();
        assert_eq!(rule.bindings(), ["x", "n"]);
    }
}
