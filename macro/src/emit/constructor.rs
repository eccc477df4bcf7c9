//! Patterns that test one level.
//!
//! The expansion repeats each of the user's constructors several times. All copies have the same
//! form and spans, so that rustc reports a slip in it once.

use proc_macro2::{Delimiter, Ident, Span, TokenStream};
use quote::{ToTokens as _, quote, quote_spanned};
use syn::Member;

use super::Emitter;
use crate::compile::and_or::{Label, PositionId, Step};
use crate::compile::choice::{Choice, Interval};
use crate::compile::table::PatternId;
use crate::syntax::lower;
use crate::syntax::pattern::{Fields, Form, Patterns, Record};
use crate::syntax::shape::Case;
use crate::syntax::tokens::{generated_at, grouped};

/// What to write for a field: `_`, `name` or `ref name`.
pub enum Hole {
    Ignored,
    Taken(Ident),
    Borrowed(Ident),
}

impl Hole {
    fn at(self, span: Span) -> TokenStream {
        let span = generated_at(span);
        let placed = |name: Ident| Ident::new(&name.to_string(), span);
        match self {
            Self::Ignored => quote_spanned!(span=> _),
            Self::Taken(name) => placed(name).into_token_stream(),
            Self::Borrowed(name) => {
                let name = placed(name);
                quote_spanned!(span=> ref #name)
            }
        }
    }
}

impl Emitter<'_> {
    /// The node with `_` for each part. Only here can it have too few fields.
    pub(super) fn as_written(&self, id: PatternId) -> TokenStream {
        self.level(id, &|_| Hole::Ignored, false)
    }

    /// The node with `hole` in place of each part.
    pub(super) fn one_level(&self, id: PatternId, hole: &dyn Fn(PatternId) -> Hole) -> TokenStream {
        self.level(id, hole, true)
    }

    fn level(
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
                    numbered(
                        record,
                        front.iter().map(part).chain(dots).chain(back.iter().flatten().map(part)),
                    )
                }
                Fields::Named { fields, has_rest } => named(
                    record,
                    fields.iter().map(|(member, it)| (member.clone(), part(it))),
                    *has_rest || is_lenient,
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
            Form::Wild | Form::Bind(..) | Form::Or(_) | Form::Not(_) | Form::View(..) => quote!(_),
        }
    }

    pub(super) fn head(&self, id: PatternId) -> TokenStream {
        head(self.patterns, id)
    }

    /// A pattern that tests `case`, and further ones for the parts that it cannot borrow itself.
    pub(super) fn opening(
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
        let lead_label = |part: PatternId| self.label_of(self.lowered[part].position);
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
        let is_field = |part: PatternId| self.label_of(self.lowered[part].position) == Some(label);
        let &node =
            case.nodes.iter().find(|&&it| self.patterns[it].parts().into_iter().any(is_field))?;
        Some(self.one_level(node, &|it| {
            if is_field(it) { Hole::Borrowed(name.clone()) } else { Hole::Ignored }
        }))
    }

    pub(super) fn label_of(&self, position: PositionId) -> Option<&Label> {
        match self.lowered.step(position) {
            Some(Step::Field(_, label)) => Some(label),
            _ => None,
        }
    }

    /// The name of a named field, as the first node of `case` to use it wrote it.
    pub(super) fn member(&self, case: &Case, label: &Label) -> Option<&Member> {
        let Label::Name(_) = label else { return None };
        let mut fields = case.nodes.iter().flat_map(|&node| match &self.patterns[node].form {
            Form::Record(Record { fields: Fields::Named { fields, .. }, .. }) => &fields[..],
            _ => &[],
        });
        fields.find(|(member, _)| lower::label(member) == *label).map(|(member, _)| member)
    }
}

/// The node with no word on its fields, so that a slip in them is not reported again.
pub fn head(patterns: &Patterns, id: PatternId) -> TokenStream {
    match &patterns[id].form {
        Form::Leaf(leaf) => leaf.tokens.clone(),
        Form::Record(record @ Record { fields: Fields::Named { .. }, .. }) => {
            named(record, [], true)
        }
        Form::Record(record) => match (&record.path, record.arity()) {
            (None, Some(arity)) => numbered(record, std::iter::repeat_n(quote!(_), arity)),
            _ => numbered(record, [quote!(..)]),
        },
        _ => quote!(_),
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
    fields: impl IntoIterator<Item = (Member, TokenStream)>,
    has_rest: bool,
) -> TokenStream {
    let path = record.path.as_ref().map(|path| &path.tokens);
    let fields = fields.into_iter().map(|(member, part)| quote!(#member: #part));
    let dots = has_rest.then(|| quote!(..));
    let fields = grouped(Delimiter::Brace, quote!(#(#fields,)* #dots), record.brackets);
    quote!(#path #fields)
}

pub fn wildcards(count: usize) -> TokenStream {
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
