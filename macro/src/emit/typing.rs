//! Code that is type-checked and never run. It has rustc find the type at every position, and
//! verify what the compiler assumed from names.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::Emitter;
use super::constructor::around;
use crate::compile::and_or::{PositionId, ROOT, Step};
use crate::compile::choice::{Choice, ChoiceId};
use crate::compile::table::PatternId;
use crate::syntax::editor::is_editor;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Form, Patterns};
use crate::syntax::shape::{Case, Link, ROOT_SHAPE, ShapeId};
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

    /// Follows the pointers of `field`. With `is_apart`, to the type of the constants beside vectors.
    pub(super) fn view(&self, shape: ShapeId, field: &Ident, is_apart: bool) -> TokenStream {
        let ty = self.names.local(if is_apart { "c" } else { "t" }, shape);
        if is_apart || self.tested(shape) == Tested::Constant {
            let constant = self.lowered[shape].cases[0].nodes[0];
            self.at(constant, quote!(#ty.view_constant(#field)))
        } else {
            quote!(#ty.view(#field))
        }
    }

    /// What patterns are matched against, given the result of [`view`](Self::view).
    pub(super) fn scrutinee(&self, shape: ShapeId, viewed: &TokenStream) -> TokenStream {
        if self.tested(shape) == Tested::Text { viewed.clone() } else { quote!(*#viewed) }
    }

    pub(super) fn type_variables(&self) -> TokenStream {
        let runtime = self.names.runtime;
        let tested = self.lowered.shapes().filter(|&shape| !self.lowered[shape].cases.is_empty());
        let names = tested.flat_map(|shape| {
            let has_apart = self.lowered[shape].cases.iter().any(|case| self.is_apart(shape, case));
            [Some("t"), has_apart.then_some("c")]
                .into_iter()
                .flatten()
                .map(move |it| self.names.local(it, shape))
        });
        quote!(#(let mut #names = #runtime::infer();)*)
    }

    pub(super) fn typing(&self) -> TokenStream {
        let (root, first) = (self.names.local("p", ROOT), self.names.local("q", ROOT_SHAPE));
        let mut code = quote!(let #first = #root;);
        for shape in self.lowered.shapes() {
            self.type_shape(shape, &mut code);
        }
        code.extend(self.check_names_differ());
        let never_run = self.never_run(&code);
        quote!(#[allow(unreachable_patterns)] #never_run)
    }

    /// `q` variables stand for the fields at each shape, as `p` variables do at each position.
    fn type_shape(&self, shape: ShapeId, code: &mut TokenStream) {
        let (names, runtime) = (self.names, self.names.runtime);
        let (field, own) = (names.local("q", shape), &self.lowered[shape]);
        for position in own.positions.iter().filter(|it| self.slots.contains(it)) {
            let slot = names.local("s", *position);
            code.extend(quote!(#slot = #runtime::Some(#field);));
        }
        for (node, result) in own.views() {
            let (call, result_field) = (self.call(node, &field), names.local("q", result));
            let result_type = names.local("r", result);
            code.extend(quote!(let #result_field = #result_type.view(&#call);));
        }
        if !own.cases.is_empty() {
            self.find_types(shape, code);
            self.check_spellings(shape, code);
            self.open_parts(shape, code);
        }
    }

    /// Puts the field in one array with a value of each pattern's type, so that it is coerced to
    /// that type. A pattern that does not fit gives the array no type, and the tuple passes that on
    /// to the `t` variable, which silences every later error about it.
    fn find_types(&self, shape: ShapeId, code: &mut TokenStream) {
        let (names, runtime, cases) = (self.names, self.names.runtime, &self.lowered[shape].cases);
        let field = names.local("q", shape);
        let (apart, beside): (Vec<&Case>, Vec<&Case>) =
            cases.iter().partition(|case| self.is_apart(shape, case));
        let at_lead = |code: TokenStream| self.at(beside[0].nodes[0], code);
        let mut samples = self.samples(&beside);
        match self.tested(shape) {
            Tested::Constant => {}
            Tested::Named => samples.insert(1, at_lead(quote!(#field))),
            Tested::Text => {
                drop(samples.splice(
                    ..0,
                    [quote!(#runtime::any::<#runtime::str>()), at_lead(quote!(#field))],
                ))
            }
            Tested::Vector => samples = vec![at_lead(quote!(#field.must_be_a_slice_or_an_array()))],
            Tested::OpenTuple => samples = vec![at_lead(quote!(#field.must_be_a_tuple()))],
        }
        let all = names.word("samples");
        for (stem, samples) in [("t", samples), ("c", self.samples(&apart))] {
            let ty = names.local(stem, shape);
            if !samples.is_empty() {
                code.extend(
                    quote!(let #all = [#(#samples),*]; #ty = (#runtime::Type::of(#all), #all).0;),
                );
            }
        }
    }

    /// A `&` to the type of each case. One literal speaks for all of its kind.
    fn samples(&self, cases: &[&Case]) -> Vec<TokenStream> {
        let (runtime, sample) = (self.names.runtime, self.names.word("sample"));
        let mut kinds = BTreeSet::new();
        let of_case = |case: &&Case| {
            let lead = case.nodes[0];
            let code = match (&self.lowered.table.tree[case.choice], &self.patterns[lead].form) {
                (Choice::Lengths(_), _) => quote!(#runtime::any::<[_]>()),
                (Choice::Bool(_) | Choice::Numbers(_) | Choice::Text(_), Form::Leaf(leaf))
                    if !kinds
                        .insert(leaf.text().chars().next().filter(|it| !it.is_ascii_digit())) =>
                {
                    return None;
                }
                _ => {
                    let pattern = self.as_written(lead);
                    quote!(&*match #runtime::any() { #sample @ &(#pattern) | #sample => #sample })
                }
            };
            Some(self.at(lead, code))
        };
        cases.iter().filter_map(of_case).collect()
    }

    /// Whether more than `_` stands at `shape`. A field that is only ignored must not count as read.
    fn is_needed(&self, shape: ShapeId) -> bool {
        let own = &self.lowered[shape];
        !own.cases.is_empty()
            || !own.others.is_empty()
            || own.positions.iter().any(|it| self.slots.contains(it))
    }

    fn open_parts(&self, shape: ShapeId, code: &mut TokenStream) {
        let own = &self.lowered[shape];
        let mut patterns = Vec::new();
        for case in &own.cases {
            let needed = case.fields.iter().filter(|(_, field)| self.is_needed(*field));
            let (steps, fields): (Vec<Step>, Vec<Ident>) = needed
                .map(|(label, field)| {
                    (Step::Field(case.choice, label.clone()), self.names.local("q", *field))
                })
                .unzip();
            if steps.is_empty() {
                continue;
            }
            let (first, others) = self.opening(case, &steps.iter().zip(fields).collect::<Vec<_>>());
            patterns.push(first);
            patterns.extend(others);
        }
        // Only a pattern of fixed length can tell rustc the length of an array.
        let is_fixed = |case: &&Case| matches!(&self.patterns[case.nodes[0]].form, Form::Vector(it) if it.rest.is_none());
        patterns.extend(own.cases.iter().find(is_fixed).map(|case| self.opening(case, &[]).0));
        for (link, _, child) in &own.others {
            let name = self.names.local("q", *child);
            match *link {
                Link::Element => patterns.push(quote!([ref #name, ..])),
                Link::Rest { front, back } => {
                    patterns.push(around(&Step::Rest { front, back }, &quote!(ref #name)));
                }
                Link::View(_) => {}
            }
        }
        let place = self.any_value(shape);
        code.extend(quote!(#(let #patterns = #place else { loop {} };)*));
    }

    fn any_value(&self, shape: ShapeId) -> TokenStream {
        let ty = self.names.local("t", shape);
        self.scrutinee(shape, &quote!(#ty.any()))
    }

    /// Shows rustc every constructor as the user wrote it, and what was assumed from its name.
    fn check_spellings(&self, shape: ShapeId, code: &mut TokenStream) {
        let (own, place) = (&self.lowered[shape], self.any_value(shape));
        // An editor needs each one to follow its name. rustc learns nothing from a second of one form.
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
    fn check_names_differ(&self) -> TokenStream {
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
                code.extend(quote!(#[deny(unreachable_patterns, reason = #NAMES_DIFFER)] match #place { #(#heads => {})* _ => {} }));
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
