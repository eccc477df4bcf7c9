//! `#[cfg]` on arms, on the fields of patterns and on `let … else`.
//!
//! It reaches the macro unevaluated, and it changes the table. So the macro invokes itself twice,
//! once under the condition and once under its negation, and rustc keeps one of the two.

use proc_macro2::TokenStream;
use syn::visit_mut::{self, VisitMut};
use syn::{Attribute, Block, ExprMatch, Local, LocalInit, Meta, PatStruct, Stmt};

/// Decides every use of the first condition that it meets.
pub struct Assumption {
    pub condition: Option<TokenStream>,
    holds: bool,
}

impl Assumption {
    pub fn that_first_condition(holds: bool) -> Self {
        Self { condition: None, holds }
    }

    /// Removes the condition from `attributes`, and says whether their owner stays.
    fn keeps(&mut self, attributes: &mut Vec<Attribute>) -> bool {
        let count = attributes.len();
        attributes.retain(|attribute| match &attribute.meta {
            Meta::List(list) if list.path.is_ident("cfg") => {
                let condition = self.condition.get_or_insert_with(|| list.tokens.clone());
                condition.to_string() != list.tokens.to_string()
            }
            _ => true,
        });
        self.holds || attributes.len() == count
    }
}

impl VisitMut for Assumption {
    fn visit_expr_match_mut(&mut self, node: &mut ExprMatch) {
        node.arms.retain_mut(|arm| self.keeps(&mut arm.attrs));
        visit_mut::visit_expr_match_mut(self, node);
    }

    /// A `let … else` becomes several statements.
    fn visit_block_mut(&mut self, node: &mut Block) {
        node.stmts.retain_mut(|statement| match statement {
            Stmt::Local(Local {
                attrs, init: Some(LocalInit { diverge: Some(_), .. }), ..
            }) => self.keeps(attrs),
            _ => true,
        });
        visit_mut::visit_block_mut(self, node);
    }

    fn visit_pat_struct_mut(&mut self, node: &mut PatStruct) {
        if node.fields.iter().any(|field| !field.attrs.is_empty()) {
            let mut fields: Vec<_> = std::mem::take(&mut node.fields).into_iter().collect();
            fields.retain_mut(|field| self.keeps(&mut field.attrs));
            node.fields.extend(fields);
        }
        visit_mut::visit_pat_struct_mut(self, node);
    }
}
