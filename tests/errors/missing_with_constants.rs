use deepmatch::deepmatch;

#[derive(PartialEq)]
pub enum Op {
    Add,
    Sub,
}

pub enum Expr {
    Lit(u8),
    Binary(Op, Box<Expr>, Box<Expr>),
    Call { name: String, arguments: Vec<Expr> },
}
use Expr::*;

const PLUS: Op = Op::Add;
const MINUS: Op = Op::Sub;
const ZERO: u8 = 0;
const ONE: u8 = 1;

#[deepmatch]
pub fn fields_of_a_variant(e: &Expr) -> u8 {
    match e {
        Binary(PLUS, _, Lit(_) | Binary(..)) => 0, //~ error: `(Op::Add, _, Expr::Call { .. })` not covered
        Binary(MINUS, _, _) => 1, //~ fix: => 1, => | Binary(Op::Add, _, Expr::Call { .. }) => 1,
        Lit(_) | Call { .. } => 2,
    }
}

#[deepmatch]
pub fn variant_at_the_root(e: Expr) -> u8 {
    match e { //~ error: `Expr::Call { .. }` not covered Expr::Call { .. } => todo!()
        Binary(PLUS, Lit(_), _) | Binary(MINUS, _, _) => 0,
        Binary(Op::Add, _, _) => 1,
        Lit(_) => 2, //~ fix: Lit(_) => Lit(_) | Expr::Call { .. }
    }
}

#[deepmatch]
pub fn tuple(pair: (Box<u8>, bool)) -> u8 {
    match pair { //~ error: `(0_u8, false)` and `(1_u8, true)` not covered
        (ZERO, true) | (ONE, false) => 0,
        (2.., _) => 1, //~ fix: (2.., _) => (2.., _) | (0_u8, false) | (1_u8, true)
    }
}

#[deepmatch]
pub fn nested_tuple(pair: Option<Box<(u8, bool)>>) -> u8 {
    match pair {
        Some((ZERO, true)) => 0, //~ error: `(0_u8, false)` not covered
        Some((1.., _)) | None => 1, //~ fix: (1.., _) => (1.., _) | (0_u8, false)
    }
}

#[deepmatch]
pub fn both_ends(flags: Option<Vec<bool>>) -> u8 {
    match flags {
        Some([true, ..] | [.., true]) => 0, //~ error: `&[false]` and `&[false, .., false]` not covered
        Some([]) | None => 1, //~ fix: [] => [] | [false] | [false, .., false]
    }
}

fn main() {}
