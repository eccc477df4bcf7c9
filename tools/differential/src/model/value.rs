//! Values, and the text that the compiled programs read and print for them.

use super::types::{Type, World};

#[derive(Clone, Debug, Default)]
pub struct Value {
    pub head: i64,
    pub parts: Vec<Value>,
}

impl Value {
    pub fn leaf(head: i64) -> Self {
        Self { head, parts: Vec::new() }
    }

    /// What `harness::Reset` writes: the value whose heads are all zero, array lengths apart.
    pub fn zero(world: &World, ty: &Type) -> Self {
        let head = (*world.heads(ty).start()).max(0);
        let parts = world.parts(ty, head).into_iter().map(|it| Self::zero(world, it)).collect();
        Self { head, parts }
    }

    /// The heads from the top down, as `harness::Decode` reads them.
    pub fn encode(&self) -> String {
        self.parts.iter().fold(self.head.to_string(), |text, part| text + " " + &part.encode())
    }

    /// What `Debug` prints for the real value.
    pub fn show(&self, world: &World, ty: &Type) -> String {
        let typed = self.parts.iter().zip(world.parts(ty, self.head));
        let parts: Vec<String> = typed.map(|(part, ty)| part.show(world, ty)).collect();
        match ty {
            Type::Scalar(scalar) => scalar.literal(self.head),
            Type::Token => format!("Token({})", self.head),
            Type::Data(it) => world.definitions[*it].variants[self.head as usize].apply(parts),
            Type::Pointer(..) => parts.concat(),
            Type::Sequence(..) => format!("[{}]", parts.join(", ")),
        }
    }
}
