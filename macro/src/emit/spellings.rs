//! Spelling is not identity. The compiler goes by names, and here rustc verifies what it assumed.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::Emitter;
use crate::compile::and_or::PositionId;
use crate::compile::choice::{Choice, ChoiceId};
use crate::compile::table::PatternId;
use crate::syntax::editor::is_editor;
use crate::syntax::pattern::Form;
use crate::syntax::shape::{Case, ShapeId};

const NAMES_DIFFER: &str = "deepmatch takes names in camel case for different variants, and this \
    one overlaps an earlier one; use one name for one variant, and write constants in capitals";
const NAMES_AGREE: &str = "deepmatch takes paths that end in the same name for the same variant, \
    and this one differs from an earlier one; use the variant's own name";

impl Emitter<'_> {
    /// Shows rustc every constructor as the user wrote it, and what was assumed from its name.
    pub(super) fn check_spellings(&self, shape: ShapeId, code: &mut TokenStream) {
        let (own, place) = (&self.lowered[shape], self.any_value(shape));
        // An editor needs each one to follow its name. rustc learns nothing from a second of one
        // form.
        let mut forms = BTreeSet::new();
        let mut is_new = |node: PatternId| match &self.patterns[node].form {
            Form::Record(record) => {
                is_editor() || record.outline().is_none_or(|it| forms.insert(it))
            }
            _ => false,
        };
        let nodes = own.cases.iter().flat_map(|case| case.nodes.iter().enumerate());
        let repeats = nodes.filter(|&(index, &node)| is_new(node) && index > 0);
        let repeats: Vec<TokenStream> = repeats.map(|(_, &node)| self.as_written(node)).collect();
        if !repeats.is_empty() {
            code.extend(quote!(match #place { #(#repeats => {})* _ => {} }));
        }
        code.extend(own.cases.iter().filter_map(|case| self.check_names_agree(case, &place)));
    }

    /// Checks the names at each position, unless they all stand together at one that is checked.
    pub(super) fn check_names_differ(&self) -> TokenStream {
        let shapes = self.lowered.shapes();
        let positions = shapes
            .flat_map(|shape| self.lowered[shape].positions.iter().map(move |&it| (shape, it)));
        let mut groups: Vec<_> =
            positions.map(|(shape, position)| (shape, self.trusted_names(position))).collect();
        groups.retain(|(_, nodes)| nodes.len() > 1);
        groups.sort_by_key(|(_, nodes)| Reverse(nodes.len()));
        let (mut checked, mut code) = (Vec::new(), TokenStream::new());
        for (shape, nodes) in groups {
            let paths: BTreeSet<_> =
                nodes.iter().map(|&node| self.patterns.path_of(node)).collect();
            if !checked.iter().any(|checked| paths.is_subset(checked)) {
                let (place, heads) =
                    (self.any_value(shape), nodes.iter().map(|&node| self.head(node)));
                code.extend(quote! {
                    #[deny(unreachable_patterns, reason = #NAMES_DIFFER)]
                    match #place { #(#heads => {})* _ => {} }
                });
                checked.push(paths);
            }
        }
        code
    }

    /// A name with no fields comes last: if it is a constant, its variant is then seen to cover it.
    fn trusted_names(&self, position: PositionId) -> Vec<PatternId> {
        let tree = &self.lowered.table.tree;
        let is_trusted = |&&choice: &&ChoiceId| {
            matches!(tree[choice], Choice::Constructor { .. }) && !tree.is_loner(position, choice)
        };
        let cases = tree[position]
            .choices
            .iter()
            .filter(is_trusted)
            .filter_map(|&it| self.lowered.case(position, it));
        let mut nodes: Vec<PatternId> = cases.map(|case| case.nodes[0]).collect();
        nodes.sort_by_key(|&node| matches!(self.patterns[node].form, Form::Leaf(_)));
        nodes
    }

    fn check_names_agree(&self, case: &Case, place: &TokenStream) -> Option<TokenStream> {
        let path = |node: PatternId| self.patterns.path_of(node);
        let mut seen = BTreeSet::from([path(case.nodes[0])?]);
        let others =
            case.nodes.iter().filter(|&&node| path(node).is_some_and(|text| seen.insert(text)));
        let arm = |&node: &PatternId| {
            let head = self.head(node);
            quote_spanned! {self.patterns[node].extent.first=>
                #[expect(unreachable_patterns, reason = #NAMES_AGREE)]
                #head => {}
            }
        };
        let (lead, arms) = (self.head(case.nodes[0]), others.map(arm).collect::<TokenStream>());
        (!arms.is_empty()).then(|| {
            quote! {
                #[deny(unfulfilled_lint_expectations)]
                match #place { #lead => {} #arms _ => {} }
            }
        })
    }
}
