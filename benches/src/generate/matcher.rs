//! A table as a function. Every peer gets the same patterns and the same bodies.
//!
//! A body does the least that keeps its bindings from being optimised away, since whatever it
//! does is on both sides of a ratio. For the fourth rule, `Neg(Neg(x))`, it is `3 ^ observe(x)`.

use quote::ToTokens as _;

use crate::table::{Rule, Table};
use crate::variation::{Mode, Peer};

/// The function that callgrind counts and whose size is reported.
pub const APPLY_TO_ONE: &str = "apply_to_one";
/// The function that is timed: the match inlined into a loop, so that no call is on the clock.
pub const APPLY_TO_ALL: &str = "apply_to_all";

/// Defines `observe`. A reference yields its address, so peers that agree bind the same places.
pub fn observer(mode: Mode) -> String {
    let (reference, body) = match mode {
        Mode::Ref | Mode::Mut => (mode.reference(), "binding as *const T as usize"),
        Mode::Value => ("", "std::mem::forget(std::hint::black_box(binding)); 0"),
    };
    format!("#[inline] fn observe<T>(binding: {reference}T) -> usize {{ {body} }}")
}

/// `fn name(value: &Subject) -> usize`, under the peer's attribute.
pub fn function(name: &str, mode: Mode, peer: Peer, body: &str) -> String {
    let (attribute, reference) = (peer.attribute(), mode.reference());
    format!("{attribute} pub fn {name}(value: {reference}Subject) -> usize {{ {body} }}")
}

/// `match value { … }`.
pub fn table_match(table: &Table) -> String {
    match_with(table, |_| None)
}

/// The same, where `special` may give a rule another body.
pub fn match_with(table: &Table, special: impl Fn(&Rule) -> Option<String>) -> String {
    let arm = |(number, rule): (usize, &Rule)| {
        let observed = rule.bindings().into_iter().map(|name| format!(" ^ observe({name})"));
        let body = special(rule).unwrap_or(format!("{number}{}", observed.collect::<String>()));
        let guard = rule.guard.as_ref().map(|guard| format!("if {}", guard.to_token_stream()));
        format!("{} {} => {body},", rule.pattern.to_token_stream(), guard.unwrap_or_default())
    };
    format!("match value {{ {} }}", table.rules.iter().enumerate().map(arm).collect::<String>())
}

/// The crate that the runner links for one peer.
pub fn runnable(table: &Table, mode: Mode, peer: Peer) -> String {
    let (attributes, observer, reference) =
        (peer.crate_attributes(), observer(mode), mode.reference());
    let apply = function("apply", mode, peer, &table_match(table));
    let values = match mode {
        Mode::Ref | Mode::Mut => format!("{reference}[Subject]"),
        Mode::Value => "Vec<Subject>".to_owned(),
    };
    format!(
        "{attributes} use types::*; {observer}
        #[inline(always)] {apply}
        #[inline(never)]
        pub fn {APPLY_TO_ONE}(value: {reference}Subject) -> usize {{ apply(value) }}
        #[inline(never)]
        pub fn {APPLY_TO_ALL}(values: {values}) -> usize {{
            let mut answers = 0;
            for value in values {{ answers ^= apply(value); }}
            answers
        }}"
    )
}
