mod pointer;

use pointer::{Pointer, pointer};

type Slot = Option<Pointer<Option<String>>>;

#[deepmatch::deepmatch]
fn describe(slot: &Slot) {
    if let Some(_) = slot {
        println!("outer");
    }
    if let Some(Some(_)) = slot {
        println!("inner");
    }
    match slot {
        Some(None) => println!("hollow"),
        _ => {}
    }
    let is_full = match slot {
        Some(Some(_)) => true,
        _ => false,
    };
    let length = match slot {
        Some(Some(text)) => Some(text.len()),
        _ => None,
    };
    let is_blank = match slot {
        Some(Some(text)) => text.len() == 0,
        Some(None) | None => false,
    };
    println!("{is_full} {length:?} {is_blank} {}", matches!(slot, None));
}

#[deepmatch::deepmatch]
fn drain(mut slots: impl Iterator<Item = Slot>) {
    while let Some(slot) = slots.next() {
        let Some(Some(text)) = slot else { continue };
        println!("{text}");
    }
}

fn main() {
    let slots = [None, Some(pointer(None)), Some(pointer(Some("a".to_owned())))];
    slots.iter().for_each(describe);
    drain(slots.into_iter());
}
