//! Draws the recipes of a hunt.

use super::choices::Recipe;
use super::fit::Syntax;
use crate::dice::Dice;

/// A few sites that rustc should refuse are kept, since deepmatch must refuse them too.
const PERCENT_OF_IMPLAUSIBLE_KEPT: usize = 10;

pub fn draw(dice: &mut Dice, syntax: Syntax) -> Recipe {
    loop {
        let recipe = Recipe::random(dice).fitted(syntax);
        if recipe.is_plausible() || dice.percent(PERCENT_OF_IMPLAUSIBLE_KEPT) {
            return recipe;
        }
    }
}
