//! The state that the tables and values of one batch are drawn from.

use super::types;
use crate::dice::Dice;
use crate::model::types::World;

pub struct Generator {
    pub world: World,
    pub dice: Dice,
}

impl Generator {
    pub fn new(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        Self { world: types::world(&mut dice), dice }
    }
}
