// prints: ok
// warnings: none

#[deepmatch::deepmatch]
fn f(_x: (bool, bool)) {
    #[cfg(windows)]
    match _x {
        #[cfg(windows)]
        (true, _) => {}
        (false, _) => {}
    }
}
fn main() {
    f((true, true));
    println!("ok")
}
