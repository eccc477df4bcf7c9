//! Which shapes need an enum in the mirror, and which variants.

use std::collections::BTreeSet;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens as _, format_ident};

use super::Emitter;
use crate::compile::and_or::Label;
use crate::compile::choice::{Choice, Interval, Number};
use crate::compile::interner::Map;
use crate::compile::table::PatternId;
use crate::syntax::pattern::Form;
use crate::syntax::shape::{Case, ROOT_SHAPE, ShapeId};

/// How the mirror writes a case.
pub enum Role {
    /// As the user did, against the real value.
    Real,
    /// As a tuple or slice of mirrors.
    Structure,
    Variant(Ident),
    /// As the case with this index, which is the same variant by another path.
    Same(usize),
    /// Against the real value, with its fields in this column of a tuple beside that value. A
    /// missing case then reads worse, so this is only for tables that are too wide for variants.
    Beside(usize),
    /// A constant beside tuple or slice patterns.
    Inexpressible,
}

/// A number at which some range ends. Once it is a variant, `..=n` on the real value means "below
/// `n`", which a negation needs and which no literal of an unknown type can say.
pub struct Bound {
    pub number: Number,
    pub literal: TokenStream,
    pub variant: Ident,
}

pub struct Plan {
    /// The name of the enum, if the shape needs one.
    pub name: Option<Ident>,
    /// One for each case of the shape.
    pub roles: Vec<Role>,
    /// For each case, the fields of its mirror, with their shapes where some rule looks at them.
    pub columns: Vec<Vec<(Label, Option<ShapeId>)>>,
    /// In order.
    pub bounds: Vec<Bound>,
    /// The views whose results are tested, which are further columns.
    pub views: Vec<ShapeId>,
    /// A negation lists what is left, so under one every name is a variant.
    pub is_negated: bool,
}

/// rustc tries every combination of the variants of enums that stand side by side.
const MOST_ENUMS_ABREAST: usize = 10;

impl Plan {
    pub fn all(emitter: &Emitter<'_>) -> Vec<Self> {
        let (patterns, lowered) = (emitter.patterns, emitter.lowered);
        let negations = (0..patterns.len())
            .map(PatternId)
            .filter(|&id| matches!(patterns[id].form, Form::Not(_)));
        let negated: BTreeSet<ShapeId> =
            negations.flat_map(|id| patterns.within(id)).map(|id| lowered.shape_of(id)).collect();
        let (mut enums, is_wide) = (0, enums_abreast(emitter, ROOT_SHAPE) > MOST_ENUMS_ABREAST);
        let plan = |shape: ShapeId| {
            let mut plan = Self::of(emitter, shape, negated.contains(&shape));
            if is_wide && !plan.is_negated {
                let variants =
                    plan.roles.iter_mut().filter(|role| matches!(role, Role::Variant(_)));
                variants.enumerate().for_each(|(index, role)| *role = Role::Beside(index + 1));
            }
            if !plan.bounds.is_empty()
                || plan.roles.iter().any(|role| matches!(role, Role::Variant(_)))
            {
                // rustc prints a type without its module only if no other type in the crate has its
                // name.
                plan.name = Some(format_ident!(
                    "_{}{}",
                    emitter.names.line,
                    letters(enums),
                    span = Span::mixed_site()
                ));
                enums += 1;
            }
            plan
        };
        lowered.shapes().map(plan).collect()
    }

    /// The length of the tuple that [`Role::Beside`] speaks of.
    pub fn width(&self) -> usize {
        1 + self.roles.iter().filter(|role| matches!(role, Role::Beside(_))).count()
    }

    fn of(emitter: &Emitter<'_>, shape: ShapeId, is_negated: bool) -> Self {
        let (own, tree) = (&emitter.lowered[shape], &emitter.lowered.table.tree);
        let is_structure =
            |case: &Case| matches!(tree[case.choice], Choice::Tuple | Choice::Lengths(_));
        let is_variant = |case: &Case| match tree[case.choice] {
            Choice::Numbers(_) => false,
            _ => is_negated || case.fields.iter().any(|it| is_tested(emitter, it.1)),
        };
        let has_structure = own.cases.iter().any(is_structure);
        let mut names = VariantNames::default();
        let mut spellings = Map::default();
        let role = |(index, case): (usize, &Case)| match &tree[case.choice] {
            _ if has_structure && is_structure(case) => Role::Structure,
            _ if has_structure => Role::Inexpressible,
            Choice::Constructor { name, .. }
                if is_negated
                    && case.fields.is_empty()
                    && *spellings.entry(name).or_insert(index) != index =>
            {
                Role::Same(spellings[name])
            }
            Choice::Constructor { name, .. } if is_variant(case) => {
                Role::Variant(names.fresh(name))
            }
            _ if is_variant(case) => {
                Role::Variant(names.fresh(&emitter.patterns.text(case.nodes[0])))
            }
            _ => Role::Real,
        };
        let roles = own.cases.iter().enumerate().map(role).collect();
        Self {
            name: None,
            roles,
            columns: own.cases.iter().map(|case| columns(emitter, case)).collect(),
            bounds: if is_negated { bounds(emitter, shape, &mut names) } else { Vec::new() },
            views: own
                .views()
                .map(|(_, result)| result)
                .filter(|&it| is_tested(emitter, it))
                .collect(),
            is_negated,
        }
    }
}

/// The most enums that one value of the mirror would hold.
fn enums_abreast(emitter: &Emitter<'_>, shape: ShapeId) -> usize {
    let (lowered, own) = (emitter.lowered, &emitter.lowered[shape]);
    let of_case = |case: &Case| {
        let is_variant = lowered.table.tree[case.choice] != Choice::Tuple
            && case.fields.iter().any(|it| is_tested(emitter, it.1));
        usize::from(is_variant)
            + case.fields.iter().map(|it| enums_abreast(emitter, it.1)).sum::<usize>()
    };
    let copies = |part: ShapeId| lowered[part].positions.len().div_ceil(own.positions.len().max(1));
    let others = own.others.iter().map(|&(_, _, part)| copies(part) * enums_abreast(emitter, part));
    own.cases.iter().map(of_case).max().unwrap_or(0) + others.sum::<usize>()
}

fn is_tested(emitter: &Emitter<'_>, shape: ShapeId) -> bool {
    let own = &emitter.lowered[shape];
    !own.cases.is_empty()
        || own.has_connective
        || own.views().any(|(_, result)| is_tested(emitter, result))
}

/// Numbered fields all stay, so that a missing case shows them in their places.
fn columns(emitter: &Emitter<'_>, case: &Case) -> Vec<(Label, Option<ShapeId>)> {
    let arity = match &emitter.patterns[case.nodes[0]].form {
        Form::Record(record) => record.arity().unwrap_or(0),
        _ => 0,
    };
    let named = case
        .fields
        .iter()
        .filter(|(label, shape)| !matches!(label, Label::Name(_)) || is_tested(emitter, *shape));
    let mut columns: Vec<_> = named.map(|(label, shape)| (label.clone(), Some(*shape))).collect();
    columns.extend((0..arity).map(|index| (Label::Index(index), None)));
    columns.sort_by(|a, b| a.0.cmp(&b.0));
    columns.dedup_by(|later, first| later.0 == first.0);
    columns
}

fn bounds(emitter: &Emitter<'_>, shape: ShapeId, names: &mut VariantNames) -> Vec<Bound> {
    let (mut numbers, mut are_characters) = (BTreeSet::new(), false);
    for case in &emitter.lowered[shape].cases {
        if let Choice::Numbers(interval) = emitter.lowered.table.tree[case.choice] {
            numbers.extend([interval.start, last(interval)]);
            are_characters |= emitter
                .patterns
                .text(case.nodes[0])
                .trim_start_matches(['.', '='])
                .starts_with('\'');
        }
    }
    let bound = |number: Number| {
        let literal = match number {
            Number::Natural(code) if are_characters => {
                Literal::character(char::from_u32(code.try_into().ok()?)?)
            }
            Number::Natural(value) => Literal::u128_unsuffixed(value),
            Number::Negative(value) => Literal::i128_unsuffixed(value),
            Number::Least | Number::Greatest => return None,
        };
        Some(Bound {
            number,
            variant: names.fresh(&literal.to_string()),
            literal: literal.into_token_stream(),
        })
    };
    numbers.into_iter().filter_map(bound).collect()
}

/// The highest number in an interval that is not empty.
pub fn last(interval: Interval) -> Number {
    match interval.end {
        Number::Natural(0) => Number::Negative(-1),
        Number::Natural(end) => Number::Natural(end - 1),
        Number::Negative(end) => end.checked_sub(1).map_or(Number::Least, Number::Negative),
        Number::Greatest if interval.start == Number::Natural(u128::MAX) => interval.start,
        open => open,
    }
}

#[derive(Default)]
struct VariantNames(BTreeSet<String>);

impl VariantNames {
    /// As near to the user's `text` as a name can be, since a missing case shows it.
    fn fresh(&mut self, text: &str) -> Ident {
        let text = text.rsplit("::").next().unwrap_or(text).replace('-', "minus_");
        let mut name = text.replace(|it: char| it.is_ascii() && !it.is_alphanumeric(), "_");
        if name == "Is" || syn::parse_str::<Ident>(&name).is_err() {
            name = format!("_{}_", name.replace(|it: char| !it.is_ascii(), "_"));
        }
        while !self.0.insert(name.clone()) {
            name.push('_');
        }
        Ident::new(&name, Span::mixed_site())
    }
}

/// "", "a", … "z", "aa", …
fn letters(serial: usize) -> String {
    let Some(rest) = serial.checked_sub(1) else { return String::new() };
    letters(rest / 26) + &char::from(b'a' + (rest % 26) as u8).to_string()
}
