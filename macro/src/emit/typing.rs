//! Code that is type-checked and never run. It has rustc find the type at every position.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::Expr;

use super::Emitter;
use super::constructor::around;
use crate::compile::and_or::{ROOT, Step};
use crate::compile::choice::Choice;
use crate::compile::table::PatternId;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Form, Node, Patterns};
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

impl Emitter<'_> {
    pub(super) fn tested(&self, shape: ShapeId) -> Tested {
        Tested::at(shape, self.lowered, self.patterns)
    }

    /// Whether `case` is compared with the vector as a whole, and so has a type of its own.
    pub(super) fn is_apart(&self, shape: ShapeId, case: &Case) -> bool {
        !matches!(self.patterns[case.nodes[0]].form, Form::Vector(_))
            && self.tested(shape) == Tested::Vector
    }

    /// Follows the pointers of `field`. With `is_apart`, to the type of the constants beside
    /// vectors.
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
        code.extend(self.use_imports());
        let never_run = self.never_run(&code);
        quote!(#[allow(unreachable_patterns)] #never_run)
    }

    /// The pattern forms need no import, but one that the user has written must not seem unused.
    fn use_imports(&self) -> TokenStream {
        let (runtime, nodes) = (self.names.runtime, || self.patterns.nodes());
        let forms = [
            (quote!(uses_deref), nodes().any(Node::is_under_deref)),
            (quote!(uses_not), nodes().any(|it| matches!(it.form, Form::Not(_)))),
            (quote!(uses_view), nodes().any(|it| matches!(it.form, Form::View(..)))),
        ];
        let methods = forms.into_iter().filter_map(|(method, is_used)| is_used.then_some(method));
        quote!(#(#runtime::Imports.#methods();)*)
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
        let samples = match self.tested(shape) {
            Tested::Constant => self.samples(&beside),
            Tested::Named => {
                let mut samples = self.samples(&beside);
                samples.insert(1, at_lead(quote!(#field)));
                samples
            }
            Tested::Text => {
                let text = vec![quote!(#runtime::any::<#runtime::str>()), at_lead(quote!(#field))];
                [text, self.samples(&beside)].concat()
            }
            Tested::Vector => vec![at_lead(quote!(#field.must_be_a_slice_or_an_array()))],
            Tested::OpenTuple => vec![at_lead(quote!(#field.must_be_a_tuple()))],
        };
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

    /// Whether more than `_` stands at `shape`. A field that is only ignored must not count as
    /// read.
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
        let is_fixed = |case: &&Case| {
            let choice = &self.lowered.table.tree[case.choice];
            matches!(choice, Choice::Lengths(lengths) if !lengths.is_open_ended())
        };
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

    pub(super) fn any_value(&self, shape: ShapeId) -> TokenStream {
        let ty = self.names.local("t", shape);
        self.scrutinee(shape, &quote!(#ty.any()))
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
