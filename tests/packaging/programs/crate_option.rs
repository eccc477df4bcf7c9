//! The option `crate`, alone and beside everything that makes the macro name the runtime again.

#![deny(warnings)]

use facade::matching::deepmatch;

type Nested = Option<Box<Option<u8>>>;

#[deepmatch(crate = facade::matching)]
fn alone(value: Nested) -> u8 {
    match value {
        Some(Some(n)) => n,
        Some(None) | None => 0,
    }
}

#[deepmatch(crate = ::facade::matching, backtrack)]
fn before_another_option(value: &Nested) -> u8 {
    if let Some(deref!(Some(n))) = value { *n } else { 0 }
}

#[deepmatch(tree, crate = facade::matching)]
fn after_another_option(value: &mut Nested) -> u8 {
    let Some(Some(n @ not!(0))) = value else { return 0 };
    *n
}

#[deepmatch(crate = facade::matching)]
fn with_cfg_arms(value: Nested) -> u8 {
    match value {
        #[cfg(any())]
        Some(Some(_)) => 0,
        #[cfg(all())]
        Some(Some(n)) => n,
        _ => 0,
    }
}

/// An inner attribute changes the strategy and keeps the path.
#[deepmatch(crate = facade::matching)]
fn with_an_inner_option(value: &Nested) -> u8 {
    #[deepmatch(lazy)]
    match value {
        Some(Some(n)) => *n,
        _ => 0,
    }
}

use facade::matching as local;

#[deepmatch(crate = crate::local)]
mod module {
    pub fn by_a_local_path(value: crate::Nested) -> u8 {
        if let Some(Some(n)) = value { n } else { 0 }
    }
}

fn main() {
    let nested = |n| Some(Box::new(Some(n)));
    print!("{} ", alone(nested(1)));
    print!("{} ", before_another_option(&nested(2)));
    print!("{} ", after_another_option(&mut nested(3)));
    print!("{} ", with_cfg_arms(nested(4)));
    print!("{} ", with_an_inner_option(&nested(5)));
    print!("{}", module::by_a_local_path(nested(6)));
}
