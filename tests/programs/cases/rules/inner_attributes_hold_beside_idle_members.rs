// prints: 1 2
// warnings: none

#[deepmatch::deepmatch]
mod numbers {
    //! The first member is idle.
    #![allow(dead_code, unreachable_patterns)]

    fn unused() {}
    pub fn redundant(n: &Box<Option<u8>>) -> u8 {
        match n {
            Some(n) => *n,
            Some(1) => 9,
            None => 0,
        }
    }
}
struct Cell(Box<Option<u8>>);
#[deepmatch::deepmatch]
impl Cell {
    #![allow(non_snake_case)]

    fn Of(n: u8) -> Self {
        Self(Box::new(Some(n)))
    }
    fn Get(&self) -> u8 {
        if let Some(n) = &self.0 { *n } else { 0 }
    }
}
fn main() {
    println!("{} {}", numbers::redundant(&Box::new(Some(1))), Cell::Of(2).Get());
}
