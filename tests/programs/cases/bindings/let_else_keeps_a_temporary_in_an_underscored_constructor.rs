// prints: body dropped
// warnings: none
// rust: 1.89

struct Loud;
impl Drop for Loud {
    fn drop(&mut self) {
        println!("dropped")
    }
}
struct _Held<'a>(Option<&'a Loud>);
#[deepmatch::deepmatch]
fn main() {
    let _Held(Some(_loud)) = _Held(Some(&Loud {})) else { return };
    print!("body ");
}
