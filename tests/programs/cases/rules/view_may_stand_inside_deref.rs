// prints: int
// warnings: none

// Without the `deref!` Rust takes the box itself for the `dyn Any`.
use std::any::Any;
#[deepmatch::deepmatch]
fn main() {
    let slot: Option<Box<dyn Any>> = Some(Box::new(1i32));
    match &slot {
        Some(deref!(view!(<dyn Any>::downcast_ref::<i32> => Some(_)))) => println!("int"),
        _ => println!("other"),
    }
}
