//! The input of the compiler: rules in priority order, over one and-or tree.

use super::and_or::{AndOrTree, PositionId};
use super::choice::ChoiceId;
use super::interner::{Map, id};

id! {
    /// One node of one rule's pattern. The host keeps what it knows of the node under this id.
    PatternId
}

#[derive(Default)]
pub struct Table {
    pub tree: AndOrTree,
    pub rules: Vec<Rule>,
    /// How the first rule to name a choice at a position wrote it.
    pub spellings: Map<(PositionId, ChoiceId), Spelling>,
    /// Whether a variant with fields is known to need a rule even if a field has an empty type.
    pub has_no_empty_variant: bool,
}

/// What it takes to print a choice as a pattern.
pub struct Spelling {
    /// A path or a literal. Empty for a tuple or a vector.
    pub head: String,
    pub fields: Fields,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fields {
    None,
    /// With their number, if some rule shows it.
    Numbered(Option<usize>),
    Named,
}

#[derive(Clone)]
pub struct Rule {
    pub pattern: Pattern,
    pub guard: Guard,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guard {
    None,
    /// May stand at several places in the graph.
    Plain,
    /// Holds its rule's body, so it must stand at one place only.
    Single,
}

#[derive(Clone)]
pub struct Pattern {
    pub id: PatternId,
    pub position: PositionId,
    pub kind: Kind,
}

#[derive(Clone)]
pub enum Kind {
    Any,
    /// `x @ p`. A plain `x` is `x @ _`.
    Bind(Box<Pattern>),
    /// A choice, and patterns for some of the positions that it opens.
    Choice(ChoiceId, Vec<Pattern>),
    Or(Vec<Pattern>),
    All(Vec<Pattern>),
    Not(Box<Pattern>),
}

/// One side of an or-pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Alternative {
    pub or: PatternId,
    pub index: usize,
}

impl Pattern {
    pub fn parts(&self) -> &[Self] {
        match &self.kind {
            Kind::Any => &[],
            Kind::Bind(part) | Kind::Not(part) => std::slice::from_ref(part),
            Kind::Choice(_, parts) | Kind::Or(parts) | Kind::All(parts) => parts,
        }
    }

    /// Calls `visit` on this pattern and all inside it, from left to right.
    pub fn for_each<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        visit(self);
        for part in self.parts() {
            part.for_each(visit);
        }
    }

    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn binds(&self) -> bool {
        self.any(&|part| matches!(part.kind, Kind::Bind(_)))
    }

    pub fn tests(&self) -> bool {
        self.any(&|part| matches!(part.kind, Kind::Choice(..) | Kind::Not(_)))
    }

    /// The bindings that hold whichever alternatives of the or-patterns inside are taken.
    pub fn direct_bindings(&self) -> Vec<&Self> {
        let mut bindings = Vec::new();
        let mut pending = vec![self];
        while let Some(pattern) = pending.pop() {
            match pattern.kind {
                Kind::Or(_) => continue,
                Kind::Bind(_) => bindings.push(pattern),
                _ => {}
            }
            pending.extend(pattern.parts().iter().rev());
        }
        bindings
    }

    /// The or-patterns for whose alternatives a guard runs, from left to right. Each comes with
    /// the alternative that it stands in.
    pub fn or_patterns(&self) -> Vec<(&Self, Option<Alternative>)> {
        let mut found = Vec::new();
        let mut pending = vec![(self, None)];
        while let Some((pattern, within)) = pending.pop() {
            let parts = pattern.parts().iter().enumerate().rev();
            match pattern.kind {
                Kind::Not(_) => {}
                Kind::Or(_) => {
                    found.push((pattern, within));
                    let or = pattern.id;
                    pending.extend(parts.map(|(index, it)| (it, Some(Alternative { or, index }))));
                }
                _ => pending.extend(parts.map(|(_, part)| (part, within))),
            }
        }
        found
    }
}

impl Table {
    pub fn has_characters(&self, position: PositionId) -> bool {
        let is_character = |&choice: &ChoiceId| {
            self.spellings[&(position, choice)]
                .head
                .trim_start_matches(['.', '='])
                .starts_with('\'')
        };
        self.tree[position].choices.iter().any(is_character)
    }

    /// The number of nodes in all patterns, wildcards aside.
    pub fn size(&self) -> usize {
        let mut size = 0;
        for rule in &self.rules {
            rule.pattern.for_each(&mut |it| size += usize::from(!matches!(it.kind, Kind::Any)));
        }
        size
    }
}
