// prints: drop:k end
// warnings: none

macro_rules! field {
    ($k:literal, $x:ident) => {
        let $x = Some(Some(D($k)));
    };
}
#[deepmatch::deepmatch]
fn f(x: &Option<Option<D>>) {
    let _ = x;
    field!("k", x);
    match x {
        Some(Some(d)) => drop(d),
        _ => {}
    }
    print!("end ");
}
fn main() {
    f(&None)
}
struct D(&'static str);
impl Drop for D {
    fn drop(&mut self) {
        print!("drop:{} ", self.0)
    }
}
