//! Keeps tables within the limits that `docs/differences.md` lists.

use crate::model::pattern::{Form, Naming, Pattern, Syntax};
use crate::model::table::{Access, Rule, Subject, Table};
use crate::model::types::{Sequence, Type};

/// Whether deepmatch promises exact checks for this table.
pub fn is_checked_exactly(table: &Table) -> bool {
    let negations = table.patterns().filter(|it| matches!(it.form, Form::Not));
    let negated: Vec<&Pattern> = negations.flat_map(Pattern::walk).collect();
    let is_negated_array =
        |it: &&Pattern| is_slice(it) && matches!(it.ty, Type::Sequence(Sequence::Array(_), _));
    let meets_negation = |constant: &Pattern| negated.iter().any(|it| it.ty == constant.ty);
    let has_guarded_negation =
        |rule: &Rule| rule.has_guard && rule.pattern.walk().iter().any(|it| matches_nothing(it));
    let has_conjunction = table.patterns().any(|it| matches!(it.form, Form::All { .. }));
    let has_fixed_alternatives = table.patterns().any(|it| {
        it.naming == Naming::Use && it.walk().iter().any(|it| matches!(it.form, Form::Or))
    });
    let is_hidden_from_rustc = has_conjunction || has_fixed_alternatives;
    !(table.patterns().any(|it| skips_an_unknown_number(table, it))
        || negated.iter().any(is_negated_array)
        || negated.iter().any(|it| {
            matches!(it.form, Form::Or) && it.walk().iter().any(|it| matches!(it.form, Form::Not))
        })
        || table
            .patterns()
            .any(|it| may_be_constant(it) && (is_hidden_from_rustc || meets_negation(it)))
        || ((is_hidden_from_rustc || !negated.is_empty())
            && table.patterns().any(|it| may_overlap_another(table, it)))
        || table.rules.iter().any(has_guarded_negation))
}

/// A guard sees a `&mut` binding as a `&`, but the whole `&mut` subject as it is.
pub fn guard_sees_one_type(rule: &Rule, subject: Subject) -> bool {
    let binds_whole = |side: &Pattern| side.binding.is_some();
    !(rule.has_guard
        && subject.is_reference
        && subject.access != Access::Shared
        && matches!(rule.pattern.form, Form::Or)
        && rule.pattern.parts.iter().any(binds_whole)
        && !rule.pattern.parts.iter().all(binds_whole))
}

/// Whether only rustc can tell how `pattern` relates to another one: it tests an element after
/// `..`, or is a unit variant that another pattern spells differently.
fn may_overlap_another(table: &Table, pattern: &Pattern) -> bool {
    let respells = |other: &Pattern| match (&pattern.form, &other.form) {
        (
            Form::Constructor(heads, Syntax::Atom { text, .. }),
            Form::Constructor(other_heads, syntax),
        ) => {
            other.ty == pattern.ty
                && heads == other_heads
                && !matches!(syntax, Syntax::Atom { text: other, .. } if other == text)
        }
        _ => false,
    };
    pattern.rest().is_some_and(|rest| pattern.parts[rest..].iter().any(|it| !it.is_wild()))
        || (matches!(pattern.ty, Type::Data(_)) && table.patterns().any(respells))
}

fn is_slice(pattern: &Pattern) -> bool {
    matches!(pattern.form, Form::Constructor(_, Syntax::Slice { .. }))
}

fn matches_nothing(pattern: &Pattern) -> bool {
    let is_test = |it: &Pattern| matches!(&it.form, Form::Constructor(_, Syntax::Atom { .. }));
    matches!(pattern.form, Form::Not) && !pattern.walk().into_iter().any(is_test)
}

/// Whether fields follow a `..`, and no pattern with the same path writes them all out.
fn skips_an_unknown_number(table: &Table, pattern: &Pattern) -> bool {
    let Form::Constructor(_, Syntax::Parentheses { path, elided: Some(elided) }) = &pattern.form
    else {
        return false;
    };
    let shows_all = |other: &Pattern| matches!(&other.form, Form::Constructor(_, Syntax::Parentheses { path: other, elided: None }) if other == path);
    elided.end < pattern.parts.len() && (path.is_empty() || !table.patterns().any(shows_all))
}

/// A variant in capitals looks like a constant too.
fn may_be_constant(pattern: &Pattern) -> bool {
    let Form::Constructor(_, Syntax::Atom { text, plain }) = &pattern.form else { return false };
    let name = text.rsplit("::").next().unwrap_or(text);
    text != plain || (name.starts_with(char::is_uppercase) && !name.contains(char::is_lowercase))
}
