//! The system's allocator, with two additions. This is the only `unsafe` code, and the library has
//! none of it.
//!
//! It asks Linux to back large blocks with huge pages, since faulting in small ones takes a third of
//! a check. And when memory runs out it ends the command with a message and exit 2, not an abort.

use std::alloc::{GlobalAlloc, Layout, System};

const HUGE_PAGE: usize = 2 << 20;
const PAGE: usize = 4096;

pub struct Allocator;

#[cold]
fn out_of_memory() -> ! {
    const MESSAGE: &str = "error: out of memory\n";
    // SAFETY: the message is valid for its length. Neither call allocates or takes a lock.
    unsafe {
        libc::write(libc::STDERR_FILENO, MESSAGE.as_ptr().cast(), MESSAGE.len());
        libc::_exit(2)
    }
}

#[inline]
fn advised(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        out_of_memory();
    } else if size >= HUGE_PAGE {
        let before = block.addr() % PAGE;
        // SAFETY: this advice changes neither the contents nor the protection of any page, and if
        // the kernel refuses it nothing happens.
        unsafe {
            libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE)
        };
    }
    block
}

// SAFETY: each method hands its arguments to `System`, whose contract is the same, and returns
// what that returns.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        advised(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        advised(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
