// prints: done
// warnings: none

#![deny(unused_assignments)]
#[deepmatch::deepmatch]
fn main() {
    #[allow(unused_variables)]
    let size = match Some(2) {
        Some(n) => n,
        None => 0,
    };
    println!("done");
}
