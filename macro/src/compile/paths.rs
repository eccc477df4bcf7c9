//! Whether some value takes a path through the decision tree.
//!
//! Most edges are sure to be taken by some value. The default edge of a switch need not be: the
//! branches may name all the variants or numbers that the type has. Each such edge leaves a *gap*,
//! which only rustc can tell to be empty or not.
//!
//! ```text
//! Some(Red)       fails if the root is neither Some nor None,
//! None            or if the field of Some is not Red
//! ```

use std::rc::Rc;

use super::and_or::{AndOrTree, Label, PositionId, Step};
use super::choice::{Choice, ChoiceId, Interval, Number};
use super::graph::{Graph, Node, NodeId, Switch};
use super::siblings::Siblings;
use super::table::{Fields, Table};
use super::witness::{self, Fact};

/// Past this many different paths to a switch, and to a leaf, the answer is unclear.
const MOST_PATHS: usize = 64;
const MOST_PATHS_TO_A_LEAF: usize = 2_048;

/// The variants of the prelude. Each has a sibling, whose field may be of an empty type.
const PRELUDE: [&str; 4] = ["Some", "None", "Ok", "Err"];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Gap {
    /// The values that take none of these choices.
    Besides(Vec<ChoiceId>),
    /// The numbers outside this interval.
    Beyond(Interval),
}

/// Holds of a value that falls in all these gaps.
pub type Condition = Vec<(PositionId, Gap)>;

#[derive(Debug, PartialEq, Eq)]
pub struct Conditions {
    pub any_of: Vec<Condition>,
    /// Otherwise a path may be closed although its condition holds: a constant may overlap another
    /// pattern, or an element may be counted from both ends.
    pub are_exact: bool,
}

impl Conditions {
    pub const UNCLEAR: Self = Self { any_of: Vec::new(), are_exact: false };
}

/// A wrong "sure" costs a redundant rule its error, but gives a complete match a false one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Redundancy,
    Coverage,
}

/// What a path knows of a position that a later switch may test again, or that leaves a gap.
#[derive(Clone, PartialEq, Eq)]
enum Known {
    Takes,
    Besides(Vec<ChoiceId>),
    Among(Vec<Interval>),
}

#[derive(Clone, Default)]
pub struct Path {
    known: Vec<(PositionId, Known)>,
    is_unclear: bool,
    facts: Option<Rc<Facts>>,
}

struct Facts(PositionId, Fact, Option<Rc<Facts>>);

impl Path {
    pub fn example(&self, table: &Table) -> String {
        let facts = std::iter::successors(self.facts.as_deref(), |it| it.2.as_deref());
        let facts: Vec<_> = facts.map(|it| (it.0, it.1)).collect();
        witness::spell(table, facts.into_iter().rev().collect())
    }

    fn is_sure(&self) -> bool {
        self.known.is_empty() && !self.is_unclear
    }

    fn with(mut self, position: PositionId, fact: Fact) -> Self {
        self.facts = Some(Rc::new(Facts(position, fact, self.facts.take())));
        self
    }

    fn forget(&mut self, position: PositionId) -> Option<Known> {
        let index = self.known.iter().position(|it| it.0 == position)?;
        Some(self.known.remove(index).1)
    }
}

pub struct Paths<'a> {
    table: &'a Table,
    siblings: Siblings<'a>,
    purpose: Purpose,
    /// For each node, the different paths to it, or one sure path.
    to: Vec<Vec<Path>>,
}

impl<'a> Paths<'a> {
    pub fn new(table: &'a Table, graph: &Graph, purpose: Purpose) -> Self {
        let to = vec![Vec::new(); graph.len()];
        let mut paths = Self { table, siblings: Siblings::new(table), purpose, to };
        paths.to[graph.root.0].push(Path::default());
        for id in graph.reachable() {
            for path in paths.to[id.0].clone() {
                for (edge, next) in graph[id].successors().into_iter().enumerate() {
                    let is_leaf = matches!(graph[next], Node::Fail | Node::Accept(_));
                    let longer = match &graph[id] {
                        _ if paths.to[next.0].first().is_some_and(Path::is_sure) => None,
                        Node::Switch(switch) => paths.follow(path.clone(), switch, edge),
                        _ => Some(path.clone()),
                    };
                    let most = if is_leaf { MOST_PATHS_TO_A_LEAF } else { MOST_PATHS };
                    longer.into_iter().for_each(|it| add(&mut paths.to[next.0], it, most));
                }
            }
        }
        paths
    }

    /// A path to one of `nodes` that some value takes, or else when there is one.
    pub fn conditions(&self, nodes: &[NodeId]) -> Result<&Path, Conditions> {
        let mut conditions = Conditions { any_of: Vec::new(), are_exact: true };
        for path in nodes.iter().flat_map(|node| &self.to[node.0]) {
            let gap = |(position, known): &(PositionId, Known)| match known {
                Known::Takes => None,
                Known::Besides(passed) => Some((*position, Gap::Besides(passed.clone()))),
                Known::Among(left) => self.sure_number(*position, left).is_none().then(|| {
                    let covered = Interval::ALL.without(left.iter().copied());
                    (*position, Gap::Beyond(self.covering(*position, &covered)))
                }),
            };
            let condition: Condition = path.known.iter().filter_map(gap).collect();
            if condition.is_empty() && !path.is_unclear {
                return Ok(path);
            }
            conditions.are_exact &= !path.is_unclear;
            conditions.any_of.push(condition);
        }
        Err(conditions)
    }

    /// `path` after the edge of `switch` with this index, unless it is plain that no value takes it.
    fn follow(&self, mut path: Path, switch: &Switch, edge: usize) -> Option<Path> {
        let (tree, position) = (&self.table.tree, switch.position);
        let taken = switch.branches.get(edge).map(|it| it.0);
        let passed = || switch.branches[..edge].iter().map(|it| it.0).collect::<Vec<ChoiceId>>();
        let known = path.forget(position);
        if tree.has_loners(position) {
            return Some(self.among_constants(path, position, known, passed(), taken));
        }
        path.is_unclear |= taken.is_some() && ends_may_meet(tree, position);
        match (&tree[switch.branches[0].0], taken) {
            (Choice::Numbers(_), Some(taken)) if tree.is_exclusive(position) => {
                Some(path.with(position, Fact::Takes(position, taken)))
            }
            (Choice::Numbers(_), _) => self.among_numbers(path, position, known, &passed(), taken),
            (Choice::Lengths(_), _) => self.among_lengths(path, position, passed(), taken),
            (_, Some(taken)) => Some(path.with(position, Fact::Takes(position, taken))),
            (Choice::Bool(passed), None) => Some(path.with(position, Fact::Bool(!passed))),
            (Choice::Text(_), None) => Some(path),
            (_, None) => Some(self.past_variants(path, position, passed())),
        }
    }

    fn among_constants(
        &self,
        mut path: Path,
        position: PositionId,
        known: Option<Known>,
        passed: Vec<ChoiceId>,
        taken: Option<ChoiceId>,
    ) -> Path {
        let is_first = known.is_none();
        let (mut besides, has_taken) = match known {
            Some(Known::Besides(besides)) => (besides, false),
            other => (Vec::new(), other.is_some()),
        };
        path.is_unclear |= has_taken || (taken.is_some() && !is_first);
        let Some(taken) = taken else {
            besides.extend(passed);
            path.known.push((position, Known::Besides(besides)));
            return path;
        };
        path.is_unclear |= ends_may_meet(&self.table.tree, position)
            || (!passed.is_empty() && !self.table.tree.is_exclusive(position));
        if self.table.tree[position].choices.len() > 1 {
            path.known.push((position, Known::Takes));
        }
        let lengths = self.table.tree[taken].interval().filter(|_| self.is_vector(taken));
        path.with(position, lengths.map_or(Fact::Takes(position, taken), Fact::Length))
    }

    fn is_vector(&self, choice: ChoiceId) -> bool {
        matches!(self.table.tree[choice], Choice::Lengths(_))
    }

    fn left(
        &self,
        from: Vec<Interval>,
        passed: &[ChoiceId],
        taken: Option<ChoiceId>,
    ) -> Vec<Interval> {
        let interval = |choice: &ChoiceId| self.table.tree[*choice].interval();
        let taken = taken.as_ref().and_then(interval).unwrap_or(Interval::ALL);
        let left = |it: Interval| it.meet(taken).without(passed.iter().filter_map(interval));
        from.into_iter().flat_map(left).collect()
    }

    fn among_numbers(
        &self,
        mut path: Path,
        position: PositionId,
        known: Option<Known>,
        passed: &[ChoiceId],
        taken: Option<ChoiceId>,
    ) -> Option<Path> {
        let before = match known {
            Some(Known::Among(before)) => before,
            _ if self.table.has_characters(position) => vec![
                Interval { start: Number::Natural(0), end: Number::Natural(0xD800) },
                Interval { start: Number::Natural(0xE000), end: Number::Natural(0x11_0000) },
            ],
            _ => vec![Interval::ALL],
        };
        let left = self.left(before, passed, taken);
        let example = self.sure_number(position, &left);
        let fact = Fact::Numbers(example.or(left.first().copied())?);
        if example.is_none() || !self.table.tree.is_exclusive(position) {
            path.known.push((position, Known::Among(left)));
        }
        Some(path.with(position, fact))
    }

    /// The numbers that the type has for sure: those up to the ones that rules name, and 0 to 127.
    fn sure_numbers(&self, position: PositionId) -> Interval {
        let named = self.table.tree[position].choices.iter();
        let ends = named.filter_map(|&it| self.table.tree[it].interval());
        let ends = ends.flat_map(|it| [it.start, it.end.previous()]);
        let ends = ends.filter(|it| !matches!(it, Number::Least | Number::Greatest));
        let (least, greatest) = (Number::Natural(0), Number::Natural(127));
        Interval::inclusive(ends.clone().fold(least, Ord::min), ends.fold(greatest, Ord::max))
    }

    /// The first part of `left` that the type has, as a pattern of that type can say it.
    fn sure_number(&self, position: PositionId, left: &[Interval]) -> Option<Interval> {
        if self.table.has_characters(position) {
            return left.first().copied();
        }
        let sure = self.sure_numbers(position);
        let first = left.iter().find(|it| it.overlaps(sure))?;
        Some(Interval { start: first.start.max(sure.start), end: first.end })
    }

    /// The one interval that is covered, where all that is left lies beyond the sure numbers.
    fn covering(&self, position: PositionId, covered: &[Interval]) -> Interval {
        let sure = self.sure_numbers(position);
        covered.iter().copied().find(|it| it.overlaps(sure)).unwrap_or(sure)
    }

    /// An array has one length, which every rule must allow. Only a slice is sure to have them all.
    fn among_lengths(
        &self,
        mut path: Path,
        position: PositionId,
        passed: Vec<ChoiceId>,
        taken: Option<ChoiceId>,
    ) -> Option<Path> {
        let tree = &self.table.tree;
        let lengths = *self.left(vec![Interval::ALL_LENGTHS], &passed, taken).first()?;
        let named = tree[position].choices.iter().filter_map(|&it| tree[it].interval());
        let may_be_array = !named.fold(Interval::ALL_LENGTHS, Interval::meet).is_empty();
        if may_be_array && !passed.is_empty() {
            path.known.push((position, Known::Besides(passed)));
        }
        Some(path.with(position, Fact::Length(lengths)))
    }

    fn past_variants(&self, mut path: Path, position: PositionId, passed: Vec<ChoiceId>) -> Path {
        let is_of_prelude = |choice: ChoiceId| PRELUDE.contains(&self.siblings.name(choice));
        let is_lenient = self.purpose == Purpose::Redundancy;
        let has_values = |variant: &(PositionId, ChoiceId)| {
            is_lenient
                || self.table.spellings[variant].fields == Fields::None
                || (self.table.has_no_empty_variant && !is_of_prelude(variant.1))
        };
        match self.siblings.besides(position, &passed).find(has_values) {
            Some((spelt_at, choice)) => return path.with(position, Fact::Takes(spelt_at, choice)),
            None if is_lenient && matches!(passed[..], [only] if is_of_prelude(only)) => {}
            None => path.known.push((position, Known::Besides(passed))),
        }
        path
    }
}

fn add(paths: &mut Vec<Path>, path: Path, most: usize) {
    let is_known = |it: &Path| it.known == path.known && it.is_unclear == path.is_unclear;
    if path.is_sure() {
        *paths = vec![path];
    } else if paths.len() == most {
        paths.push(Path { is_unclear: true, ..Path::default() });
    } else if paths.len() < most && !paths.iter().any(is_known) {
        paths.push(path);
    }
}

/// Whether one part of the value can be counted both from the front and from the back.
fn ends_may_meet(tree: &AndOrTree, position: PositionId) -> bool {
    let is_tested_from = |is_end: fn(&Step) -> bool| {
        tree[position].children.iter().map(|&child| &tree[child]).any(|child| {
            let is_looked_into = !child.choices.is_empty() || !child.children.is_empty();
            is_looked_into && child.parent.as_ref().is_some_and(|(_, step)| is_end(step))
        })
    };
    is_tested_from(|it| matches!(it, Step::Back(_) | Step::Field(_, Label::FromEnd(_))))
        && is_tested_from(|it| matches!(it, Step::Front(_) | Step::Field(_, Label::Index(_))))
}
