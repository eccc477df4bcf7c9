//! The many ways to spell one test: literals, ranges, constants and the paths of variants.

use crate::dice::Dice;
use crate::model::pattern::{Form, Pattern, Syntax};
use crate::model::types::{Definition, Heads, Scalar, Type, Variant};

/// Patterns that together match every value of `scalar`. Some may overlap.
pub fn scalar_cover(scalar: Scalar, budget: usize, dice: &mut Dice) -> Vec<Pattern> {
    let ty = Type::Scalar(scalar);
    let atom = |heads: Heads, dice: &mut Dice| {
        let syntax = scalar_syntax(scalar, &heads, dice);
        Pattern::new(&ty, Form::Constructor(heads, syntax), Vec::new())
    };
    let landmarks = scalar.landmarks();
    let mut chosen = dice.order(landmarks.len());
    if scalar == Scalar::Bool {
        return chosen.into_iter().map(|it| atom(it as i64..=it as i64, dice)).collect();
    }
    chosen.truncate(1 + dice.below((budget - 1).min(3)));
    let mut chosen: Vec<i64> = chosen.into_iter().map(|it| landmarks[it]).collect();
    if scalar == Scalar::String || dice.percent(35) {
        let points = chosen.into_iter().map(|it| atom(it..=it, dice));
        return points.chain([Pattern::wild(&ty)]).collect();
    }
    let (mut start, last) = scalar.heads().into_inner();
    chosen.push(last);
    chosen.sort_unstable();
    chosen.dedup();
    let mut ranges = Vec::new();
    for end in chosen {
        ranges.push(atom(start..=end, dice));
        start = end + i64::from(dice.percent(80));
    }
    ranges
}

fn scalar_syntax(scalar: Scalar, heads: &Heads, dice: &mut Dice) -> Syntax {
    let (start, end) = heads.clone().into_inner();
    let (first, last) = scalar.heads().into_inner();
    let (lower, operator, upper) = match dice.below(3) {
        _ if start == end
            && (matches!(scalar, Scalar::Bool | Scalar::String) || dice.percent(90)) =>
        {
            (Some(start), "", None)
        }
        0 if end == last => (Some(start), "..", None),
        0 if start == first => (None, "..=", Some(end)),
        1 if end < last => (Some(start), "..", Some(end + 1)),
        _ => (Some(start), "..=", Some(end)),
    };
    let mut bound = |head: i64| match dice.below(10) {
        0 | 1 if scalar.landmarks().contains(&head) => scalar.constant(head),
        2 | 3 if head == last && scalar != Scalar::Bool => format!("{}::MAX", scalar.name()),
        _ => scalar.literal(head),
    };
    let write = |bound: &mut dyn FnMut(i64) -> String| {
        let [lower, upper] = [lower, upper].map(|it| it.map(&mut *bound).unwrap_or_default());
        let text = format!("{lower}{operator}{upper}");
        // In a slice pattern `1..` needs parentheses.
        if text.ends_with("..") { format!("({text})") } else { text }
    };
    Syntax::Atom { text: write(&mut bound), plain: write(&mut |head| scalar.literal(head)) }
}

pub fn variant_syntax(
    definition: &Definition,
    variant: &Variant,
    fields: &[Pattern],
    dice: &mut Dice,
) -> Syntax {
    let name = &variant.name;
    let path = match dice.below(10) {
        0 | 1 if definition.is_own_enum() => format!("{}::{name}", definition.name),
        2 if definition.is_own_enum() => format!("{}Alias::{name}", definition.name),
        _ => name.clone(),
    };
    if variant.has_field_names || (!name.is_empty() && dice.percent(6)) {
        let mut order = dice.order(fields.len());
        order.retain(|&index| !fields[index].is_wild() || dice.percent(60));
        return Syntax::Braces {
            path,
            prefix: if variant.has_field_names { "f" } else { "" },
            order,
        };
    }
    if fields.is_empty() && !name.is_empty() {
        let is_constant = definition.is_own_enum() && dice.percent(10);
        let text = if is_constant { variant.constant() } else { path.clone() };
        return Syntax::Atom { text, plain: path };
    }
    let elided = dice.percent(20).then(|| {
        let start = dice.below(fields.len() + 1);
        start..start + fields[start..].iter().take_while(|it| it.is_wild()).count()
    });
    Syntax::Parentheses { path, elided }
}
