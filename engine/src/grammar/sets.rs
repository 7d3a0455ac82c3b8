//! Sets of terminals, stored as their non-empty 64-bit blocks.
//!
//! A dense matrix would cost nonterminals × terminals bits even where every set is tiny.

use crate::Exhausted;
use crate::graph::Lists;

/// 256 MiB of blocks. A chain of rules can make the sets quadratic in the size of the grammar.
const MAX_BLOCKS: usize = 1 << 24;

/// A number n, and a bit for each member from 64 n on.
pub(super) type Block = (u32, u64);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SetId(u32);

/// A set under construction.
#[derive(Debug)]
pub(super) struct Accumulator {
    words: Vec<u64>,
    touched: Vec<u32>,
}

impl Accumulator {
    pub fn new(universe: usize) -> Self {
        Self { words: vec![0; universe.div_ceil(64)], touched: Vec::new() }
    }

    pub fn add(&mut self, blocks: &[Block]) {
        for &(at, bits) in blocks {
            if self.words[at as usize] == 0 && bits != 0 {
                self.touched.push(at);
            }
            self.words[at as usize] |= bits;
        }
    }

    /// The part of the block that is in this set.
    pub fn shared(&self, (at, bits): Block) -> Block {
        (at, bits & self.words[at as usize])
    }

    pub fn meets(&self, (at, bits): Block) -> bool {
        bits & self.words[at as usize] != 0
    }

    /// Returns the set, and starts again from the empty one.
    pub fn take(&mut self) -> Vec<Block> {
        self.touched.sort_unstable();
        self.touched.drain(..).map(|at| (at, std::mem::take(&mut self.words[at as usize]))).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.touched.is_empty()
    }

    pub fn clear(&mut self) {
        self.touched.drain(..).for_each(|at| self.words[at as usize] = 0);
    }
}

pub(super) fn members(blocks: &[Block]) -> impl Iterator<Item = usize> {
    blocks.iter().flat_map(|&(at, bits)| super::bits::ones(bits).map(move |bit| at as usize * 64 + bit))
}

pub(super) fn contains(blocks: &[Block], member: usize) -> bool {
    let found = blocks.binary_search_by_key(&(member / 64), |&(at, _)| at as usize);
    found.is_ok_and(|at| blocks[at].1 >> (member % 64) & 1 == 1)
}

/// Immutable sets, shared by id wherever a union has a single part.
#[derive(Debug)]
pub(super) struct SetPool {
    sets: Lists<Block>,
    scratch: Accumulator,
}

impl SetPool {
    pub const EMPTY: SetId = SetId(0);

    pub fn new(universe: usize) -> Self {
        let mut sets = Lists::default();
        sets.push([]);
        for member in 0..universe {
            sets.push([((member / 64) as u32, 1 << (member % 64))]);
        }
        Self { sets, scratch: Accumulator::new(universe) }
    }

    pub fn singleton(member: usize) -> SetId {
        SetId(member as u32 + 1)
    }

    pub fn get(&self, set: SetId) -> &[Block] {
        &self.sets[set.0 as usize]
    }

    /// The union of `parts`, which it leaves empty.
    pub fn union(&mut self, parts: &mut Vec<SetId>) -> Result<SetId, Exhausted> {
        parts.retain(|&part| part != Self::EMPTY);
        parts.dedup();
        parts.sort_unstable();
        parts.dedup();
        if parts.len() <= 1 {
            return Ok(parts.pop().unwrap_or(Self::EMPTY));
        }
        for part in parts.iter() {
            self.scratch.add(&self.sets[part.0 as usize]);
        }
        let blocks = self.scratch.take();
        let equal_part = parts.drain(..).find(|&part| self.get(part) == blocks);
        if self.sets.items().len() > MAX_BLOCKS {
            return Err(Exhausted);
        }
        Ok(equal_part.unwrap_or_else(|| SetId(self.sets.push(blocks) as u32)))
    }
}
