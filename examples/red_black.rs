//! A persistent set: a red-black tree whose versions share their subtrees through `Rc`.
//!
//! The four ways in which an insertion can unbalance the tree are one or-pattern, as in Okasaki's
//! "Red-Black Trees in a Functional Setting".
//!
//! ```text
//! cargo run --example red_black -- pear apple fig plum cherry
//! ```

use std::cmp::Ordering;
use std::fmt::Display;
use std::rc::Rc;

use Color::{Black, Red};
use Tree::{Leaf, Node};
use deepmatch::deepmatch;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Color {
    Red,
    Black,
}

enum Tree<T> {
    Leaf,
    Node(Color, Rc<Tree<T>>, T, Rc<Tree<T>>),
}

#[deepmatch]
impl<T: Ord + Clone> Tree<T> {
    /// The set with `key` in it as well. `self` stays as it is.
    fn with(self: &Rc<Self>, key: T) -> Rc<Self> {
        match self.grown(key) {
            Node(Red, ref left, ref root, ref right) => node(Black, left, root, right),
            tree => tree,
        }
    }

    /// Like `with`, but a red root may have a red child.
    fn grown(self: &Rc<Self>, key: T) -> Rc<Self> {
        let Node(color, left, here, right) = self else { return node(Red, self, &key, self) };
        match key.cmp(here) {
            Ordering::Less => balanced(*color, &left.grown(key), here, right),
            Ordering::Equal => Rc::clone(self),
            Ordering::Greater => balanced(*color, left, here, &right.grown(key)),
        }
    }
}

/// Joins two trees. Where two reds in a row hang beneath a black, the middle key of the three
/// rises.
#[deepmatch]
fn balanced<T: Clone>(
    color: Color,
    left: &Rc<Tree<T>>,
    key: &T,
    right: &Rc<Tree<T>>,
) -> Rc<Tree<T>> {
    match (color, left, key, right) {
        (Black, Node(Red, Node(Red, a, x, b), y, c), z, d)
        | (Black, Node(Red, a, x, Node(Red, b, y, c)), z, d)
        | (Black, a, x, Node(Red, Node(Red, b, y, c), z, d))
        | (Black, a, x, Node(Red, b, y, Node(Red, c, z, d))) => {
            node(Red, &node(Black, a, x, b), y, &node(Black, c, z, d))
        }
        _ => node(color, left, key, right),
    }
}

fn node<T: Clone>(color: Color, left: &Rc<Tree<T>>, key: &T, right: &Rc<Tree<T>>) -> Rc<Tree<T>> {
    Rc::new(Node(color, Rc::clone(left), key.clone(), Rc::clone(right)))
}

/// Draws the tree lying on its side, with the smallest key on the first line.
fn draw<T: Display>(tree: &Tree<T>, indent: usize) -> String {
    let Node(color, left, key, right) = tree else { return String::new() };
    let (left, right) = (draw(left, indent + 4), draw(right, indent + 4));
    format!("{left}{:indent$}{key} ({color:?})\n{right}", "")
}

fn main() {
    let mut words: Vec<String> =
        std::env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned()).collect();
    if words.is_empty() {
        words = ('a'..='j').map(String::from).collect();
    }
    let tree = words.into_iter().fold(Rc::new(Leaf), |tree, word| tree.with(word));
    print!("{}", draw(&tree, 0));
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn keys(tree: &Tree<u32>) -> Vec<u32> {
        let Node(_, left, key, right) = tree else { return Vec::new() };
        [keys(left), vec![*key], keys(right)].concat()
    }

    /// Asserts that no red has a red child and that all paths hold equally many blacks.
    fn black_height(tree: &Tree<u32>, parent: Color) -> usize {
        let Node(color, left, _, right) = tree else { return 0 };
        assert_ne!((parent, *color), (Red, Red));
        let height = black_height(left, *color);
        assert_eq!(height, black_height(right, *color));
        height + usize::from(*color == Black)
    }

    /// Tries every sequence of `more` insertions of keys below 7, repeats included.
    fn check_insertions(tree: &Rc<Tree<u32>>, model: &BTreeSet<u32>, more: usize) {
        for key in (0..7).filter(|_| more > 0) {
            let model = model | &BTreeSet::from([key]);
            check_insertions(&tree.with(key), &model, more - 1);
        }
        // By now this version has outlived all that were made from it.
        assert_eq!(keys(tree), Vec::from_iter(model.iter().copied()));
        black_height(tree, Red);
    }

    #[test]
    fn every_order_of_insertion_keeps_the_invariants() {
        check_insertions(&Rc::new(Leaf), &BTreeSet::new(), 6);
    }

    #[test]
    fn large_trees_stay_balanced() {
        for step in [1, 1008, 389] {
            let tree = (0..1009).fold(Rc::new(Leaf), |tree, n| tree.with(n * step % 1009));
            assert_eq!(keys(&tree), Vec::from_iter(0..1009));
            assert!(black_height(&tree, Red) <= 10);
        }
    }

    #[test]
    #[deepmatch]
    fn versions_share_what_an_insertion_does_not_touch() {
        let old = (0..100).fold(Rc::new(Leaf), |tree, key| tree.with(key));
        let new = old.with(100);
        assert!(matches!((&old, &new), (Node(_, a, ..), Node(_, b, ..)) if Rc::ptr_eq(a, b)));
    }

    #[test]
    fn the_drawing_shows_the_middle_key_risen() {
        let tree = Rc::new(Leaf).with('a').with('b').with('c');
        assert_eq!(draw(&tree, 0), "    a (Black)\nb (Black)\n    c (Black)\n");
    }
}
