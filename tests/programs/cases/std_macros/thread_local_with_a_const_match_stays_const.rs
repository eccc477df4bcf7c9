// prints: 4 1
// warnings: none

#[deepmatch::deepmatch]
fn main() {
    thread_local! {
        static FIXED: u8 = const { match Some((4, true)) { Some((n, true)) => n, _ => 0 } };
        static LAZY: Option<Box<u8>> = Some(Box::new(1));
    }
    println!(
        "{} {}",
        FIXED.with(|n| *n),
        LAZY.with(|lazy| match lazy {
            Some(1) => 1,
            _ => 0,
        })
    );
}
