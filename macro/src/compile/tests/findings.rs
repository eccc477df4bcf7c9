//! Findings hold of every value, and miss nothing where types can add nothing.

use std::collections::BTreeSet;

use super::random::{ALL_COLUMNS, Sample, check, samples};
use super::value::{Type, Value};
use super::{naive, table};
use crate::compile::findings::{Coverage, Findings};
use crate::compile::table::{Guard, PatternId, Table};

/// The nodes that take part when `value` is matched and every guard fails.
fn nodes_used(table: &Table, value: &Value) -> Vec<PatternId> {
    let mut used = Vec::new();
    for rule in &table.rules {
        let ways = naive::ways(table, &rule.pattern, value);
        if rule.guard == Guard::None && !ways.is_empty() {
            used.extend(ways[0].iter().map(|node| node.id));
            break;
        }
        used.extend(ways.iter().flatten().map(|node| node.id));
    }
    used
}

/// Whether some way to match `value` passes one of `nodes`.
fn passes(table: &Table, value: &Value, nodes: &[PatternId]) -> bool {
    let ways = table.rules.iter().flat_map(|rule| naive::ways(table, &rule.pattern, value));
    ways.flatten().any(|node| nodes.contains(&node.id))
}

fn assert_example_is_missing(sample: &Sample, table: &Table, example: &str) {
    let is_missing = |value: &Value| naive::chosen(table, value).is_none();
    let mut values = sample.values();
    let read = super::table(example);
    values.retain(|value| naive::chosen(&read, value).is_some());
    // A string that no rule names is spelt `_`.
    assert!(sample.columns.contains(&Type::Text) || values.iter().all(is_missing), "{example}");
    assert!(values.iter().any(is_missing), "{example} is covered");
}

#[test]
fn findings_are_never_false() {
    check(300, samples(ALL_COLUMNS), |sample| {
        let (table, values) = (table(&sample.text), sample.values());
        let findings = Findings::with_tree(&table).0;
        match &findings.coverage {
            Coverage::Complete => {
                assert!(values.iter().all(|value| naive::chosen(&table, value).is_some()));
            }
            Coverage::Missing(example) => assert_example_is_missing(&sample, &table, example),
            Coverage::Unknown(_) | Coverage::TooLarge => {}
        }
        let used: BTreeSet<_> = values.iter().flat_map(|it| nodes_used(&table, it)).collect();
        for finding in &findings.redundant {
            assert!(!used.contains(&finding.pattern), "{finding:?} is reached");
            let is_covered = |value| {
                !passes(&table, value, &[finding.pattern])
                    || passes(&table, value, &finding.covered_by)
            };
            let is_explained = !finding.covered_by.is_empty();
            assert!(!is_explained || values.iter().all(is_covered), "{finding:?} is not covered");
        }
    });
}

#[test]
fn findings_about_truth_values_miss_no_case_and_no_rule() {
    check(300, samples(&[&[Type::Bool; 2], &[Type::Bool; 4]]), |sample| {
        let (table, values) = (table(&sample.text.replace("YES", "true")), sample.values());
        let findings = Findings::with_tree(&table).0;
        assert!(!matches!(findings.coverage, Coverage::Unknown(_)));
        let used: BTreeSet<_> = values.iter().flat_map(|it| nodes_used(&table, it)).collect();
        for id in table.rules.iter().map(|rule| rule.pattern.id) {
            assert_ne!(used.contains(&id), findings.redundant.iter().any(|it| it.pattern == id));
        }
    });
}

#[test]
fn coverage_is_decided_only_where_types_cannot_change_it() {
    let coverage = |text| Findings::with_tree(&table(text)).0.coverage;
    let missing = |example: &str| Coverage::Missing(example.to_owned());
    assert_eq!(coverage("Neg(_) \n not!(Neg(_))"), Coverage::Complete);
    assert_eq!(coverage("[] \n [_, ..]"), Coverage::Complete);
    assert_eq!(coverage("Some(true) \n None"), missing("Some(false)"));
    assert_eq!(coverage("[] \n [_, _, ..]"), missing("[_]"));
    // The enum may have no other variant, the vector may be an array, and the number a `u8`.
    for text in ["Some(_)", "[_, _]", "0..=255"] {
        assert!(matches!(coverage(text), Coverage::Unknown(_)), "{text}");
    }
}
