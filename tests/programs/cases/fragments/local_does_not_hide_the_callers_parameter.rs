// prints: Some(Some(2))
// warnings: none

macro_rules! m {
    ($x:ident) => {
        #[deepmatch::deepmatch]
        fn f($x: &mut Option<Option<u8>>) {
            let v = &0u8;
            if let Some(Some(n)) = $x {
                *n += 1 + *v
            }
        }
    };
}
m!(v);
fn main() {
    let mut v = Some(Some(1));
    f(&mut v);
    println!("{v:?}")
}
