// prints: first second body
// warnings: none

struct D(&'static str);
impl Drop for D {
    fn drop(&mut self) {
        print!("{} ", self.0)
    }
}
impl D {
    fn says(&self, answer: bool) -> bool {
        answer
    }
}
#[deepmatch::deepmatch]
fn main() {
    match Some(Some(1)) {
        Some(Some(_)) if D("first").says(false) => {}
        Some(_) if D("second").says(true) => println!("body"),
        _ => {}
    }
}
