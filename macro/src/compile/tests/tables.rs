//! Tables that several tests use.

/// The running example of Jacobs.
pub const ARITH: &str = "
    Add(Zero, Zero)
    Mul(Zero, x)
    Add(Succ(x), y)
    Mul(x, Zero)
    Mul(Add(x, y), z)
    Add(x, Zero)
    x";

/// The rotations of Okasaki's red-black trees.
pub const BALANCE: &str = "
    Node(Black, Node(Red, Node(Red, a, x, b), y, c), z, d)
    Node(Black, Node(Red, a, x, Node(Red, b, y, c)), z, d)
    Node(Black, a, x, Node(Red, Node(Red, b, y, c), z, d))
    Node(Black, a, x, Node(Red, b, y, Node(Red, c, z, d)))
    t";

/// One step of a bytecode machine for PCF, after Maranget 2008.
pub const MACHINE: &str = "
    At(_, _, Then(Ldi(n), c))
    At(_, _, Then(Push, c))
    At(Int(m), Top(Val(Int(n)), s), Then(IOp(o), c))
    At(Int(0), _, Then(Test(t, _), c))
    At(Int(_), _, Then(Test(_, f), c))
    At(_, _, Then(Extend, c))
    At(_, _, Then(Search(k), c))
    At(_, _, Then(Pushenv, c))
    At(_, Top(Env(e), s), Then(Popenv, c))
    At(_, _, Then(Mkclos(b), c))
    At(_, _, Then(Mkclosrec(b), c))
    At(Closure(b), Top(Val(v), s), Then(Apply, c))
    At(a, Top(Ret(c), Top(Env(e), s)), Done)
    At(a, Empty, Done)
    _";

/// A peephole optimiser that keeps its operators in a field.
pub const PEEPHOLE: &str = "
    Bin(Lit(a), op, Lit(b))
    Neg(Lit(a))
    Not(Lit(a))
    Bin(x, Add, Lit(0))
    Bin(Lit(0), Add, x)
    Bin(x, Sub, Lit(0))
    Bin(Lit(0), Sub, x)
    Bin(_, Mul, Lit(0))
    Bin(Lit(0), Mul, _)
    Bin(x, Mul, Lit(1))
    Bin(Lit(1), Mul, x)
    Bin(x, Mul, Lit(2))
    Bin(x, Mul, Lit(-1))
    Bin(x, Div, Lit(1))
    Bin(x, Div, Lit(-1))
    Bin(_, And, Lit(0))
    Bin(x, And, Lit(-1))
    Bin(x, Or, Lit(0))
    Bin(_, Or, Lit(-1))
    Bin(x, Xor, Lit(0))
    Bin(x, Xor, Lit(-1))
    Bin(x, Shl, Lit(0))
    Bin(x, Shr, Lit(0))
    Bin(Lit(0), Shl, _)
    Neg(Neg(x))
    Not(Not(x))
    Neg(Bin(x, Sub, y))
    Not(Neg(x))
    Not(Bin(x, Lt, y))
    Bin(x, Add, Neg(y))
    Bin(Neg(x), Add, y)
    Bin(x, Sub, Neg(y))
    Bin(Neg(x), Mul, Neg(y))
    Bin(Neg(x), Div, Neg(y))
    Bin(Not(x), And, Not(y))
    Bin(Not(x), Or, Not(y))
    Bin(Not(x), Xor, Not(y))
    Bin(Not(x), Add, Lit(1))
    Bin(Bin(x, Add, Lit(a)), Add, Lit(b))
    Bin(Bin(x, Sub, Lit(a)), Add, Lit(b))
    Bin(Bin(x, Add, Lit(a)), Sub, Lit(b))
    Bin(Bin(x, Mul, Lit(a)), Mul, Lit(b))
    Bin(Bin(x, And, Lit(a)), And, Lit(b))
    Bin(Bin(x, Shl, Lit(a)), Shl, Lit(b))
    Bin(Bin(x, Shl, Lit(a)), Shr, Lit(b))
    Bin(Bin(x, Add, Lit(a)), Eq, Lit(b))
    Bin(Bin(x, Sub, y), Eq, Lit(0))
    Bin(Bin(x, Xor, y), Eq, Lit(0))
    Bin(Bin(x, Mul, Lit(a)), Add, Bin(y, Mul, Lit(b)))
    Bin(Select(c, Lit(a), Lit(b)), op, Lit(k))
    Bin(Lit(a), Add, x)
    Bin(Lit(a), Mul, x)
    Select(Lit(0), _, y)
    Select(Lit(_), x, _)
    Select(Not(c), x, y)
    Select(c, Lit(1), Lit(0))
    Select(Bin(c, Eq, Lit(0)), x, y)
    e";

/// Jacobs §4.
pub const JACOBS_FIVE: &str = "
    Add(Add(x, y), Zero)
    Add(Mul(x, y), Zero)
    Add(x, Mul(y, z))
    Add(x, Add(y, z))
    Add(x, Zero)";

/// Jacobs §5, with names that are read as variants.
pub const JACOBS_SEVEN: &str = "
    (Aa, _)
    (_, Aa)
    (_, Bb)
    (_, Cc)
    (_, Dd)
    (Bb, Ee)
    (Cc, Ff)";

pub const MACQUEEN_18: &str = "
    Node(x, Leaf)
    Node(Leaf, y)
    z";

pub const MACQUEEN_19: &str = "
    (true, false, true)
    (true, x, false)
    (false, true, y)";

pub const MACQUEEN_20: &str = "
    (Aa, false, true)
    (Bb, x, false)
    (z, true, y)";

pub const MACQUEEN_21: &str = "
    (Aa, false, true)
    (Bb, x, false)
    (z, true, false)";

pub const MACQUEEN_25: &str = "
    Node(Leaf, Node(Leaf, x))
    Node(Node(y, Leaf), Node(Node(Leaf, Leaf), Leaf))
    Node(z, Leaf)
    Leaf";

/// Maranget 1992, figure 5.
pub const BERRY: &str = "
    (true, (false, _))
    (false, (_, true))
    (_, (true, false))";

/// A table of tuples, from the pattern in each row and column.
pub fn matrix(rows: usize, columns: usize, cell: impl Fn(usize, usize) -> String) -> String {
    let row = |row| (0..columns).map(|column| cell(row, column) + ",").collect::<String>();
    (0..rows).map(|index| format!("({})\n", row(index))).collect()
}

/// The matrix in the appendix of Maranget 1992. Each pair of its `n + 1` rules has a column that
/// tells the two apart.
pub fn appendix(n: usize) -> String {
    let pairs: Vec<_> = (0..n).flat_map(|a| (a + 1..=n).map(move |b| (a, b))).collect();
    matrix(n + 1, pairs.len(), |row, column| match pairs[column] {
        (first, _) if first == row => "2".to_owned(),
        (_, second) if second == row => "1".to_owned(),
        _ => "_".to_owned(),
    })
}

/// `n` rules that each test two columns of their own.
pub fn own_columns(n: usize) -> String {
    matrix(n, 2 * n, |row, column| if column / 2 == row { "true" } else { "_" }.to_owned())
}

/// One guarded rule with `field` in each of `n` columns.
pub fn guarded(n: usize, field: &str) -> String {
    matrix(1, n, |_, _| field.to_owned()).replace('\n', " if guard\n_")
}
