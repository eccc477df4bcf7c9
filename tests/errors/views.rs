use std::sync::Arc;

use deepmatch::{deep, deepmatch};

include!("expr.in");

fn is_above(n: &i64, limit: i64) -> bool {
    *n > limit
}

#[deepmatch]
pub fn method_by_self(e: &Expr) -> bool {
    matches!(e, Neg(Lit(view!(i64::is_negative => true)))) //~ error: one shared reference `fn(i64)` f(*x)
    //~ fix: i64::is_negative => |x| i64::is_negative(*x)
}

#[deepmatch]
pub fn in_several_rules(e: Expr) -> Vec<u8> {
    match e {
        Neg(Name(view!(String::into_bytes => bytes @ [1, ..]))) if bytes.len() > 1 => bytes, //~ error: `fn(String)` f(x.clone())
        //~ fix: String::into_bytes => |x| String::into_bytes(x.clone())
        Neg(Name(view!(String::into_bytes => []))) => vec![0], //~ fix: String::into_bytes => |x| String::into_bytes(x.clone())
        _ => Vec::new(),
    }
}

#[deepmatch]
pub fn two_parameters(e: &Expr) -> bool {
    matches!(e, Lit(view!(is_above => true))) //~ error: `fn(&i64, i64) -> bool` f(x, 1)
    //~ fix: is_above => |x| is_above(x, 1)
}

#[deepmatch]
pub fn unique_reference(stack: &Option<Vec<u8>>) -> bool {
    matches!(stack, Some(view!(Vec::pop => Some(0)))) //~ error: one shared reference `fn(&mut Vec
    //~ fix: Vec::pop => |x| x.last()
}

#[deepmatch]
pub fn variables(arena: &[Expr], ids: (usize, usize)) -> bool {
    let node = |id: usize| &arena[id];
    let after = |id: &usize, step: usize| &arena[id + step];
    matches!(ids, (
        view!(node => Zero), //~ error: `fn(usize)` f(*x) //~ fix: node => |x| node(*x)
        view!(after => Zero), //~ error: `fn(&usize, usize) f(x, 1) //~ fix: after => |x| after(x, 1)
    ))
}

pub fn with_no_attribute(n: (i64,), double: impl Fn(i64) -> i64) -> bool {
    deep!(matches!(n, (view!(double => 4),))) //~ error: `fn(i64)` //~ fix: double => |x| double(*x)
}

#[deepmatch]
pub fn closures(pair: (i64, i64)) -> bool {
    matches!(pair, (
        view!(|n: i64| n + 1 => 0), //~ error: one shared reference `fn(i64)` //~ fix: i64 => &i64
        view!(|n, m| n.pow(m) => 0), //~ error: one parameter //~ fix: |n, m| n.pow(m) => |n| n.pow(2)
    ))
}

#[deepmatch]
pub fn another_type(e: &Expr) -> bool {
    matches!(e, Lit(view!(str::len => 0))) //~ error: expected `&str`, found `&i64` //~ fix: Lit => Name
}

pub trait Plan {
    fn name(&self) -> &str;
}

#[deepmatch]
pub fn method_of_a_trait_object(input: &Option<Arc<dyn Plan>>) -> bool {
    matches!(input, Some(view!(Plan::name => "scan"))) //~ error: `Arc<dyn Plan>: Plan` is not satisfied
    //~ fix: Plan::name => |x| x.name()
}
