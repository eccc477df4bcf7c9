//! `cfg` and `cfg_attr`, which reach the macro unevaluated.
//!
//! On an arm, a field of a pattern or a `let` they change what is compiled. A first pass takes
//! each for true and notes it as a question, and the macro runs again with rustc's answers.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::{ToTokens as _, quote};
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Expr, Meta, MetaList, Pat, PatStruct};

use crate::syntax::tokens::{has_word, is_sign};

/// Under the key of each question.
pub type Answers = BTreeMap<String, bool>;

pub struct Question {
    pub key: String,
    /// The last is asked about. Those of the enclosing code come first: where one of them fails,
    /// rustc must not even look at the last.
    pub conditions: Vec<TokenStream>,
}

pub struct Configuration<'a> {
    answers: &'a Answers,
    enclosing: Vec<TokenStream>,
    pub questions: Vec<Question>,
    pub has_changed_code: bool,
}

impl<'a> Configuration<'a> {
    pub fn new(answers: &'a Answers) -> Self {
        Self { answers, enclosing: Vec::new(), questions: Vec::new(), has_changed_code: false }
    }

    /// Goes into the code that has these attributes. Gives a mark to [`leave`](Self::leave) by.
    pub fn enter(&mut self, attributes: &mut Vec<Attribute>) -> usize {
        let mark = self.enclosing.len();
        self.enclosing.extend(attributes.iter().filter_map(|it| Some(parts(list(it, "cfg")?).0)));
        self.expand(attributes, &["deepmatch"]);
        mark
    }

    /// Says whether any attribute has been changed since the last call.
    pub fn leave(&mut self, mark: usize) -> bool {
        self.enclosing.truncate(mark);
        std::mem::take(&mut self.has_changed_code)
    }

    /// Whether the code with these attributes is compiled.
    pub fn keeps(&mut self, attributes: &mut Vec<Attribute>) -> bool {
        self.expand(attributes, &["cfg"]);
        let mark = self.enclosing.len();
        let is_kept = attributes.iter().filter_map(|it| list(it, "cfg")).all(|list| {
            self.enclosing.push(parts(list).0);
            self.holds()
        });
        self.enclosing.truncate(mark);
        self.has_changed_code |= !is_kept;
        is_kept
    }

    /// Removes the fields of `pattern` that are off.
    pub fn apply_to(&mut self, pattern: &mut Pat) {
        self.visit_pat_mut(pattern);
    }

    /// Replaces each `cfg_attr` that holds one of `words` by what it stands for.
    fn expand(&mut self, attributes: &mut Vec<Attribute>, words: &[&str]) {
        let bears = |it: &Attribute| {
            list(it, "cfg_attr").is_some_and(|it| has_word(it.tokens.clone(), words))
        };
        if attributes.iter().any(bears) {
            self.has_changed_code = true;
            let expand = |it: Attribute| if bears(&it) { self.expanded(it) } else { vec![it] };
            *attributes = std::mem::take(attributes).into_iter().flat_map(expand).collect();
        }
    }

    fn expanded(&mut self, attribute: Attribute) -> Vec<Attribute> {
        let Some((condition, inner)) = list(&attribute, "cfg_attr").map(parts) else {
            return vec![attribute];
        };
        let Ok(inner) = inner.into_iter().map(syn::parse2).collect::<syn::Result<Vec<Meta>>>()
        else {
            return vec![attribute];
        };
        self.enclosing.push(condition);
        let inner = if self.holds() { inner } else { Vec::new() };
        let inner = inner
            .into_iter()
            .flat_map(|meta| self.expanded(Attribute { meta, ..attribute.clone() }))
            .collect();
        self.enclosing.pop();
        inner
    }

    /// Whether all the enclosing conditions do.
    fn holds(&mut self) -> bool {
        let conditions = &self.enclosing;
        let key = quote!(#(#conditions),*).into_token_stream().to_string();
        self.answers.get(&key).copied().unwrap_or_else(|| {
            if self.questions.iter().all(|it| it.key != key) {
                self.questions.push(Question { key, conditions: conditions.clone() });
            }
            true
        })
    }
}

impl VisitMut for Configuration<'_> {
    fn visit_pat_struct_mut(&mut self, pattern: &mut PatStruct) {
        if pattern.fields.iter().any(|field| !field.attrs.is_empty()) {
            let mut fields = Vec::from_iter(std::mem::take(&mut pattern.fields));
            fields.retain_mut(|field| self.keeps(&mut field.attrs));
            pattern.fields.extend(fields);
        }
        visit_mut::visit_pat_struct_mut(self, pattern);
    }

    fn visit_expr_mut(&mut self, _: &mut Expr) {}
}

pub fn is_conditional(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|it| list(it, "cfg").or(list(it, "cfg_attr")).is_some())
}

fn list<'a>(attribute: &'a Attribute, name: &str) -> Option<&'a MetaList> {
    attribute.meta.require_list().ok().filter(|list| list.path.is_ident(name))
}

/// The condition, and what follows it between commas.
fn parts(list: &MetaList) -> (TokenStream, Vec<TokenStream>) {
    let tokens: Vec<TokenTree> = list.tokens.clone().into_iter().collect();
    let mut parts = tokens
        .split(|it| is_sign(it, ','))
        .map(|part| part.iter().cloned().collect::<TokenStream>());
    (parts.next().unwrap_or_default(), parts.filter(|it| !it.is_empty()).collect())
}
