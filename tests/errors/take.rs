use std::sync::Arc;

use deepmatch::deepmatch;

type Slot = Option<Arc<Option<String>>>;

#[deepmatch]
pub fn by_value_with_a_mutating_function(slot: Slot) -> Option<String> {
    match slot {
        Some(take!(Arc::make_mut => Some(text))) => Some(text.to_owned()), //~ error: expected `&mut Arc
        //~ fix: make_mut => unwrap_or_clone
        _ => None,
    }
}

#[deepmatch]
pub fn by_reference_with_a_moving_function(slot: &mut Slot) {
    if let Some(take!(Arc::unwrap_or_clone => Some(text))) = slot { //~ error: expected `Arc found `&mut Arc
        //~ fix: unwrap_or_clone => make_mut
        text.clear();
    }
}

#[deepmatch]
pub fn refutable(slot: Box<Option<u8>>) -> u8 {
    let deref!(Some(n)) = slot; //~ error: `None` not covered //~ fix: slot => slot else { return 0 }
    n
}

#[deepmatch]
pub fn with_an_unknown_function(slot: Slot) -> usize {
    match slot {
        Some(take!(open => Some(text))) => text.len(), //~ error: cannot find `open`
        //~ fix: open => Arc::unwrap_or_clone
        _ => 0,
    }
}

#[deepmatch]
pub fn with_a_result_of_another_type(slot: Slot) -> usize {
    match slot {
        Some(take!(Arc::try_unwrap => Some(text))) => text.len(), //~ error: expected `Result found `Option
        //~ fix: try_unwrap => unwrap_or_clone
        _ => 0,
    }
}

fn main() {}
