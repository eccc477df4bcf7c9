// prints: 1 3
// warnings: none

macro_rules! skip_if {
    ($test:expr) => {
        if $test { continue } else { true }
    };
}
#[deepmatch::deepmatch]
fn main() {
    for item in [Some((1, 0)), Some((2, 0)), Some((3, 0)), Some((4, 0))] {
        match item {
            Some((n, 0)) if skip_if!(n == 2) => {
                skip_if!(n == 4);
                print!("{n} ")
            }
            _ => print!("other "),
        }
    }
}
