//! Programs that rustc accepts and deepmatch does not. `docs/differences.md` lists them.

use deepmatch::deepmatch;

pub struct Counted {
    name: Option<String>,
    count: u8,
}

#[deepmatch]
pub fn sibling_after_a_move(make: fn() -> (Option<String>, String)) -> String {
    let pair = make();
    match pair {
        (Some(first), _) => first + &pair.1, //~ error: borrow of moved value `pair`
        _ => String::new(),
    }
}

#[deepmatch]
pub fn sibling_during_a_borrow(outer: &mut (Counted,)) -> usize {
    let (Counted { name: Some(ref name), .. },) = *outer else { return 0 };
    outer.0.count += 1; //~ error: cannot assign `outer.0.count` borrowed
    name.len()
}

#[deepmatch]
pub fn unique_type_in_a_guard(value: &mut Option<Option<u8>>, test: fn(&&mut u8) -> bool) -> bool {
    matches!(value, Some(Some(n)) if test(&n)) //~ error: mismatched types
}

#[deepmatch]
pub fn partly_borrowed(mut pair: (u8, Option<u8>)) {
    let total = &mut pair.0;
    if let (_, Some(n)) = pair { //~ error: cannot borrow `pair`
        *total += n;
    }
}

#[deepmatch]
pub fn two_names_for_a_variant(pair: (Option<u8>, bool)) -> u8 {
    use Option::Some as Just;
    match pair {
        (Some(0), true) => 1,
        (Just(1), _) => 2, //~ error: unreachable use one name for one variant
        _ => 3,
    }
}

macro_rules! skip {
    () => {
        continue //~ error: unlabeled `continue` need to bear a label
    };
}

#[deepmatch]
pub fn jump_in_a_macro(items: &[Option<Option<u8>>]) {
    for item in items {
        match item {
            Some(Some(n)) if *n > 0 || skip!() => {}
            _ => {}
        }
    }
}

#[deepmatch]
pub fn move_in_a_later_guard(value: Option<Option<u8>>, text: String) -> usize {
    match value {
        Some(Some(0)) => text.len(), //~ error: borrow of moved value `text`
        Some(_) if text.into_bytes().is_empty() => 1,
        _ => 2,
    }
}

#[deepmatch]
pub fn unique_reference_at_an_index(mut values: [&mut Option<u8>; 1]) {
    values.reverse();
    if let Some(n) = values[0] { //~ error: cannot move or mutate
        *n += 1;
    }
}

#[deepmatch]
pub fn unique_reference_in_a_value_that_is_used_again(value: Option<&mut Option<u8>>) -> bool {
    if let Some(Some(n)) = value {
        *n += 1;
    }
    value.is_some() //~ error: moved value `value`
}

macro_rules! itself {
    ($place:expr) => {
        $place
    };
}

#[deepmatch]
pub fn guard_reads_a_macros_place(mut value: Option<(u8, String)>) {
    match itself!(value) {
        Some((0, _)) if value.is_some() => {} //~ error: cannot borrow `value`
        Some((1, ref mut text)) => text.clear(),
        _ => {}
    }
}

#[repr(C, packed)]
pub struct Packed(u8, u32);

#[deepmatch]
pub fn packed(value: Packed) -> bool {
    matches!(value, Packed(_, 7)) //~ error: packed unaligned
}

fn main() {}
