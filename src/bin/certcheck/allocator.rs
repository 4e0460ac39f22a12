//! The system's allocator, with two additions. This is the only `unsafe` code, and the library has
//! none of it.
//!
//! A large block is a mapping of its own in huge pages, since faulting in small ones takes a quarter
//! of a check. And when memory runs out the command ends with a message and exit 2, not an abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr;

use libc::{MAP_ANONYMOUS, MAP_FAILED, MAP_PRIVATE, MREMAP_MAYMOVE, PROT_READ, PROT_WRITE, c_void};

const HUGE_PAGE: usize = 2 << 20;
/// Any mapping is aligned to this.
const PAGE: usize = 4096;
/// From here on, clearing a huge page takes less time than the faults that it saves.
const LARGE: usize = 1 << 20;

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
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { out_of_memory() } else { block }
}

/// The length of a large block's mapping. Linux aligns a whole number of huge pages to them.
#[inline]
fn mapped(size: usize, align: usize) -> Option<usize> {
    (size >= LARGE && align <= PAGE).then(|| size.next_multiple_of(HUGE_PAGE))
}

fn granted_mapping(mapping: *mut c_void) -> *mut u8 {
    if mapping == MAP_FAILED { out_of_memory() } else { mapping.cast() }
}

/// It is all zeros.
fn map(length: usize) -> *mut u8 {
    let (access, kind) = (PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS);
    // SAFETY: a new mapping overlaps nothing. The advice changes no contents, and may be refused.
    unsafe {
        let block = granted_mapping(libc::mmap(ptr::null_mut(), length, access, kind, -1, 0));
        libc::madvise(block.cast(), length, libc::MADV_HUGEPAGE);
        block
    }
}

// SAFETY: a block's layout, which the caller must give back unchanged, says whether it is a mapping
// and how long. Any other block is `System`'s, whose contract is the same.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let small = || granted(unsafe { System.alloc(layout) });
        mapped(layout.size(), layout.align()).map_or_else(small, map)
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let small = || granted(unsafe { System.alloc_zeroed(layout) });
        mapped(layout.size(), layout.align()).map_or_else(small, map)
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        match [layout.size(), size].map(|size| mapped(size, layout.align())) {
            [None, None] => granted(unsafe { System.realloc(block, layout, size) }),
            [Some(old), Some(new)] => {
                granted_mapping(unsafe { libc::mremap(block.cast(), old, new, MREMAP_MAYMOVE) })
            }
            // SAFETY: the caller vouches for the new layout, and both blocks hold what is copied.
            _ => unsafe {
                let moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                ptr::copy_nonoverlapping(block, moved, size.min(layout.size()));
                self.dealloc(block, layout);
                moved
            },
        }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match mapped(layout.size(), layout.align()) {
            Some(length) => _ = unsafe { libc::munmap(block.cast(), length) },
            None => unsafe { System.dealloc(block, layout) },
        }
    }
}
