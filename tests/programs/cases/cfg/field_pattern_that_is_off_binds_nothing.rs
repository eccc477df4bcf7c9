// prints: outer 1
// warnings: none

struct Config {
    #[cfg(any())]
    name: &'static str,
    level: Option<u8>,
}
#[deepmatch::deepmatch]
fn main() {
    let name = "outer";
    if let Some(Config {
        #[cfg(any())]
        name,
        level: Some(level),
    }) = Some(Config { level: Some(1) })
    {
        println!("{name} {level}")
    }
    assert!(matches!(
        Some(Config { level: None }),
        Some(Config {
            #[cfg(any())]
            name: "x",
            level: None
        })
    ));
}
