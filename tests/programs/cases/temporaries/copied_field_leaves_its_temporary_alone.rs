// prints: Some(2) drop
// warnings: none

struct Loud;

impl Drop for Loud {
    fn drop(&mut self) {
        print!(" drop")
    }
}

fn pair() -> (Option<u8>, Loud) {
    (Some(2), Loud)
}

#[deepmatch::deepmatch]
fn main() {
    print!(
        "{:?}",
        match pair().0 {
            Some(1) => None,
            other => other,
        }
    );
}
