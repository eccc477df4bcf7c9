// prints: done
// warnings: none

#[rustfmt::skip]
#[deny(warnings)]
#[deepmatch::deepmatch]
fn f(v: Option<Option<u8>>) {
    while let Some(Some(n)) = v {
        #![allow(unused_variables)]
        let z = n;
        break;
    }
}
fn main() {
    f(None);
    print!("done")
}
