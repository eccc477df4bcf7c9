// prints: ["some", "none"]
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    let name = |x: Option<u8>| {
        vec![match x {
            #[cfg(any())]
            Some(1) => "off",
            Some(_) => "some",
            #[cfg(all())]
            None => "none",
        }]
    };
    assert_eq!(
        format!(
            "{}",
            match Some(1) {
                #[cfg(any())]
                Some(1) => 1,
                _ => 2,
            }
        ),
        "2"
    );
    println!("{:?}", [name(Some(1)), name(None)].concat());
}
