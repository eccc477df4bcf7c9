//! The source of the crate `types`. It is a crate apart so that `#[non_exhaustive]` has effect.

use crate::model::types::{Definition, Kind, Scalar, Variant, World};

pub fn types_crate(world: &World) -> String {
    let mut lines = Vec::new();
    for definition in &world.definitions {
        if !matches!(definition.kind, Kind::Tuple | Kind::Std) {
            lines.extend([declaration(world, definition), decoder(definition)]);
        }
        if definition.is_own_enum() {
            lines.extend(other_names(definition));
        }
    }
    for scalar in Scalar::ALL {
        let ty = if scalar == Scalar::String { "&str" } else { scalar.name() };
        lines.extend(scalar.landmarks().iter().map(|&head| {
            format!("pub const {}: {ty} = {};", scalar.constant(head), scalar.literal(head))
        }));
    }
    format!("{}\n{}\n", include_str!("../harness.rs"), lines.join("\n"))
}

fn declaration(world: &World, definition: &Definition) -> String {
    let Definition { name, kind, variants, is_copy } = definition;
    let written = |variant: &Variant| {
        variant.apply(variant.fields.iter().map(|it| world.spell_static(it)).collect())
    };
    let item = match (kind, variants.as_slice()) {
        (Kind::Struct, [only]) if only.has_field_names => {
            format!("struct {}", written(only).replace(" f", " pub f"))
        }
        (Kind::Struct, [only]) => {
            let public = only.fields.iter().map(|it| format!("pub {}", world.spell_static(it)));
            format!("struct {};", only.apply(public.collect()))
        }
        _ => {
            format!(
                "enum {name} {{ {} }}",
                variants.iter().map(written).collect::<Vec<_>>().join(", ")
            )
        }
    };
    let copy = if *is_copy { ", Clone, Copy" } else { "" };
    let open = if *kind == Kind::NonExhaustive { "#[non_exhaustive] " } else { "" };
    format!("#[derive(Debug, PartialEq{copy})] {open}pub {item}")
}

fn decoder(definition: &Definition) -> String {
    let arms = definition.variants.iter().enumerate().map(|(head, variant)| {
        let value = variant.apply(vec!["parts.read()".to_owned(); variant.fields.len()]);
        format!("{head} => {value}, ")
    });
    format!(
        "impl Decode for {} {{ fn decode(head: i64, parts: &mut Heads) -> Self {{ \
         match head {{ {}_ => unreachable!() }} }} }}",
        definition.name,
        arms.collect::<String>(),
    )
}

/// Bare variants, an alias, and a constant for each unit variant.
fn other_names(definition: &Definition) -> Vec<String> {
    let name = &definition.name;
    let units = definition.variants.iter().filter(|it| it.fields.is_empty());
    let constants = units.map(|it| format!("pub const {}: {name} = {};", it.constant(), it.name));
    constants.chain([format!("pub use {name}::*; pub type {name}Alias = {name};")]).collect()
}
