// prints: Int
// warnings: none

use std::{cell::RefCell, rc::Rc};
#[derive(Debug)]
enum Ty {
    Int,
    Var(Rc<RefCell<Option<Ty>>>),
}
use Ty::*;
#[deepmatch::deepmatch]
fn resolve(ty: Ty) -> Ty {
    match ty {
        Var(view!(RefCell::borrow => Some(Int))) => Int,
        other => other,
    }
}
fn main() {
    println!("{:?}", resolve(Var(Rc::new(RefCell::new(Some(Int))))))
}
