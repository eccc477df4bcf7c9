// prints: 2 3 4 5
// warnings: none

struct Width<const N: u8>(u8);
struct Cell(Box<Option<u8>>);
#[deepmatch::deepmatch]
impl Cell {
    fn idle() -> Width<{ 1 + 1 }> {
        Width(2)
    }
    fn beside_it(&self) -> u8 {
        if let Some(n) = &self.0 { *n } else { 0 }
    }
}
#[deepmatch::deepmatch]
impl Cell {
    fn with_a_site(&self) -> Width<{ 2 + 2 }> {
        if let Some(n) = &self.0 { Width(*n) } else { Width(0) }
    }
}
#[deepmatch::deepmatch]
impl Width<{ 2 + 3 }> {
    fn of(cell: &Cell) -> Self {
        if let Some(n) = &cell.0 { Self(*n) } else { Self(0) }
    }
}
fn main() {
    let cell = |n| Cell(Box::new(Some(n)));
    println!("{} {}", Cell::idle().0, cell(3).beside_it());
    println!("{} {}", cell(4).with_a_site().0, Width::of(&cell(5)).0);
}
