use std::ops::{Deref, DerefMut};

/// `Some` when it is read, and `None` when it is to be changed.
struct Fickle(Option<u8>, Option<u8>);

impl Deref for Fickle {
    type Target = Option<u8>;
    fn deref(&self) -> &Option<u8> {
        &self.0
    }
}

impl DerefMut for Fickle {
    fn deref_mut(&mut self) -> &mut Option<u8> {
        &mut self.1
    }
}

#[deepmatch::deepmatch]
fn by_mutable_reference(mut unique: Fickle) {
    match &mut unique {
        None => {}
        Some(n) => *n += 1,
    }
}

#[deepmatch::deepmatch]
fn by_value(mut owned: Option<Box<Fickle>>) {
    match owned {
        Some(Some(ref mut n)) => *n += 1,
        _ => {}
    }
}

#[deepmatch::deepmatch]
fn in_a_condition(mut fickle: Fickle) {
    if let Some(n) = &mut fickle {
        *n += 1;
    }
}

#[deepmatch::deepmatch]
fn in_a_statement(mut fickle: Fickle) {
    let Some(found) = &mut fickle else { return };
    *found += 1;
}

fn main() {
    let fickle = Fickle(Some(1), None);
    let call = || match std::env::args().nth(1).unwrap().as_str() {
        "by_mutable_reference" => by_mutable_reference(fickle),
        "by_value" => by_value(Some(Box::new(fickle))),
        "in_a_condition" => in_a_condition(fickle),
        "in_a_statement" => in_a_statement(fickle),
        _ => {}
    };
    if std::panic::catch_unwind(call).is_err() {
        println!("unwound");
    }
}
