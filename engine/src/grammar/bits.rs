//! Dense rows of bits, for the LR algorithms, whose sets are few and full.

use crate::Exhausted;

/// 256 MiB.
const MAX_WORDS: usize = 1 << 25;

/// The positions of a word's set bits, lowest first.
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}

pub(crate) fn members(row: &[u64]) -> impl Iterator<Item = usize> {
    row.iter().enumerate().flat_map(|(at, &word)| ones(word).map(move |bit| at * 64 + bit))
}

#[inline]
pub(crate) fn contains(row: &[u64], member: usize) -> bool {
    row[member / 64] >> (member % 64) & 1 == 1
}

#[inline]
pub(crate) fn set(row: &mut [u64], member: usize, present: bool) {
    row[member / 64] = row[member / 64] & !(1 << (member % 64)) | u64::from(present) << (member % 64);
}

#[inline]
pub(crate) fn intersects(left: &[u64], right: &[u64]) -> bool {
    left.iter().zip(right).any(|(a, b)| a & b != 0)
}

/// Adds `from` to `into`, and says whether that changed it.
#[inline]
pub(crate) fn merge(into: &mut [u64], from: &[u64]) -> bool {
    let mut added = 0;
    for (word, &extra) in into.iter_mut().zip(from) {
        added |= extra & !*word;
        *word |= extra;
    }
    added != 0
}

#[derive(Clone, Debug)]
pub(crate) struct BitRows {
    words: Vec<u64>,
    pub width: usize,
}

impl BitRows {
    pub fn new(rows: usize, columns: usize) -> Result<Self, Exhausted> {
        let width = columns.div_ceil(64).max(1);
        if rows.saturating_mul(width) > MAX_WORDS {
            return Err(Exhausted);
        }
        Ok(Self { words: vec![0; rows * width], width })
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }

    #[inline]
    pub fn row_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.width..][..self.width]
    }

    #[inline]
    pub fn merge_rows(&mut self, into: usize, from: usize) {
        let range = |row: usize| row * self.width..(row + 1) * self.width;
        if let Ok([into, from]) = self.words.get_disjoint_mut([range(into), range(from)]) {
            merge(into, from);
        }
    }
}
