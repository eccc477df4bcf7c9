//! Code that is type-checked and never run. It has rustc find the type at every position, and
//! verify what the compiler assumed from names.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::Emitter;
use super::constructor::{Hole, around};
use crate::compile::and_or::{PositionId, ROOT, Step};
use crate::compile::choice::Choice;
use crate::compile::table::PatternId;
use crate::syntax::lower::{Case, Link, Lowered, ROOT_SHAPE, ShapeId};
use crate::syntax::pattern::{Form, Patterns, Record};
use crate::syntax::tokens::generated_at;

/// How the type that is tested at a shape is found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tested {
    /// The patterns name it.
    Named,
    /// It is `str`.
    Text,
    /// Only constants stand here, and the type of a constant may be a reference.
    Constant,
    /// By method lookup, since an array and a slice take the same patterns.
    Vector,
    /// By method lookup, since every pattern has a `..`.
    OpenTuple,
}

impl Tested {
    pub fn at(shape: ShapeId, lowered: &Lowered, patterns: &Patterns) -> Self {
        let mut tested = Self::Constant;
        for case in &lowered[shape].cases {
            match (&lowered.table.tree[case.choice], &patterns[case.nodes[0]].form) {
                (Choice::Opaque(_), Form::Leaf(_)) => {}
                (Choice::Constructor { .. }, Form::Leaf(_)) => tested = Self::Named,
                (Choice::Text(_), _) => return Self::Text,
                (Choice::Lengths(_), _) => return Self::Vector,
                (Choice::Tuple, Form::Record(it)) if it.arity().is_none() => {
                    return Self::OpenTuple;
                }
                _ => return Self::Named,
            }
        }
        tested
    }
}

const NAMES_DIFFER: &str = "deepmatch takes names in camel case for different variants, and this one \
    overlaps an earlier one; use one name for one variant, and write constants in capitals";
const NAMES_AGREE: &str = "deepmatch takes paths that end in the same name for the same variant, and this \
    one differs from an earlier one; use the variant's own name";

impl Emitter<'_> {
    pub(super) fn tested(&self, shape: ShapeId) -> Tested {
        Tested::at(shape, self.lowered, self.patterns)
    }

    /// Whether `case` is compared with the vector as a whole, and so has a type of its own.
    pub(super) fn is_apart(&self, shape: ShapeId, case: &Case) -> bool {
        !matches!(self.patterns[case.nodes[0]].form, Form::Vector(_))
            && self.tested(shape) == Tested::Vector
    }

    /// Where rustc is to point if the patterns at `shape` do not fit the value.
    fn blame(&self, shape: ShapeId) -> Span {
        let first = self.lowered[shape].cases.first().map(|case| case.nodes[0]);
        first.map_or_else(Span::mixed_site, |node| generated_at(self.patterns[node].extent.first))
    }

    /// Follows the pointers of `field`. With `is_apart`, to the type of the constants beside vectors.
    pub(super) fn view(&self, shape: ShapeId, field: &Ident, is_apart: bool) -> TokenStream {
        let span = self.blame(shape);
        let placed = |name: &Ident| Ident::new(&name.to_string(), span);
        let (ty, field) =
            (placed(&self.names.local(if is_apart { "c" } else { "t" }, shape)), placed(field));
        if is_apart || self.tested(shape) == Tested::Constant {
            quote_spanned!(span=> #ty.view_constant(#field))
        } else {
            quote_spanned!(span=> #ty.view(#field))
        }
    }

    /// What patterns are matched against, given the result of [`view`](Self::view).
    pub(super) fn scrutinee(&self, shape: ShapeId, viewed: &TokenStream) -> TokenStream {
        let span = self.blame(shape);
        let star = (self.tested(shape) != Tested::Text).then(|| quote_spanned!(span=> *));
        quote_spanned!(span=> #star { #viewed })
    }

    pub(super) fn type_variables(&self) -> TokenStream {
        let runtime = self.names.runtime;
        let mut code = TokenStream::new();
        for shape in self.lowered.shapes() {
            let cases = &self.lowered[shape].cases;
            if !cases.is_empty() {
                let name = self.names.local("t", shape);
                let text = (self.tested(shape) == Tested::Text).then(|| quote!(::<#runtime::str>));
                code.extend(quote!(let #name = #runtime::Type #text::INFER;));
            }
            if cases.iter().any(|case| self.is_apart(shape, case)) {
                let name = self.names.local("c", shape);
                code.extend(quote!(let #name = #runtime::Type::INFER;));
            }
        }
        code
    }

    pub(super) fn typing(&self) -> TokenStream {
        let (root, first) = (self.names.local("p", ROOT), self.names.local("q", ROOT_SHAPE));
        let impossible = self.names.impossible();
        let mut code = quote!(#impossible; let #first = #root;);
        for shape in self.lowered.shapes() {
            self.type_shape(shape, &mut code);
        }
        quote!(if false { #code })
    }

    /// `q` variables stand for the fields at each shape, as `p` variables do at each position.
    fn type_shape(&self, shape: ShapeId, code: &mut TokenStream) {
        let (names, runtime) = (self.names, self.names.runtime);
        let (field, ty) = (names.local("q", shape), names.local("t", shape));
        let own = &self.lowered[shape];
        for position in own.positions.iter().filter(|it| self.slots.contains(it)) {
            let slot = names.local("s", *position);
            code.extend(quote!(#slot = #runtime::Some(#field);));
        }
        for (node, result) in own.views() {
            let (call, result_field) = (self.call(node, &field), names.local("q", result));
            let result_type = names.local("r", result);
            code.extend(quote!(let #result_field = #result_type.view(&#call);));
        }
        if own.cases.is_empty() {
            return;
        }
        let span = self.blame(shape);
        match self.tested(shape) {
            Tested::Vector => {
                code.extend(quote_spanned!(span=> #ty.view(#field.__deepmatch_vector());))
            }
            Tested::OpenTuple => {
                code.extend(quote_spanned!(span=> #ty.view(#field.__deepmatch_tuple());))
            }
            Tested::Named | Tested::Text | Tested::Constant => {}
        }
        self.list_patterns(shape, code);
        let view = self.view(shape, &field, false);
        code.extend(quote!(let _ = #view;));
        if own.cases.iter().any(|case| self.is_apart(shape, case)) {
            let view = self.view(shape, &field, true);
            code.extend(quote!(let _ = #view;));
        }
        self.open_parts(shape, code);
    }

    fn open_parts(&self, shape: ShapeId, code: &mut TokenStream) {
        let own = &self.lowered[shape];
        let mut patterns = Vec::new();
        for case in own.cases.iter().filter(|case| !case.fields.is_empty()) {
            let steps: Vec<Step> =
                case.fields.iter().map(|it| Step::Field(case.choice, it.0.clone())).collect();
            let fields = case.fields.iter().map(|&(_, child)| self.names.local("q", child));
            let (first, others) = self.opening(case, &steps.iter().zip(fields).collect::<Vec<_>>());
            patterns.push(first);
            patterns.extend(others);
        }
        for (link, _, child) in &own.others {
            let name = self.names.local("q", *child);
            match *link {
                Link::Element => patterns.push(quote!([ref #name, ..])),
                Link::Rest { front, back } => {
                    patterns.push(around(&Step::Rest { front, back }, &quote!(ref #name)))
                }
                Link::View(_) => {}
            }
        }
        let (place, impossible) = (self.any_value(shape), self.names.impossible());
        code.extend(quote!(#(let #patterns = (#place) else { #impossible };)*));
    }

    fn any_value(&self, shape: ShapeId) -> TokenStream {
        let ty = self.names.local("t", shape);
        self.scrutinee(shape, &quote!(#ty.any()))
    }

    /// Shows rustc every constructor that the user wrote, which fixes the type and finds any slip.
    fn list_patterns(&self, shape: ShapeId, code: &mut TokenStream) {
        let (own, place) = (&self.lowered[shape], self.any_value(shape));
        let (mut beside, mut apart) = (Vec::new(), Vec::new());
        for case in &own.cases {
            let nodes = match self.patterns[case.nodes[0]].form {
                Form::Record(_) => &case.nodes[..],
                Form::Leaf(_) => &case.nodes[..1],
                _ => &[],
            };
            let list = if self.is_apart(shape, case) { &mut apart } else { &mut beside };
            list.extend(nodes.iter().map(|&node| self.one_level(node, &|_| Hole::Ignored)));
        }
        if !beside.is_empty() {
            code.extend(quote!(match #place { #(#beside => {})* _ => {} }));
        }
        if !apart.is_empty() {
            let ty = self.names.local("c", shape);
            code.extend(quote!(match *#ty.any() { #(#apart => {})* _ => {} }));
        }
        for &position in &own.positions {
            code.extend(self.check_names_differ(position, &place));
        }
        for case in &own.cases {
            code.extend(self.check_names_agree(case, &place));
        }
    }

    /// A name with no fields comes last: if it is a constant, its variant is then seen to cover it.
    fn check_names_differ(&self, position: PositionId, place: &TokenStream) -> Option<TokenStream> {
        let tree = &self.lowered.table.tree;
        let is_trusted = |case: &&Case| {
            matches!(tree[case.choice], Choice::Constructor { .. })
                && self.lowered.table.spellings.contains_key(&(position, case.choice))
                && !tree.is_loner(position, case.choice)
        };
        let cases = self.lowered[self.lowered.shape_at(position)].cases.iter().filter(is_trusted);
        let mut nodes: Vec<PatternId> = cases.map(|case| case.nodes[0]).collect();
        nodes.sort_by_key(|&node| matches!(self.patterns[node].form, Form::Leaf(_)));
        let heads = nodes.iter().map(|&node| self.head(node));
        (nodes.len() > 1).then(|| {
            quote!(#[deny(unreachable_patterns, reason = #NAMES_DIFFER)] match #place { #(#heads => {})* _ => {} })
        })
    }

    fn check_names_agree(&self, case: &Case, place: &TokenStream) -> Option<TokenStream> {
        let path = |node: PatternId| match &self.patterns[node].form {
            Form::Record(Record { path: Some(path), .. }) => Some(path.text.as_str()),
            _ => None,
        };
        let mut seen = BTreeSet::from([path(case.nodes[0])?]);
        let others =
            case.nodes.iter().filter(|&&node| path(node).is_some_and(|text| seen.insert(text)));
        let arms: TokenStream = others
            .map(|&node| {
                let (span, head) = (self.patterns[node].extent.first, self.head(node));
                quote_spanned!(span=> #[expect(unreachable_patterns, reason = #NAMES_AGREE)] #head => {})
            })
            .collect();
        let lead = self.head(case.nodes[0]);
        (!arms.is_empty())
            .then(|| quote!(#[deny(unfulfilled_lint_expectations)] match #place { #lead => {} #arms _ => {} }))
    }

    /// Calls the function of the view at `node`.
    pub(super) fn call(&self, node: PatternId, argument: &Ident) -> TokenStream {
        let (runtime, span) = (self.names.runtime, generated_at(self.patterns[node].extent.first));
        let argument = Ident::new(&argument.to_string(), span);
        match &self.patterns[node].form {
            Form::View(closure, _) if matches!(**closure, Expr::Closure(_)) => {
                quote!(#runtime::apply(#argument, #closure))
            }
            Form::View(function, _) => quote_spanned!(span=> (#function)(#argument)),
            _ => self.names.impossible(),
        }
    }
}
