//! Random values, drawn from around the landmarks that patterns name.

use super::generator::Generator;
use crate::model::types::{Sequence, Type};
use crate::model::value::Value;

const DEPTH: usize = 6;

impl Generator {
    pub fn value(&mut self, ty: &Type) -> Value {
        self.value_within(ty, DEPTH)
    }

    fn value_within(&mut self, ty: &Type, depth: usize) -> Value {
        let Self { world, dice } = self;
        if depth == 0 {
            return Value::zero(world, ty);
        }
        let head = match ty {
            Type::Scalar(scalar) => {
                let near = dice.pick(scalar.landmarks()) + dice.pick(&[-1, 0, 0, 0, 1]);
                near.clamp(*scalar.heads().start(), *scalar.heads().end())
            }
            Type::Token => dice.below(100) as i64,
            Type::Data(index) => {
                let variants = (0..).zip(&world.definitions[*index].variants);
                let inhabited = variants.filter(|(_, it)| it.is_inhabited).map(|(head, _)| head);
                dice.pick(&inhabited.collect::<Vec<_>>())
            }
            Type::Sequence(Sequence::Array(length), _) => *length as i64,
            Type::Sequence(_, element) if world.is_inhabited(element) => {
                dice.pick(&[0, 1, 1, 2, 2, 3, 4, 5])
            }
            Type::Sequence(..) | Type::Pointer(..) => 0,
        };
        let types: Vec<Type> = world.parts(ty, head).into_iter().cloned().collect();
        Value { head, parts: types.iter().map(|it| self.value_within(it, depth - 1)).collect() }
    }
}
