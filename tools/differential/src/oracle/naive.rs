//! A matcher that tries each rule, and each alternative in it, in turn.

use crate::harness::guard_passes;
use crate::model::pattern::{Effect, Form, Pattern};
use crate::model::table::Table;
use crate::model::types::{Sequence, Type, World};
use crate::model::value::Value;

pub struct Input {
    pub value: Value,
    /// Decides the guards: see [`guard_passes`].
    pub coins: u64,
}

/// The guards that failed, then the rule that was taken.
pub struct Run<'a> {
    tries: Vec<(usize, Way<'a>)>,
}

/// One way for a pattern to match.
type Way<'a> = Vec<Bound<'a>>;

#[derive(Clone)]
struct Bound<'a> {
    pattern: &'a Pattern,
    value: Value,
    /// Where the value lies in the matched one. The rest of a slice has its first element's path.
    path: Vec<usize>,
    is_rest: bool,
}

pub fn run<'a>(table: &'a Table, input: &Input) -> Run<'a> {
    let mut tries = Vec::new();
    for (index, rule) in table.rules.iter().enumerate() {
        for way in ways(&rule.pattern, &input.value, &[], false) {
            tries.push((index, way));
            if !rule.has_guard || guard_passes(input.coins, tries.len() - 1) {
                return Run { tries };
            }
        }
    }
    unreachable!("tables for running are complete")
}

/// All the ways in which `pattern` matches, leftmost alternatives first.
fn ways<'a>(pattern: &'a Pattern, value: &Value, path: &[usize], is_rest: bool) -> Vec<Way<'a>> {
    let within = |part, value: &Value| ways(part, value, path, false);
    let mut found = match &pattern.form {
        Form::Wild => vec![Way::new()],
        Form::Or => pattern.parts.iter().flat_map(|side| within(side, value)).collect(),
        Form::All { .. } => combinations(pattern.parts.iter().map(|part| within(part, value))),
        Form::Not if within(&pattern.parts[0], value).is_empty() => vec![Way::new()],
        Form::View(view) => within(&pattern.parts[0], &view.apply(value)),
        Form::Constructor(heads, _) if heads.contains(&value.head) => {
            ways_of_parts(pattern, value, path)
        }
        Form::Not | Form::Constructor(..) => Vec::new(),
    };
    if pattern.binding.is_some() {
        for way in &mut found {
            way.push(Bound { pattern, value: value.clone(), path: path.to_vec(), is_rest });
        }
    }
    found
}

fn ways_of_parts<'a>(pattern: &'a Pattern, value: &Value, path: &[usize]) -> Vec<Way<'a>> {
    combinations((0..pattern.parts.len()).map(|index| {
        let (part, extent) = (&pattern.parts[index], pattern.extent_of_part(index, value.head));
        let path = [path, &[extent.start]].concat();
        if pattern.rest() == Some(index) {
            let rest = Value { head: extent.len() as i64, parts: value.parts[extent].to_vec() };
            ways(part, &rest, &path, true)
        } else {
            ways(part, &value.parts[extent.start], &path, false)
        }
    }))
}

/// One way of each part. The first part changes its way last.
fn combinations<'a>(parts: impl Iterator<Item = Vec<Way<'a>>>) -> Vec<Way<'a>> {
    parts.fold(vec![Way::new()], |found, next| {
        found.iter().flat_map(|way| next.iter().map(|it| [&way[..], it].concat())).collect()
    })
}

impl Run<'_> {
    /// Equal for two inputs that try the same rules and bind through the same alternatives.
    pub fn route(&self) -> Vec<(usize, Vec<*const Pattern>)> {
        let patterns =
            |way: &Way<'_>| way.iter().map(|it| std::ptr::from_ref(it.pattern)).collect();
        self.tries.iter().map(|(rule, way)| (*rule, patterns(way))).collect()
    }

    /// The line that the compiled match must print.
    pub fn trace(&self, world: &World, table: &Table, input: &Input) -> String {
        let mut trace = String::new();
        for (rule, way) in self.tries.iter().filter(|(rule, _)| table.rules[*rule].has_guard) {
            let bindings = show_bindings(world, way, Seer::Guard);
            trace += &format!("guard {rule}{bindings}; ");
        }
        let (rule, way) = self.tries.last().expect("a run ends in a rule");
        trace += &format!("arm {rule}{}; ", show_bindings(world, way, Seer::Body));
        if !table.rules[*rule].pattern.moves() {
            let mut after = input.value.clone();
            way.iter().for_each(|bound| bound.reset(world, &mut after));
            trace += &format!("after {}; ", after.show(world, &table.ty));
        }
        trace + "0 tokens left"
    }
}

#[derive(Clone, Copy)]
enum Seer {
    Guard,
    Body,
}

fn show_bindings(world: &World, way: &Way<'_>, seer: Seer) -> String {
    let mut named: Vec<_> =
        way.iter().flat_map(|it| it.pattern.binding.as_ref().zip(Some(it))).collect();
    named.sort_by_key(|(binding, _)| binding.number);
    named.into_iter().fold(String::new(), |text, (binding, bound)| {
        let ty = &bound.pattern.ty;
        let is_borrowed = binding.kind.effect == Effect::Mutate || binding.kind.is_moved_rest;
        let type_name = match seer {
            Seer::Guard if is_borrowed => format!("&{}", world.spell(ty)),
            _ => binding.kind.type_name.clone(),
        };
        format!("{text} <{}: {type_name}>", bound.value.show(world, ty))
    })
}

impl Bound<'_> {
    /// Does to the matched value what the body does through a mutable borrow.
    fn reset(&self, world: &World, whole: &mut Value) {
        if self.pattern.binding.as_ref().is_none_or(|it| it.kind.effect != Effect::Mutate) {
            return;
        }
        let (path, first) = self.path.split_at(self.path.len() - usize::from(self.is_rest));
        let place = path.iter().fold(whole, |value, &index| &mut value.parts[index]);
        match (&self.pattern.ty, first) {
            (Type::Sequence(Sequence::Slice | Sequence::Array(_), element), &[first]) => {
                let elements = &mut place.parts[first..first + self.value.parts.len()];
                elements.fill_with(|| Value::zero(world, element));
            }
            (ty, _) => *place = Value::zero(world, ty),
        }
    }
}
