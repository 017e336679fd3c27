//! A partition of `0..n` whose blocks can be split in time proportional to the smaller part.

use crate::sort::sort_by_key;
use std::collections::HashMap;
use std::hash::Hash;

pub(super) struct Partition {
    /// The members of a block are adjacent, the marked ones first.
    members: Vec<usize>,
    position: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
    touched: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Block {
    start: usize,
    first_unmarked: usize,
    end: usize,
}

impl Block {
    fn new(start: usize, end: usize) -> Self {
        Self { start, first_unmarked: start, end }
    }
}

impl Partition {
    /// A block for each different key.
    pub fn by_key<K: Hash + Eq>(keys: impl Iterator<Item = K>) -> Self {
        let mut numbers = HashMap::new();
        let number = |key| {
            let fresh = numbers.len();
            *numbers.entry(key).or_insert(fresh)
        };
        let block_of: Vec<usize> = keys.map(number).collect();
        let mut members: Vec<usize> = (0..block_of.len()).collect();
        sort_by_key(&mut members, |&member| block_of[member]);
        let mut position = vec![0; members.len()];
        members.iter().enumerate().for_each(|(at, &member)| position[member] = at);
        let runs = members.chunk_by(|&a, &b| block_of[a] == block_of[b]);
        let blocks = runs.map(|run| Block::new(position[run[0]], position[run[0]] + run.len()));
        let blocks = blocks.collect();
        Self { members, position, block_of, blocks, touched: Vec::new() }
    }

    pub fn block_count(&self) -> usize {
        self.blocks.len()
    }

    pub fn block_of(&self, member: usize) -> usize {
        self.block_of[member]
    }

    pub fn members(&self, block: usize) -> &[usize] {
        &self.members[self.blocks[block].start..self.blocks[block].end]
    }

    /// Splits each block that has members both in and outside `chosen`, which has no repeats.
    /// The smaller part becomes a new block, numbered after all others.
    pub fn split(&mut self, chosen: &[usize]) {
        for &member in chosen {
            self.mark(member);
        }
        while let Some(block) = self.touched.pop() {
            let Block { start, first_unmarked, end } = self.blocks[block];
            let (marked, rest) =
                (Block::new(start, first_unmarked), Block::new(first_unmarked, end));
            let marked_is_smaller = first_unmarked - start <= end - first_unmarked;
            let (smaller, larger) = if marked_is_smaller { (marked, rest) } else { (rest, marked) };
            self.blocks[block] = larger;
            if smaller.start < smaller.end {
                for &member in &self.members[smaller.start..smaller.end] {
                    self.block_of[member] = self.blocks.len();
                }
                self.blocks.push(smaller);
            }
        }
    }

    fn mark(&mut self, member: usize) {
        let number = self.block_of[member];
        let block = &mut self.blocks[number];
        if block.first_unmarked == block.start {
            self.touched.push(number);
        }
        let (from, to) = (self.position[member], block.first_unmarked);
        let displaced = self.members[to];
        (self.members[from], self.members[to]) = (displaced, member);
        (self.position[displaced], self.position[member]) = (from, to);
        block.first_unmarked += 1;
    }
}
