mod pointer;

use pointer::{Pointer, pointer};

type Slot<T> = Option<Pointer<Option<T>>>;

#[deepmatch::deepmatch]
fn by_reference(shared: &Slot<usize>) -> usize {
    let base = 10;
    let n = match shared {
        Some(None) => 1,
        Some(Some(n)) => *n,
        None => 0,
    };
    base + n
}

#[deepmatch::deepmatch]
fn by_value(owned: Slot<String>) -> usize {
    let base = 10;
    let n = match owned {
        Some(None) => 1,
        Some(Some(text)) => text.len(),
        None => 0,
    };
    base + n
}

#[deepmatch::deepmatch]
fn in_a_condition(unique: &mut Slot<usize>, mut n: usize) -> usize {
    let base = 10;
    if let Some(Some(found)) = unique {
        n += *found;
    }
    base + n
}

fn main() {
    let mut slot = Some(pointer(Some(1)));
    let n = by_reference(&slot) + by_value(Some(pointer(Some("a".to_owned()))));
    println!("{}", in_a_condition(&mut slot, n));
}
