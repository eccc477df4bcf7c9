//! Spelling is not identity. The compiler goes by names, and here rustc verifies what it assumed.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use super::report;
use crate::compile::and_or::PositionId;
use crate::compile::choice::{Choice, ChoiceId, Number};
use crate::compile::table::PatternId;
use crate::emit::level::Context;
use crate::host::hygiene::is_same_variable;
use crate::syntax::named::free_variables;
use crate::syntax::pattern::Form;
use crate::syntax::shape::{Case, ShapeId};
use crate::syntax::site::Site;
use crate::syntax::tokens::{Append as _, generated_at, name_of};

const NAMES_DIFFER: &str = "deepmatch takes names in camel case for different variants, and this \
    one overlaps an earlier one; use one name for one variant, and write constants in capitals";
const NAMES_AGREE: &str = "deepmatch takes paths that end in the same name for the same variant, \
    and this one differs from an earlier one; use the variant's own name";

const NAME_IS_PLAIN: &str = "deepmatch takes names in camel case for variants, and this is a \
    constant that rustc cannot compare; write constants in capitals";

pub fn verify(cx: Context<'_>, site: &Site) -> TokenStream {
    let (mut code, mut forms) = (TokenStream::new(), BTreeSet::new());
    for shape in cx.lowered.shapes() {
        code.extend(as_written(cx, shape, &mut forms));
        code.extend(cx.lowered[shape].cases.iter().filter_map(|case| names_agree(cx, shape, case)));
    }
    code.extend([names_differ(cx), variables(cx, site), macros(cx), views(cx, site)]);
    code
}

/// Shows rustc each constructor that is written another way than the first of its name.
fn as_written<'a>(
    cx: Context<'a>,
    shape: ShapeId,
    forms: &mut BTreeSet<(&'a str, usize)>,
) -> Option<TokenStream> {
    // rustc learns nothing from a second of one form.
    let mut is_new = |node: PatternId| match &cx.patterns[node].form {
        Form::Record(record) => record.outline().is_none_or(|it| forms.insert(it)),
        // `0xFF` as an `i8` is `-1`, which the compiler has taken for another number.
        Form::Leaf(leaf) => {
            matches!(leaf.choice, Choice::Numbers(it) if it.end > Number::Natural(128))
        }
        _ => false,
    };
    let cases = cx.lowered[shape].cases.iter().filter(|case| !cx.is_apart(shape, case));
    let mut nodes: Vec<PatternId> =
        cases.flat_map(|case| &case.nodes).copied().filter(|&it| is_new(it)).collect();
    nodes.retain(|&node| {
        cx.lowered[shape].cases[0].nodes[0] != node
            || matches!(cx.patterns[node].form, Form::Leaf(_))
    });
    let (ty, patterns) = (cx.tested_type(shape), nodes.iter().map(|&node| cx.as_written(node)));
    (!nodes.is_empty()).then(|| {
        quote! {
            #[deny(overflowing_literals)]
            match *#ty.any() { #(#patterns if false => {})* _ => {} }
        }
    })
}

/// Checks the names at each position, unless they all stand together at one that is checked.
fn names_differ(cx: Context<'_>) -> TokenStream {
    let positions = cx
        .lowered
        .shapes()
        .flat_map(|shape| cx.lowered[shape].positions.iter().map(move |&it| (shape, it)));
    let mut groups: Vec<_> =
        positions.map(|(shape, position)| (shape, trusted_names(cx, position))).collect();
    groups.retain(|(_, nodes)| nodes.len() > 1);
    groups.sort_by_key(|(_, nodes)| Reverse(nodes.len()));
    let (mut checked, mut code) = (Vec::new(), TokenStream::new());
    for (shape, nodes) in groups {
        let paths: BTreeSet<_> = nodes.iter().map(|&node| cx.patterns.path_of(node)).collect();
        let mut units: Vec<PatternId> = nodes
            .iter()
            .copied()
            .filter(|&it| matches!(cx.patterns[it].form, Form::Leaf(_)))
            .collect();
        units.truncate(if units.len() > 1 { units.len() } else { 0 });
        // `Trait::Name` is another constant at each type.
        let is_fixed = units
            .iter()
            .all(|&unit| cx.patterns.path_of(unit).is_some_and(|it| !it.contains("::")));
        if is_fixed && checked.iter().any(|checked| paths.is_subset(checked)) {
            continue;
        }
        let (ty, heads) = (cx.tested_type(shape), nodes.iter().map(|&node| cx.head(node)));
        code.add(quote! {
            #[deny(unreachable_patterns, reason = #NAMES_DIFFER)]
            match *#ty.any() { #(#heads => {})* _ => {} }
        });
        let pairs: Vec<_> = units.iter().map(|&unit| (unit, unit)).collect();
        code.add(covered(cx, shape, &pairs, NAME_IS_PLAIN));
        checked.push(paths);
    }
    code
}

/// A name with no fields comes last: if it is a constant, its variant is then seen to cover it.
fn trusted_names(cx: Context<'_>, position: PositionId) -> Vec<PatternId> {
    let tree = &cx.lowered.table.tree;
    let is_trusted = |&&choice: &&ChoiceId| {
        matches!(tree[choice], Choice::Constructor { .. }) && !tree.is_loner(position, choice)
    };
    let cases = tree[position]
        .choices
        .iter()
        .filter(is_trusted)
        .filter_map(|&it| cx.lowered.case(position, it));
    let mut nodes: Vec<PatternId> = cases.map(|case| case.nodes[0]).collect();
    nodes.sort_by_key(|&node| matches!(cx.patterns[node].form, Form::Leaf(_)));
    nodes
}

/// Requires that the first of each pair covers the second. The lint falls on a `bool`, since rustc
/// goes through every crate before it prints a type with a name.
fn covered(
    cx: Context<'_>,
    shape: ShapeId,
    pairs: &[(PatternId, PatternId)],
    reason: &str,
) -> TokenStream {
    if pairs.is_empty() {
        return TokenStream::new();
    }
    let arms = pairs.iter().map(|&(first, second)| {
        let (span, first, second) =
            (cx.patterns[second].extent.first, cx.head(first), cx.head(second));
        quote_spanned! {span=>
            (&#first, true) => {}
            #[expect(unreachable_patterns, reason = #reason)] (&#second, true | false) => {}
        }
    });
    let ty = cx.tested_type(shape);
    quote! {
        #[allow(unreachable_patterns)]
        #[deny(unfulfilled_lint_expectations)]
        match (#ty.any(), true) { #(#arms)* _ => {} }
    }
}

fn names_agree(cx: Context<'_>, shape: ShapeId, case: &Case) -> Option<TokenStream> {
    let (lead, path) = (case.nodes[0], |node: PatternId| cx.patterns.path_of(node));
    let mut seen = BTreeSet::from([path(lead)?]);
    let others =
        case.nodes.iter().filter(|&&node| path(node).is_some_and(|text| seen.insert(text)));
    Some(others.map(|&node| covered(cx, shape, &[(lead, node)], NAMES_AGREE)).collect())
}

/// A name that was taken for a variable, but is a constant, does not fit `()`.
pub fn variables(cx: Context<'_>, site: &Site) -> TokenStream {
    let mut seen = BTreeSet::new();
    let bound = cx.patterns.nodes().filter_map(|node| Some(&node.binding()?.name));
    let names = bound.chain(&site.scrutinee.presumed).filter(|name| seen.insert(name_of(name)));
    let moved = |name: &Ident| {
        let mut name = name.clone();
        name.set_span(generated_at(name.span()));
        quote!(#name if false => {})
    };
    let arms: TokenStream = names.map(moved).collect();
    if arms.is_empty() { arms } else { quote!(match () { #arms _ => {} }) }
}

/// The pattern forms need no import. One that the user has written must not seem unused, and a
/// macro of the user's under the same name makes ours ambiguous.
fn macros(cx: Context<'_>) -> TokenStream {
    let (runtime, mut seen) = (cx.names.runtime, BTreeSet::new());
    let check = |name: &Ident| {
        let method = format_ident!("uses_{name}", span = proc_macro2::Span::call_site());
        let is_ambiguous = name == "all" || name == "not";
        let probe = is_ambiguous.then(|| quote!({ use #runtime::expected::*; #name!(@expected); }));
        quote!(#runtime::forms::Imports.#method(); #probe)
    };
    cx.patterns.forms.iter().filter(|name| seen.insert(name.to_string())).map(check).collect()
}

/// Warns of a view that seems to use a name of its own pattern.
fn views(cx: Context<'_>, site: &Site) -> TokenStream {
    let mut code = TokenStream::new();
    let has_views = site.has(|form| matches!(form, Form::View(..)));
    for rule in site.rules.iter().filter(|_| has_views) {
        let bound = cx.patterns.distinct_bindings(rule.pattern);
        for id in cx.patterns.within(rule.pattern) {
            let Form::View(function, _) = &cx.patterns[id].form else { continue };
            let free = free_variables(function);
            let clash =
                free.iter().find(|name| bound.iter().any(|it| is_same_variable(&it.name, name)));
            code.extend(clash.map(report::view_of_outer_variable));
        }
    }
    code
}
