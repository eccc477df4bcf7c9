//! Random type definitions, each built from those before it.

use crate::dice::Dice;
use crate::model::types::{Definition, Kind, Pointer, Scalar, Sequence, Type, Variant, World};

const DEFINITIONS: usize = 24;

/// The first definition of every world is an empty enum.
const VOID: Type = Type::Data(0);

pub fn world(dice: &mut Dice) -> World {
    let void =
        Definition { name: "Void".to_owned(), kind: Kind::Enum, variants: vec![], is_copy: true };
    let mut builder = Builder { world: World { definitions: vec![void] }, dice };
    for _ in 0..DEFINITIONS {
        let definition = match builder.dice.below(10) {
            0..5 => builder.enumeration(),
            5 => builder.structure(),
            6..8 => builder.tuple(),
            _ => builder.option_or_result(),
        };
        builder.world.definitions.push(definition);
    }
    builder.world
}

/// One of the world's definitions, at times in a pointer or a sequence.
pub fn subject_type(world: &World, dice: &mut Dice) -> Type {
    let ty = Type::Data(1 + dice.below(world.definitions.len() - 1));
    if dice.percent(25) { wrap(ty, dice) } else { ty }
}

/// A vector whose elements hold tokens, at times in a box.
pub fn vector_type(world: &World, dice: &mut Dice) -> Type {
    let has_token = |index: &usize| {
        let mut fields = world.definitions[*index].variants.iter().flat_map(|it| &it.fields);
        fields.any(|it| *it == Type::Token)
    };
    let holders = (0..world.definitions.len()).filter(has_token).map(Type::Data);
    let element = dice.pick(&holders.chain([Type::Token]).collect::<Vec<_>>());
    let ty = Type::Sequence(dice.pick(&[Sequence::Vec, Sequence::BoxedSlice]), Box::new(element));
    if dice.percent(25) { Type::Pointer(Pointer::Box, Box::new(ty)) } else { ty }
}

fn wrap(ty: Type, dice: &mut Dice) -> Type {
    let ty = Box::new(ty);
    match dice.below(16) {
        0..7 => Type::Pointer(Pointer::Box, ty),
        7 => Type::Pointer(Pointer::Rc, ty),
        8 => Type::Pointer(Pointer::Arc, ty),
        9 => Type::Pointer(Pointer::Reference, ty),
        10..13 => Type::Sequence(Sequence::Vec, ty),
        13 => Type::Sequence(Sequence::BoxedSlice, ty),
        _ => Type::Sequence(Sequence::Array(dice.pick(&[0, 1, 2, 2, 3])), ty),
    }
}

struct Builder<'a> {
    world: World,
    dice: &'a mut Dice,
}

impl Builder<'_> {
    fn field(&mut self) -> Type {
        let earlier = self.world.definitions.len() - 1;
        let mut ty = match self.dice.below(10) {
            0..4 if earlier > 0 => Type::Data(1 + self.dice.below(earlier)),
            4..6 => Type::Token,
            _ => Type::Scalar(self.dice.pick(&Scalar::ALL)),
        };
        for chance in [55, 15] {
            if self.dice.percent(chance) {
                ty = wrap(ty, self.dice);
            }
        }
        ty
    }

    /// Neighbours often share a type, which lets alternatives bind one name in different fields.
    fn fields(&mut self, count: usize) -> Vec<Type> {
        let mut fields: Vec<Type> = Vec::new();
        for _ in 0..count {
            let twin = fields.last().filter(|_| self.dice.percent(35)).cloned();
            fields.push(twin.unwrap_or_else(|| self.field()));
        }
        fields
    }

    fn empty_field(&mut self) -> Type {
        if self.dice.percent(35) { wrap(VOID, self.dice) } else { VOID }
    }

    fn variant(&self, name: &str, fields: Vec<Type>) -> Variant {
        let is_inhabited = fields.iter().all(|it| self.world.is_inhabited(it));
        Variant { name: name.to_owned(), fields, has_field_names: false, is_inhabited }
    }

    fn define(&self, name: String, kind: Kind, variants: Vec<Variant>) -> Definition {
        let is_copy = variants.iter().flat_map(|it| &it.fields).all(|it| self.world.is_copy(it));
        Definition { name, kind, variants, is_copy }
    }

    fn enumeration(&mut self) -> Definition {
        let index = self.world.definitions.len();
        let mut variants = Vec::new();
        for letter in ['a', 'b', 'c', 'd'].into_iter().take(self.dice.pick(&[1, 2, 2, 3, 3, 4])) {
            let count = self.dice.pick(&[0, 0, 1, 1, 2, 2, 3]);
            let mut fields = self.fields(count);
            if letter != 'a' && self.dice.percent(5) {
                fields.push(self.empty_field());
            }
            // A name in capitals looks like a constant.
            let letter = if self.dice.percent(20) { letter.to_ascii_uppercase() } else { letter };
            let has_field_names = count > 0 && self.dice.percent(25);
            let variant = self.variant(&format!("V{index}{letter}"), fields);
            variants.push(Variant { has_field_names, ..variant });
        }
        let kind = if self.dice.percent(12) { Kind::NonExhaustive } else { Kind::Enum };
        let mut definition = self.define(format!("Enum{index}"), kind, variants);
        definition.is_copy &= self.dice.percent(50);
        if self.dice.percent(35) {
            let itself = Box::new(Type::Data(index));
            let link = match self.dice.below(4) {
                0 => Type::Sequence(Sequence::Vec, itself),
                1 => Type::Pointer(self.dice.pick(&[Pointer::Rc, Pointer::Arc]), itself),
                _ => Type::Pointer(Pointer::Box, itself),
            };
            let fields = vec![link; 1 + self.dice.below(2)];
            let name = format!("V{index}r");
            definition.variants.push(Variant {
                name,
                fields,
                has_field_names: false,
                is_inhabited: true,
            });
            definition.is_copy = false;
        }
        definition
    }

    fn structure(&mut self) -> Definition {
        let name = format!("Struct{}", self.world.definitions.len());
        let count = 1 + self.dice.below(3);
        let fields = self.fields(count);
        let variant =
            Variant { has_field_names: self.dice.percent(60), ..self.variant(&name, fields) };
        self.define(name, Kind::Struct, vec![variant])
    }

    fn tuple(&mut self) -> Definition {
        let count = self.dice.pick(&[0, 1, 2, 2, 2, 2, 3, 3, 3, 4]);
        let fields = self.fields(count);
        let variant = self.variant("", fields);
        let name = variant.apply(variant.fields.iter().map(|it| self.world.spell(it)).collect());
        self.define(name, Kind::Tuple, vec![variant])
    }

    fn option_or_result(&mut self) -> Definition {
        let second = if self.dice.percent(12) { self.empty_field() } else { self.field() };
        let second_name = self.world.spell(&second);
        if self.dice.percent(65) {
            let variants = vec![self.variant("None", vec![]), self.variant("Some", vec![second])];
            return self.define(format!("Option<{second_name}>"), Kind::Std, variants);
        }
        let first = self.field();
        let name = format!("Result<{}, {second_name}>", self.world.spell(&first));
        let variants = vec![self.variant("Ok", vec![first]), self.variant("Err", vec![second])];
        self.define(name, Kind::Std, variants)
    }
}
