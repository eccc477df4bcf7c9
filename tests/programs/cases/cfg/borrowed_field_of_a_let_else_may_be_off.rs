// prints: b
// warnings: none
// rust: 1.89

struct S<'a> {
    #[cfg(any())]
    a: &'a String,
    b: Option<&'a String>,
}
#[deepmatch::deepmatch]
fn main() {
    let S { b: Some(b), .. } = (S {
        #[cfg(any())]
        a: &String::new(),
        b: Some(&String::from("b")),
    }) else {
        return;
    };
    println!("{b}");
}
