// prints: a door
// warnings: none

macro_rules! wrap {
    ($inner:pat) => {
        $inner
    };
}
#[allow(dead_code)]
enum Door {
    Open,
    Shut,
}
#[deepmatch::deepmatch]
fn main() {
    match Door::Shut {
        wrap!(_state @ Door::Open) | wrap!(_state @ Door::Shut) => println!("a door"),
    }
}
