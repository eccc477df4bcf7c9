// prints: 3
// warnings: none

enum Tree {
    Leaf(u8),
    Wrap(Box<Tree>),
}
#[deepmatch::deepmatch]
fn f(tree: Tree) -> u8 {
    match tree {
        #[cfg(any())]
        Tree::Wrap(absent::Variant { field }) if absent::test(field) => absent!(),
        Tree::Wrap(Tree::Leaf(n)) => n,
        Tree::Wrap(Tree::Wrap(_)) | Tree::Leaf(_) => 0,
    }
}
fn main() {
    println!("{}", f(Tree::Wrap(Box::new(Tree::Leaf(3)))))
}
