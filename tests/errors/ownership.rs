use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn moves(e: std::rc::Rc<Expr>) -> String {
    match e {
        Neg(Name(text)) => text, //~ error: cannot move or mutate shared pointer
        _ => String::new(),
    }
}

#[deepmatch]
pub fn mutates(e: &mut Option<std::rc::Rc<Expr>>) {
    if let Some(Lit(n)) = e { //~ error: cannot move or mutate shared pointer
        *n = 0;
    }
}

#[deepmatch]
pub fn borrowed(e: &Expr) -> String {
    match *e {
        Neg(Name(text)) => text, //~ error: cannot move or mutate borrow
        _ => String::new(),
    }
}

#[deepmatch]
pub fn used_after(e: Expr) -> (String, Expr) {
    match e {
        Neg(Name(text)) => (text, e), //~ error: use of moved value `e`
        other => (String::new(), other),
    }
}
