//! Splitting sets that overlap into disjoint atoms, by partition refinement.

use rustc_hash::FxHashMap;

use super::CharSet;
use crate::Error;

/// The most pieces that the sets may have in all.
const MAX_PIECES: usize = 2_000_000;

pub struct Atoms {
    pub atoms: Vec<CharSet>,
    /// For each of the given sets, the numbers of its atoms, in the order of their characters.
    pub members: Vec<Vec<usize>>,
}

impl Atoms {
    pub fn of(sets: &[CharSet]) -> Result<Self, Error> {
        // 1. Cut the characters into pieces wherever some set starts or ends.
        let mut cuts: Vec<u32> = sets.iter().flat_map(|set| &set.0).flat_map(|run| [run.start, run.end]).collect();
        cuts.sort_unstable();
        cuts.dedup();
        let piece_at = |place: u32| cuts.partition_point(|&cut| cut < place);
        let spans: Vec<Vec<_>> =
            sets.iter().map(|set| set.0.iter().map(|run| piece_at(run.start)..piece_at(run.end)).collect()).collect();
        if spans.iter().flatten().map(|span| span.len()).sum::<usize>() > MAX_PIECES {
            return Err(Error::TooLarge { limit: MAX_PIECES, unit: "overlapping parts of classes" });
        }

        // 2. Each set splits each block of pieces into those inside it and those outside. Block 0 is in no set.
        let (mut block_of, mut blocks) = (vec![0; cuts.len()], 1);
        for pieces in &spans {
            let mut inside = FxHashMap::default();
            for piece in pieces.iter().cloned().flatten() {
                let fresh = blocks + inside.len();
                block_of[piece] = *inside.entry(block_of[piece]).or_insert(fresh);
            }
            blocks += inside.len();
        }

        // 3. Each block is an atom. One without a range has no name, and falls into its few characters.
        let mut runs = vec![Vec::new(); blocks];
        for (piece, &block) in block_of.iter().enumerate().filter(|&(_, &block)| block > 0) {
            runs[block].push(cuts[piece]..cuts[piece + 1]);
        }
        let (mut atoms, mut atoms_of_block) = (Vec::new(), Vec::with_capacity(blocks));
        for set in runs.into_iter().map(CharSet::of_runs) {
            let first = atoms.len();
            if set.has_range() {
                atoms.push(set);
            } else {
                atoms.extend(set.chars().map(CharSet::single));
            }
            atoms_of_block.push(first..atoms.len());
        }
        let members_of = |pieces: &Vec<std::ops::Range<usize>>| {
            let mut blocks: Vec<usize> = pieces.iter().cloned().flatten().map(|piece| block_of[piece]).collect();
            blocks.sort_unstable();
            blocks.dedup();
            let mut members: Vec<usize> = blocks.into_iter().flat_map(|block| atoms_of_block[block].clone()).collect();
            members.sort_unstable_by_key(|&atom| atoms[atom].0[0].start);
            members
        };
        let members = spans.iter().map(members_of).collect();
        Ok(Self { atoms, members })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    const POOL: &[char] =
        &['\0', '\n', ' ', '"', '-', '[', '\\', ']', '^', 'a', 'b', 'c', 'z', '\u{D7FF}', '\u{E000}', char::MAX];

    fn set() -> impl Strategy<Value = CharSet> {
        let end = || proptest::sample::select(POOL);
        proptest::collection::vec([end(), end()], 1..3).prop_map(CharSet::of_ranges)
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1968), failure_persistence: None, ..Config::default() })]

        #[test]
        fn each_character_of_a_set_is_in_exactly_one_of_its_atoms(sets in proptest::collection::vec(set(), 1..5)) {
            let Atoms { atoms, members } = Atoms::of(&sets).unwrap();
            for c in POOL.iter().copied().chain(['d', 'é', '😀']) {
                prop_assert!(atoms.iter().filter(|atom| atom.contains(c)).count() <= 1);
                for (set, own) in sets.iter().zip(&members) {
                    prop_assert_eq!(own.iter().filter(|&&atom| atoms[atom].contains(c)).count(), usize::from(set.contains(c)));
                    prop_assert_ne!(set.contains(c), set.complement().contains(c));
                }
            }
            for atom in atoms {
                prop_assert_eq!(CharSet::of_name(&atom.name()), Some(atom));
            }
        }
    }
}
