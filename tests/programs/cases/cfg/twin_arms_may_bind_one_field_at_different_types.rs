// prints: 2
// warnings: none

struct Handle {
    #[cfg(any())]
    raw: String,
    #[cfg(all())]
    raw: Option<u8>,
}
#[deepmatch::deepmatch]
fn main() {
    let handle = Some(Handle { raw: Some(2) });
    println!(
        "{}",
        match &handle {
            #[cfg(any())]
            Some(Handle { raw: "two" }) => 1,
            #[cfg(all())]
            Some(Handle { raw: Some(n) }) => *n,
            _ => 0,
        }
    );
}
