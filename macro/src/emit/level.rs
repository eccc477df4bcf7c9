//! Patterns that test one level.
//!
//! The expansion repeats each of the user's constructors several times. All copies have the same
//! form and spans, so that rustc reports a slip in it once.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::names::Names;
use crate::compile::and_or::{Label, Step};
use crate::compile::choice::{Choice, Interval};
use crate::compile::table::PatternId;
use crate::host::compiler::is_editor;
use crate::syntax::lower::Lowered;
use crate::syntax::pattern::{Fields, Form, Patterns, Record};
use crate::syntax::shape::{Case, ShapeId};
use crate::syntax::tokens::{generated_at, grouped, is_sign, located};

/// What every step is given: the rules of the site, and the names to write code with.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub names: Names<'a>,
    pub patterns: &'a Patterns,
    pub lowered: &'a Lowered,
}

/// What to write for a field: `_`, `name`, `mut name`, `ref name` or `ref mut name`.
pub enum Hole {
    Ignored,
    Taken(Ident),
    /// rustc offers to put `ref` before this span, if the field cannot be moved.
    Moved(Ident, Span),
    Mutable(Ident),
    Borrowed(Ident),
    BorrowedUniquely(Ident),
}

impl Hole {
    fn at(self, span: Span) -> TokenStream {
        let span = generated_at(span);
        let (prefix, mut name) = match self {
            Self::Ignored => return quote_spanned!(span=> _),
            Self::Taken(name) => (None, name),
            Self::Moved(name, span) => return Self::Taken(name).at(span),
            Self::Mutable(name) => (Some(quote_spanned!(span=> mut)), name),
            Self::Borrowed(name) => (Some(quote_spanned!(span=> ref)), name),
            Self::BorrowedUniquely(name) => (Some(quote_spanned!(span=> ref mut)), name),
        };
        name.set_span(span);
        quote!(#prefix #name)
    }
}

impl Context<'_> {
    /// The node with `_` for each part. Only here can it have too few fields.
    pub fn as_written(&self, id: PatternId) -> TokenStream {
        self.level(id, &|_| Hole::Ignored, false)
    }

    /// The node with `hole` in place of each part.
    pub fn one_level(&self, id: PatternId, hole: &dyn Fn(PatternId) -> Hole) -> TokenStream {
        self.level(id, hole, true)
    }

    pub fn level(
        &self,
        id: PatternId,
        hole: &dyn Fn(PatternId) -> Hole,
        is_lenient: bool,
    ) -> TokenStream {
        let part = |&part: &PatternId| hole(part).at(self.patterns[part].extent.first);
        match &self.patterns[id].form {
            Form::Leaf(leaf) => leaf.tokens.clone(),
            Form::Record(record) => match &record.fields {
                Fields::Numbered { front, back } => {
                    let dots = (back.is_some() || is_lenient).then(|| quote!(..));
                    // clippy objects to a `_` beside `..`.
                    let is_needed =
                        |&it: &PatternId| !is_lenient || !matches!(hole(it), Hole::Ignored);
                    let front =
                        &front[..front.iter().rposition(is_needed).map_or(0, |last| last + 1)];
                    numbered(
                        record,
                        front
                            .iter()
                            .map(part)
                            .chain(dots)
                            .chain(back.iter().flatten().skip_while(|it| !is_needed(it)).map(part)),
                    )
                }
                Fields::Named { fields, has_rest } => named(
                    record,
                    fields.iter().map(|(member, it)| {
                        // An editor has no other token by which to place an error in a shorthand.
                        let is_short =
                            self.patterns[*it].binding().is_some_and(|it| it.is_shorthand);
                        let (colon, part) =
                            (if is_short { record.brackets } else { Span::call_site() }, part(it));
                        quote_spanned!(colon=> #member: #part)
                    }),
                    *has_rest || (is_lenient && !self.patterns[id].may_be_union()),
                ),
            },
            Form::Vector(vector) => {
                let rest = vector.rest.map(|rest| match hole(rest) {
                    Hole::Ignored => quote!(..),
                    _ => part(&rest).into_iter().chain(quote!(@ ..)).collect(),
                });
                let parts =
                    vector.front.iter().map(part).chain(rest).chain(vector.back.iter().map(part));
                grouped(Delimiter::Bracket, quote!(#(#parts),*), vector.brackets).into()
            }
            _ => quote!(_),
        }
    }

    /// The node with no word on its fields, so that a slip in them is not reported again.
    pub fn head(&self, id: PatternId) -> TokenStream {
        match &self.patterns[id].form {
            Form::Record(record) if self.patterns[id].may_be_union() || record.path.is_none() => {
                self.as_written(id)
            }
            Form::Record(record @ Record { fields: Fields::Named { .. }, .. }) => {
                named(record, [], true)
            }
            Form::Record(record) => numbered(record, [quote!(..)]),
            _ => self.as_written(id),
        }
    }

    /// A pattern that tests `case`, and further ones for the parts that it cannot borrow itself.
    pub fn opening(
        &self,
        case: &Case,
        parts: &[(&Step, Ident)],
    ) -> (TokenStream, Vec<TokenStream>) {
        let lead = case.nodes[0];
        let record = match (&self.patterns[lead].form, &self.lowered.table.tree[case.choice]) {
            (Form::Record(record), _) => record,
            (Form::Vector(vector), Choice::Lengths(lengths)) => {
                return (of_lengths(*lengths, vector.brackets), elements(parts));
            }
            _ => return (self.head(lead), Vec::new()),
        };
        let labelled = parts.iter().filter_map(|(step, name)| match step {
            Step::Field(_, label) => Some((label, name)),
            _ => None,
        });
        let lead_label = |part: PatternId| self.lowered.label_of(part);
        let (in_lead, others): (Vec<_>, Vec<_>) = labelled
            .partition(|it| record.parts().into_iter().any(|part| lead_label(part) == Some(it.0)));
        let hole = |part: PatternId| {
            let name = in_lead.iter().find(|it| lead_label(part) == Some(it.0));
            name.map_or(Hole::Ignored, |it| Hole::Borrowed(it.1.clone()))
        };
        let others = others.into_iter().filter_map(|(label, name)| self.field(case, label, name));
        (self.one_level(lead, &hole), others.collect())
    }

    /// Borrows one field, by way of the first node that names it.
    fn field(&self, case: &Case, label: &Label, name: &Ident) -> Option<TokenStream> {
        let is_field = |part: PatternId| self.lowered.label_of(part) == Some(label);
        let &node =
            case.nodes.iter().find(|&&it| self.patterns[it].parts().into_iter().any(is_field))?;
        Some(self.one_level(node, &|it| {
            if is_field(it) { Hole::Borrowed(name.clone()) } else { Hole::Ignored }
        }))
    }

    /// Has rustc point at `node` for an error in `code`.
    pub fn at(&self, node: PatternId, code: TokenStream) -> TokenStream {
        located(code, self.patterns[node].extent.first)
    }

    /// Whether `case` is a constant beside slice patterns, and so has a type of its own.
    pub fn is_apart(&self, shape: ShapeId, case: &Case) -> bool {
        matches!(self.patterns[case.nodes[0]].form, Form::Leaf(_)) && self.lowered[shape].has_vector
    }

    /// The variable that stands for the type which the patterns at `shape` test.
    pub fn tested_type(&self, shape: ShapeId) -> Ident {
        self.names.local("type", shape)
    }
}

fn numbered(record: &Record, parts: impl IntoIterator<Item = TokenStream>) -> TokenStream {
    let path = record.path.as_ref().map(|path| &path.tokens);
    let parts = parts.into_iter();
    let parts = grouped(Delimiter::Parenthesis, quote!(#(#parts,)*), record.brackets);
    quote!(#path #parts)
}

fn named(
    record: &Record,
    fields: impl IntoIterator<Item = TokenStream>,
    has_rest: bool,
) -> TokenStream {
    let path = record.path.as_ref().map(|path| &path.tokens);
    let fields = fields.into_iter();
    let dots = has_rest.then(|| quote!(..));
    let fields = grouped(Delimiter::Brace, quote!(#(#fields,)* #dots), record.brackets);
    quote!(#path #fields)
}

/// `pattern`, fit to stand after `&` or `let`. rustc does not find the constant of a trait inside
/// parentheses, so only ranges and alternatives get them.
pub fn operand(pattern: TokenStream) -> TokenStream {
    let is_loose = pattern.clone().into_iter().any(|it| is_sign(&it, '.') || is_sign(&it, '|'));
    // rust-analyzer takes `(..=9)` for a tuple.
    let bar = is_editor().then(|| quote!(|));
    if is_loose { quote!((#bar #pattern)) } else { pattern }
}

fn wildcards(count: usize) -> TokenStream {
    std::iter::repeat_n(quote!(_,), count).collect()
}

fn of_lengths(lengths: Interval, span: Span) -> TokenStream {
    let (elements, dots) =
        (wildcards(lengths.least_length()), lengths.is_open_ended().then(|| quote!(..)));
    grouped(Delimiter::Bracket, quote!(#elements #dots), span).into()
}

/// Slice patterns that borrow `parts`. The two ends may overlap, so each has its own, as has each
/// rest.
fn elements(parts: &[(&Step, Ident)]) -> Vec<TokenStream> {
    let (mut front, mut back, mut patterns) = (Vec::new(), Vec::new(), Vec::new());
    for (step, name) in parts {
        let (end, index) = match **step {
            Step::Front(index) => (&mut front, index),
            Step::Back(index) => (&mut back, index),
            _ => {
                patterns.push(around(step, &quote!(ref #name)));
                continue;
            }
        };
        end.resize(end.len().max(index + 1), quote!(_));
        end[index] = quote!(ref #name);
    }
    back.reverse();
    patterns.extend((!front.is_empty()).then(|| quote!([#(#front,)* ..])));
    patterns.extend((!back.is_empty()).then(|| quote!([.., #(#back),*])));
    patterns
}

/// A slice pattern with `part` at the end of `step`.
pub fn around(step: &Step, part: &TokenStream) -> TokenStream {
    let (before, middle, after) = match *step {
        Step::Front(index) => (index, quote!(#part, ..), 0),
        Step::Back(index) => (0, quote!(.., #part), index),
        Step::Rest { front, back } => (front, quote!(#part @ ..), back),
        Step::Field(..) | Step::View(_) => (0, quote!(..), 0),
    };
    let (before, after) = (wildcards(before), wildcards(after));
    quote!([#before #middle, #after])
}
