//! Patterns that test one level.
//!
//! The expansion repeats each of the user's constructors several times. All copies have the same
//! form and spans, so that rustc reports a slip in it once.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens, TokenStreamExt as _, quote, quote_spanned};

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

/// A hole at the span of the user's pattern, or `..` in place of several.
enum Part {
    Hole(Hole, Span),
    Dots,
}

impl ToTokens for Part {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Self::Hole(hole, span) = self else {
            return syn::token::DotDot::default().to_tokens(tokens);
        };
        let (words, name, span): (&[&str], _, _) = match hole {
            Hole::Ignored => (&["_"], None, span),
            Hole::Taken(name) => (&[], Some(name), span),
            Hole::Moved(name, span) => (&[], Some(name), span),
            Hole::Mutable(name) => (&["mut"], Some(name), span),
            Hole::Borrowed(name) => (&["ref"], Some(name), span),
            Hole::BorrowedUniquely(name) => (&["ref", "mut"], Some(name), span),
        };
        let span = generated_at(*span);
        words.iter().for_each(|word| tokens.append(Ident::new(word, span)));
        if let Some(mut name) = name.cloned() {
            name.set_span(span);
            tokens.append(name);
        }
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
        let part = |&part: &PatternId| Part::Hole(hole(part), self.patterns[part].extent.first);
        match &self.patterns[id].form {
            Form::Leaf(leaf) => leaf.tokens.clone(),
            Form::Record(record) => match &record.fields {
                Fields::Numbered { front, back } => {
                    // clippy objects to a `_` beside `..`.
                    let is_idle =
                        |it: &Part| is_lenient && matches!(it, Part::Hole(Hole::Ignored, _));
                    let mut parts: Vec<Part> = front.iter().map(part).collect();
                    while parts.pop_if(|it| is_idle(it)).is_some() {}
                    if back.is_some() || is_lenient {
                        parts.push(Part::Dots);
                    }
                    if let Some(back) = back {
                        parts.extend(back.iter().map(part).skip_while(is_idle));
                    }
                    numbered(record, &parts)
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
                    _ => part(&rest).into_token_stream().into_iter().chain(quote!(@ ..)).collect(),
                });
                let part = |it: &PatternId| part(it).into_token_stream();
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
            Form::Record(record) => numbered(record, &[Part::Dots]),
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
            .partition(|it| record.parts().iter().any(|&part| lead_label(part) == Some(it.0)));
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
        let &node = case
            .nodes
            .iter()
            .find(|&&it| self.patterns[it].parts().iter().copied().any(is_field))?;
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

fn numbered(record: &Record, parts: &[Part]) -> TokenStream {
    after_path(record, Delimiter::Parenthesis, quote!(#(#parts,)*))
}

fn after_path(record: &Record, delimiter: Delimiter, fields: TokenStream) -> TokenStream {
    let mut pattern = record.path.as_ref().map(|path| path.tokens.clone()).unwrap_or_default();
    pattern.append(grouped(delimiter, fields, record.brackets));
    pattern
}

fn named(
    record: &Record,
    fields: impl IntoIterator<Item = TokenStream>,
    has_rest: bool,
) -> TokenStream {
    let (fields, dots) = (fields.into_iter(), has_rest.then_some(Part::Dots));
    after_path(record, Delimiter::Brace, quote!(#(#fields,)* #dots))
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
