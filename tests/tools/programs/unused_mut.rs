mod pointer;

use pointer::{Pointer, pointer};

#[deepmatch::deepmatch]
fn label(entry: Option<Pointer<(String, u8)>>) -> String {
    match entry {
        Some((mut text, 1)) => text,
        Some((mut changed, _)) => {
            changed.push('!');
            changed
        }
        None => String::new(),
    }
}

fn main() {
    println!("{}", label(Some(pointer(("a".to_owned(), 2)))));
}
