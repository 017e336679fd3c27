//! Scanning allocates nothing, reading keeps only the longest scan, parsing only the tree, and printing none.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::io::Read;

use derivant::{Grammar, Lexer, ReadScanner};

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

#[derive(Grammar)]
#[grammar(tokens = Token, lookahead = 2)]
enum Tree<'s> {
    #[rule(_:Name)]
    Leaf(&'s str),
    #[rule(_:Name Operator _)]
    Labelled(&'s str, Leaves<'s>),
    #[rule("{" _* "}")]
    Branch(Vec<Tree<'s>>),
    #[grammar(error)]
    Broken,
}

#[derive(Grammar)]
#[rule(_:Name _:Name)]
struct Leaves<'s>(&'s str, &'s str);

impl Tree<'_> {
    /// The bytes of text that it borrows, and of the heap that it owns.
    fn size(&self) -> (usize, usize) {
        match self {
            Self::Leaf(name) => (name.len(), 0),
            Self::Labelled(name, Leaves(a, b)) => (name.len() + a.len() + b.len(), 0),
            Self::Branch(trees) => {
                let own = (0, trees.capacity() * size_of::<Self>());
                trees.iter().map(Self::size).fold(own, |a, b| (a.0 + b.0, a.1 + b.1))
            }
            Self::Broken => (0, 0),
        }
    }
}

#[test]
fn a_successful_parse_allocates_only_the_tree() {
    let text = "{ a { b * c d  e } { { f } } }";
    for parse in [|text| Tree::parse(text).ok(), |text| Tree::parse_recovering(text).0] {
        let mut size = (0, 0);
        let allocated = bytes_allocated_by(|| size = parse(text).unwrap().size());
        assert_eq!((6, allocated), size);
    }
}

#[test]
fn printing_builds_no_second_tree_where_tokens_and_nodes_say_all() {
    #[derive(Grammar)]
    #[grammar(tokens = Token, print)]
    struct Rows<'s>(Vec<Row<'s>>);

    #[derive(Grammar)]
    #[rule(_:Name)]
    #[rule(_:Operator)]
    struct Word<'s>(&'s str);

    #[derive(Grammar)]
    #[rule("{" _* "}")]
    struct Row<'s>(Vec<Word<'s>>, #[grammar(default)] Option<[u8; 10_000]>);

    let text = ["{a *}"; 100].join(" ");
    let rows = Rows::parse(&text).unwrap();
    assert!(rows.0.iter().all(|row| row.1.is_none()));
    let allocated = bytes_allocated_by(|| {
        assert_eq!(rows.print().unwrap().replace(' ', ""), text.replace(' ', ""))
    });
    assert!(allocated < size_of_val(&rows.0[..]) / 4, "{allocated} bytes");
}
