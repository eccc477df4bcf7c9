//! Checks random tables, and compares the errors with those of rustc and of enumeration.

use anyhow::{Context as _, Result};

use crate::generate::limits::is_checked_exactly;
use crate::generate::{Generator, Theme};
use crate::hunt::{Batch, Report, Settings, hunt};
use crate::model::pattern::{Form, Pattern};
use crate::model::table::{Access, Fault, Rule, Table};
use crate::model::types::{Sequence, Type, World};
use crate::oracle::enumerate;
use crate::program::source::{Matcher, Purpose, Source};

const THEMES: [Theme; 3] = [Theme::Native, Theme::Native, Theme::Extensions];

/// Compares compile errors, under every strategy. All the faults of a batch must come in one run of
/// rustc, each once, and at the right matched expression, rule or alternative.
pub fn verdicts(settings: &Settings) -> Result<Report> {
    hunt(settings, |batch| {
        let themes = THEMES.into_iter().cycle().take(batch.size / 3);
        let families = themes.map(|it| family(&mut batch.generator, it));
        let bare: Vec<Table> = families.flatten().collect();
        let expected = expectations(batch, &bare)?;
        expected.iter().for_each(|faults| count(batch, faults));

        // Bindings change no verdict, and rustc would refuse some of them.
        let tables: Vec<Table> =
            bare.into_iter().map(|it| batch.generator.with_bindings(it)).collect();
        let cases: Vec<(usize, &Table)> = tables.iter().enumerate().collect();
        for matcher in Matcher::STRATEGIES {
            let (source, actual) = check(batch, matcher, &cases)?;
            for (case, (expected, actual)) in expected.iter().zip(actual).enumerate() {
                compare(batch, &source, case, expected, &actual);
            }
        }
        Ok(())
    })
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
        let family = [complete, less, more];
        if family
            .iter()
            .all(|table| has_oracle(&generator.world, table) && is_checked_exactly(table))
        {
            return family;
        }
    }
}

/// Only rustc knows about empty types, and only enumeration about `not!` and `view!`. Nor is rustc
/// the judge of an empty type behind a pointer in a match by value: deepmatch asks no arm for it.
fn has_oracle(world: &World, table: &Table) -> bool {
    let hides_empty_type = |pattern: &Pattern| match &pattern.ty {
        Type::Sequence(Sequence::Array(_), _) => false,
        Type::Pointer(..) | Type::Sequence(..) => meets_empty_type(world, pattern),
        _ => false,
    };
    if table.has_extensions() {
        return !has_empty_type(world, table);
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
        tables.iter().map(|table| enumerate::faults(&batch.generator.world, table)).collect();
    let native: Vec<(usize, &Table)> =
        tables.iter().enumerate().filter(|(_, table)| !table.has_extensions()).collect();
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

fn count(batch: &mut Batch<'_>, faults: &[Fault]) {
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
