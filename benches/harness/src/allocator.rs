//! An allocator that never frees.

use std::alloc::{GlobalAlloc, Layout, System};

/// By value, `free` costs more than the match and the same for every peer, which would pull each
/// ratio towards 1. The runner lives for one case, so it can afford the leak.
pub struct Leaking;

// SAFETY: every block comes from `System`, and stays valid because none is given back.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Leaking {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same as that of `System`.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, _: *mut u8, _: Layout) {}
}
