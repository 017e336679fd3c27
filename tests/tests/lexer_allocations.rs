//! Scanning allocates nothing, and reading keeps only the longest scan in memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Read;

use derivant::{Lexer, ReadScanner};

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[allow(unsafe_code)]
// SAFETY: every call is passed on to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promise.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn bytes_allocated_by(work: impl FnOnce()) -> usize {
    let before = ALLOCATED.get();
    work();
    ALLOCATED.get() - before
}

#[derive(Lexer)]
#[lexer(skip = r"\s+", skip = r"(?s)/\*.*?\*/")]
enum Token {
    #[regex(r"\w+")]
    Name,
    #[regex("[/*]")]
    Operator,
    #[token("{", push = Initial)]
    Open,
    #[token("}", pop)]
    Close,
}

#[test]
fn scanning_allocates_nothing_even_for_errors_modes_and_dead_ends() {
    let text = "größe { ? }} /* ".repeat(1_000);
    assert_eq!(bytes_allocated_by(|| assert_eq!(Token::lexer(&text).count(), 7_000)), 0);
}

#[test]
fn reading_four_megabytes_allocates_a_few_reads_worth() {
    let text = "name /* a comment */ {} ".repeat(170_000);
    let reader = text.as_bytes().chain(&b"last"[..]);
    let count = || assert_eq!(ReadScanner::<Token, _>::new(reader).count(), 510_001);
    assert!(bytes_allocated_by(count) < 100_000);
}
