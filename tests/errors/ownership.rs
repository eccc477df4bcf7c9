use deepmatch::deepmatch;

include!("expr.in");

#[deepmatch]
pub fn moves(e: std::rc::Rc<Expr>) -> String {
    match e {
        Neg(Name(text)) => text,
        _ => String::new(),
    }
}

#[deepmatch]
pub fn mutates(e: &mut Option<std::rc::Rc<Expr>>) {
    if let Some(Lit(n)) = e {
        *n = 0;
    }
}

#[deepmatch]
pub fn borrowed(e: &Expr) -> String {
    match *e {
        Neg(Name(text)) => text,
        _ => String::new(),
    }
}

#[deepmatch]
pub fn used_after(e: Expr) -> (String, Expr) {
    match e {
        Neg(Name(text)) => (text, e),
        other => (String::new(), other),
    }
}
