//! What the rules show of an enum. Variants that are named at one position belong to one enum, and
//! so do the siblings of those variants at any other position.
//!
//! ```text
//! Neg(Neg(_))       Lit stands beside Neg at the root. So the inner position can hold a Lit too,
//! Lit(_)            and Neg(Lit(_)) is missing.
//! ```

use super::and_or::PositionId;
use super::choice::{Choice, ChoiceId};
use super::interner::Map;
use super::table::Table;

/// A variant, and a position at which some rule spells it.
pub type Variant = (PositionId, ChoiceId);

pub struct Siblings<'a> {
    table: &'a Table,
    enums: Vec<Vec<Variant>>,
    /// For each path, its index in `enums`.
    enum_of: Map<&'a str, usize>,
}

impl<'a> Siblings<'a> {
    pub fn new(table: &'a Table) -> Self {
        let mut siblings = Self { table, enums: Vec::new(), enum_of: Map::default() };
        for position in table.tree.positions().filter(|&it| !table.tree.has_loners(it)) {
            let is_variant =
                |it: &&ChoiceId| matches!(table.tree[**it], Choice::Constructor { .. });
            let variants = table.tree[position].choices.iter().filter(is_variant);
            siblings.join(variants.map(|&choice| (position, choice)).collect());
        }
        siblings
    }

    fn join(&mut self, variants: Vec<Variant>) {
        let known = variants.iter().filter_map(|it| self.enum_of.get(self.path(it)).copied());
        let home = known.min().unwrap_or_else(|| {
            self.enums.push(Vec::new());
            self.enums.len() - 1
        });
        for variant in variants {
            let joining = match self.enum_of.get(self.path(&variant)) {
                Some(&own) if own == home => continue,
                Some(&own) => std::mem::take(&mut self.enums[own]),
                None => vec![variant],
            };
            for variant in joining {
                self.enum_of.insert(self.path(&variant), home);
                self.enums[home].push(variant);
            }
        }
    }

    fn path(&self, variant: &Variant) -> &'a str {
        &self.table.spellings[variant].head
    }

    /// Whether two paths are known to be constructors of one type.
    pub fn are_akin(&self, left: &str, right: &str) -> bool {
        left == right
            || self.enum_of.get(left).is_some_and(|it| self.enum_of.get(right) == Some(it))
    }

    pub fn name(&self, choice: ChoiceId) -> &'a str {
        match &self.table.tree[choice] {
            Choice::Constructor { name, .. } => name,
            _ => "",
        }
    }

    /// The variants that `position` can hold besides `passed`.
    pub fn besides(
        &self,
        position: PositionId,
        passed: &[ChoiceId],
    ) -> impl Iterator<Item = Variant> + '_ {
        let passed: Vec<&str> = passed.iter().map(|&choice| self.name(choice)).collect();
        let first = (position, self.table.tree[position].choices[0]);
        let variants = self.enum_of.get(self.path(&first)).map_or(&[][..], |&it| &self.enums[it]);
        variants.iter().copied().filter(move |it| {
            // `Self` may be any other name.
            !passed.contains(&self.name(it.1)) && ![&passed[0], &self.name(it.1)].contains(&&"Self")
        })
    }
}
