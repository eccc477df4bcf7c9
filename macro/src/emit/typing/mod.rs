//! Has rustc find the type at every position, in code that is never run.
//!
//! ```text
//! let fit = fit(sample0, match sought() { (t, &Neg(_) | _) => t }).types();
//! let &(type0, _) = &(fit.ty, [fit.expected, fit.found]);      // Type<Expr>
//! let past = type0.view(sample0);
//! let Neg(ref sample1) = *past else { … };                      // and so on for the field
//! ```
//!
//! A pattern that does not fit is an error in the array, and the `&` spreads it to the whole tuple.
//! That leaves the `type` variable with an error for a type, and rustc then says no more about any
//! code that uses it. [`modes`] goes on to the types of the bindings.

pub mod calls;
pub mod modes;

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::check::report;
use super::level::{Context, around, operand};
use crate::compile::and_or::{Label, Step};
use crate::compile::choice::Choice;
use crate::compile::interner::Map;
use crate::compile::table::PatternId;
use crate::syntax::pattern::{Form, Peel};
use crate::syntax::shape::{Case, Link, ShapeId};
use crate::syntax::tokens::{Append as _, compile_error, generated_at};

pub struct Typing<'a> {
    cx: Context<'a>,
    /// Paths that are known to have one type, because they stand side by side, share a number.
    families: Map<&'a str, usize>,
    /// The field that each shape stands for, where it has a path and a label.
    fields: Map<ShapeId, (&'a str, &'a Label)>,
    /// The fields that a pattern of some family has been seen to fit.
    fitted: BTreeSet<((&'a str, &'a Label), usize)>,
    /// Those that the code declares and later steps use.
    pub variables: Vec<Ident>,
    /// Starts from `sample0`, a `&` to the matched value.
    pub code: TokenStream,
}

impl<'a> Typing<'a> {
    pub fn new(cx: Context<'a>) -> Self {
        Self {
            cx,
            families: Map::from_iter([("Some", 0), ("None", 0), ("Ok", 1), ("Err", 1)]),
            fields: Map::default(),
            fitted: BTreeSet::new(),
            variables: Vec::new(),
            code: TokenStream::new(),
        }
    }

    pub fn all_shapes(mut self) -> Self {
        let Context { names, lowered, .. } = self.cx;
        for shape in lowered.shapes() {
            let sample = names.local("sample", shape);
            for (node, result) in lowered[shape].views() {
                let (call, found) =
                    (calls::checked_view(self.cx, node, &sample), names.local("sample", result));
                let memos = lowered[result].positions.iter().map(|&it| names.local("memo", it));
                self.code.add(quote!(#(let #found = #memos.remember(#call);)*));
            }
            if !lowered[shape].cases.is_empty() {
                self.find_type(shape);
                self.open_parts(shape);
            }
        }
        self
    }

    pub fn find_type(&mut self, shape: ShapeId) {
        let (cx, own) = (self.cx, &self.cx.lowered[shape]);
        let (sample, past) = (cx.names.local("sample", shape), cx.names.word("past"));
        // `&p` says that the field is a reference, which may be all that is known of it.
        let is_reference = |it: &&PatternId| {
            matches!(cx.patterns[**it].peels[..], [Peel::Shared(_) | Peel::Unique(_), ..])
        };
        if let Some(&node) = own.nodes.iter().find(is_reference) {
            self.code.extend(calls::peel_reference(
                cx.patterns[node].peels[0],
                &sample,
                &cx.names.word("referent"),
            ));
        }
        if let Some(error) = report::clash(cx, shape) {
            let (ty, error) = (cx.tested_type(shape), compile_error(&error));
            self.code.add(quote!(let #ty = #error; let #past = #ty.any();));
            return self.variables.push(ty);
        }
        let (apart, mut beside): (Vec<&Case>, Vec<&Case>) =
            own.cases.iter().partition(|case| cx.is_apart(shape, case));
        // A constant tells least about the type.
        beside.sort_by_key(|case| cx.patterns[case.nodes[0]].is_constant());
        let ty = cx.tested_type(shape);
        self.fit(&ty, &sample, &beside, Some(shape));
        self.code.add(quote!(let #past = #ty.view(#sample);));
        if !apart.is_empty() {
            let constant = cx.names.local("constant", shape);
            self.fit(&constant, &past, &apart, None);
            self.code.add(quote!(#constant.view(#past);));
        }
    }

    /// Sets `ty` by the first of `cases`, and checks the others against it.
    fn fit(&mut self, ty: &Ident, field: &Ident, cases: &[&'a Case], shape: Option<ShapeId>) {
        let (cx, runtime, lead) = (self.cx, self.cx.names.runtime, cases[0].nodes[0]);
        let (name, sought) = (cx.names.word("fit"), self.sought(lead));
        let others = self.strangers(cases);
        if shape.is_some_and(|shape| self.has_fitted_before(shape, cases[0])) {
            self.code.add(quote!(let #ty = #sought;));
        } else {
            let fit = match &cx.patterns[lead].form {
                Form::Vector(_) => quote!((&(#runtime::fit_vector(#field), #field)).0),
                Form::Record(it) if it.path.is_none() && it.arity().is_none() => {
                    quote!(#runtime::fit_tuple(#field))
                }
                _ => quote!(#runtime::fit(#field, #sought)),
            };
            let pair = cx.at(lead, quote!(#name.expected, #name.found));
            self.code.add(quote!(let #name = #fit.types(); let &(#ty, _) = &(#name.ty, [#pair]);));
        }
        if !others.is_empty() {
            let others = others.into_iter().map(|node| {
                let (pattern, mut name) = (operand(cx.as_written(node)), name.clone());
                name.set_span(generated_at(cx.patterns[node].extent.first));
                quote_spanned!(name.span()=> match #runtime::value() { #name @ (#pattern | _) => #name })
            });
            self.code.add(quote!(let &(#ty, _) = &(#ty, [#ty.value(), #(#others),*]);));
        }
        self.variables.push(ty.clone());
    }

    /// For a constructor or a number, the fit only words an error better. Once for a field will do.
    fn has_fitted_before(&mut self, shape: ShapeId, case: &Case) -> bool {
        const NUMBERS: usize = usize::MAX;
        let (patterns, node) = (self.cx.patterns, case.nodes[0]);
        let family = match (&self.cx.lowered.table.tree[case.choice], &patterns[node].form) {
            (Choice::Numbers(_), Form::Leaf(leaf)) if !leaf.text().contains('\'') => Some(NUMBERS),
            (Choice::Constructor { .. }, _) => {
                patterns.path_of(node).and_then(|path| self.families.get(path).copied())
            }
            _ => None,
        };
        self.fields.get(&shape).copied().zip(family).is_some_and(|key| !self.fitted.insert(key))
    }

    /// The type that a pattern tests.
    fn sought(&self, node: PatternId) -> TokenStream {
        let (runtime, ty) = (self.cx.names.runtime, self.cx.names.word("type"));
        let pattern = operand(self.cx.as_written(node));
        quote!(match #runtime::sought() { (#ty, &#pattern | _) => #ty })
    }

    /// The cases after the first that may have another type than those before them.
    fn strangers(&mut self, cases: &[&'a Case]) -> Vec<PatternId> {
        let (cx, own) = (self.cx, self.families.len());
        let (mut seen, mut kinds, mut found) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
        let mut home = None;
        for (index, case) in cases.iter().enumerate() {
            let node = case.nodes[0];
            let is_new = match (&cx.lowered.table.tree[case.choice], &cx.patterns[node].form) {
                (Choice::Lengths(_), _) => false,
                // One literal speaks for all of its kind.
                (Choice::Bool(_) | Choice::Numbers(_) | Choice::Text(_), Form::Leaf(leaf)) => {
                    kinds.insert(leaf.text().chars().next().filter(|it| !it.is_ascii_digit()))
                }
                _ => cx.patterns.path_of(node).is_none_or(|path| {
                    let known = self.families.get(path).copied();
                    let family = *home.get_or_insert(known.unwrap_or(own));
                    self.families.entry(path).or_insert(family);
                    let is_new = known.is_none_or(|it| seen.insert(it));
                    seen.insert(family);
                    is_new
                }),
            };
            found.extend((is_new && index > 0).then_some(node));
        }
        found
    }

    /// Whether more than `_` stands at `shape`. A field that is only ignored must not count as
    /// read.
    fn is_needed(&self, shape: ShapeId) -> bool {
        let node = |&id: &PatternId| &self.cx.patterns[id];
        self.cx.lowered[shape]
            .nodes
            .iter()
            .map(node)
            .any(|it| !matches!(it.form, Form::Wild) || !it.peels.is_empty())
    }

    fn open_parts(&mut self, shape: ShapeId) {
        let (cx, own) = (self.cx, &self.cx.lowered[shape]);
        let mut patterns = Vec::new();
        for case in &own.cases {
            let path = cx.patterns.path_of(case.nodes[0]);
            self.fields.extend(
                case.fields.iter().filter_map(|(label, field)| Some((*field, (path?, label)))),
            );
            let needed = case.fields.iter().filter(|(_, field)| self.is_needed(*field));
            let (steps, samples): (Vec<Step>, Vec<Ident>) = needed
                .map(|(label, field)| {
                    (Step::Field(case.choice, label.clone()), cx.names.local("sample", *field))
                })
                .unzip();
            if !steps.is_empty() {
                let (first, others) =
                    cx.opening(case, &steps.iter().zip(samples).collect::<Vec<_>>());
                patterns.push(first);
                patterns.extend(others);
            }
        }
        // Only a pattern of fixed length can tell rustc the length of an array.
        let is_fixed = |case: &&Case| match cx.lowered.table.tree[case.choice] {
            Choice::Lengths(it) => !it.is_open_ended(),
            _ => false,
        };
        patterns.extend(own.cases.iter().find(is_fixed).map(|case| cx.opening(case, &[]).0));
        for (link, _, child) in &own.others {
            let sample = cx.names.local("sample", *child);
            match *link {
                Link::Element => patterns.push(quote!([ref #sample, ..])),
                Link::Rest { front, back } => {
                    patterns.push(around(&Step::Rest { front, back }, &quote!(ref #sample)));
                }
                Link::View(_) => {}
            }
        }
        let past = cx.names.word("past");
        self.code.add(quote!(#(let #patterns = *#past else { loop {} };)*));
    }
}
