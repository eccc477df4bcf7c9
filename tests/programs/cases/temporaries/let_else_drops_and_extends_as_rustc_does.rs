// prints: t2 t1 body ext false
// warnings: none

struct D(&'static str);
impl Drop for D {
    fn drop(&mut self) {
        print!("{} ", self.0)
    }
}
impl D {
    fn n(&self) -> Option<u8> {
        Some(1)
    }
}
#[deepmatch::deepmatch]
fn f() {
    let (Some(1), _a, Some(1)) = (D("t1").n(), &D("ext"), D("t2").n()) else { return };
    print!("body ");
}
#[deepmatch::deepmatch]
fn g() {
    let m = std::cell::RefCell::new(Some(Some(1)));
    let Some(Some(ref _x)) = *m.borrow() else { return };
    print!("{} ", m.try_borrow_mut().is_ok());
}
fn main() {
    f();
    g()
}
