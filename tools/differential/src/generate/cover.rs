//! Covers: lists of patterns that together match every value of a type.
//!
//! A cover is a complete table with no catch-all, and one pattern out of a fresh cover is a random
//! pattern, so this is the only generator of patterns.

use super::atoms::{scalar_cover, variant_syntax};
use crate::dice::Dice;
use crate::model::pattern::{Form, Pattern, Syntax, View};
use crate::model::types::{Kind, LONGEST, Pointer, Scalar, Sequence, Type, World};

pub struct Coverer<'a> {
    pub world: &'a World,
    pub dice: &'a mut Dice,
    /// Whether to use `not!`, `view!` and `all!`.
    pub has_extensions: bool,
}

/// What the patterns around a position allow in it.
#[derive(Clone, Copy)]
pub struct Context {
    /// About how many patterns the cover may have.
    budget: usize,
    depth: usize,
    /// Plain bindings borrow here, so `&p` is an error.
    is_borrowed: bool,
    /// A pointer was passed without a mark. `deref!` and `&p` would apply to that pointer.
    is_peeled: bool,
    /// The position is a field or an element. A view cannot apply to the target of a pointer.
    is_field: bool,
}

impl Context {
    pub fn root(budget: usize, is_borrowed: bool) -> Self {
        Self { budget, depth: 0, is_borrowed, is_peeled: false, is_field: !is_borrowed }
    }

    fn below(self, budget: usize) -> Self {
        Self { budget, depth: self.depth + 1, is_peeled: false, is_field: true, ..self }
    }
}

const DEEPEST: usize = 5;

impl Coverer<'_> {
    /// One pattern, which tests something if the type allows.
    pub fn pattern(&mut self, ty: &Type, context: Context) -> Pattern {
        let mut cover = self.cover(ty, context);
        cover.retain(|it| !it.is_wild());
        if cover.is_empty() { Pattern::wild(ty) } else { self.dice.pick(&cover) }
    }

    pub fn cover(&mut self, ty: &Type, context: Context) -> Vec<Pattern> {
        if context.budget < 2 || context.depth > DEEPEST {
            return vec![Pattern::wild(ty)];
        }
        let aside = Context { budget: 3, depth: context.depth + 1, ..context };
        let mut cover = match self.dice.below(100) {
            0..10 if self.has_extensions => {
                let pattern = self.pattern(ty, aside);
                let mut both = vec![Pattern::new(ty, Form::Not, vec![pattern.clone()]), pattern];
                both.rotate_left(self.dice.below(2));
                both
            }
            10..22 if self.has_extensions && context.is_field => self.by_view(ty, context),
            22..34 if self.has_extensions => self.by_conjunction(ty, context, aside),
            _ => self.by_constructors(ty, context),
        };
        // Earlier patterns give the last its meaning, so it can be wider than it needs to be.
        if cover.len() > 1 && context.depth > 0 && self.dice.percent(25) {
            *cover.last_mut().expect("the cover is not empty") = Pattern::wild(ty);
        }
        while cover.len() > 1
            && self.dice.percent(if cover.len() > context.budget { 60 } else { 18 })
        {
            let side = cover.remove(1 + self.dice.below(cover.len() - 1));
            let index = self.dice.below(cover.len());
            cover[index] = cover[index].clone().or(side);
        }
        if self.dice.percent(6) {
            let index = self.dice.below(cover.len());
            cover[index] = self.pattern(ty, aside).or(cover[index].clone());
        }
        cover
    }

    /// A cover with one pattern cut into pieces by those of another.
    fn by_conjunction(&mut self, ty: &Type, context: Context, aside: Context) -> Vec<Pattern> {
        let mut cover = self.by_constructors(ty, context);
        let index = self.dice.below(cover.len());
        let mut pieces = self.cover(ty, aside);
        for piece in &mut pieces {
            let mut parts = vec![cover[index].clone(), piece.clone()];
            parts.rotate_left(self.dice.below(2));
            let owner = self.dice.pick(&[None, Some(0), Some(1)]);
            *piece = Pattern::new(ty, Form::All { owner }, parts);
        }
        cover.splice(index..=index, pieces);
        cover
    }

    fn by_view(&mut self, ty: &Type, context: Context) -> Vec<Pattern> {
        let view = match ty {
            Type::Scalar(Scalar::U8) => self.dice.pick(&[View::IsEven, View::Same]),
            Type::Sequence(..) => self.dice.pick(&[View::Length, View::Same]),
            _ => View::Same,
        };
        let context = Context { is_borrowed: false, ..context.below(context.budget) };
        let results = self.cover(&view.result_type(ty), context);
        results.into_iter().map(|it| Pattern::new(ty, Form::View(view), vec![it])).collect()
    }

    fn by_constructors(&mut self, ty: &Type, context: Context) -> Vec<Pattern> {
        match ty {
            Type::Scalar(scalar) => scalar_cover(*scalar, context.budget, self.dice),
            Type::Token => vec![Pattern::wild(ty)],
            Type::Data(index) => self.by_variants(ty, *index, context),
            Type::Pointer(pointer, target) => self.through(ty, *pointer, target, context),
            Type::Sequence(sequence, element) => self.by_lengths(ty, *sequence, element, context),
        }
    }

    fn by_variants(&mut self, ty: &Type, index: usize, context: Context) -> Vec<Pattern> {
        let definition = &self.world.definitions[index];
        let count = definition.variants.len();
        let mut cover = Vec::new();
        for head in self.dice.order(count) {
            let variant = &definition.variants[head];
            let budget = context.budget.div_ceil(count) + self.dice.below(2);
            for fields in self.product(&variant.fields, context.below(budget)) {
                let syntax = variant_syntax(definition, variant, &fields, self.dice);
                let form = Form::Constructor(head as i64..=head as i64, syntax);
                cover.push(Pattern::new(ty, form, fields));
            }
        }
        if count == 0 || definition.kind == Kind::NonExhaustive {
            cover.push(Pattern::wild(ty));
        }
        cover
    }

    fn through(&mut self, ty: &Type, pointer: Pointer, target: &Type, at: Context) -> Vec<Pattern> {
        let is_reference = pointer == Pointer::Reference;
        let at = Context { is_field: false, ..at };
        if at.is_peeled || (is_reference && at.is_borrowed) || self.dice.percent(80) {
            let context =
                Context { is_peeled: true, is_borrowed: at.is_borrowed || is_reference, ..at };
            return self.cover(target, context).into_iter().map(|it| peel(ty, it)).collect();
        }
        let syntax = if is_reference { Syntax::Reference } else { Syntax::Deref };
        let mark = |it| Pattern::new(ty, Form::Constructor(0..=0, syntax.clone()), vec![it]);
        self.cover(target, at).into_iter().map(mark).collect()
    }

    /// Each length below some bound, then a pattern with `..` for all the others.
    fn by_lengths(
        &mut self,
        ty: &Type,
        kind: Sequence,
        element: &Type,
        at: Context,
    ) -> Vec<Pattern> {
        let shapes: Vec<(usize, bool)> = match kind {
            Sequence::Array(length) if self.dice.percent(50) => vec![(length, false)],
            Sequence::Array(length) => vec![(self.dice.below(length.min(2) + 1), true)],
            _ => {
                let bound = self.dice.pick(&[0, 1, 1, 1, 2, 2, 3]);
                let exact = bound + usize::from(self.dice.percent(20));
                (0..exact).map(|it| (it, false)).chain([(bound, true)]).collect()
            }
        };
        let mut cover = Vec::new();
        for &(count, has_rest) in &shapes {
            let budget = at.budget.div_ceil(shapes.len()) + self.dice.below(2);
            // All rows share the place of the `..`, or they would not cover long sequences.
            let rest = has_rest.then(|| self.dice.below(count + 1));
            let remainder = match kind {
                Sequence::Array(length) => Sequence::Array(length - count),
                _ => Sequence::Slice,
            };
            let remainder = Type::Sequence(remainder, Box::new(element.clone()));
            let heads = count as i64..=if has_rest { LONGEST } else { count as i64 };
            for mut parts in self.product(&vec![element.clone(); count], at.below(budget)) {
                if let Some(rest) = rest {
                    parts.insert(rest, Pattern::wild(&remainder));
                }
                let form = Form::Constructor(heads.clone(), Syntax::Slice { rest });
                cover.push(Pattern::new(ty, form, parts));
            }
        }
        cover
    }

    /// Rows that cover all combinations of `types`: splits one column, then each row by the others.
    fn product(&mut self, types: &[Type], context: Context) -> Vec<Vec<Pattern>> {
        if types.is_empty() {
            return vec![Vec::new()];
        }
        let mut others = types.to_vec();
        let column = self.dice.below(types.len());
        let ty = others.remove(column);
        let share = if others.is_empty() { context.budget } else { context.budget.min(3) };
        let cover = self.cover(&ty, Context { budget: share, ..context });
        let budget = context.budget.div_ceil(cover.len());
        let mut rows = Vec::new();
        for pattern in cover {
            for mut row in self.product(&others, Context { budget, ..context }) {
                row.insert(column, pattern.clone());
                rows.push(row);
            }
        }
        rows
    }
}

/// Puts `pattern` behind a pointer with no mark. Only a constructor looks through a pointer, so
/// the step goes inside the connectives.
fn peel(pointer: &Type, pattern: Pattern) -> Pattern {
    match pattern.form {
        Form::Wild | Form::Or | Form::Not | Form::All { .. } => {
            let parts = pattern.parts.into_iter().map(|it| peel(pointer, it)).collect();
            Pattern::new(pointer, pattern.form, parts)
        }
        _ => Pattern::new(pointer, Form::Constructor(0..=0, Syntax::Implicit), vec![pattern]),
    }
}
