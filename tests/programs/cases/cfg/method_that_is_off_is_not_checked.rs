// prints: on
// warnings: none

struct Probe;
#[deepmatch::deepmatch]
impl Probe {
    #[cfg(any())]
    fn name(x: (bool, bool)) -> &'static str {
        match x {
            (true, _) => "partial",
            (true, true) => "redundant",
        }
    }
    #[cfg(all())]
    fn name(x: (bool, bool)) -> &'static str {
        match x {
            (true, true) => "on",
            _ => "other",
        }
    }
}
fn main() {
    println!("{}", Probe::name((true, true)))
}
