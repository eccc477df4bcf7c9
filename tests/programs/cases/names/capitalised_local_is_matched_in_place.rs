// prints: Some((2, 1))
// warnings: none

#![allow(non_snake_case)]
#[deepmatch::deepmatch]
fn main() {
    let mut STATE = Some((1, 1));
    if let Some((ref mut n, 1)) = STATE {
        *n += 1
    }
    println!("{STATE:?}")
}
