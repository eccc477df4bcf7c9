// prints: true temporary then temporary branch
// warnings: none

struct D;
impl Drop for D {
    fn drop(&mut self) {
        print!("temporary ")
    }
}
impl D {
    fn get(&self) -> Option<Option<u8>> {
        Some(Some(1))
    }
}
fn show(answer: bool) {
    print!("{answer} ")
}
#[deepmatch::deepmatch]
fn main() {
    show(matches!(D.get(), Some(Some(1))));
    print!("then ");
    if matches!(D.get(), Some(Some(_))) {
        println!("branch")
    }
}
