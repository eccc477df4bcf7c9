//! The types that tables match on.

use std::ops::RangeInclusive;

use crate::harness::{STRINGS, char_of};

pub type Heads = RangeInclusive<i64>;

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Scalar(Scalar),
    /// Counts its drops. No pattern looks inside it.
    Token,
    /// An index into [`World::definitions`].
    Data(usize),
    Pointer(Pointer, Box<Type>),
    Sequence(Sequence, Box<Type>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    Bool,
    U8,
    I8,
    Char,
    String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pointer {
    Box,
    Rc,
    Arc,
    Reference,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sequence {
    Vec,
    BoxedSlice,
    Array(usize),
    /// Only the `..` of a slice pattern has this type.
    Slice,
}

/// A type with variants. A struct or a tuple has one.
pub struct Definition {
    pub name: String,
    pub kind: Kind,
    pub variants: Vec<Variant>,
    pub is_copy: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Enum,
    NonExhaustive,
    Struct,
    Tuple,
    /// `Option` or `Result`.
    Std,
}

pub struct Variant {
    /// Empty for a tuple.
    pub name: String,
    pub fields: Vec<Type>,
    pub has_field_names: bool,
    pub is_inhabited: bool,
}

/// The types of one batch. The first variant of an inhabited type is inhabited and not recursive.
#[derive(Default)]
pub struct World {
    pub definitions: Vec<Definition>,
}

impl Scalar {
    pub const ALL: [Self; 5] = [Self::Bool, Self::U8, Self::I8, Self::Char, Self::String];

    pub fn name(self) -> &'static str {
        match self {
            Self::Bool => "bool",
            Self::U8 => "u8",
            Self::I8 => "i8",
            Self::Char => "char",
            Self::String => "String",
        }
    }

    /// The heads that patterns name, in order. They are few, so that patterns often overlap.
    pub fn landmarks(self) -> &'static [i64] {
        match self {
            Self::Bool => &[0, 1],
            Self::U8 => &[0, 1, 2, 127, 255],
            Self::I8 => &[-128, -1, 0, 1, 127],
            // The first `char`, two letters, both sides of the surrogate gap, and the last.
            Self::Char => &[0, 0x61, 0x62, 0xD7FF, 0xD800, 0x10_F7FF],
            Self::String => &[0, 1, 2],
        }
    }

    /// One more string than patterns name stands for all the others.
    pub fn heads(self) -> Heads {
        let landmarks = self.landmarks();
        landmarks[0]..=landmarks[landmarks.len() - 1] + i64::from(self == Self::String)
    }

    pub fn literal(self, head: i64) -> String {
        match self {
            Self::Bool => (head == 1).to_string(),
            Self::U8 | Self::I8 => head.to_string(),
            Self::Char => format!("{:?}", char_of(head)),
            Self::String => format!("{:?}", STRINGS[head as usize]),
        }
    }

    /// The name of the constant for a landmark, like `I8_MINUS_1`.
    pub fn constant(self, head: i64) -> String {
        format!("{}_{head}", self.name().to_uppercase()).replace('-', "MINUS_")
    }
}

impl Definition {
    /// Whether the types crate declares it as an enum, with an alias and constants.
    pub fn is_own_enum(&self) -> bool {
        matches!(self.kind, Kind::Enum | Kind::NonExhaustive)
    }
}

impl Variant {
    /// The name of the constant that equals a unit variant.
    pub fn constant(&self) -> String {
        format!("THE_{}", self.name.to_uppercase())
    }

    /// Writes a value or a declaration from the text of its fields, as `Debug` would.
    pub fn apply(&self, fields: Vec<String>) -> String {
        let name = &self.name;
        if self.has_field_names {
            let named = fields.iter().enumerate().map(|(index, it)| format!("f{index}: {it}"));
            return format!("{name} {{ {} }}", named.collect::<Vec<_>>().join(", "));
        }
        match fields.as_slice() {
            [] if !name.is_empty() => name.clone(),
            [only] if name.is_empty() => format!("({only},)"),
            _ => format!("{name}({})", fields.join(", ")),
        }
    }
}

impl World {
    /// The type as `type_name` gives it, less module paths.
    pub fn spell(&self, ty: &Type) -> String {
        match ty {
            Type::Scalar(scalar) => scalar.name().to_owned(),
            Type::Token => "Token".to_owned(),
            Type::Data(index) => self.definitions[*index].name.clone(),
            Type::Pointer(Pointer::Reference, target) => format!("&{}", self.spell(target)),
            Type::Pointer(pointer, target) => format!("{pointer:?}<{}>", self.spell(target)),
            Type::Sequence(sequence, element) => {
                let element = self.spell(element);
                match sequence {
                    Sequence::Vec => format!("Vec<{element}>"),
                    Sequence::BoxedSlice => format!("Box<[{element}]>"),
                    Sequence::Array(length) => format!("[{element}; {length}]"),
                    Sequence::Slice => format!("[{element}]"),
                }
            }
        }
    }

    /// The type as a declaration must give it.
    pub fn spell_static(&self, ty: &Type) -> String {
        self.spell(ty).replace('&', "&'static ")
    }

    /// All the heads that rustc takes a value to have, with one for variants yet to be added.
    pub fn heads(&self, ty: &Type) -> Heads {
        match ty {
            Type::Scalar(scalar) => scalar.heads(),
            Type::Token | Type::Pointer(..) => 0..=0,
            Type::Data(index) => {
                let Definition { kind, variants, .. } = &self.definitions[*index];
                0..=variants.len() as i64 - i64::from(*kind != Kind::NonExhaustive)
            }
            Type::Sequence(Sequence::Array(length), _) => *length as i64..=*length as i64,
            Type::Sequence(..) => 0..=LONGEST,
        }
    }

    /// The types beneath a value with this head.
    pub fn parts<'a>(&'a self, ty: &'a Type, head: i64) -> Vec<&'a Type> {
        match ty {
            Type::Scalar(_) | Type::Token => Vec::new(),
            Type::Data(index) => {
                self.definitions[*index].variants[head as usize].fields.iter().collect()
            }
            Type::Pointer(_, target) => vec![target],
            Type::Sequence(_, element) => vec![element; head as usize],
        }
    }

    pub fn is_copy(&self, ty: &Type) -> bool {
        match ty {
            Type::Scalar(scalar) => *scalar != Scalar::String,
            Type::Data(index) => self.definitions[*index].is_copy,
            Type::Pointer(Pointer::Reference, _) => true,
            Type::Sequence(Sequence::Array(_), element) => self.is_copy(element),
            Type::Token | Type::Pointer(..) | Type::Sequence(..) => false,
        }
    }

    pub fn is_inhabited(&self, ty: &Type) -> bool {
        match ty {
            Type::Data(index) => self.definitions[*index].variants.iter().any(|it| it.is_inhabited),
            Type::Pointer(_, inner) | Type::Sequence(Sequence::Array(1..), inner) => {
                self.is_inhabited(inner)
            }
            Type::Scalar(_) | Type::Token | Type::Sequence(..) => true,
        }
    }
}

/// Longer than any slice pattern can tell from the lengths above it.
pub const LONGEST: i64 = 7;
