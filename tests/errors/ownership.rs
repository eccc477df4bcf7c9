use std::cell::RefCell;
use std::ops::Deref;
use std::rc::Rc;

use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn reads_out_of_rc(e: Rc<Expr>) -> usize {
    match e {
        Neg(Name(text)) => text.len(), //~ error: cannot move shared pointer write `ref`
        //~ fix: (text) => (ref text)
        _ => 0,
    }
}

#[deepmatch]
pub fn moves_out_of_rc(slot: Option<Rc<Option<String>>>) -> String {
    match slot {
        Some(Some(text)) => text, //~ error: cannot move `take!(Rc::unwrap_or_clone
        //~ fix: Some(text) => take!(Rc::unwrap_or_clone => Some(text))
        _ => String::new(),
    }
}

#[deepmatch]
pub fn mutates(slot: &mut Option<Rc<Option<u8>>>) {
    if let Some(Some(n)) = slot { //~ error: cannot move or mutate `take!(Rc::make_mut
        //~ fix: Some(n) => take!(Rc::make_mut => Some(n))
        *n = 0;
    }
}

pub struct Own(Expr);

impl Deref for Own {
    type Target = Expr;

    fn deref(&self) -> &Expr {
        &self.0
    }
}

#[deepmatch]
pub fn moves_out_of_an_own_pointer(slot: Option<Own>) -> Option<String> {
    let Some(Name(text)) = slot else { return None }; //~ error: cannot move `take!(
    //~ fix: Name(text) => take!(|own: Own| own.0 => Name(text))
    Some(text)
}

#[deepmatch]
pub fn borrowed(e: &Expr) -> usize {
    match *e {
        Neg(Name(text)) => text.len(), //~ error: cannot move borrow write `ref`
        //~ fix: (text) => (ref text)
        _ => 0,
    }
}

#[deepmatch]
pub fn beneath_a_view(cell: &RefCell<Option<String>>) -> usize {
    match cell {
        view!(RefCell::borrow => Some(text)) => text.len(), //~ error: cannot move write `ref`
        //~ fix: (text) => (ref text)
        _ => 0,
    }
}

#[deepmatch]
pub fn closure(value: Option<Option<String>>) -> String {
    let take = || if let Some(Some(text)) = value { text } else { String::new() };
    //~ error: closure borrows write `move`
    //~ fix: || => move ||
    take()
}

#[deepmatch]
pub fn two_mutable(e: &mut Expr) {
    if let Neg(_inner @ Lit(n)) = e { //~ error: mutable more than once write `_`
        //~ fix: _inner @ =>
        *n = 1;
    }
}

pub struct Guarded(Option<String>);

impl Drop for Guarded {
    fn drop(&mut self) {}
}

#[deepmatch]
pub fn moves_out_of_a_type_with_drop(slot: Option<Box<Guarded>>) -> usize {
    match slot {
        Some(Guarded(Some(text))) => text.len(), //~ error: cannot move out of `Guarded` ref text
        //~ fix: (text) => (ref text)
        _ => 0,
    }
}

#[deepmatch]
pub fn used_after(e: Expr) -> (usize, Expr) {
    match e {
        Neg(Name(text)) => (text.len(), e), //~ error: use of moved value `e` moved here ref text
        //~ fix: (text)) => (ref text))
        other => (0, other),
    }
}
