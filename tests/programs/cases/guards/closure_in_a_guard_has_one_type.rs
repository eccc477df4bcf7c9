// prints: true
// warnings: none

use std::any::{Any, TypeId};
#[deepmatch::deepmatch]
fn f(x: (Option<u8>, Option<u8>), seen: &mut Vec<TypeId>) {
    match x {
        (Some(1), _) | (_, Some(1))
            if {
                seen.push((|| ()).type_id());
                true
            } => {}
        _ => {}
    }
}
fn main() {
    let mut seen = Vec::new();
    f((Some(1), None), &mut seen);
    f((None, Some(1)), &mut seen);
    println!("{}", seen[0] == seen[1])
}
