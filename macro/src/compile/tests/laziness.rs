//! `lazy` against the definition of matching on partial values (Maranget 1992, definition 3.1).

use proptest::collection::vec;
use proptest::prelude::Strategy as _;
use proptest::sample::select;

use super::interpret::run_graph;
use super::random::check;
use super::tables::BERRY;
use super::value::{Type, Value, records};
use super::{assert_graph, table};
use crate::compile::strategy::{Compiled, Strategy, compile};
use crate::compile::table::{Kind, Pattern, Table};

fn lazy(table: &Table) -> Compiled {
    compile(table, Some(Strategy::Lazy), None).unwrap()
}

/// Whether `value` is an instance of `pattern` or incompatible with it, if it is defined enough.
fn verdict(table: &Table, pattern: &Pattern, value: &Value) -> Option<bool> {
    if let Kind::Choice(choice, _) = pattern.kind {
        match value.at(&table.tree, pattern.position) {
            Value::Undefined => return None,
            part if !part.takes(&table.tree[choice]) => return Some(false),
            _ => {}
        }
    }
    let parts: Vec<_> = pattern.parts().iter().map(|part| verdict(table, part, value)).collect();
    if parts.contains(&Some(false)) {
        Some(false)
    } else {
        (!parts.contains(&None)).then_some(true)
    }
}

/// A value matches a rule if it is an instance of it, and incompatible with every earlier one.
fn answer(table: &Table, value: &Value) -> Option<usize> {
    let verdicts = table.rules.iter().map(|rule| verdict(table, &rule.pattern, value));
    let (rule, verdict) = verdicts.enumerate().find(|it| it.1 != Some(false))?;
    verdict.map(|_| rule)
}

/// The parts of `(bool, bool, Two(bool, bool))`.
const PATHS: [&[usize]; 5] = [&[0], &[1], &[2], &[2, 0], &[2, 1]];

fn head(value: &Value, path: &[usize]) -> Option<Value> {
    match (value, path) {
        (Value::Undefined, _) => None,
        (Value::Record(name, _), []) => Some(Value::Record(name, Vec::new())),
        (Value::Record(_, fields), [index, rest @ ..]) => head(fields.get(*index)?, rest),
        _ => Some(value.clone()),
    }
}

/// Whether some order of tests gives every one of these answers, found by trying them all.
fn is_sequential(answers: &[&(Value, usize)]) -> bool {
    let can_go_first = |path: &&[usize]| {
        let mut groups: Vec<(Value, Vec<_>)> = Vec::new();
        for &answer in answers {
            let Some(head) = head(&answer.0, path) else { return false };
            match groups.iter_mut().find(|group| group.0 == head) {
                Some(group) => group.1.push(answer),
                None => groups.push((head, vec![answer])),
            }
        }
        groups.len() > 1 && groups.iter().all(|group| is_sequential(&group.1))
    };
    answers.iter().all(|it| it.1 == answers[0].1) || PATHS.iter().any(can_go_first)
}

/// Tables over `(bool, bool, Term)`.
fn texts() -> impl proptest::strategy::Strategy<Value = String> {
    let cells = vec(select(&["_", "true", "false"][..]), 4);
    let rule = (cells, 0..4_usize).prop_map(|(cells, form)| {
        let two = format!("Two({}, {})", cells[2], cells[3]);
        format!("({}, {}, {})\n", cells[0], cells[1], ["_", "Nil", &two, &two][form])
    });
    vec(rule, 1..6).prop_map(|rules| rules.concat())
}

/// Whether some order is lazy enough if `Term` has these variants, and whether ours is.
fn judge(table: &Table, variants: &[&'static str]) -> (bool, bool) {
    let truth = [Type::Bool.values(), vec![Value::Undefined]].concat();
    let pair = [truth.clone(), truth.clone()];
    let terms = variants.iter().flat_map(|&it| records(it, if it == "Two" { &pair } else { &[] }));
    let values = records("", &[truth.clone(), truth, terms.chain([Value::Undefined]).collect()]);
    let answers: Vec<_> =
        values.into_iter().filter_map(|it| answer(table, &it).map(|rule| (it, rule))).collect();
    let graph = lazy(table).graph;
    let is_given = |(value, rule): &(Value, usize)| {
        run_graph(table, &graph, value).visits.pop().is_some_and(|visit| visit.rule == *rule)
    };
    (is_sequential(&Vec::from_iter(&answers)), answers.iter().all(is_given))
}

#[test]
fn where_the_rules_name_every_variant_it_is_lazy_enough_or_nothing_is_and_it_warns() {
    check(400, texts(), |text| {
        let table = table(&text);
        let named: Vec<_> = ["Nil", "Two"].into_iter().filter(|it| text.contains(it)).collect();
        let (can_be_lazy, is_lazy) = judge(&table, &named);
        assert_eq!(is_lazy, can_be_lazy);
        if lazy(&table).lacks_direction {
            // The warning may be about a variant that the macro could not know to be absent.
            assert!(!can_be_lazy || !judge(&table, &["Nil", "Two", "Unnamed"]).0);
        } else {
            assert!(is_lazy);
        }
    });
}

#[test]
fn where_the_enum_has_more_variants_it_is_lazy_enough_if_anything_is() {
    check(400, texts(), |text| {
        let (can_be_lazy, is_lazy) = judge(&table(&text), &["Nil", "Two", "Unnamed"]);
        assert_eq!(is_lazy, can_be_lazy);
    });
}

#[test]
fn a_direction_need_not_be_the_leftmost_test() {
    let table = table("(true, true) \n (_, false) \n (false, true)");
    let expected = "
        switch $
          tuple => switch $.1
            true => switch $.0
              true => rule 1
              false => rule 3
            false => rule 2";
    assert_graph(&table, &lazy(&table).graph, expected);
}

#[test]
fn berrys_example_has_no_direction() {
    assert!(lazy(&table(BERRY)).lacks_direction);
}

#[test]
fn an_unnamed_variant_can_take_a_direction_away_with_no_warning() {
    let table = table("(true, _, Two(_, _)) \n _");
    assert_eq!(judge(&table, &["Two"]), (true, true));
    assert_eq!(judge(&table, &["Two", "Unnamed"]), (false, false));
    assert!(!lazy(&table).lacks_direction);
}

#[test]
fn a_guard_that_cuts_the_table_warns_where_the_order_matters() {
    let warns = |text| lazy(&table(text)).lacks_direction;
    assert!(!warns("(true, true) if single \n (_, false) \n (_, true)"));
    assert!(!warns("Some(1) \n _ if single \n None \n Some(_)"));
    assert!(warns("(true, true) if guard \n _ if single \n (_, false) \n (_, true)"));
}
