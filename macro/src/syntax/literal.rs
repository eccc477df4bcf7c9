//! What a literal or a range says about the values that it matches.

use quote::ToTokens as _;
use syn::{Expr, ExprLit, Lit, PatRange, RangeLimits, UnOp};

use crate::compile::choice::{Choice, Interval, Number};

pub fn of_literal(literal: &Lit) -> Choice {
    match (literal, number(literal, false)) {
        (_, Some(number)) => Choice::Numbers(Interval::inclusive(number, number)),
        (Lit::Bool(it), _) => Choice::Bool(it.value),
        (Lit::Str(it), _) => Choice::Text(it.value()),
        // Floats among them: `0.0` and `-0.0` are one value, and so may be two long decimals.
        _ => Choice::Opaque(literal.to_token_stream().to_string()),
    }
}

pub fn of_range(range: &PatRange) -> Choice {
    let opaque = || Choice::Opaque(range.to_token_stream().to_string());
    interval(range).map_or_else(opaque, Choice::Numbers)
}

fn interval(range: &PatRange) -> Option<Interval> {
    let start = range.start.as_deref().map_or(Some(Number::Least), bound)?;
    let end = range.end.as_deref().map_or(Some(Number::Greatest), bound)?;
    let interval = match range.limits {
        RangeLimits::HalfOpen(_) => Interval { start, end },
        RangeLimits::Closed(_) => Interval::inclusive(start, end),
    };
    // An empty range is left for rustc to reject.
    (!interval.is_empty()).then_some(interval)
}

fn bound(bound: &Expr) -> Option<Number> {
    match bound {
        Expr::Lit(it) => number(&it.lit, false),
        Expr::Group(it) => self::bound(&it.expr),
        Expr::Unary(it) => match (&it.op, &*it.expr) {
            (UnOp::Neg(_), Expr::Lit(ExprLit { lit, .. })) => number(lit, true),
            _ => None,
        },
        _ => None,
    }
}

fn number(literal: &Lit, is_negated: bool) -> Option<Number> {
    match literal {
        Lit::Byte(it) => Some(Number::Natural(it.value().into())),
        Lit::Char(it) => Some(Number::Natural(it.value().into())),
        Lit::Int(it) if !it.suffix().starts_with('f') => {
            let digits = it.base10_digits();
            let magnitude: u128 = digits.trim_start_matches('-').parse().ok()?;
            if magnitude == 0 || digits.starts_with('-') == is_negated {
                Some(Number::Natural(magnitude))
            } else {
                0_i128.checked_sub_unsigned(magnitude).map(Number::Negative)
            }
        }
        _ => None,
    }
}
