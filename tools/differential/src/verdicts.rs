//! Checks random tables, and compares the errors with those of rustc and of enumeration.

use std::collections::BTreeMap;

use anyhow::{Context as _, Result};

use crate::generate::limits::is_checked_exactly;
use crate::generate::{Generator, Theme};
use crate::hunt::{Batch, Report, Settings, hunt};
use crate::model::pattern::{Form, Naming, Pattern};
use crate::model::table::{Access, Fault, Rule, Table};
use crate::model::types::{Scalar, Sequence, Type, World};
use crate::oracle::enumerate;
use crate::program::source::{Matcher, Purpose, Source};
use crate::rustc::minor_version;

const THEMES: [Theme; 4] = [Theme::Native, Theme::Native, Theme::Extensions, Theme::Names];

/// Compares compile errors, under every strategy. Each fault must be reported at the right matched
/// expression, rule or alternative, and each faulty rule in the first run of rustc.
pub fn verdicts(settings: &Settings) -> Result<Report> {
    hunt(settings, |batch| {
        let themes = THEMES.into_iter().cycle().take(batch.size / 3);
        let mut tables: Vec<Table> =
            themes.flat_map(|it| family(&mut batch.generator, it)).collect();
        if !rustc_compares_strings(batch)? {
            tables.retain(|it| !(tests_a_string(it) && has_empty_type(&batch.generator.world, it)));
        }
        while !tables.is_empty() {
            tables = judge(batch, &tables)?;
            batch.count("tables mended and judged again", tables.len());
        }
        Ok(())
    })
}

/// An error in a rule may hide others in that rule. Gives the tables where one did, mended as the
/// errors ask, so that the hidden ones have to show next.
fn judge(batch: &mut Batch<'_>, bare: &[Table]) -> Result<Vec<Table>> {
    let expected = expectations(batch, bare)?;
    bare.iter().zip(&expected).for_each(|(table, faults)| count(batch, table, faults));

    // Bindings change no verdict, and rustc would refuse some of them.
    let tables: Vec<Table> =
        bare.iter().map(|it| batch.generator.with_bindings(it.clone())).collect();
    let cases: Vec<(usize, &Table)> = tables.iter().enumerate().collect();
    let mut partial: BTreeMap<usize, Vec<Fault>> = BTreeMap::new();
    for matcher in Matcher::STRATEGIES {
        let (source, actual) = check(batch, matcher, &cases)?;
        for (case, (expected, actual)) in expected.iter().zip(actual).enumerate() {
            if *expected != actual && is_true_in_part(expected, &actual) {
                partial.entry(case).or_insert_with(|| actual.clone());
            }
            compare(batch, &source, case, partial.get(&case).unwrap_or(expected), &actual);
        }
    }
    let tables = partial.into_iter().map(|(case, faults)| mended(&bare[case], &faults));
    Ok(tables
        .filter(|it| has_oracle(&batch.generator.world, it) && is_checked_exactly(it))
        .collect())
}

/// Whether all that is reported is at fault and reported once, and something is reported of each faulty rule.
fn is_true_in_part(expected: &[Fault], actual: &[Fault]) -> bool {
    let is_within = |inner: &Fault, outer: &Fault| match (inner, outer) {
        (Fault::Unreachable(inner), Fault::Unreachable(outer)) => inner.starts_with(outer),
        _ => inner == outer,
    };
    let share_a_rule = |left: &Fault, right: &Fault| match (left, right) {
        (Fault::Unreachable(left), Fault::Unreachable(right)) => left[0] == right[0],
        _ => left == right,
    };
    actual.windows(2).all(|pair| pair[0] != pair[1])
        && actual.iter().all(|it| expected.iter().any(|outer| is_within(it, outer)))
        && expected.iter().all(|it| actual.iter().any(|other| share_a_rule(it, other)))
}

fn mended(table: &Table, faults: &[Fault]) -> Table {
    let rules = table.rules.iter().enumerate().filter_map(|(index, rule)| {
        Some(Rule { pattern: reachable_part(&rule.pattern, &[index], faults)?, ..*rule })
    });
    Table { rules: rules.collect(), ..table.clone() }
}

fn reachable_part(pattern: &Pattern, address: &[usize], faults: &[Fault]) -> Option<Pattern> {
    if faults.contains(&Fault::Unreachable(address.to_vec())) {
        return None;
    }
    let part = |(index, part)| reachable_part(part, &[address, &[index]].concat(), faults);
    let parts = pattern.parts.iter().enumerate().map(part);
    match pattern.form {
        Form::Or if pattern.naming == Naming::Plain => parts.flatten().reduce(Pattern::or),
        _ => Some(Pattern { parts: parts.collect::<Option<_>>()?, ..pattern.clone() }),
    }
}

/// A complete table, the same less one rule, and the same plus one rule.
fn family(generator: &mut Generator, theme: Theme) -> [Table; 3] {
    loop {
        let mut complete = generator.complete_table(theme);
        if generator.dice.percent(25) {
            generator.add_rule(&mut complete, true);
        }
        // A cover is often redundant by chance. Faultless ones are what show false errors.
        if !enumerate::faults(&generator.world, &complete).is_empty() && generator.dice.percent(85)
        {
            continue;
        }
        let (mut less, mut more) = (complete.clone(), complete.clone());
        generator.remove_rule(&mut less);
        let has_guard = generator.dice.percent(15);
        generator.add_rule(&mut more, has_guard);
        let mut family = [complete, less, more];
        if theme == Theme::Names {
            family.iter_mut().for_each(|table| generator.name_parts(table));
        }
        if family
            .iter()
            .all(|table| has_oracle(&generator.world, table) && is_checked_exactly(table))
        {
            return family;
        }
    }
}

/// Only rustc knows about empty types, and only enumeration about the forms. Nor is rustc
/// the judge of an empty type behind a pointer in a match by value: deepmatch asks no arm for it.
fn has_oracle(world: &World, table: &Table) -> bool {
    let hides_empty_type = |pattern: &Pattern| match &pattern.ty {
        Type::Sequence(Sequence::Array(_), _) => false,
        Type::Pointer(..) | Type::Sequence(..) => meets_empty_type(world, pattern),
        _ => false,
    };
    let has_alternatives_in_argument = |it: &Pattern| {
        it.naming == Naming::Argument && it.walk().iter().any(|it| matches!(it.form, Form::Or))
    };
    if table.has_extensions() {
        // The model has no address for an alternative in an argument.
        return !has_empty_type(world, table)
            && !table.patterns().any(has_alternatives_in_argument);
    }
    // The macro's own missing cases take every type to have values.
    let is_empty = |it: &Pattern| !world.is_inhabited(&it.ty);
    let tests_beside_empty =
        |it: &Pattern| it.parts.len() > 1 && it.walk().into_iter().any(is_empty);
    let guards_empty =
        |rule: &Rule| rule.has_guard && rule.pattern.walk().into_iter().any(is_empty);
    table.subject.access != Access::Owned
        || !(table.patterns().any(|it| hides_empty_type(it) || tests_beside_empty(it))
            || table.rules.iter().any(guards_empty))
}

fn has_empty_type(world: &World, table: &Table) -> bool {
    table.rules.iter().any(|rule| meets_empty_type(world, &rule.pattern))
}

/// Whether `pattern` has a part of an empty type, or tests a type with an empty variant.
fn meets_empty_type(world: &World, pattern: &Pattern) -> bool {
    pattern.walk().into_iter().any(|it| match (&it.form, &it.ty) {
        (_, ty) if !world.is_inhabited(ty) => true,
        (Form::Constructor(..), Type::Data(index)) => {
            world.definitions[*index].variants.iter().any(|variant| !variant.is_inhabited)
        }
        (Form::Constructor(..), Type::Sequence(_, element)) => !world.is_inhabited(element),
        _ => false,
    })
}

/// The faults of each table. Where both oracles apply, they must agree.
fn expectations(batch: &mut Batch<'_>, tables: &[Table]) -> Result<Vec<Vec<Fault>>> {
    let mut expected: Vec<Vec<Fault>> =
        tables.iter().map(|table| users_faults(&batch.generator.world, table)).collect();
    let compares_strings = rustc_compares_strings(batch)?;
    let mut native: Vec<(usize, &Table)> = tables.iter().enumerate().collect();
    native.retain(|(_, it)| !it.has_extensions() && (compares_strings || !tests_a_string(it)));
    batch.count("tables judged by deref_patterns", native.len());
    batch.count("tables judged by enumeration alone", tables.len() - native.len());
    let (source, verdicts) = check(batch, Matcher::Rustc, &native)?;
    for ((case, table), faults) in native.into_iter().zip(verdicts) {
        if has_empty_type(&batch.generator.world, table) {
            batch.count("tables with an empty type", true);
        } else {
            compare(batch, &source, case, &expected[case], &faults);
        }
        expected[case] = faults;
    }
    Ok(expected)
}

/// The `deref_patterns` of Rust 1.88 does not see that a string is repeated, and that of 1.95 does.
fn rustc_compares_strings(batch: &Batch<'_>) -> Result<bool> {
    Ok(minor_version(&batch.workshop.folder)? >= 95)
}

fn tests_a_string(table: &Table) -> bool {
    table.patterns().any(|it| it.ty == Type::Scalar(Scalar::String) && !it.is_wild())
}

/// An alternative inside a definition is never at fault.
fn users_faults(world: &World, table: &Table) -> Vec<Fault> {
    let is_in_definition = |fault: &Fault| match fault {
        Fault::Unreachable(address) => {
            table.path_to(address).iter().rev().skip(1).any(|it| it.naming == Naming::Use)
        }
        _ => false,
    };
    enumerate::faults(world, table).into_iter().filter(|it| !is_in_definition(it)).collect()
}

/// The errors for each of `cases`, in order, from one run of rustc.
fn check(
    batch: &Batch<'_>,
    matcher: Matcher,
    cases: &[(usize, &Table)],
) -> Result<(Source, Vec<Vec<Fault>>)> {
    let source = Source::new(&batch.generator.world, matcher, Purpose::Check, cases);
    let errors = batch.workshop.compile(&source)?.into_iter();
    let mut faults: Vec<(usize, Fault)> =
        errors.map(|it| source.fault(&it).context(it.message)).collect::<Result<_>>()?;
    faults.sort();
    // Each position that lacks a case may have an error of its own.
    faults.dedup_by(|later, earlier| later == earlier && later.1 == Fault::NonExhaustive);
    let of_case = |case| faults.iter().filter(move |it| it.0 == case).map(|it| it.1.clone());
    Ok((source, cases.iter().map(|(case, _)| of_case(*case).collect()).collect()))
}

fn compare(
    batch: &mut Batch<'_>,
    source: &Source,
    case: usize,
    expected: &[Fault],
    actual: &[Fault],
) {
    if expected != actual {
        batch.fail(source, case, format!("expected: {expected:?}\n  actual: {actual:?}"));
    }
}

fn count(batch: &mut Batch<'_>, table: &Table, faults: &[Fault]) {
    batch.count("tables with named patterns", table.patterns().any(|it| it.naming == Naming::Use));
    batch.count("tables with no fault", faults.is_empty());
    for fault in faults {
        let label = match fault {
            Fault::NonExhaustive => "missing cases",
            Fault::Unreachable(address) if address.len() == 1 => "unreachable rules",
            Fault::Unreachable(_) => "unreachable alternatives",
            Fault::Other(_) => "other errors from rustc",
        };
        batch.count(label, true);
    }
}
