// prints: off
// warnings: none

struct Flag;
impl Flag {
    fn on(&self) -> bool {
        false
    }
}
fn conjure<T: From<&'static Flag>>() -> T {
    T::from(&Flag)
}
#[deepmatch::deepmatch]
fn main() {
    match conjure() {
        flag if flag.on() => println!("on"),
        &Flag => println!("off"),
    }
}
